"""The tables of a line and its block signals."""

from collections.abc import Callable, Iterable, Iterator
from itertools import zip_longest

from blocksignals.chainage import chainage
from blocksignals.line import WAY_TITLES, WAYS, Line, Way
from blocksignals.model import SERIES, Spacing, WaySpacing
from blocksignals.running import minute_speeds
from railbase.text import Language, Text, Wording, number
from reports.tables.model import CENTRED, PROSE, Cell, Row, Table
from reports.tables.terms import NUMBER, SIGNAL, Cells

_ = Wording("reports")

ANNEX = "line-tables", _("Tables of the line")
"""The appendix that takes the long ones."""
LONG, VERY_LONG = 15, 45  # rows: for a table of detail, and for one that the text is about

_START, _END = _.context("line table", "Start"), _.context("line table", "End")
_LENGTH = _.context("line table", "Length, m")
_CHAINAGE = _.context("line table", "Chainage, m")


def way_title(line: Line, way: Way) -> Text:
    leaves, reaches = line.termini(way)
    return _("{way}, from {leaves} to {reaches}", way=WAY_TITLES[way], leaves=leaves.name, reaches=reaches.name)


def profile_table(line: Line, language: Language) -> Table:
    make = Cells(language)
    body = tuple(
        make.row(
            index, chainage(slope.low), chainage(slope.high), slope.high - slope.low, _signed(slope.gradient, language)
        )
        for index, slope in enumerate(sorted(line.profile, key=lambda slope: slope.low), 1)
    )
    return Table(
        "profile",
        make.say(_("Longitudinal profile of the line")),
        (CENTRED,) * 5,
        make.head(NUMBER, _START, _END, _LENGTH, _.context("line table", "Gradient, ‰")),
        body,
        make.say(_("The line's profile is not given.")),
        (make.say(_("A plus marks a climb towards greater chainage.")),),
    )


def curves_table(line: Line, language: Language) -> Table:
    make = Cells(language)
    body = tuple(
        make.row(index, chainage(curve.low), chainage(curve.high), curve.high - curve.low, curve.radius)
        for index, curve in enumerate(sorted(line.curves, key=lambda curve: curve.low), 1)
    )
    head = make.head(NUMBER, _START, _END, _LENGTH, _.context("line table", "Radius, m"))
    empty = make.say(_("No curves are given for the line."))
    return Table("curves", make.say(_("Curves in the plan of the line")), (CENTRED,) * 5, head, body, empty)


def limits_table(line: Line, language: Language) -> Table:
    make = Cells(language)
    body = tuple(
        make.row(index, chainage(limit.low), chainage(limit.high), limit.high - limit.low, limit.speed)
        for index, limit in enumerate(sorted(line.speed_limits, key=lambda limit: limit.low), 1)
    )
    head = make.head(NUMBER, _START, _END, _LENGTH, _.context("line table", "Speed, km/h"))
    return Table("speed-limits", make.say(_("Speed limits on the line")), (CENTRED,) * 5, head, body)


def obstacles_table(line: Line, language: Language) -> Table:
    make = Cells(language)
    body = tuple(
        make.row(index, each.called, chainage(each.low), chainage(each.high), each.high - each.low or None)
        for index, each in enumerate(sorted(line.obstacles, key=lambda each: each.low), 1)
    )
    head = make.head(NUMBER, _.context("line table", "Object"), _START, _END, _LENGTH)
    title = make.say(_("Structures and other objects on the line"))
    return Table("obstacles", title, (CENTRED, PROSE, CENTRED, CENTRED, CENTRED), head, body)


def marks_table(line: Line, language: Language) -> Table:
    make = Cells(language)
    columns: list[Iterable[object]] = []
    for direction in map(line.direction, WAYS):
        columns += [direction.minute_marks, [None, *(number(v, language, ".1f") for v in minute_speeds(direction))]]
    under = (_CHAINAGE, _.context("line table", "Speed, km/h"))
    return Table(
        "minute-marks",
        make.say(_("Minute marks of the design train")),
        (CENTRED,) * 5,
        make.head(_.context("line table", "Minute"), *((WAY_TITLES[way], under) for way in WAYS)),
        tuple(make.row(minute, *cells) for minute, cells in enumerate(zip_longest(*columns))),
        notes=(make.say(_("The speed is the mean over the minute that ends at the mark.")),),
    )


def series_table(spacing: Spacing, language: Language) -> Table:
    make = Cells(language)

    def rows(way: WaySpacing) -> Iterator[Row]:
        for point in way.series:
            later = None if point.from_minute is None else point.from_minute + spacing.traffic.headway
            start, end, passed = (_minutes(time, language) for time in (point.from_minute, later, point.minute))
            yield make.row(point.series, start, end, point.centre, point.at, passed)

    head = make.head(
        _.context("line table", "Series"),
        _.context("line table", "Counted from, min"),
        _.context("line table", "One headway later, min"),
        _.context("line table", "Train's centre, m"),
        _.context("line table", "Signal, m"),
        _.context("line table", "Signal's time mark, min"),
    )
    *others, last = SERIES[: spacing.traffic.apart]
    title = make.say(_("Calculated places of the signals of series {others} and {last}", others=others, last=last))
    return Table("series", title, (CENTRED,) * 6, head, _by_way(spacing, make, 6, rows))


def moves_table(spacing: Spacing, language: Language) -> Table:
    make = Cells(language)

    def rows(way: WaySpacing) -> Iterator[Row]:
        for move in way.moves:
            if move.before is None:
                what = _("Added: {reason}", reason=move.reason)
            elif move.after is None:
                what = _("Removed: {reason}", reason=move.reason)
            else:
                what = _("Moved {metres} m: {reason}", metres=abs(move.after - move.before), reason=move.reason)
            yield make.row(move.before, move.after, move.rule, what)

    head = make.head(
        (_CHAINAGE, (_.context("line table", "before"), _.context("line table", "after"))),
        _.context("line table", "Requirement"),
        _.context("line table", "Correction and its reason"),
    )
    return Table(
        "corrections",
        make.say(_("Corrections to the places of the signals")),
        (CENTRED, CENTRED, CENTRED, PROSE),
        head,
        _by_way(spacing, make, 4, rows),
        make.say(_("The calculated places need no correction.")),
    )


def signals_table(spacing: Spacing, language: Language) -> Table:
    make = Cells(language)

    def rows(way: WaySpacing) -> Iterator[Row]:
        for signal, block in zip_longest(way.posts, way.blocks):
            yield make.row(
                make.cell(_("{name} «Т»", name=signal.name) if signal.t_sign else signal.called, ref=signal.id),
                chainage(signal.at),
                block and f"{block.length}{'*' * block.special}",
                _minutes(block.minutes if block else None, language),
                _minutes(signal.headway, language),
                signal.paired_with,
            )

    head = make.head(
        SIGNAL,
        _.context("line table", "Place"),
        (_.context("line table", "Block beyond it"), (_.context("line table", "m"), _.context("line table", "min"))),
        _.context("line table", "Headway, min"),
        _.context("line table", "Paired with"),
    )
    special = any(block.special for way in spacing.ways for block in way.blocks)
    notes = (make.say(_("* A short block with special signalling.")),) if special else ()
    title = make.say(_("Block signals of the line"))
    return Table("block-signals", title, (CENTRED,) * 6, head, _by_way(spacing, make, 6, rows), notes=notes)


def _by_way(
    spacing: Spacing, make: Cells, columns: int, rows: Callable[[WaySpacing], Iterable[Row]]
) -> tuple[Row, ...]:
    body: list[Row] = []
    for way in spacing.ways:
        if own := list(rows(way)):
            body += [(Cell(make.say(way_title(spacing.line, way.way)), columns),), *own]
    return tuple(body)


def _minutes(time: float | None, language: Language) -> str | None:
    return None if time is None else number(time, language, ".2f")


def _signed(gradient: float, language: Language) -> str:
    return "+" * (gradient > 0) + number(gradient, language)
