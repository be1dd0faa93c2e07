"""A curve given by its points."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf
from typing import Self


@dataclass(frozen=True, slots=True)
class Table:
    """Straight lines between the points, and the end values beyond them."""

    xs: tuple[float, ...]
    ys: tuple[float, ...]

    @classmethod
    def of(cls, points: Iterable[tuple[float, float]]) -> Self:
        xs, ys = zip(*sorted(points), strict=True)
        return cls(xs, ys)

    def at(self, x: float) -> float:
        xs, ys = self.xs, self.ys
        after = bisect_right(xs, x)
        if 0 < after < len(xs):
            before = after - 1
            return ys[before] + (x - xs[before]) * (ys[after] - ys[before]) / (xs[after] - xs[before])
        return ys[after - 1] if after else ys[0]


def thinned(points: Sequence[tuple[float, float]], tolerance: float) -> list[tuple[float, float]]:
    """Some of the points, whose x grows, such that no other is further than ``tolerance`` above or below their line."""
    kept = [points[0]]
    low, high = -inf, inf  # the slopes from the last point kept that pass near enough to all since
    for before, (x, y) in pairwise(points):
        if not low <= (y - kept[-1][1]) / (x - kept[-1][0]) <= high:
            kept.append(before)
            low, high = -inf, inf
        run, rise = x - kept[-1][0], y - kept[-1][1]
        low, high = max(low, (rise - tolerance) / run), min(high, (rise + tolerance) / run)
    return [*kept, points[-1]] if len(points) > 1 else kept
