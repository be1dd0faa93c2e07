"""Puts a block system on the line, and reads its aspects. An aspect is the number of clear blocks that it promises."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from math import inf
from typing import NamedTuple

from equipment.block.choice import DEFAULT_CHOICE, BlockChoice
from equipment.block.coded import CodedBlock
from equipment.block.faults import Fault
from equipment.block.line import STOP as STOP
from equipment.block.line import BlockSystem, Show
from equipment.block.semi_automatic import SemiAutomaticBlock
from equipment.block.tone import ToneBlock
from interlocking.clock import Clock
from interlocking.model import Aspect
from linerun.road import Road

Equipment = Callable[[Road, Clock, Show], BlockSystem]


class Failure(NamedTuple):
    """It is there before the first train starts, so no signal closes in a driver's face."""

    fault: Fault
    signal: int
    mended: float  # seconds from the first train's minute 0


@dataclass(frozen=True, slots=True)
class Installed:
    """The project's `Equipment`. At the exit signal its aspect is the departure lamps'."""

    choice: BlockChoice = DEFAULT_CHOICE
    protective: tuple[float, ...] = ()  # of the tone block, for each signal
    failure: Failure | None = None

    def __call__(self, road: Road, clock: Clock, show: Show) -> BlockSystem:
        system: BlockSystem
        if self.choice.system == "tone":
            system = ToneBlock(road, clock, show, self.protective)
        elif self.choice.system == "semi-automatic":
            system = SemiAutomaticBlock(road, clock, show, self.choice.exchange_s)
        else:
            system = CodedBlock(road, clock, show, self.choice.decoder_s)
        if self.failure:
            fault, signal, mended = self.failure
            clock.after(0, partial(system.fail, fault, signal))
            clock.after(mended - clock.now, partial(system.fail, fault, signal, failed=False))
        return system


DEFAULT_EQUIPMENT = Installed()


def clear_blocks(aspects: Sequence[int], signal: int, road: Road) -> float:
    """As the signals tell it, up to the number that parts two trains: a green says "look at the next one"."""
    promised = 0
    for passed, aspect in enumerate(aspects[signal : signal + road.apart]):
        promised = max(promised, passed + aspect)
        if aspect < road.green or promised >= road.apart:
            return promised
    return inf


def lights(aspect: int, road: Road) -> Aspect:
    if aspect == road.green:
        return ("green",)
    return ("red",) if aspect == STOP else ("yellow",) if aspect == 1 else ("yellow", "green")
