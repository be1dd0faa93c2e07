"""What a submission's review sheet says."""

from coursework.result import work_out_draft
from grading.model import Place, in_words
from grading.review_sheet import Charge, MarkedPart, Note, Review
from grading.rubric import lateness_apart
from grading.terms import PART_NAMES
from railbase.errors import InputError
from railbase.files import Document
from railbase.text import Text, Wording
from strilka.reviewing.work import Work
from strilka.submissions.figures import defence_share
from strilka.submissions.models import Submission
from strilka.submissions.reading import frozen_project, lateness, lateness_words, proposal_of
from strilka.web.templatetags.wording import in_zone

_ = Wording("strilka.reviewing")

_STANDINGS: dict[str, Text] = {
    Submission.State.HANDED_IN: _("the mark has not been released"),
    Submission.State.RETURNED: _("returned to be corrected; the mark does not count"),
}


def review_of(submission: Submission) -> Document:
    """JSON data for `grading.review_sheet.review_pdf`."""
    task, standing = submission.task, _STANDINGS.get(submission.state)
    proposal, late = lateness_apart(proposal_of(submission))
    course = task.assignment.course
    names = {part: in_words(name) for part, name in PART_NAMES.items()}
    parts, deductions = (proposal.parts, proposal.deductions) if proposal else ((), ())
    charges = [Charge(part=names[each.part], reason=each.reason, points=each.points) for each in deductions]
    if late:
        charges.append(Charge(part=in_words(_("The whole work")), reason=late.reason, points=late.points))
    return Review(
        course=course.name,
        assignment=task.assignment.name,
        stage=submission.stage.name,
        student=task.enrolment.name,
        group=task.enrolment.group,
        variant=submission.variant,
        number=submission.number,
        handed_in=in_zone(submission.handed_in, course.time_zone),
        lateness=in_words(lateness_words(submission)) if lateness(submission) else None,
        receipt=str(submission.pk),
        digest=submission.digest,
        standing=in_words(standing) if standing else None,
        parts=tuple(MarkedPart(name=names[each.part], points=each.points, most=each.most) for each in parts),
        deductions=tuple(charges),
        proposed=submission.proposed,
        override=submission.override,
        override_reason=submission.override_reason,
        defence=submission.defence,
        defence_share=defence_share(submission),
        mark=submission.mark,
        remark=submission.remark,
        comments=_notes(submission),
        instructor=_signer(submission),
    ).model_dump(mode="json")


def _notes(submission: Submission) -> tuple[Note, ...]:
    comments = [(Place.model_validate(each.place), each.text) for each in submission.comments.all()]
    if not comments:
        return ()
    project = frozen_project(submission)
    # Spacing a line can take seconds, and only the capacity's steps are named after it.
    if not any(place.part == "capacity" for place, _text in comments):
        project = project.model_copy(update={"line": None, "capacity": None})
    try:
        work = Work(work_out_draft(project))
    except InputError:
        work = Work.blank()
    return tuple(Note(place=in_words(work.where(place)), text=text) for place, text in comments)


def _signer(submission: Submission) -> str:
    """Whoever last released or returned it."""
    entry = submission.audit.filter(action__in=("released", "returned")).select_related("actor").last()
    return entry.actor.full_name if entry and entry.actor else ""
