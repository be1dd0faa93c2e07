"""The only way from a request to an assignment or a task."""

from uuid import UUID

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from strilka.assignments.models import Assignment, Task
from strilka.courses.access import own_enrolments, taught_courses


def taught_assignment(request: HttpRequest, assignment_id: UUID) -> Assignment:
    return get_object_or_404(Assignment, course__in=taught_courses(request), pk=assignment_id)


def taught_task(request: HttpRequest, task_id: UUID) -> Task:
    return get_object_or_404(Task, assignment__course__in=taught_courses(request), pk=task_id)


def own_task(request: HttpRequest, task_id: UUID) -> Task:
    return get_object_or_404(Task, enrolment__in=own_enrolments(request), pk=task_id)
