"""All the rules that a plan is held against, in the order of the work."""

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

_NOT_GIVEN = {("O1", "missing"), *((f"N{number}", "unnamed") for number in (1, 3, 4, 7))}
_EXPLANATIONS = {"A1": assignment.EXPLANATION} | {each.id: each.explanation for each in RULES}


def explanation(rule_id: str) -> Text | None:
    return _EXPLANATIONS.get(rule_id)


def findings_of(plan: Plan) -> tuple[Finding, ...]:
    found = {each.id: [(breach, breach.finding(each.id)) for breach in each.check(plan)] for each in RULES}
    of_drawing = {breach.key: finding for breach, finding in reversed(found["D1"])}
    upset = {rule: finding for breach, finding in reversed(found["D1"]) for rule in breach.upsets}
    linked = []
    for each in RULES:
        causes = {
            identity: cause
            for earlier in reversed(each.follows)
            for _breach, cause in found[earlier]
            if cause.severity == "error"
            for identity in cause.objects
        }
        for breach, finding in found[each.id]:
            cause = next((of_drawing[key] for key in breach.causes if key in of_drawing), None)
            # What has not been given at all is missing whatever the drawing is like.
            cause = cause or (upset.get(each.id) if (each.id, breach.key) not in _NOT_GIVEN else None)
            cause = cause or next((causes[identity] for identity in finding.objects if identity in causes), None)
            linked.append(breach.finding(each.id, cause) if cause else finding)
    return gravest_first(linked)
