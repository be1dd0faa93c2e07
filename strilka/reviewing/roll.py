"""A submission's neighbours among those of its stage, in the order of the group's list."""

from typing import NamedTuple

from strilka.submissions.models import Submission
from strilka.submissions.reading import latest_submissions


class Roll(NamedTuple):
    position: int | None  # from 1; none for a student who has been taken off the course
    size: int
    waiting: int
    previous: Submission | None
    next: Submission | None
    unreviewed: Submission | None  # the next one, going round to the top of the list


def roll_of(submission: Submission) -> Roll:
    listed = latest_submissions(submission.task.assignment, submission.stage)
    index = next((index for index, each in enumerate(listed) if each.task_id == submission.task_id), None)
    before, after = ([], listed) if index is None else (listed[:index], listed[index + 1 :])
    return Roll(
        None if index is None else index + 1,
        len(listed),
        sum(map(_waits, listed)),
        before[-1] if before else None,
        after[0] if after else None,
        next(filter(_waits, (*after, *before)), None),
    )


def _waits(submission: Submission) -> bool:
    return submission.state == Submission.State.HANDED_IN
