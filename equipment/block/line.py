"""What the three systems have in common on a line.

Signal 0 is the exit signal, the last is the entry signal, and block k lies beyond signal k. An aspect is the number
of clear blocks that it promises, and every signal starts at green.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from equipment.block.codes import Code
from equipment.block.faults import SOUND, Fault, Faults

STOP = 0
Show = Callable[[int, int], None]
"""Takes a signal and its new aspect."""


class Layout(Protocol):
    @property
    def signals(self) -> Sequence[float]: ...
    @property
    def aspects(self) -> int: ...


class Timer(Protocol):
    now: float

    def after(self, seconds: float, action: Callable[[], None]) -> None: ...


class Sending(NamedTuple):
    """From this time on the signal sends this code to the rear."""

    time: float
    signal: int
    code: Code | None
    dark: bool


class BlockSystem(ABC):
    def __init__(self, layout: Layout, timer: Timer, show: Show, code: Code | None = "З") -> None:
        count = len(layout.signals)
        self._timer, self._show, self._aspects = timer, show, layout.aspects
        self._occupied = [False] * count
        self._faults: list[Faults] = [SOUND] * count
        self._dark = [False] * count
        self.shown = [layout.aspects - 1] * count
        self.codes: list[Code | None] = [code] * count  # what each signal sends to the rear
        self.sendings: list[Sending] = []
        self.protective: Sequence[float] = [0] * count  # how far past each signal a tail still holds the one before

    def detect(self, block: int, occupied: bool) -> None:
        """The block beyond the entry signal counts as occupied while a train is across that signal."""
        self._occupied[block] = occupied
        self._review(block)

    def leave_protective(self, signal: int) -> None:
        """A tail has gone that signal's ``protective`` distance past it."""
        self._review(signal)

    def fail(self, fault: Fault, signal: int, failed: bool = True) -> None:
        self._faults[signal] = self._faults[signal] | {fault} if failed else self._faults[signal] - {fault}
        self._review(signal)

    @abstractmethod
    def _review(self, signal: int) -> None:
        """Something has changed at the signal or in its block."""

    def _put(self, signal: int, aspect: int, code: Code | None, dark: bool = False) -> bool:
        """Whether its code has changed."""
        if aspect != self.shown[signal]:
            self.shown[signal] = aspect
            self._show(signal, aspect)
        changed = code != self.codes[signal]
        if changed or dark != self._dark[signal]:
            self.codes[signal], self._dark[signal] = code, dark
            self.sendings.append(Sending(self._timer.now, signal, code, dark))
        return changed
