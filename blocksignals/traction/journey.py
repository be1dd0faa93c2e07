"""One direction of a line, and a 1520 mm train's runs over it. Places are chainage times ``sign``."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

from blocksignals.line import Ends, Survey, Way
from blocksignals.traction.integrator import Failure, Motion, drive
from blocksignals.traction.relief import Relief, relief_of
from blocksignals.traction.road import Limit, Piece, centre_road
from blocksignals.traction.stopping import Stop, braking_places, stop_from
from blocksignals.traction.trains import Train

CLEAR_M = 50  # from the entry signal to the tail of a train that has stopped
MASS_STEP_T = 50


@dataclass(frozen=True, slots=True)
class Journey:
    way: Way
    ends: Ends
    start: float  # the axis of the station that trains leave
    axis: float  # of the station that they reach
    relief: Relief
    limits: tuple[Limit, ...]

    @classmethod
    def of(cls, survey: Survey, way: Way) -> Self:
        ends = survey.direction(way)
        start, axis = (station.axis * ends.sign for station in survey.termini(way))
        limits = tuple(
            (
                min(each.start * ends.sign, each.end * ends.sign),
                max(each.start * ends.sign, each.end * ends.sign),
                each.speed,
            )
            for each in survey.speed_limits
        )
        return cls(way, ends, start, axis, relief_of(survey, way), limits)

    @property
    def sign(self) -> int:
        return self.ends.sign

    def clears(self, train: Train) -> float:
        """Where the centre is as the tail passes the entry signal."""
        return self.ends.entry * self.sign + train.length / 2

    def stop(self, train: Train) -> float:
        """At the axis, unless the train would then still stand on the line."""
        return max(self.axis, self.clears(train) + CLEAR_M)

    def road(self, train: Train) -> list[Piece]:
        return centre_road(self.relief, self.limits, (self.start, self.stop(train)), train.length, train.top_speed)

    def run(self, train: Train) -> Motion:
        """From rest to rest."""
        gradient = self.relief.under(self.start, train.length)
        if gradient >= train.starting_gradient:
            return Motion((self.start,), (0.0,), (0.0,), (False,), Failure("no-start", self.start, gradient))
        return drive(self.road(train), train.dynamics)

    def through(self, train: Train) -> Motion:
        """With no stop at either station."""
        return drive(self.road(train), train.dynamics, stops=False)

    def stops(self, train: Train, through: Motion | None = None) -> tuple[Stop, ...] | Failure:
        """A signal must stop the fastest train, which is one that runs through both stations."""
        through, brakes = through or self.through(train), train.brakes
        return through.failure or tuple(
            stop_from(
                at, through.speed(at * self.sign - train.length / 2), self.sign, brakes, train.length, self.relief
            )
            for at in braking_places(self.ends)
        )

    def steepest(self, train: Train) -> tuple[float, float]:
        """The steepest climb under the whole train, and the place of its centre there."""
        road = self.road(train)
        climbs = [(road[0].gradients[0], road[0].start), *((piece.gradients[1], piece.end) for piece in road)]
        return max(climbs, key=lambda climb: round(climb[0], 6))

    def greatest_mass(self, train: Train) -> int:
        """Of those below the train's own, in round figures, that gets through; 0 if none does."""

        def passes(steps: int) -> bool:
            return self.run(replace(train, mass=steps * MASS_STEP_T)).failure is None

        return MASS_STEP_T * _last(passes, int(train.mass // MASS_STEP_T) + 1)


def _last(holds: Callable[[int], bool], fails: int) -> int:
    good = 0
    while fails - good > 1:
        middle = (good + fails) // 2
        good, fails = (middle, fails) if holds(middle) else (good, middle)
    return good
