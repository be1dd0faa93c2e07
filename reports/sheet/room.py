"""Keeps track of where there is ink, and finds free places for labels."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, pairwise
from typing import NamedTuple, TypeVar

from reports.sheet.model import HAIR, Box, Circle, Label, Line, Mm, Polygon, Shape, box_of

GAP = 0.35  # the least white between a label and anything else

_CELL = 12
_PATIENCE = 20_000  # places tried in wide searches; a real drawing needs a small part of that
_LEADER_LENGTHS = (3, 4.5, 6, 8, 10, 13, 16, 20, 25, 32)
_LEADER_ANGLES = (90, 270, 60, 120, 240, 300, 35, 145, 215, 325, 75, 105, 255, 285, 15, 165, 195, 345)


class Stroke(NamedTuple):
    """Everything within `radius` of a segment."""

    start: Mm
    end: Mm
    radius: float


Patch = Box | Stroke
_Place = TypeVar("_Place")


class Room:
    """The ink laid so far. A leader may cross what is open (a track), but nothing solid (a label, a signal)."""

    def __init__(self, left: float = -math.inf, right: float = math.inf) -> None:
        self._left, self._right = left, right
        self._patience = _PATIENCE
        self.bottom = 0.0  # everything below is free
        self._cells: defaultdict[tuple[int, int], list[tuple[Box, Patch, bool]]] = defaultdict(list)

    @property
    def bounded(self) -> bool:
        return math.isfinite(self._right)

    def take(self, patch: Patch, *, solid: bool = False) -> None:
        for part in _chopped(patch):
            box = _around(part)
            self.bottom = max(self.bottom, box.bottom)
            for cell in _cells(box):
                self._cells[cell].append((box, part, solid))

    def take_shapes(self, shapes: Iterable[Shape], *, solid: bool = False) -> None:
        for shape in shapes:
            if isinstance(shape, Label):
                self.take(box_of(shape), solid=True)
            elif isinstance(shape, Circle):
                self.take(Stroke(shape.centre, shape.centre, shape.radius + shape.width / 2), solid=solid)
            else:
                closing = shape.points[:1] if isinstance(shape, Polygon) else ()
                for start, end in pairwise((*shape.points, *closing)):
                    self.take(Stroke(start, end, shape.width / 2), solid=solid)

    def is_free(self, patch: Patch, *, only_solid: bool = False) -> bool:
        box = left, top, right, bottom = _around(patch)
        if left < self._left or right > self._right:
            return False
        for cell in _cells(box):
            for near, other, solid in self._cells.get(cell, ()):
                overlap = near[0] < right and left < near[2] and near[1] < bottom and top < near[3]
                if overlap and (solid or not only_solid) and _touch(patch, other):
                    return False
        return True

    def patiently(self, places: Iterable[_Place]) -> Iterator[_Place]:
        """The places of a wide search; only its first, once thousands of things on one spot have used up the effort."""
        for place in places:
            yield place
            self._patience -= 1
            if self._patience <= 0:
                return

    def put(self, label: Label, centres: Iterable[Mm], gap: float = GAP, space: float = 0) -> list[Shape]:
        """The label centred on the first of the points where it touches nothing; nothing if there is none.

        `space` is kept free before and after it as well, so that it is not read as one with its neighbour.
        """
        box = box_of(label)
        (x, y), padded = box.centre, box._replace(left=box.left - space, right=box.right + space).grown(gap)
        for cx, cy in centres:
            if self.is_free(padded.shifted(cx - x, cy - y)):
                self.take(box.shifted(cx - x, cy - y), solid=True)
                return [replace(label, at=(label.at[0] + cx - x, label.at[1] + cy - y))]
        return []

    def put_with_leader(self, label: Label, targets: Iterable[Mm]) -> list[Shape]:
        """The label as near as can be to one of the targets, with a thin line to it.

        In a hopeless crowd it goes without the line, to any free place above or below its target.
        """
        box, targets = box_of(label), list(targets)
        padded, (middle_x, middle_y) = box.grown(GAP), box.centre
        for crossing, lengths in ((False, _LEADER_LENGTHS[:5]), (True, _LEADER_LENGTHS)):
            for target, tip, centre in self.patiently(_callouts(targets, lengths, box)):
                if (
                    self.is_free(padded.shifted(centre[0] - middle_x, centre[1] - middle_y))
                    and self.is_free(Stroke(target, tip, 0.2), only_solid=True)
                    # The first stretch of a leader lies on the very thing that it points at.
                    and (crossing or self.is_free(Stroke(_towards(target, tip, 1.5), tip, 0.2)))
                ):
                    leader = Line((target, tip), HAIR, layer="leaders", object=label.object)
                    placed = self.put(label, [centre])
                    self.take_shapes([leader])
                    return [leader, *placed]
        x, y = targets[0]
        x = min(max(x, self._left + box.width / 2 + 1), self._right - box.width / 2 - 1)
        nearby = self.patiently((x, y + step // 2 * (-1) ** step) for step in range(80))
        return self.put(label, chain(nearby, [(x, self.bottom + box.height / 2 + 2 * GAP)]))


def _callouts(targets: list[Mm], lengths: Iterable[float], box: Box) -> Iterator[tuple[Mm, Mm, Mm]]:
    """A target, the far end of a leader from it, and the centre of a label just beyond that."""
    half_width, half_height = box.width / 2 + GAP, box.height / 2 + GAP
    for length in lengths:
        for angle in _LEADER_ANGLES:
            dx, dy = math.cos(math.radians(angle)), -math.sin(math.radians(angle))
            for x, y in targets:
                tip = x + dx * length, y + dy * length
                if abs(dy) > 0.5:
                    yield (x, y), tip, (tip[0] + dx * half_width, tip[1] + math.copysign(half_height, dy))
                else:
                    yield (x, y), tip, (tip[0] + math.copysign(half_width, dx), tip[1])


def _towards(start: Mm, end: Mm, distance: float) -> Mm:
    return between(start, end, distance / math.dist(start, end))


def between(start: Mm, end: Mm, share: float) -> Mm:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def _chopped(patch: Patch) -> list[Patch]:
    """A long slanted stroke in short parts, as its one box would cover cells that it never enters."""
    if isinstance(patch, Box):
        return [patch]
    start, end, radius = patch
    count = 1 + int(min(abs(end[0] - start[0]), abs(end[1] - start[1])) / _CELL)
    return [Stroke(between(start, end, n / count), between(start, end, (n + 1) / count), radius) for n in range(count)]


def _around(patch: Patch) -> Box:
    if isinstance(patch, Box):
        return patch
    (x0, y0), (x1, y1), radius = patch
    return Box(min(x0, x1) - radius, min(y0, y1) - radius, max(x0, x1) + radius, max(y0, y1) + radius)


def _cells(box: Box) -> list[tuple[int, int]]:
    rows = range(int(box[1] // _CELL), int(box[3] // _CELL) + 1)
    return [(column, row) for column in range(int(box[0] // _CELL), int(box[2] // _CELL) + 1) for row in rows]


def _touch(one: Patch, other: Patch) -> bool:
    """For patches whose boxes overlap."""
    if isinstance(one, Box):
        return isinstance(other, Box) or _enters(other, one)
    if isinstance(other, Box):
        return _enters(one, other)
    if _straddles(one, other) and _straddles(other, one):
        return True
    nearest = min(_distance(point, far) for near, far in ((one, other), (other, one)) for point in near[:2])
    return nearest < one.radius + other.radius


def _enters(stroke: Stroke, box: Box) -> bool:
    """Their boxes overlap, so only the stroke's own normal can still separate them."""
    (x0, y0), (x1, y1), radius = stroke
    left, top, right, bottom = box
    x, y, nx, ny = (left + right) / 2, (top + bottom) / 2, y0 - y1, x1 - x0
    reach = (abs(nx) * (right - left) + abs(ny) * (bottom - top)) / 2 + radius * math.hypot(nx, ny)
    return abs(nx * (x - x0) + ny * (y - y0)) <= reach


def _straddles(one: Stroke, other: Stroke) -> bool:
    (x0, y0), (x1, y1), _ = one
    first, second = ((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) for x, y in (other.start, other.end))
    return first * second < 0


def _distance(point: Mm, stroke: Stroke) -> float:
    (x0, y0), (x1, y1), _ = stroke
    square = (x1 - x0) ** 2 + (y1 - y0) ** 2
    share = ((point[0] - x0) * (x1 - x0) + (point[1] - y0) * (y1 - y0)) / square if square else 0
    return math.dist(point, between(stroke.start, stroke.end, min(max(share, 0), 1)))
