"""Why the time-marks method moves, adds or removes a signal."""

from collections.abc import Container, Sequence
from math import ceil

from blocksignals.norms import BLOCKS_APART
from blocksignals.placing.chain import Chain
from blocksignals.placing.system import System
from railbase.text import Text, Wording

_ = Wording("blocksignals")

Reason = tuple[str, Text]
"""A rule's id, and the words."""


def why_moved(system: System, bounds: Sequence[int], fixed: Container[int], signal: int, wanted: int) -> Reason:
    """``bounds`` are the upper or the lower ones, whichever kept the signal from the place wanted."""
    direction = system.direction(signal)
    chain, layout = system.chains[direction], system.split(bounds)[direction]
    k = len(bounds) - 1 - signal if direction else signal
    place, layout[k] = layout[k], -wanted if direction else wanted
    if reason := _own_fault(chain, layout, k):
        return reason
    steps = _holding(system, bounds, fixed, signal, upper=bounds[signal] < wanted)
    if 0 in steps:
        return "B5", _("so that no first block signal stands nearer its station than the opposing distant signal")
    if BLOCKS_APART in steps:
        return "B3", _("so that the signals further on can keep the headway")
    if place < layout[k]:
        return "B1", _("to leave room for the blocks further on, none of which may be too short")
    return "B1", _("so that no block further on is too long")


def _own_fault(chain: Chain, layout: Sequence[int], k: int) -> Reason | None:
    """What signal ``k`` breaks together with those that are fixed already: the ones behind it, and the entry."""
    norms, length, left = chain.norms, layout[k] - layout[k - 1], layout[-1] - layout[k]
    if length > norms.longest_block_m:
        return "B1", _(
            "the block before it would be {length} m long; at most {limit} m is allowed",
            length=length,
            limit=norms.longest_block_m,
        )
    if length <= 0 or left <= 0:
        return "B1", _("it would not lie between the signal before it and the entry signal")
    if length < (least := _least_block(chain, layout[k - 1])):
        return "B1", _(
            "the block before it would be {length} m long; at least {limit} m is needed", length=length, limit=least
        )
    if k == len(layout) - 2 and left > norms.longest_approach_m:
        return _long_approach(chain, left)
    if left < (least := _least_block(chain, layout[k])):
        return _near_entry(left, least)
    if k >= BLOCKS_APART and (headway := chain.headway_at(layout, k - BLOCKS_APART)) > chain.headway:
        return "B3", _("after the corrections behind it, the headway would be {headway:.2f} min", headway=headway)
    return None


def _holding(system: System, bounds: Sequence[int], fixed: Container[int], signal: int, *, upper: bool) -> set[int]:
    """The kinds of tie that are taut between a signal and the fixed ones, by their span; 0 joins the directions."""
    steps, seen, waiting = set(), {signal}, [signal]
    while waiting:
        held = waiting.pop()
        for a, b, tie in system.touching[held]:
            holder = a if upper else b
            if holder != held and bounds[held] == (tie.up if upper else tie.down)[bounds[holder]]:
                steps.add(abs(a - b) if system.direction(a) == system.direction(b) else 0)
                if holder not in seen and holder not in fixed:
                    seen.add(holder)
                    waiting.append(holder)
        if _held_by_start(system, bounds, held, upper=upper):
            steps.add(BLOCKS_APART)
    return steps


def _held_by_start(system: System, bounds: Sequence[int], signal: int, *, upper: bool) -> bool:
    if upper:
        return signal == BLOCKS_APART and bounds[signal] == system.chains[0].first_reach
    return signal == len(bounds) - 1 - BLOCKS_APART and -bounds[signal] == system.chains[1].first_reach


def why_added(chain: Chain, before: int) -> Reason:
    left = chain.run.entry - before
    if left > chain.norms.longest_approach_m:
        return _long_approach(chain, left)
    return "B3", _("the headway cannot be kept with fewer signals")


def why_removed(chain: Chain, place: int) -> Reason:
    left = chain.run.entry - place
    if left <= 0:
        return "B1", _("it lies beyond the entry signal, which takes its place")
    if left < (least := _least_block(chain, place)):
        return _near_entry(left, least)
    return "B4", _("fewer signals will do")


def why_paired() -> Reason:
    return "B6", _("to pair it with the opposing signal")


def why_shifted() -> Reason:
    return "B6", _("to make room for pairing other signals, within the block lengths and the headway")


def _least_block(chain: Chain, start: int) -> int:
    return max(chain.norms.shortest_block_m, ceil(chain.run.braking(start)))


def _long_approach(chain: Chain, left: int) -> Reason:
    return "B2", _(
        "the block before the entry signal would be {length} m long; at most {limit} m is allowed",
        length=left,
        limit=chain.norms.longest_approach_m,
    )


def _near_entry(left: int, least: int) -> Reason:
    return "B1", _(
        "it would stand {length} m before the entry signal; at least {limit} m is needed", length=left, limit=least
    )
