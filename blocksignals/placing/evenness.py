"""Of the layouts with as many pairs, the one whose blocks take the most nearly equal times.

The measure is the largest gap between a block's running time and its direction's mean, in hundredths of a minute.
A limit on it is one more tie, so its least value is found exactly. The freedom that remains is used to shrink the
other blocks' gaps as well, by least squares, and then to bring signals into sight.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from math import ceil

from blocksignals.placing.chain import Chain, least
from blocksignals.placing.outlook import better_sited
from blocksignals.placing.pairing import Effort, OutOfEffortError, Pairs, Search
from blocksignals.placing.system import System, system_of
from blocksignals.siting import Siting

GAP_STEP_MIN = 0.01
SEARCH_STEPS = 20_000
_STEPS_A_SIGNAL = 10  # what it costs to set up a system
_SWEEPS = 60
_SETTLED_M = 1


def most_even(
    system: System, pairs: Pairs, rivals: Sequence[System], sitings: Sequence[Siting]
) -> tuple[list[int], list[int]]:
    """``rivals`` are the systems in which other sets of as many pairs are to be tried."""
    longest = max(_mean(chain, 1) for chain in system.chains)
    gap = _least_gap(system, pairs, ceil(longest / GAP_STEP_MIN) + 1)
    effort, others = Effort(SEARCH_STEPS), list[tuple[System, Pairs]]()
    with suppress(OutOfEffortError):
        for rival in rivals:
            while gap and (better := _sets_within(rival, gap - 1, len(pairs), effort)):
                system, pairs = rival, better[0]
                gap = _least_gap(system, pairs, gap - 1)
        for rival in rivals:
            for tied in _sets_within(rival, gap, len(pairs), effort):
                effort.spend(len(rival.low) * _SWEEPS)
                others.append((rival, tied))
    layouts = [_smoothed(rival, tied, gap) for rival, tied in [(system, pairs), *others]]
    best, tied, places = min(layouts, key=lambda layout: _squares(system.chains, layout[0].split(layout[2])))
    return best.split(better_sited(best, tied, places, sitings))


def _mean(chain: Chain, blocks: int) -> float:
    return (chain.run.time(chain.run.entry) - chain.run.time(chain.run.exit)) / blocks


def _within(system: System, gap: int) -> System | None:
    def banded(direction: int) -> Chain:
        chain, minutes = system.chains[direction], gap * GAP_STEP_MIN
        mean = _mean(chain, system.blocks[direction])
        return replace(chain, block_minutes=(mean - minutes, mean + minutes))

    return system_of((banded(0), banded(1)), system.blocks, system.keeps_b5)


def _least_gap(system: System, pairs: Pairs, enough: int) -> int:
    return least(0, enough, lambda gap: bool((banded := _within(system, gap)) and banded.furthest(pairs)))


def _sets_within(system: System, gap: int, wanted: int, effort: Effort) -> list[Pairs]:
    effort.spend(len(system.low) * _STEPS_A_SIGNAL)
    banded = _within(system, gap)
    return Search(banded).prove(wanted, effort) if banded else []


def _squares(chains: Sequence[Chain], layout: Sequence[Sequence[int]]) -> float:
    return sum(
        (chain.run.time(end) - chain.run.time(start) - _mean(chain, len(places) - 1)) ** 2
        for chain, places in zip(chains, layout, strict=True)
        for start, end in pairwise(places)
    )


def _smoothed(loose: System, pairs: Pairs, gap: int) -> tuple[System, Pairs, list[int]]:
    """The system that keeps this gap and these pairs, the pairs, and the layout."""
    system = _within(loose, gap)
    places = system.furthest(pairs) if system else None
    assert system and places, "the gap was found with these pairs"
    furthest, sites = places.copy(), system.sites(pairs)
    # The furthest layout leaves its slack at the far end, so the sweeps go back from there.
    sites.sort(key=lambda site: -places[site[0]])
    for _sweep in range(_SWEEPS):
        if max([_centre(system, places, site) for site in sites], default=0) <= _SETTLED_M:
            break
    return system.paired(pairs, furthest), pairs, places


def _centre(system: System, places: list[int], site: Sequence[int]) -> int:
    """Moves a site towards halving the time between its neighbours, and returns the metres moved."""
    here, pull, weight = places[site[0]], 0.0, 0.0
    for signal in site:
        direction = system.direction(signal)
        time, sign = system.chains[direction].run.time, -1 if direction else 1
        now = time(sign * here)
        pace = time(sign * (here + 1)) - now
        pull += pace * ((time(sign * places[signal - 1]) + time(sign * places[signal + 1])) / 2 - now)
        weight += pace * pace
    low, high = system.room(places, site)
    there = min(max(here + round(pull / weight), low), high) if weight else here
    if system.has_bars:
        there = system.free_place(site, there, low, high)
    for signal in site:
        places[signal] = there
    return abs(there - here)
