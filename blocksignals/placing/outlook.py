"""The last correction: out of curves, into sight and off steep climbs, wherever that costs no rule and no pair."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from math import ceil, floor

from blocksignals.placing import ties
from blocksignals.placing.draft import nearest_layout
from blocksignals.placing.system import Pair, System
from blocksignals.siting import SIGHT_STEP_M, Objection, Siting

REACH_M = 600  # a signal that had to go further would no longer be the one that the method placed


def objection(siting: Siting, place: int, *, climbs: bool = True) -> Objection | None:
    return siting.unseen(place) or (siting.too_steep(place) if climbs else None)


def better_sited(system: System, pairs: Sequence[Pair], places: list[int], sitings: Sequence[Siting]) -> list[int]:
    """``system`` has the ``pairs`` tied already, and ``places`` is a layout of it."""

    def along(signal: int) -> tuple[Siting, int]:
        direction = system.direction(signal)
        return sitings[direction], -places[signal] if direction else places[signal]

    def bars(signal: int, *, climbs: bool) -> ties.Link:
        tie = ties.clear_of(_unsuitable(*along(signal), climbs=climbs))
        return signal, signal, tie.mirrored() if system.direction(signal) else tie

    sites = {site: any(objection(*along(signal)) for signal in site) for site in system.sites(pairs)}
    if not any(sites.values()):
        return places
    links, high = list(system.links), list(system.high)
    edges = ties.edges_of(len(high), links)
    # Good sites are secured first, so that none is spoilt to mend another.
    for site in sorted(sites, key=lambda site: sites[site]):
        for climbs in (True, False):
            own, trial, tried = [bars(signal, climbs=climbs) for signal in site], high.copy(), edges.copy()
            for signal, _same, tie in own:
                tried[signal] = [*edges[signal], (signal, tie.up)]
            if ties.lower(trial, system.low, tried, list(site)):
                links, high, edges = links + own, trial, tried
                break
    low = list(system.low)
    ties.lift(low, links)
    return nearest_layout(replace(system, links=tuple(links), edges=edges, low=tuple(low), high=tuple(high)), places)


def _unsuitable(siting: Siting, place: int, *, climbs: bool) -> Iterator[tuple[int, int]]:
    """Curves are exact. Sighting and climbs are tried at steps, and bar a step if they fail at either end."""

    @cache
    def fails(at: int) -> bool:
        found = objection(siting, at, climbs=climbs)
        return bool(found and found.key != "curve")

    first, last = place - REACH_M, place + REACH_M
    yield from ((-ties.FAR, first - 1), (last + 1, ties.FAR))
    for start, end, _curvature in siting.heading.pieces:
        if start < last and end > first:
            yield floor(start) + 1, ceil(end) - 1
    for at in range(first, last, SIGHT_STEP_M):
        ends = at, at + SIGHT_STEP_M
        if fails(ends[0]) or fails(ends[1]):
            yield ends[0] + (not fails(ends[0])), ends[1] - (not fails(ends[1]))
