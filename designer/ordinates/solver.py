"""Difference constraints over whole metres, added in order of importance and then pulled tight.

The positions satisfy every constraint at all times, so slack is never negative and Dijkstra's search tells
how far anything can move. Points whose distance is settled move together as one body.
"""

from collections.abc import Sequence
from heapq import heappop, heappush


class Solver:
    def __init__(self, start: Sequence[int]) -> None:
        self._position = list(start)
        self._body = list(range(len(start)))
        self._members = [[point] for point in self._body]
        self._limits: list[list[tuple[int, int, int]]] = [[] for _ in start]  # by the body that they start from

    def gap(self, first: int, second: int) -> int:
        return self._position[second] - self._position[first]

    def settled(self, first: int, second: int) -> bool:
        return self._body[first] == self._body[second]

    def at_least(self, first: int, second: int, metres: int) -> int:
        """Keeps ``second − first`` at or over this, or as near as earlier constraints allow; returns what it got."""
        if (short := metres - self.gap(first, second)) > 0:
            metres -= short - self._push(second, first, short)[0]
        self._limits[self._body[first]].append((first, second, metres))
        return metres

    def exactly(self, first: int, second: int, metres: int) -> int:
        """Settles ``second − first`` at this, or as near as earlier constraints allow; returns what it got."""
        self.at_least(first, second, metres)
        self.at_least(second, first, -metres)
        self._join(first, second)
        return self.gap(first, second)

    def tighten(self, first: int, second: int) -> None:
        """Settles ``second − first`` at the least that the constraints allow."""
        for body in self._push(first, second, None)[1]:
            self._join(second, self._members[body][0])

    def _push(self, point: int, against: int, most: int | None) -> tuple[int, list[int]]:
        """Moves a point forward, with all that it presses on, until it has gone ``most`` or would move ``against``.

        Returns how far it went and, if it was stopped, the bodies that now press on one another up to the stop.
        """
        body_of, position = self._body, self._position
        stop = body_of[against]
        slack: dict[int, int] = {}
        pressed_by: dict[int, int] = {}
        queue = [(0, 0, body_of[point], -1)]
        chain: list[int] = []
        while queue:
            free, _later, body, behind = heappop(queue)
            if most is not None and free >= most:
                break
            if body == stop:
                most = free
                while behind >= 0:
                    chain.append(behind)
                    behind = pressed_by[behind]
                break
            if body in slack:
                continue
            slack[body], pressed_by[body] = free, behind
            limits = self._limits[body] = [each for each in self._limits[body] if body_of[each[1]] != body]
            for first, second, metres in limits:
                if (ahead := body_of[second]) not in slack:
                    heappush(queue, (free + position[second] - position[first] - metres, ahead != stop, ahead, body))
        if most is None:
            return 0, []
        for body, free in slack.items():
            for member in self._members[body]:
                position[member] += most - free
        return most, chain

    def _join(self, first: int, second: int) -> None:
        kept, absorbed = sorted((self._body[first], self._body[second]), key=lambda body: -len(self._members[body]))
        if kept != absorbed:
            for member in self._members[absorbed]:
                self._body[member] = kept
            self._members[kept] += self._members[absorbed]
            self._limits[kept] += self._limits[absorbed]
            self._limits[absorbed] = []
