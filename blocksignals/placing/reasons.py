"""Why a hand method moves, adds or removes a signal."""

from collections.abc import Container, Sequence
from math import ceil

from blocksignals.placing.chain import Chain
from blocksignals.placing.draft import Draft
from blocksignals.placing.system import System
from blocksignals.siting import Objection
from railbase.text import Text, Wording

_ = Wording("blocksignals")

Reason = tuple[str, Text]
"""A rule's id, and the words."""


def why_moved(draft: Draft, signal: int, wanted: int, place: int) -> Reason:
    system, upper = draft.system, place < wanted
    bounds, direction = draft.high if upper else draft.low, system.direction(signal)
    chain, layout = system.chains[direction], system.split(bounds)[direction]
    k = len(bounds) - 1 - signal if direction else signal
    layout[k] = -wanted if direction else wanted
    if reason := _own_fault(chain, layout, k):
        return reason
    # Between its bounds, only an obstacle can keep a signal from a place.
    between = system.has_bars and draft.low[signal] < wanted < draft.high[signal]
    rules = {"B7"} if between else _holding(system, bounds, draft.fixed, signal, upper=upper)
    if "B5" in rules:
        return "B5", _("so that no first block signal stands nearer its station than the opposing distant signal")
    if "B7" in rules:
        return "B7", _("so that the other signals can keep clear of obstacles")
    if "B3" in rules:
        return "B3", _("so that the signals further on can keep the headway")
    if upper != bool(direction):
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
    if chain.braking_blocks > 1 and k > 1:
        both, braking = layout[k] - layout[k - 2], ceil(chain.run.braking(layout[k - 2]))
        if both < braking:
            return "B1", _(
                "the two blocks before it would be {length} m long together; the braking distance is {limit} m",
                length=both,
                limit=braking,
            )
    if k == len(layout) - 2 and left > norms.longest_approach_m:
        return _long_approach(chain, left)
    if left < (least := _least_block(chain, layout[k])):
        return _near_entry(left, least)
    for barred in chain.barred:
        if barred.first <= layout[k] <= barred.last:
            return "B7", barred.reason
    if k >= chain.apart and (headway := chain.headway_at(layout, k - chain.apart)) > chain.headway:
        return "B3", _("after the corrections behind it, the headway would be {headway:.2f} min", headway=headway)
    return None


def _holding(system: System, bounds: Sequence[int], fixed: Container[int], signal: int, *, upper: bool) -> set[str]:
    """The rules whose ties are taut between a signal and the fixed ones."""
    rules, seen, waiting = set(), {signal}, [signal]
    while waiting:
        held = waiting.pop()
        for a, b, tie in system.touching[held]:
            holder, table = (a, tie.up) if upper else (b, tie.down)
            if a == b and table[bounds[held] + (1 if upper else -1)] == bounds[held]:
                rules.add("B7")
            if holder != held and bounds[held] == table[bounds[holder]]:
                if system.direction(a) != system.direction(b):
                    rules.add("B5")
                elif b - a == system.chains[0].apart:
                    rules.add("B3")
                if holder not in seen and holder not in fixed:
                    seen.add(holder)
                    waiting.append(holder)
        if _held_by_start(system, bounds, held, upper=upper):
            rules.add("B3")
    return rules


def _held_by_start(system: System, bounds: Sequence[int], signal: int, *, upper: bool) -> bool:
    if upper:
        return signal == system.chains[0].apart and bounds[signal] == system.chains[0].first_reach
    return signal == len(bounds) - 1 - system.chains[0].apart and -bounds[signal] == system.chains[1].first_reach


def why_added(chain: Chain, before: int) -> Reason:
    left = chain.run.entry - before
    if left > chain.norms.longest_approach_m:
        return _long_approach(chain, left)
    return "B3", _("the headway cannot be kept with fewer signals")


def why_removed(chain: Chain, place: int, last: int) -> Reason:
    """``last`` is the place of the last signal that stays."""
    left = chain.run.entry - place
    if left <= 0:
        return "B1", _("it lies beyond the entry signal, which takes its place")
    if left < (least := _least_block(chain, place)):
        return _near_entry(left, least)
    if chain.run.entry - last < 2 * _least_block(chain, last):
        return "B1", _("the corrections behind it leave no room for another block")
    return "B4", _("fewer signals will do")


def why_passed_over(chain: Chain, place: int, before: int) -> Reason:
    if place - before < _least_block(chain, before):
        return "B1", _("the corrections behind it leave no room for another block")
    return "B4", _("fewer signals will do")


def why_paired() -> Reason:
    return "B6", _("to pair it with the opposing signal")


def why_shifted() -> Reason:
    return "B6", _("to make room for pairing other signals, within the block lengths and the headway")


def why_resited(mended: Objection | None, *, paired: bool) -> Reason:
    if mended:
        return "B7", mended.reason
    if paired:
        return "B7", _("together with its pair, so that signals can stand at better sites")
    return "B7", _("to make room for other signals to stand at better sites")


def _least_block(chain: Chain, start: int) -> int:
    return max(chain.norms.shortest_block_m, ceil(chain.run.braking(start)) if chain.braking_blocks == 1 else 0)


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
