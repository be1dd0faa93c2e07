"""The speed limits as they hold along the line, where they may overlap."""

from heapq import heappop, heappush
from itertools import pairwise
from typing import NamedTuple

from blocksignals.line import Survey


class Limit(NamedTuple):
    low: float
    high: float
    speed: float


def lowest_limits(line: Survey) -> list[Limit]:
    """In order of chainage, with like neighbours joined."""
    waiting = sorted(line.speed_limits, key=lambda limit: -limit.low)
    holding: list[tuple[float, float]] = []
    found: list[Limit] = []
    for low, high in pairwise(sorted({end for limit in waiting for end in (limit.low, limit.high)})):
        while waiting and waiting[-1].low <= low:
            heappush(holding, (waiting[-1].speed, waiting.pop().high))
        while holding and holding[0][1] <= low:
            heappop(holding)
        if holding:
            speed = holding[0][0]
            continues = found and (found[-1].high, found[-1].speed) == (low, speed)
            found.append(Limit(found.pop().low if continues else low, high, speed))
    return found
