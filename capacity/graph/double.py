"""Lays trains out on a double line, where they follow one another without stopping."""

from collections.abc import Sequence
from itertools import accumulate

from blocksignals.line import WAYS
from capacity.engine import Capacity
from capacity.file import Section
from capacity.graph.model import Call, Category, Layout, Path, Span, Train, kept_clear

# A case gives no speeds but the freight train's. Another train's allowance goes on running faster or slower, which is
# why it removes more than one path, up to this share of the freight train's time.
MOST_GAINED: dict[Category, float] = {"freight": 0, "passenger": 0.35, "fast-freight": 0.2, "pick-up": -0.5}


class DoubleLine:
    def __init__(self, capacity: Capacity, sections: Sequence[Section]) -> None:
        self._period, self._sections = capacity.period, sections
        self._by_headway = capacity.case.by_headway

    def cycle(self, trains: Sequence[Train]) -> float:
        return sum(self._period + train.allowance for train in trains)

    def layout(self, trains: Sequence[Train], window: float, reserve: float) -> Layout:
        paths: list[Path] = []
        spans: list[Span] = []
        for way in WAYS:
            order = 1 if way == "odd" else -1
            stations = range(len(self._sections) + 1)[::order]
            elapsed = list(accumulate((getattr(section, way) for section in self._sections[::order]), initial=0.0))
            whole = elapsed[-1]
            first = slot = -whole / 2  # so that the two tracks' windows meet in the middle of the line
            for train in trains:
                share = MOST_GAINED[train.category]
                gained = min(train.allowance / whole, abs(share)) * (1 if share > 0 else -1)
                leaves = slot + (train.allowance if share > 0 else 0)
                times = (leaves + time * (1 - gained) for time in elapsed)
                calls = (Call(station, time, time, False) for station, time in zip(stations, times, strict=True))
                paths.append(Path(way, train.category, tuple(calls)))
                slot += self._period + train.allowance
            for step, section in enumerate(range(len(self._sections))[::order]):
                # Automatic block frees the track block by block, so there the window travels with the trains.
                near, far = (first - window - reserve + elapsed[at] for at in (step, step + self._by_headway))
                spans += kept_clear(section, way, (near, far) if way == "odd" else (far, near), window, reserve)
        return Layout(tuple(paths), tuple(spans), self._period)
