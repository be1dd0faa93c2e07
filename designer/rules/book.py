"""All the rules that a plan is held against, in the order of the work."""

from dataclasses import replace

from designer.plan import Plan
from designer.rules import (
    assignment,
    clearances,
    drawing,
    joint_details,
    joints,
    mounts,
    normal_positions,
    ordinates,
    signal_names,
    signals,
    switch_names,
    track_names,
)
from designer.rules.rule import Rule
from railbase.findings import Finding, gravest_first
from railbase.text import Text

_HOMES = (
    drawing,
    signals,
    mounts,
    joints,
    joint_details,
    switch_names,
    signal_names,
    track_names,
    normal_positions,
    ordinates,
    clearances,
)

RULES: tuple[Rule, ...] = tuple(
    sorted(
        (each for home in _HOMES for each in vars(home).values() if isinstance(each, Rule)),
        key=lambda each: ("DSJNO".index(each.id[0]), int(each.id[1:])),
    )
)

_EXPLANATIONS = {"A1": assignment.EXPLANATION} | {each.id: each.explanation for each in RULES}


def explanation(rule_id: str) -> Text | None:
    return _EXPLANATIONS.get(rule_id)


def findings_of(plan: Plan) -> tuple[Finding, ...]:
    found = {each.id: [breach.finding(each.id) for breach in each.check(plan)] for each in RULES}
    linked = []
    for each in RULES:
        causes = {
            identity: cause
            for earlier in reversed(each.follows)
            for cause in found[earlier]
            if cause.severity == "error"
            for identity in cause.objects
        }
        for finding in found[each.id]:
            cause = next((causes[identity] for identity in finding.objects if identity in causes), None)
            linked.append(replace(finding, cause=cause) if cause else finding)
    return gravest_first(linked)
