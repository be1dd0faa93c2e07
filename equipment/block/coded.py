"""The numeric coded block along a line: each signal decodes what the next one sends."""

from functools import partial

from equipment.block.codes import Code, rank
from equipment.block.line import BlockSystem, Layout, Show, Timer
from equipment.block.location import location, received


class CodedBlock(BlockSystem):
    """A decoder takes ``decoder_s`` to accept a better code, and gives one up at once."""

    def __init__(self, layout: Layout, timer: Timer, show: Show, decoder_s: float = 0) -> None:
        super().__init__(layout, timer, show)
        self._decoder_s, self._entry = decoder_s, len(layout.signals) - 1
        self._accepted: list[Code | None] = ["З"] * len(layout.signals)
        self._arriving = list(self._accepted)
        self._turns = [0] * len(layout.signals)  # each change of the arriving code starts the count of cycles afresh

    def _review(self, signal: int) -> None:
        for each in range(signal, -1, -1):
            fed = self.codes[each + 1] if each < self._entry else "З"
            code = received(fed, self._occupied[each], self._faults[each], each)
            if code != self._arriving[each]:
                self._arriving[each] = code
                self._turns[each] += 1
                # The entry signal is worked by the far station's interlocking, and has no decoder.
                if self._decoder_s and each < self._entry and rank(code) > rank(self._accepted[each]):
                    self._timer.after(self._decoder_s, partial(self._accept, each, self._turns[each]))
                else:
                    self._accepted[each] = code
            state = location(self._accepted[each], self._faults[each], self._aspects)
            if not self._put(each, state.promise, state.code, state.light == "dark"):
                return

    def _accept(self, signal: int, turn: int) -> None:
        if turn == self._turns[signal]:
            self._accepted[signal] = self._arriving[signal]
            self._review(signal)
