"""The method ``time-marks``: the series, and then the least corrections that the rules call for, with reasons."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from blocksignals.model import Move, SeriesPoint, Traffic
from blocksignals.placing import ties
from blocksignals.placing.chain import Chain
from blocksignals.placing.reasons import Reason, why_added, why_moved, why_paired, why_removed, why_shifted
from blocksignals.placing.scope import Scope
from blocksignals.placing.series import construct
from blocksignals.placing.system import Pair, System


@dataclass(frozen=True, slots=True)
class Corrected:
    """Each pair is for the even and the odd direction."""

    places: tuple[list[int], list[int]]
    series: tuple[tuple[SeriesPoint, ...], tuple[SeriesPoint, ...]]
    moves: tuple[tuple[Move, ...], tuple[Move, ...]]


def time_marks(scope: Scope, traffic: Traffic) -> Corrected:
    even, odd = (construct(chain.run, traffic) for chain in scope.chains)
    drawn = [[point.at * c.run.sign for point in series] for c, series in zip(scope.chains, (even, odd), strict=True)]
    natural = [_natural_blocks(chain, places) for chain, places in zip(scope.chains, drawn, strict=True)]
    # On a fast line the longest block sets the places, not the headway, and no signal could move alone to a pair.
    # The odd signals are then set level with the even ones from the start, with a spare signal to allow for it.
    if fast := natural[1] < scope.fewest[1] - 1:
        natural[1] = scope.most[1]
    blocks = min(scope.choices, key=lambda choice: abs(choice[0] - natural[0]) + abs(choice[1] - natural[1]))
    draft = _Draft(scope.system(blocks))
    draft.settle(0, drawn[0], level=False)
    draft.settle(1, drawn[1], level=fast)
    draft.pair_up()
    return Corrected(draft.system.split(draft.high), (even, odd), (tuple(draft.moves[0]), tuple(draft.moves[1])))


def _natural_blocks(chain: Chain, drawn: Sequence[int]) -> int:
    """Points too near the entry signal go, and a distant signal is added if the last block is then too long."""
    run, norms = chain.run, chain.norms
    kept = [run.exit, *(place for place in drawn if run.entry - place >= norms.shortest_block_m)]
    return len(kept) + (run.entry - kept[-1] > norms.longest_approach_m)


class _Draft:
    """Signals are fixed one at a time, each within bounds that still leave a valid layout for the rest."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.low, self.high = list(system.low), list(system.high)
        self.fixed = set(range(len(self.low))) - {*system.evens, *system.odds}
        self.moves: tuple[list[Move], list[Move]] = ([], [])

    def settle(self, direction: int, drawn: Sequence[int], *, level: bool) -> None:
        system, chain, sign = self.system, self.system.chains[direction], -1 if direction else 1
        signals = system.odds[::-1] if direction else system.evens
        for index, signal in enumerate(signals):
            wanted = drawn[index] * sign if index < len(drawn) else None
            if wanted is not None:
                if (place := self._nearest(signal, wanted)) != wanted:
                    bounds = self.high if place < wanted else self.low
                    self._record(direction, wanted, place, why_moved(system, bounds, self.fixed, signal, wanted))
            else:
                before = self.high[signal - sign] * sign
                share = (chain.run.time(chain.run.entry) - chain.run.time(before)) / (len(signals) - index + 1)
                place = self._nearest(signal, round(chain.run.place(chain.run.time(before) + share)) * sign)
                self._record(direction, None, place, why_added(chain, before))
            self._fix(signal, self._levelled(signal, place) if level and place != wanted else place)
        for place in drawn[len(signals) :]:
            self._record(direction, place * sign, None, why_removed(chain, place))

    def _levelled(self, signal: int, place: int) -> int:
        """An odd signal that has lost its calculated place anyway goes level with an even one, if one is near."""
        chain = self.system.chains[1]
        for other in sorted((self.high[even] for even in self.system.evens), key=lambda at: abs(at - place))[:2]:
            if abs(other - place) < chain.norms.longest_block_m and self._nearest(signal, other) == other:
                if other != place:
                    self._record(1, place, other, why_paired())
                return other
        return place

    def _nearest(self, signal: int, wanted: int) -> int:
        if wanted <= self.low[signal]:
            return self.low[signal]
        high = self.high.copy()
        high[signal] = min(high[signal], wanted)
        ties.lower(high, self.low, self.system.edges, [signal])
        return high[signal]

    def _fix(self, signal: int, place: int) -> None:
        self.low[signal] = self.high[signal] = place
        ties.lower(self.high, self.low, self.system.edges, [signal])
        ties.lift(self.low, self.system.links)
        self.fixed.add(signal)

    def pair_up(self) -> None:
        """Nearest signals first, wherever the others can make room without the headway being exceeded."""
        system, places = self.system, self.high
        pairs: list[Pair] = []
        partners: dict[int, int] = {}
        furthest = list(system.high)
        for even, odd in sorted(self._neighbours(), key=self._apart):
            if even not in partners and odd not in partners:
                trial, joined = furthest.copy(), partners | {even: odd, odd: even}
                if ties.lower(trial, system.low, system.edges, [even, odd], joined):
                    furthest, partners = trial, joined
                    pairs.append((even, odd))
        paired = _Draft(system.paired(pairs, furthest))
        for signal in (*system.evens, *reversed(system.odds)):
            place = paired._nearest(signal, places[signal])
            paired._fix(signal, place)
            if place != places[signal]:
                # Of a pair that could not meet where either stood, both have moved for its sake.
                met = signal in partners and places[partners[signal]] != places[signal]
                self._record(system.direction(signal), places[signal], place, why_paired() if met else why_shifted())
        self.high = paired.high

    def _apart(self, pair: Pair) -> int:
        return abs(self.high[pair[0]] - self.high[pair[1]])

    def _neighbours(self) -> Iterator[Pair]:
        reach = self.system.chains[0].norms.longest_block_m
        return ((e, o) for e in self.system.evens for o in self.system.odds if self._apart((e, o)) <= reach)

    def _record(self, direction: int, before: int | None, after: int | None, reason: Reason) -> None:
        sign = self.system.chains[0].run.sign
        start, end = (None if place is None else place * sign for place in (before, after))
        self.moves[direction].append(Move(reason[0], start, end, reason[1]))
