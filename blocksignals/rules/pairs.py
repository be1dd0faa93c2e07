"""Rules B4 to B6: how many signals stand, and how the two directions' stand to each other."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise

from blocksignals.chainage import chainage
from blocksignals.line import WAYS
from blocksignals.measure import headways
from blocksignals.model import Spacing, WaySpacing
from blocksignals.norms import TWO_BLOCKS
from blocksignals.placing.construction import BY_DISTANCE
from blocksignals.placing.scope import Scope
from blocksignals.rules.finding import finding
from blocksignals.rules.lengths import braking_distance, least_length
from blocksignals.running import Run, run_of
from blocksignals.siting import Siting
from railbase.findings import Finding
from railbase.text import Wording

_ = Wording("blocksignals")


def count(spacing: Spacing, way: WaySpacing, scope: Scope) -> Iterator[Finding]:
    index = WAYS.index(way.way)
    count, fewest, most = len(way.signals), scope.fewest[index] - 1, scope.most[index] - 1
    if scope.waived[index]:
        return
    if spacing.drawn_by in BY_DISTANCE and most < count <= len(way.drawn):
        text = _(
            "the number of block signals is {count}, where {fewest} would give the headway. That follows from "
            "the method chosen.",
            count=count,
            fewest=fewest,
        )
        yield finding("B4", "by-method", "warning", way, text)
    elif count > most:
        text = _(
            "the number of block signals is {count}, where {fewest} would do; even for pairing, at most {most} "
            "may stand.",
            count=count,
            fewest=fewest,
            most=most,
        )
        yield finding("B4", "too-many", "error", way, text)
    elif count >= min(choice[index] for choice in scope.choices) and not any(s.paired_with for s in way.signals):
        text = _(
            "the number of block signals is {count}, where {fewest} would do, and none of them stands in a pair.",
            count=count,
            fewest=min(choice[index] for choice in scope.choices) - 1,
        )
        yield finding("B4", "needless", "advice", way, text)


def first_signals(spacing: Spacing, scope: Scope) -> Iterator[Finding]:
    for way, opposing in (spacing.ways, spacing.ways[::-1]):
        if not (way.signals and opposing.signals):
            return
        first, distant = way.signals[0], opposing.signals[-1]
        nearer = (distant.at - first.at) * spacing.line.direction(way.way).sign
        if nearer > 0:
            text = _(
                "the first block signal, {first}, stands {metres} m nearer to station {station} than the opposing "
                "distant signal {distant}; on a single line it must stand level with it or further out.",
                first=first.name,
                metres=nearer,
                station=spacing.line.termini(way.way)[0].name,
                distant=distant.name,
            )
            if not scope.keeps_b5:
                text = _(
                    "{text} With these exit and entry signals no layout can keep the rule at both ends.", text=text
                )
            yield finding("B5", "first-too-near", "error", way, text, first, distant)


def unpaired(spacing: Spacing, scope: Scope) -> Iterator[Finding]:
    """Advised only where moving that one signal does it, breaks no rule and spoils no site."""
    advised: set[int] = set()
    for way, opposing in (spacing.ways, spacing.ways[::-1]):
        run = run_of(spacing.line.direction(way.way))
        places, siting = [post.at * run.sign for post in way.posts], scope.sitings[WAYS.index(way.way)]
        for other in opposing.signals:
            after = bisect_left(places, other.at * run.sign)
            for k in (after - 1, after):
                if other.paired_with or not 0 < k < len(places) - 1 or (signal := way.posts[k]).paired_with:
                    continue
                moved = [*places[:k], other.at * run.sign, *places[k + 1 :]]
                free = advised.isdisjoint((signal.at, other.at)) and _may_stand(spacing, run, moved, k, opposing)
                if free and not _worse_site(siting, places[k], moved[k]):
                    advised |= {signal.at, other.at}
                    text = _(
                        "signal {name} can be moved {metres} m, to {at}, to stand in a pair with signal {other}.",
                        name=signal.name,
                        metres=abs(signal.at - other.at),
                        at=chainage(other.at),
                        other=other.name,
                    )
                    yield finding("B6", "unpaired", "advice", way, text, signal, other)


def _worse_site(siting: Siting, here: int, there: int) -> bool:
    return any(test(there) and not test(here) for test in (siting.obstructed, siting.unseen, siting.too_steep))


def _may_stand(spacing: Spacing, run: Run, places: list[int], k: int, opposing: WaySpacing) -> bool:
    norms, traffic = spacing.norms, spacing.traffic
    for start, end in pairwise(places[k - 1 : k + 2]):
        longest = norms.longest_approach_m if end == run.entry else norms.longest_block_m
        if not least_length(spacing, run, start) <= end - start <= longest:
            return False
    spans = [(w, w + traffic.braking_blocks) for w in (k - traffic.braking_blocks, k)]
    if any(places[b] - places[a] < braking_distance(run, places[a]) for a, b in spans if a >= 0 and b < len(places)):
        return False
    first, distant = opposing.signals[0].at * run.sign, opposing.signals[-1].at * run.sign
    if traffic.tracks == 1 and ((k == 1 and places[k] < distant) or (k == len(places) - 2 and places[k] < first)):
        return False
    found = headways(run, places, traffic)
    least = traffic.headway - norms.shortening_min if traffic.apart == TWO_BLOCKS else 0
    return all(least <= found[w] <= traffic.headway for w in (k - traffic.apart, k) if 0 <= w < len(found))
