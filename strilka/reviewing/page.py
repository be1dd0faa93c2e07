"""Everything that the review page shows of one submission."""

from coursework.project import Project
from grading.rubric import lateness_apart
from grading.scales import PASS_MARK, ects, national
from railbase.errors import InputError
from railbase.text import Language, Text
from strilka.assignments.site_terms import unusual_terms
from strilka.reviewing.automatic import automatic_parts
from strilka.reviewing.marks import sections
from strilka.reviewing.roll import roll_of
from strilka.reviewing.showing import pinned, shown, work_of
from strilka.reviewing.since import since
from strilka.reviewing.work import Work
from strilka.submissions.figures import defence_share, points_of
from strilka.submissions.lateness import due_for
from strilka.submissions.models import Submission
from strilka.submissions.processing import failure, next_work
from strilka.submissions.reading import assessment_of, audit_words, lateness, lateness_words, proposal_of

_USUAL_SCAN = (80, 12)  # as the workspace shows a scan with no size


def page_of(submission: Submission, language: Language) -> dict[str, object]:
    task, unreadable = submission.task, ""
    try:
        work = work_of(submission)
    except InputError as error:  # it can still be marked by hand, from its files
        work, unreadable = Work.blank(), error.render(language)
    return {
        "submission": submission,
        "task": task,
        "assignment": task.assignment,
        "course": task.assignment.course,
        "roll": roll_of(submission),
        "late": bool(lateness(submission)),
        "lateness": lateness_words(submission),
        "due": due_for(submission),
        "files": set(submission.files.values_list("kind", flat=True)),
        "unreadable": unreadable,
        "failure": failure(submission),
        "progress": progress_of(submission),
        "comments": pinned(submission, work),
        "traced": work.result.project.assignment,
        "unusual": unusual_terms(work.result.plan.station),
        "scan": _scan_box(work.result.project),
        **shown(work, language),
        **_marks(submission, work, language),
        **_history(submission, work, language),
    }


def progress_of(submission: Submission) -> str:
    """What the background work is at; nothing when it is all done."""
    return "failed" if failure(submission) else next_work(submission) or ""


def _scan_box(project: Project) -> str:
    """Its corner and its size, in the drawing's units."""
    scan = project.scan
    if not scan or scan.picture not in project.pictures:
        return ""
    return " ".join(map(repr, (*scan.at, *(scan.size or _USUAL_SCAN))))


def _marks(submission: Submission, work: Work, language: Language) -> dict[str, object]:
    assessment, mark = assessment_of(submission), submission.mark
    proposal, late = lateness_apart(proposal_of(submission))
    scales: dict[str, Text | str | bool] = {}
    if mark is not None:
        scales = {"national": national(mark), "ects": ects(mark), "passed": mark >= PASS_MARK}
    questions = assessment.questions if assessment else ()
    return {
        "scales": scales,
        "points": points_of(submission),
        "defence_percent": defence_share(submission) * 100,
        "assessment": assessment,
        "sections": list(sections(assessment, proposal, work, language)) if assessment and proposal else [],
        "late_charge": late and (late.reason[language], late.points),
        "automatic": automatic_parts(work.result, proposal) if proposal else [],
        "questions": [(each.question[language], each.answer[language], work.spot(each.place)) for each in questions],
    }


def _history(submission: Submission, work: Work, language: Language) -> dict[str, object]:
    every = list(submission.task.submissions.select_related("stage").defer("proposal", "proof"))
    earlier = [each for each in every if each.number < submission.number]
    later = [each for each in every if each.number > submission.number and each.stage_id == submission.stage_id]
    return {
        "submissions": every[::-1],
        "successor": later[-1] if later else None,
        "since": since(earlier[-1], submission, work, language) if earlier else None,
        "audit": [(entry, audit_words(entry)) for entry in submission.audit.select_related("actor")][::-1],
    }
