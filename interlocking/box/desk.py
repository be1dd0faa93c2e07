"""The officer's controls other than those of routes: single switches, calling-on, local control and the lines."""

from functools import partial

from equipment.block.direction import refusal_to_turn
from interlocking.box.restrictions import Thing
from interlocking.box.signal_box import SignalBox, refuse
from interlocking.journal import RefusedError
from interlocking.model import Sign
from railbase.text import Wording

_ = Wording("interlocking")


def throw(box: SignalBox, unit: str, sign: Sign, sealed: bool = False, locally: bool = False) -> None:
    """The sealed button overrides an occupied section, and never a lock."""
    elsewhere = box.checks.worked_locally(unit)
    if locally and not elsewhere:
        raise RefusedError(_("Switch {unit} is not under local control.", unit=unit))
    if box.field.detected(unit) == sign:
        raise RefusedError(_("Switch {unit} lies that way already.", unit=unit))
    refuse((None if locally else elsewhere) or box.checks.locked(unit) or box.checks.unthrowable(unit, sealed))
    refuse(box.restrictions.immovable(unit) or box.restrictions.leading(unit, sign))
    box.field.throw(unit, sign)
    box.clock.after(box.norms.throw_s + box.norms.friction_s, partial(_report_stalled, box, unit))
    box.update()


def _report_stalled(box: SignalBox, unit: str) -> None:
    if box.field.stalled(unit) and box.field.detected(unit):
        box.journal.write("alarm", _("Switch {unit} has not moved: its motor does not run.", unit=unit))
    elif box.field.stalled(unit):
        box.journal.write("alarm", _("Switch {unit} has not come over: it has no detection.", unit=unit))


def call_on(box: SignalBox, signal: str) -> None:
    """It checks no route and locks nothing: the officer answers for the way."""
    wired = box.wiring.signals[signal]
    if not wired.calling_on:
        raise RefusedError(_("Signal {signal} has no calling-on light.", signal=wired.name))
    refuse(box.restrictions.any_of(("signal", signal)))
    if signal in box.shown or any(r.wanted and r.locking.wired.signal == signal for r in box.routes.values()):
        raise RefusedError(_("Signal {signal} is open already.", signal=wired.name))
    if box.field.lamp_out(signal, "white"):
        raise RefusedError(_("The white lamp of signal {signal} has failed.", signal=wired.name))
    box.called_on[signal] = False
    box.update()


def within_reach(box: SignalBox, number: int) -> list[Thing]:
    """Of a consist under the group's local control."""
    group = box.wiring.groups[number]
    things: list[Thing] = [("switch", unit) for unit in group.units]
    sections = set(group.sections).union(*(box.wiring.beside[section] for section in group.sections))
    return things + [("section", section) for section in sorted(sections)]


def hand_over(box: SignalBox, number: int) -> None:
    group = box.wiring.groups[number]
    if number in box.handed_over:
        raise RefusedError(_("Group {group} is under local control.", group=group.name))
    if number not in box.table:
        raise RefusedError(_("The table has no row for group {group}.", group=group.name))
    for other, route in box.routes.items():
        if other in box.table[number].conflicts:
            raise RefusedError(_("The hostile route {route} is set.", route=route.locking.wired.name))
    for unit in group.units:
        refuse(box.checks.locked(unit) or box.restrictions.immovable(unit))
    refuse(box.restrictions.any_of(*within_reach(box, number)))
    box.handed_over.add(number)
    box.update()


def take_back(box: SignalBox, number: int) -> None:
    group = box.wiring.groups[number]
    if number not in box.handed_over:
        raise RefusedError(_("Group {group} is not under local control.", group=group.name))
    for section in group.sections:
        if section in box.busy:
            raise RefusedError(_("Section {section} is occupied.", section=section))
    box.handed_over.remove(number)
    box.update()


def change_direction(box: SignalBox, line: str) -> None:
    wired = box.wiring.lines[line]
    held = (route.locking.wired for route in box.routes.values())
    departures = [route.name for route in held if route.line == line and route.kind == "departure"]
    refusal = refusal_to_turn(
        clear=wired.near not in box.busy and wired.far not in box.busy, departing=bool(departures)
    )
    if refusal == "exit-open":
        raise RefusedError(_("The direction is locked by the route {route}.", route=departures[0]))
    if refusal:
        raise RefusedError(_("The line to {line} is occupied.", line=wired.name))
    box.field.arriving[line] = not box.field.arriving[line]
    box.update()
