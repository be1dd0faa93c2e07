"""The hand methods' second half: the least corrections that the rules call for in the places drawn, with reasons."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import ceil, floor, inf

from blocksignals.model import Move
from blocksignals.norms import TWO_BLOCKS
from blocksignals.placing import ties
from blocksignals.placing.chain import Chain
from blocksignals.placing.draft import Draft, nearest_layout
from blocksignals.placing.outlook import better_sited, objection
from blocksignals.placing.reasons import (
    Reason,
    why_added,
    why_moved,
    why_paired,
    why_passed_over,
    why_removed,
    why_resited,
    why_shifted,
)
from blocksignals.placing.scope import Scope
from blocksignals.placing.system import Pair, System

Drawn = Sequence[Sequence[int]]
"""The even and the odd places before correction, each along its own way."""


@dataclass(frozen=True, slots=True)
class Corrected:
    """Each pair is for the even and the odd direction."""

    places: tuple[list[int], list[int]]
    moves: tuple[tuple[Move, ...], tuple[Move, ...]]


def corrected_series(scope: Scope, drawn: Drawn) -> Corrected:
    """Places drawn by the headway: they keep it, and are then paired and brought into sight."""
    natural = [_natural_blocks(chain, places) for chain, places in zip(scope.chains, drawn, strict=True)]
    # On a fast line the longest block sets the places, not the headway, and no signal could move alone to a pair.
    # The odd signals are then set level with the even ones from the start, with a spare signal to allow for it.
    if fast := natural[1] < scope.fewest[1] - 1:
        natural[1] = scope.most[1]
    correction = _Correction(scope.system(_closest(scope.choices, natural)))
    slip = scope.chains[0].norms.longest_block_m / 2
    correction.settle(0, drawn[0], slip=slip)
    correction.settle(1, drawn[1], level=fast, slip=slip)
    correction.resite(scope, correction.pair_up())
    return correction.result()


def corrected_distances(scope: Scope, drawn: Drawn) -> Corrected:
    """Places drawn by the braking distance. Their blocks are as short as may be, so no signal can move to a pair."""
    natural = [_natural_blocks(chain, places, add=False) for chain, places in zip(scope.chains, drawn, strict=True)]
    correction = _Correction(scope.system(_closest(scope.possible, natural)))
    for direction, places in enumerate(drawn):
        correction.settle(direction, places)
    return correction.result()


def _closest(choices: Sequence[tuple[int, int]], natural: Sequence[int]) -> tuple[int, int]:
    return min(choices, key=lambda choice: abs(choice[0] - natural[0]) + abs(choice[1] - natural[1]))


def _natural_blocks(chain: Chain, drawn: Sequence[int], *, add: bool = True) -> int:
    """Points too near the entry signal go, and a distant signal is added if the last block is then too long."""
    run, norms = chain.run, chain.norms
    kept = [run.exit, *(place for place in drawn if run.entry - place >= norms.shortest_block_m)]
    return len(kept) + (add and run.entry - kept[-1] > norms.longest_approach_m)


class _Correction(Draft):
    def __init__(self, system: System) -> None:
        super().__init__(system)
        self.moves: tuple[list[Move], list[Move]] = ([], [])

    def result(self) -> Corrected:
        return Corrected(self.system.split(self.high), (tuple(self.moves[0]), tuple(self.moves[1])))

    def settle(self, direction: int, drawn: Sequence[int], *, level: bool = False, slip: float = inf) -> None:
        """A point further than ``slip`` from anywhere that the next signal can stand is not that signal's.

        One too far behind is removed, and a signal is added before one too far ahead. Otherwise a long line's
        corrections would pile up, to be made good only at its far end.
        """
        system, chain, sign = self.system, self.system.chains[direction], -1 if direction else 1
        signals, waiting = system.odds[::-1] if direction else system.evens, deque(drawn)
        for index, signal in enumerate(signals):
            before = self.high[signal - sign] * sign
            nearest, furthest = sorted((self.low[signal] * sign, self.high[signal] * sign))
            while waiting and waiting[0] < nearest - slip:
                point = waiting.popleft()
                self._record(direction, point * sign, None, why_passed_over(chain, point, before))
            wanted = None
            if waiting and waiting[0] > furthest + slip and index + 1 < len(signals):
                place = self.nearest(signal, (before + waiting[0]) // 2 * sign)
                self._record(direction, None, place, why_moved(self, signal, waiting[0] * sign, place))
            elif waiting:
                wanted = waiting.popleft() * sign
                if (place := self.nearest(signal, wanted)) != wanted:
                    self._record(direction, wanted, place, why_moved(self, signal, wanted, place))
            else:
                share = (chain.run.time(chain.run.entry) - chain.run.time(before)) / (len(signals) - index + 1)
                place = self.nearest(signal, round(chain.run.place(chain.run.time(before) + share)) * sign)
                self._record(direction, None, place, why_added(chain, before))
            self.fix(signal, self._levelled(signal, place) if level and place != wanted else place)
        last = system.split(self.high)[direction][-2]
        for point in waiting:
            self._record(direction, point * sign, None, why_removed(chain, point, last))

    def _levelled(self, signal: int, place: int) -> int:
        """An odd signal that has lost its calculated place anyway goes level with an even one, if one is near."""
        chain = self.system.chains[1]
        for other in sorted((self.high[even] for even in self.system.evens), key=lambda at: abs(at - place))[:2]:
            if abs(other - place) < chain.norms.longest_block_m and self.nearest(signal, other) == other:
                if other != place:
                    self._record(1, place, other, why_paired())
                return other
        return place

    def pair_up(self) -> list[Pair]:
        """Nearest signals first, wherever the others can make room without the headway being exceeded."""
        system, places = self._with_leeway(), self.high
        pairs: list[Pair] = []
        partners: dict[int, int] = {}
        furthest = list(system.high)
        for even, odd in sorted(self._neighbours(), key=self._apart):
            if even not in partners and odd not in partners:
                trial, joined = furthest.copy(), partners | {even: odd, odd: even}
                if ties.lower(trial, system.low, system.edges, [even, odd], joined):
                    furthest, partners = trial, joined
                    pairs.append((even, odd))
        self.system = system.paired(pairs, furthest)
        self.high = nearest_layout(self.system, places)
        for signal in self._moved_from(places):
            # Of a pair that could not meet where either stood, both have moved for its sake.
            met = signal in partners and places[partners[signal]] != places[signal]
            reason = why_paired() if met else why_shifted()
            self._record(system.direction(signal), places[signal], self.high[signal], reason)
        return pairs

    def _with_leeway(self) -> System:
        """Two blocks apart, pairing may shorten a headway only so far; each of its two signals has half of that."""
        system = self.system
        if system.chains[0].apart != TWO_BLOCKS:
            return system
        low, high = list(system.low), list(system.high)
        for signal in (*system.evens, *system.odds):
            chain, sign = system.chains[system.direction(signal)], -1 if system.direction(signal) else 1
            run, place, half = chain.run, self.high[signal] * sign, chain.train_length / 2
            leeway = chain.norms.shortening_min / 2
            back = min(ceil(run.place(run.time(place + half) - leeway) - half), place)
            on = max(floor(run.place(run.time(place - half) + leeway) + half), place)
            nearest, furthest = sorted((back * sign, on * sign))
            low[signal], high[signal] = max(low[signal], nearest), min(high[signal], furthest)
        ties.lower(high, low, system.edges, list(range(len(high))))
        ties.lift(low, system.links)
        return replace(system, low=tuple(low), high=tuple(high))

    def resite(self, scope: Scope, pairs: Sequence[Pair]) -> None:
        system, places = self.system, self.high
        self.high = better_sited(system, pairs, places, scope.sitings)
        paired = {signal for pair in pairs for signal in pair}
        for signal in self._moved_from(places):
            direction = system.direction(signal)
            siting, sign = scope.sitings[direction], -1 if direction else 1
            before, after = (objection(siting, layout[signal] * sign) for layout in (places, self.high))
            mended = before if before and (not after or after.key != before.key) else None
            self._record(direction, places[signal], self.high[signal], why_resited(mended, paired=signal in paired))

    def _moved_from(self, places: Sequence[int]) -> list[int]:
        return [s for s in (*self.system.evens, *reversed(self.system.odds)) if self.high[s] != places[s]]

    def _apart(self, pair: Pair) -> int:
        return abs(self.high[pair[0]] - self.high[pair[1]])

    def _neighbours(self) -> Iterator[Pair]:
        reach = self.system.chains[0].norms.longest_block_m
        return ((e, o) for e in self.system.evens for o in self.system.odds if self._apart((e, o)) <= reach)

    def _record(self, direction: int, before: int | None, after: int | None, reason: Reason) -> None:
        sign = self.system.chains[0].run.sign
        start, end = (None if place is None else place * sign for place in (before, after))
        self.moves[direction].append(Move(reason[0], start, end, reason[1]))
