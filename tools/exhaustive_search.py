"""Visits every state of a small station, one event at a time, as a check on the solver.

A state is where each vehicle is, and which routes are set. A vehicle is as short as can be: it is on one stretch.
A switch that is neither locked nor under a vehicle lies whichever way is worst.
"""

from collections.abc import Iterator
from typing import NamedTuple

from interlocking.box.locking import Locking
from interlocking.box.table import Table
from interlocking.model import Sign
from interlocking.railway.trackwork import Stretch
from interlocking.simulator.installation import Installation


class Party(NamedTuple):
    stretch: int
    route: int = 0  # none: it stands, or waits
    place: int = 0  # along the route, the approach being 0
    tied: bool = False  # to the one route that is in question


State = tuple[Party, ...]


class AccidentError(Exception):
    pass


class Search:
    def __init__(self, installation: Installation, table: Table) -> None:
        self._installation, self._track = installation, installation.track
        self._lockings = {n: Locking(installation.wiring, n, row) for n, row in table.items() if n > 0}
        self._places = {n: (installation.approach_of(n), *installation.permits[n].path) for n in self._lockings}
        self._from: dict[int, list[int]] = {}
        for number, places in self._places.items():
            self._from.setdefault(places[0].index, []).append(number)
        self.states = 0

    def is_safe(self, vehicles: int = 2, tied_to: int | None = None) -> bool:
        """With ``tied_to``, one of the vehicles waits for that route and takes no other."""
        seen: set[State] = {()}
        waiting = list(seen)
        try:
            while waiting:
                for parties in self._events(waiting.pop(), vehicles, tied_to):
                    if (state := tuple(sorted(parties))) not in seen:
                        seen.add(state)
                        waiting.append(state)
        except AccidentError:
            return False
        finally:
            self.states = len(seen)
        # Every route must also be able to open with its own vehicle waiting.
        return all(self._may_open(n, (Party(places[0].index),), 0) for n, places in self._places.items())

    def _events(self, state: State, vehicles: int, tied_to: int | None) -> Iterator[list[Party]]:
        if sum(not party.tied for party in state) < vehicles - bool(tied_to):
            yield from ([*state, Party(each.index)] for each in self._track.stretches if self._has_room(each, state))
        if tied_to and not any(party.tied for party in state) and self._has_room(self._places[tied_to][0], state):
            yield [*state, Party(self._places[tied_to][0].index, tied=True)]
        for index, party in enumerate(state):
            others = [*state[:index], *state[index + 1 :]]
            if not party.route:
                yield others
                for number in self._from.get(party.stretch, ()):
                    if (not party.tied or number == tied_to) and self._may_open(number, state, index):
                        yield [*others, party._replace(route=number)]
                continue
            if party.place == 0:
                yield [*others, party._replace(route=0)]  # cancelled
            if moved := self._moved(party, others):
                yield [*others, moved]

    def _released(self, party: Party) -> int:
        """How many of its route's sections. One goes once it is left and the next in the row is reached."""
        locking = self._lockings[party.route]
        reached = [stretch.section for stretch in self._places[party.route][1 : party.place + 1]]
        ahead = [*locking.passage, locking.wired.order[-1]]
        count = 0
        while count < len(locking.passage) and ahead[count + 1] in reached and ahead[count] != reached[-1]:
            count += 1
        return count

    def _fixed(self, state: State) -> set[tuple[str, Sign]]:
        """The positions that switches cannot leave."""
        lies: set[tuple[str, Sign]] = set()
        for party in state:
            lies.update(self._track.stretches[party.stretch].lies)
            if party.route:
                released = self._released(party)
                lies.update(lie for lie, until in self._lockings[party.route].locks_until.items() if until >= released)
        return lies

    def _has_room(self, stretch: Stretch, state: State) -> bool:
        """A vehicle turns up only where no set route is still to go; into such a place it must come by a route."""
        if _at_odds(self._fixed((*state, Party(stretch.index)))):
            return False
        for party in state:
            for place in self._places[party.route][max(party.place, 1) :] if party.route else ():
                if stretch is place or (stretch in place.touching and self._is_blind(party, place, stretch)):
                    return False
        return True

    def _is_blind(self, party: Party, on: Stretch, to: Stretch) -> bool:
        """Whether its driver, on the one stretch, would not look out for a vehicle on the other."""
        return not on.line and (on in self._installation.permits[party.route].trusted or on.section != to.section)

    def _may_open(self, number: int, state: State, index: int) -> bool:
        locking = self._lockings[number]
        occupied = {self._track.stretches[party.stretch].section for party in state}
        lifted = [unless for section, unless in locking.row.foul if section in occupied]
        if occupied & set(locking.row.sections) or None in lifted:
            return False
        if locking.wired.kind == "departure" and locking.wired.order[-1] in occupied:
            return False
        if _at_odds({*self._fixed(state), *locking.row.locks, *filter(None, lifted)}):
            return False
        for other in (party for at, party in enumerate(state) if party.route and at != index):
            held = self._lockings[other.route]
            if other.route == number or (other.place == 0 and held.wired.signal == locking.wired.signal):
                return False
            if other.route in locking.row.conflicts and not held.lets_pass(locking, self._released(other)):
                return False
        return True

    def _moved(self, party: Party, others: list[Party]) -> Party | None:
        places, locking = self._places[party.route], self._lockings[party.route]
        if party.place + 1 == len(places):
            return None
        here, onto = places[party.place : party.place + 2]
        if points := here.switch.get(locking.wired.way):
            sign = next(sign for sign, leg in points.legs.items() if leg in (here, onto))
            if locking.locks_until.get((points.unit, sign), -1) < self._released(party):
                raise AccidentError
        for other in others:
            there = self._track.stretches[other.stretch]
            if there in onto.touching and self._is_blind(party, onto, there):
                raise AccidentError
        if onto.section == locking.wired.stands_in:
            return Party(onto.index, tied=party.tied)
        return Party(onto.index, party.route, party.place + 1, party.tied)


def _at_odds(lies: set[tuple[str, Sign]]) -> bool:
    return len({unit for unit, _sign in lies}) < len(lies)
