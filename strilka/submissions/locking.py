"""One change at a time to a student's submissions."""

from collections.abc import Iterator
from contextlib import contextmanager
from uuid import UUID

from django.db import transaction

from strilka.assignments.models import Task
from strilka.submissions.models import Submission


def lock_task(task_id: UUID) -> None:
    """The task and not a submission, since releasing one must not cross with handing in the next."""
    Task.objects.select_for_update().filter(pk=task_id).values("pk").first()


@contextmanager
def locked(submission: Submission) -> Iterator[None]:
    """Brings the caller's object up to date, so that a stale page cannot undo another instructor's change."""
    with transaction.atomic():
        lock_task(submission.task_id)
        submission.refresh_from_db()
        yield
