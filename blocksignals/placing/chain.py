"""One direction's signals: how many blocks it can have, and the shortest headway that it can give."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil

from blocksignals.norms import LineNorms
from blocksignals.obstacles import Barred
from blocksignals.placing import ties
from blocksignals.placing.ties import Link, Tie
from blocksignals.running import Run

HEADWAY_STEP_MIN = 0.001


@dataclass(frozen=True, slots=True)
class Count:
    """A number of blocks that works, with the furthest places that its first and last block signals can take."""

    blocks: int
    first: int
    distant: int


@dataclass(frozen=True)
class Chain:
    """Rules B1 to B3 and B7 for one direction. Signal 0 is the exit signal, and places grow along the train's way."""

    run: Run
    norms: LineNorms
    train_length: float
    headway: float
    apart: int  # blocks between following trains
    braking_blocks: int
    least_blocks: int  # where the line has room for them
    barred: tuple[Barred, ...] = ()
    block_minutes: tuple[float, float] | None = None  # the least and greatest running time allowed in a block

    @cached_property
    def steps(self) -> tuple[tuple[int, Tie], ...]:
        """Each tie that a signal has, with how many signals ahead its other end is."""
        run = self.run
        longest, shortest = ties.within_metres(self.norms.longest_block_m), self.norms.shortest_block_m
        ahead, behind = [longest], [ties.within_metres(-shortest)]
        others: list[tuple[int, Tie]] = []
        if run.braking_from and self.braking_blocks == 1:
            behind.append(ties.within_braking(run))
        elif run.braking_from:
            others.append((-self.braking_blocks, ties.within_braking(run)))
        if self.barred:
            others.append((0, ties.clear_of((each.first, each.last) for each in self.barred)))
        if self.block_minutes:
            behind.append(ties.within_minutes(run, -self.block_minutes[0]))
            ahead.append(ties.within_minutes(run, self.block_minutes[1]))
        following = ties.within_minutes(run, self.headway, self.train_length / 2)
        return (1, ties.all_of(ahead)), (-1, ties.all_of(behind)), (self.apart, following), *others

    @cached_property
    def mirrored_steps(self) -> tuple[tuple[int, Tie], ...]:
        """The same with places and signals both counted from the entry signal's end."""
        return tuple((step, tie.mirrored()) for step, tie in self.steps)

    @property
    def first_reach(self) -> int:
        """The following train starts from the axis, so the first bound by the headway hangs on no other signal."""
        return ties.from_rest(self.run, self.headway, self.train_length / 2)

    def links(self, blocks: int, *, mirrored: bool = False) -> Iterator[Link]:
        for step, tie in self.mirrored_steps if mirrored else self.steps:
            for a in range(max(-step, 0), blocks + 1 - max(step, 0)):
                if step != self.apart or a != (blocks - step if mirrored else 0):
                    yield a, a + step, tie

    def limits(self, blocks: int) -> tuple[list[int], list[int]]:
        """Each signal's nearest and furthest place, before the ties are applied."""
        run = self.run
        low, high = [run.exit] * blocks + [run.entry], [run.exit] + [run.entry] * blocks
        low[-2] = max(run.exit, run.entry - self.norms.longest_approach_m)
        cleared = min(self.apart, blocks)
        high[cleared] = min(high[cleared], self.first_reach)
        return low, high

    @cached_property
    def counts(self) -> tuple[Count, ...]:
        """Every number of blocks that works, least first. Signals are added one by one, each as far on as it goes."""
        run, found = self.run, list[Count]()
        low, high = [run.exit], [run.exit]
        edges: list[list[ties.Edge]] = [[]]
        while True:
            last = len(high)
            low.append(run.exit)
            high.append(min(run.entry, self.first_reach) if last <= self.apart else run.entry)
            edges.append([])
            for step, tie in self.steps:
                a, b = (last - step, last) if step > 0 else (last, last + step)
                if min(a, b) >= (step == self.apart):
                    edges[a].append((b, tie.up))
            if not ties.lower(high, low, edges, list(range(max(last - self.apart, 0), last + 1))):
                return tuple(count for count in found if count.blocks >= self._blocks_required)
            stops = last >= self.braking_blocks or run.exit + run.braking(run.exit) <= run.entry
            if stops and high[last] == run.entry and run.entry - high[last - 1] <= self.norms.longest_approach_m:
                found.append(Count(last, high[1], high[last - 1]))

    @property
    def _blocks_required(self) -> int:
        nearest = [self.run.exit]
        for blocks in range(self.least_blocks):
            nearest.append(max(tie.down[nearest[step]] for step, tie in self.steps if -len(nearest) <= step < 0))
            if nearest[-1] > self.run.entry:
                return blocks
        return self.least_blocks

    def headway_at(self, places: Sequence[int], signal: int) -> float:
        half, cleared = self.train_length / 2, places[min(signal + self.apart, len(places) - 1)]
        return self.run.time(cleared + half) - (self.run.time(places[signal] - half) if signal else 0)

    def at(self, headway: float) -> "Chain":
        return self if headway == self.headway else replace(self, headway=headway)

    @property
    def unhurried(self) -> float:
        """A headway so long that it ties no signal."""
        return max(self.headway, self.run.time(self.run.entry + self.train_length / 2) + 1)

    def at_best(self) -> "Chain":
        """This chain if its headway can be met, and otherwise at the shortest that can. Some layout must exist."""
        return self.at(least_headway(self.headway, self.unhurried, lambda headway: bool(self.at(headway).counts)))


def least_headway(asked: float, enough: float, works: Callable[[float], bool]) -> float:
    if works(asked):
        return asked
    steps = least(1, ceil((enough - asked) / HEADWAY_STEP_MIN), lambda n: works(asked + n * HEADWAY_STEP_MIN))
    return asked + steps * HEADWAY_STEP_MIN


def least(low: int, high: int, works: Callable[[int], bool]) -> int:
    """The least number that works, given that ``high`` does and that all above a working one do."""
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if works(middle) else (middle + 1, high)
    return high
