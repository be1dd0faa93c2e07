"""The help policy, as it bears on work that was frozen under an earlier one."""

from strilka.help_policy import HelpPolicy
from strilka.submissions.models import Submission


def may_have_frozen_files(submission: Submission, present: HelpPolicy) -> bool:
    """The note and the project hold whatever help the student had then, so only while no part has less now."""
    then = HelpPolicy.from_json(submission.policy)
    return HelpPolicy.strictest((then, present)) == then
