"""Moves exports on. All is read from the rows, so any process may do it, twice over or after a kill at any point."""

from datetime import timedelta
from uuid import UUID, uuid4

from django.db import transaction
from django.utils import timezone

from strilka.batch.models import Entry, Export
from strilka.batch.storage import clear_pieces, prune
from strilka.jobs.actions import postpone, start_job
from strilka.jobs.models import UNFINISHED, Job
from strilka.submissions.models import SubmissionFile
from strilka.submissions.processing import ensure_note

PIECE, ASSEMBLY = "export-note", "export-files"
FRESH = timedelta(minutes=10)  # for so long after handing in, a student may be waiting for the PDF


def after_job(job_id: UUID) -> None:
    waiting = Entry.objects.filter(job=job_id, state=Entry.State.WAITING).values_list("export", flat=True)
    for export_id in {*waiting, *Export.objects.filter(job=job_id).values_list("pk", flat=True)}:
        advance(export_id)


def tend_exports() -> None:
    for export_id in list(Export.objects.filter(state=Export.State.RUNNING).values_list("pk", flat=True)):
        advance(export_id)
    prune()


def advance(export_id: UUID) -> None:
    # A step to a transaction: on SQLite, a student's save waits for each.
    while _has_step(export_id):
        with transaction.atomic():
            export = Export.objects.select_for_update().filter(pk=export_id, state=Export.State.RUNNING).first()
            if not export:
                return
            waiting = export.entries.filter(state=Entry.State.WAITING)
            if entry := waiting.exclude(job__state__in=UNFINISHED).first():
                _move_entry(export, entry)
            elif not waiting.exists():
                _move_assembly(export)


def _has_step(export_id: UUID) -> bool:
    """Asked without the lock."""
    export = Export.objects.filter(pk=export_id, state=Export.State.RUNNING).exclude(job__state__in=UNFINISHED)
    waiting = Entry.objects.filter(export=export_id, state=Entry.State.WAITING)
    return export.exists() and (waiting.exclude(job__state__in=UNFINISHED).exists() or not waiting.exists())


def _move_entry(export: Export, entry: Entry) -> None:
    ended = entry.job
    if ended and ended.state == Job.State.FAILED:
        entry.problem = _problem(ended)
    elif ended and ended.state == Job.State.DONE and ended.kind == PIECE:
        entry.problem = (ended.result or {}).get("problem", "")
        entry.state = Entry.State.DONE
    else:
        entry.job = _job_for_note(export, entry) or start_job(None, PIECE, uuid4().hex, {"entry": entry.pk})
        if entry.job == ended:  # it is done, and yet has left no note
            entry.problem = _problem(entry.job)
    if entry.problem:
        entry.state = Entry.State.FAILED
    entry.save()


def _job_for_note(export: Export, entry: Entry) -> Job | None:
    """None if the submission has all that the export needs of it."""
    submission = entry.submission
    attached = submission.files.filter(kind=SubmissionFile.Kind.ATTACHMENT).exists()
    if attached and not (export.with_review and submission.awaits_assessment):
        return None
    job = ensure_note(submission)
    if job and timezone.now() - submission.handed_in > FRESH:
        postpone(job)
    return job


def _move_assembly(export: Export) -> None:
    ended = export.job
    if ended and ended.state in UNFINISHED:
        return
    if ended and ended.state == Job.State.FAILED:
        _end(export, Export.State.FAILED, _problem(ended))
    elif ended and (lost := (ended.result or {}).get("lost")):
        export.entries.filter(number__in=lost).update(state=Entry.State.FAILED, problem="lost")
        export.job = None
    elif ended and ended.state == Job.State.DONE:
        _end(export, Export.State.DONE)
        if not export.entries.filter(state=Entry.State.FAILED).exists():  # or a retry will need them
            transaction.on_commit(lambda: clear_pieces(export))
    elif export.entries.filter(state=Entry.State.DONE).exists():
        export.job = start_job(None, ASSEMBLY, uuid4().hex, {"export": str(export.pk)})
    else:
        _end(export, Export.State.FAILED)
    export.save()


def _end(export: Export, state: Export.State, problem: str = "") -> None:
    export.state, export.problem, export.finished = state, problem, timezone.now()


def _problem(job: Job) -> str:
    return f"{job.kind}:{job.reason}"
