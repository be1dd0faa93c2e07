"""The rig's settings and variants, and the words that its parts share."""

from typing import Annotated, Literal

from equipment.block.codes import Entry
from equipment.block.direction import Refusal
from equipment.block.exercise import SIGNALS, three_signals
from equipment.block.stretch import Settled
from labs.model import Variant
from railbase.fields import FileModel
from railbase.settings import Setting
from railbase.text import Text, Wording

_ = Wording("labs.block")

_Numbers = tuple[Literal[3, 5, 7], ...]
_SECTIONS = {number: f"{number}П" for number in SIGNALS}


class Bench(FileModel):
    occupied: Annotated[_Numbers, Setting(_("Occupied sections"), options=_SECTIONS)] = ()
    red_lamp_out: Annotated[_Numbers, Setting(_("Red lamp out at signals"))] = ()
    broken_rail: Annotated[_Numbers, Setting(_("Broken rail in sections"), options=_SECTIONS)] = ()

    def settled(self) -> dict[int, Settled]:
        return three_signals(self.occupied, {"red-lamp": self.red_lamp_out, "broken-rail": self.broken_rail})


def _variant(occupied: _Numbers, lamp: int = 0, rail: int = 0) -> Variant:
    title = [
        _("occupied {sections}", sections=[_SECTIONS[number] for number in occupied]),
        *([_("lamp of {signal}", signal=lamp)] if lamp else []),
        *([_("broken rail in {section}", section=_SECTIONS[rail])] if rail else []),
    ]
    settings = {"occupied": occupied, "red_lamp_out": (lamp,) if lamp else (), "broken_rail": (rail,) if rail else ()}
    return Variant(settings, _("{parts}", parts=title))


VARIANTS = (
    _variant((3,), lamp=3),
    _variant((5,), lamp=5),
    _variant((7,), lamp=7),
    _variant((3, 5)),
    _variant((5, 7)),
    _variant((3, 7)),
    _variant((3,), rail=5),
    _variant((5,), rail=7),
    _variant((7,), rail=5),
    _variant((3, 7)),
    _variant((3, 5)),
    _variant((5, 7)),
    _variant((3,), lamp=3, rail=7),
    _variant((5,), lamp=5, rail=3),
    _variant((7,), lamp=7, rail=5),
)

ENTRY_NAMES: dict[Entry, Text] = {
    "red": _("red"),
    "yellow": _("yellow"),
    "green": _("green"),
    "two-yellows": _("two yellows"),
    "two-yellows-flashing": _("two yellows, the upper flashing"),
    "stripe": _("two yellows and a green stripe"),
    "calling-on": _("calling-on"),
    "dark": _("dark"),
}

REFUSALS: dict[Refusal, Text] = {
    "occupied": _("The direction cannot be changed: the line is not proved clear."),
    "exit-open": _("The direction cannot be changed: the sending station's exit signal is open."),
    "line-wire": _("The direction cannot be changed: a line wire is broken."),
    "against": _("The exit signal cannot open: the opposite direction is set."),
    "first-occupied": _("The exit signal cannot open: no code comes from the first section."),
}
TURNED = _("The direction is changed: the feed and relay ends change places, and the other signals are lit.")
