"""Sets, locks, signals and releases routes."""

from collections.abc import Callable, Sequence
from functools import partial

from interlocking.box.checks import Checks
from interlocking.box.lamps import proved
from interlocking.box.locking import Locking
from interlocking.box.set_route import Phase, SetRoute
from interlocking.box.table import Table
from interlocking.box.wiring import Field, Wiring
from interlocking.clock import Clock
from interlocking.journal import Journal, RefusedError
from interlocking.model import Aspect
from interlocking.norms import OperationNorms
from railbase.text import Text, Wording

_ = Wording("interlocking")

CALLING_ON: Aspect = ("red", "flashing-white")

Shown = dict[str, tuple[Aspect, int | None]]
"""Each signal that is not at stop, with the route that a driver may take by it."""


def refuse(why: Text | None) -> None:
    if why:
        raise RefusedError(why)


class SignalBox:
    def __init__(
        self, wiring: Wiring, table: Table, field: Field, clock: Clock, journal: Journal, norms: OperationNorms
    ) -> None:
        self.wiring, self.table, self.field = wiring, table, field
        self.clock, self.journal, self.norms = clock, journal, norms
        self.routes: dict[int, SetRoute] = {}
        self.busy: set[str] = set()  # occupied, or not yet confirmed clear
        self.handed_over: set[int] = set()
        self.called_on: dict[str, bool] = {}  # with whether a vehicle has been seen waiting there
        self.releasing: tuple[float, tuple[str, ...]] | None = None  # an artificial release: when, and what
        self.checks = Checks(wiring, field, self.routes, self.busy, self.handed_over)
        self.restrictions = self.checks.restrictions
        self.shown: Shown = {}
        self.signals_changed: Callable[[], None] = lambda: None
        self.changed: Callable[[], None] = lambda: None
        self._changes: dict[str, int] = {}

    def section_changed(self, section: str) -> None:
        """Occupancy counts at once, and clearance only when it has lasted, so a brief loss of shunt does nothing."""
        change = self._changes[section] = self._changes.get(section, 0) + 1
        if not self.field.occupied(section):
            self.clock.after(self.norms.clear_confirmation_s, partial(self._confirm_clear, section, change))
        elif section not in self.busy:
            self.busy.add(section)
            for route in self.routes.values():
                if route.note_occupied(section, self.busy):
                    self._entered(route)
            self.update()
        self.changed()

    def _confirm_clear(self, section: str, change: int) -> None:
        if self._changes[section] == change:
            self.busy.discard(section)
            self.update()

    def _entered(self, route: SetRoute) -> None:
        wired = route.locking.wired
        route.trailing = wired.kind == "shunt" and wired.signal in self.shown and route.wanted
        route.wanted = False
        if route.cancelled_at is not None:
            self._abandon_cancelling(route)
        for other in self.routes.values():
            turned = other.entered and other.locking.wired.kind == "shunt" and other.locking.wired.way != wired.way
            other.reversed |= turned and wired.approach in other.unreleased

    def set(self, numbers: Sequence[int], signal: bool = True) -> None:
        """Without the signal, the sections are not checked: that is for a train that is to be called on."""
        lockings = [Locking(self.wiring, number, self.table[number]) for number in numbers]
        fresh = [locking for locking in lockings if locking.number not in self.routes]
        again = [self.routes[number] for number in numbers if number in self.routes]
        for route in again:
            refuse(self._not_reopened(route, signal, alone=not fresh))
        for locking in fresh:
            refuse(self.restrictions.route(locking))
            refuse(self.checks.hostile(locking) or self.checks.unsettable(locking) or self.checks.line(locking, signal))
            refuse(self._signal_taken(locking) or (self.checks.occupied(locking) if signal else None))
        try:
            for locking in fresh:
                # The parts of one long route must suit one another too.
                refuse(self.checks.hostile(locking) or self.checks.unsettable(locking))
                self.routes[locking.number] = SetRoute(locking, signal, unreleased=list(locking.passage))
        except RefusedError:
            for locking in fresh:
                self.routes.pop(locking.number, None)
            raise
        for route in again:
            route.wanted, route.cancelled_at = True, None
        for locking in fresh:
            for unit, sign in locking.locks_until:
                self.field.throw(unit, sign)
            self.clock.after(
                self.norms.throw_s + self.norms.friction_s, partial(self._give_up, self.routes[locking.number])
            )
        self.update()

    def _not_reopened(self, route: SetRoute, signal: bool, alone: bool) -> Text | None:
        name = route.locking.wired.name
        if route.entered or len(route.unreleased) < len(route.locking.passage) or self.being_released(route):
            return _("The route {route} has not been released yet.", route=name)
        if not signal or (route.wanted and alone):
            return _("The route {route} is set already.", route=name)
        return self._signal_taken(route.locking) or (self.checks.signal(route.locking) if route.locked else None)

    def _signal_taken(self, locking: Locking) -> Text | None:
        signal = locking.wired.signal
        name = self.wiring.signals[signal].name
        if signal in self.called_on:
            return _("The calling-on light of signal {signal} is lit.", signal=name)
        if any(r.wanted and r.locking.wired.signal == signal for n, r in self.routes.items() if n != locking.number):
            return _("Signal {signal} is open for another route.", signal=name)
        return None

    def _give_up(self, route: SetRoute) -> None:
        if self.routes.get(route.locking.number) is route and not route.locked:
            why = self.checks.undetected(route.locking) or ""
            self._drop(route, _("The route {route} was not set. {why}", route=route.locking.wired.name, why=why), True)
            self.update()

    def _drop(self, route: SetRoute, text: Text, alarm: bool = False) -> None:
        del self.routes[route.locking.number]
        self.journal.write("alarm" if alarm else "event", text)

    def from_signal(self, signal: str) -> SetRoute:
        """The latest one, as an earlier one may still be releasing beyond it."""
        for route in reversed(self.routes.values()):
            if route.locking.wired.signal == signal:
                return route
        raise RefusedError(_("No route is set from signal {signal}.", signal=self.wiring.signals[signal].name))

    def close(self, signal: str) -> None:
        if self.called_on.pop(signal, None) is None:
            if signal not in self.shown:
                raise RefusedError(_("Signal {signal} is closed already.", signal=self.wiring.signals[signal].name))
            route = self.from_signal(signal)
            route.wanted = route.trailing = False
        self.update()

    def cancel(self, signal: str) -> float:
        """Gives the delay."""
        route = self.from_signal(signal)
        wired = route.locking.wired
        if route.cancelled_at is not None:
            raise RefusedError(_("The route {route} is being cancelled already.", route=wired.name))
        if route.entered or (route.locked and not self.busy.isdisjoint(route.unreleased)):
            raise RefusedError(
                _(
                    "The route {route} is or has been occupied. It is released by the vehicle, or else artificially.",
                    route=wired.name,
                )
            )
        self.called_on.pop(signal, None)
        route.wanted, route.cancelled_at = False, self.clock.now
        route.cancel_delay = self._cancel_delay(route) if route.locked else 0
        self.clock.after(route.cancel_delay, partial(self._cancelled, route, route.cancelled_at))
        self.update()
        return route.cancel_delay

    def approached(self, route: SetRoute) -> bool:
        """A vehicle that is under way in the route before counts too, as a short section leaves no room to stop."""
        wired = route.locking.wired
        return wired.approach in self.busy or any(
            other.entered and other.locking.wired.order[-1] == wired.approach and other.locking.wired.way == wired.way
            for other in self.routes.values()
        )

    def _cancel_delay(self, route: SetRoute) -> float:
        if not self.approached(route):
            return self.norms.cancel_clear_s
        return self.norms.cancel_shunt_s if route.locking.wired.kind == "shunt" else self.norms.cancel_train_s

    def _cancelled(self, route: SetRoute, asked_at: float) -> None:
        if self.routes.get(route.locking.number) is not route or route.cancelled_at != asked_at:
            return
        if route.locked and (longer := self._cancel_delay(route) - route.cancel_delay) > 0:
            route.cancel_delay += longer
            self.clock.after(longer, partial(self._cancelled, route, asked_at))
        elif route.locked and not self.busy.isdisjoint(route.unreleased):
            self._abandon_cancelling(route)
        else:
            self._drop(route, _("The route {route} is cancelled.", route=route.locking.wired.name))
            self.update()

    def _abandon_cancelling(self, route: SetRoute) -> None:
        route.cancelled_at = None
        name = route.locking.wired.name
        self.journal.write("alarm", _("The route {route} is occupied, so its cancelling has stopped.", route=name))

    def release(self, sections: Sequence[str]) -> None:
        if self.releasing:
            raise RefusedError(_("An artificial release is running already."))
        held = [
            (route, section) for route in self.routes.values() for section in sections if section in route.unreleased
        ]
        for section in sections:
            if not any(section == each for _route, each in held):
                raise RefusedError(_("Section {section} is not locked.", section=section))
        self.releasing = self.clock.now + self.norms.artificial_release_s, tuple(sections)
        for route, _section in held:
            route.wanted = route.trailing = False
        self.clock.after(self.norms.artificial_release_s, partial(self._released, held))
        self.update()

    def being_released(self, route: SetRoute) -> bool:
        return self.releasing is not None and not set(self.releasing[1]).isdisjoint(route.unreleased)

    def _released(self, held: list[tuple[SetRoute, str]]) -> None:
        self.releasing = None
        for route, section in held:
            if section in route.unreleased and self.routes.get(route.locking.number) is route:
                route.unreleased.remove(section)
                if not route.unreleased:
                    self._drop(route, _("The route {route} is released artificially.", route=route.locking.wired.name))
        self.update()

    def phase(self, route: SetRoute) -> Phase:
        if not route.locked:
            return "setting"
        if route.cancelled_at is not None:
            return "cancelling"
        return "in-use" if route.entered else "full" if self.approached(route) else "preliminary"

    def update(self) -> None:
        for route in list(self.routes.values()):
            if route.release_behind(self.busy):
                self._drop(route, _("The route {route} is released.", route=route.locking.wired.name))
        for route in self.routes.values():
            self._check(route)
        for signal, waited in list(self.called_on.items()):
            self.called_on[signal] = self.wiring.signals[signal].approach in self.busy
            if (waited and not self.called_on[signal]) or self.field.lamp_out(signal, "white"):
                del self.called_on[signal]
        shown = self._aspects()
        if shown != self.shown:
            self.shown = shown
            self.signals_changed()
        self.changed()

    def _check(self, route: SetRoute) -> None:
        locking, wired = route.locking, route.locking.wired
        if not route.locked:
            if self.checks.undetected(locking):
                return
            route.locked = True
            self.journal.write("event", _("The route {route} is locked.", route=wired.name))
        if route.trailing:
            first = locking.passage[0] if locking.passage else wired.order[-1]
            route.trailing = wired.approach in self.busy and first in self.busy and not self.checks.undetected(locking)
            route.trailing &= not self.restrictions.route(locking)
        if route.wanted and (why := self.checks.signal(locking)):
            self._shut(route, why)

    def _shut(self, route: SetRoute, why: Text) -> None:
        """A signal never opens again unasked."""
        route.wanted = route.trailing = False
        name = self.wiring.signals[route.locking.wired.signal].name
        self.journal.write("alarm", _("Signal {signal} is at stop. {why}", signal=name, why=why))

    def _aspects(self) -> Shown:
        opened = {r.locking.wired.signal: r for r in self.routes.values() if r.locked and (r.wanted or r.trailing)}
        shown: Shown = dict.fromkeys(self.called_on, (CALLING_ON, None))

        def show(signal: str) -> None:
            route = opened.pop(signal)
            wired = route.locking.wired
            ahead = opened.get(wired.next_signal or "")
            if ahead:
                show(ahead.locking.wired.signal)
            if aspect := proved(wired.aspects[self._ahead(route, shown)], partial(self.field.lamp_out, signal)):
                shown[signal] = aspect, route.locking.number if route.wanted else None
            else:
                self._shut(route, _("Its lamp has failed."))

        while opened:
            show(next(iter(opened)))
        return shown

    def _ahead(self, route: SetRoute, shown: Shown) -> int:
        """The index in the route's aspects."""
        wired = route.locking.wired
        if wired.kind == "departure" and wired.line:
            return int(self.wiring.lines[wired.line].far not in self.busy)
        number = shown.get(wired.next_signal or "", (None, None))[1]
        if number is None or self.wiring.routes[number].kind == "shunt":
            return 0
        return 2 if self.wiring.routes[number].turns else 1
