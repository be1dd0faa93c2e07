"""The findings, the conclusions and the references."""

from collections import Counter
from collections.abc import Iterator

from coursework.result import Result
from railbase.findings import has_errors
from railbase.text import Text, Wording
from reports.note.composer import Composer, listed
from reports.note.front import practice_notice
from reports.note.station_plan import shortest_track
from reports.note.station_routes import route_counts
from reports.tables.findings import printed_findings
from reports.tables.terms import Cells

_ = Wording("reports")

# A reference is given in its source's language. The introduction cites them in this order.
_REFERENCES = (
    "Змій С. О., Щебликіна О. В., Сіроклин І. М. Технології виробничої автоматизації та експлуатації систем "
    "залізничної автоматики: методичні вказівки. Харків: УкрДУЗТ, 2026.",
    "Норми технологічного проектування пристроїв залізничної автоматики та телемеханіки. Київ: Державна "
    "адміністрація залізничного транспорту України, 2003. 91 с.",
    "Інструкція з сигналізації на залізницях України. Київ: Транспорт України, 2008. 159 с.",
    "Правила технічної експлуатації залізниць України. Київ: Міністерство транспорту України.",
)


def findings_chapter(note: Composer, result: Result) -> None:
    if not result.findings:
        return
    note.heading(1, _("Results of the check"))
    note.table(
        printed_findings(result.findings, result.plan, Cells(note.language)),
        _tally(result),
        _("An error breaks a rule and must be corrected; a warning or advice is for the author to weigh."),
        _("Table {number} lists them.", number=note.next_table),
    )


def _tally(result: Result) -> Text:
    counts = Counter(finding.severity for finding in result.findings)
    if not counts:
        return _("The check against the design rules found nothing to correct.")
    words = (
        (counts["error"], _.plural("{n} error", "{n} errors", n=counts["error"])),
        (counts["warning"], _.plural("{n} warning", "{n} warnings", n=counts["warning"])),
        (counts["advice"], _.plural("{n} piece of advice", "{n} pieces of advice", n=counts["advice"])),
    )
    found = listed([text for count, text in words if count])
    if counts["error"]:
        return _("The check against the design rules gave {found}.", found=found)
    return _("The check against the design rules found no errors, and gave {found}.", found=found)


def conclusions(note: Composer, result: Result) -> None:
    plan = result.plan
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
    if result.tables.routes:
        note.paragraph(route_counts(result.tables), _("The interlocking tables give their switches and conflicts."))
    note.paragraph(*_line_sentences(result))
    note.paragraph(
        _tally(result),
        _("The project is a draft until the errors are corrected.") if has_errors(result.findings) else None,
        practice_notice(plan.station),
    )


def _line_sentences(result: Result) -> Iterator[Text]:
    if spacing := result.spacing:
        yield _(
            "The line {line} has {even} in the even direction and {odd} in the odd one. They allow a headway of "
            "{headway:.2f} min, against the {wanted} min assigned.",
            line=spacing.line.title,
            even=_.plural("{n} block signal", "{n} block signals", n=len(spacing.even.signals)),
            odd=len(spacing.odd.signals),
            headway=spacing.headway,
            wanted=spacing.traffic.headway,
        )
        if round(spacing.headway - spacing.traffic.headway, 2) > spacing.tolerance:
            yield _("The assigned headway is therefore not achieved.")
        elif not spacing.meets_headway:
            yield _("The excess is within the tolerance of {most} min.", most=spacing.tolerance)
    else:
        yield _("The project has no block signals on the line.")
    if capacity := result.capacity:
        if capacity.case.tracks == 1:
            trains = _.plural("{n} pair of trains a day", "{n} pairs of trains a day", n=capacity.capacity)
        else:
            trains = _.plural("{n} train a day each way", "{n} trains a day each way", n=capacity.capacity)
        yield _("With a parallel graph, the capacity of the line is {trains}.", trains=trains)
        if condition := capacity.packet_condition:
            yield condition
        if result.capacity_assumptions:
            yield _("The data that the assignment does not give for this calculation are assumed.")


def references(note: Composer) -> None:
    note.heading(1, _.context("heading", "References"), numbered=False)
    note.items(_REFERENCES, numbered=True)
