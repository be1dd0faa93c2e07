"""A course and its people, made straight in the database. All of them are invented."""

import json

from coursework.project import project_from
from coursework.starting import project_for_variant
from grading.model import PARTS
from strilka.accounts.models import User
from strilka.assignments.models import Assignment, Stage, Task
from strilka.courses.models import Course, Enrolment
from strilka.projects import saving
from tests.visitors import PASSWORD, Visitor


def person(username, **fields):
    return User.objects.create_user(username, password=PASSWORD, **fields)


def signed_in(user, language="en"):
    visitor = Visitor(language)
    visitor.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return visitor


def new_course(slug="signals", **fields):
    """Its instructor is ``course.instructors.get()``."""
    course = Course.objects.create(slug=slug, name=f"Курс {slug}", **fields)
    course.instructors.add(person(f"teacher-{slug}", is_instructor=True))
    return course


def enrol(course, username="olena", name="Вигадана Олена Петрівна", **fields):
    return Enrolment.objects.create(course=course, student=person(username, full_name=name), name=name, **fields)


def new_assignment(course, due=None, **fields):
    assignment = Assignment.objects.create(course=course, name="Курсовий проєкт", **fields)
    Stage.objects.create(assignment=assignment, order=1, name="Проєкт", parts=list(PARTS), due=due)
    return assignment


def started_task(assignment, enrolment, variant=1, project=None):
    """The student's work is ``project``, or else the variant as Strilka works it."""
    given = project_for_variant(variant).as_json()
    stored = saving.create(enrolment.student, project or project_from(given))
    return Task.objects.create(
        assignment=assignment, enrolment=enrolment, variant=variant, given=json.dumps(given), project=stored
    )
