"""The constructions of ``braking`` and ``equal``: blocks laid off one after another from the exit signal."""

from collections.abc import Callable, Sequence
from math import ceil

from blocksignals.line import WAYS, Braking, Direction, Line
from blocksignals.model import Traffic
from blocksignals.norms import LineNorms
from blocksignals.running import Run, run_of

_UNSEEN_M = 1e-6
_TAPER_STEP_M = 20


def longest_braking(runs: Sequence[Run]) -> float:
    return max(
        run.braking(place)
        for run in runs
        for place in (run.exit, run.entry, *run.braking_from)
        if run.exit <= place <= run.entry
    )


def with_longest_braking(line: Line) -> Line:
    """The line as ``equal`` sees it, so that no correction shortens a block below the longest braking distance.

    Only the approach to the entry signal, which rule B2 keeps short, need hold no more than its own.
    """
    longest = ceil(longest_braking([run_of(line.direction(way)) for way in WAYS]) - _UNSEEN_M)

    def widened(direction: Direction) -> Direction:
        run = run_of(direction)
        braking = tuple(
            Braking.model_construct(at=place * run.sign, distance=max(run.entry - place, run.braking(place)))
            for place in range(run.entry - longest, run.entry, _TAPER_STEP_M)
        )
        return direction.model_copy(update={"braking": braking})

    return line.model_copy(update={way: widened(line.direction(way)) for way in WAYS})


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
