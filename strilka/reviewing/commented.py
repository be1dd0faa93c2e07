"""The student's own view of the instructor's pinned comments, for `reviewing/commented.html`."""

from coursework.result import work_out_draft
from railbase.errors import InputError
from railbase.text import Language
from strilka.help_policy import HelpPolicy
from strilka.reviewing.showing import pinned, shown, work_of
from strilka.reviewing.work import Work
from strilka.submissions.models import Submission
from strilka.submissions.reading import frozen_project


def commented_work(submission: Submission, policy: HelpPolicy, language: Language) -> dict[str, object] | None:
    """None while there is nothing to show. ``policy`` is the student's today, and may be stricter than it was."""
    if submission.state == Submission.State.HANDED_IN or not submission.comments.exists():
        return None
    try:
        if policy.gives_answers:
            work = work_of(submission)
        else:
            work = Work(work_out_draft(policy.permitted(frozen_project(submission))))
    except InputError:
        work = Work.blank()
    return {"comments": pinned(submission, work), **shown(work, language)}
