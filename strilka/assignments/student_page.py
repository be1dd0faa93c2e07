"""An instructor's page of one student's task: the variant, extensions, and a traced layout."""

from hashlib import sha256
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST, require_safe

from designer.station import Station
from railbase.errors import InputError
from railbase.text import Wording
from strilka.assignments import actions
from strilka.assignments.access import posted_key, taught_task
from strilka.assignments.deadlines import as_typed, read_deadline
from strilka.assignments.layouts import bare
from strilka.assignments.models import Task
from strilka.assignments.replies import SAVED, done, shown
from strilka.assignments.site_terms import unusual_terms
from strilka.assignments.task_page import described
from strilka.assignments.typed import whole_number
from strilka.assignments.variants import variants_of
from strilka.courses.access import account
from strilka.projects.outline import outline_of
from strilka.submissions.reading import frozen_project
from strilka.web.language import current_language

_ = Wording("strilka.assignments")


@require_safe
def student_page(request: HttpRequest, task_id: UUID) -> HttpResponse:
    return _page(request, taught_task(request, task_id))


@require_POST
def change_variant(request: HttpRequest, task_id: UUID) -> HttpResponse:
    task, typed = taught_task(request, task_id), request.POST
    try:
        actions.change_variant(task, whole_number(typed.get("variant", "")), despite_work="despite_work" in typed)
    except InputError as error:
        return _page(request, task, error)
    return done(request, SAVED, "task-terms", task.pk)


@require_POST
def extend(request: HttpRequest, task_id: UUID, stage_id: int) -> HttpResponse:
    task, typed = taught_task(request, task_id), request.POST
    stage = get_object_or_404(task.assignment.stages.all(), pk=stage_id)
    try:
        due = None
        if "withdraw" not in typed:
            due = read_deadline(typed.get("day", ""), typed.get("clock", ""), task.assignment.course.time_zone)
            if due is None:
                raise InputError(_("Give the new deadline's date."))
        actions.extend(task, stage, due, typed.get("reason", ""))
    except InputError as error:
        return _page(request, task, error, extended=stage.pk)
    return done(request, SAVED, "task-terms", task.pk)


@require_POST
def confirm_layout(request: HttpRequest, task_id: UUID) -> HttpResponse:
    task = taught_task(request, task_id)
    try:
        if "withdraw" in request.POST:
            actions.withdraw_confirmation(task)
        else:
            actions.confirm_layout(task, account(request), _seen_station(request, task))
    except InputError as error:
        return _page(request, task, error)
    told = (
        SAVED
        if "withdraw" in request.POST
        else _("The layout is confirmed. Work already handed in keeps its findings until it is regraded.")
    )
    if url_has_allowed_host_and_scheme(back := request.POST.get("next", ""), None) and back.startswith("/"):
        messages.success(request, told.render(current_language()))
        return redirect(back)
    return done(request, told, "task-terms", task.pk)


def _seen_station(request: HttpRequest, task: Task) -> Station | None:
    """This page stamps the drawing that it showed. A review shows a submission's, by default the latest."""
    if "drawing" in request.POST:
        if _stamp(station := actions.drawn_station(task)) != request.POST["drawing"]:
            raise InputError(_("The student has changed the drawing meanwhile. Look at it again."))
        return station
    if "submission" in request.POST:
        return frozen_project(get_object_or_404(task.submissions.all(), pk=posted_key(request, "submission"))).station
    latest = task.submissions.last()
    return frozen_project(latest).station if latest else None


def _stamp(station: Station | None) -> str:
    return sha256(bare(station).model_dump_json().encode()).hexdigest() if station else ""


def _page(request: HttpRequest, task: Task, *refusals: InputError, extended: int | None = None) -> HttpResponse:
    context, variants, typed = described(task), variants_of(task.assignment), request.POST
    station = actions.drawn_station(task) if context["traced"] else None
    extensions = []
    for each in context["standings"]:
        day, clock = as_typed(each.extension and each.due, task.assignment.course.time_zone)
        stored = {"day": day, "clock": clock, "reason": each.extension.reason if each.extension else ""}
        extensions.append((each, typed if each.stage.pk == extended else stored))
    context |= {
        "variants": [(number, variants.called(number)) for number in variants.rows],
        "chosen": whole_number(typed.get("variant", "")) or task.variant,
        "begun": task.project_id or task.submissions.exists(),
        "extensions": extensions,
        "drawn": outline_of(station),
        "drawing": _stamp(station),
        "unusual": station and unusual_terms(station),
    }
    return shown(request, "student", context, *refusals)
