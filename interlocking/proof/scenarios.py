"""Turns what the solver found into commands, and runs them. Only a run that really ends badly is given out."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import product

from designer.layout import RIGHT, facing_of
from interlocking.box.table import Table
from interlocking.journal import RefusedError
from interlocking.model import Sign
from interlocking.proof.formula import Derailment, Hazard, Meeting
from interlocking.proof.moves import Lie, Move, moves_of
from interlocking.railway.trackwork import Stretch, Zone
from interlocking.railway.vehicles import SHORTEST_M, Vehicle
from interlocking.simulator.commands import Command
from interlocking.simulator.installation import Installation
from interlocking.simulator.simulation import Simulation
from railbase.text import Text, Wording

_ = Wording("interlocking")

_LOCOMOTIVE_M = 17
_TO_LOOK_S = 10
_INTO_M = 30  # how far into a stretch a vehicle is driven, to be plainly on it


def acted_out(installation: Installation, table: Table, hazard: Hazard) -> Simulation | None:
    """Full-length trains that simply go are tried first, as they are the most like life."""
    for staged, length in product((False, True), (None, _LOCOMOTIVE_M, SHORTEST_M)):
        scenario = _Scenario(installation, table, length)
        try:
            if isinstance(hazard, Derailment):
                scenario.derail(hazard)
            else:
                scenario.meet(hazard, staged)
        except RefusedError:
            pass
        if scenario.run.accident:
            return scenario.run
    return None


def run_through(installation: Installation, table: Table, move: Move) -> tuple[Simulation, Text | None]:
    """Sets the route on an empty station and drives it. Gives the reason if it is not set, run and released."""
    scenario = _Scenario(installation, table, _LOCOMOTIVE_M)
    try:
        scenario.complete(move)
    except RefusedError as refusal:
        return scenario.run, refusal.why
    return scenario.run, None


def kept_apart(installation: Installation, table: Table, first: int, second: int) -> Simulation | None:
    """A run in which both routes are asked for, and one is refused."""
    if min(first, second) < 0:
        return None
    moves = {move.number: move for move in moves_of(installation, {each: table[each] for each in (first, second)})}
    scenario = _Scenario(installation, table, None)
    try:
        scenario.set_both(moves[first], moves[second])
    except RefusedError:
        if scenario.run.commands[-1].do == "set":
            return scenario.run
    return None


class _Scenario:
    def __init__(self, installation: Installation, table: Table, length: float | None) -> None:
        self.run, self._length = Simulation(installation, table), length
        self._railway, self._box = self.run.railway, self.run.box

    def complete(self, move: Move) -> None:
        self._throw([*_lifting(move, move.start), *move.start.lies, *self._under(move)])
        self._direct(move)
        vehicle = self._place_for(move)
        self._set(move)
        self._do(Command("go", vehicle=vehicle.number))
        self.run.wait(lambda: move.number not in self._box.routes)
        if move.path[-1].kind == "switch" and vehicle.head.section == move.path[-1].section:
            # A section with switches stays locked under its vehicle, which in life goes on by another route.
            self._do(Command("remove", vehicle=vehicle.number))
            self.run.wait(lambda: move.number not in self._box.routes)
        if move.number in self._box.routes:
            raise RefusedError(_("The vehicle has run, but the route is not released."))

    def set_both(self, first: Move, second: Move) -> None:
        self._throw([*second.start.lies, *first.start.lies, *self._under(first)])
        self._direct(first)
        # On one line, a departure and an arriving train exclude each other before any table is asked.
        with suppress(RefusedError):
            self._place_for(first)
            if second.start is not first.start and (not second.start.line or second.start is not first.path[-1]):
                self._place_for(second)
        self._set(first)
        self.run.clock.run_until(self.run.clock.now + _TO_LOOK_S)
        self._set(second)

    def derail(self, hazard: Derailment) -> None:
        move = hazard.move
        before = [(unit, sign) for _place, unit, sign in move.switches]
        locked = {unit for unit, _sign in move.needs}
        lies = dict(before) | {hazard.unit: hazard.lies}
        self._throw([*move.start.lies, *self._under(move), *(e for e in lies.items() if e[0] not in locked)])
        self._direct(move)
        vehicle = self._place_for(move)
        self._set(move)
        self._go(vehicle)
        self._settle()

    def meet(self, hazard: Meeting, staged: bool) -> None:
        first, second = hazard.first, hazard.second
        self._throw(self._at_start(hazard).items())
        self._direct(first)
        one = self._place_for(first)
        other = self._place_second(hazard) if hazard.early else None
        self._set(first)
        if second:
            places = (first.start, *first.path)
            # The second route would close the first's signal, so its driver must have started by then.
            closes = second.number in first.conflicts
            if hazard.gone:
                self._drive(one, places, places[hazard.gone], wholly=True)
                self._settle()
            elif closes and not staged:
                self._go(one)
                self.run.wait(lambda: one.head is not first.start)
            if other is None:
                self._throw([*second.start.lies, *self._under(second)])
                other = self._place_second(hazard)
            if closes and staged and not hazard.gone:
                self._go(one, one.head.length - one.front + 1)
            self._set(second)
            if staged:
                self._stage(hazard, one, other)
            self._go(other)
        self._go(one)
        self._settle()
        for vehicle in (one, other):
            if vehicle and not vehicle.driving:
                self._go(vehicle)
                self._settle()

    def _at_start(self, hazard: Meeting) -> dict[str, Sign]:
        """Only what matters, and none of what the routes will throw for themselves in time."""
        first, second = hazard.first, hazard.second
        lies = dict(self._under(second) if second and hazard.early else ())
        if second and not hazard.gone:
            lies |= dict(second.needs)
        if hazard.early:
            lies |= dict((*_lifting(first, hazard.stands), *hazard.stands.lies, *self._under(first, hazard.stands)))
        return lies | dict((*first.start.lies, *self._under(first)))

    def _stage(self, hazard: Meeting, one: Vehicle, other: Vehicle) -> None:
        """The one that is to be struck goes to its place first."""
        assert hazard.second
        victim, striker = (other, one) if hazard.first_hits else (one, other)
        move = hazard.second if hazard.first_hits else hazard.first
        place, from_place = hazard.second_at, hazard.first_at
        if not hazard.first_hits:
            place, from_place = from_place, place
        # Both must be past their signals before either can close the other's.
        if striker.head is (hazard.first if hazard.first_hits else hazard.second).start:
            self._go(striker, striker.head.length - striker.front + 1)
        self._drive(victim, (move.start, *move.path), place, zone=_zone(place, from_place))
        self._settle()
        if not victim.driving and victim.head is not place:
            self._drive(victim, (move.start, *move.path), place, zone=_zone(place, from_place))
            self._settle()
        self._go(striker)
        self._settle()

    def _drive(
        self, vehicle: Vehicle, places: tuple[Stretch, ...], to: Stretch, wholly: bool = False, zone: Zone | None = None
    ) -> None:
        if vehicle.head not in places:
            return
        between = places[places.index(vehicle.head) : places.index(to)]
        into = vehicle.length + 1 if wholly else min(_INTO_M, to.length / 2)
        if zone:
            middle = (zone.low + zone.high) / 2
            into = middle if vehicle.way == RIGHT else to.length - middle
        metres = sum(stretch.length for stretch in between) - vehicle.front + into
        if metres > 0 and (between or vehicle.head is to):
            self._go(vehicle, round(metres, 1))

    def _under(self, move: Move, stretch: Stretch | None = None) -> Iterator[Lie]:
        """The route's switches that could not be thrown with a vehicle standing there."""
        section, sections_of = (stretch or move.start).section, self._box.wiring.sections_of
        return (lie for lie in move.needs if section in sections_of[lie[0]])

    def _do(self, command: Command) -> None:
        if why := self.run.do(command):
            raise RefusedError(why)

    def _settle(self) -> None:
        self.run.wait(lambda: False)

    def _go(self, vehicle: Vehicle, metres: float | None = None) -> None:
        if not (vehicle.driving and vehicle.halt_at is None and metres is None):
            self._do(Command("go", vehicle=vehicle.number, metres=metres))

    def _throw(self, lies: Iterable[Lie]) -> None:
        wanted = {unit: sign for unit, sign in dict(lies).items() if self._railway.detected(unit) != sign}
        for unit, sign in wanted.items():
            self._do(Command("local-throw" if self._box.checks.worked_locally(unit) else "throw", switch=unit, to=sign))
        self.run.wait(lambda: all(map(self._railway.detected, wanted)))

    def _direct(self, move: Move) -> None:
        for stretch, arriving in ((move.start, True), (move.path[-1], False)):
            if stretch.line and self._railway.arriving[stretch.line.id] != arriving:
                self._do(Command("change-direction", line=stretch.line.id))

    def _placed(self, command: Command) -> Vehicle:
        self._do(command)
        return next(reversed(self._railway.vehicles.values()))

    def _place_for(self, move: Move) -> Vehicle:
        start = move.start
        signal = start.signal.get(move.way)
        others = self._railway.on[start]
        command = Command("place", shunting=move.shunting, length=self._length)
        if signal and not any(other.way == move.way for other in others):
            return self._placed(command._replace(signal=signal))
        front = others[0].rear - 2 if others and others[0].way == move.way else start.length
        return self._placed(command._replace(stretch=start.index, facing=facing_of(move.way), metres=front))

    def _place_second(self, hazard: Meeting) -> Vehicle:
        if hazard.second:
            self._direct(hazard.second)
            return self._place_for(hazard.second)
        # Wagons, with their near end towards the train.
        stretch, way = hazard.stands, hazard.first.way
        zone = _zone(stretch, hazard.first_at) or Zone(stretch, 0, stretch.length)
        near = stretch.turned(way, zone.low, zone.high)[0]
        length = min(self._length or 4 * _LOCOMOTIVE_M, stretch.length)
        front = near + min(zone.high - zone.low, stretch.length / 3 + length)
        command = Command("place", shunting=True, length=length, stretch=stretch.index, facing=facing_of(way))
        return self._placed(command._replace(metres=round(max(front, min(length, stretch.length)), 1)))

    def _set(self, move: Move) -> None:
        if not move.locking:
            if move.number not in self._box.handed_over:
                self._do(Command("hand-over", group=self._box.wiring.groups[move.number].name))
            return self._throw(move.needs)
        self._do(Command("set", route=move.number))
        signal = move.locking.wired.signal
        if not self.run.wait(lambda: signal in self._railway.permits, 60):
            raise RefusedError(self.run.journal.entries[-1].text)
        return None


def _lifting(move: Move, stretch: Stretch) -> Iterator[Lie]:
    """The switch positions with which the route does not mind a vehicle that stands there."""
    return (unless for section, unless in move.checks if unless and section == stretch.section)


def _zone(stretch: Stretch, struck_from: Stretch) -> Zone | None:
    return next((own for own, other in stretch.foulings if other.stretch is struck_from), None)
