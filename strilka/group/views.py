"""The pages of an assignment's group."""

from statistics import mean
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_safe

from railbase.text import Text, Wording
from strilka.assignments.access import taught_assignment
from strilka.assignments.models import Assignment
from strilka.courses.access import account
from strilka.group import findings, progress, releasing
from strilka.group.choice import Choice, choice_of
from strilka.web.language import current_language

_ = Wording("strilka.group")

_QUESTION_COUNTS = {"3": 3, "5": 5, "all": None}


@require_safe
def group_page(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, choice = _chosen(request, assignment_id)
    state, order = _state(request), request.GET.get("sort", "")
    order = order if order.removeprefix("-") in progress.ORDERS else ""
    everyone = progress.rows_of(assignment, choice)
    rows = progress.in_order(progress.in_state(everyone, state), order or "group")
    waiting = progress.awaiting_review(rows)
    marks = [row.mark for row in rows if row.mark is not None]
    context = {
        "rows": rows,
        "state": state,
        "order": order,
        "stages": [choice.stage] if choice.stage else choice.stages,
        "totals": [
            (key, name, len(progress.in_state(everyone, key)), choice.query(state=key, sort=order))
            for key, name in {"": _("Students"), **progress.STATES}.items()
        ],
        "anyone": bool(everyone),
        "sorting": {key.replace("-", "_"): _sorting(key, order or "group", choice, state) for key in progress.ORDERS},
        "next": waiting[0] if waiting else None,
        "ready": sum(map(releasing.is_ready, waiting)),
        "release_query": choice.query(state=state),
        "mean": round(float(mean(marks)), 1) if marks else None,
    }
    return _shown(request, "progress", assignment, choice, context)


@require_http_methods(["GET", "HEAD", "POST"])
def release_page(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, choice = _chosen(request, assignment_id)
    back = reverse("assignment-group", args=[assignment.pk]) + choice.query()
    if request.method == "POST":
        seen, language = set(request.POST.getlist("seen")), current_language()
        released = releasing.release_all(assignment, seen, account(request))
        tell = messages.success if released else messages.warning
        tell(request, _("Marks released: {count}.", count=released).render(language))
        if released < len(seen):
            passed = _("Passed over, as they changed while the list was open: {count}.", count=len(seen) - released)
            messages.warning(request, passed.render(language))
        return redirect(back)
    waiting = progress.awaiting_review(progress.in_state(progress.rows_of(assignment, choice), _state(request)))
    ready = list(filter(releasing.is_ready, waiting))
    context = {
        "ready": [(each, releasing.as_seen(each)) for each in ready[: releasing.MOST_AT_ONCE]],
        "more": len(ready[releasing.MOST_AT_ONCE :]),
        "unchecked": len(waiting) - len(ready),
        "back": back,
    }
    return _shown(request, "release", assignment, choice, context)


@require_safe
def mistakes_page(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, choice = _chosen(request, assignment_id)
    work, unchecked = findings.assessed_work(assignment, choice)
    work = findings.of_chosen(work, choice)
    # A student is listed under many mistakes, and finding an address takes longer than all the rest.
    links = {each: (reverse("review", args=[each.pk]), each.task.enrolment.name) for each in work}
    listed = [
        (each, [links[made] for made in each.submissions]) for each in findings.mistakes(work, current_language())
    ]
    context = {"mistakes": listed, "checked": len(work), "unchecked": unchecked}
    return _shown(request, "mistakes", assignment, choice, context)


@require_safe
def alike_page(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, choice = _chosen(request, assignment_id)
    work, unchecked = findings.assessed_work(assignment, choice)
    likenesses = findings.likenesses(work, choice, current_language())
    context = {"likenesses": likenesses, "checked": len(work), "unchecked": unchecked}
    return _shown(request, "alike", assignment, choice, context)


@require_safe
def questions_page(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, choice = _chosen(request, assignment_id)
    work, unchecked = findings.assessed_work(assignment, choice)
    work = findings.of_chosen(work, choice)
    count = asked if (asked := request.GET.get("count", "")) in _QUESTION_COUNTS else "5"
    student = next((each for each in work if str(each.task_id) == request.GET.get("student")), None)
    context = {
        "students": list(work),
        "student": student,
        "count": count,
        "tickets": request.GET.get("answers") == "none",
        "sheets": [
            (each, findings.asked(each, work[each], _QUESTION_COUNTS[count], current_language()))
            for each in ([student] if student else work)
        ],
        "unchecked": unchecked,
    }
    return _shown(request, "questions", assignment, choice, context)


def _chosen(request: HttpRequest, assignment_id: UUID) -> tuple[Assignment, Choice]:
    assignment = taught_assignment(request, assignment_id)
    return assignment, choice_of(request, assignment.course, assignment)


def _state(request: HttpRequest) -> str:
    return state if (state := request.GET.get("state", "")) in progress.STATES else ""


def _sorting(key: str, order: str, choice: Choice, state: str) -> dict[str, str]:
    way = {key: "ascending", f"-{key}": "descending"}.get(order, "")
    return {"way": way, "query": choice.query(state=state, sort=f"-{key}" if order == key else key)}


def _shown(
    request: HttpRequest, page: str, assignment: Assignment, choice: Choice, context: dict[str, Any]
) -> HttpResponse:
    course = assignment.course
    parts: dict[str, tuple[str, Text]] = {
        "progress": ("assignment-group", _("Progress")),
        "mistakes": ("group-mistakes", _("Commonest mistakes")),
        "alike": ("group-alike", _("Similar work")),
        "questions": ("group-questions", _("Defence questions")),
    }
    shared = {"course": course, "assignment": assignment, "tab": "assignment-group", "choice": choice}
    shared |= {"parts": [(*part, key == page) for key, part in parts.items()], "demo": course.invented_people.exists()}
    return render(request, f"group/{page}.html", shared | context)
