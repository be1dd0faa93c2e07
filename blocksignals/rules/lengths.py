"""Rules B1 and B2: the lengths of blocks."""

from collections.abc import Iterator
from itertools import pairwise
from math import ceil

from blocksignals.chainage import chainage
from blocksignals.line import WAY_NAMES
from blocksignals.measure import on_the_line
from blocksignals.model import Block, Placement, Spacing, WaySpacing
from blocksignals.rules.finding import finding
from blocksignals.running import Run
from railbase.findings import Finding
from railbase.text import Wording

_ = Wording("blocksignals")

_UNSEEN_M = 1e-6


def off_the_line(spacing: Spacing, way: WaySpacing, placement: Placement) -> Iterator[Finding]:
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


def no_layout(way: WaySpacing, run: Run) -> Finding:
    text = _(
        "the {length} m from the exit signal to the entry signal cannot be divided into blocks of the allowed "
        "lengths. Move one of the two signals, or provide a specially signalled short block.",
        length=run.entry - run.exit,
    )
    return finding("B1", "no-layout", "warning", way, text, way.posts[0], way.posts[-1])


def braking_distance(run: Run, start: int) -> int:
    return ceil(run.braking(start) - _UNSEEN_M)


def least_length(spacing: Spacing, run: Run, start: int) -> int:
    alone = spacing.traffic.braking_blocks == 1
    return max(spacing.norms.shortest_block_m, braking_distance(run, start) if alone else 0)


def two_together(spacing: Spacing, way: WaySpacing, run: Run) -> Iterator[Finding]:
    """With four aspects. A line of one block must hold the braking distance in that one."""
    if spacing.traffic.braking_blocks == 1:
        return
    for first, second in pairwise(way.blocks) if len(way.blocks) > 1 else [way.blocks * 2]:
        metres, braking = abs(second.end.at - first.start.at), braking_distance(run, first.start.at * run.sign)
        if metres < braking:
            text = _(
                "signals {start} and {end} stand {length} m apart; with four aspects two blocks together must hold "
                "the braking distance, which is {limit} m there.",
                start=first.start.called,
                end=second.end.called,
                length=metres,
                limit=braking,
            )
            yield finding("B1", "braking", "error", way, text, first.start, second.end)


def length(spacing: Spacing, way: WaySpacing, block: Block, run: Run) -> Iterator[Finding]:
    norms, ends = spacing.norms, (block.start, block.end)
    what = _(
        "the block between signals {start} and {end} is {length} m long",
        start=block.start.called,
        end=block.end.called,
        length=block.length,
    )
    if block.length < (least := least_length(spacing, run, block.start.at * run.sign)):
        if block.special and block.length:
            text = _("{block}, under {limit} m; it is marked as specially signalled.", block=what, limit=least)
            yield finding("B1", "special", "warning", way, text, *ends)
        elif least > norms.shortest_block_m:
            text = _("{block}; the braking distance there is {limit} m.", block=what, limit=least)
            yield finding("B1", "braking", "error", way, text, *ends)
        else:
            text = _("{block}; at least {limit} m is needed.", block=what, limit=least)
            yield finding("B1", "short", "error", way, text, *ends)
    if block.end.kind == "entry" and block.length > norms.longest_approach_m:
        text = _(
            "{block}; before an entry signal at most {limit} m is allowed.", block=what, limit=norms.longest_approach_m
        )
        yield finding("B2", "long-approach", "error", way, text, *ends)
    elif block.length > norms.longest_block_m:
        text = _("{block}; at most {limit} m is allowed.", block=what, limit=norms.longest_block_m)
        yield finding("B1", "long", "error", way, text, *ends)
