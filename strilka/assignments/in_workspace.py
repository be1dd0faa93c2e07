"""What the workspace's page is told of the task that a project is the work for."""

from django.urls import reverse

from railbase.files import Document
from railbase.text import Language, say
from strilka.assignments.deadlines import deadline
from strilka.assignments.figures import changed_norms
from strilka.assignments.terms import fixed_values, task_of
from strilka.projects.models import StoredProject
from strilka.web.templatetags.wording import in_zone


def task_setup(stored: StoredProject, language: Language) -> Document | None:
    if not (task := task_of(stored)):
        return None
    assignment, course = task.assignment, task.assignment.course
    dues = [(stage.name, deadline(task, stage)) for stage in assignment.stages.all()]
    return {
        "course": course.name,
        "assignment": assignment.name,
        "lab": assignment.lab,
        "page": reverse("task", args=[task.pk]),
        "handIn": None if course.archived else reverse("hand-in", args=[task.pk]),
        "fixed": fixed_values(task),
        "deadlines": [(name, in_zone(due, course.time_zone)) for name, due in dues if due],
        "norms": [(say(norm.title, language), say(value, language)) for norm, value in changed_norms(assignment.norms)],
    }
