"""The rig's settings, the circuit that they make, and the exercise's measurements on it."""

from math import ceil, inf
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from equipment.circuits.circuit import Circuit, Receiver
from equipment.circuits.norms import OHMS, OHMS_A_KM, VOLTS
from equipment.circuits.rails import LOOP_IMPEDANCE, Rails, polar
from railbase.fields import FileModel
from railbase.settings import Setting
from railbase.text import Wording
from railbase.validation import RefusalError

_ = Wording("labs.circuits")

BALLASTS: tuple[float, ...] = (1, 2, 5, 20, inf)
SECTION_KM = 0.5
LOWEST_BALLAST = 0.25  # in service
HIGHEST_VOLTS = 1.08  # that the relay bears

_CURRENTS = {0: _("direct"), 25: _("25 Hz"), 50: _("50 Hz")}
_LINES = {"sections": _("T-sections of 500 m"), "distributed": _("distributed parameters")}


class Bench(FileModel):
    length_km: Annotated[float, Field(ge=0.5, le=2.5), Setting(_("Length"), _("km"))] = 1
    hertz: Annotated[Literal[0, 25, 50], Setting(_("Signal current"), options=_CURRENTS)] = 0
    line: Annotated[Literal["sections", "distributed"], Setting(_("Rail line"), options=_LINES)] = "sections"
    supply_v: Annotated[float, Field(ge=1, le=6), Setting(_("Supply"), VOLTS, general=True)] = 2
    rail_ohms: Annotated[
        float, Field(ge=0.1, le=0.6), Setting(_("Rail resistance to direct current"), OHMS_A_KM, general=True)
    ] = 0.2
    shunt_ohms: Annotated[float, Field(ge=0.01, le=0.5), Setting(_("Test shunt"), OHMS)] = 0.06
    relay_ohms: Annotated[float, Field(ge=0.5, le=10), Setting(_("Relay coil"), OHMS)] = 2
    pick_up_v: Annotated[float, Field(ge=0.1, le=0.8), Setting(_("Pick-up voltage"), VOLTS)] = 0.27
    release_v: Annotated[float, Field(ge=0.03, le=0.6), Setting(_("Drop-away voltage"), VOLTS)] = 0.11
    surface: Annotated[float, Field(ge=0, le=10), Setting(_("Surface leakage ratio m"), general=True)] = 1.8
    phase_sensitive: Annotated[bool, Setting(_("The relay is phase-sensitive (alternating current only)"))] = False

    @model_validator(mode="after")
    def _drops_below_pick_up(self) -> Self:
        if self.release_v >= self.pick_up_v:
            raise RefusalError(_("the drop-away voltage must be below the pick-up voltage"))
        return self


def adjusted(bench: Bench) -> Circuit:
    """At the design ballast of 1 Ω·km, with the resistor that just picks the relay up."""
    impedance = polar(*LOOP_IMPEDANCE[bench.hertz]) if bench.hertz else bench.rail_ohms
    rails = Rails(impedance, BALLASTS[0], SECTION_KM if bench.line == "sections" else None, surface=bench.surface)
    receiver = Receiver(bench.relay_ohms, bench.pick_up_v, bench.release_v)
    circuit = Circuit(bench.length_km, rails, bench.supply_v, 0, receiver, bench.shunt_ohms)
    circuit = circuit.with_resistor_for(bench.pick_up_v)
    return circuit.phased() if bench.hertz and bench.phase_sensitive else circuit


def shunt_places(km: float) -> list[float]:
    """Every 500 m from the relay end, and the feed end."""
    return [*(SECTION_KM * k for k in range(ceil(km / SECTION_KM - 1e-9))), km]


class Curves(NamedTuple):
    volts: list[tuple[float, float]]  # by ballast
    sensitivity: list[tuple[float, float]]  # by place, in dry ballast


def curves(circuit: Circuit, broken: float | None = None) -> Curves:
    ballasts = (LOWEST_BALLAST * 400 ** (k / 40) for k in range(41))
    dry = circuit.at_ballast(inf)
    return Curves(
        [(ballast, circuit.at_ballast(ballast).felt(broken=broken)) for ballast in ballasts],
        [(at, dry.margin((at,))) for at in (circuit.km * k / 25 for k in range(26))],
    )
