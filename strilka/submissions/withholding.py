"""The help policy, as it bears on work that was frozen under an earlier one."""

from coursework.project import Proof
from strilka.help_policy import HelpPolicy, Hint
from strilka.simulator.trial import withheld_in_proof
from strilka.submissions.models import Submission


def may_have_frozen_files(submission: Submission, present: HelpPolicy) -> bool:
    """The note and the project hold whatever help the student had then, so only while no part has less now."""
    if submission.task.assignment.lab:  # they hold nothing of a station or a line
        return True
    then = HelpPolicy.from_json(submission.policy)
    return HelpPolicy.strictest((then, present)) == then


def proof_for_note(submission: Submission) -> Proof | None:
    """Grading proves with nothing withheld, but the note says no more than the student could have been told."""
    policy = HelpPolicy.from_json(submission.policy)
    hint = policy.shown("proof")
    if not submission.proof or hint < Hint.THAT:
        return None
    proof = Proof.model_validate_json(submission.proof)
    if hint < Hint.ANSWER or withheld_in_proof(policy):
        proof = proof.model_copy(update={"blame": (), "harmless": 0, "strict": 0})
    if hint < Hint.WHERE or withheld_in_proof(policy):
        proof = proof.model_copy(update={"message": "", "accident": None, "steps": ()})
    return proof
