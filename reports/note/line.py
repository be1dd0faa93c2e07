"""The note's sections on the line: its plan and profile, and its block signals with the working."""

from blocksignals.chainage import KILOMETRE, chainage
from blocksignals.course import provenance
from blocksignals.line import WAYS, Line
from blocksignals.model import Spacing, WaySpacing
from blocksignals.running import run_of
from railbase.text import Wording
from reports.note import line_tables
from reports.note.composer import Composer, Term, fraction
from reports.note.least_headway import in_minutes, least_headway, train_symbol
from reports.note.line_tables import way_title
from reports.note.model import Symbol

_ = Wording("reports")

_M = _.context("line table", "m")
_HEADWAY, _TIME = Symbol("I"), Symbol("t")


def line_section(note: Composer, line: Line, *, drawn: bool = True) -> None:
    """``drawn``: the note has the line's sheet."""
    first, last = sorted(line.stations, key=lambda station: station.axis)
    note.heading(2, _("Plan and profile of the line"))
    note.paragraph(
        _(
            "Line {name} joins station {first}, whose axis is at {start}, and station {last}, at {end}. "
            "The axes are {length} km apart.",
            name=line.title,
            first=first.name,
            start=chainage(first.axis),
            last=last.name,
            end=chainage(last.axis),
            length=(last.axis - first.axis) / KILOMETRE,
        ),
        _("The plan, profile and speed curves are drawn in appendix {letter}.", letter=note.appendix("line"))
        if drawn
        else None,
    )
    note.paragraph(provenance(line))
    note.table(
        line_tables.profile_table(line, note.language),
        _(
            "The profile is given in table {number}. The steepest gradient is {gradient} ‰.",
            number=note.next_table,
            gradient=max((abs(slope.gradient) for slope in line.profile), default=0),
        ),
    )
    note.table(
        line_tables.curves_table(line, note.language),
        _(
            "The curves are listed in table {number}. The least radius is {radius} m.",
            number=note.next_table,
            radius=min((curve.radius for curve in line.curves), default=0),
        ),
    )
    note.table(
        line_tables.marks_table(line, note.language),
        _(
            "The run of the design train is given by minute marks, the places of its centre at each whole minute "
            "after it starts (table {number}). Between two marks the time is taken to grow evenly with the distance.",
            number=note.next_table,
        ),
    )


def blocks_section(note: Composer, spacing: Spacing) -> None:
    note.heading(2, _("Spacing of the block signals"))
    _requirements(note, spacing)
    least_headway(note, spacing)
    if spacing.method == "time-marks":
        _time_marks(note, spacing)
    elif spacing.method == "optimal":
        note.paragraph(
            _(
                "The signals are placed by a search over all the layouts that keep these rules. Of those that give "
                "the assigned headway, or the shortest possible if none does, it takes the one with the fewest "
                "signal sites, a pair of opposing signals being one site, and then the one whose blocks take the "
                "most nearly equal times."
            )
        )
    else:
        note.paragraph(_("The places of the signals are the author's choice, and are checked against these rules."))
    note.table(
        line_tables.signals_table(spacing, note.language),
        _(
            "The signals are numbered from the entry signal against the traffic, with even numbers for even trains "
            "and odd numbers for odd ones. Their final places are given in table {number} and drawn in appendix "
            "{letter}.",
            number=note.next_table,
            letter=note.appendix("line"),
        ),
    )
    _achieved(note, spacing)


def _requirements(note: Composer, spacing: Spacing) -> None:
    traffic, norms = spacing.traffic, spacing.norms
    note.paragraph(
        _("The line is single.") if traffic.tracks == 1 else _("The line is double."),
        _(
            "It is equipped with three-aspect automatic block, for a headway of {headway} min and a design train "
            "{length} m long. The signals must meet these requirements, which are cited below by the codes in "
            "brackets:",
            headway=traffic.headway,
            length=traffic.train_length,
        ),
    )
    rules = [
        _("a block is {least} to {most} m long (B1)", least=norms.shortest_block_m, most=norms.longest_block_m),
        _("the block before an entry signal is at most {most} m long (B2)", most=norms.longest_approach_m),
        _("trains follow one another three blocks apart, from green to green (B3)"),
        _(
            "there are as few signals as will do; for the sake of pairing each direction may have {extra} more (B4)",
            extra=norms.extra_signals,
        ),
    ]
    if any(spacing.line.direction(way).braking for way in WAYS):
        rules.insert(1, _("no block is shorter than the braking distance from its signal (B1)"))
    if traffic.tracks == 1:
        rules.append(_("the first signal after a station is no nearer to it than the opposing distant signal (B5)"))
    note.items([*rules, _("opposing signals stand in pairs wherever possible (B6)")])


def _time_marks(note: Composer, spacing: Spacing) -> None:
    note.paragraph(
        _(
            "The signals are placed by the time marks of the speed curve. The next train may leave once the tail of "
            "the first has cleared three blocks, so the first signal of series I stands half a train's length short "
            "of the place that the train's centre reaches one headway after the start. The running time from the "
            "exit signal to it is divided in three, which gives the first signals of series III and II."
        )
    )
    for way in spacing.ways:
        if len(way.series) >= spacing.traffic.apart:
            _first_of_each_series(note, spacing, way)
    place, following, half = Symbol("S", "k"), Symbol("S", "k+3"), fraction(train_symbol(note), 2)
    note.paragraph(_("Each later signal of a series follows from the one before it:"))
    note.formula(
        *(following, " = ", Symbol("X"), "(", _TIME, "(", place, " − ", half, ") + ", _HEADWAY, ") − ", half),
        where=[
            (place, _("the place of a signal, measured along the train's way, m")),
            (_TIME, _("the time at which the train's centre passes a place, min")),
            (Symbol("X"), _("the place of the train's centre at a given time, m")),
            (_HEADWAY, _("the assigned headway, min")),
        ],
    )
    note.table(
        line_tables.series_table(spacing, note.language),
        _("The places found in this way are given in table {number}.", number=note.next_table),
    )
    note.table(
        line_tables.moves_table(spacing, note.language),
        _(
            "They are then corrected: first to meet the requirements, and then to pair opposing signals wherever "
            "that is possible {limit}. Table {number} lists the corrections in order.",
            limit=_("within the assigned headway") if spacing.meets_headway else _("within the least possible headway"),
            number=note.next_table,
        ),
    )


def _first_of_each_series(note: Composer, spacing: Spacing, way: WaySpacing) -> None:
    third, second, first = way.series[: spacing.traffic.apart]
    leaving, sign = way.posts[0].minute, spacing.line.direction(way.way).sign
    step = (first.minute - leaving) / spacing.traffic.apart
    note.paragraph(
        _(
            "{way}: at minute {headway} the train's centre is at {centre} m, so",
            way=way_title(spacing.line, way.way),
            headway=spacing.traffic.headway,
            centre=first.centre,
        )
    )
    half = fraction(spacing.traffic.train_length, 2)
    note.worked(
        Symbol("S", "I"), " = ", note.say(first.centre), " − " if sign > 0 else " + ", half, " = ", first.at, " ", _M
    )
    note.paragraph(
        _(
            "The train passes the exit signal at {leaving:.2f} min and this signal at {first:.2f} min, so each of "
            "the three blocks takes",
            leaving=leaving,
            first=first.minute,
        )
    )
    ratio = fraction([note.say(first.minute, ".2f"), " − ", note.say(leaving, ".2f")], spacing.traffic.apart)
    note.worked(Symbol("Δt"), " = ", ratio, " = ", *in_minutes(note, step))
    note.paragraph(
        _(
            "Series III thus begins at the mark of {third:.2f} min ({third_at} m), and series II at {second:.2f} min "
            "({second_at} m).",
            third=third.minute,
            third_at=third.at,
            second=second.minute,
            second_at=second.at,
        )
    )


def _achieved(note: Composer, spacing: Spacing) -> None:
    half, asked = fraction(train_symbol(note), 2), spacing.traffic.headway
    note.paragraph(
        _(
            "The headway at a signal is the time from when a train's head reaches it until its tail has passed the "
            "third signal ahead:"
        )
    )
    ahead, own = (_TIME, "(", Symbol("S", "k+3"), " + ", half, ")"), (_TIME, "(", Symbol("S", "k"), " − ", half, ")")
    meanings = [
        (Symbol("S", "k"), _("the place of a signal, measured along the train's way, m")),
        (_TIME, _("the time at which the train's centre passes a place, min")),
    ]
    note.formula(Symbol("I", "k"), " = ", *ahead, " − ", *own, where=() if spacing.method == "time-marks" else meanings)
    note.paragraph(_("At the exit signal the second term is zero, as the next train starts from the station's axis."))
    for way in spacing.ways:
        _worst_headway(note, spacing, way)
    excess = round(spacing.headway - asked, 2)
    if spacing.meets_headway:
        verdict = _("The assigned headway of {asked} min is met in both directions.", asked=asked)
    elif excess <= spacing.norms.headway_tolerance_min:
        verdict = _(
            "The assigned headway of {asked} min is exceeded by {excess:.2f} min, which is within the tolerance.",
            asked=asked,
            excess=excess,
        )
    else:
        verdict = _(
            "The assigned headway of {asked} min is not met: it is exceeded by {excess:.2f} min.",
            asked=asked,
            excess=excess,
        )
    note.paragraph(
        verdict,
        *(finding.text for finding in spacing.findings if finding.key in ("out-of-reach", "unproved")),
        _(
            "The number of block signals is {even} in the even direction and {odd} in the odd one; the number of "
            "signal sites is {sites}, of which paired: {pairs}.",
            even=len(spacing.even.signals),
            odd=len(spacing.odd.signals),
            sites=spacing.sites,
            pairs=spacing.pairs,
        ),
        _("The sighting of the signals and their places relative to structures are not checked."),
    )


def _worst_headway(note: Composer, spacing: Spacing, way: WaySpacing) -> None:
    k = [signal.headway for signal in way.posts].index(way.headway)
    signal, third = way.posts[k], way.posts[: k + spacing.traffic.apart + 1][-1]
    run = run_of(spacing.line.direction(way.way))
    half = spacing.traffic.train_length / 2 * run.sign
    cleared = run.time((third.at + half) * run.sign)
    note.paragraph(
        _(
            "{way}: the headway is greatest between signals {start} and {end},",
            way=way_title(spacing.line, way.way),
            start=signal.called,
            end=third.called,
        )
    )
    terms: list[Term] = [_TIME, "(", third.at + half, ")"]
    if k:
        # Three decimals, so that the difference shown agrees with the two times shown.
        times = round(cleared, 3), " − ", abs(round(cleared - way.headway, 3))
        terms += [" − ", _TIME, "(", signal.at - half, ") = ", *times]
    note.worked(_HEADWAY, " = ", *terms, " = ", *in_minutes(note, way.headway))
