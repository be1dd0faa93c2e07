"""All that the simulation is told of a line. Places are metres beyond the exit signal, and times are seconds."""

from bisect import bisect_right
from dataclasses import dataclass
from typing import NamedTuple

_HURRY = 1.5  # of its highest speed: the most that a train is asked for to catch up with its curve


class Pace(NamedTuple):
    """The train's speed by the place of its head. Each speed holds from its place on, and the last for ever."""

    places: tuple[float, ...]  # the first is where it stands
    speeds: tuple[float, ...]  # m/s

    def speed_at(self, place: float) -> float:
        return self.speeds[max(bisect_right(self.places, place) - 1, 0)]

    def seconds(self, start: float, end: float) -> float:
        cuts = [start, *self.places[bisect_right(self.places, start) : bisect_right(self.places, end)], end]
        return sum((cuts[i + 1] - cuts[i]) / self.speed_at(cuts[i]) for i in range(len(cuts) - 1))

    def from_stand(self, stand: float, first_signal: float) -> "Pace":
        """For a train whose track does not let it stand where the curve begins.

        It is back on the curve by the exit signal; or, if the curve begins with its head beyond that, within the
        first minute and before the first block signal.
        """
        first, second = self.places[:2]
        if stand == first:
            return self
        if stand > first:
            join = 0.0
        else:
            soonest = first + (first - stand) / (_HURRY * max(self.speeds) / self.speeds[0] - 1)
            join = min(second, max(first_signal, soonest))
        scale, before = (join - stand) / (join - first), [place for place in self.places if place < join]
        after = [join, *(place for place in self.places if place > join)]
        return Pace(
            (stand, *(join - (join - place) * scale for place in before[1:]), *after),
            (*(self.speed_at(place) * scale for place in before), *map(self.speed_at, after)),
        )


@dataclass(frozen=True, slots=True)
class Road:
    """One direction. Signal 0 is the exit signal, the last is the entry signal, and block k lies beyond signal k."""

    signals: tuple[float, ...]
    aspects: int
    apart: int  # the clear blocks that a train is meant to have before it at each signal
    train_length: float
    pace: Pace

    @property
    def blocks(self) -> int:
        return len(self.signals) - 1

    @property
    def green(self) -> int:
        """The clear blocks that a green light promises."""
        return self.aspects - 1
