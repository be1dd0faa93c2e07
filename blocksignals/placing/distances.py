"""The constructions of ``braking`` and ``equal``: blocks laid off one after another from the exit signal."""

from collections.abc import Callable, Sequence
from math import ceil

from blocksignals.model import Traffic
from blocksignals.norms import LineNorms
from blocksignals.running import Run

_UNSEEN_M = 1e-6


def longest_braking(runs: Sequence[Run]) -> float:
    return max(
        run.braking(place)
        for run in runs
        for place in (run.exit, run.entry, *run.braking_from)
        if run.exit <= place <= run.entry
    )


def by_local_braking(run: Run, traffic: Traffic, norms: LineNorms) -> list[int]:
    return _laid_off(run, traffic, norms, run.braking)


def by_longest_braking(run: Run, traffic: Traffic, norms: LineNorms, longest: float) -> list[int]:
    return _laid_off(run, traffic, norms, lambda _place: longest)


def _laid_off(run: Run, traffic: Traffic, norms: LineNorms, braking: Callable[[int], float]) -> list[int]:
    """The places short of the entry signal. With four aspects a block takes half a braking distance."""
    places, blocks = [run.exit], traffic.braking_blocks
    while True:
        last, warned = places[-1], places[-blocks:][0]
        place = last + max(norms.shortest_block_m, ceil(braking(last) / blocks - _UNSEEN_M))
        if len(places) >= blocks:
            place = max(place, warned + ceil(braking(warned) - _UNSEEN_M))
        if place >= run.entry:
            return places[1:]
        places.append(place)
