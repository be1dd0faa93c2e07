"""The ways into the station. Places are metres beyond the exit signal that trains of this direction leave by."""

from collections.abc import Callable
from typing import NamedTuple

from designer.layout import Way
from interlocking.box.table import Table
from interlocking.model import Parity, Route
from interlocking.railway.trackwork import Points, Stretch
from interlocking.simulator.installation import Installation
from linerun.departures import Span

_UNKNOWN_M = 1000  # of a station that is not drawn


class Switch(NamedTuple):
    name: str
    at: float
    limit: float | None  # km/h, where the route leaves the straight


class Path(NamedTuple):
    """From the entry signal to the next signal, or to the end of the rails."""

    spans: tuple[Span, ...]
    switches: tuple[Switch, ...]
    track: str  # empty if it ends on none
    track_from: float
    end: float
    signal: str  # the name of the one at its end, if any
    coded_from: float | None = None


class Station(NamedTuple):
    installation: Installation
    table: Table
    routes: tuple[Route, ...]  # from one entry signal, one to each track; the straight main track is first


def station_for(installation: Installation, table: Table, parity: Parity) -> Station | None:
    """None if it receives no trains of this direction."""
    routes = [
        route
        for number, route in installation.routes.items()
        if (route.kind, route.parity) == ("reception", parity) and not route.wrong_line and number in table
    ]
    routes.sort(key=lambda route: (route.variant, not is_main(route), bool(route.diverging_frogs), route.id))
    by_end = {route.end: route for route in reversed(routes) if route.start is routes[0].start}
    return Station(installation, table, tuple(r for r in routes if by_end.get(r.end) is r)) if routes else None


def is_main(route: Route) -> bool:
    return route.track.role == "main" if route.track else not route.diverging_frogs


def is_coded(route: Route) -> bool:
    """A side track is coded only if trains run through it without stopping."""
    return is_main(route) or bool(route.track and route.track.entry.non_stop)


def unknown_path(entry: float) -> Path:
    return Path((), (), "", entry + _UNKNOWN_M, entry + _UNKNOWN_M, "")


def routed_path(installation: Installation, route: Route, entry: float) -> Path:
    permit = installation.permits[route.id]
    onward = dict(zip((installation.approach_of(route.id), *permit.path), permit.path, strict=False))

    def ahead(stretch: Stretch, way: Way) -> Stretch | None:
        return onward.get(stretch) or (None if way in stretch.switch else stretch.next.get(way))

    def limit(points: Points) -> float | None:
        switch = next(each for each in installation.plan.switches if each.id == points.id)
        normal_diverges = switch.turnout.leg(switch.normal) is switch.turnout.diverging
        diverges = route.diverging_frogs and (route.switches.get(points.unit) == "+") == normal_diverges
        return round(permit.speed * 3.6, 1) if diverges else None

    path = walked_path(installation, route, entry, ahead, limit)
    if not is_coded(route):
        return path
    return path._replace(coded_from=path.track_from if route.diverging_frogs else entry)


def walked_path(
    installation: Installation,
    route: Route,
    entry: float,
    ahead: Callable[[Stretch, Way], Stretch | None],
    limit: Callable[[Points], float | None] = lambda _points: None,
) -> Path:
    """From that route's signal, wherever ``ahead`` leads."""
    way, stretch, place = route.way, installation.approach_of(route.id), entry
    spans: list[Span] = []
    switches, name = [], ""
    while not name and (following := ahead(stretch, way)) and not following.line:
        if points := stretch.switch.get(way):
            switches.append(Switch(points.name, place, limit(points)))
        stretch = following
        spans.append(Span(stretch, place, place := place + stretch.length))
        if (signal := installation.signals.get(stretch.signal.get(way, ""))) and signal.kind != "shunt":
            name = signal.name
    track = stretch.section if stretch.kind == "track" else ""
    track_from = next((span.start for span in spans if span.stretch.section == track), place)
    return Path(tuple(spans), tuple(switches), track, track_from, place, name)
