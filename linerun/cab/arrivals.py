"""How trains get off the line: through the station's interlocking, or up to an entry signal that stays at red."""

from collections import deque
from collections.abc import Callable
from functools import partial

from interlocking.clock import Clock
from interlocking.journal import RefusedError
from interlocking.model import Aspect, Route
from interlocking.railway.vehicles import Vehicle
from interlocking.simulator.simulation import Simulation
from linerun.cab.receptions import Path, Station, routed_path, unknown_path, walked_path
from linerun.departures import Span, Trip
from railbase.text import Text, Wording

_ = Wording("linerun.cab")

RED: Aspect = ("red",)


class PlainEntry:
    """With no station behind it. It is open for the train ahead alone."""

    def __init__(self, entry: float) -> None:
        self.entry, self.clock = entry, Clock()
        self.lights = RED
        self.changed: Callable[[], None] = lambda: None
        self.told: Callable[[Text], None] = lambda _text: None

    @property
    def accident(self) -> Text | None:
        return None

    def expect_leader(self) -> Path:
        self._show(("yellow",))
        return unknown_path(self.entry)

    def expect_driver(self) -> None:
        """The officer sets the route that was ordered, if any."""

    def path(self) -> Path:
        """Where the driven train is bound."""
        return unknown_path(self.entry)

    def pass_signal(self) -> Path:
        """The driven train has come to the signal. Gives where it will really go."""
        return self.path()

    def trips(self, number: int, length: float, path: Path) -> list[Trip]:
        """Of a train whose head is at the entry signal."""
        return [(self.entry, partial(self._show, RED))]

    def _show(self, lights: Aspect) -> None:
        if lights != self.lights:
            self.lights = lights
            self.changed()


class StationEntry(PlainEntry):
    def __init__(self, entry: float, station: Station, route: Route | None) -> None:
        """With no route the entry signal stays at red."""
        super().__init__(entry)
        self._installation, self._main, self._route = station.installation, station.routes[0], route
        self.simulation = Simulation(station.installation, station.table)
        self.clock, self._entered = self.simulation.clock, False
        box, show = self.simulation.box, self.simulation.box.signals_changed

        def signals_changed() -> None:
            show()
            self._show(box.shown.get(self._main.start.id, (RED, None))[0])

        box.signals_changed = signals_changed

    @property
    def accident(self) -> Text | None:
        accident = self.simulation.accident
        return accident.text if accident else None

    def expect_leader(self) -> Path:
        self._set(self._main)
        return routed_path(self._installation, self._main, self.entry)

    def expect_driver(self) -> None:
        if self._route and not self._entered and self._set(self._route):
            self.told(_("The duty officer sets the route {route}.", route=self._name(self._route)))

    def path(self) -> Path:
        return routed_path(self._installation, self._route, self.entry) if self._route else self._as_switches_lie()

    def pass_signal(self) -> Path:
        self._entered = True
        return self._as_switches_lie() if self.lights == RED else self.path()

    def trips(self, number: int, length: float, path: Path) -> list[Trip]:
        approach, railway = self._installation.approach_of(self._main.id), self.simulation.railway
        vehicle = Vehicle(number, True, length, self._main.way, deque([approach]), approach.length, 0)
        railway.vehicles[number] = vehicle
        railway.enter(vehicle, approach)
        heads = [(span.start, partial(self._enter, vehicle, span)) for span in path.spans]
        ends = (self.entry, *(span.end for span in path.spans))
        tails = [(end + length, partial(self._leave, vehicle)) for end in ends]
        return [*heads, (path.end, partial(self._come_to_end, vehicle)), *tails]

    def _as_switches_lie(self) -> Path:
        return walked_path(self._installation, self._main, self.entry, self.simulation.railway.ahead)

    def _name(self, route: Route) -> Text | str:
        return self._installation.wiring.name_of(route.id)

    def _set(self, route: Route) -> bool:
        try:
            self.simulation.box.set([route.id])
        except RefusedError as refusal:
            self.told(_("The route {route} cannot be set. {why}", route=self._name(route), why=refusal.why))
            return False
        return True

    def _enter(self, vehicle: Vehicle, span: Span) -> None:
        railway, monitor = self.simulation.railway, self.simulation.monitor
        monitor.passing(vehicle)
        # The wheels follow the switches, which a wrong table may have left lying another way.
        if self.clock.stopped or not (following := railway.ahead(vehicle.head, vehicle.way)):
            return
        vehicle.stretches.append(following)
        railway.enter(vehicle, following)
        if following is not span.stretch:
            vehicle.permit = self._installation.permits[((self._entered and self._route) or self._main).id]
            monitor.passing(vehicle)

    def _come_to_end(self, vehicle: Vehicle) -> None:
        if vehicle.way not in vehicle.head.signal:
            self.simulation.monitor.passing(vehicle)

    def _leave(self, vehicle: Vehicle) -> None:
        if vehicle.stretches:
            self.simulation.railway.leave(vehicle, vehicle.stretches.popleft())
