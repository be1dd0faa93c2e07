"""A student's page of their task."""

from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST, require_safe

from labs.attempt import assigned_attempt
from railbase.errors import InputError
from railbase.text import Text, Wording
from strilka.assignments.access import own_task, posted_project, seen_task
from strilka.assignments.actions import adopt_file, adopt_project, start_task
from strilka.assignments.assignment_pages import forms_of
from strilka.assignments.figures import changed_norms
from strilka.assignments.models import Task
from strilka.assignments.replies import Context, done, shown, with_upload
from strilka.assignments.standing import standings
from strilka.assignments.table import HEADINGS, WORDS
from strilka.assignments.terms import given_project
from strilka.projects import starts
from strilka.projects.access import own_projects
from strilka.projects.outline import outline_of

_ = Wording("strilka.assignments")


@require_safe
def task_page(request: HttpRequest, task_id: UUID) -> HttpResponse:
    return _page(request, own_task(request, task_id))


@require_POST
def start(request: HttpRequest, task_id: UUID) -> HttpResponse:
    task = own_task(request, task_id)
    try:
        stored = start_task(task, afresh="afresh" in request.POST)
    except InputError as error:
        return _page(request, task, error)
    return redirect("workspace", stored.pk)


@require_POST
def adopt(request: HttpRequest, task_id: UUID) -> HttpResponse:
    task = _of_course_project(own_task(request, task_id))
    try:
        if "project" in request.POST:
            adopt_project(task, posted_project(request))
        else:
            with_upload(request, lambda data, file: adopt_file(task, starts.from_file(data, file)))
    except InputError as error:
        return _page(request, task, error)
    return done(request, _("This project is now your work for the assignment."), "task", task.pk)


@require_safe
def task_form(request: HttpRequest, task_id: UUID) -> HttpResponse:
    task = _of_course_project(seen_task(request, task_id))
    return forms_of([task], task.enrolment.name)


def _of_course_project(task: Task) -> Task:
    if task.assignment.lab:
        raise Http404
    return task


def described(task: Task) -> Context:
    """What the student and the instructor both see of it."""
    return {
        "course": task.assignment.course,
        "assignment": task.assignment,
        "task": task,
        "standings": standings(task, list(task.assignment.stages.all())),
        **(_given_lab(task) if task.assignment.lab else _given_station(task)),
    }


def _given_lab(task: Task) -> Context:
    lab = assigned_attempt(given_project(task.given))
    facts = [(_("Laboratory work"), lab.kind.title), (HEADINGS["variant"], task.variant)]
    return {"facts": facts, "paragraphs": lab.given, "traced": False}


def _given_station(task: Task) -> Context:
    given = given_project(task.given).assignment
    layout: Text | str = _("traced from the drawing")
    if given.layout:
        number = given.layout.practice
        layout = _("practice layout {number}", number=number) if number else given.layout.name
    values = given.model_dump(include=set(HEADINGS) - {"layout"})
    values |= {"layout": layout, "line": given.line or _("entered by the student")}
    values |= {name: WORDS.get(values[name]) for name in ("detection", "traction")}
    return {
        "facts": [(heading, values[name]) for name, heading in HEADINGS.items()],
        "outline": outline_of(given.layout),
        "traced": given.scan_only,
        "norms": changed_norms(task.assignment.norms),
    }


def _page(request: HttpRequest, task: Task, *refusals: InputError) -> HttpResponse:
    free = own_projects(request).filter(task__isnull=True)
    return shown(request, "task", described(task) | {"projects": free}, *refusals)
