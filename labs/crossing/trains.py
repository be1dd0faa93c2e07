"""A train of the rig. Places are those of its head, in metres past the middle of the road."""

from dataclasses import dataclass
from math import inf, sqrt

from equipment.crossing.automation import Way

HALF_ROAD_M = 4
OBSTRUCTION_M = 15 + HALF_ROAD_M  # before the middle of the road

_BRAKING, _STARTING = 0.8, 0.3  # m/s²
_SHORT_OF_SIGNAL_M = 10
_HAIR = 1e-6


@dataclass(slots=True)
class Train:
    way: Way
    cruise: float  # m/s
    speed: float
    place: float
    marks: list[tuple[float, str]]  # what happens at each place ahead, the next first
    rate: float = 0
    held: bool = False

    def obey(self, obstruction: bool) -> None:
        """The driver brakes at once, as hard as he must or can; one who is past the signal goes on."""
        if not obstruction:
            self.held, self.rate = False, _STARTING * (self.speed < self.cruise)
        elif not self.held and self.place < -OBSTRUCTION_M:
            gap = max(-OBSTRUCTION_M - _SHORT_OF_SIGNAL_M - self.place, _HAIR)
            self.held, self.rate = True, -min(self.speed**2 / (2 * gap), _BRAKING)

    @property
    def steady_for(self) -> float:
        """The seconds until it reaches its next mark, its full speed or rest."""
        gap = max(self.marks[0][0] - self.place, 0)
        square = self.speed**2 + 2 * self.rate * gap
        to_mark = 2 * gap / (self.speed + sqrt(square)) if square > 0 else inf
        return min(to_mark, (self.cruise * (self.rate > 0) - self.speed) / self.rate if self.rate else inf)

    def run(self, seconds: float) -> list[str]:
        """For no longer than it is steady. Gives the marks that it has reached."""
        self.place += (self.speed + self.rate * seconds / 2) * seconds
        self.speed += self.rate * seconds
        if self.rate < 0 and self.speed < _HAIR:
            self.speed = self.rate = 0
        elif self.rate > 0 and self.speed > self.cruise - _HAIR:
            self.speed, self.rate = self.cruise, 0
        reached = [name for place, name in self.marks if place <= self.place + _HAIR]
        del self.marks[: len(reached)]
        return reached
