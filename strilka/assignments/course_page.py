"""A course's first page: its assignments for an instructor, and their own tasks for a student."""

from uuid import UUID

from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_http_methods

from labs.catalogue import MODULES, lab_kind
from railbase.errors import InputError
from railbase.text import Wording
from strilka.assignments.actions import deal, set_assignment, set_lab
from strilka.assignments.deadlines import read_deadline
from strilka.assignments.replies import done, shown
from strilka.assignments.standing import standings, with_standings
from strilka.courses.access import own_enrolments, taught_course, taught_courses
from strilka.courses.models import Course, Enrolment

_ = Wording("strilka.assignments")


@require_http_methods(["GET", "HEAD", "POST"])
def course_page(request: HttpRequest, course_id: UUID) -> HttpResponse:
    if request.method != "POST" and not taught_courses(request).filter(pk=course_id).exists():
        return _tasks(request, get_object_or_404(own_enrolments(request), course=course_id))
    course = taught_course(request, course_id)
    if request.method != "POST":
        return _assignments(request, course)
    typed = request.POST
    try:
        due = read_deadline(typed.get("day", ""), typed.get("clock", ""), course.time_zone)
        name = typed.get("name", "")
        if "lab" in typed:
            assignment = set_lab(course, typed["lab"], name, due=due)
        else:
            assignment = set_assignment(course, name, due=due, traced=typed.get("layouts") == "traced")
    except InputError as error:
        return _assignments(request, course, error)
    return done(request, _("The assignment is set, and its variants are dealt out."), "assignment", assignment.pk)


def _deal_all(course: Course) -> None:
    for assignment in course.assignments.all():
        deal(assignment)


def _assignments(request: HttpRequest, course: Course, *refusals: InputError) -> HttpResponse:
    _deal_all(course)
    active = Q(tasks__enrolment__active=True)
    assignments = course.assignments.order_by("created").prefetch_related("stages")
    counted = assignments.annotate(
        begun=Count("tasks", filter=active & Q(tasks__project__isnull=False), distinct=True),
        handed_in=Count("tasks", filter=active & Q(tasks__submissions__isnull=False), distinct=True),
    )
    students = course.enrolments.filter(active=True).count()
    context = {"course": course, "tab": "course", "assignments": counted, "students": students}
    context["labs"] = [lab_kind(kind) for kind in MODULES]
    if "lab" in request.POST:  # the two forms have fields of the same names
        context |= {"typed": {}, "typed_lab": request.POST}
    return shown(request, "course", context, *refusals)


def _tasks(request: HttpRequest, enrolment: Enrolment) -> HttpResponse:
    _deal_all(enrolment.course)
    tasks = enrolment.tasks.select_related("assignment").prefetch_related("assignment__stages")
    listed = [
        (task, standings(task, list(task.assignment.stages.all())))
        for task in with_standings(tasks).order_by("assignment__created")
    ]
    return shown(request, "my_tasks", {"course": enrolment.course, "tasks": listed})
