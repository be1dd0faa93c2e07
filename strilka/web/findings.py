"""Findings as a page lists them, each tied to its mark on the plan."""

import json
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from blocksignals import rules as line_rules
from designer.rules import assignment
from designer.rules.book import RULES
from railbase.findings import SEVERITIES, Finding, Severity, gravest_first
from railbase.text import Text, Wording
from strilka.commands.output import SEVERITY_NAMES

_ = Wording("strilka")

MAX_LISTED = 500  # the table of findings has all of them, in pages
_EXPLANATIONS = {
    "A1": assignment.EXPLANATION,
    **{rule.id: rule.explanation for rule in RULES},
    **line_rules.EXPLANATIONS,
}


@dataclass(frozen=True)
class Listed:
    finding: Finding
    number: int
    mark: str  # the id of its mark on the plan, which the findings at one place share; empty if it has no place there

    @property
    def severity_name(self) -> Text:
        return SEVERITY_NAMES[self.finding.severity]

    @property
    def numbered_rule(self) -> bool:
        """Findings about the file itself carry a word where others have a rule's id."""
        return self.finding.rule[-1:].isdigit()

    @property
    def explanation(self) -> Text | None:
        return _EXPLANATIONS.get(self.finding.rule)

    @property
    def objects(self) -> str:
        return json.dumps(self.finding.objects)


@dataclass(frozen=True)
class FindingList:
    listed: tuple[Listed, ...]
    tally: tuple[tuple[Severity, Text], ...]
    unlisted: int
    has_errors: bool


def finding_list(findings: Iterable[Finding]) -> FindingList:
    ordered = gravest_first(findings)
    marks: dict[tuple[float, float], str] = {}
    listed = []
    for number, finding in enumerate(ordered[:MAX_LISTED], 1):
        mark = marks.setdefault(finding.at, f"finding-{number}") if isinstance(finding.at, tuple) else ""
        listed.append(Listed(finding, number, mark))
    counts = Counter(finding.severity for finding in ordered)
    tally = tuple((severity, _counted(severity, counts[severity])) for severity in SEVERITIES if counts[severity])
    return FindingList(tuple(listed), tally, len(ordered) - len(listed), "error" in counts)


def _counted(severity: Severity, count: int) -> Text:
    if severity == "error":
        return _.plural("{n} error", "{n} errors", n=count)
    if severity == "warning":
        return _.plural("{n} warning", "{n} warnings", n=count)
    return _.plural("{n} piece of advice", "{n} pieces of advice", n=count)
