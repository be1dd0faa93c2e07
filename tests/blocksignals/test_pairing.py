"""The search drops partial layouts; here it is held against one that drops none, on lines of real size."""

from math import inf

import pytest

from blocksignals.engine import space
from blocksignals.norms import DEFAULT_LINE_NORMS
from blocksignals.placing.optimal import optimal
from blocksignals.placing.pairing import Effort, Search
from blocksignals.placing.scope import scope_of
from tests.blocksignals.lines import breaches, hilly, traffic


def most_pairs(system, pairs=(), best=0):
    last_even, last_odd = pairs[-1] if pairs else (0, system.odds.start - 1)
    best = max(best, len(pairs))
    for even in range(last_even + 1, system.evens.stop):
        for odd in range(last_odd + 1, system.odds.stop):
            room = min(system.evens.stop - even, system.odds.stop - odd)
            if len(pairs) + room > best and system.furthest(more := (*pairs, (even, odd))):
                best = most_pairs(system, more, best)
    return best


@pytest.mark.parametrize("seed", range(25))
def test_the_search_finds_the_most_pairs(seed):
    scope = scope_of(hilly(seed, 22_000), traffic(6 + seed % 3, tracks=1 + seed % 2), DEFAULT_LINE_NORMS)
    for blocks in scope.choices:
        system = scope.system(blocks)
        assert len(Search(system).prove(0, Effort(inf))[0]) == most_pairs(system)


def test_a_search_cut_short_claims_no_more_than_it_proved():
    line, asked = hilly(5, 45_000), traffic(7)
    proved = space(line, asked)

    hurried = optimal(scope_of(line, asked, DEFAULT_LINE_NORMS), steps=0)

    even, odd = hurried.places
    assert ("B6", "unproved") not in breaches(proved)
    assert hurried.least_sites < proved.sites <= len({*even[1:-1], *(-place for place in odd[1:-1])})
