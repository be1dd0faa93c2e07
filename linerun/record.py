"""What a run leaves behind. Times are seconds from the first train's minute 0."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from linerun.automatic_block import STOP
from linerun.driving import Leg
from linerun.road import Road
from railbase.text import Text


@dataclass(slots=True)
class Journey:
    number: int  # from 1
    due: float
    legs: list[Leg] = field(default_factory=list)
    started: float | None = None
    passed: list[float] = field(default_factory=list)  # when its head passed each signal
    cleared: list[float] = field(default_factory=list)  # and its tail
    late: list[float] = field(default_factory=list)  # against the speed curve, at each signal
    stops: set[int] = field(default_factory=set)  # the signals that it stood at

    def needs(self, signal: int) -> float:
        """From when the blocks beyond the signal must be clear for it. At the exit signal, from its minute 0."""
        return self.passed[signal] if signal else self.due

    def place_at(self, time: float) -> float:
        leg = self.legs[max(bisect_right(self.legs, time, key=lambda leg: leg.time) - 1, 0)]
        return leg.place_at(max(time, leg.time))


class Restriction(NamedTuple):
    """A train had less before it than was planned, as it started or passed a signal.

    ``held``: the exit signal was closed at its minute 0. ``braked``: the blocks were clear, but too short to stop in.
    """

    kind: Literal["aspect", "held", "braked"]
    train: int
    signal: int
    time: float
    shown: int  # that signal's aspect
    ahead: int  # the next one's
    clear: int  # blocks


class Change(NamedTuple):
    time: float
    signal: int
    aspect: int


class Blocking(NamedTuple):
    """The time for which a block is kept for one train: from when it must be clear until its signal opens again."""

    train: int
    block: int
    start: float
    entered: float
    end: float


class Overlap(NamedTuple):
    """A block was wanted by a train while it was still kept for the one before."""

    train: int
    block: int
    start: float
    end: float


@dataclass(frozen=True, slots=True)
class Record:
    road: Road
    headway: float
    journeys: tuple[Journey, ...]
    changes: tuple[Change, ...]  # of the block system's aspects
    exit_changes: tuple[Change, ...]  # of the exit signal that the next train is to leave by
    restrictions: tuple[Restriction, ...]
    failure: Text | None  # an accident, or why a train never got through
    began: float
    ended: float

    @property
    def unhindered(self) -> bool:
        return not self.restrictions and not self.failure

    def delay(self, restriction: Restriction) -> float | None:
        """How late the train was at the next signal; None if it never got there."""
        late = self.journeys[restriction.train - 1].late
        return late[restriction.signal + 1] if restriction.signal + 1 < len(late) else None

    def blockings(self) -> list[Blocking]:
        opened: list[list[float]] = [[] for _signal in self.road.signals]
        for time, signal, aspect in self.changes:
            if aspect != STOP:
                opened[signal].append(time)

        def freed(block: int, left: float) -> float:
            """Later than the tail left by a decoder's delay, a protective section or a confirmation."""
            index = bisect_left(opened[block], left)
            return opened[block][index] if index < len(opened[block]) else left

        return [
            Blocking(each.number, k, each.needs(max(k + 1 - self.road.apart, 0)), each.passed[k], freed(k, left))
            for each in self.journeys
            for k, left in enumerate(each.cleared[1:])
        ]

    def overlaps(self) -> list[Overlap]:
        blockings = self.blockings()
        ends = {(each.train, each.block): each.end for each in blockings}
        return [
            Overlap(each.train, each.block, each.start, end)
            for each in blockings
            if (end := ends.get((each.train - 1, each.block), each.start)) > each.start
        ]
