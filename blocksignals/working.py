"""The spacing worked step by step, with the numbers put in. Places are metres of chainage, and times are minutes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import ceil

from blocksignals.engine import kept_scope
from blocksignals.line import WAYS, Way
from blocksignals.model import Move, Spacing, WaySpacing
from blocksignals.placing.construction import BY_DISTANCE, BY_TIME, with_braking
from blocksignals.placing.distances import longest_braking
from blocksignals.running import Run, run_of, slowest_stretch
from blocksignals.traction.assumed import ASSUMED_BRAKING
from railbase.text import Text, Wording

_ = Wording("blocksignals")


@dataclass(frozen=True, slots=True)
class Stage:
    key: str  # the same for both directions
    title: Text
    way: Way | None
    lines: tuple[Text, ...]


def working(spacing: Spacing) -> tuple[Stage, ...]:
    stages = [Stage("given", _("What is given"), None, tuple(_given(spacing)))]
    for way in spacing.ways:
        run = run_of(spacing.line.direction(way.way))
        parts: list[tuple[str, Text, Iterable[Text]]] = [
            ("least-headway", _("The shortest headway"), _least_headway(spacing, run)),
            *construction(spacing, way),
            ("corrections", _("Corrections"), _corrections(spacing, way)),
            ("blocks", _("Numbers and block lengths"), _blocks(way)),
            ("headways", _("The headway at each signal"), _headways(spacing, way, run)),
        ]
        stages += [Stage(key, title, way.way, told) for key, title, lines in parts if (told := tuple(lines))]
    return tuple(stages)


def construction(spacing: Spacing, way: WaySpacing) -> list[tuple[str, Text, Iterable[Text]]]:
    """How the method arrives at its places: each stage's key, title and lines."""
    run = run_of(spacing.line.direction(way.way))
    if spacing.drawn_by in BY_TIME:
        return [
            ("first-signals", _("The first signal of each series"), _first_signals(spacing, way, run)),
            ("series", _("The later signals of the series"), _later_signals(spacing, way, run)),
        ]
    if spacing.drawn_by:
        return [("distances", _("Blocks laid off from the exit signal"), _distances(spacing, way))]
    return [("search", _("The search"), _search(spacing, way))] if spacing.method else []


def _given(spacing: Spacing) -> Iterator[Text]:
    traffic = spacing.traffic
    yield _(
        "The headway is I = {headway} min, and the train is l = {length} m long, so l/2 = {half} m.",
        headway=traffic.headway,
        length=traffic.train_length,
        half=traffic.train_length / 2,
    )
    yield _(
        "Aspects: {aspects}. Blocks between following trains: {apart}.", aspects=traffic.aspects, apart=traffic.apart
    )
    yield _("t(x) is the minute at which the train's centre passes chainage x, read between the minute marks.")
    lacking = spacing.drawn_by in BY_DISTANCE and not (spacing.line.even.braking and spacing.line.odd.braking)
    if lacking or any(finding.key == "assumed-braking" for finding in spacing.findings):
        yield ASSUMED_BRAKING


def _least_headway(spacing: Spacing, run: Run) -> Iterator[Text]:
    traffic, shortest = spacing.traffic, spacing.norms.shortest_block_m
    if not (slowest := slowest_stretch(run, traffic.apart * shortest, traffic.train_length)):
        return
    yield _(
        "The slowest stretch is from {start} to {end} m, where the mean speed is {speed:.1f} km/h.",
        start=slowest.start,
        end=slowest.end,
        speed=slowest.speed,
    )
    yield _(
        "With the shortest blocks, I = 0.06 · ({apart} · {block} + {length}) / {speed:.1f} = {headway:.2f} min.",
        apart=traffic.apart,
        block=shortest,
        length=traffic.train_length,
        speed=slowest.speed,
        headway=slowest.headway,
    )


def _first_signals(spacing: Spacing, way: WaySpacing, run: Run) -> Iterator[Text]:
    apart, half = spacing.traffic.apart, spacing.traffic.train_length / 2
    if len(way.series) < apart:
        yield _("The headway is too short for the series to be built: their signals would run together.")
        return
    *between, first = way.series[:apart]
    yield _(
        "At minute {headway} the train's centre is at {centre} m. Its tail, {half} m behind, gives the first signal "
        "of series I: {at} m.",
        headway=spacing.traffic.headway,
        centre=first.centre,
        half=half,
        at=first.at,
    )
    shift = half if spacing.drawn_by == "two-curves" else 0
    start, end = run.time(run.exit + shift), run.time(first.at * run.sign + shift)
    if shift:
        yield _(
            "By the tail's time curve, the exit signal is cleared at {start:.2f} min and this one at {end:.2f} min.",
            start=start,
            end=end,
        )
    else:
        yield _(
            "The train's centre passes the exit signal at {start:.2f} min and this one at {end:.2f} min.",
            start=start,
            end=end,
        )
    share = (end - start) / apart
    yield _(
        "Each block takes ({end:.2f} − {start:.2f}) / {apart} = {share:.2f} min.",
        start=start,
        end=end,
        apart=apart,
        share=share,
    )
    for k, point in enumerate(between, 1):
        yield _(
            "Series {series} begins at minute {minute:.2f}: {at} m.",
            series=point.series,
            minute=start + k * share,
            at=point.at,
        )


def _later_signals(spacing: Spacing, way: WaySpacing, run: Run) -> Iterator[Text]:
    traffic = spacing.traffic
    for before, point in zip(way.series, way.series[traffic.apart :], strict=False):
        start = run.time(before.at * run.sign - traffic.train_length / 2)
        yield _(
            "Series {series}: the head reaches {before} m at {start:.2f} min; at {start:.2f} + {headway} = {end:.2f} "
            "min the centre is at {centre} m, and the tail at {at} m.",
            series=point.series,
            before=before.at,
            start=start,
            headway=traffic.headway,
            end=start + traffic.headway,
            centre=point.centre,
            at=point.at,
        )


def _distances(spacing: Spacing, way: WaySpacing) -> Iterator[Text]:
    line = with_braking(spacing.line)
    run = run_of(line.direction(way.way))
    longest = ceil(longest_braking([run_of(line.direction(each)) for each in WAYS]))
    if spacing.drawn_by == "equal":
        yield _("The line's longest braking distance is {metres} m.", metres=longest)
    if spacing.traffic.braking_blocks > 1:
        yield _("With four aspects, two blocks together must hold a braking distance.")
    yield _("No block may be shorter than {metres} m.", metres=spacing.norms.shortest_block_m)
    for start, end in zip((way.posts[0].at, *way.drawn), way.drawn, strict=False):
        yield _(
            "From {start} m: braking distance {braking} m, block {length} m, signal at {end} m.",
            start=start,
            braking=longest if spacing.drawn_by == "equal" else ceil(run.braking(start * run.sign)),
            length=abs(end - start),
            end=end,
        )


def _search(spacing: Spacing, way: WaySpacing) -> Iterator[Text]:
    scope, index = kept_scope(spacing.line, spacing.traffic, spacing.norms), WAYS.index(way.way)
    yield _(
        "Setting each signal as far on as the rules allow gives the fewest blocks that will do: {fewest}. For the "
        "sake of pairing there may be {most}.",
        fewest=scope.fewest[index],
        most=scope.most[index],
    )
    yield _(
        "Of these layouts, the search takes one with the fewest signal sites. Blocks in this direction: {blocks}; "
        "sites on the line: {sites}, of which paired: {pairs}.",
        blocks=len(way.blocks),
        sites=spacing.sites,
        pairs=spacing.pairs,
    )
    times = [block.minutes for block in way.blocks]
    yield _(
        "The freedom that remains evens out the blocks' running times: from {least:.2f} to {most:.2f} min.",
        least=min(times),
        most=max(times),
    )


def _corrections(spacing: Spacing, way: WaySpacing) -> Iterator[Text]:
    if spacing.method and spacing.drawn_by and not way.moves:
        yield _("The calculated places need no correction.")
    yield from map(_told, way.moves)


def _told(move: Move) -> Text:
    if move.before is None:
        return _("A signal is added at {after} m ({rule}): {why}.", after=move.after, rule=move.rule, why=move.reason)
    if move.after is None:
        return _("The signal at {at} m is removed ({rule}): {why}.", at=move.before, rule=move.rule, why=move.reason)
    return _(
        "The signal at {before} m moves to {after} m ({rule}): {why}.",
        before=move.before,
        after=move.after,
        rule=move.rule,
        why=move.reason,
    )


def _blocks(way: WaySpacing) -> Iterator[Text]:
    for block in way.blocks:
        low, high = sorted((block.start.at, block.end.at))
        yield _(
            "From {start} to {end}: {high} − {low} = {length} m.",
            start=block.start.called,
            end=block.end.called,
            high=high,
            low=low,
            length=block.length,
        )


def _headways(spacing: Spacing, way: WaySpacing, run: Run) -> Iterator[Text]:
    half = spacing.traffic.train_length / 2 * run.sign
    for k, signal in enumerate(way.posts):
        if signal.headway is None:
            break
        cleared = way.posts[: k + spacing.traffic.apart + 1][-1].at + half
        end = run.time(cleared * run.sign)
        if k == 0:
            yield _(
                "Signal {name}: the next train starts from the axis, so I = t({cleared}) = {headway:.2f} min.",
                name=signal.called,
                cleared=cleared,
                headway=signal.headway,
            )
            continue
        # Three decimals, so that the difference shown agrees with the two times shown.
        yield _(
            "Signal {name}: I = t({cleared}) − t({reached}) = {end:.3f} − {start:.3f} = {headway:.2f} min.",
            name=signal.called,
            cleared=cleared,
            reached=signal.at - half,
            end=end,
            start=abs(end - signal.headway),
            headway=signal.headway,
        )
    yield _("The greatest is the direction's headway: {headway:.2f} min.", headway=way.headway)
