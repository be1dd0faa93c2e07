"""The lab's crossing: its settings, its variants, and what is calculated from them."""

from itertools import count, takewhile
from typing import Annotated, Literal

from pydantic import Field

from equipment.crossing.automation import WAYS, Fault, Way
from equipment.crossing.design import Approach, Design, approach, design, rounded_out
from equipment.crossing.site import Equipment, Norms, Site
from labs.model import Variant
from railbase.settings import Setting
from railbase.text import Text, Wording

_ = Wording("labs.crossing")

FAULT_NAMES: dict[Fault, Text] = {
    "red-lamp": _("a red lamp has burnt out"),
    "white-lamp": _("the white lamp has burnt out"),
    "flasher": _("the flasher has failed"),
    "main-power": _("the main power is off"),
    "reserve-power": _("the battery is flat"),
    "even-approach": _("the even approach is falsely occupied"),
    "odd-approach": _("the odd approach is falsely occupied"),
}
APPROACHES: dict[Way, Text] = {"even": _("Even approach"), "odd": _("Odd approach")}

_IN_SHORT: dict[Equipment, Text] = {"barriers": _("barriers"), "lights": _("lights"), "notification": _("notification")}
_METRES = _("m")
_Boundary = Annotated[int, Field(ge=100, le=2600)]


class Bench(Norms, Site):
    tracks: Annotated[int, Field(ge=1, le=4), Setting(_("Main tracks"))] = 2
    even_m: Annotated[_Boundary, Setting(_("To the nearest boundary, even approach"), _METRES)] = 1800
    odd_m: Annotated[_Boundary, Setting(_("To the nearest boundary, odd approach"), _METRES)] = 600
    circuit_m: Annotated[int, Field(ge=250, le=2600), Setting(_("Each circuit beyond it"), _METRES)] = 1100
    train_m: Annotated[int, Field(ge=50, le=1500), Setting(_("Length of a train"), _METRES)] = 600
    fault: Annotated[
        Literal["red-lamp", "flasher", "main-power", "even-approach"],
        Setting(_("Fault to predict"), options=FAULT_NAMES),
    ] = "red-lamp"

    @property
    def design(self) -> Design:
        return design(self, self.tracks, self)

    def boundaries(self, way: Way) -> list[int]:
        """Their distances from the road, until one is past the length that is needed."""
        reach = self.design.needed(self.speed_kmh) + self.circuit_m
        first = self.even_m if way == "even" else self.odd_m
        return [first, *takewhile(lambda at: at <= reach, count(first + self.circuit_m, self.circuit_m))]

    def approach(self, way: Way) -> Approach:
        needed = self.design.needed(self.speed_kmh)
        return approach(self.design, self.speed_kmh, rounded_out(needed, self.boundaries(way)))

    @property
    def delays(self) -> dict[Way, float]:
        return {way: self.approach(way).delay for way in WAYS}


def _variant(equipment: Equipment, tracks: int, *row: object, **road: object) -> Variant:
    names = ("rules", "speed_kmh", "signal_m", "even_m", "odd_m", "circuit_m", "fault")
    settings = (
        Site().model_dump() | road | {"equipment": equipment, "tracks": tracks} | dict(zip(names, row, strict=True))
    )
    return Variant(settings, _("{equipment}; tracks: {tracks}", equipment=_IN_SHORT[equipment], tracks=tracks))


# Strilka's own, as the teaching text has none. The first is 15 m long, for trains at 120 km/h.
VARIANTS = (
    _variant("barriers", 2, "older", 120, 6.88, 1800, 600, 1100, "red-lamp", road_class="II", vehicles=4000),
    _variant("lights", 1, "older", 80, 6, 1200, 500, 1000, "flasher", vehicles=150, trains=30),
    _variant("notification", 2, "older", 100, 8, 700, 1650, 1000, "main-power", vehicles=900, trains=80),
    _variant("lights", 2, "newer", 140, 6, 1500, 900, 1200, "even-approach", vehicles=200, trains=90),
    _variant("barriers", 1, "newer", 100, 7, 400, 1100, 1000, "even-approach", road_class="III", vehicles=1500),
    _variant("lights", 1, "newer", 90, 6, 1000, 300, 750, "red-lamp", vehicles=50, trains=24, poor_visibility=True),
    _variant("barriers", 3, "older", 140, 8, 2100, 1000, 1300, "flasher", vehicles=300, trains=120),
    _variant("notification", 1, "newer", 60, 6, 900, 350, 500, "red-lamp", vehicles=400, trains=20, train_buses=3),
    _variant("barriers", 4, "newer", 160, 10, 800, 2000, 1400, "main-power", vehicles=200, trains=180),
    _variant("lights", 2, "older", 100, 9, 1600, 450, 1000, "main-power", vehicles=100, trains=100),
    _variant("barriers", 2, "newer", 120, 12, 1400, 700, 900, "even-approach", vehicles=800, train_buses=12),
    _variant("notification", 2, "older", 70, 14, 1300, 600, 750, "flasher", vehicles=600, trains=40, tram=True),
)
