"""Tasks for a duty officer, made for any station. Each is offered only if its own solution works there."""

import random
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Literal, get_args

from interlocking.model import Route
from interlocking.simulator.commands import Command
from interlocking.simulator.drill_run import Cue, Drill, Goal, demonstration
from interlocking.simulator.installation import Installation
from interlocking.simulator.simulation import Simulation
from railbase.text import Text, Wording

_ = Wording("interlocking")

DrillKind = Literal["receive", "overtake", "cross", "shunt", "cancel", "fault"]
DRILL_KINDS: tuple[DrillKind, ...] = get_args(DrillKind)
TITLES: dict[DrillKind, Text] = {
    "receive": _("Receive a train"),
    "overtake": _("An overtake"),
    "cross": _("A crossing of trains"),
    "shunt": _("Shunt to another track"),
    "cancel": _("Cancel a route"),
    "fault": _("Work round a fault"),
}

_MOST_TRIED = 12
Condition = Callable[[Simulation], bool]


def make_drill(installation: Installation, kind: DrillKind, seed: int) -> Drill | None:
    offers = getattr(_Maker(installation, random.Random(f"{kind} {seed}")), kind)()
    return next((drill for drill in islice(offers, _MOST_TRIED) if demonstration(installation, drill)), None)


def _stands(number: int, track: str) -> Condition:
    def holds(run: Simulation) -> bool:
        vehicle = run.railway.vehicles.get(number)
        return vehicle is not None and not vehicle.step and all(each.section == track for each in vehicle.stretches)

    return holds


def _gone(number: int, route: Route) -> Condition:
    return lambda run: any(route.line and each == (number, route.line.id) for each in run.departed)


def _at_rest(number: int) -> Condition:
    return lambda run: number in run.railway.vehicles and not run.railway.vehicles[number].step


def _line_of(route: Route) -> str:
    assert route.line
    return route.line.id


def _neighbour(route: Route) -> str:
    assert route.line
    return route.line.name


def _is_main(route: Route) -> bool:
    return route.track is not None and route.track.role == "main"


def _set(route: Route) -> Command:
    return Command("set", route=route.id)


class _Maker:
    """A solution is a list of commands, each tried again until it is accepted, and conditions to wait for."""

    def __init__(self, installation: Installation, chance: random.Random) -> None:
        self._installation = installation
        routes = [route for route in installation.routes.values() if not route.variant and not route.wrong_line]
        chance.shuffle(routes)
        self._chance, self._routes = chance, routes
        self._receptions = [r for r in routes if r.kind == "reception" and r.track and r.line]
        self._passes = [
            (arrival, leaving)
            for arrival in self._receptions
            for leaving in routes
            if leaving.kind == "departure" and leaving.start.id == installation.wiring.routes[arrival.id].next_signal
        ]

    def _send(self, route: Route) -> Cue:
        line = self._installation.track.lines[_line_of(route)]

        def ready(run: Simulation) -> bool:
            return run.railway.arriving[line.id] and line.far.section not in run.box.busy

        return Cue(ready, Command("send", line=line.id))

    def _turned(self, departure: Route) -> list[Command]:
        line = self._installation.track.lines[_line_of(departure)]
        return [Command("change-direction", line=line.id)] * line.arriving

    def _received(self, route: Route, number: int = 1) -> Goal:
        text = _("Train {number} stands on track {track}.", number=number, track=route.end)
        return Goal(text, _stands(number, route.end))

    def _sent(self, route: Route, number: int) -> Goal:
        return Goal(
            _("Train {number} has left for {line}.", number=number, line=_neighbour(route)), _gone(number, route)
        )

    def receive(self) -> Iterator[Drill]:
        for route in self._receptions:
            task = _(
                "A train is coming from {line}. Receive it on track {track}.", line=_neighbour(route), track=route.end
            )
            yield Drill(task, [self._send(route)], [self._received(route)], [_set(route)], {1: route.end})

    def overtake(self) -> Iterator[Drill]:
        for slow, after in self._passes:
            for fast, ahead in self._passes:
                if _is_main(fast) and not _is_main(slow) and (slow.line, after.line) == (fast.line, ahead.line):
                    yield Drill(
                        _(
                            "Two trains are coming from {line}. Take train 1 onto track {track}, let train 2 "
                            "through, and then send train 1 after it to {onward}.",
                            line=_neighbour(slow),
                            track=slow.end,
                            onward=_neighbour(after),
                        ),
                        [self._send(slow), self._send(fast)],
                        [self._received(slow), self._sent(ahead, 2), self._sent(after, 1)],
                        [_set(slow), *self._turned(ahead), _set(ahead), _set(fast), _gone(2, ahead), _set(after)],
                        {1: slow.end},
                    )

    def cross(self) -> Iterator[Drill]:
        for first, onward in self._passes:
            for second, back in self._passes:
                opposite = (_neighbour(first), _neighbour(onward)) == (_neighbour(back), _neighbour(second))
                if opposite and first.way != second.way and _is_main(second) and not _is_main(first):
                    yield Drill(
                        _(
                            "Train 1 is coming from {first} and train 2 from {second}. Take train 1 onto track "
                            "{track}, let train 2 pass, and send both on.",
                            first=_neighbour(first),
                            second=_neighbour(second),
                            track=first.end,
                        ),
                        [self._send(first), self._send(second)],
                        [self._received(first), self._sent(back, 2), self._sent(onward, 1)],
                        [
                            _set(first),
                            _stands(1, first.end),
                            _set(second),
                            *self._turned(back),
                            _set(back),
                            *self._turned(onward),
                            _set(onward),
                        ],
                        {1: first.end},
                    )

    def shunt(self) -> Iterator[Drill]:
        wiring = self._installation.wiring
        shunts = [route for route in self._routes if route.kind == "shunt"]
        for out in (route for route in shunts if route.origin and route.beyond):
            assert out.origin
            assert out.beyond
            for chain in self._onto_tracks(out.beyond.id, shunts):
                if (
                    chain[-1].track is not out.origin
                    and wiring.routes[chain[0].id].approach == wiring.routes[out.id].order[-1]
                ):
                    track = chain[-1].end
                    yield Drill(
                        _(
                            "Move the consist from track {origin} to track {track}. Draw it out beyond a shunting "
                            "signal, stop it, and reverse.",
                            origin=out.origin.name,
                            track=track,
                        ),
                        [Cue(None, Command("place", signal=out.start.id, shunting=True))],
                        [Goal(_("The consist stands on track {track}.", track=track), _stands(1, track))],
                        [
                            _set(out),
                            lambda run: bool(run.railway.permits),
                            Command("go", vehicle=1, signal=out.beyond.id),
                            _at_rest(1),
                            Command("reverse", vehicle=1),
                            *map(_set, chain),
                            Command("go", vehicle=1),
                        ],
                        {},
                    )
                    break

    def _onto_tracks(self, signal: str | None, shunts: list[Route]) -> Iterator[tuple[Route, ...]]:
        for route in (each for each in shunts if each.start.id == signal):
            if route.track:
                yield (route,)
            else:
                onward = self._onto_tracks(self._installation.wiring.routes[route.id].next_signal, shunts)
                yield from ((route, *rest) for rest in onward)

    def _two_ways_in(self) -> Iterator[tuple[Route, Route]]:
        pairs = ((first, second) for first in self._receptions for second in self._receptions)
        return ((first, second) for first, second in pairs if first.start is second.start and first is not second)

    def cancel(self) -> Iterator[Drill]:
        for first, second in self._two_ways_in():

            def cancelled(run: Simulation, number: int = first.id) -> bool:
                return number not in run.box.routes

            yield Drill(
                _(
                    "The route onto track {closed} is set, and the train waits at signal {signal}. That track is "
                    "needed for repairs: cancel the route, and receive the train on track {track}.",
                    closed=first.end,
                    signal=first.start.name,
                    track=second.end,
                ),
                [
                    Cue(None, Command("place", signal=first.start.id)),
                    Cue(None, _set(first)),
                    Cue(cancelled, Command("go", vehicle=1)),
                ],
                [
                    Goal(_("The route onto track {track} is cancelled.", track=first.end), cancelled),
                    self._received(second),
                ],
                [
                    lambda run: bool(run.railway.permits),
                    Command("cancel", signal=first.start.id),
                    cancelled,
                    _set(second),
                ],
                {1: second.end},
                needs=("cancel",),
            )

    def fault(self) -> Iterator[Drill]:
        makers = [self._called_on, self._round_the_track]
        self._chance.shuffle(makers)
        for maker in makers:
            yield from islice(maker(), _MOST_TRIED // 2)

    def _called_on(self) -> Iterator[Drill]:
        for route in self._receptions:
            passage = [name for name in route.sections if name != route.end]
            if not passage:
                continue
            section = self._chance.choice(passage)
            stuck = tuple(passage[passage.index(section) :])
            sections_of = self._installation.wiring.sections_of
            throws = [
                Command("emergency-throw", switch=unit, to=sign)
                for unit, sign in {**route.flank, **route.switches}.items()
                if sign == "-" and section in sections_of[unit]
            ]
            yield Drill(
                _(
                    "Section {section} shows occupied, but has been found clear. Receive the train from {line} on "
                    "track {track} by the calling-on signal, over a locked route, and then release that route.",
                    section=section,
                    line=_neighbour(route),
                    track=route.end,
                ),
                [Cue(None, Command("fault", fault="false-occupancy", sections=(section,))), self._send(route)],
                [
                    self._received(route),
                    Goal(_("No route is left locked."), lambda run: not run.box.routes),
                ],
                [
                    *throws,
                    Command("lock", route=route.id),
                    _at_rest(1),
                    Command("call-on", signal=route.start.id),
                    _stands(1, route.end),
                    Command("release", sections=stuck),
                ],
                {1: route.end},
                needs=("emergency-throw", "call-on", "release"),
            )

    def _round_the_track(self) -> Iterator[Drill]:
        for first, second in self._two_ways_in():
            if unit := next(
                (u for u in reversed(list(first.switches)) if u not in {**second.switches, **second.flank}), None
            ):
                yield Drill(
                    _(
                        "Switch {unit} has lost its detection. Receive the train from {line} on any track, on a "
                        "proceed aspect.",
                        unit=unit,
                        line=_neighbour(first),
                    ),
                    [Cue(None, Command("fault", fault="lost-detection", switch=unit)), self._send(first)],
                    [Goal(_("Train 1 stands on a track of the station."), self._on_any_track)],
                    [_set(second)],
                    {},
                )

    def _on_any_track(self, run: Simulation) -> bool:
        return any(_stands(1, track.name)(run) for track in self._installation.plan.tracks)
