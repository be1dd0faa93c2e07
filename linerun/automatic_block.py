"""What turns the blocks' occupancy into aspects. An aspect is the number of clear blocks that it promises."""

from collections.abc import Callable, Sequence
from math import inf
from typing import Protocol

from interlocking.clock import Clock
from interlocking.model import Aspect
from linerun.road import Road

STOP = 0
Show = Callable[[int, int], None]
"""Takes a signal and its new aspect. Every signal starts at green."""


class BlockSystem(Protocol):
    def detect(self, block: int, occupied: bool) -> None:
        """The block beyond the entry signal counts as occupied while a train is across that signal."""


Equipment = Callable[[Road, Clock, Show], BlockSystem]


class InstantBlock:
    """Equipment that takes no time and never fails. At the exit signal its aspect is the departure lamps'."""

    def __init__(self, road: Road, _clock: Clock, show: Show) -> None:
        self._green, self._show = road.green, show
        self._occupied = [False] * len(road.signals)
        self._aspects = [road.green] * (len(road.signals) + 1)

    def detect(self, block: int, occupied: bool) -> None:
        self._occupied[block] = occupied
        for signal in range(block, -1, -1):
            aspect = STOP if self._occupied[signal] else min(self._aspects[signal + 1] + 1, self._green)
            if aspect == self._aspects[signal]:
                return
            self._aspects[signal] = aspect
            self._show(signal, aspect)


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
