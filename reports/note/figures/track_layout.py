"""The station's tracks across one page, with or without routes marked on them."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise

from designer.plan import Plan
from designer.station import Point
from interlocking.model import Route
from reports.fonts import shortened
from reports.sheet.model import (
    HEAVY,
    MEDIUM,
    THICK,
    Circle,
    Label,
    Line,
    Mm,
    Polygon,
    Shape,
    Sheet,
    bounds,
    box_of,
    moved,
)
from reports.sheet.room import Room

_TEXT = 2.8
_PITCH = 9.5  # millimetres between tracks
_TALLEST = 130
_EDGE = 2
_MOST_LEADERS = 4
_LONGEST_NAME = 28
_ROUTE_PENS = (("#bdbdbd", 2.6, ()), ("#000000", 1.3, (2.2, 1.2)))  # told apart in a black and white print

_Place = Callable[[Point], Mm]


def track_layout(plan: Plan, width: float, routes: Sequence[Route] = ()) -> Sheet | None:
    """Up to two routes are marked. None where the station is too large for its names to be read at this width."""
    links = plan.site.layout.links
    if not links or not (place := _placing(plan, width)):
        return None
    shapes: list[Shape] = [
        Line(tuple(place(point) for point in _path(route)), pen, dash, colour=colour, layer="routes")
        for route, (colour, pen, dash) in zip(routes, _ROUTE_PENS, strict=False)
    ]
    for route, (colour, _pen, _dash) in zip(routes, _ROUTE_PENS, strict=False):
        x, y = place(_path(route)[-1])
        x = min(max(x + 3 * route.way, 0), width)
        back = x - 4.5 * route.way
        shapes.append(Polygon(((x, y), (back, y - 2), (back, y + 2)), 0, colour, layer="routes"))
    for link in links:
        pen = HEAVY if link in plan.site.main_links else MEDIUM
        shapes.append(Line(tuple(map(place, link.points)), pen, layer="tracks"))
    shapes += [Circle(place(switch.at), 0.55, 0, "#000000", layer="switches") for switch in plan.switches]
    shapes += _buffer_stops(plan, place)
    room = Room(0, width)
    room.take_shapes(shapes)
    crowded = 0
    for text, at, bold in _names(plan, routes):
        label = Label((0, 0), text, _TEXT, face="sans-bold" if bold else "sans", layer="names")
        put = room.put(label, _around(place(at), box_of(label).width))
        crowded += not put
        if crowded > _MOST_LEADERS:
            return None
        shapes += put or room.put_with_leader(label, [place(at)])
    box = bounds(shapes)
    return Sheet(width, box.height + 2, tuple(moved(shapes, 0, 1 - box.top)))


def _path(route: Route) -> list[Point]:
    return [point for piece in route.pieces for point in piece.points[:: route.way]]


def _placing(plan: Plan, width: float) -> _Place | None:
    """One scale down the page, so that straight track stays straight. Along it, plain stretches are cut short."""
    segments = [pair for link in plan.site.layout.links for pair in pairwise(link.points)]
    levels = sorted({round(a[1], 1) for a, b in segments if a[1] == b[1]})
    down = _PITCH / min((b - a for a, b in pairwise(levels)), default=1)
    ys = [y for segment in segments for _x, y in segment]
    down = min(down, _TALLEST / (max(ys) - min(ys) or 1))
    xs = sorted({x for segment in segments for x, _y in segment})
    slanted = [(a[0], b[0]) for a, b in segments if a[1] != b[1]]
    longest = (xs[-1] - xs[0]) / 12
    lengths = [
        right - left if any(a <= left and right <= b for a, b in slanted) else min(right - left, longest)
        for left, right in pairwise(xs)
    ]
    if not sum(lengths):
        return None
    along = (width - 2 * _EDGE) / sum(lengths)
    starts = list(accumulate(lengths, initial=0.0))

    def place(point: Point) -> Mm:
        index = min(max(bisect_right(xs, point[0]) - 1, 0), len(lengths) - 1)
        share = (point[0] - xs[index]) / (xs[index + 1] - xs[index])
        return _EDGE + along * (starts[index] + share * lengths[index]), point[1] * down

    return place


def _buffer_stops(plan: Plan, place: _Place) -> Iterator[Shape]:
    for end in plan.ends:
        if end.entry.kind not in ("line", "siding"):
            x, y = place(end.at)
            yield Line(((x, y - 1.2), (x, y + 1.2)), THICK, layer="tracks")


def _names(plan: Plan, routes: Sequence[Route]) -> Iterator[tuple[str, Point, bool]]:
    def short(name: str) -> str:
        return shortened(name, _LONGEST_NAME, _TEXT)

    yield from ((short(switch.name), switch.at, False) for switch in plan.switches)
    yield from ((short(route.start.name), route.start.at, True) for route in routes)
    yield from ((short(track.name), track.at, True) for track in plan.tracks)
    # The two tracks of a double line share their neighbour's name.
    ends = {(end.name, plan.site.side(end.at[0])): end for end in sorted(plan.ends, key=lambda end: -end.at[1])}
    yield from ((short(end.name), end.at, False) for end in ends.values() if end.name)


def _around(point: Mm, length: float) -> Iterator[Mm]:
    x, y = point
    for rise, shifts in ((2.6, (0, 0.3, 0.6)), (3.4, (0, 0.3, 0.6, 1)), (4, (0, 0.5, 1))):
        for shift in shifts:
            for dy in (-rise, rise):
                yield from ((x + side * shift * (length + 1), y + dy) for side in (-1, 1))
