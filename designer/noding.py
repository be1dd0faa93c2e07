"""Cuts the drawn lines wherever they meet, and finds what lies on them. The only module that uses shapely."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from designer.station import Point
from railbase.errors import InputError
from railbase.text import Wording

_ = Wording("designer")

TOUCH = 0.02
"""Points this close, in the drawing's units, are one point."""
MAX_DIAMONDS = 500
_MAX_NEIGHBOURS = 200_000
_BATCH = 64

Segment = tuple[Point, Point]  # left end first


def rounded(point: Sequence[float]) -> Point:
    return round(point[0], 3) + 0.0, round(point[1], 3) + 0.0


def slope(segment: Segment) -> float:
    (x0, y0), (x1, y1) = segment
    return (y1 - y0) / (x1 - x0)


def cut(segments: Sequence[Segment]) -> list[tuple[Segment, float]]:
    """Edges that meet only at their ends, each with the slope of the segment that it came from."""
    if not segments:
        return []
    shapes = _shapes(segments)
    uses = Counter(point for segment in segments for point in segment)
    for crossing in _crossings(shapes):
        uses.setdefault(crossing, 0)
    vertex = _merged(uses)
    vertices = sorted(set(vertex.values()))
    stops: dict[int, list[Point]] = defaultdict(list)
    for which, index in _near(shapely.points(vertices), shapes, TOUCH):
        stops[index].append(vertices[which])
    edges = []
    for index, segment in enumerate(segments):
        first, last = vertex[segment[0]], vertex[segment[1]]
        chain = [first, *sorted(stop for stop in stops[index] if first[0] < stop[0] < last[0]), last]
        edges += [((a, b), slope(segment)) for a, b in pairwise(chain) if a[0] < b[0]]
    return edges


def segments_near(points: Sequence[Point], segments: Sequence[Segment], reach: float) -> list[list[int]]:
    """For each point, the indices of the segments within reach, the nearest first."""
    found: list[list[int]] = [[] for _point in points]
    if points and segments:
        marks, shapes = shapely.points(points), _shapes(segments)
        for which, index in _near(marks, shapes, reach):
            found[which].append(index)
        for mark, indices in zip(marks, found, strict=True):
            if len(indices) > 1:
                indices[:] = [indices[i] for i in shapely.distance(mark, shapes[indices]).argsort(kind="stable")]
    return found


def _shapes(segments: Sequence[Segment]) -> Any:
    return shapely.linestrings(np.array(segments, dtype=float))


def _candidates(probes: Any, shapes: Any) -> tuple[Any, Any]:
    """Pairs whose boxes overlap, gathered in batches so that a scribble is refused before it fills the memory."""
    tree, batches, total = shapely.STRtree(shapes), [], 0
    for start in range(0, len(probes), _BATCH):
        pairs = tree.query(probes[start : start + _BATCH])
        total += pairs.shape[1]
        if total > _MAX_NEIGHBOURS:
            raise InputError(_("too many lines lie over one another for this to be a station"), "lines")
        pairs[0] += start
        batches.append(pairs)
    first, second = np.concatenate(batches, axis=1)
    return first, second


def _near(marks: Any, shapes: Any, reach: float) -> Iterable[tuple[int, int]]:
    x, y = shapely.get_coordinates(marks).T
    first, second = _candidates(shapely.box(x - reach, y - reach, x + reach, y + reach), shapes)
    close = shapely.distance(marks[first], shapes[second]) <= reach
    return sorted(zip(first[close].tolist(), second[close].tolist(), strict=True))


def _crossings(shapes: Any) -> list[Point]:
    first, second = _candidates(shapes, shapes)
    first, second = first[first < second], second[first < second]
    crossing = shapely.crosses(shapes[first], shapes[second])
    if (count := int(crossing.sum())) > MAX_DIAMONDS:
        raise InputError(
            _("the lines cross {count} times; the limit is {limit}", count=count, limit=MAX_DIAMONDS), "lines"
        )
    meetings = shapely.intersection(shapes[first[crossing]], shapes[second[crossing]])
    return [rounded(point) for point in shapely.get_coordinates(meetings).tolist()]


def _merged(uses: Counter[Point]) -> dict[Point, Point]:
    """Each point's stand-in: of the points that touch, the one that most segments end at."""
    points = sorted(uses, key=lambda point: (-uses[point], point))
    marks = shapely.points(points)
    vertex: dict[Point, Point] = {}
    for which, other in _near(marks, marks, TOUCH):
        vertex.setdefault(points[which], vertex.get(points[other], points[other]))
    return vertex
