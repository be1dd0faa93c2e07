"""Sets the simulated headways beside the calculated ones. The simulation itself never sees a ``Spacing``."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from blocksignals.line import Way
from blocksignals.model import Signal, Spacing, WaySpacing
from equipment.block.choice import DEFAULT_CHOICE, BlockChoice
from interlocking.box.table import Table
from interlocking.norms import DEFAULT_OPERATION, OperationNorms
from interlocking.simulator.installation import Installation
from linerun.automatic_block import DEFAULT_EQUIPMENT, Installed
from linerun.berths import Origin, origin_at
from linerun.block_plan import installed, signalled
from linerun.least import Least, Setting, least_headway
from linerun.road import Pace, Road
from railbase.text import Text, Wording

_ = Wording("linerun")

MINUTE_S = 60
TOLERANCE_MIN = 0.1


class Pair(NamedTuple):
    """The headway at one signal, in minutes."""

    signal: Signal
    calculated: float | None  # None near the entry signal, where the formula has too few blocks
    simulated: float

    @property
    def difference(self) -> float | None:
        return None if self.calculated is None else self.simulated - self.calculated


@dataclass(frozen=True, slots=True)
class Comparison:
    """One direction. Headways are in minutes."""

    spacing: WaySpacing
    setting: Setting
    no_station: Text | None  # why the trains leave from a plain exit signal
    least: Least | None
    failure: Text | None  # why there is no least headway
    installed: Installed = DEFAULT_EQUIPMENT

    @property
    def calculated(self) -> float:
        return self.spacing.headway

    @property
    def simulated(self) -> float | None:
        return self.least.headway / MINUTE_S if self.least else None

    @property
    def pairs(self) -> list[Pair]:
        found = zip(self.spacing.posts, self.least.signals if self.least else (), strict=False)
        return [Pair(signal, signal.headway, seconds / MINUTE_S) for signal, seconds in found]

    @property
    def critical(self) -> Signal | None:
        return self.spacing.posts[self.least.critical] if self.least else None

    @property
    def difference(self) -> float | None:
        """The greatest, of the line's headway and each signal's."""
        if self.simulated is None:
            return None
        return max(abs(self.simulated - self.calculated), *(abs(pair.difference or 0) for pair in self.pairs))

    @property
    def agrees(self) -> bool:
        return self.difference is not None and self.difference <= TOLERANCE_MIN


def road_of(spacing: Spacing, way: Way, choice: BlockChoice = DEFAULT_CHOICE) -> Road:
    direction, traffic = spacing.line.direction(way), spacing.traffic
    signals = tuple(
        float((post.at - direction.exit) * direction.sign) for post in signalled(spacing, way, choice).posts
    )
    heads = tuple(
        (mark - direction.exit) * direction.sign + traffic.train_length / 2 for mark in direction.minute_marks
    )
    speeds = [(end - start) / MINUTE_S for start, end in pairwise(heads)]
    return Road(signals, traffic.aspects, traffic.apart, traffic.train_length, Pace(heads, (*speeds, speeds[-1])))


def compare(
    spacing: Spacing,
    way: Way,
    installation: Installation | None,
    table: Table | None = None,
    norms: OperationNorms = DEFAULT_OPERATION,
    choice: BlockChoice = DEFAULT_CHOICE,
) -> Comparison:
    """With no table the interlocking obeys the derived one. The norms serve where there is no station to give them."""
    road, equipment = road_of(spacing, way, choice), installed(spacing, way, choice)
    origin: Origin | Text = _("The project has no station yet.")
    if installation:
        norms = installation.norms
        origin = origin_at(installation, installation.derived if table is None else table, way, road.train_length)
    setting = Setting(road, origin if isinstance(origin, Origin) else None, norms, equipment)
    no_station, least = None if isinstance(origin, Origin) else origin, least_headway(setting)
    if isinstance(least, Least):
        return Comparison(signalled(spacing, way, choice), setting, no_station, least, None, equipment)
    return Comparison(signalled(spacing, way, choice), setting, no_station, None, least, equipment)
