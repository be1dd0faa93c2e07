"""The ready fix for a finding. Each rule names its own beside its check; the work is put off until it is asked for."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from designer.plan import Plan
from designer.station import Station
from railbase.findings import Finding
from railbase.text import Text


class Remedy(NamedTuple):
    label: Text
    edit: Callable[[Plan], Station]


@dataclass(frozen=True, slots=True)
class StationFinding(Finding):
    remedy: Remedy | None = field(default=None, compare=False, repr=False)


class Fix(NamedTuple):
    label: Text  # short enough for a button
    apply: Callable[[], Station]


def fix_for(plan: Plan, finding: Finding) -> Fix | None:
    """None where there are several ways to mend it, and for the findings of other engines."""
    if not isinstance(finding, StationFinding) or not (remedy := finding.remedy):
        return None
    return Fix(remedy.label, lambda: remedy.edit(plan))
