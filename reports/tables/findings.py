"""Findings as a table."""

from collections.abc import Iterable

from blocksignals.chainage import chainage
from railbase.findings import Finding, Severity, gravest_first
from railbase.text import Text, Wording
from reports.tables.model import CENTRED, PROSE, Cell, Table
from reports.tables.terms import Cells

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
