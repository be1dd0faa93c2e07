"""Submissions for tests, made with no child process."""

from functools import cache

from django.utils import timezone

from grading.model import PARTS, Assessment
from reports.sheet.model import Label, Sheet
from reports.writers.pdf_sheet import sheets_pdf
from strilka.jobs.models import Job, finish
from strilka.submissions.actions import hand_in_assessed
from strilka.submissions.processing import store_note

FLAWLESS = Assessment(engine="0.test", done=dict.fromkeys(PARTS, 1), verdict="safe")


@cache
def tiny_pdf(text="Записка", pages=1):
    return sheets_pdf([Sheet(210, 297, (Label((20, 20), text, 5, layer="text"),))] * pages)


def handed_in(task, assessment=FLAWLESS, *, stage=None, when=None, note=True, language="uk"):
    """For a real assessment pass ``grading.assessing.assess(project)``. Without ``note``, its job stays queued."""
    stage = stage or task.assignment.stages.last()
    submission = hand_in_assessed(task, stage, language, assessment, None, when or timezone.now())
    if note:
        store_note(submission, tiny_pdf())
        finish(Job.objects.filter(kind="note", key__startswith=str(submission.pk)), Job.State.DONE)
    return submission
