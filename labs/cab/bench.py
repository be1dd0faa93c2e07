"""The rig's settings, and its track: four sections, with signals 3, 1 and Н between them."""

from typing import Annotated, Literal, NamedTuple, get_args

from pydantic import Field

from equipment.block.codes import ENTRY_CODES, Code, Entry, Light
from equipment.block.faults import Fault
from equipment.block.stretch import Section, approach
from equipment.cab.figures import CabFigures
from railbase.settings import Setting
from railbase.text import Text, Wording

_ = Wording("labs.cab")

Place = Literal["5П", "3П", "1П", "track"]
PLACES: tuple[Place, ...] = get_args(Place)
PLACE_NAMES: dict[Place, Text | str] = {"5П": "5П", "3П": "3П", "1П": "1П", "track": _("station track")}
SIGNALS = ("3", "1", "Н")  # each ends the section of the same index

Reception = Literal["none", "main", "through", "side"]
RECEPTION_NAMES: dict[Reception, Text] = {
    "none": _("no route"),
    "main": _("main track, to stop"),
    "through": _("main track, through"),
    "side": _("side track, not coded"),
}
TOP_KMH = 120

_ENTRY: dict[Reception, Entry] = {"none": "red", "main": "yellow", "through": "green", "side": "two-yellows"}
_TRACK_CODE: dict[Reception, Code | None] = {"none": None, "main": "КЖ", "through": "З", "side": None}
_BRAKING = Setting(_("Emergency braking"), _("m/s²"), general=True)


class Bench(CabFigures):
    braking: Annotated[float, Field(ge=0.3, le=2), _BRAKING] = 1
    speed_kmh: Annotated[int, Field(ge=0, le=TOP_KMH), Setting(_("Speed"), _("km/h"))] = 40
    reception: Annotated[Reception, Setting(_("Route from signal Н"), options=RECEPTION_NAMES)] = "none"
    occupied: Annotated[tuple[Literal["3П", "1П", "track"], ...], Setting(_("Another train"), options=PLACE_NAMES)] = ()
    broken_rail: Annotated[tuple[Literal["3П", "1П"], ...], Setting(_("Broken rail"))] = ()
    red_lamp_out: Annotated[tuple[Literal["3", "1"], ...], Setting(_("Red lamp out at signal"))] = ()


class Wayside(NamedTuple):
    lights: tuple[Light | Entry, ...]  # of the three signals
    fed: tuple[Code | None, ...]  # into the far end of each section
    code: Code | None  # under the locomotive


def wayside(bench: Bench, place: Place) -> Wayside:
    """The locomotive is at the near end of its section, so another train or a break there cuts off its code."""
    busy = {place, *bench.occupied}

    def section(name: Place, signal: str) -> Section:
        faults: dict[Fault, bool] = {"broken-rail": name in bench.broken_rail, "red-lamp": signal in bench.red_lamp_out}
        return Section(name in busy, frozenset(fault for fault, failed in faults.items() if failed))

    entry = "red" if "track" in busy else _ENTRY[bench.reception]
    block, distant = (each.location for each in approach([section("3П", "3"), section("1П", "1")], entry))
    fed = (block.code, distant.code, ENTRY_CODES[entry], _TRACK_CODE[bench.reception])
    cut = place in bench.occupied or place in bench.broken_rail
    return Wayside((block.light, distant.light, entry), fed, None if cut else fed[PLACES.index(place)])
