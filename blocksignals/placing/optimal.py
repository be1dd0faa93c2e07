"""The method ``optimal``: the fewest sites that meet the headway, then the fewest signals, then even running times."""

from contextlib import suppress
from dataclasses import dataclass
from math import inf

from blocksignals.placing.evenness import most_even
from blocksignals.placing.pairing import Effort, OutOfEffortError, Pairs, Search
from blocksignals.placing.scope import Scope

SEARCH_STEPS = 240_000
_WIDEST = 16


@dataclass(frozen=True, slots=True)
class Optimum:
    places: tuple[list[int], list[int]]  # each direction's, from exit to entry, along its own way
    least_sites: int  # no layout has fewer; it is below this layout's only if the search ran out of steps


@dataclass(frozen=True, slots=True)
class _Found:
    search: Search
    pairs: Pairs

    @property
    def sites(self) -> int:
        return _signals(self.search) - len(self.pairs)

    def pairs_to_beat(self, other: Search) -> int:
        """With as many sites, a layout is better only if it has fewer signals."""
        return _signals(other) - self.sites + (_signals(other) >= _signals(self.search))


def optimal(scope: Scope, steps: float = SEARCH_STEPS) -> Optimum:
    searches = [Search(scope.system(blocks)) for blocks in scope.choices]
    best = _Found(searches[0], ())
    # The most signals first: they pair most freely, and a good layout found early cuts the other searches short.
    first = Effort(inf)
    for search in reversed(searches):
        if found := search.guess(best.pairs_to_beat(search), 1, first):
            best = _Found(search, found[0])
    effort, unproved = Effort(steps - first.spent), list(searches)
    with suppress(OutOfEffortError):
        # A wider guess costs about its width times the first, and must leave steps for the proof.
        width = min(int(effort.limit / max(first.spent, 1)), _WIDEST)
        if width > 1 and (found := best.search.guess(len(best.pairs) + 1, width, effort)):
            best = _Found(best.search, found[0])
        for search in searches:
            if found := search.prove(best.pairs_to_beat(search), effort):
                best = _Found(search, found[0])
            unproved.remove(search)
    rivals = [] if unproved else [other.system for other in searches if _signals(other) == _signals(best.search)]
    least_sites = min([best.sites, *(_signals(search) - search.most for search in unproved)])
    return Optimum(most_even(best.search.system, best.pairs, rivals, scope.sitings), least_sites)


def _signals(search: Search) -> int:
    return len(search.system.evens) + len(search.system.odds)
