"""The electrical figures that circuits are worked out with. Those of the ends are as seen from the rails."""

from typing import Annotated

from pydantic import Field

from equipment.circuits.rails import LOOP_IMPEDANCE
from railbase.fields import FileModel
from railbase.settings import Setting
from railbase.text import Text, Wording

_ = Wording("equipment.circuits")

OHMS, VOLTS, OHM_KM, OHMS_A_KM, _DEGREES = _("Ω"), _("V"), _("Ω·km"), _("Ω/km"), "°"


def _assumed(title: Text, unit: Text | str = "") -> Setting:
    return Setting(title, unit, general=True)


class Conditions(FileModel):
    """What holds for every type."""

    shunt_ohms: Annotated[float, Field(ge=0.01, le=0.5), Setting(_("Standard shunt"), OHMS)] = 0.06
    supply_percent: Annotated[float, Field(ge=0, le=25), _assumed(_("Supply varies either way by"), "%")] = 10
    reserve: Annotated[float, Field(ge=1, le=2), _assumed(_("Margin that the feed is adjusted for"))] = 1.1
    rail_percent: Annotated[float, Field(ge=50, le=100), _assumed(_("Least rail impedance, of the greatest"), "%")] = 90
    surface: Annotated[float, Field(ge=0, le=10), _assumed(_("Leakage over the sleepers, to that by the earth"))] = 1.8
    earth: Annotated[float, Field(ge=1, le=2), _assumed(_("Earth-return factor for alternating current"))] = 1.7


_Angle = Annotated[float, Field(ge=-85, le=85)]
_Ohms = Annotated[float, Field(ge=0.05, le=20)]


class Apparatus(FileModel):
    """One type's own figures; `FIGURES` has each type's defaults."""

    ballast: Annotated[float, Field(ge=0.1, le=50), Setting(_("Lowest ballast resistance"), OHM_KM)] = 1
    rail_ohms: Annotated[float, Field(ge=0.05, le=10), Setting(_("Greatest rail impedance"), OHMS_A_KM)] = 0.2
    rail_angle: Annotated[float, Field(ge=0, le=85), Setting(_("Its angle"), _DEGREES)] = 0
    supply_v: Annotated[float, Field(ge=0.5, le=50), _assumed(_("Greatest feed voltage"), VOLTS)] = 2
    feed_ohms: Annotated[_Ohms, _assumed(_("Impedance of the feed end"), OHMS)] = 1
    feed_angle: Annotated[_Angle, _assumed(_("Angle of the feed end"), _DEGREES)] = 0
    relay_ohms: Annotated[_Ohms, _assumed(_("Impedance of the relay end"), OHMS)] = 2
    relay_angle: Annotated[_Angle, _assumed(_("Angle of the relay end"), _DEGREES)] = 0
    pick_up_v: Annotated[float, Field(ge=0.05, le=5), _assumed(_("Pick-up voltage"), VOLTS)] = 0.27
    release: Annotated[float, Field(ge=0.2, le=0.95), _assumed(_("Release voltage, to the pick-up voltage"))] = 0.407


ANGLES = ("rail_angle", "feed_angle", "relay_angle")  # direct current has none


def _figures(
    hertz: int, supply: float, feed: tuple[float, float], relay: tuple[float, float], **others: float
) -> dict[str, float]:
    names = ("rail_ohms", "rail_angle", "supply_v", "feed_ohms", "feed_angle", "relay_ohms", "relay_angle")
    return dict(zip(names, (*LOOP_IMPEDANCE[hertz], supply, *feed, *relay), strict=True)) | others


# The teaching text gives limits of length and no apparatus, so the ends are chosen to give those limits. A pulse
# relay need only fail to pick up, which is why a coded circuit's release is high. An earthed traction rail halves
# a single-rail circuit's ballast resistance.
FIGURES: dict[str, dict[str, float]] = {
    "dc": _figures(0, 2, (1, 0), (2, 0)),
    "phase-25": _figures(25, 2.9, (0.5, 10), (0.5, 40), pick_up_v=0.35, release=0.5),
    "phase-50": _figures(50, 3.6, (0.6, 10), (0.6, 60), pick_up_v=0.35, release=0.5),
    "single-25": _figures(25, 3.56, (2.2, 0), (1.2, 0), pick_up_v=0.5, release=0.5, ballast=0.5),
    "single-50": _figures(50, 3.65, (2.2, 0), (1.2, 0), pick_up_v=0.5, release=0.5, ballast=0.5),
    "coded-25": _figures(25, 6, (0.18, 20), (0.25, 20), pick_up_v=0.3, release=0.75),
    "coded-50": _figures(50, 10, (0.25, 0), (0.23, 70), pick_up_v=0.2, release=0.75),
    "tone": _figures(480, 10, (0.13, 0), (0.15, 0), pick_up_v=0.12, release=0.8, ballast=0.7),
}
