"""A train or a shunting consist, and what a signal tells its driver."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from designer.layout import Way
from interlocking.railway.trackwork import Stretch, Zone

SHORTEST_M = 3
STOP_SHORT_M = 2


@dataclass(frozen=True, eq=False, slots=True)
class Permit:
    """Where the driver is told that the signal leads. A calling-on signal has no path."""

    path: tuple[Stretch, ...]
    trusted: frozenset[Stretch]  # where the driver takes the track to be clear, and does not look
    speed: float  # m/s
    destination: str = ""


class Step(NamedTuple):
    """A run at even acceleration, in which neither end of the vehicle leaves its stretch."""

    start: float
    seconds: float
    metres: float
    speed: float  # at its end


@dataclass(eq=False, slots=True)
class Vehicle:
    number: int
    train: bool
    length: float
    way: Way
    stretches: deque[Stretch]  # from the rear to the front
    front: float  # metres into the last stretch, in the direction of travel
    rear: float  # and into the first
    speed: float = 0
    run: float = 0  # metres since it appeared
    driving: bool = False  # the driver goes whenever the way is open
    halt_at: float | None = None  # a reading of `run`
    step: Step | None = None
    permit: Permit | None = None
    accepted: dict[str, Permit] = field(default_factory=dict)  # signals that it can no longer stop at

    @property
    def head(self) -> Stretch:
        return self.stretches[-1]

    def progress(self, now: float) -> tuple[float, float]:
        """Metres into its step, and its speed."""
        if not (step := self.step):
            return 0, self.speed
        share = min((now - step.start) / step.seconds, 1)
        speed = self.speed + (step.speed - self.speed) * share
        total = self.speed + step.speed
        return step.metres * share * ((self.speed + speed) / total if total else 1), speed

    def body(self, now: float) -> Iterator[Zone]:
        moved, last = self.progress(now)[0], len(self.stretches) - 1
        for index, stretch in enumerate(self.stretches):
            back = self.rear + moved if index == 0 else 0
            fore = self.front + moved if index == last else stretch.length
            yield Zone(stretch, *stretch.turned(self.way, back, fore))

    def part_on(self, stretch: Stretch, now: float) -> Zone:
        return next(zone for zone in self.body(now) if zone.stretch is stretch)

    def reverse(self) -> None:
        self.front, self.rear = self.stretches[0].length - self.rear, self.head.length - self.front
        self.stretches.reverse()
        self.way, self.permit = -self.way, None
        self.accepted.clear()


def overlap(one: Zone, other: Zone) -> bool:
    return one.low < other.high and other.low < one.high
