"""The three-signal exercise. Trains pass signals 7, 5 and 3; section nП lies beyond signal n, and З is fed into 3П."""

from collections.abc import Collection, Mapping

from equipment.block.codes import Code, Light
from equipment.block.faults import Fault
from equipment.block.stretch import Section, Settled, settle
from railbase.text import Text, Wording

_ = Wording("equipment.block")

SIGNALS = (7, 5, 3)
AHEAD: Code = "З"

LIGHT_NAMES: dict[Light, Text] = {
    "dark": _("dark"),
    "red": _("red"),
    "yellow": _("yellow"),
    "flashing-yellow": _("flashing yellow"),
    "flashing-green": _("flashing green"),
    "yellow-green": _("yellow and green"),
    "green": _("green"),
}
RELAY_STATES = {True: _("up"), False: _("down")}


def three_signals(occupied: Collection[int], faults: Mapping[Fault, Collection[int]]) -> dict[int, Settled]:
    """In the order that the codes travel: 3, 5, 7."""
    sections = [
        Section(number in occupied, frozenset(fault for fault, places in faults.items() if number in places))
        for number in SIGNALS
    ]
    return dict(sorted(zip(SIGNALS, settle(sections, AHEAD), strict=True)))
