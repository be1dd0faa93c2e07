"""The search for which opposing signals stand in pairs.

It walks along the line one even signal at a time, pairing it with an odd signal or leaving it alone. A partial layout
is held as its signals' upper bounds. One is dropped when it cannot reach the number of pairs wanted, or when another
has as many pairs and its last signals of each direction, as many as a tie spans, at least as far on.

That last test overlooks that a pair further back can still be felt, through the shortest block length. So ``guess``
keeps every tie, and gives valid layouts but may miss some. ``prove`` forgets all ties behind the signals that it
compares, so it misses none but may give an invalid one; it then looks further back, until its answer is valid.
"""

from collections import defaultdict
from collections.abc import Container, Iterable
from dataclasses import dataclass
from itertools import islice
from math import sqrt

from blocksignals.placing import ties
from blocksignals.placing.system import Pair, System, partners_of
from blocksignals.placing.ties import Edge, Edges

Pairs = tuple[Pair, ...]
Partial = tuple[Pairs, list[int]]

_FIELD = 20  # bits for a signal's room to move, which is under 200 km, and one to catch a borrow
_COMPARISONS_A_STEP = 100
_STEPS_A_BRANCH = 2
_COUNTS_KEPT = 12
_KEPT = 6
_FELT_PAIRS = 6  # when guessing; the whole layout is checked at the end


class OutOfEffortError(Exception):
    pass


@dataclass(slots=True)
class Effort:
    """Counts steps, not seconds, so that a line gets the same signals on every machine."""

    limit: float
    spent: float = 0

    def spend(self, steps: float) -> None:
        self.spent += steps
        if self.spent > self.limit:
            raise OutOfEffortError


class Search:
    def __init__(self, system: System) -> None:
        self.system = system
        self.span = system.chains[0].apart  # no tie reaches further
        low, high = system.low, system.high
        self.candidates = {
            even: [odd for odd in system.odds if low[even] <= high[odd] and low[odd] <= high[even]]
            for even in system.evens
        }
        # For each even signal and last odd signal used: the pairs that could follow if only the bounds mattered.
        used = range(system.odds.start - 1, system.odds.stop)
        self.ahead = {system.evens.stop - 1: dict.fromkeys(used, 0)}
        # For each even signal: the odd signals up to this one can pair with no later even signal.
        self.passed = {system.evens.stop - 1: used[-1]}
        for even in reversed(system.evens):
            later, row, best = self.ahead[even], {}, 0
            for odd in reversed(used):
                row[odd] = max(best, later[odd])
                if odd in self.candidates[even]:
                    best = max(best, later[odd] + 1)
            self.ahead[even - 1] = row
            self.passed[even - 1] = min([self.passed[even], *(odd - 1 for odd in self.candidates[even])])
        self.most = self.ahead[0][used[0]]

    def guess(self, wanted: int, width: int, effort: Effort) -> list[Pairs]:
        """A few valid sets of at least ``wanted`` pairs, largest first, from the ``width`` best partial layouts."""
        return self._valid(self._walk(wanted, self.span, width, effort), effort)

    def prove(self, wanted: int, effort: Effort) -> list[Pairs]:
        """The same, but the first is the largest set that there is, and none means that there is none."""
        memory = self.span
        while found := self._walk(wanted, memory, None, effort):
            valid = self._valid(found, effort)
            if memory > len(self.system.low) or (valid and len(valid[0]) == len(found[0])):
                return valid
            memory *= 2
        return []

    def _valid(self, found: list[Pairs], effort: Effort) -> list[Pairs]:
        def is_valid(pairs: Pairs) -> bool:
            effort.spend(len(pairs))
            return self.system.furthest(pairs) is not None

        return list(islice(filter(is_valid, found), _KEPT))

    def _walk(self, wanted: int, memory: int, width: int | None, effort: Effort) -> list[Pairs]:
        system = self.system
        if self.most < wanted:
            return []
        layer: dict[int, list[Partial]] = {system.odds.start - 1: [((), list(system.high))]}
        for even in system.evens:
            following: dict[int, list[Partial]] = defaultdict(list)
            for used, partials in layer.items():
                for odd in (None, *(odd for odd in self.candidates[even] if odd > used)):
                    reached = max(odd or used, self.passed[even])
                    needed = wanted - self.ahead[even][reached] - (odd is not None)
                    if hopeful := [partial for partial in partials if len(partial[0]) >= needed]:
                        effort.spend(len(hopeful) + _STEPS_A_BRANCH)
                        following[reached] += self._extend(hopeful, even, odd, used, reached, None if width else memory)
            layer = {
                used: self._undominated(partials, self._recent(even, used, memory), width, effort)
                for used, partials in following.items()
                if partials
            }
            if width:
                layer = self._best(layer, even, width)
        found = [pairs for partials in layer.values() for pairs, _high in partials]
        return sorted(found if system.evens else [()], key=len, reverse=True)

    def _recent(self, even: int, odd: int, memory: int) -> list[int]:
        first_odd = self.system.odds.start
        return [*range(max(even - memory + 1, 1), even + 1), *range(max(odd - memory + 1, first_odd), odd + 1)]

    def _extend(
        self, partials: list[Partial], even: int, odd: int | None, used: int, reached: int, memory: int | None
    ) -> Iterable[Partial]:
        system = self.system
        new = [even, *range(used + 1, reached + 1)]
        live = {*self._recent(even - 1, used, memory or len(system.low)), *new}
        edges = _Live(system.edges, live)
        recent = self._recent(even - 1, used, self.span) + new
        pushes = [(a, b, table) for b in new for a in recent if a < b for other, table in edges[a] if other == b]
        for before, bounds in partials:
            high = bounds.copy()
            for a, b, table in pushes:
                if (bound := table[high[a]]) < high[b]:
                    high[b] = bound
            if odd and min(high[even], high[odd]) < max(system.low[even], system.low[odd]):
                continue
            pairs = (*before, (even, odd)) if odd else before
            partners = partners_of([p for p in pairs[-(memory or _FELT_PAIRS) - 1 :] if p[0] in live and p[1] in live])
            if ties.lower(high, system.low, edges, new.copy(), partners):
                yield pairs, high

    def _undominated(
        self, partials: list[Partial], recent: list[int], width: int | None, effort: Effort
    ) -> list[Partial]:
        """Each layout is packed into one number, so that a single subtraction compares all its bounds."""
        low = self.system.low
        guards = sum(1 << (_FIELD * (k + 1) - 1) for k in range(len(recent)))
        shifts = [(signal, _FIELD * k) for k, signal in enumerate(recent)]
        bits: dict[Pair, int] = {}
        ranked: list[tuple[int, int, int, int]] = []
        for partial in partials:
            pairs, high = partial
            packed = sum([(high[signal] - low[signal]) << shift for signal, shift in shifts])
            tied = 0
            if not width:
                for pair in pairs[-len(recent) :]:
                    if pair[0] in recent and pair[1] in recent:
                        tied |= bits.setdefault(pair, 1 << len(bits))
            ranked.append((-len(pairs), -packed, tied, len(ranked)))
        kept: dict[int, list[int]] = defaultdict(list)
        result, compared = [], 0
        for _count, negative, tied, index in sorted(ranked):
            for other_tied, others in kept.items():
                if other_tied & ~tied == 0:
                    compared += len(others)
                    if any((other + negative) & guards == guards for other in reversed(others)):
                        break
            else:
                kept[tied].append(-negative | guards)
                result.append(partials[index])
        effort.spend(compared / _COMPARISONS_A_STEP)
        return result

    def _best(self, layer: dict[int, list[Partial]], even: int, width: int) -> dict[int, list[Partial]]:
        """Some of each number of pairs, since the room that a pair uses up may be worth more later."""
        low = self.system.low
        groups: dict[tuple[int, int], list[Partial]] = defaultdict(list)
        for used, partials in layer.items():
            for partial in partials:
                groups[used, len(partial[0])].append(partial)
        fewest = max((count for _used, count in groups), default=0) - _COUNTS_KEPT
        best: dict[int, list[Partial]] = defaultdict(list)
        for (used, count), partials in groups.items():
            if count > fewest:
                recent = self._recent(even, used, self.span)
                partials.sort(key=lambda partial: -sum([sqrt(partial[1][s] - low[s]) for s in recent]))
                best[used] += partials[:width]
        return best


class _Live(dict[int, list[Edge]]):
    """The edges that lead to live signals, picked out only for the signals that move."""

    def __init__(self, edges: Edges, live: Container[int]) -> None:
        self.edges, self.live = edges, live

    def __missing__(self, signal: int) -> list[Edge]:
        self[signal] = found = [edge for edge in self.edges[signal] if edge[0] in self.live]
        return found
