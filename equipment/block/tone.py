"""The centralised block with jointless tone circuits. Boards mark its boundaries, and drivers go by the cab signal."""

from collections.abc import Sequence

from equipment.block.codes import code_for
from equipment.block.faults import FAULTS_OF
from equipment.block.line import STOP, BlockSystem, Layout, Show, Timer

# A receiver is up only on its own carrier, keyed at its own rate; each of these takes that away.
_SILENCING = frozenset(FAULTS_OF["tone"])


class ToneBlock(BlockSystem):
    """A boundary is closed until its block, and the protective section beyond the next boundary, are clear.

    A fault is taken to be in its block's first circuit, which is the worst place: it is in the protective section.
    """

    def __init__(self, layout: Layout, timer: Timer, show: Show, protective: Sequence[float]) -> None:
        super().__init__(layout, timer, show)
        self.protective, self._entry = protective, len(layout.signals) - 1
        self._in_protective = [False] * len(layout.signals)

    def detect(self, block: int, occupied: bool) -> None:
        if occupied and self.protective[block]:
            self._in_protective[block] = True
        super().detect(block, occupied)

    def leave_protective(self, signal: int) -> None:
        self._in_protective[signal] = False
        super().leave_protective(signal)

    def _unprotected(self, signal: int) -> bool:
        return self._in_protective[signal] or bool(self.protective[signal] and self._faults[signal] & _SILENCING)

    def _review(self, signal: int) -> None:
        green = self._aspects - 1
        for each in range(signal, -1, -1):
            last = each == self._entry
            if self._occupied[each] or self._faults[each] & _SILENCING or (not last and self._unprotected(each + 1)):
                aspect = STOP
            else:
                aspect = green if last else min(self.shown[each + 1] + 1, green)
            if each < signal and aspect == self.shown[each]:
                return
            self._put(each, aspect, None if self._unprotected(each) else code_for(aspect))
