"""The two jobs that follow a submission: its assessment, and then its note. This is the database's side of them."""

from base64 import b64decode

from coursework.project import Proof
from grading.model import Assessment
from railbase.files import Document
from railbase.text import Text, Wording
from strilka.jobs.actions import latest_job, start_job
from strilka.jobs.models import UNFINISHED, Job
from strilka.submissions.figures import store_assessment
from strilka.submissions.locking import locked
from strilka.submissions.models import Submission, SubmissionFile
from strilka.submissions.reading import frozen_document
from strilka.submissions.withholding import proof_for_note

_ = Wording("strilka.submissions")

ASSESS, NOTE = "assess", "note"

_CAUSES = {
    Job.Reason.TIME_LIMIT.value: _("it took too long"),
    Job.Reason.NO_BROKER.value: _("the server cannot start background work"),
    Job.Reason.INTERRUPTED.value: _("the server stopped at every attempt"),
}


def ensure_note(submission: Submission) -> Job | None:
    """None once the note is there. Until then, the job that is next, which is started afresh if it has failed."""
    with locked(submission):
        if not (kind := next_work(submission)):
            return None
        return start_job(None, kind, _key(submission), {"submission": str(submission.pk), "round": submission.round})


def next_work(submission: Submission) -> str | None:
    """The kind of job that the submission waits for."""
    if submission.awaits_assessment:
        return ASSESS
    return None if submission.noted_round == submission.round else NOTE


def failure(submission: Submission) -> Text | None:
    """Why the work has stopped short. `ensure_note` takes it up again."""
    if not (kind := next_work(submission)):
        return None
    job = latest_job(None, kind, _key(submission))
    # A job that is done has overtaken the caller's copy of the submission. Old failed jobs are cleared away.
    if job and job.state in (*UNFINISHED, Job.State.DONE):
        return None
    cause = _CAUSES.get(job.reason if job else "", _("there was a fault on the server"))
    if kind == ASSESS:
        return _("The work could not be checked: {cause}.", cause=cause)
    if submission.task.assignment.lab:
        return _("The report could not be written: {cause}.", cause=cause)
    return _("The note's PDF could not be written: {cause}.", cause=cause)


def prepare_assessment(payload: Document) -> Document:
    submission = Submission.objects.get(pk=payload["submission"])
    document = frozen_document(submission, submission.asked_terms)
    return {"project": document | {"proof": None}, "language": submission.language}


def keep_assessment(payload: Document, result: Document) -> Document:
    submission = Submission.objects.get(pk=payload["submission"])
    with locked(submission):
        if _is_wanted(submission, ASSESS, payload):
            proof = Proof.model_validate(result["proof"]) if result["proof"] else None
            store_assessment(submission, Assessment.model_validate(result["assessment"]), proof)
            ensure_note(submission)
    return {}


def prepare_note(payload: Document) -> Document:
    submission = Submission.objects.get(pk=payload["submission"])
    proof = proof_for_note(submission)
    document = frozen_document(submission, submission.terms) | {"proof": proof and proof.model_dump(mode="json")}
    return {"project": document, "language": submission.language, "answers": submission.policy}


def keep_note(payload: Document, result: Document) -> Document:
    submission = Submission.objects.get(pk=payload["submission"])
    with locked(submission):
        if _is_wanted(submission, NOTE, payload):
            store_note(submission, b64decode(result["pdf"]))
    return {}


def store_note(submission: Submission, pdf: bytes) -> None:
    submission.files.update_or_create(kind=SubmissionFile.Kind.NOTE, defaults={"content": pdf})
    submission.noted_round = submission.round
    submission.save(update_fields=["noted_round"])


def _is_wanted(submission: Submission, kind: str, payload: Document) -> bool:
    """Not if it is there already, or a regrade has been asked for since."""
    return next_work(submission) == kind and payload.get("round", submission.round) == submission.round


def _key(submission: Submission) -> str:
    return f"{submission.pk}/{submission.round}"
