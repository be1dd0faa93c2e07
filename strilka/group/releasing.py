"""Releasing many marks at once, and only as the instructor saw them."""

from collections.abc import Collection

from railbase.errors import InputError
from strilka.accounts.models import User
from strilka.assignments.models import Assignment
from strilka.submissions import marking
from strilka.submissions.locking import locked
from strilka.submissions.models import Submission

MOST_AT_ONCE = 500  # each is a field of the form, and a request may hold 1,000


def is_ready(submission: Submission) -> bool:
    """Not while it is being regraded, as its mark is about to change."""
    settled = submission.assessed_round == submission.round
    return submission.state == Submission.State.HANDED_IN and submission.mark is not None and settled


def as_seen(submission: Submission) -> str:
    return f"{submission.pk}:{submission.mark}"


def release_all(assignment: Assignment, seen: Collection[str], actor: User) -> int:
    """Gives how many were released. Work that was changed, returned or handed in again since is passed over."""
    submissions = Submission.objects.filter(task__assignment=assignment, task__enrolment__active=True)
    waiting = submissions.only("task_id", "mark")
    released = 0
    for submission in [each for each in waiting if as_seen(each) in seen]:
        try:
            with locked(submission):
                if is_ready(submission) and as_seen(submission) in seen:
                    marking.release(submission, actor)
                    released += 1
        except InputError:
            continue
    return released
