"""The note's sections on the line: its plan and profile, and its block signals with the working."""

from collections.abc import Sequence

from blocksignals.chainage import KILOMETRE, chainage
from blocksignals.course import provenance
from blocksignals.line import WAYS, Line
from blocksignals.model import Spacing, WaySpacing
from blocksignals.placing.construction import BY_TIME
from blocksignals.running import run_of
from coursework.help_policy import HelpPolicy, Hint
from coursework.line_speeds import timed_line, uses_traction
from coursework.line_work import train_length
from coursework.result import Result
from railbase.text import Text, Wording
from reports.note import line_tables
from reports.note.composer import Composer, Term
from reports.note.counts import in_words
from reports.note.figures.following import following_trains
from reports.note.least_headway import in_minutes, least_headway, train_symbol
from reports.note.line_methods import HEADWAY, PLACE_AND_TIME, TIME, method_part
from reports.note.line_tables import ANNEX, LONG, VERY_LONG, way_title
from reports.note.model import Symbol

_ = Wording("reports")


def traction_sentences(result: Result) -> tuple[Text, ...]:
    project = result.project
    if not uses_traction(project):
        return ()
    return timed_line(project, train_length(project, result.plan.station.useful_length)).summary


def line_section(note: Composer, line: Line, traction: Sequence[Text] = ()) -> None:
    """``traction`` tells of the calculation that gave the minute marks, if one did."""
    first, last = sorted(line.stations, key=lambda station: station.axis)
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
        _("The plan, profile and speed curves are drawn in appendix {letter}.", letter=letter)
        if (letter := note.drawing("line"))
        else None,
    )
    if not traction and (source := provenance(line)):
        # Its first clause names the guide's tables.
        note.paragraph(note.say(source).replace(";", f" {note.cite('guide')};", 1))
    note.paragraph(*traction)
    profile, curves = line_tables.profile_table(line, note.language), line_tables.curves_table(line, note.language)
    limits, objects = line_tables.limits_table(line, note.language), line_tables.obstacles_table(line, note.language)
    with note.annexing(*ANNEX, [profile, curves, limits, objects], over=VERY_LONG):
        note.table(
            profile,
            _(
                "The profile is given in table {number}. The steepest gradient is {gradient} ‰.",
                number=note.next_table,
                gradient=max((abs(slope.gradient) for slope in line.profile), default=0),
            ),
        )
        note.table(
            curves,
            _(
                "The curves are listed in table {number}. The least radius is {radius} m.",
                number=note.next_table,
                radius=min((curve.radius for curve in line.curves), default=0),
            ),
        )
        note.table(limits, _("The speed limits are listed in table {number}.", number=note.next_table))
        note.table(
            objects,
            _("The objects that bear on where signals may stand are listed in table {number}.", number=note.next_table),
        )
    marks = line_tables.marks_table(line, note.language)
    with note.annexing(*ANNEX, [marks], over=LONG):
        note.table(
            marks,
            _(
                "The run of the design train is given by minute marks, the places of its centre at each whole minute "
                "after it starts (table {number}). Between two marks the time is taken to grow evenly with the "
                "distance.",
                number=note.next_table,
            ),
        )


def blocks_section(note: Composer, spacing: Spacing, policy: HelpPolicy) -> None:
    _requirements(note, spacing)
    note.figure(
        following_trains(spacing.traffic, note.style.text_width_mm, note.language),
        _("Following trains, {blocks} blocks apart", blocks=in_words(spacing.traffic.apart, "instrumental")),
        _(
            "Figure {number} shows two trains at the least distance {distance} between their centres. The headway is "
            "the time that a train takes to run it.",
            number=note.next_figure,
            distance=Symbol("L"),
        ),
    )
    start = spacing.even.posts[0].at
    note.paragraph(
        _(
            "In the working, places are given as metres of chainage: {metres} m is {chainage}.",
            metres=start,
            chainage=chainage(start),
        )
    )
    if policy.automatic("line"):
        least_headway(note, spacing)
    method_part(note, spacing)
    signals = line_tables.signals_table(spacing, note.language)
    with note.annexing(*ANNEX, [signals], over=VERY_LONG):
        note.table(
            signals,
            _(
                "The signals are numbered from the entry signal against the traffic, with even numbers for even "
                "trains and odd numbers for odd ones. Their final places are given in table {number}.",
                number=note.next_table,
            ),
            _("They are drawn in appendix {letter}.", letter=letter) if (letter := note.drawing("line")) else None,
        )
    _achieved(note, spacing, policy.shown("line"))


def _requirements(note: Composer, spacing: Spacing) -> None:
    traffic, norms = spacing.traffic, spacing.norms
    note.paragraph(
        _("The line is single.") if traffic.tracks == 1 else _("The line is double."),
        _(
            "It is equipped with {kind} automatic block, for a headway of {headway} min and a design train "
            "{length} m long. The signals must meet these requirements, which are cited below by the codes in "
            "brackets:",
            kind=_.context("equipped with", "three-aspect")
            if traffic.aspects == 3
            else _.context("equipped with", "four-aspect"),
            headway=traffic.headway,
            length=traffic.train_length,
        ),
    )
    apart = in_words(traffic.apart, "instrumental")
    rules = [
        _("a block is {least} to {most} m long (B1)", least=norms.shortest_block_m, most=norms.longest_block_m),
        _("the block before an entry signal is at most {most} m long (B2)", most=norms.longest_approach_m),
        _("trains follow one another {blocks} blocks apart, from green to green (B3)", blocks=apart)
        if traffic.apart >= traffic.aspects
        else _("trains follow one another {blocks} blocks apart (B3)", blocks=apart),
        _(
            "there are as few signals as will do; for the sake of pairing each direction may have {extra} more (B4)",
            extra=norms.extra_signals,
        ),
    ]
    if any(spacing.line.direction(way).braking for way in WAYS):
        rules.insert(
            1,
            _("no block is shorter than the braking distance from its signal (B1)")
            if traffic.braking_blocks == 1
            else _("no two adjacent blocks together are shorter than the braking distance (B1)"),
        )
    if traffic.tracks == 1:
        rules.append(_("the first signal after a station is no nearer to it than the opposing distant signal (B5)"))
    rules.append(_("opposing signals stand in pairs wherever possible (B6)"))
    rules.append(
        _(
            "signals are seen from far enough, and stand before curves and structures, beyond platforms, and off "
            "climbs on which a train cannot start (B7)"
        )
    )
    note.items(rules)


def _achieved(note: Composer, spacing: Spacing, hint: Hint) -> None:
    half, asked = (train_symbol(note), "/2"), spacing.traffic.headway
    apart = spacing.traffic.apart
    note.paragraph(
        _(
            "The headway at a signal is the time from when a train's head reaches it until its tail has cleared the "
            "{blocks} blocks beyond. It is found by formula ({number}):",
            number=note.next_formula,
            blocks=in_words(apart, "accusative"),
        )
    )
    ahead = (TIME, "(", Symbol("S", f"k+{apart}"), " + ", *half, ")")
    own = (TIME, "(", Symbol("S", "k"), " − ", *half, ")")
    note.formula(
        Symbol("I", "k"), " = ", *ahead, " − ", *own, where=() if spacing.drawn_by in BY_TIME else PLACE_AND_TIME
    )
    note.paragraph(_("At the exit signal the second term is zero, as the next train starts from the station's axis."))
    for way in spacing.ways:
        _worst_headway(note, spacing, way)
    excess = round(spacing.headway - asked, 2)
    if spacing.meets_headway:
        verdict = _("The assigned headway of {asked} min is met in both directions.", asked=asked)
    elif excess <= spacing.tolerance:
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
        verdict if hint >= Hint.THAT else None,
        *(each.text for each in spacing.findings if each.key in ("out-of-reach", "unproved") and hint == Hint.ANSWER),
        _(
            "The number of block signals is {even} in the even direction and {odd} in the odd one; the number of "
            "signal sites is {sites}, of which paired: {pairs}.",
            even=len(spacing.even.signals),
            odd=len(spacing.odd.signals),
            sites=spacing.sites,
            pairs=spacing.pairs,
        ),
        _sites(spacing) if hint >= Hint.WHY else None,
    )


def _sites(spacing: Spacing) -> Text:
    doubtful = {finding.objects for finding in spacing.findings if finding.rule == "B7"}
    names = [signal.name for way in spacing.ways for signal in way.signals if (signal.id,) in doubtful]
    if len(names) == 1:
        return _("The site of signal {name} departs from the advice of B7, and needs a survey.", name=names[0])
    if names:
        return _(
            "The sites of signals {names} and {last} depart from the advice of B7, and need a survey.",
            names=names[:-1],
            last=names[-1],
        )
    return _("By the plan and profile, every signal's site meets the advice of B7.")


def _worst_headway(note: Composer, spacing: Spacing, way: WaySpacing) -> None:
    k = [signal.headway for signal in way.posts].index(way.headway)
    signal, last = way.posts[k], way.posts[: k + spacing.traffic.apart + 1][-1]
    run = run_of(spacing.line.direction(way.way))
    half = spacing.traffic.train_length / 2 * run.sign
    cleared = run.time((last.at + half) * run.sign)
    note.paragraph(
        _(
            "{way}: the headway is greatest between signals {start} and {end},",
            way=way_title(spacing.line, way.way),
            start=signal.called,
            end=last.called,
        )
    )
    terms: list[Term] = [TIME, "(", last.at + half, ")"]
    if k:
        # Three decimals, so that the difference shown agrees with the two times shown.
        times = note.say(cleared, ".3f"), " − ", note.say(abs(cleared - way.headway), ".3f")
        terms += [" − ", TIME, "(", signal.at - half, ") = ", *times]
    note.worked(HEADWAY, " = ", *terms, " = ", *in_minutes(note, way.headway))
