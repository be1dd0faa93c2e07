"""What a train climbs. Places are chainage times the direction's sign, so they grow along the train's way."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Self

from blocksignals.line import Survey, Way
from blocksignals.traction.formulas import CURVE

_BEYOND_M = 30_000  # further than half a train and a braking distance reach
_AT_AXIS_M = 1


@dataclass(frozen=True, slots=True)
class Relief:
    """``gradients[n]`` holds from ``places[n]`` to the next place. It is level outside them."""

    places: tuple[float, ...]
    gradients: tuple[float, ...]
    heights: tuple[float, ...]  # mm

    @classmethod
    def of(cls, stretches: Iterable[tuple[float, float, float]]) -> Self:
        """From the two ends and the gradient of each stretch. Where stretches overlap, they add up."""
        changes: defaultdict[float, float] = defaultdict(float)
        for start, end, gradient in stretches:
            changes[min(start, end)] += gradient
            changes[max(start, end)] -= gradient
        places = sorted(changes) or [0.0]
        gradients = [round(gradient, 9) for gradient in accumulate(changes[place] for place in places)]
        rises = ((end - start) * gradient for (start, end), gradient in zip(pairwise(places), gradients, strict=False))
        return cls(tuple(places), tuple(gradients), tuple(accumulate(rises, initial=0.0)))

    def gradient(self, place: float) -> float:
        n = bisect_right(self.places, place) - 1
        return self.gradients[n] if n >= 0 else 0.0

    def height(self, place: float) -> float:
        n = bisect_right(self.places, place) - 1
        return self.heights[n] + self.gradients[n] * (place - self.places[n]) if n >= 0 else 0.0

    def under(self, centre: float, length: float) -> float:
        """The mean gradient under a train."""
        return (self.height(centre + length / 2) - self.height(centre - length / 2)) / length


def relief_of(survey: Survey, way: Way) -> Relief:
    """The gradients, with each curve as the climb that resists as much.

    A train at a station's axis stands half beyond it, so an end of the profile that reaches the axis is continued.
    """
    sign = survey.direction(way).sign
    stretches = [(slope.low, slope.high, slope.gradient * sign) for slope in survey.profile]
    if stretches:
        first, last = min(stretches), max(stretches)
        low, high = sorted(station.axis for station in survey.stations)
        if first[0] <= low + _AT_AXIS_M:
            stretches.append((first[0] - _BEYOND_M, first[0], first[2]))
        if last[1] >= high - _AT_AXIS_M:
            stretches.append((last[1], last[1] + _BEYOND_M, last[2]))
    stretches += [(curve.low, curve.high, CURVE / curve.radius) for curve in survey.curves]
    return Relief.of((start * sign, end * sign, gradient) for start, end, gradient in stretches)
