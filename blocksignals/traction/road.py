"""The way ahead as one train feels it: pieces with one speed limit and an evenly changing gradient."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import pairwise

from blocksignals.traction.relief import Relief

Limit = tuple[float, float, float]  # from, to, km/h

_SAME_M = 1e-6


@dataclass(frozen=True, slots=True)
class Piece:
    start: float
    end: float
    gradients: tuple[float, float]  # at its two ends
    limit: float


def lowest_limits(limits: Iterable[Limit], start: float, end: float, top: float) -> list[Limit]:
    """End to end from ``start`` to ``end``, and none above ``top``."""
    limits = list(limits)
    found: list[Limit] = []
    for first, last, speed in _cut((), limits, start, end, top):
        found.append((found.pop()[0] if found and found[-1][2] == speed else first, last, speed))
    return found


def centre_road(
    relief: Relief, limits: Iterable[Limit], ends: Sequence[float], length: float, top: float
) -> list[Piece]:
    """For the train's centre, with its mass spread over its length. A limit holds from the head to the tail."""
    half = length / 2
    bends = [place + shift for place in relief.places for shift in (-half, half)]
    held = [(first - half, last + half, speed) for first, last, speed in limits]
    return [
        Piece(first, last, (relief.under(first, length), relief.under(last, length)), speed)
        for first, last, speed in _cut(bends, held, ends[0], ends[1], top)
    ]


def head_road(relief: Relief, limits: Iterable[Limit], ends: Sequence[float], length: float, top: float) -> list[Piece]:
    """For the train's head, with all its mass there. A limit still holds until the tail has left it."""
    held = [(first, last + length, speed) for first, last, speed in limits]
    pieces = []
    for first, last, speed in _cut(relief.places, held, ends[0], ends[1], top):
        gradient = relief.gradient((first + last) / 2)
        pieces.append(Piece(first, last, (gradient, gradient), speed))
    return pieces


def _cut(bends: Iterable[float], limits: list[Limit], start: float, end: float, top: float) -> Iterator[Limit]:
    cuts = [start]
    for place in sorted((*bends, *(place for limit in limits for place in limit[:2]))):
        if cuts[-1] + _SAME_M < place < end - _SAME_M:
            cuts.append(place)
    waiting = sorted(limits, reverse=True)
    holding = [(top, float("inf"))]
    for first, last in pairwise([*cuts, end]):
        middle = (first + last) / 2
        while waiting and waiting[-1][0] <= middle:
            _begins, until, speed = waiting.pop()
            heappush(holding, (speed, until))
        while holding[0][1] < middle:
            heappop(holding)
        yield first, last, holding[0][0]
