"""Commands to the railway: vehicles appear, are driven and are taken away."""

from collections.abc import Iterator

from designer.layout import Way, way_of
from interlocking.box.set_route import SetRoute
from interlocking.journal import RefusedError
from interlocking.railway.monitor import name_of, named_first
from interlocking.railway.trackwork import BLOCK_M, Stretch, Zone
from interlocking.railway.traffic import KMH
from interlocking.railway.vehicles import SHORTEST_M, STOP_SHORT_M, Vehicle, overlap
from interlocking.simulator.commands import Command, Verb
from interlocking.simulator.parts import Action, Parts, known
from railbase.text import Text, Wording

_ = Wording("interlocking")

MOST_VEHICLES = 200
CONSIST_M = 35  # a locomotive and a wagon
_SPARE_M = 50  # of a track's useful length, for stopping
_CLEAR_M = 5  # behind the signal that a consist is to reverse at


def _train_length(parts: Parts) -> float:
    return max(parts.installation.plan.station.useful_length - _SPARE_M, CONSIST_M)


def _added(parts: Parts, train: bool, length: float, stretch: Stretch, way: Way, front: float) -> Vehicle:
    if len(parts.railway.vehicles) >= MOST_VEHICLES:
        raise RefusedError(_("A run holds at most {most} vehicles at once.", most=MOST_VEHICLES))
    parts.numbered += 1
    return parts.traffic.add(parts.numbered, train, length, stretch, way, front)


def _send(parts: Parts, command: Command) -> Text:
    line = parts.line(command)
    if not parts.railway.arriving[line.id]:
        raise RefusedError(_("The line to {line} is set for departure. Change its direction first.", line=line.name))
    if line.far.section in parts.box.busy:
        raise RefusedError(_("The line to {line} is occupied.", line=line.name))
    length = min(command.length or _train_length(parts), line.far.length - BLOCK_M)
    vehicle = _added(parts, not command.shunting, length, line.far, line.inward, line.far.length - BLOCK_M)
    norms = parts.installation.norms
    vehicle.speed = (norms.line_kmh if vehicle.train else norms.shunting_kmh) * KMH
    parts.traffic.go(vehicle)
    return _("{who} is approaching from {line}.", line=line.name, who=named_first(vehicle))


def _place(parts: Parts, command: Command) -> Text:
    """At a signal; or in a section; or with its front so many metres into a stretch."""
    track = parts.railway.track
    if command.signal:
        stretch, way = track.before[parts.signal(command)[0]]
    else:
        way = way_of(command.facing or "right")
        if command.stretch is None:
            stretches = track.sections[parts.sections(command)[0]]
            stretch = max(stretches, key=lambda each: (_is_reached(parts, each), each.length))
        else:
            stretch = track.stretches[known(command.stretch, range(len(track.stretches)), "stretch")]
    wanted = command.length or (CONSIST_M if command.shunting else _train_length(parts))
    at_signal = stretch.length - min(STOP_SHORT_M, stretch.length / 4)
    front = min(command.metres or (at_signal if command.signal else (stretch.length + wanted) / 2), at_signal)
    length = min(max(wanted, SHORTEST_M), front)
    _check_room(parts, Zone(stretch, *stretch.turned(way, front - length, front)), way)
    vehicle = _added(parts, not command.shunting, length, stretch, way, front)
    if command.signal:
        return _("{who} stands at signal {signal}.", signal=parts.signal(command)[1], who=named_first(vehicle))
    place = stretch.line.name if stretch.line else stretch.section
    return _("{who} stands in {section}.", section=place, who=named_first(vehicle))


def _is_reached(parts: Parts, stretch: Stretch) -> bool:
    return all(parts.railway.machines[unit].lies == sign for unit, sign in stretch.lies)


def _check_room(parts: Parts, body: Zone, way: Way) -> None:
    """A vehicle appears only where it could have come without an accident."""
    railway, stretch, now = parts.railway, body.stretch, parts.railway.clock.now
    if not _is_reached(parts, stretch):
        raise RefusedError(_("The switches of {section} do not lead there.", section=stretch.section))
    if (line := stretch.line) and railway.arriving[line.id] != (way == line.inward):
        raise RefusedError(_("The line to {line} is set for the other direction.", line=line.name))
    near = [Zone(stretch, body.low - 1, body.high + 1), *(foul for own, foul in stretch.foulings if overlap(own, body))]
    for zone in near:
        for other in railway.on[zone.stretch]:
            if other.step or overlap(other.part_on(zone.stretch, now), zone):
                raise RefusedError(_("There is no room: {who} is in the way.", who=name_of(other)))
    if any(stretch.section == section for section in _promised(parts)):
        raise RefusedError(_("A vehicle cannot appear in the way of a route that is set."))


def _promised(parts: Parts) -> Iterator[str]:
    """The sections that a driver takes, or will take, to be clear; or to have nothing at their foul end."""
    for number, route in parts.box.routes.items():
        behind = route.locking.passage[: route.released]
        permit = parts.installation.permits[number]
        for stretch in (each for each in permit.path if each.section not in behind):
            if stretch in permit.trusted or stretch.line:
                yield stretch.section
            # A switch that is locked away keeps everything off.
            yield from (
                foul.stretch.section
                for _own, foul in stretch.foulings
                if foul.stretch.section != stretch.section and not _is_locked_away(route, foul.stretch)
            )


def _is_locked_away(route: SetRoute, stretch: Stretch) -> bool:
    return any(held != sign for unit, sign in stretch.lies for held in route.holds(unit))


def _go(parts: Parts, command: Command) -> Text:
    """As far as the signals allow; or so many metres; or until its tail is past a signal that faces it."""
    vehicle = parts.vehicle(command)
    if command.signal:
        signal, name = parts.signal(command)
        parts.traffic.go(vehicle, _distance_to(parts, vehicle, signal) + vehicle.length + _CLEAR_M)
        return _("{who} starts, to stop beyond signal {signal}.", signal=name, who=named_first(vehicle))
    parts.traffic.go(vehicle, command.metres)
    if command.metres is None:
        return _("{who} starts.", who=named_first(vehicle))
    return _("{who} starts, to stop after {metres:.0f} m.", metres=command.metres, who=named_first(vehicle))


def _distance_to(parts: Parts, vehicle: Vehicle, signal: str) -> float:
    goal, way = parts.railway.track.before[signal]
    metres = -vehicle.rear - vehicle.length - vehicle.progress(parts.railway.clock.now)[0]
    stretch: Stretch | None = vehicle.stretches[0]
    while stretch and stretch is not goal:
        metres += stretch.length
        stretch = parts.railway.ahead(stretch, vehicle.way)
    if stretch is None or way == vehicle.way:
        name = parts.installation.signals[signal].name
        raise RefusedError(_("Signal {signal} does not face it on its way. Set the route first.", signal=name))
    return metres


def _stop(parts: Parts, command: Command) -> Text:
    vehicle = parts.vehicle(command)
    parts.traffic.stop(vehicle)
    return _("{who} is stopping.", who=named_first(vehicle))


def _reverse(parts: Parts, command: Command) -> Text:
    vehicle = parts.vehicle(command)
    if vehicle.step:
        raise RefusedError(_("It must stop before it reverses."))
    if any(stretch.line for stretch in vehicle.stretches):
        raise RefusedError(_("A train does not reverse on the line."))
    vehicle.reverse()
    vehicle.driving, vehicle.halt_at = False, None
    return _("{who} reverses.", who=named_first(vehicle))


def _remove(parts: Parts, command: Command) -> Text:
    vehicle = parts.vehicle(command)
    parts.traffic.remove(vehicle)
    return _("{who} is taken away.", who=named_first(vehicle))


ACTIONS: dict[Verb, Action] = {
    "send": _send,
    "place": _place,
    "go": _go,
    "stop": _stop,
    "reverse": _reverse,
    "remove": _remove,
}
