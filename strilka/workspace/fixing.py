"""The findings that a person is told, and the ready fixes that they may have."""

from collections.abc import Iterator

from coursework.help_policy import part_of_step
from coursework.screening import Screen, hint_on
from designer.fixes import Fix, fix_for
from designer.station import Station
from designer.steps import EVERY_STEP
from designer.withdrawing import confined
from railbase.findings import Finding
from strilka.help_policy import Hint
from strilka.workspace.working import Work


def told(work: Work) -> Iterator[tuple[Finding, Fix | None]]:
    plan, policy = work.result.plan, work.policy
    for finding in Screen(policy, plan).told(work.result.findings):
        # To work out all the missing ordinates at a stroke is the automatic step under another name.
        wholesale = (finding.rule, finding.key) == ("O1", "missing") and len(finding.objects) > 1
        allowed = policy.automatic("ordinates") if wholesale else hint_on(finding, policy) == Hint.ANSWER
        yield finding, fix_for(plan, finding) if allowed else None


def fixed(work: Work, fix: Fix) -> Station:
    """A fix brings names and ordinates into line with itself, and those may be answers of another part."""
    policy = work.policy
    if not (by_hand := EVERY_STEP - policy.steps):
        return fix.apply()
    answered = frozenset(step for step in by_hand if policy.shown(part_of_step(step)) == Hint.ANSWER)
    return confined(work.result.plan.station, fix.apply(), undone=by_hand - answered, adopted=answered)
