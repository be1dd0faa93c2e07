"""What was handed in, by whom and when. It says nothing of the mark."""

from datetime import datetime
from zoneinfo import ZoneInfo

from railbase.text import Language, Text, Wording, say
from reports.fonts import wrapped
from reports.sheet.model import HAIR, Label, Line, Shape, Sheet
from reports.writers.pdf_sheet import sheets_pdf
from strilka.submissions.lateness import due_for, lateness_words
from strilka.submissions.models import Submission

_ = Wording("strilka.submissions")

_LEFT, _VALUES, _RIGHT = 20, 60, 190
_SIZE, _LEADING = 3.3, 4.8


def receipt_lines(submission: Submission) -> list[tuple[Text, Text | str]]:
    task = submission.task
    enrolment, course, due = task.enrolment, task.assignment.course, due_for(submission)

    def local(moment: datetime, form: str = "%d.%m.%Y %H:%M:%S") -> str:
        return moment.astimezone(ZoneInfo(course.time_zone)).strftime(form)

    revision, saved = submission.revision, submission.saved
    lines: list[tuple[Text, Text | str]] = [
        (_("Student"), ", ".join(filter(None, (enrolment.name, enrolment.group)))),
        (_("Course"), course.name),
        (_("Assignment"), _("{name}, variant {variant}", name=task.assignment.name, variant=submission.variant)),
        (_("Stage"), submission.stage.name),
        (_("Time of handing in"), f"{local(submission.handed_in)} ({course.time_zone})"),
        (_("Deadline"), local(due, "%d.%m.%Y %H:%M") if due else _("None set")),
        (_("Timeliness"), lateness_words(submission)),
        (
            _("Revision"),
            _("{revision}, saved {time}", revision=revision, time=local(saved)) if saved else str(revision),
        ),
        (_("Predictions' SHA-256") if task.assignment.lab else _("Project's SHA-256"), submission.digest),
    ]
    if submission.attachment_digest:
        lines.append((_("Attachment's SHA-256"), submission.attachment_digest))
    return [*lines, (_("Receipt number"), str(submission.pk))]


def receipt_pdf(submission: Submission, language: Language) -> bytes:
    title = _("Receipt for submission {number}", number=submission.number).render(language)
    shapes: list[Shape] = [Label((_LEFT, 28), title, 6, face="sans-bold", layer="text")]
    top = 36.0
    for name, value in receipt_lines(submission):
        shapes.append(Line(((_LEFT, top), (_RIGHT, top)), HAIR, layer="rules"))
        shapes.append(Label((_LEFT, top + 5.5), name.render(language), _SIZE, layer="text", colour="#555555"))
        rows = wrapped(say(value, language), _RIGHT - _VALUES, _SIZE)
        shapes += [Label((_VALUES, top + 5.5 + n * _LEADING), row, _SIZE, layer="text") for n, row in enumerate(rows)]
        top += 4 + max(len(rows), 1) * _LEADING
    shapes.append(Line(((_LEFT, top), (_RIGHT, top)), HAIR, layer="rules"))
    return sheets_pdf([Sheet(210, 297, tuple(shapes), title)])
