"""How the note tells of each way of placing the block signals."""

from blocksignals.model import SERIES, Spacing, WaySpacing
from blocksignals.placing.construction import BY_TIME
from blocksignals.running import run_of
from blocksignals.working import construction
from railbase.text import Text, Wording
from reports.note import line_tables
from reports.note.composer import Composer, fraction
from reports.note.counts import in_words
from reports.note.least_headway import in_minutes, train_symbol
from reports.note.line_tables import way_title
from reports.note.model import Symbol

_ = Wording("reports")

HEADWAY, TIME = Symbol("I"), Symbol("t")
PLACE_AND_TIME = (
    (Symbol("S", "k"), _("the place of a signal, measured along the train's way, m")),
    (TIME, _("the time at which the train's centre passes a place, min")),
)
_M = _.context("line table", "m")


def method_part(note: Composer, spacing: Spacing) -> None:
    if spacing.drawn_by in BY_TIME:
        _series(note, spacing)
    elif spacing.drawn_by:
        _distances(note, spacing)
    elif spacing.method:
        note.paragraph(
            _(
                "The signals are placed by a search over all the layouts that keep these rules. Of those that give "
                "the assigned headway, or the shortest possible if none does, it takes the one with the fewest "
                "signal sites, a pair of opposing signals being one site, and then the one whose blocks take the "
                "most nearly equal times."
            )
        )
    if not spacing.method:
        note.paragraph(_("The places of the signals are the author's choice, and are checked against these rules."))
    elif spacing.drawn_by:
        moves = line_tables.moves_table(spacing, note.language)
        with note.annexing(*line_tables.ANNEX, [moves], over=line_tables.LONG):
            note.table(moves, _corrected(note, spacing))


def _corrected(note: Composer, spacing: Spacing) -> Text:
    if spacing.drawn_by not in BY_TIME:
        return _("Table {number} lists the corrections that the requirements call for.", number=note.next_table)
    return _(
        "They are then corrected: first to meet the requirements, and then to pair opposing signals wherever "
        "that is possible {limit}. Table {number} lists the corrections in order.",
        limit=_("within the assigned headway") if spacing.meets_headway else _("within the least possible headway"),
        number=note.next_table,
    )


def _distances(note: Composer, spacing: Spacing) -> None:
    note.paragraph(
        _("The signals are placed by braking distances: each block is laid off as long as a train needs to stop there.")
        if spacing.drawn_by == "braking"
        else _("The signals are placed at equal distances, which the line's longest braking distance sets."),
        *(finding.text for finding in spacing.findings if finding.key == "assumed-braking"),
    )
    for way in spacing.ways:
        lines = [line for _key, _title, told in construction(spacing, way) for line in told]
        note.paragraph(_("{way}.", way=way_title(spacing.line, way.way)), *lines)


def _series(note: Composer, spacing: Spacing) -> None:
    apart = spacing.traffic.apart
    note.paragraph(
        _("The signals are placed by the time marks of the speed curve.")
        if spacing.drawn_by == "time-marks"
        else _(
            "The signals are placed by two time curves: that of the first train's tail, and that of the second "
            "train's head one headway later."
        ),
        _(
            "The next train may leave once the tail of the first has cleared {blocks} blocks, so the first signal of "
            "series I stands half a train's length short of the place that the train's centre reaches one headway "
            "after the start. The running time from the exit signal to it is divided into {blocks} equal parts, "
            "which gives the first signals of the other series.",
            blocks=in_words(apart, "accusative"),
        ),
    )
    for way in spacing.ways:
        if len(way.series) >= apart:
            _first_of_each_series(note, spacing, way)
    place, following, half = Symbol("S", "k"), Symbol("S", f"k+{apart}"), (train_symbol(note), "/2")
    note.paragraph(
        _(
            "Each later signal of a series follows from the one before it, by formula ({number}):",
            number=note.next_formula,
        )
    )
    note.formula(
        *(following, " = ", Symbol("X"), "(", TIME, "(", place, " − ", *half, ") + ", HEADWAY, ") − ", *half),
        where=[
            *PLACE_AND_TIME,
            (Symbol("X"), _("the place of the train's centre at a given time, m")),
            (HEADWAY, _("the assigned headway, min")),
        ],
    )
    series = line_tables.series_table(spacing, note.language)
    with note.annexing(*line_tables.ANNEX, [series], over=line_tables.VERY_LONG):
        note.table(series, _("The places found in this way are given in table {number}.", number=note.next_table))


def _first_of_each_series(note: Composer, spacing: Spacing, way: WaySpacing) -> None:
    apart, length = spacing.traffic.apart, spacing.traffic.train_length
    *between, first = way.series[:apart]
    run, by_tail = run_of(spacing.line.direction(way.way)), spacing.drawn_by == "two-curves"
    start, end = (run.time(place + by_tail * length / 2) for place in (run.exit, first.at * run.sign))
    step = (end - start) / apart
    note.paragraph(
        _(
            "{way}: at minute {headway} the train's centre is at {centre} m, so",
            way=way_title(spacing.line, way.way),
            headway=spacing.traffic.headway,
            centre=first.centre,
        )
    )
    back = " − " if run.sign > 0 else " + "
    note.worked(
        Symbol("S", SERIES[0]), " = ", note.say(first.centre), back, fraction(length, 2), " = ", first.at, " ", _M
    )
    note.paragraph(
        _(
            "{part} passes the exit signal at {start:.2f} min and this signal at {end:.2f} min, so each block takes",
            part=_("The train's tail") if by_tail else _("The train's centre"),
            start=start,
            end=end,
        )
    )
    ratio = fraction([note.say(end, ".2f"), " − ", note.say(start, ".2f")], apart)
    note.worked(Symbol("Δt"), " = ", ratio, " = ", *in_minutes(note, step))
    note.paragraph(
        *(
            _(
                "Series {series} begins at the mark of {minute:.2f} min ({at} m).",
                series=point.series,
                minute=start + k * step,
                at=point.at,
            )
            for k, point in enumerate(between, 1)
        )
    )
