"""Findings as a table."""

from collections.abc import Iterable, Mapping

from blocksignals.chainage import chainage
from designer.plan import Joint, Plan, Signal, Switch
from railbase.findings import Finding, Severity, gravest_first
from railbase.text import Text, Wording
from reports.tables.model import CENTRED, LISTING, PROSE, Cell, Table
from reports.tables.ordinates import object_label
from reports.tables.terms import NUMBER, Cells

_ = Wording("reports")

_SEVERITIES: dict[Severity, Text] = {
    "error": _.context("severity", "error"),
    "warning": _.context("severity", "warning"),
    "advice": _.context("severity", "advice"),
}


def findings_table(findings: Iterable[Finding], make: Cells) -> Table:
    ordered = gravest_first(findings)
    body = (
        make.row(Cell(finding.rule, refs=finding.objects), _SEVERITIES[finding.severity], _place(finding), finding.text)
        for finding in ordered
    )
    head = make.head(
        _.context("finding", "Rule"),
        _.context("finding", "Severity"),
        _.context("finding", "Place"),
        _.context("finding", "Finding"),
    )
    on_drawing = any(isinstance(finding.at, tuple) for finding in ordered)
    return Table(
        "findings",
        make.say(_("Findings of the check")),
        (CENTRED, CENTRED, CENTRED, PROSE),
        head,
        tuple(body),
        make.say(_("The check has no findings.")),
        (make.say(_("A place on the station is given as (x; y) in its drawing.")),) if on_drawing else (),
    )


def _place(finding: Finding) -> Text | None:
    if isinstance(finding.at, tuple):
        return _.context("place", "({x}; {y})", x=finding.at[0], y=finding.at[1])
    if finding.at is None:
        return None
    return chainage(finding.at)


def printed_findings(findings: Iterable[Finding], plan: Plan, make: Cells) -> Table:
    """For a reader who has the sheets, but neither the list of rules nor the drawing's coordinates."""
    objects: list[Switch | Signal | Joint] = [*plan.switches, *plan.signals, *plan.joints]
    by_id = {placed.id: placed for placed in objects}
    body = (
        make.row(number, _SEVERITIES[finding.severity], _place_on_sheet(finding, plan, by_id), finding.text)
        for number, finding in enumerate(gravest_first(findings), 1)
    )
    head = make.head(
        NUMBER, _.context("finding", "Severity"), _.context("finding", "Place"), _.context("finding", "Finding")
    )
    return Table(
        "findings", make.say(_("Findings of the check")), (CENTRED, CENTRED, LISTING, PROSE), head, tuple(body)
    )


def _place_on_sheet(finding: Finding, plan: Plan, by_id: Mapping[str, Switch | Signal | Joint]) -> Text | None:
    if not isinstance(finding.at, tuple):
        return _place(finding)
    if placed := next((by_id[key] for key in finding.objects if key in by_id), None):
        label = object_label(placed, plan)
        if placed.ordinate is None:
            return label
        return _.context("place", "{object}, ordinate {ordinate} m", object=label, ordinate=placed.ordinate)
    if track := next((track for track in plan.tracks if track.id in finding.objects), None):
        return _.context("place", "track {name}", name=track.name)
    if plan.site.odd_throat(finding.at[0]):
        return _.context("place", "odd side of the station")
    return _.context("place", "even side of the station")
