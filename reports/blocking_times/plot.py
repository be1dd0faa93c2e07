"""Which part of a run a diagram shows, and where that falls on the paper."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from linerun.record import Journey, Record
from reports.sheet.model import Box, Mm

MOST_BLOCKS = 12  # with more, an overlap of a few seconds is too small to see
_CURVE_POINTS = 6  # along a leg on which the speed changes

Fix = tuple[float, float]  # a place and a time


@dataclass(frozen=True, slots=True)
class Plot:
    """Distance runs to the right, the way that the trains go, and time runs down."""

    box: Box
    blocks: range
    places: tuple[float, float]
    times: tuple[float, float]

    def x(self, place: float) -> float:
        return self.box.left + self.box.width * (place - self.places[0]) / (self.places[1] - self.places[0])

    def y(self, time: float) -> float:
        return self.box.top + self.box.height * (time - self.times[0]) / (self.times[1] - self.times[0])

    def trace(self, journey: Journey, behind: float = 0) -> tuple[Mm, ...]:
        """The path of the point that is so many metres behind the train's head."""
        fixes = [(place - behind, time) for place, time in _fixes(journey)]
        points: list[Mm] = []
        for start, end in pairwise(fixes):
            for place, time in self._within(start, end):
                if (point := (self.x(place), self.y(time))) not in points[-1:]:
                    points.append(point)
        return tuple(points)

    def _within(self, start: Fix, end: Fix) -> tuple[Fix, ...]:
        """Place and time only grow along a train's path."""
        low, high = 0.0, 1.0
        for first, last, (least, most) in zip(start, end, (self.places, self.times), strict=True):
            if last < least or first > most:
                return ()
            if last > first:
                low, high = max(low, (least - first) / (last - first)), min(high, (most - first) / (last - first))
        shares = (low, high) if low <= high else ()
        return tuple((start[0] + (end[0] - start[0]) * s, start[1] + (end[1] - start[1]) * s) for s in shares)


def window(record: Record, signal: int) -> range:
    """The blocks to show, so that those which part two trains at the signal are in the middle."""
    road = record.road
    first = max(min(signal - (MOST_BLOCKS - road.apart) // 2, road.blocks - MOST_BLOCKS), 0)
    return range(first, min(first + MOST_BLOCKS, road.blocks))


def plot_of(record: Record, blocks: range, box: Box) -> Plot:
    road = record.road
    start, end = road.signals[blocks.start], road.signals[blocks.stop]
    margin = max((end - start) * 0.02, 1)
    if not blocks.start:
        start = min(journey.legs[0].place for journey in record.journeys) - road.train_length
    shown = [each for each in record.blockings() if each.block in blocks]
    first = min((each.start for each in shown), default=0) // 60 * 60
    last = max((each.end for each in shown), default=max(record.ended, 0)) // 60 * 60 + 60
    return Plot(box, blocks, (start - margin, end + margin), (first, last))


def _fixes(journey: Journey) -> Iterator[Fix]:
    yield journey.legs[0].place, journey.due
    for leg, following in pairwise(journey.legs[1:]):
        count = _CURVE_POINTS if leg.rate else 1
        for time in (leg.time + (following.time - leg.time) * step / count for step in range(count)):
            yield leg.place_at(time), time
    yield journey.legs[-1].place, max(journey.legs[-1].time, journey.due)
