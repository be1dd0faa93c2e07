"""Rules B1 to B6 and B8, held against any placed signals.

Lengths, headways and names are judged from the signals and the line alone, with none of the placing methods' logic.
Only what takes a search is asked of ``Scope``: how few signals would do, and the best that any layout could give.
"""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import ceil

from blocksignals.chainage import chainage
from blocksignals.line import WAY_NAMES, WAY_TITLES, WAYS
from blocksignals.measure import headways, number, on_the_line
from blocksignals.model import Block, Placement, Signal, Spacing, WaySpacing
from blocksignals.norms import BLOCKS_APART, UNSEEN_MIN
from blocksignals.placing.scope import Scope, limiting_stretch
from blocksignals.running import Run, run_of
from railbase.findings import Finding, Severity
from railbase.text import Text, Wording

_ = Wording("blocksignals")

_UNSEEN_M = 1e-6
_SHORTEST_TRAIN = 0.015  # of the shortest block: 15 m, about one locomotive

EXPLANATIONS: dict[str, Text] = {
    "B1": _("A block is 1000 to 2600 m long, and no shorter than the braking distance."),
    "B2": _("The block before the entry signal is at most 1500 m long."),
    "B3": _(
        "Trains follow three blocks apart, green to green, within the assignment's headway. A hand method may exceed "
        "it by 1 min to pair signals."
    ),
    "B4": _("A line has as few signals as will do, or one more in each direction for the sake of pairing."),
    "B5": _("On a single line, the first signal after a station is no nearer to it than the opposing distant signal."),
    "B6": _("Opposing signals stand in pairs wherever possible."),
    "B8": _(
        "Block signals are numbered from the entry signal back against the traffic: 2, 4, 6… for even trains, 1, 3, "
        "5… for odd."
    ),
}


def judge(spacing: Spacing, placement: Placement, scope: Scope) -> Iterator[Finding]:
    yield from _train(spacing)
    for index, way in enumerate(spacing.ways):
        run = run_of(spacing.line.direction(way.way))
        yield from _off_the_line(spacing, way, placement)
        if scope.waived[index]:
            yield _no_layout(way, run)
        for block in way.blocks:
            yield from _length(spacing, way, block, run)
        yield from _headway(spacing, way, scope)
        yield from _count(way, scope)
        yield from _names(way)
        yield from _marks(way, run)
    if spacing.traffic.tracks == 1:
        yield from _first_signals(spacing, scope)
    yield from _unpaired(spacing)


def _finding(rule: str, key: str, severity: Severity, way: WaySpacing, text: Text, *signals: Signal) -> Finding:
    sentence = _("{way}: {text}", way=WAY_TITLES[way.way], text=text)
    return Finding(rule, key, severity, sentence, signals[0].at if signals else None, tuple(s.id for s in signals))


def _train(spacing: Spacing) -> Iterator[Finding]:
    if (length := spacing.traffic.train_length) < _SHORTEST_TRAIN * spacing.norms.shortest_block_m:
        text = _(
            "The train is {length} m long, which is shorter than a locomotive. Give its length in metres, not in "
            "kilometres.",
            length=length,
        )
        yield Finding("B3", "short-train", "warning", text)


def _off_the_line(spacing: Spacing, way: WaySpacing, placement: Placement) -> Iterator[Finding]:
    direction = spacing.line.direction(way.way)
    for signal in placement.way(way.way).signals:
        if not on_the_line(direction, signal):
            text = _(
                "The signal at {at} ({way}) is not between the exit signal, at {exit}, and the entry signal, at "
                "{entry}. Move it or remove it.",
                at=chainage(signal.at),
                way=WAY_NAMES[way.way],
                exit=chainage(direction.exit),
                entry=chainage(direction.entry),
            )
            yield Finding("B1", "off-the-line", "error", text, signal.at, (signal.id,) if signal.id else ())


def _no_layout(way: WaySpacing, run: Run) -> Finding:
    text = _(
        "the {length} m from the exit signal to the entry signal cannot be divided into blocks of the allowed "
        "lengths. Move one of the two signals, or provide a specially signalled short block.",
        length=run.entry - run.exit,
    )
    return _finding("B1", "no-layout", "warning", way, text, way.posts[0], way.posts[-1])


def _least_length(spacing: Spacing, run: Run, start: int) -> int:
    return max(spacing.norms.shortest_block_m, ceil(run.braking(start) - _UNSEEN_M))


def _length(spacing: Spacing, way: WaySpacing, block: Block, run: Run) -> Iterator[Finding]:
    norms, ends = spacing.norms, (block.start, block.end)
    what = _(
        "the block between signals {start} and {end} is {length} m long",
        start=block.start.called,
        end=block.end.called,
        length=block.length,
    )
    if block.length < (least := _least_length(spacing, run, block.start.at * run.sign)):
        if block.special and block.length:
            text = _("{block}, under {limit} m; it is marked as specially signalled.", block=what, limit=least)
            yield _finding("B1", "special", "warning", way, text, *ends)
        elif least > norms.shortest_block_m:
            text = _("{block}; the braking distance there is {limit} m.", block=what, limit=least)
            yield _finding("B1", "braking", "error", way, text, *ends)
        else:
            text = _("{block}; at least {limit} m is needed.", block=what, limit=least)
            yield _finding("B1", "short", "error", way, text, *ends)
    if block.end.kind == "entry" and block.length > norms.longest_approach_m:
        text = _(
            "{block}; before an entry signal at most {limit} m is allowed.", block=what, limit=norms.longest_approach_m
        )
        yield _finding("B2", "long-approach", "error", way, text, *ends)
    elif block.length > norms.longest_block_m:
        text = _("{block}; at most {limit} m is allowed.", block=what, limit=norms.longest_block_m)
        yield _finding("B1", "long", "error", way, text, *ends)


def _lateness(spacing: Spacing, headway: float) -> Severity:
    tolerated = spacing.traffic.headway + spacing.norms.headway_tolerance_min + UNSEEN_MIN
    return "warning" if headway <= tolerated else "error"


def _headway(spacing: Spacing, way: WaySpacing, scope: Scope) -> Iterator[Finding]:
    index, asked = WAYS.index(way.way), spacing.traffic.headway
    best = scope.chains[index].headway
    # Short blocks can beat the best that the norms allow.
    out_of_reach = min(best, way.headway) > asked + UNSEEN_MIN
    if out_of_reach:
        yield _out_of_reach(spacing, way, scope)
    for k, signal in enumerate(way.posts):
        if signal.headway is not None and signal.headway > (best if out_of_reach else asked) + UNSEEN_MIN:
            third = way.posts[: k + BLOCKS_APART + 1][-1]
            text = _(
                "the headway over the blocks between signals {start} and {end} is {headway:.2f} min, which is "
                "{excess:.2f} min more than the assigned {asked} min; up to {tolerance} min more is tolerated "
                "for the sake of pairing.",
                start=signal.called,
                end=third.called,
                headway=signal.headway,
                excess=signal.headway - asked,
                asked=asked,
                tolerance=spacing.norms.headway_tolerance_min,
            )
            yield _finding("B3", "exceeded", _lateness(spacing, signal.headway), way, text, signal, third)
    if len(way.blocks) < BLOCKS_APART and scope.fewest[index] < BLOCKS_APART:
        text = _("the line has no room for three blocks, so the headway is the time that a train takes to clear it.")
        yield _finding("B3", "few-blocks", "advice", way, text, way.posts[0])


def _out_of_reach(spacing: Spacing, way: WaySpacing, scope: Scope) -> Finding:
    index = WAYS.index(way.way)
    best, (start, end) = scope.chains[index].headway, limiting_stretch(scope, index)
    text = _(
        "{way}: no layout gives a headway of {asked} min. The best possible is {best:.2f} min, and the stretch "
        "from {start} to {end} limits it.",
        way=WAY_TITLES[way.way],
        asked=spacing.traffic.headway,
        best=scope.best_headway(index),
        start=chainage(start),
        end=chainage(end),
    )
    if scope.slowed_by_b5[index]:
        text = _("{text} Rule B5 for single lines keeps the signals from standing closer.", text=text)
    return Finding("B3", "out-of-reach", _lateness(spacing, min(best, way.headway)), text, start)


def _count(way: WaySpacing, scope: Scope) -> Iterator[Finding]:
    index = WAYS.index(way.way)
    count, fewest, most = len(way.signals), scope.fewest[index] - 1, scope.most[index] - 1
    if scope.waived[index]:
        return
    if count > most:
        text = _(
            "the number of block signals is {count}, where {fewest} would do; even for pairing, at most {most} "
            "may stand.",
            count=count,
            fewest=fewest,
            most=most,
        )
        yield _finding("B4", "too-many", "error", way, text)
    elif count >= min(choice[index] for choice in scope.choices) and not any(s.paired_with for s in way.signals):
        text = _(
            "the number of block signals is {count}, where {fewest} would do, and none of them stands in a pair.",
            count=count,
            fewest=min(choice[index] for choice in scope.choices) - 1,
        )
        yield _finding("B4", "needless", "advice", way, text)


def _first_signals(spacing: Spacing, scope: Scope) -> Iterator[Finding]:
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
            yield _finding("B5", "first-too-near", "error", way, text, first, distant)


def _unpaired(spacing: Spacing) -> Iterator[Finding]:
    """Advised only where moving that one signal does it, and breaks no rule."""
    advised: set[int] = set()
    for way, opposing in (spacing.ways, spacing.ways[::-1]):
        run = run_of(spacing.line.direction(way.way))
        places = [post.at * run.sign for post in way.posts]
        for other in opposing.signals:
            after = bisect_left(places, other.at * run.sign)
            for k in (after - 1, after):
                if other.paired_with or not 0 < k < len(places) - 1 or (signal := way.posts[k]).paired_with:
                    continue
                moved = [*places[:k], other.at * run.sign, *places[k + 1 :]]
                if advised.isdisjoint((signal.at, other.at)) and _may_stand(spacing, run, moved, k, opposing):
                    advised |= {signal.at, other.at}
                    text = _(
                        "signal {name} can be moved {metres} m, to {at}, to stand in a pair with signal {other}.",
                        name=signal.name,
                        metres=abs(signal.at - other.at),
                        at=chainage(other.at),
                        other=other.name,
                    )
                    yield _finding("B6", "unpaired", "advice", way, text, signal, other)


def _may_stand(spacing: Spacing, run: Run, places: list[int], k: int, opposing: WaySpacing) -> bool:
    norms, traffic = spacing.norms, spacing.traffic
    for start, end in pairwise(places[k - 1 : k + 2]):
        longest = norms.longest_approach_m if end == run.entry else norms.longest_block_m
        if not _least_length(spacing, run, start) <= end - start <= longest:
            return False
    first, distant = opposing.signals[0].at * run.sign, opposing.signals[-1].at * run.sign
    if traffic.tracks == 1 and ((k == 1 and places[k] < distant) or (k == len(places) - 2 and places[k] < first)):
        return False
    found = headways(run, places, traffic.train_length)
    return all(found[w] <= traffic.headway for w in (k - BLOCKS_APART, k) if 0 <= w < len(found))


def _names(way: WaySpacing) -> Iterator[Finding]:
    """One slip in counting shifts every number after it, so the later ones follow from the first."""
    first = None
    for ahead, signal in enumerate(reversed(way.signals)):
        if signal.name != (right := number(way.way, ahead)):
            text = _(
                "the signal at {at} is numbered “{name}”, but should be {right}: numbers run back from the entry "
                "signal, beginning with {first}.",
                at=chainage(signal.at),
                name=signal.name,
                right=right,
                first=number(way.way, 0),
            )
            finding = replace(_finding("B8", "number", "error", way, text, signal), cause=first)
            first = first or finding
            yield finding


def _marks(way: WaySpacing, run: Run) -> Iterator[Finding]:
    if run.marks[-1] < run.entry:
        text = _(
            "the minute marks end at {at}, short of the entry signal; the last minute's speed is assumed from there.",
            at=chainage(run.marks[-1] * run.sign),
        )
        yield _finding("B3", "marks-end", "advice", way, text)
    if run.marks[0] > run.exit:
        text = _(
            "the minute marks begin at {at}, beyond the exit signal; the first should be where the train starts.",
            at=chainage(run.marks[0] * run.sign),
        )
        yield _finding("B3", "marks-begin", "advice", way, text)
