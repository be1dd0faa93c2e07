"""A layout in the making: signals are set one at a time, each within bounds that leave a valid layout for the rest."""

from collections.abc import Sequence

from blocksignals.placing import ties
from blocksignals.placing.system import System


class Draft:
    def __init__(self, system: System) -> None:
        self.system = system
        self.low, self.high = list(system.low), list(system.high)
        self.fixed = set(range(len(self.low))) - {*system.evens, *system.odds}

    def nearest(self, signal: int, wanted: int) -> int:
        if wanted <= self.low[signal]:
            return self.low[signal]
        high = self.high.copy()
        high[signal] = min(high[signal], wanted)
        ties.lower(high, self.low, self.system.edges, [signal])
        if high[signal] == wanted or wanted >= self.high[signal] or not self.system.has_bars:
            return high[signal]
        # The place wanted is barred, and its other side may be nearer.
        low = self.low.copy()
        low[signal] = wanted
        ties.lift(low, self.system.links)
        sides = (low[signal], high[signal]) if self.system.direction(signal) else (high[signal], low[signal])
        return min(sides, key=lambda place: abs(place - wanted))

    def fix(self, signal: int, place: int) -> None:
        self.low[signal] = self.high[signal] = place
        ties.lower(self.high, self.low, self.system.edges, [signal])
        ties.lift(self.low, self.system.links)
        self.fixed.add(signal)


def nearest_layout(system: System, places: Sequence[int]) -> list[int]:
    """In the order passed, each signal moves the least that the system demands."""
    draft = Draft(system)
    for signal in (*system.evens, *reversed(system.odds)):
        draft.fix(signal, draft.nearest(signal, places[signal]))
    return draft.high
