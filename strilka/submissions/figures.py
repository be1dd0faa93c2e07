"""A submission's proposal and mark, from its findings. The caller holds its lock."""

from django.db.models import QuerySet

from coursework.project import Proof
from grading.model import Assessment, Proposal
from grading.rubric import Rubric, propose, with_lateness
from grading.scales import final_mark
from railbase.files import Document
from strilka.accounts.models import User
from strilka.submissions import audit
from strilka.submissions.lateness import days_late
from strilka.submissions.locking import locked
from strilka.submissions.models import Submission
from strilka.submissions.reading import assessment_of, proposal_of


def store_assessment(submission: Submission, assessment: Assessment, proof: Proof | None) -> None:
    """Of the present round. Whatever it replaces goes into the audit trail."""
    old = assessment_of(submission)
    replaced = old and {
        "assessment": submission.assessment,
        "proposal": submission.proposal,
        "terms": submission.terms,
    }
    submission.assessment, submission.proof = assessment.model_dump_json(), proof.model_dump_json() if proof else ""
    submission.assessed_round, submission.terms = submission.round, submission.asked_terms
    rubric, action = submission.task.assignment.rubric, "regraded" if old else "assessed"
    proposal = proposal_by(rubric, submission, assessment, days_late(submission))
    store_proposal(submission, None, action, rubric, proposal, engine=assessment.engine, replaced=replaced)


def proposal_by(rubric: Document, submission: Submission, assessment: Assessment, days: int) -> Proposal:
    return propose(assessment, Rubric.model_validate(rubric), tuple(submission.stage.parts), days_late=days)


def store_proposal(
    submission: Submission, actor: User | None, action: str, rubric: Document, proposal: Proposal, **details: object
) -> None:
    before = submission.proposed
    submission.proposal, submission.proposed = proposal.model_dump_json(), proposal.points
    submission.rubric, submission.days_late = rubric, days_late(submission)
    store_mark(submission, actor, action, before=before, after=proposal.points, **details)


def store_mark(submission: Submission, actor: User | None, action: str, **details: object) -> None:
    """Saves the submission, with the mark that its figures now come to."""
    before, submission.mark = submission.mark, _mark(submission)
    submission.save()
    audit.record(submission, actor, action, mark_before=before, mark=submission.mark, **details)


def recount_lateness(submissions: QuerySet[Submission]) -> None:
    """After a deadline has moved. It takes the locks, and changes only what the submission's own rubric charges."""
    listed = submissions.select_related("stage", "task").prefetch_related("task__extensions")
    for submission in listed.defer("assessment", "proposal", "task__given"):
        # A worker may be storing the first proposal just now, counted against the old deadline.
        if submission.proposed is None or days_late(submission) != submission.days_late:
            _recount(Submission.objects.get(pk=submission.pk))


def _recount(submission: Submission) -> None:
    with locked(submission):
        if not (before := proposal_of(submission)):
            return
        days = days_late(submission)
        after = with_lateness(before, Rubric.model_validate(submission.rubric), days)
        if before == after:
            Submission.objects.filter(pk=submission.pk).update(days_late=days)
        else:
            store_proposal(submission, None, "deadline", submission.rubric, after)


def points_of(submission: Submission) -> float | None:
    """For the project itself, before the defence."""
    return submission.proposed if submission.override is None else submission.override


def defence_share(submission: Submission) -> float:
    # Work that could not be checked can still be marked by hand, and the rubric says how much its defence weighs.
    rubric = submission.task.assignment.rubric
    return (proposal_of(submission) or proposal_by(rubric, submission, Assessment(engine=""), 0)).defence_share


def _mark(submission: Submission) -> int | None:
    points = points_of(submission)
    return None if points is None else final_mark(points, submission.defence, defence_share(submission))
