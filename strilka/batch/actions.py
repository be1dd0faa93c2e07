"""What an instructor does with exports."""

from collections.abc import Iterable, Sequence

from django.db import transaction
from django.utils import timezone

from railbase.errors import InputError
from railbase.text import Wording
from strilka.accounts.models import User
from strilka.assignments.models import Assignment, Stage
from strilka.batch import storage
from strilka.batch.advancing import advance
from strilka.batch.models import Entry, Export
from strilka.batch.naming import Student, in_order
from strilka.submissions.models import Submission
from strilka.submissions.reading import latest_submissions

_ = Wording("strilka.batch")

MOST_RUNNING = 3  # of an assignment


def chosen_submissions(assignments: Iterable[Assignment], stage: Stage | None, group: str) -> list[Submission]:
    """One for each student. Between assignments, the one that was handed in last."""
    found = (each for assignment in assignments for each in latest_submissions(assignment, stage))
    latest = {each.task.enrolment_id: each for each in sorted(found, key=lambda each: each.handed_in)}
    return [each for each in latest.values() if group in ("", each.task.enrolment.group)]


def start_export(export: Export, submissions: Sequence[Submission]) -> Export:
    """Saves ``export``. A form that is sent twice gives the one that is already running."""
    if not submissions:
        raise InputError(_("No one has handed this in yet, so there is nothing to export."))
    entries = _entries(export, submissions)
    with transaction.atomic():
        if export.assignment_id:
            Assignment.objects.select_for_update(no_key=True).values("pk").get(pk=export.assignment_id)
            running = Export.objects.filter(assignment=export.assignment_id, state=Export.State.RUNNING)
            choices = {name: getattr(export, name) for name in ("stage_name", "group", "with_review", "language")}
            if same := running.filter(**choices).first():
                return same
            if running.count() >= MOST_RUNNING:
                raise InputError(_("Several exports are running already. Wait for one to finish, or cancel it."))
        export.save(force_insert=True)
        Entry.objects.bulk_create(entries)
    if export.assignment_id:
        finished = Export.objects.filter(assignment=export.assignment_id).exclude(finished=None)
        for old in finished.order_by("-created")[storage.KEPT - 1 :]:
            storage.discard(old)
    advance(export.pk)
    return export


@transaction.atomic
def cancel_export(export: Export) -> None:
    """One that has finished stays as it is."""
    running = Export.objects.filter(pk=export.pk, state=Export.State.RUNNING)
    if running.update(state=Export.State.CANCELLED, finished=timezone.now()):
        storage.stop_jobs(export)


def retry_export(export: Export) -> None:
    """Makes the notes that failed or were cancelled, and keeps the rest."""
    with transaction.atomic():
        stopped = Export.objects.select_for_update().filter(pk=export.pk).exclude(state=Export.State.RUNNING).first()
        left = export.entries.exclude(state=Entry.State.DONE)
        if not stopped or (stopped.state == Export.State.DONE and not left.exists()):
            return
        left.update(state=Entry.State.WAITING, job=None, problem="")
        Export.objects.filter(pk=export.pk).update(state=Export.State.RUNNING, job=None, problem="", finished=None)
    advance(export.pk)


def _entries(export: Export, submissions: Sequence[Submission]) -> list[Entry]:
    enrolments = [each.task.enrolment for each in submissions]
    usernames = dict(User.objects.filter(enrolments__course=export.course_id).values_list("pk", "username"))
    students = [Student(each.name, each.group, each.id_number or usernames[each.student_id]) for each in enrolments]
    return [
        Entry(export=export, submission=submissions[place], number=number, title=title, file_name=file_name)
        for number, (place, title, file_name) in enumerate(in_order(students), 1)
    ]
