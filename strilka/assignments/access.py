"""The only way from a request to an assignment or a task."""

from uuid import UUID

from django.db.models import Q
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from strilka.assignments.models import Assignment, Task
from strilka.courses.access import own_enrolments, taught_courses
from strilka.projects.access import own_project
from strilka.projects.models import StoredProject


def taught_assignment(request: HttpRequest, assignment_id: UUID) -> Assignment:
    return get_object_or_404(Assignment, course__in=taught_courses(request), pk=assignment_id)


def taught_course_project(request: HttpRequest, assignment_id: UUID) -> Assignment:
    """For the pages that a lab does not have."""
    return get_object_or_404(Assignment, course__in=taught_courses(request), pk=assignment_id, lab="")


def taught_task(request: HttpRequest, task_id: UUID) -> Task:
    return get_object_or_404(Task, assignment__course__in=taught_courses(request), pk=task_id)


def own_task(request: HttpRequest, task_id: UUID) -> Task:
    return get_object_or_404(Task, enrolment__in=own_enrolments(request), pk=task_id)


def seen_task(request: HttpRequest, task_id: UUID) -> Task:
    """The student's own, or one of a course that the person teaches."""
    whose = Q(enrolment__in=own_enrolments(request)) | Q(assignment__course__in=taught_courses(request))
    return get_object_or_404(Task, whose, pk=task_id)


def posted_key(request: HttpRequest, field: str) -> UUID:
    try:
        return UUID(request.POST.get(field, ""))
    except ValueError:
        raise Http404 from None


def posted_project(request: HttpRequest) -> StoredProject:
    return own_project(request, posted_key(request, "project"))
