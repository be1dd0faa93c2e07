"""What an engine has to say about a design."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from railbase.text import Language, Text

Severity = Literal["error", "warning", "advice"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "advice")


@dataclass(frozen=True, slots=True)
class Finding:
    rule: str
    key: str  # which breach of the rule this is; it outlives rewording
    severity: Severity
    text: Text
    at: tuple[float, float] | float | None = None  # a point of the drawing, or chainage on a line
    objects: tuple[str, ...] = ()  # ids
    cause: "Finding | None" = None  # the mistake that this one merely follows from

    def as_json(self, language: Language) -> dict[str, object]:
        entry: dict[str, object] = {
            "rule": self.rule,
            "key": self.key,
            "severity": self.severity,
            "message": self.text.render(language),
            "at": list(self.at) if isinstance(self.at, tuple) else self.at,
            "objects": list(self.objects),
        }
        if self.cause:
            entry["cause"] = {"rule": self.cause.rule, "key": self.cause.key, "objects": list(self.cause.objects)}
        return entry


def has_errors(findings: Iterable[Finding]) -> bool:
    return any(finding.severity == "error" for finding in findings)


def gravest_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: SEVERITIES.index(finding.severity)))
