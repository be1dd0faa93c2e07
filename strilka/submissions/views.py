"""The student's pages, and the files of a submission."""

from http import HTTPStatus
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from grading.model import Place
from railbase.errors import InputError
from railbase.text import Text, Wording
from strilka.assignments.access import own_task
from strilka.assignments.deadlines import deadline
from strilka.assignments.models import Task
from strilka.help_policy import policy_for
from strilka.reviewing.commented import commented_work
from strilka.submissions import actions
from strilka.submissions.access import own_submission, readable_submission
from strilka.submissions.attachments import LARGEST_MB
from strilka.submissions.feedback import released_mark, step_of
from strilka.submissions.freezing import lost_predictions
from strilka.submissions.lateness import lateness, lateness_words
from strilka.submissions.models import Submission, SubmissionFile
from strilka.submissions.processing import ensure_note, failure
from strilka.submissions.reading import file_of, is_superseded
from strilka.submissions.receipt import receipt_lines, receipt_pdf
from strilka.submissions.withholding import may_have_frozen_files
from strilka.web.attachments import attachment
from strilka.web.errors import problem
from strilka.web.language import current_language
from strilka.web.typed import safe_name

_ = Wording("strilka.submissions")

Kind = SubmissionFile.Kind

_FILES: dict[str, tuple[Kind | None, Text]] = {
    "receipt.pdf": (None, _("Receipt")),
    "note.pdf": (Kind.NOTE, _("Explanatory note")),
    "attachment.pdf": (Kind.ATTACHMENT, _("The attached note")),
    "project.json": (Kind.PROJECT, _("Project file")),
}
_LAB_FILES = _FILES | {
    "note.pdf": (Kind.NOTE, _("Laboratory report")),
    "project.json": (Kind.PROJECT, _("File of predictions")),
}
_HOLD_HELP = (Kind.NOTE, Kind.PROJECT)


@require_http_methods(["GET", "HEAD", "POST"])
def hand_in(request: HttpRequest, task_id: UUID) -> HttpResponse:
    task = own_task(request, task_id)
    if request.method != "POST":
        return render(request, "submissions/hand_in.html", _hand_in_page(task))
    try:
        made = _handed_in(request, task)
    except InputError as error:
        refused = {"refusal": error.render(current_language()), "had_file": "attachment" in request.FILES}
        page = _hand_in_page(own_task(request, task_id), request.POST.get("stage", "")) | refused
        return render(request, "submissions/hand_in.html", page, status=HTTPStatus.BAD_REQUEST)
    messages.success(request, _("Your work has been handed in.").render(current_language()))
    return redirect("submission", made.pk)


def _files_of(made: Submission) -> dict[str, tuple[Kind | None, Text]]:
    return _LAB_FILES if made.task.assignment.lab else _FILES


def _handed_in(request: HttpRequest, task: Task) -> Submission:
    stages = {str(stage.pk): stage for stage in task.assignment.stages.all()}
    if not (stage := stages.get(request.POST.get("stage", ""))):
        raise InputError(_("Choose the stage to hand in."))
    shown, upload = request.POST.get("revision", ""), request.FILES.get("attachment")
    if not (shown.isascii() and shown.isdigit() and len(shown) <= 10):
        raise InputError(_("The form is incomplete. Check the revision below, and hand in again."))
    attached = None if upload is None else upload.read()
    return actions.hand_in(task, stage, current_language(), attached, revision=int(shown))


def _hand_in_page(task: Task, chosen: str = "") -> dict[str, object]:
    so_far, now = list(task.submissions.select_related("stage").defer("assessment", "proposal")), timezone.now()
    stages, open_stages = [], {}
    for stage in task.assignment.stages.all():
        own, due = [each for each in so_far if each.stage_id == stage.pk], deadline(task, stage)
        if not (hindrance := actions.hindrance(task, own)):
            open_stages[str(stage.pk)] = not own or own[-1].state == Submission.State.RETURNED
        passed = due and due < now.replace(second=0, microsecond=0)
        stages.append({"stage": stage, "due": due, "passed": passed, "hindrance": hindrance, "latest": own[-1:]})
    if chosen not in open_stages:
        chosen = next((key for key, owed in open_stages.items() if owed), next(reversed(open_stages), ""))
    counting = {each.stage_id: each.pk for each in so_far}
    return {
        "course": task.assignment.course,
        "task": task,
        "project": task.project,
        "stages": stages,
        "chosen": chosen,
        "largest_mb": LARGEST_MB,
        "lost": lost_predictions(task) if chosen else [],
        "so_far": [
            (each, lateness(each) and lateness_words(each), counting[each.stage_id] == each.pk)
            for each in reversed(so_far)
        ],
    }


@require_safe
def submission(request: HttpRequest, submission_id: UUID) -> HttpResponse:
    own, policy, language = own_submission(request, submission_id), policy_for(request.user), current_language()
    kinds, allowed = set(own.files.values_list("kind", flat=True)), may_have_frozen_files(own, policy)
    answered = own.state != Submission.State.HANDED_IN
    places = (Place.model_validate(each.place) for each in own.comments.all()) if answered else ()
    page = {
        "course": own.task.assignment.course,
        "task": own.task,
        "submission": own,
        "superseded": is_superseded(own),
        "receipt": receipt_lines(own),
        "files": [
            (name, title)
            for name, (kind, title) in _files_of(own).items()
            if not kind or (kind in kinds and (allowed or kind not in _HOLD_HELP))
        ],
        "withheld": not allowed,
        "writing": Kind.NOTE not in kinds,
        "failure": Kind.NOTE not in kinds and failure(own),
        "remark": own.remark if answered else "",
        "commented": commented_work(own, policy, language),
        "commented_step": next((step_of(place.part) for place in places), ""),
        "released": released_mark(own, policy, language),
    }
    return render(request, "submissions/submission.html", page)


@require_POST
def retry(request: HttpRequest, submission_id: UUID) -> HttpResponse:
    ensure_note(own_submission(request, submission_id))
    return redirect("submission", submission_id)


@require_safe
def submission_file(request: HttpRequest, submission_id: UUID, name: str) -> HttpResponse:
    (found, teaches), language = readable_submission(request, submission_id), current_language()
    if name not in _FILES:
        raise Http404
    kind, title = _files_of(found)[name]
    if kind in _HOLD_HELP and not (teaches or may_have_frozen_files(found, policy_for(request.user))):
        advice = _("It was made when more help was allowed than your course allows now. The instructor has it.")
        return problem(request, HTTPStatus.FORBIDDEN, _("This file is not available just now"), advice)
    if (content := file_of(found, kind) if kind else receipt_pdf(found, language)) is None:
        raise Http404
    extension = name.rpartition(".")[2]
    called = f"{safe_name(found.task.enrolment.name)} - {title.render(language)} {found.number}.{extension}"
    # Never inline: an attachment is a stranger's file, and must not open under this site's name.
    return attachment(content, f"application/{extension}", called)
