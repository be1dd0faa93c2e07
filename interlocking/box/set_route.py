"""One route from its setting to its release."""

from collections.abc import Container
from dataclasses import dataclass, field
from typing import Literal

from interlocking.box.locking import Locking

Phase = Literal["setting", "preliminary", "full", "cancelling", "in-use"]


@dataclass(eq=False, slots=True)
class SetRoute:
    locking: Locking
    wanted: bool  # the officer has asked for the signal, and nothing has closed it since
    locked: bool = False
    entered: bool = False
    trailing: bool = False  # a shunting signal stays white while its consist passes
    approach_left: bool = False
    reversed: bool = False
    cancelled_at: float | None = None
    cancel_delay: float = 0
    visited: set[str] = field(default_factory=set)
    unreleased: list[str] = field(default_factory=list)

    @property
    def released(self) -> int:
        """How many sections from the start."""
        return self.locking.passage.index(self.unreleased[0]) if self.unreleased else 0

    def holds(self, unit: str) -> list[str]:
        locks, released = self.locking.locks_until, self.released
        return [sign for sign in ("+", "-") if locks.get((unit, sign), -1) >= released]

    def note_occupied(self, section: str, busy: Container[str]) -> bool:
        """Whether the vehicle has just entered the route. A section that was occupied before tells nothing."""
        way = (*self.locking.passage, self.locking.wired.order[-1])
        if not self.locked or section not in way:
            return False
        before = way[: way.index(section)]
        entering = not self.entered and all(each in busy for each in before)
        if entering:
            self.entered = True
            self.visited.update(before)
        if self.entered:
            self.visited.add(section)
        return entering

    def release_behind(self, busy: Container[str]) -> bool:
        """Releases what the vehicle has left, in order. True once the whole route is released."""
        if not self.entered:
            return False
        locking, wired, unreleased = self.locking, self.locking.wired, self.unreleased
        self.approach_left |= wired.kind == "shunt" or wired.approach not in busy
        arrived = wired.stands_in is None or wired.stands_in in busy or wired.stands_in in self.visited
        vacated = not any(section in busy for section in unreleased)
        if vacated and (self.reversed or (arrived and self.visited.issuperset(unreleased))):
            unreleased.clear()
        while self.approach_left and unreleased and unreleased[0] in self.visited and unreleased[0] not in busy:
            following = locking.passage[self.released + 1 :]
            if not (following[0] in self.visited or following[0] in busy if following else arrived):
                break
            del unreleased[0]
        return not unreleased
