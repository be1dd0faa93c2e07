"""All the rules that a plan is held against, in the order of the work."""

from dataclasses import replace

from designer.plan import Plan
from designer.rules import clearances, drawing, joints, mounts, names, ordinates, signals
from designer.rules.rule import Rule
from railbase.findings import Finding, gravest_first

RULES: tuple[Rule, ...] = tuple(
    sorted(
        (
            each
            for module in (drawing, signals, mounts, joints, names, ordinates, clearances)
            for each in vars(module).values()
            if isinstance(each, Rule)
        ),
        key=lambda each: ("DSJNO".index(each.id[0]), int(each.id[1:])),
    )
)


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
