"""Rule B3: the headway, and the train and marks that it rests on."""

from collections.abc import Iterator

from blocksignals.chainage import chainage
from blocksignals.line import WAY_TITLES, WAYS
from blocksignals.model import Spacing, WaySpacing
from blocksignals.norms import UNSEEN_MIN
from blocksignals.placing.scope import Scope, limiting_stretch
from blocksignals.rules.finding import finding
from blocksignals.running import Run
from railbase.findings import Finding, Severity
from railbase.text import Text, Wording

_ = Wording("blocksignals")

_SHORTEST_TRAIN = 0.015  # of the shortest block: 15 m, about one locomotive


def train(spacing: Spacing) -> Iterator[Finding]:
    if (length := spacing.traffic.train_length) < _SHORTEST_TRAIN * spacing.norms.shortest_block_m:
        text = _(
            "The train is {length} m long, which is shorter than a locomotive. Give its length in metres, not in "
            "kilometres.",
            length=length,
        )
        yield Finding("B3", "short-train", "warning", text)


def _tolerated(spacing: Spacing, headway: float) -> Text:
    if not spacing.tolerance:
        return _("no excess is tolerated here")
    if _lateness(spacing, headway) == "error":
        return _("that is beyond the tolerance of {tolerance} min", tolerance=spacing.tolerance)
    return _(
        "an excess of up to {tolerance} min is tolerated only for the sake of pairing", tolerance=spacing.tolerance
    )


def _lateness(spacing: Spacing, headway: float) -> Severity:
    tolerated = spacing.traffic.headway + spacing.tolerance + UNSEEN_MIN
    return "warning" if headway <= tolerated else "error"


def headway(spacing: Spacing, way: WaySpacing, scope: Scope) -> Iterator[Finding]:
    index, asked = WAYS.index(way.way), spacing.traffic.headway
    best, apart = scope.chains[index].headway, spacing.traffic.apart
    # Short blocks can beat the best that the norms allow.
    out_of_reach = min(best, way.headway) > asked + UNSEEN_MIN
    if out_of_reach:
        yield _out_of_reach(spacing, way, scope)
    for k, signal in enumerate(way.posts):
        if signal.headway is not None and signal.headway > (best if out_of_reach else asked) + UNSEEN_MIN:
            cleared = way.posts[: k + apart + 1][-1]
            text = _(
                "the headway over the blocks between signals {start} and {end} is {headway:.2f} min, which is "
                "{excess:.2f} min more than the assigned {asked} min; {tolerated}.",
                start=signal.called,
                end=cleared.called,
                headway=signal.headway,
                excess=signal.headway - asked,
                asked=asked,
                tolerated=_tolerated(spacing, signal.headway),
            )
            yield finding("B3", "exceeded", _lateness(spacing, signal.headway), way, text, signal, cleared)
    if len(way.blocks) < apart and scope.fewest[index] < apart:
        text = _(
            "the line has no room for {blocks} blocks, so the headway is the time that a train takes to clear it.",
            blocks=apart,
        )
        yield finding("B3", "few-blocks", "advice", way, text, way.posts[0])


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


def marks(way: WaySpacing, run: Run) -> Iterator[Finding]:
    if run.marks[-1] < run.entry:
        text = _(
            "the minute marks end at {at}, short of the entry signal; the last minute's speed is assumed from there.",
            at=chainage(run.marks[-1] * run.sign),
        )
        yield finding("B3", "marks-end", "advice", way, text)
    if run.marks[0] > run.exit:
        text = _(
            "the minute marks begin at {at}, beyond the exit signal; the first should be where the train starts.",
            at=chainage(run.marks[0] * run.sign),
        )
        yield finding("B3", "marks-begin", "advice", way, text)
