"""The mechanism of a non-trailable switch machine, such as СП-6: blades, lock, auto-switch and crank shutter."""

from typing import Literal, NamedTuple

Side = Literal["+", "-"]
OTHER: dict[Side, Side] = {"+": "-", "-": "+"}

AutoSwitchContact = Literal["11-12", "21-22", "31-32", "41-42"]
DRIVES: dict[Side, AutoSwitchContact] = {"+": "41-42", "-": "11-12"}
DETECTS: dict[Side, AutoSwitchContact] = {"+": "31-32", "-": "21-22"}

DETECTION_GAP_MM = 4  # with this much or more at the closed blade, the machine must not lock
LEAST_OPENING_MM = 125

_END: dict[Side, float] = {"+": 0, "-": 1}
_CLOSED: dict[Side | None, tuple[AutoSwitchContact, ...]] = {
    "+": (DRIVES["-"], DETECTS["+"]),
    None: (DRIVES["-"], DRIVES["+"]),
    "-": (DETECTS["-"], DRIVES["+"]),
}


class Obstruction(NamedTuple):
    side: Side  # it lies between the stock rail and the blade that closes for this position
    mm: float


class Machine(NamedTuple):
    travel: float = 0  # from 0 at plus to 1 at minus
    locked: Side | None = "+"
    opening_mm: float = 152
    obstruction: Obstruction | None = None
    trailed: bool = False
    shutter_down: bool = False
    isolated: bool = False  # contact БК is open

    @property
    def contacts(self) -> tuple[AutoSwitchContact, ...]:
        """Those of the auto-switch that are closed. Trailing leaves its knives between their springs."""
        return () if self.trailed else _CLOSED[self.locked]

    def gap_mm(self, side: Side) -> float:
        """At the blade that closes for that position."""
        return max(abs(self.travel - _END[side]) * self.opening_mm, self._in_the_way_mm(side))

    def _in_the_way_mm(self, side: Side) -> float:
        return self.obstruction.mm if self.obstruction and self.obstruction.side == side else 0

    def can_lock(self, side: Side) -> bool:
        """The rods give enough to lock over something thin."""
        return self._in_the_way_mm(side) < DETECTION_GAP_MM

    def _stop(self, side: Side) -> float:
        return _END[side] if self.can_lock(side) else abs(_END[side] - self._in_the_way_mm(side) / self.opening_mm)

    def left_to(self, side: Side) -> float:
        """The share of a whole throw that the blades can still make."""
        return abs(self._stop(side) - self.travel)

    def jammed(self, side: Side) -> bool:
        return not self.can_lock(side) and not self.left_to(side)

    def moved(self, side: Side, share: float) -> "Machine":
        """The first turn of the shaft unlocks it, and the last one locks it."""
        if share < self.left_to(side):
            return self._replace(travel=self.travel + (share if side == "-" else -share), locked=None)
        return self._replace(travel=self._stop(side), locked=side if self.can_lock(side) else None)

    def obstructed(self, mm: float, side: Side) -> "Machine":
        """On that side if there is room, and otherwise behind the other blade."""
        clear = self.cleared()
        return clear._replace(obstruction=Obstruction(side if clear.gap_mm(side) >= mm else OTHER[side], mm))

    def cleared(self) -> "Machine":
        return self._replace(obstruction=None)

    def run_through(self) -> "Machine":
        """The wheels break the lock, and leave the blades lying neither way."""
        return self._replace(travel=0.5, locked=None, trailed=True)

    def repaired(self) -> "Machine":
        return self._replace(trailed=False)

    def with_shutter(self, down: bool) -> "Machine":
        """Lowering it opens БК; raising it does not close БК."""
        return self._replace(shutter_down=down, isolated=self.isolated or down)

    def reclosed(self) -> "Machine":
        """БК is closed by hand, and stays closed only under a raised shutter."""
        return self._replace(isolated=self.shutter_down)


def lying(side: Side, opening_mm: float) -> Machine:
    return Machine(_END[side], side, opening_mm)
