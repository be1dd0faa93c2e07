"""A curve given by its points."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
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
