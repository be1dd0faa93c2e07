"""How the design train runs: its time curve t(S), its speed curve v(S), and where it can stop."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from blocksignals.line import Direction

KMH_PER_METRE_A_MINUTE = 0.06


@dataclass(frozen=True, slots=True)
class Run:
    """One direction. Its places are chainage times ``sign``, so they grow along the train's way."""

    sign: int
    exit: int
    entry: int
    marks: tuple[float, ...]
    braking_from: tuple[float, ...]
    braking_distances: tuple[float, ...]
    stops: tuple[float, ...]

    def time(self, place: float) -> float:
        """The minute at which the train's centre passes: 0 before the first mark, the last speed after the last."""
        marks = self.marks
        if place <= marks[0]:
            return 0.0
        minute = min(bisect_right(marks, place), len(marks) - 1) - 1
        return minute + (place - marks[minute]) / (marks[minute + 1] - marks[minute])

    def place(self, time: float) -> float:
        """Where the train's centre is at that minute."""
        marks = self.marks
        minute = min(max(int(time), 0), len(marks) - 2)
        return marks[minute] + (max(time, 0) - minute) * (marks[minute + 1] - marks[minute])

    def braking(self, place: float) -> float:
        """The braking distance from a place; 0 where the line gives none."""
        return _between(self.braking_from, self.braking_distances, place) if self.braking_from else 0.0

    def brakes_at(self, stop: float) -> float:
        """The last place from which a train can stop by ``stop``."""
        return stop - _between(self.stops, self.braking_distances, stop) if self.stops else stop


def run_of(direction: Direction) -> Run:
    sign = direction.sign
    braking = sorted((point.at * sign, point.distance) for point in direction.braking)
    return Run(
        sign,
        direction.exit * sign,
        direction.entry * sign,
        tuple(mark * sign for mark in direction.minute_marks),
        tuple(place for place, _distance in braking),
        tuple(distance for _place, distance in braking),
        tuple(place + distance for place, distance in braking),
    )


def minute_speeds(direction: Direction) -> tuple[float, ...]:
    """The mean speed during each minute, km/h."""
    return tuple(abs(end - start) * KMH_PER_METRE_A_MINUTE for start, end in pairwise(direction.minute_marks))


def speed_curve(direction: Direction) -> tuple[tuple[float, float], ...]:
    """Chainage and km/h at each minute mark: the mean of the two minutes around it, and rest at minute 0."""
    means = minute_speeds(direction)
    speeds = [0.0, *((before + after) / 2 for before, after in pairwise(means)), means[-1]]
    return tuple(zip(direction.minute_marks, speeds, strict=True))


@dataclass(frozen=True, slots=True)
class Slowest:
    start: int  # chainage
    end: int
    centres: tuple[float, float]  # where the train's centre is as its head enters the stretch and as its tail leaves
    minutes: tuple[float, float]  # at those two places
    speed: float  # km/h, the mean between them

    @property
    def headway(self) -> float:
        return self.minutes[1] - self.minutes[0]


def slowest_stretch(run: Run, length: int, train_length: float) -> Slowest | None:
    """The stretch of this length that a train takes longest to clear; None if the line is shorter."""
    half, last = train_length / 2, run.entry - length
    if last < run.exit:
        return None

    def minutes(start: int) -> float:
        return run.time(start + length + half) - run.time(start - half)

    # The time is greatest at an end of the line, or when the train's centre begins or ends at a minute mark.
    starts = [round(mark + shift) for mark in run.marks for shift in (half, -length - half)]
    start = max((min(max(start, run.exit), last) for start in (run.exit, last, *starts)), key=minutes)
    if not (headway := minutes(start)):
        return None
    speed = KMH_PER_METRE_A_MINUTE * (length + train_length) / headway
    first, second = start - half, start + length + half
    centres, times = (first * run.sign, second * run.sign), (run.time(first), run.time(second))
    return Slowest(start * run.sign, (start + length) * run.sign, centres, times, speed)


def _between(places: Sequence[float], values: Sequence[float], place: float) -> float:
    after = bisect_right(places, place)
    if after in (0, len(places)):
        return values[max(after - 1, 0)]
    share = (place - places[after - 1]) / (places[after] - places[after - 1])
    return values[after - 1] + share * (values[after] - values[after - 1])
