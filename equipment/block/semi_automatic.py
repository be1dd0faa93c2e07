"""Semi-automatic block: the whole line is one block, and two duty officers pass each train over it."""

from typing import Literal

from equipment.block.faults import SOUND, Faults
from equipment.block.line import STOP, BlockSystem, Layout, Show, Timer

Phase = Literal["free", "consented", "open", "blocked", "arrived"]
Step = Literal["consent", "open", "depart", "arrive", "confirm"]

_STEPS: dict[Step, tuple[Phase, Phase]] = {
    "consent": ("free", "consented"),
    "open": ("consented", "open"),
    "depart": ("open", "blocked"),
    "arrive": ("blocked", "arrived"),
    "confirm": ("arrived", "free"),
}
_OVER_THE_WIRE: tuple[Step, ...] = ("consent", "open", "confirm")


def after(phase: Phase, step: Step, faults: Faults = SOUND) -> Phase:
    """A step that is out of turn, or whose equipment has failed, changes nothing."""
    before, then = _STEPS[step]
    failed = "line-wire" in faults if step in _OVER_THE_WIRE else step == "arrive" and "arrival-sensor" in faults
    return then if phase == before and not failed else phase


class SemiAutomaticBlock(BlockSystem):
    """With officers who take ``exchange_s`` to see that a train is complete, confirm it and consent to the next.

    The line has no track circuits, so it sends no codes and does not notice a broken rail.
    """

    def __init__(self, layout: Layout, timer: Timer, show: Show, exchange_s: float) -> None:
        super().__init__(layout, timer, show, code=None)
        self._exchange_s, self._entry = exchange_s, len(layout.signals) - 1
        self.phase: Phase = "open"
        self.phases: list[tuple[float, Phase]] = [(timer.now, self.phase)]

    def _review(self, signal: int) -> None:
        if signal == self._entry:
            self._put(signal, STOP if self._occupied[signal] else self._aspects - 1, None)
        if self._occupied[0]:
            self._take("depart")
        elif not any(self._occupied[: self._entry]) and self._take("arrive"):
            self._timer.after(self._exchange_s, self._exchange)
        elif self.phase == "arrived" and self._timer.now >= self.phases[-1][0] + self._exchange_s:
            self._exchange()
        self._work_exit()

    def _exchange(self) -> None:
        steps: tuple[Step, ...] = ("confirm", "consent", "open")
        for step in steps:
            self._take(step)
        self._work_exit()

    def _work_exit(self) -> None:
        """The consent is held over the line wire, so the exit signal closes if that breaks."""
        is_open = self.phase == "open" and "line-wire" not in self._faults[0]
        self._put(0, self._aspects - 1 if is_open else STOP, None)

    def _take(self, step: Step) -> bool:
        before, self.phase = self.phase, after(self.phase, step, self._faults[0])
        if self.phase != before:
            self.phases.append((self._timer.now, self.phase))
        return self.phase != before
