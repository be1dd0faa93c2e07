"""The ready fix for a finding. Each rule names its remedy beside its check; the work waits until it is asked for."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from designer.editing import GROUPS, replaced
from designer.engine import check
from designer.plan import Plan
from designer.remedies.remedy import Remedy, with_values
from designer.rules.rule import StationFinding
from designer.station import Entry, Station
from railbase.findings import Finding
from railbase.text import Text

_ROUNDS = 6  # a new signal needs a name and an ordinate, and those a section's name and a foul mark


class Fix(NamedTuple):
    label: Text  # short enough for a button
    apply: Callable[[], Station]


def fix_for(plan: Plan, finding: Finding) -> Fix | None:
    """None where there is no one way to mend it, where its cause must be mended first, and for other engines."""
    remedy = _remedy(finding)
    return Fix(remedy.label, lambda: _mended(plan, finding, remedy, follow=True).station) if remedy else None


def _remedy(finding: Finding) -> Remedy | None:
    return finding.remedy if isinstance(finding, StationFinding) and not finding.cause else None


def _mended(plan: Plan, finding: Finding, remedy: Remedy, follow: bool) -> Plan:
    """The first attempt that ends the finding and brings no new error, or else the one that comes nearest."""
    tried = []
    for station in remedy.attempts(plan):
        after = check(station, plan.site.norms)
        if follow:
            after = _in_step(plan, after)
        harm = sum(each.severity == "error" for each in _new(plan, after) if follow or not _is_routine(each))
        tried.append((_remains(finding, plan, after), harm, after))
        if tried[-1][:2] == (False, 0):
            break
    return min(tried, key=lambda each: each[:2])[2]


def _alike(finding: Finding, among: Sequence[Finding]) -> list[Finding]:
    return [each for each in among if (each.rule, each.key) == (finding.rule, finding.key)]


def _remains(finding: Finding, before: Plan, after: Plan) -> bool:
    was, left = _alike(finding, before.findings), _alike(finding, after.findings)
    same = [sum((each.at, each.objects) == (finding.at, finding.objects) for each in found) for found in (was, left)]
    return bool(left) and (len(left) >= len(was) or same[1] >= same[0])


def _new(before: Plan, after: Plan) -> list[Finding]:
    return [
        finding
        for finding in after.findings
        if not any(
            old.at == finding.at or not set(old.objects).isdisjoint(finding.objects)
            for old in _alike(finding, before.findings)
        )
    ]


def _is_routine(finding: Finding) -> bool:
    return bool((remedy := _remedy(finding)) and remedy.routine)


def _in_step(before: Plan, after: Plan) -> Plan:
    """With the names, marks and figures that were right before the change, and merely follow from it, right again."""
    changed = after
    for _round in range(_ROUNDS):
        due = [(each, remedy) for each in _new(before, after) if (remedy := _remedy(each)) and remedy.routine]
        if not due:
            break
        if worked := [(finding, remedy) for finding, remedy in due if not remedy.setting]:
            after = _mended(after, *worked[0], follow=False)
        else:
            settings = [remedy.setting for _finding, remedy in due if remedy.setting]
            after = check(with_values(after, settings), after.site.norms)
    return after if after is changed else check(_as_generated(changed.station, after.station), after.site.norms)


def _as_generated(before: Station, after: Station) -> Station:
    """Nobody asked for these values, so an automatic step stays free to change those that it would have given."""
    changed: dict[int, Entry] = {}
    for name in GROUPS:
        for old, new in zip(getattr(before, name), getattr(after, name), strict=False):
            fields = [f for f in type(old).model_fields if f != "auto" and getattr(old, f) != getattr(new, f)]
            if free := [field for field in fields if old.typed(field) is None]:
                changed[id(new)] = new.model_copy(update={"auto": new.in_order((*new.auto, *free))})
    return replaced(after, changed)
