"""What an instructor does to a submission. Each action brings the object that it was given up to date."""

import math

from django.db import transaction

from grading.model import Place
from railbase.errors import InputError
from railbase.text import Text, Wording
from strilka.accounts.models import User
from strilka.assignments.models import Assignment
from strilka.submissions import audit, figures
from strilka.submissions.freezing import present_terms
from strilka.submissions.lateness import days_late
from strilka.submissions.locking import locked
from strilka.submissions.models import Comment, Submission
from strilka.submissions.processing import ensure_note
from strilka.submissions.reading import assessment_of, is_superseded, proposal_of

_ = Wording("strilka.submissions")

LONGEST_TEXT = 5000
MOST_COMMENTS = 200

State = Submission.State


def set_override(submission: Submission, actor: User, points: float | None, reason: str) -> None:
    """The instructor's points for the project take the place of the proposed ones; None goes back to those."""
    points = _points(points, _("Instructor's points"))
    reason = "" if points is None else _typed(reason, _("Reason"))
    if points is not None and not reason:
        raise InputError(_("say why the proposed points are changed"), _("Reason"))
    with locked(submission):
        before, old_reason = submission.override, submission.override_reason
        if (points, reason) == (before, old_reason):
            return
        if points is None and submission.proposed is None and submission.state == State.RELEASED:
            raise InputError(_("Withdraw the mark first: without the instructor's points this work has none."))
        submission.override, submission.override_reason = points, reason
        details = {"before": before, "after": points, "reason": reason, "reason_before": old_reason}
        figures.store_mark(submission, actor, "override", **details)


def set_defence(submission: Submission, actor: User, points: float | None) -> None:
    points = _points(points, _("Defence mark"))
    with locked(submission):
        if points != (before := submission.defence):
            submission.defence = points
            figures.store_mark(submission, actor, "defence", before=before, after=points)


def set_remark(submission: Submission, actor: User, text: str) -> None:
    text = _typed(text, _("Remark"))
    with locked(submission):
        if text != (before := submission.remark):
            submission.remark = text
            submission.save(update_fields=["remark"])
            audit.record(submission, actor, "remark", before=before, after=text)


def add_comment(submission: Submission, actor: User, place: Place, text: str) -> Comment:
    """The same comment sent twice is kept once."""
    if not (text := _typed(text, _("Comment"))):
        raise InputError(_("write something first"), _("Comment"))
    place = Place.model_validate(place)
    where = place.model_dump(mode="json")
    if not _storable(place):
        raise InputError(_("there is no such place in the project"), _("Comment"))
    with locked(submission):
        comments = list(submission.comments.all())
        if same := [each for each in comments if (each.author_id, each.place, each.text) == (actor.pk, where, text)]:
            return same[0]
        if len(comments) >= MOST_COMMENTS:
            raise InputError(_("a submission takes at most {limit} comments", limit=MOST_COMMENTS), _("Comment"))
        audit.record(submission, actor, "comment", after=text, place=where)
        return submission.comments.create(author=actor, place=where, text=text)


@transaction.atomic
def remove_comment(comment: Comment, actor: User) -> None:
    if Comment.objects.filter(pk=comment.pk).delete()[0]:
        audit.record(comment.submission, actor, "comment-removed", before=comment.text, place=comment.place)


def release(submission: Submission, actor: User) -> None:
    with locked(submission):
        if submission.state == State.RELEASED:
            return
        _require_latest(submission)
        if submission.mark is None:
            raise InputError(_("There is no mark yet. Wait for the check, or set the points yourself."))
        _move(submission, actor, State.RELEASED, "released")


def withdraw(submission: Submission, actor: User) -> None:
    """Hides a released mark again, and the comments with it."""
    with locked(submission):
        if submission.state == State.RELEASED:
            _move(submission, actor, State.HANDED_IN, "withdrawn")


def send_back(submission: Submission, actor: User) -> None:
    """The student sees the remark and the comments, but no mark, and may hand in again."""
    with locked(submission):
        if submission.state != State.RETURNED:
            _require_latest(submission)
            _move(submission, actor, State.RETURNED, "returned")


def regrade(submission: Submission, actor: User, *, present: bool = True) -> None:
    """By today's engine and rubric; if ``present``, also by the assignment's norms and confirmation as they are now.

    The old figures and the old note stand until the new ones are there.
    """
    with locked(submission):
        terms = present_terms(submission) if present else submission.terms
        if not (submission.awaits_assessment and terms == submission.asked_terms):
            submission.round, submission.asked_terms = submission.round + 1, terms
            submission.save(update_fields=["round", "asked_terms"])
            audit.record(submission, actor, "regrade", terms=terms != submission.terms)
        ensure_note(submission)


def repropose(assignment: Assignment, actor: User) -> int:
    """Applies the assignment's rubric to the frozen findings of unreleased work. Gives how many proposals changed."""
    waiting = Submission.objects.filter(task__assignment=assignment).exclude(state=State.RELEASED)
    changed = 0
    for submission in waiting:
        with locked(submission):
            if submission.state == State.RELEASED or not (assessment := assessment_of(submission)):
                continue
            proposal = figures.proposal_by(assignment.rubric, submission, assessment, days_late(submission))
            if proposal != proposal_of(submission):
                figures.store_proposal(submission, actor, "rubric", assignment.rubric, proposal)
                changed += 1
            elif submission.rubric != assignment.rubric:
                Submission.objects.filter(pk=submission.pk).update(rubric=assignment.rubric)
    return changed


def _move(submission: Submission, actor: User, state: State, action: str) -> None:
    before, submission.state = submission.state, state
    submission.save(update_fields=["state"])
    audit.record(submission, actor, action, before=before, after=state.value, mark=submission.mark)


def _require_latest(submission: Submission) -> None:
    if is_superseded(submission):
        raise InputError(_("The student has handed this stage in again, and the latest submission counts."))


def _points(points: float | None, field: Text) -> float | None:
    if points is not None and not 0 <= points <= 100:
        raise InputError(_("a number from 0 to 100 is needed"), field)
    return None if points is None else round(float(points), 2)


def _typed(text: str, field: Text) -> str:
    lines = text.replace("\t", " ").splitlines()
    text = "\n".join("".join(each for each in line if each >= " " and each != "\x7f") for line in lines).strip()
    if len(text) > LONGEST_TEXT:
        raise InputError(_("the text is longer than the limit of {limit} characters", limit=LONGEST_TEXT), field)
    return text


def _storable(place: Place) -> bool:
    """PostgreSQL's JSON takes neither a null character nor an infinity."""
    names = (*place.objects, place.table or "", place.row or "", place.column or "")
    numbers = place.at if isinstance(place.at, tuple) else (place.at or 0,)
    return not any("\0" in name for name in names) and all(map(math.isfinite, numbers))
