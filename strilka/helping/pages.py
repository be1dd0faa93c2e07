from http import HTTPStatus
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from coursework.help_policy import AUTOMATIC, HelpPolicy
from railbase.text import Wording
from strilka.courses.access import taught_course
from strilka.courses.models import Course
from strilka.helping.choices import LEVELS, PRESETS, STEPS, Step
from strilka.web.language import current_language

_ = Wording("strilka.helping")


@require_http_methods(["GET", "HEAD", "POST"])
def help_page(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)
    if request.method != "POST":
        return _page(request, course)
    if (policy := _chosen(request.POST)) is None:
        return _page(request, course, refused=True)
    course.help = policy.as_json()
    course.save(update_fields=["help"])
    messages.success(request, _("The choice is saved.").render(current_language()))
    return redirect("course-help", course.pk)


def _offered(step: Step) -> list[str]:
    return [level.key for level in LEVELS if level.key not in step.lacks]


def _chosen(form: QueryDict) -> HelpPolicy | None:
    if "preset" in form:
        return next((preset.policy for preset in PRESETS if preset.key == form["preset"]), None)
    if any(form.get(step.part) not in _offered(step) for step in STEPS):
        return None
    return HelpPolicy.from_json(form.dict())


def _page(request: HttpRequest, course: Course, *, refused: bool = False) -> HttpResponse:
    policy = HelpPolicy.from_json(course.help)
    stored, rows = policy.as_json(), []
    for step in STEPS:
        offered = _offered(step)
        chosen = stored.get(step.part, AUTOMATIC if AUTOMATIC in offered else "answer")
        if (sent := request.POST.get(step.part)) in offered:
            chosen = str(sent)
        rows.append({"step": step, "chosen": chosen})
    context = {
        "course": course,
        "tab": "course-help",
        "levels": LEVELS,
        "rows": rows,
        "presets": PRESETS,
        "policy": policy,
        "guests": settings.GUESTS,
        "sign_up": settings.SIGN_UP,
        "refused": refused,
    }
    return render(request, "helping/help.html", context, status=HTTPStatus.BAD_REQUEST if refused else HTTPStatus.OK)
