"""The conclusions and the references."""

from collections.abc import Iterator

from capacity.engine import Capacity
from coursework.help_policy import Hint
from railbase.text import Text, Wording
from reports.note.composer import Composer
from reports.note.front import practice_notice
from reports.note.own_work import NO_CAPACITY, Matter
from reports.note.proof import VERDICTS
from reports.note.record import tally
from reports.note.station_plan import shortest_track
from reports.note.station_routes import route_counts
from reports.note.trial import trial_verdict

_ = Wording("reports")


def conclusions(note: Composer, matter: Matter) -> None:
    result, plan = matter.result, matter.result.plan
    shortest = shortest_track(plan)
    note.paragraph(
        _(
            "The station's single-line plan has {tracks}, {switches} and {signals}.",
            tracks=_.plural("{n} track", "{n} tracks", n=len(plan.tracks)),
            switches=_.plural("{n} switch", "{n} switches", n=len(plan.switches)),
            signals=_.plural("{n} signal", "{n} signals", n=len(plan.signals)),
        ),
        shortest
        and _(
            "Its shortest track, {track}, has a useful length of {length} m.",
            track=shortest[1].name,
            length=shortest[0],
        ),
    )
    note.paragraph(*_table_sentences(matter))
    note.paragraph(*_line_sentences(matter))
    note.paragraph(*_capacity_sentences(matter))
    note.paragraph(
        tally(matter) if result.project.note.findings or not matter.findings else None,
        _("The project is a draft until the errors are corrected.") if matter.is_draft else None,
        practice_notice(plan.station),
    )


def _table_sentences(matter: Matter) -> Iterator[Text]:
    if matter.own.tables and matter.tables_unfinished:
        yield _("The author has filled in the interlocking tables only partly.")
    elif len(own := matter.own.tables) == 1:
        yield _("The author has filled in one interlocking table.")
    elif own:
        yield _.plural(
            "The author has filled in {n} interlocking table.",
            "The author has filled in {n} interlocking tables.",
            n=len(own),
        )
    elif not matter.derives_tables:
        yield _("The interlocking tables are not filled in.")
        return
    elif matter.result.tables.routes:
        yield route_counts(matter.result.tables)
        yield _("The interlocking tables give their switches and conflicts.")
    if matter.proof and matter.result.tables.routes:
        yield _("{verdict}.", verdict=VERDICTS[matter.proof.verdict])


def _line_sentences(matter: Matter) -> Iterator[Text]:
    if (spacing := matter.result.spacing) and spacing.sites:
        yield _(
            "The line {line} has {even} in the even direction and {odd} in the odd one. They allow a headway of "
            "{headway:.2f} min, against the {wanted} min assigned.",
            line=spacing.line.title,
            even=_.plural("{n} block signal", "{n} block signals", n=len(spacing.even.signals)),
            odd=len(spacing.odd.signals),
            headway=spacing.headway,
            wanted=spacing.traffic.headway,
        )
        judged = matter.policy.shown("line") >= Hint.THAT
        if judged and round(spacing.headway - spacing.traffic.headway, 2) > spacing.tolerance:
            yield _("The assigned headway is therefore not achieved.")
        elif judged and not spacing.meets_headway:
            yield _("The excess is within the tolerance of {most} min.", most=spacing.tolerance)
        if matter.trial:
            yield trial_verdict(matter.trial)
    else:
        yield _("The project has no block signals on the line.")


def capacity_sentence(capacity: Capacity) -> Text:
    if capacity.case.tracks == 1:
        trains = _.plural("{n} pair of trains a day", "{n} pairs of trains a day", n=capacity.capacity)
    else:
        trains = _.plural("{n} train a day each way", "{n} trains a day each way", n=capacity.capacity)
    return _("With a parallel graph, the capacity of the line is {trains}.", trains=trains)


def _capacity_sentences(matter: Matter) -> Iterator[Text]:
    if (capacity := matter.result.capacity) and matter.computes_capacity:
        yield capacity_sentence(capacity)
        if condition := capacity.packet_condition:
            yield condition
        if matter.result.capacity_assumptions:
            yield _("The data that the assignment does not give for this calculation are assumed.")
    elif (own := matter.own.capacity) and own.whole:
        yield _(
            "By the author's calculation, the capacity of the line is {typed} {unit}.",
            typed=own.whole.typed,
            unit=own.whole.unit,
        )
    elif matter.lacks_capacity:
        yield NO_CAPACITY


def references(note: Composer) -> None:
    note.heading(1, _.context("heading", "References"), numbered=False)
    note.items((note.sources[key] for key in note.cited), numbered=True)
