"""What a route holds while it is set, and with which of its sections it lets each thing go.

The interlocking and the proof both go by this.
"""

from collections.abc import Iterable

from interlocking.box.table import Row
from interlocking.box.wiring import Wiring


class Locking:
    """Each ``…_until`` gives an index in ``passage``: the thing is held until that section is released."""

    def __init__(self, wiring: Wiring, number: int, row: Row) -> None:
        self.number, self.row, self.wired = number, row, wiring.routes[number]
        order, stands_in = self.wired.order, self.wired.stands_in
        self.passage = tuple(s for s in order if s != stands_in and (s in row.sections or s == order[-1]))
        self.last = max(len(self.passage) - 1, 0)
        self._wiring = wiring
        self.locks_until = {(unit, sign): self._until(wiring.sections_of[unit]) for unit, sign in row.locks}
        self.sections_until = {foul.section: self._until((foul.section,)) for foul in row.foul}
        self.sections_until |= dict.fromkeys((*row.sections, order[-1]), self.last)
        self.sections_until |= {section: index for index, section in enumerate(self.passage)}
        self.uses = frozenset((*row.sections, order[-1]))
        self.checks = self.uses | {foul.section for foul in row.foul}

    def _until(self, sections: Iterable[str]) -> int:
        """What lies in a section of the route goes with that one; what lies beside some, with the last of those."""
        own = set(sections)
        for near in (own, own.union(*(self._wiring.beside.get(section, ()) for section in own))):
            if found := [index for index, section in enumerate(self.passage) if section in near]:
                return found[-1]
        return self.last

    def lets_pass(self, other: "Locking", released: int) -> bool:
        """Whether a conflict has lapsed: the vehicle has left all the track that the two routes had in common.

        A conflict between routes with no section in common has some other cause, and holds to the end.
        """
        if other.uses.isdisjoint(self.passage[:released]):
            return False
        return not any(
            until >= released and section in (other.checks if section in self.uses else other.uses)
            for section, until in self.sections_until.items()
        )
