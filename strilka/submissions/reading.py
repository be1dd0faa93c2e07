"""What a submission keeps, read back."""

import json

from django.db.models import F

from coursework.project import Project, project_from
from grading.model import Assessment, Proposal
from railbase.files import Document
from railbase.text import alphabetical
from strilka.assignments.models import Assignment, Stage
from strilka.submissions.audit import audit_words
from strilka.submissions.lateness import lateness, lateness_words
from strilka.submissions.models import Submission, SubmissionFile

__all__ = [
    "assessment_of",
    "audit_words",
    "file_of",
    "frozen_document",
    "frozen_project",
    "is_superseded",
    "lateness",
    "lateness_words",
    "latest_submissions",
    "proposal_of",
]


def assessment_of(submission: Submission) -> Assessment | None:
    return Assessment.model_validate_json(submission.assessment) if submission.assessment else None


def proposal_of(submission: Submission) -> Proposal | None:
    return Proposal.model_validate_json(submission.proposal) if submission.proposal else None


def file_of(submission: Submission, kind: str) -> bytes | None:
    """``kind`` is a ``SubmissionFile.Kind``. The project's file is as it was handed in, and matches the receipt."""
    content = submission.files.filter(kind=kind).values_list("content", flat=True).first()
    return None if content is None else bytes(content)


def frozen_project(submission: Submission) -> Project:
    """As it was graded: with its proof, and with any terms that a regrade took from the assignment."""
    return project_from(frozen_document(submission, submission.terms))


def frozen_document(submission: Submission, terms: Document) -> Document:
    document: Document = json.loads(file_of(submission, SubmissionFile.Kind.PROJECT) or "{}")
    if terms:
        assignment = document.get("assignment", {}) | terms["confirmation"]
        document |= {"norms": terms["norms"], "assignment": assignment}
    return document | {"proof": json.loads(submission.proof)} if submission.proof else document


def latest_submissions(assignment: Assignment, stage: Stage | None = None) -> list[Submission]:
    """The one that counts for each student still on the course, by group and name.

    Without a stage, it is that of the furthest stage which the student has handed in. Each comes with its stage, task,
    enrolment and extensions, so that `lateness` asks nothing of the database.
    """
    submissions = Submission.objects.filter(task__assignment=assignment, task__enrolment__active=True)
    if stage:
        submissions = submissions.filter(stage=stage)
    latest = dict(submissions.order_by(F("stage__order"), "number").values_list("task_id", "pk"))
    found = (
        Submission.objects.filter(pk__in=latest.values())
        .select_related("stage", "task__enrolment", "task__assignment__course")
        .defer("task__given")
        .prefetch_related("task__extensions")
    )
    return sorted(found, key=_roll_order)


def is_superseded(submission: Submission) -> bool:
    """Whether the student has handed the same stage in again."""
    later = Submission.objects.filter(task=submission.task_id, stage=submission.stage_id, number__gt=submission.number)
    return later.exists()


def _roll_order(submission: Submission) -> tuple[str, str, int]:
    enrolment = submission.task.enrolment
    return alphabetical(enrolment.group), alphabetical(enrolment.name), enrolment.pk
