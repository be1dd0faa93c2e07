"""How late a submission came."""

import math
from datetime import datetime, timedelta

from railbase.text import Text, Wording
from strilka.assignments.deadlines import deadline
from strilka.submissions.models import Submission

_ = Wording("strilka.submissions")

# A deadline is shown to the minute, and work handed in at 23:59:40 meets one of 23:59.
_MINUTE = timedelta(minutes=1)


def due_for(submission: Submission) -> datetime | None:
    """A deadline put off afterwards counts; one brought forward cannot make finished work late."""
    present = deadline(submission.task, submission.stage)
    return max(submission.due, present) if submission.due and present else None


def lateness(submission: Submission) -> timedelta | None:
    """None if it came in time."""
    due = due_for(submission)
    return submission.handed_in - due if due and submission.handed_in - due >= _MINUTE else None


def days_late(submission: Submission) -> int:
    """A day begun counts whole."""
    late = lateness(submission)
    return math.ceil((late // _MINUTE) / (24 * 60)) if late else 0


def lateness_words(submission: Submission) -> Text:
    if not (late := lateness(submission)):
        return _("On time")
    hours, minutes = divmod(late.seconds // 60, 60)
    if late.days:
        days = _.plural("{n} day", "{n} days", n=late.days)
        return _("{days} {hours} h late", days=days, hours=hours) if hours else _("{days} late", days=days)
    if hours:
        return _("{hours} h {minutes} min late", hours=hours, minutes=minutes)
    return _("{minutes} min late", minutes=minutes)
