"""The event queue. Events of one instant run in the order in which they were made, so a run always repeats."""

from collections.abc import Callable
from heapq import heappop, heappush
from itertools import count


class Clock:
    def __init__(self) -> None:
        self.now = 0.0
        self.stopped = False
        self._events: list[tuple[float, int, Callable[[], None]]] = []
        self._turns = count()

    def after(self, seconds: float, action: Callable[[], None]) -> None:
        heappush(self._events, (self.now + seconds, next(self._turns), action))

    @property
    def next_at(self) -> float | None:
        return self._events[0][0] if self._events and not self.stopped else None

    def run_until(self, time: float) -> None:
        events = self._events
        while events and events[0][0] <= time and not self.stopped:
            self.now, _turn, action = heappop(events)
            action()
        if not self.stopped:
            self.now = max(self.now, time)
