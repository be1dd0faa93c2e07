"""Rules B1 to B8, held against any placed signals.

Lengths, headways and names are judged from the signals and the line alone, with none of the placing methods' logic.
Only what takes a search is asked of ``Scope``: how few signals would do, and the best that any layout could give.
"""

from collections.abc import Iterator

from blocksignals.model import Placement, Spacing
from blocksignals.placing.scope import Scope
from blocksignals.rules import headway, lengths, numbers, pairs, sites
from blocksignals.running import run_of
from railbase.findings import Finding
from railbase.text import Text, Wording

_ = Wording("blocksignals")

EXPLANATIONS: dict[str, Text] = {
    "B1": _(
        "A block is 1000 to 2600 m long, and no shorter than the braking distance. With four aspects, two blocks "
        "together must hold it."
    ),
    "B2": _("The block before the entry signal is at most 1500 m long."),
    "B3": _(
        "Trains follow from green to green, three blocks apart or four with four aspects, within the assignment's "
        "headway. A hand method may exceed it by 1 min to pair signals, but not where trains follow two blocks apart."
    ),
    "B4": _("A line has as few signals as will do, or one more in each direction for the sake of pairing."),
    "B5": _("On a single line, the first signal after a station is no nearer to it than the opposing distant signal."),
    "B6": _("Opposing signals stand in pairs wherever possible."),
    "B7": _(
        "A signal should be seen from 1000 m on a straight, 400 m in curves and 200 m in broken country. It stands "
        "before a curve, bridge, tunnel or crossing, or a train's length beyond the structure; beyond a platform; and "
        "clear of cuttings and neutral sections. On a climb where a train cannot start again it bears the «Т» sign."
    ),
    "B8": _(
        "Block signals are numbered from the entry signal back against the traffic: 2, 4, 6… for even trains, 1, 3, "
        "5… for odd."
    ),
}


def judge(spacing: Spacing, placement: Placement, scope: Scope) -> Iterator[Finding]:
    yield from headway.train(spacing)
    for index, way in enumerate(spacing.ways):
        run = run_of(spacing.line.direction(way.way))
        yield from lengths.off_the_line(spacing, way, placement)
        if scope.waived[index]:
            yield lengths.no_layout(way, run)
        for block in way.blocks:
            yield from lengths.length(spacing, way, block, run)
        yield from lengths.two_together(spacing, way, run)
        yield from headway.headway(spacing, way, scope)
        yield from pairs.count(spacing, way, scope)
        yield from sites.sites(way, scope.sitings[index], scope)
        yield from numbers.names(way)
        yield from headway.marks(way, run)
    if spacing.traffic.tracks == 1:
        yield from pairs.first_signals(spacing, scope)
    yield from pairs.unpaired(spacing, scope)
