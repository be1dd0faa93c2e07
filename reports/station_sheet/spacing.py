"""Turns the drawing's units into millimetres.

The plan is not to scale, so x is spaced anew: wide where signals need room, narrow where there is only track.
Left stays left of right, and x is spaced evenly along a ladder, which therefore stays straight.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from designer.plan import Plan
from designer.station import Point
from reports.sheet.model import Mm
from reports.station_sheet.equipment import tips_of
from reports.station_sheet.stretches import Skeleton, Stretch, in_line

_EDGE = 3
_NARROWEST_GAP = 4  # of paper, between two things that the drawing sets a track spacing or more apart
_WIDEST_GAP_TRACKS = 3
_WIDEST_CELL = 4000
_ROUNDS = 4
_SCISSORS_SLOPE = 1.7


@dataclass(frozen=True, slots=True)
class Proportions:
    pitch: float  # between neighbouring tracks
    slope: float  # the least length of a crossover, to its height


@dataclass(frozen=True, slots=True)
class Ruler:
    """An increasing map through the given points, straight between them and beyond them."""

    marks: Sequence[float]
    places: Sequence[float]

    def __call__(self, value: float) -> float:
        index = bisect_left(self.marks, value)
        if index in (0, len(self.marks)):
            index = min(index, len(self.marks) - 1)
            return self.places[index] + min(max(value - self.marks[index], -_EDGE), _EDGE)
        low, high = self.marks[index - 1 : index + 1]
        start, end = self.places[index - 1 : index + 1]
        return start + (end - start) * (value - low) / (high - low)


@dataclass(frozen=True, slots=True)
class Spacing:
    x: Ruler
    y: Ruler
    pitch: float

    def __call__(self, point: Point) -> Mm:
        return self.x(point[0]), self.y(point[1])

    @property
    def width(self) -> float:
        return self.x.places[-1] + _EDGE

    @property
    def height(self) -> float:
        return self.y.places[-1]


def rows(plan: Plan, skeleton: Skeleton, pitch: float) -> Ruler:
    """The closest two tracks lie a pitch apart, and a wide empty band is closed up."""
    levels = sorted({stretch.left[1] for stretch in skeleton.stretches if not stretch.slanted})
    unit = max(0.5, min((below - above for above, below in pairwise(levels)), default=1))
    marks = sorted({y for _, y in _points(plan, skeleton)}) or [0]
    gaps = (min((below - above) / unit, _WIDEST_GAP_TRACKS) * pitch for above, below in pairwise(marks))
    return Ruler(marks, [0, *accumulate(gaps)])


class Columns:
    """The widths between the values of x at which the track does something, each as small as it can be."""

    def __init__(self, plan: Plan, skeleton: Skeleton, proportions: Proportions) -> None:
        self._skeleton, self._pitch = skeleton, proportions.pitch
        self._rows = rows(plan, skeleton, proportions.pitch)
        points = list(_points(plan, skeleton))
        xs = [x for x, _ in points]
        ends = (min(xs), max(xs)) if xs else ()
        self._marks = sorted({plan.station.axis, *skeleton.roads, *ends, *(x for x, _ in skeleton.rays)})
        self._spans = [right - left for left, right in pairwise(self._marks)]
        self._cells = self._weld()
        self._widths = [min(span, 1) * _NARROWEST_GAP for span in self._spans]
        self._level = [True] * len(self._spans)
        self._slope(proportions, _scissors(skeleton))
        self._make_room()

    @property
    def width(self) -> float:
        return sum(self._widths) + 2 * _EDGE

    def spaced(self, width: float) -> Spacing:
        """Spare paper goes to level track, more of it where the drawing has more."""
        shares = [min(span, 30) ** 0.8 * level for span, level in zip(self._spans, self._level, strict=True)]

        def widened(factor: float) -> list[float]:
            return [max(least, share * factor) for least, share in zip(self._widths, shares, strict=True)]

        low, high = 0.0, width
        for _ in range(30):
            middle = (low + high) / 2
            low, high = (middle, high) if sum(widened(middle)) + 2 * _EDGE < width else (low, middle)
        return self._spacing(widened(low))

    def _spacing(self, widths: Iterable[float]) -> Spacing:
        return Spacing(Ruler(self._marks, list(accumulate(widths, initial=float(_EDGE)))), self._rows, self._pitch)

    def _under(self, left: float, right: float) -> range:
        return range(bisect_left(self._marks, left), bisect_left(self._marks, right))

    def _weld(self) -> list[range]:
        """For each column, all those that must keep one scale with it."""
        rays, welded = self._skeleton.rays, set[int]()
        corners = sorted(rays)
        for stretch in self._skeleton.stretches:
            if not stretch.slanted:
                continue
            (left, right), (top, bottom) = (stretch.left, stretch.right), sorted((stretch.left[1], stretch.right[1]))
            for far in rays[right]:
                if in_line(left, right, far):
                    welded.update(self._under(left[0], far[0])[1:])
            between = corners[bisect_right(corners, (left[0], math.inf)) : bisect_left(corners, (right[0],))]
            if any(top < y < bottom for _, y in between):  # else it could pass that corner on the wrong side
                welded.update(self._under(left[0], right[0])[1:])
        starts = [index for index in range(len(self._marks)) if index not in welded]
        return [range(start, end) for start, end in pairwise(starts) for _ in range(start, end)]

    def _slope(self, proportions: Proportions, diamonds: set[Point]) -> None:
        scales = [0.0] * len(self._spans)
        for stretch in self._skeleton.stretches:
            if stretch.slanted:
                crossed = stretch.left in diamonds or stretch.right in diamonds
                run = self._rise(stretch) * max(proportions.slope, _SCISSORS_SLOPE * crossed)
                for index in self._under(stretch.left[0], stretch.right[0]):
                    scales[index] = max(scales[index], run / (stretch.right[0] - stretch.left[0]))
                    self._level[index] = False
        for cell in set(self._cells):
            if not self._level[cell[0]]:
                self._rescale(cell, max(scales[index] for index in cell))

    def _rescale(self, cell: range, scale: float) -> None:
        if not self._level[cell[0]]:  # a very flat line across a steep ladder could ask for any width
            scale = min(scale, _WIDEST_CELL / sum(self._spans[index] for index in cell))
        for index in cell:
            self._widths[index] = self._spans[index] * scale

    def _rise(self, stretch: Stretch) -> float:
        return abs(self._rows(stretch.right[1]) - self._rows(stretch.left[1]))

    def _make_room(self) -> None:
        """Short stretches first, as a long one gains from them. In rounds, as a flatter switch has a longer wedge."""
        stretches = sorted(self._skeleton.stretches, key=lambda stretch: stretch.right[0] - stretch.left[0])
        for _ in range(_ROUNDS):
            place, before = self._spacing(self._widths), self.width
            for stretch in stretches:
                length = self._skeleton.least_length(stretch, place)
                columns = self._under(stretch.left[0], stretch.right[0])
                run = math.sqrt(max(length**2 - self._rise(stretch) ** 2, 0))
                if (lack := run - sum(self._widths[columns.start : columns.stop])) > 0.01:
                    self._widen(columns, lack)
            if self.width - before < 0.3:
                break

    def _widen(self, columns: range, lack: float) -> None:
        """Level track takes it if there is any; else a lone crossover; a ladder only as the last resort."""
        chosen = (
            [index for index in columns if self._level[index]]
            or [index for index in columns if len(self._cells[index]) == 1]
            or list(columns)
        )
        gain = lack / sum(self._spans[index] for index in chosen)
        for cell in {self._cells[index] for index in chosen}:
            self._rescale(cell, self._widths[cell[0]] / self._spans[cell[0]] + gain)


def _scissors(skeleton: Skeleton) -> set[Point]:
    """Where two slanted lines cross. Drawn steep, they leave no room for four switches' names."""
    return {at for at, rays in skeleton.rays.items() if sum(far[1] != at[1] for far in rays) == 4}


def _points(plan: Plan, skeleton: Skeleton) -> Iterator[Point]:
    station = plan.station
    yield from skeleton.rays
    yield from (point for line in station.lines for point in line)
    yield from (entry.at for entry in (*station.buildings, *station.platforms))
    yield from (tip for entry in station.symbols for tip in tips_of(entry))
