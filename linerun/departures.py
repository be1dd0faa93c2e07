"""How trains get onto the line: through a station's interlocking, or past a plain exit signal."""

from collections import deque
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from interlocking.box import desk
from interlocking.clock import Clock
from interlocking.journal import RefusedError
from interlocking.railway.trackwork import Stretch
from interlocking.railway.vehicles import STOP_SHORT_M, Vehicle
from interlocking.simulator.simulation import Simulation
from linerun.automatic_block import STOP
from linerun.berths import Berth, Origin
from linerun.road import Road
from railbase.text import Text, Wording

_ = Wording("linerun")

_LEAD_S = 15  # before the first train's minute 0, besides the throw of its switches
_SHORTEST_M = 1

Trip = tuple[float, Callable[[], None]]
"""What happens when a train's head comes to a place."""


class Span(NamedTuple):
    """A stretch of the station, and where it lies along the line."""

    stretch: Stretch
    start: float
    end: float


class PlainExit:
    """An exit signal that works as a block signal does, with a train always ready behind it."""

    def __init__(self, road: Road) -> None:
        self.road, self.clock = road, Clock()
        self.clock.now = -_LEAD_S
        self.changed: Callable[[], None] = lambda: None

    def open(self, trains: int) -> None:
        """Work begins."""

    def stand(self, number: int) -> float:
        """Where that train's head is at its minute 0."""
        return min(self.road.pace.places[0], -STOP_SHORT_M)

    def shows(self, number: int, lamps: int) -> int:
        """The aspect of that train's exit signal, given the block system's."""
        return lamps

    def trips(self, number: int) -> list[Trip]:
        return []

    @property
    def trouble(self) -> Text | None:
        """An accident in the station, or why its next route is not set."""
        return None


class StationExit(PlainExit):
    """The station's simulator, with a duty officer who sets each departure as soon as the interlocking takes it.

    The two sections that the interlocking has of the line stand for the line's first two blocks.
    """

    def __init__(self, road: Road, origin: Origin) -> None:
        super().__init__(road)
        self.origin, self.simulation = origin, Simulation(origin.installation, origin.table)
        self.clock = self.simulation.clock
        self.clock.now = -_LEAD_S - origin.installation.norms.throw_s
        self.ready: dict[int, float] = {}  # when each train was put on its track
        self._spans = [self._spans_of(berth) for berth in origin.berths]
        self._trains = self._routed = self._gone = 0
        self._refusal: Text | None = None
        box, railway = self.simulation.box, self.simulation.railway
        show, detect = box.signals_changed, railway.section_changed

        def signals_changed() -> None:
            show()
            self.changed()

        def section_changed(section: str) -> None:
            detect(section)
            if not railway.occupied(section):
                self.clock.after(box.norms.clear_confirmation_s, self._work)

        box.signals_changed, railway.section_changed = signals_changed, section_changed

    def berth(self, number: int) -> Berth:
        return self.origin.berths[(number - 1) % len(self.origin.berths)]

    def spans(self, number: int) -> list[Span]:
        return self._spans[(number - 1) % len(self._spans)]

    def _spans_of(self, berth: Berth) -> list[Span]:
        spans, place = [], -berth.room
        for stretch in berth.track:
            spans.append(Span(stretch, place, place := place + stretch.length))
        spans[-1], place = spans[-1]._replace(end=0), 0
        for stretch in berth.throat:
            spans.append(Span(stretch, place, place := place + stretch.length))
        line, signals = self.origin.line, self.road.signals
        for stretch, end in ((line.near, signals[1]), (line.far, signals[:3][-1])):
            spans.append(Span(stretch, place, place := max(end, place + _SHORTEST_M)))
        return spans

    def open(self, trains: int) -> None:
        self._trains = trains
        if self.simulation.railway.arriving[self.origin.line.id]:
            desk.change_direction(self.simulation.box, self.origin.line.id)
        self._work()

    def stand(self, number: int) -> float:
        return min(max(super().stand(number), self.road.train_length - self.berth(number).room), -STOP_SHORT_M)

    def shows(self, number: int, lamps: int) -> int:
        route = self.berth(number).route
        aspect, shown_for = self.simulation.box.shown.get(route.start.id, ((), None))
        if shown_for != route.id or number != self._routed:
            return STOP
        # The interlocking tells one clear block from two; a third is known to the block system alone.
        closed_ahead, open_ahead, _slow = self.origin.installation.wiring.routes[route.id].aspects
        return min(lamps, 1) if aspect == closed_ahead != open_ahead else lamps

    def trips(self, number: int) -> list[Trip]:
        spans, length, stand = self.spans(number), self.road.train_length, self.stand(number)
        heads = [(span.start, partial(self._enter, number, span)) for span in spans if span.start > stand]
        tails = [(span.end + length, partial(self._leave, number)) for span in spans if span.end + length > stand]
        return [*tails, *heads]

    @property
    def trouble(self) -> Text | None:
        accident = self.simulation.accident
        return accident.text if accident else self._refusal

    def _work(self) -> None:
        box = self.simulation.box
        while len(self.ready) < self._trains:
            number = len(self.ready) + 1
            if any(stretch.section in box.busy for stretch in self.berth(number).track):
                break
            self._put_on_track(number)
        if self._routed == self._gone < len(self.ready):
            self._set_route(self._routed + 1)

    def _put_on_track(self, number: int) -> None:
        railway, head, length = self.simulation.railway, self.stand(number), self.road.train_length
        under = [span for span in self.spans(number) if span.start <= head < span.end + length]
        front, rear = head - under[-1].start, max(head - length - under[0].start, 0)
        route = self.berth(number).route
        vehicle = Vehicle(number, True, length, route.way, deque(span.stretch for span in under), front, rear)
        railway.vehicles[number], self.ready[number] = vehicle, self.clock.now
        for span in under:
            railway.enter(vehicle, span.stretch)

    def _set_route(self, number: int) -> None:
        route, journal = self.berth(number).route, self.simulation.journal
        written, self._routed = len(journal.entries), number
        try:
            self.simulation.box.set([route.id])
        except RefusedError as refusal:
            self._routed, self._refusal = number - 1, refusal.why
            return
        name, self._refusal = self.origin.installation.wiring.name_of(route.id), None
        journal.write("command", _("Set the route {route} for train {train}.", route=name, train=number))
        journal.entries.insert(written, journal.entries.pop())

    def _enter(self, number: int, span: Span) -> None:
        railway, monitor = self.simulation.railway, self.simulation.monitor
        vehicle = railway.vehicles[number]
        vehicle.front = vehicle.head.length
        monitor.moved(vehicle)
        monitor.passing(vehicle)
        # The wheels follow the switches, whatever the route.
        if self.clock.stopped or not (following := railway.ahead(vehicle.head, vehicle.way)):
            return
        if span.start == 0:
            self._gone, vehicle.permit = number, self.origin.installation.permits[self.berth(number).route.id]
        vehicle.stretches.append(following)
        vehicle.front = 0
        railway.enter(vehicle, following)
        if following is not span.stretch:
            monitor.passing(vehicle)

    def _leave(self, number: int) -> None:
        railway = self.simulation.railway
        vehicle = railway.vehicles[number]
        vehicle.rear = 0
        railway.leave(vehicle, vehicle.stretches.popleft())
        if not vehicle.stretches:
            del railway.vehicles[number]
