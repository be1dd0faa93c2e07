"""The review page and its sheet."""

from collections.abc import Callable, Mapping
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from grading.review_sheet import TITLE, review_pdf
from railbase.errors import InputError
from railbase.text import Text, Wording, say
from strilka.accounts.models import User
from strilka.courses.access import account
from strilka.reviewing import typed
from strilka.reviewing.page import page_of, progress_of
from strilka.reviewing.roll import roll_of
from strilka.reviewing.sheets import review_of
from strilka.submissions import marking
from strilka.submissions.access import taught_submission
from strilka.submissions.models import Submission
from strilka.submissions.processing import ensure_note
from strilka.submissions.reading import frozen_project
from strilka.web.attachments import attachment
from strilka.web.language import current_language
from strilka.web.typed import safe_name

_ = Wording("strilka.reviewing")

_SAVED = "review_saved"  # in the session: the submission whose draft the browser may now forget
_ACTIONS: dict[str, Callable[[Submission, User], object]] = {
    "release": marking.release,
    "return": marking.send_back,
    "withdraw": marking.withdraw,
    "regrade": marking.regrade,
    "retry": lambda submission, _actor: ensure_note(submission),
}


@require_http_methods(["GET", "HEAD", "POST"])
def review(request: HttpRequest, submission_id: UUID) -> HttpResponse:
    submission, language = taught_submission(request, submission_id), current_language()
    if request.method != "POST":
        return _page(request, submission, typed.stored_values(submission, language))
    sent = {name: request.POST[name] for name in request.POST}
    sent = {name: value.replace("\0", "") for name, value in sent.items() if isinstance(value, str)}
    try:
        typed.keep(submission, account(request), sent)
    except InputError as error:
        submission.refresh_from_db()
        return _page(request, submission, sent, error.render(language))
    request.session[_SAVED] = str(submission.pk)
    try:
        return _done(request, submission, sent)
    except InputError as error:
        messages.error(request, error.render(language))
        return redirect("review", submission.pk)


def _page(request: HttpRequest, submission: Submission, values: Mapping[str, str], error: str = "") -> HttpResponse:
    context = page_of(submission, current_language())
    context |= {"typed": values, "error": error, "saved": request.session.pop(_SAVED, ""), "seen": _seen(submission)}
    context["news"] = list(messages.get_messages(request))
    return render(request, "reviewing/review.html", context, status=400 if error else 200)


def _seen(submission: Submission) -> str:
    return repr(submission.proposed)


def _done(request: HttpRequest, submission: Submission, sent: Mapping[str, str]) -> HttpResponse:
    """A button's value is an action, a way to go on, or one and then the other."""
    actor, asked = account(request), sent.get("do", "").split()
    for comment in submission.comments.all():
        if str(comment.pk) == sent.get("remove"):
            marking.remove_comment(comment, actor)
    if "release" in asked and submission.override is None and sent.get("seen", _seen(submission)) != _seen(submission):
        raise InputError(_("The proposed mark changed while this page was open. Look at it, and release it again."))
    if "release" in asked and not typed.shows_stored_points(submission, sent):
        raise InputError(
            _("The points were changed while this page was open. Look at them, and release the mark again.")
        )
    if action := next((word for word in asked if word in _ACTIONS), None):
        _ACTIONS[action](submission, actor)
        _tell(request, _outcome(action, submission))
    elif asked == ["save"]:
        _tell(request, _("Saved."))
    if not (way := next((word for word in asked if word in ("previous", "next", "unreviewed")), None)):
        return redirect("review", submission.pk)
    if following := getattr(roll_of(submission), way):
        return redirect("review", following.pk)
    _tell(request, _("No other work of this stage awaits review.") if way == "unreviewed" else _("The list ends here."))
    return redirect("review", submission.pk)


def _outcome(action: str, submission: Submission) -> Text:
    name = submission.task.enrolment.name
    return {
        "release": _("{name}: the mark of {mark} is released.", name=name, mark=submission.mark),
        "return": _("{name}: the work is returned to be corrected.", name=name),
        "withdraw": _("{name}: the mark is withdrawn.", name=name),
    }.get(action, _("The work is queued."))


def _tell(request: HttpRequest, news: Text) -> None:
    messages.success(request, say(news, current_language()))


@require_safe
def progress(request: HttpRequest, submission_id: UUID) -> HttpResponse:
    return JsonResponse({"progress": progress_of(taught_submission(request, submission_id))})


@require_safe
def scan(request: HttpRequest, submission_id: UUID) -> HttpResponse:
    project = frozen_project(taught_submission(request, submission_id))
    if not (picture := project.scan and project.pictures.get(project.scan.picture)):
        raise Http404
    return HttpResponse(picture.content, picture.media_type)


@require_safe
def sheet(request: HttpRequest, submission_id: UUID) -> HttpResponse:
    submission, language = taught_submission(request, submission_id), current_language()
    name = f"{safe_name(submission.task.enrolment.name)} - {TITLE.render(language)}.pdf"
    return attachment(review_pdf(review_of(submission), language), "application/pdf", name)
