"""The direction of a single line under numeric coded block, which four wires prove clear and turn."""

from typing import Literal, NamedTuple

from equipment.block.codes import Light
from equipment.block.location import received
from equipment.block.stretch import Section, Settled, approach

Refusal = Literal["occupied", "exit-open", "line-wire", "against", "first-occupied"]


def refusal_to_turn(*, clear: bool, departing: bool, wire_broken: bool = False) -> Refusal | None:
    """``departing``: the sending station has opened its exit signal, or still holds a route onto the line."""
    if wire_broken:
        return "line-wire"
    if not clear:
        return "occupied"
    return "exit-open" if departing else None


class SingleLine(NamedTuple):
    """Both entry signals are at red."""

    sections: tuple[Section, ...]  # in the order that an odd train passes them
    odd: bool = True  # the direction that is set
    exit_open: bool = False  # at the station that is sending
    wire_broken: bool = False

    @property
    def proved_clear(self) -> bool:
        """The proving wires pass through a contact of each section's decoder."""
        sections = enumerate(self.sections)
        return not self.wire_broken and all(received("КЖ", each.occupied, each.faults, k) for k, each in sections)

    @property
    def settled(self) -> list[Settled]:
        """The signals of the direction that is set, in the order passed, from the exit signal."""
        return approach(self.sections if self.odd else self.sections[::-1], "red")

    def lights(self, odd: bool) -> list[Light]:
        """Of that direction's exit signal and block signals."""
        if odd != self.odd:
            dark: list[Light] = ["dark"] * (len(self.sections) - 1)
            return ["red", *dark]
        first, *others = (each.location.light for each in self.settled)
        return [first if self.exit_open else "red", *others]

    def turned(self) -> "SingleLine | Refusal":
        refusal = refusal_to_turn(clear=self.proved_clear, departing=self.exit_open, wire_broken=self.wire_broken)
        return refusal or self._replace(odd=not self.odd)

    def opened(self, odd: bool) -> "SingleLine | Refusal":
        """With that direction's exit signal open."""
        if odd != self.odd:
            return "against"
        return self._replace(exit_open=True) if self.settled[0].accepted else "first-occupied"

    def reviewed(self) -> "SingleLine":
        """An exit signal closes when its code is lost, and does not open again by itself."""
        return self._replace(exit_open=self.exit_open and self.settled[0].accepted is not None)
