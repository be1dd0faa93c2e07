"""Why a route may not be set, or its signal be open. Each check gives the first reason, or None."""

from collections.abc import Mapping

from interlocking.box.locking import Locking
from interlocking.box.restrictions import Restrictions
from interlocking.box.set_route import SetRoute
from interlocking.box.wiring import Field, Wiring
from interlocking.model import OPPOSITE
from railbase.text import Text, Wording

_ = Wording("interlocking")


class Checks:
    """A view of the interlocking's state, which it does not change."""

    def __init__(
        self, wiring: Wiring, field: Field, routes: Mapping[int, SetRoute], busy: set[str], handed_over: set[int]
    ) -> None:
        self._wiring, self._field, self._routes = wiring, field, routes
        self._busy, self._handed_over = busy, handed_over
        self.restrictions = Restrictions(wiring)

    def hostile(self, locking: Locking) -> Text | None:
        conflicts = locking.row.conflicts
        for number, other in self._routes.items():
            if (
                number in conflicts
                and number != locking.number
                and not other.locking.lets_pass(locking, other.released)
            ):
                return _("The hostile route {route} is set.", route=other.locking.wired.name)
        for number in self._handed_over:
            if number in conflicts:
                return _("Group {group} is under local control.", group=self._wiring.groups[number].name)
        return None

    def occupied(self, locking: Locking) -> Text | None:
        for section in locking.row.sections:
            if section in self._busy:
                return _("Section {section} is occupied.", section=section)
        for section, unless in locking.row.foul:
            if section in self._busy and not (unless and self._field.detected(unless[0]) == unless[1]):
                return _("The foul section {section} is occupied.", section=section)
        return None

    def line(self, locking: Locking, clear: bool = True) -> Text | None:
        wired = locking.wired
        if wired.line is None or wired.kind != "departure":
            return None
        line = self._wiring.lines[wired.line]
        if self._field.arriving[wired.line]:
            return _("The line to {line} is set for reception. Change its direction first.", line=line.name)
        if clear and (line.near in self._busy or (wired.whole_line and line.far in self._busy)):
            return _("The line to {line} is occupied.", line=line.name)
        return None

    def undetected(self, locking: Locking) -> Text | None:
        for unit, sign in locking.locks_until:
            if self._field.detected(unit) != sign:
                return _("Switch {unit} is not detected in position.", unit=unit)
        return None

    def unsettable(self, locking: Locking) -> Text | None:
        """Its switches could not be brought into position."""
        for unit, sign in locking.locks_until:
            if (unit, OPPOSITE[sign]) in locking.locks_until:
                return _("The table asks for switch {unit} in both positions.", unit=unit)
            why = self.worked_locally(unit) or self.locked(unit, but_for=sign)
            if not why and self._field.detected(unit) != sign:
                why = self.restrictions.immovable(unit) or self.unthrowable(unit)
            if why:
                return why
        return None

    def worked_locally(self, unit: str) -> Text | None:
        for number in self._handed_over:
            if unit in (group := self._wiring.groups[number]).units:
                return _("Group {group} is under local control.", group=group.name)
        return None

    def locked(self, unit: str, but_for: str = "") -> Text | None:
        for route in self._routes.values():
            if any(sign != but_for for sign in route.holds(unit)):
                return _("Switch {unit} is locked in the route {route}.", unit=unit, route=route.locking.wired.name)
        return None

    def unthrowable(self, unit: str, sealed: bool = False) -> Text | None:
        if self._field.trailed(unit):
            return _("Switch {unit} has been trailed, and cannot be thrown.", unit=unit)
        for section in () if sealed else self._wiring.sections_of[unit]:
            if section in self._busy:
                return _("Switch {unit} cannot be thrown: section {section} is occupied.", unit=unit, section=section)
        return None

    def signal(self, locking: Locking) -> Text | None:
        """These hold for as long as the signal is open."""
        why = self.occupied(locking) or self.undetected(locking) or self.line(locking) or self.hostile(locking)
        return why or self.restrictions.route(locking)
