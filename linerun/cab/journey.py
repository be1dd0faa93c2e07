"""What is settled before a drive begins. Places are metres beyond the exit signal."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from blocksignals.line import Way
from blocksignals.model import Signal, Spacing
from blocksignals.traction.journey import Journey
from blocksignals.traction.road import Limit, lowest_limits
from blocksignals.traction.trains import Train
from equipment.block.choice import BlockChoice
from equipment.cab.figures import CabFigures
from interlocking.model import Route
from linerun.block_plan import signalled
from linerun.cab.receptions import Station
from linerun.comparison import road_of
from linerun.road import Road

Start = Literal["station", "approach"]
Ahead = Literal["none", "running", "standing"]

SHORT_OF_SIGNAL_M = 100
_APPROACH_BLOCKS = 3
_BEYOND_M = 20_000  # further than any station reaches


class Order(NamedTuple):
    way: Way = "even"
    start: Start = "station"
    ahead: Ahead = "none"
    minutes: float = 3  # since the running train left, or until the standing one goes on


@dataclass(frozen=True, eq=False)
class Drive:
    spacing: Spacing
    choice: BlockChoice
    train: Train
    figures: CabFigures
    order: Order
    station: Station | None = None
    route: Route | None = None  # None: the entry signal stays at red

    @cached_property
    def road(self) -> Road:
        return road_of(self.spacing, self.order.way, self.choice)

    @cached_property
    def posts(self) -> tuple[Signal, ...]:
        return signalled(self.spacing, self.order.way, self.choice).posts

    @cached_property
    def journey(self) -> Journey:
        return Journey.of(self.spacing.line, self.order.way)

    @property
    def origin(self) -> float:
        """The exit signal's place on the journey's relief."""
        return self.journey.ends.exit * self.journey.sign

    @property
    def first_signal(self) -> int:
        return max(self.road.blocks - _APPROACH_BLOCKS, 0) if self.order.start == "approach" else 0

    @property
    def start(self) -> float:
        behind = self.road.signals[self.first_signal - 1] if self.first_signal else -float("inf")
        signal = self.road.signals[self.first_signal]
        return max(signal - SHORT_OF_SIGNAL_M, (behind + signal) / 2)

    @cached_property
    def limits(self) -> list[Limit]:
        """For the head: each holds until the tail has left it."""
        origin, length = self.origin, self.train.length
        held = [(first - origin, last - origin + length, speed) for first, last, speed in self.journey.limits]
        return lowest_limits(held, self.start, self.road.signals[-1] + _BEYOND_M, self.train.top_speed)
