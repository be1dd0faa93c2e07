"""Both directions' signals as one set of ties, for given numbers of blocks.

Places are counted along the even trains' way. The even signals come first, from exit to entry; the odd ones follow,
from entry to exit, so that in both lists the places rise.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from blocksignals.placing import ties
from blocksignals.placing.chain import Chain
from blocksignals.placing.ties import Edges, Link

Pair = tuple[int, int]
"""The indices of an even and an odd signal that stand together."""


@dataclass(frozen=True)
class System:
    chains: tuple[Chain, Chain]
    blocks: tuple[int, int]
    keeps_b5: bool
    links: tuple[Link, ...]
    edges: Edges
    low: tuple[int, ...]  # the nearest layout
    high: tuple[int, ...]  # the furthest

    @property
    def evens(self) -> range:
        """The even block signals."""
        return range(1, self.blocks[0])

    @property
    def odds(self) -> range:
        return range(self.blocks[0] + 2, len(self.low) - 1)

    def sites(self, pairs: Sequence[Pair]) -> list[tuple[int, ...]]:
        paired = partners_of(pairs)
        return [*pairs, *((signal,) for signal in (*self.evens, *self.odds) if signal not in paired)]

    def furthest(self, pairs: Sequence[Pair]) -> list[int] | None:
        """The furthest layout with these pairs, if there is any."""
        high, partners = list(self.high), partners_of(pairs)
        return high if ties.lower(high, self.low, self.edges, list(partners), partners) else None

    def paired(self, pairs: Sequence[Pair], high: Sequence[int]) -> "System":
        """The same system with these signals tied together. ``high`` is the furthest layout that has them so."""
        links = (*self.links, *((a, b, ties.SAME_PLACE) for a, b in partners_of(pairs).items()))
        low = list(self.low)
        ties.lift(low, links)
        return replace(self, links=links, edges=ties.edges_of(len(low), links), low=tuple(low), high=tuple(high))

    def room(self, places: Sequence[int], site: Sequence[int]) -> tuple[int, int]:
        """How far the signals of one site can move together, each way, while all others stay."""
        low, high = max(self.low[signal] for signal in site), min(self.high[signal] for signal in site)
        for signal in site:
            for a, b, tie in self.touching[signal]:
                if a not in site:
                    high = min(high, tie.up[places[a]])
                elif b not in site:
                    low = max(low, tie.down[places[b]])
        return low, high

    def free_place(self, site: Sequence[int], wanted: int, low: int, high: int) -> int:
        """The nearest that is barred to none of a site's signals. There must be one from ``low`` to ``high``."""
        bars = [tie for signal in site for a, b, tie in self.touching[signal] if a == b]
        below = above = wanted
        while (lowered := min([below, *(tie.up[below] for tie in bars)])) < below:
            below = lowered
        while (raised := max([above, *(tie.down[above] for tie in bars)])) > above:
            above = raised
        return min((place for place in (below, above) if low <= place <= high), key=lambda place: abs(place - wanted))

    @cached_property
    def has_bars(self) -> bool:
        return any(a == b for a, b, _tie in self.links)

    @cached_property
    def touching(self) -> list[list[Link]]:
        """Each signal's links."""
        touching: list[list[Link]] = [[] for _signal in self.low]
        for link in self.links:
            touching[link[0]].append(link)
            touching[link[1]].append(link)
        return touching

    def direction(self, signal: int) -> int:
        """0 for an even signal, 1 for an odd one."""
        return int(signal > self.blocks[0])

    def split(self, places: Sequence[int]) -> tuple[list[int], list[int]]:
        """Each direction's places from exit to entry, counted along its own way."""
        odd_entry = self.blocks[0] + 1
        return list(places[:odd_entry]), [-place for place in reversed(places[odd_entry:])]


def partners_of(pairs: Sequence[Pair]) -> dict[int, int]:
    return dict(pairs) | {odd: even for even, odd in pairs}


def system_of(chains: tuple[Chain, Chain], blocks: tuple[int, int], keeps_b5: bool) -> System | None:
    """None if no layout has these numbers of blocks."""
    odd_entry = blocks[0] + 1
    links = list(chains[0].links(blocks[0]))
    links += [(odd_entry + a, odd_entry + b, tie) for a, b, tie in chains[1].links(blocks[1], mirrored=True)]
    if keeps_b5 and 1 not in blocks:
        links += [(1, odd_entry + 1, ties.SAME_PLACE), (blocks[0] - 1, odd_entry + blocks[1] - 1, ties.SAME_PLACE)]
    (low, high), (odd_low, odd_high) = chains[0].limits(blocks[0]), chains[1].limits(blocks[1])
    low += [-place for place in reversed(odd_high)]
    high += [-place for place in reversed(odd_low)]
    edges = ties.edges_of(len(low), links)
    if not ties.lower(high, low, edges, list(range(len(low)))):
        return None
    ties.lift(low, links)
    return System(chains, blocks, keeps_b5, tuple(links), edges, tuple(low), tuple(high))
