"""What a line allows at best: each direction's headway and numbers of blocks, with rule B5 joining the two."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from blocksignals.line import WAYS, Line
from blocksignals.model import Traffic
from blocksignals.norms import LineNorms
from blocksignals.obstacles import Barred
from blocksignals.placing.chain import HEADWAY_STEP_MIN, Chain, Count, least_headway
from blocksignals.placing.system import System, system_of
from blocksignals.running import run_of
from blocksignals.siting import Siting

_AS_SLOW_MIN = 0.005
_MOST_TRIALS = 80  # for each direction; each costs some milliseconds on a long line


@dataclass(frozen=True, slots=True)
class Scope:
    """Each pair is for the even and the odd direction."""

    chains: tuple[Chain, Chain]  # at the assigned headway, or at the best possible
    choices: tuple[tuple[int, int], ...]  # the numbers of blocks that B4 allows, and that work together
    possible: tuple[tuple[int, int], ...]  # all that work together
    most: tuple[int, int]
    keeps_b5: bool  # the line is single, and the rule can be kept
    sitings: tuple[Siting, ...] = ()
    slowed_by_b5: tuple[bool, bool] = (False, False)
    waived: tuple[bool, bool] = (False, False)  # no layout obeys B1 and B2, so the chain has looser norms

    @property
    def fewest(self) -> tuple[int, int]:
        return self.chains[0].counts[0].blocks, self.chains[1].counts[0].blocks

    def best_headway(self, direction: int) -> float:
        """Where the assigned one is out of reach. The search overshoots by up to a step, which could round up."""
        return self.chains[direction].headway - HEADWAY_STEP_MIN / 2

    def system(self, blocks: tuple[int, int]) -> System:
        system = system_of(self.chains, blocks, self.keeps_b5)
        assert system, "every choice has a layout"
        return system


def scope_of(line: Line, traffic: Traffic, norms: LineNorms) -> Scope:
    """B1 and B2 come first, then B5, then the headway, then the obstacles, then the number of signals."""
    scope = open_scope(line, traffic, norms)
    sitings = tuple(Siting(line, way, traffic.train_length, norms) for way in WAYS)
    if any(siting.barred for siting in sitings):
        keeps_b5, (even, odd) = scope.keeps_b5, scope.chains
        # The obstacles themselves come before their margins, in both directions.
        for within in (True, False):
            own = [[each for each in siting.barred if each.within == within] for siting in sitings]
            even = _keeping_clear(even, own[0], _works_with(odd, keeps_b5))
            odd = _keeping_clear(odd, own[1], _works_with(even, keeps_b5))
        scope = replace(_counted(even, odd, keeps_b5), slowed_by_b5=scope.slowed_by_b5, waived=scope.waived)
    return replace(scope, sitings=sitings)


def _works_with(other: Chain, keeps_b5: bool) -> Callable[[Chain], bool]:
    return lambda chain: _agree(chain, other) if keeps_b5 else bool(chain.counts)


def _keeping_clear(chain: Chain, barred: Sequence[Barred], works: Callable[[Chain], bool]) -> Chain:
    """Takes each barred stretch in turn if a layout remains. Halving finds the few that cannot be kept."""
    waiting = [tuple(barred)] if barred else []
    for _trial in range(_MOST_TRIALS):
        if not waiting:
            break
        part = waiting.pop()
        if works(tried := replace(chain, barred=chain.barred + part)):
            chain = tried
        elif len(part) > 1:
            waiting += [part[len(part) // 2 :], part[: len(part) // 2]]
    return chain


def open_scope(line: Line, traffic: Traffic, norms: LineNorms) -> Scope:
    """As if the line had no obstacles."""
    figures = traffic.train_length, traffic.headway, traffic.apart, traffic.braking_blocks, traffic.apart
    asked = [Chain(run_of(line.direction(way)), norms, *figures) for way in WAYS]
    possible = [next(c for c in _ever_looser(chain) if c.counts or c.at(c.unhurried).counts) for chain in asked]
    keeping_b5 = _keeping_b5(possible) if traffic.tracks == 1 else None
    keeps_b5 = keeping_b5 is not None
    even, odd = alone = [chain.at_best() for chain in keeping_b5 or possible]
    if keeps_b5 and not _agree(even, odd):
        even, odd = _eased_for_b5(even, odd)
    return replace(
        _counted(even, odd, keeps_b5),
        slowed_by_b5=(even.headway > alone[0].headway, odd.headway > alone[1].headway),
        waived=(possible[0] is not asked[0], possible[1] is not asked[1]),
    )


def limiting_stretch(scope: Scope, direction: int) -> tuple[int, int]:
    """The chainage of the blocks that hold a direction's headway up: those as slow in every layout."""
    chain, system = scope.chains[direction], scope.system(scope.choices[0])
    layouts = [system.split(places)[direction] for places in (system.high, system.low)]
    windows = range(max(len(layouts[0]) - chain.apart, 1))
    unavoidable = [min(chain.headway_at(places, k) for places in layouts) for k in windows]
    tight = [k for k in windows if unavoidable[k] >= max(unavoidable) - _AS_SLOW_MIN]
    stretches = [(layouts[0][k], layouts[0][: k + chain.apart + 1][-1]) for k in tight]
    start, end = min(stretches, key=lambda stretch: stretch[1] - stretch[0])
    return start * chain.run.sign, end * chain.run.sign


def _ever_looser(chain: Chain) -> Iterator[Chain]:
    """The greatest lengths yield before the least, which are a matter of safety. The last always has a layout."""

    def with_norms(**figures: int) -> Chain:
        return replace(chain, norms=chain.norms.model_copy(update=figures))

    run, longest = chain.run, chain.norms.longest_block_m
    length = run.entry - run.exit
    yield chain
    yield with_norms(longest_approach_m=longest)
    yield with_norms(longest_approach_m=length, longest_block_m=length)
    yield replace(
        with_norms(longest_approach_m=length, longest_block_m=length, shortest_block_m=length),
        run=replace(run, braking_from=(), braking_distances=(), stops=()),
    )


def _keeps_b5(even: Count, odd: Count) -> bool:
    """The rule wants every signal concerned further along its own way, so the furthest layouts decide."""
    return 1 in (even.blocks, odd.blocks) or (even.first >= -odd.distant and odd.first >= -even.distant)


def _agree(even: Chain, odd: Chain) -> bool:
    return any(_keeps_b5(*counts) for counts in product(even.counts, odd.counts))


def _keeping_b5(chains: list[Chain]) -> list[Chain] | None:
    """A short single line may have room to part two trains each way, but not once B5 holds their signals back."""
    for tried in (chains, [replace(chain, least_blocks=1) for chain in chains]):
        if _agree(*tried) or _agree(*(chain.at(chain.unhurried) for chain in tried)):
            return tried
    return None


def _eased_for_b5(even: Chain, odd: Chain) -> tuple[Chain, Chain]:
    """The least headway for the line as a whole, and then for each direction in turn."""

    def both_at(headway: float) -> tuple[Chain, Chain]:
        return even.at(max(even.headway, headway)), odd.at(max(odd.headway, headway))

    least, enough = min(even.headway, odd.headway), max(even.unhurried, odd.unhurried)
    slow_even, slow_odd = both_at(least_headway(least, enough, lambda h: _agree(*both_at(h))))
    eased = even.at(least_headway(even.headway, slow_even.headway, lambda h: _agree(even.at(h), slow_odd)))
    return eased, odd.at(least_headway(odd.headway, slow_odd.headway, lambda h: _agree(eased, odd.at(h))))


def _counted(even: Chain, odd: Chain, keeps_b5: bool) -> Scope:
    fewest = even.counts[0].blocks, odd.counts[0].blocks
    extras = {
        (e.blocks, o.blocks): max(e.blocks - fewest[0], o.blocks - fewest[1])
        for e, o in product(even.counts, odd.counts)
        if not keeps_b5 or _keeps_b5(e, o)
    }
    # Where B5 cannot be kept with the signals that B4 allows, B4 yields.
    extra = max(even.norms.extra_signals, min(extras.values()))
    choices = sorted((choice for choice, needed in extras.items() if needed <= extra), key=sum)
    return Scope((even, odd), tuple(choices), tuple(extras), (fewest[0] + extra, fewest[1] + extra), keeps_b5)
