"""Cuts a drawing into parts. Lines are cut through; a symbol and its name go whole to one side."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TypeGuard

import shapely

from reports.sheet.model import Box, Line, Mm, Polygon, Shape, bounds, box_of

OVERHANG: Mm = (24, 10)
"""How far a part's ink may reach past its cuts, along and across the tracks."""

Tile = tuple[int, int]  # row, column

_CUT_THROUGH = ("tracks", "loose-lines", "axis", "long-symbols")
_STEP = 0.25
_BESIDE_SYMBOL = 1
_BESIDE_LINE = 4.6  # so that a track keeps its signals
_ACROSS_A_LINE, _ALONG_A_LINE = 0.3, 50  # as bad as cutting this many symbols
_UNEVENNESS = 60  # millimetres off an even share that are as bad as one


class Cutter:
    def __init__(self, shapes: Sequence[Shape]) -> None:
        self.extent = bounds(shapes)
        self._order = {id(shape): place for place, shape in enumerate(shapes)}
        self._lines = [shape for shape in shapes if _is_cut_through(shape)]
        rest = [shape for shape in shapes if not _is_cut_through(shape)]
        self._wholes = [(bounds(whole), whole) for whole in _wholes(rest, (_by_object, _by_layer, id))]

    def cuts(self, axis: int, count: int, longest: float) -> list[float]:
        """The edges of as many parts along x (0) or y (1), where they cross least and none is too long."""
        symbols = _Spans([(box[axis] - _BESIDE_SYMBOL, box[axis + 2] + _BESIDE_SYMBOL) for box, _ in self._wholes])
        legs = [sorted((a[axis], b[axis])) for line in self._lines for a, b in pairwise(line.points)]
        across = _Spans([(low, high) for low, high in legs if low < high])
        along = _Spans([(low - _BESIDE_LINE, high + _BESIDE_LINE) for low, high in legs if low == high])

        def harm(at: float) -> float:
            return symbols.over(at) + _ACROSS_A_LINE * across.over(at) + _ALONG_A_LINE * along.over(at)

        edges, end = [self.extent[axis]], self.extent[axis + 2]
        for left in range(count - 1, 0, -1):
            even = edges[-1] + (end - edges[-1]) / (left + 1)
            low, high = max(end - left * longest, (edges[-1] + even) / 2), min(edges[-1] + longest, (even + end) / 2)
            places = (low + n * _STEP for n in range(max(int((high - low) / _STEP), 0) + 1))
            edges.append(min((harm(at) + abs(at - even) / _UNEVENNESS, at) for at in places)[1])
        return [*edges, end]

    def parts(self, xs: list[float], ys: list[float]) -> dict[Tile, list[Shape]]:
        """Those that hold anything, row by row, each in the order of painting."""
        found = defaultdict[Tile, list[tuple[int, Shape]]](list)
        for box, whole in self._wholes:
            found[_share(ys, box.centre[1]), _share(xs, box.centre[0])] += [(self._order[id(s)], s) for s in whole]
        for line in self._lines:
            box = box_of(line)
            for row in range(_share(ys, box.top), _share(ys, box.bottom) + 1):
                for column in range(_share(xs, box.left), _share(xs, box.right) + 1):
                    for part in _clipped(line, Box(xs[column], ys[row], xs[column + 1], ys[row + 1])):
                        found[row, column].append((self._order[id(line)], part))
        return {tile: [shape for _, shape in sorted(found[tile], key=lambda each: each[0])] for tile in sorted(found)}


class _Spans:
    def __init__(self, spans: list[tuple[float, float]]) -> None:
        self._starts, self._ends = sorted(start for start, _ in spans), sorted(end for _, end in spans)

    def over(self, at: float) -> int:
        return bisect_left(self._starts, at) - bisect_right(self._ends, at)


def _share(edges: list[float], at: float) -> int:
    return bisect_right(edges, at, 1, len(edges) - 1) - 1


def _is_small(box: Box) -> bool:
    return box.width <= 2 * OVERHANG[0] - 2 and box.height <= 2 * OVERHANG[1] - 2


def _is_cut_through(shape: Shape) -> TypeGuard[Line | Polygon]:
    if isinstance(shape, Line) and shape.layer in _CUT_THROUGH:
        return True
    return isinstance(shape, Line | Polygon) and not _is_small(box_of(shape))


def _by_object(shape: Shape) -> object:
    return shape.object or id(shape)


def _by_layer(shape: Shape) -> object:
    return shape.layer


def _wholes(shapes: list[Shape], keys: Sequence[Callable[[Shape], object]]) -> Iterator[list[Shape]]:
    """Grouped by the first key, and by the next wherever a group would overhang too far."""
    groups = defaultdict[object, list[Shape]](list)
    for shape in shapes:
        groups[keys[0](shape)].append(shape)
    for group in groups.values():
        if len(group) == 1 or len(keys) == 1 or _is_small(bounds(group)):
            yield group
        else:
            yield from _wholes(group, keys[1:])


def _clipped(shape: Line | Polygon, window: Box) -> Iterator[Shape]:
    points = (*shape.points, shape.points[0]) if isinstance(shape, Polygon) else shape.points
    if all(window.left <= x <= window.right and window.top <= y <= window.bottom for x, y in points):
        yield shape
        return
    line = shape if isinstance(shape, Line) else Line((), shape.width, layer=shape.layer, object=shape.object)
    for part in shapely.get_parts(shapely.clip_by_rect(shapely.LineString(points), *window)):
        yield replace(line, points=tuple(part.coords))
