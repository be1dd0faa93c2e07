"""The relays of one route, as a relay interlocking would have them. They follow the interlocking, and decide nothing.

The interlocking does at one instant what relays do one after another, so each relay has its turn in the chain.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from designer.layout import way_of
from interlocking.box.set_route import SetRoute
from interlocking.simulator.simulation import Simulation
from railbase.text import Text, Wording

_ = Wording("interlocking")

(_TRACK, _BUTTON, _DIRECTION, _END, _SELECTED, _CONTROL, _DETECTION, _MATCH, _START, _TIMER) = range(10)
(_CHECK, _UNPASSED, _LOCK, _SIGNAL, _RELEASE) = range(10, 15)
_RESET = 1000


class Relay(NamedTuple):
    key: str
    name: str
    about: Text
    is_up: Callable[[], bool]
    rises: int  # its turn among the changes of one instant
    falls: int


class RouteRelays:
    def __init__(self, run: Simulation, route: SetRoute) -> None:
        self._run, self._box, self.route = run, run.box, route
        self.begun = False
        self.selecting = False  # the selection group holds the route until its signal clears
        station = run.installation.plan.station
        self._odd = route.locking.wired.way == way_of(station.odd_direction)
        self.relays = (*self._selection(), *self._execution(), *self._sections())

    @property
    def live(self) -> bool:
        return self.begun and self._box.routes.get(self.route.locking.number) is self.route

    def turn(self, relay: Relay, up: bool) -> int:
        """Sections that no vehicle has passed over are released together."""
        if up and relay.rises >= _RELEASE and not self.route.entered:
            return _RELEASE + (relay.rises - _RELEASE) % 3
        return relay.rises if up else relay.falls

    def _holds(self, section: str) -> bool:
        return self.live and self.route.locked and section in self.route.unreleased

    def _end_button(self) -> str:
        """The signal that a route runs up to in the throat, or else the last opposing one that it passes."""
        wired, signals = self.route.locking.wired, self._box.wiring.signals
        opposing = min((wired.end_buttons & wired.via_buttons & signals.keys()) - {wired.next_signal}, default=None)
        end = (opposing or wired.next_signal) if wired.stands_in else (wired.next_signal or opposing)
        return signals[end].name if end else ""

    def _selection(self) -> Iterator[Relay]:
        locking, field = self.route.locking, self._box.field
        signal = self._box.wiring.signals[locking.wired.signal].name

        def selecting() -> bool:
            return self.selecting

        direction = ("Н" if self._odd else "Ч") + "М" * (locking.wired.kind == "shunt")
        yield Relay("button", f"{signal}К", _("start button"), selecting, _BUTTON, _RESET)
        yield Relay("direction", direction, _("direction"), selecting, _DIRECTION, _RESET)
        yield Relay("end", f"{self._end_button()}К", _("end button"), selecting, _END, _RESET)
        yield Relay("selected", "ОН", _("end of selection"), selecting, _SELECTED, _RESET)
        for unit, sign in locking.locks_until:
            letter = "П" if sign == "+" else "М"

            def detected(unit: str = unit, sign: str = sign) -> bool:
                return field.detected(unit) == sign

            control, detection = _("control of switch {unit}", unit=unit), _("detection of switch {unit}", unit=unit)
            yield Relay(f"control {unit}{sign}", f"{unit}{letter}У", control, selecting, _CONTROL, _RESET)
            yield Relay(f"detection {unit}{sign}", f"{unit}{letter}К", detection, detected, _DETECTION, _DETECTION)
        yield Relay("match", "ГК", _("correspondence"), lambda: self.selecting and self.route.locked, _MATCH, _RESET)

    def _execution(self) -> Iterator[Relay]:
        box, route = self._box, self.route
        locking, wired = route.locking, route.locking.wired

        def started() -> bool:
            return self._holds(locking.passage[0]) if locking.passage else self.live and route.locked

        def releasing() -> bool:
            return self.live and box.being_released(route)

        def checked() -> bool:
            whole = self.live and route.locked and not route.entered and len(route.unreleased) == len(locking.passage)
            return whole and not releasing() and not box.checks.signal(locking)

        def opened() -> bool:
            return self.live and route.locked and (route.wanted or route.trailing) and wired.signal in box.shown

        def cancelling() -> bool:
            return self.live and route.cancelled_at is not None

        yield Relay("start", "Н", _("start of the route"), started, _START, _RESET - 2)
        yield Relay("check", "КС", _("check of the sections"), checked, _CHECK, _CHECK)
        yield Relay("signal", "С", _("signal"), opened, _SIGNAL, _SIGNAL)
        yield Relay("cancel", "ОТ", _("cancelling"), cancelling, _TIMER, _RESET - 1)
        yield Relay("release", "РИ", _("artificial release"), releasing, _TIMER, _RESET - 1)

    def _track(self, section: str, about: Text) -> Relay:
        on_line = self._run.installation.track.sections[section][0].line
        name = section if not on_line else "ИП" if section == self.route.locking.wired.approach else "Ж"
        return Relay(f"track {section}", name, about, lambda: not self._box.field.occupied(section), _TRACK, _TRACK)

    def _sections(self) -> Iterator[Relay]:
        route, locking = self.route, self.route.locking
        yield self._track(locking.wired.approach, _("approach is clear"))
        first, second = ("1М", "2М") if self._odd else ("2М", "1М")
        for index, section in enumerate(locking.passage):

            def free(section: str = section) -> bool:
                return not self._holds(section)

            def entered(section: str = section) -> bool:
                behind = route.unreleased[:1] == [section] and route.approach_left
                return not self._holds(section) or (behind and section in route.visited)

            turn = _RELEASE + 3 * index
            yield self._track(section, _("section is clear"))
            yield Relay(f"entered {section}", f"{section} {first}", _("entry noted"), entered, turn, _UNPASSED)
            yield Relay(f"passed {section}", f"{section} {second}", _("passage noted"), free, turn + 1, _UNPASSED)
            yield Relay(f"lock {section}", f"{section} З", _("locking"), free, turn + 2, _LOCK)
        if locking.wired.stands_in:
            yield self._track(locking.wired.stands_in, _("destination is clear"))
