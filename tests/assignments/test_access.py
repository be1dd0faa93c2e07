from django.test import Client
from django.urls import reverse

from strilka.accounts.models import User
from strilka.assignments import urls
from strilka.assignments.models import Assignment, Stage, Task
from tests import school
from tests.assignments.steps import get, post, words

TEACHER, STUDENT = {"instructor"}, {"student"}
# Who may get each address, and who may post to it.
ALLOWED = {
    "course": (TEACHER | STUDENT | {"classmate"}, TEACHER),
    "assignment": (TEACHER, TEACHER),
    "assignment-forms": (TEACHER, None),
    "assignment-variants": (TEACHER, TEACHER),
    "assignment-table": (TEACHER, None),
    "assignment-title": (TEACHER, TEACHER),
    "assignment-norms": (TEACHER, TEACHER),
    "task": (STUDENT, None),
    "task-start": (None, STUDENT),
    "task-adopt": (None, STUDENT),
    "task-form": (TEACHER | STUDENT, None),
    "task-terms": (TEACHER, None),
    "task-variant": (None, TEACHER),
    "task-extend": (None, TEACHER),
    "task-confirm-layout": (None, TEACHER),
    "assignment-delete": (None, TEACHER),
}


def keys_of(route, taught):
    known = {
        "course_id": taught.course.pk,
        "assignment_id": taught.assignment.pk,
        "task_id": taught.task.pk,
        "stage_id": taught.assignment.stages.first().pk,
        "extension": "csv",
    }
    return [known[name] for name in next(each for each in urls.pages if each.name == route).pattern.converters]


def test_every_address_answers_only_those_whom_it_concerns(taught):
    # Only a lab has the last; tests/labs/test_assigned.py tries it.
    assert {*ALLOWED, "assignment-lab"} == {each.name for each in urls.pages}
    visitors = {
        "anonymous": Client(),
        "guest": school.signed_in(User.objects.create(username="guest-1", is_guest=True)),
        "student": taught.student,
        "classmate": school.signed_in(school.enrol(taught.course, "petro").student),
        "another instructor": school.signed_in(school.new_course("other").instructors.get()),
        "administrator": school.signed_in(school.person("admin", is_superuser=True)),
        "instructor": taught.teacher,
    }
    for route, allowed in ALLOWED.items():
        keys = keys_of(route, taught)
        for ask, roles in zip((get, post), allowed, strict=True):
            if roles is None:
                assert ask(taught.teacher, route, *keys).status_code == 405
                continue
            for role, visitor in visitors.items():
                reply = ask(visitor, route, *keys, **({"do": "course"} if ask is post else {}))
                to_sign_in = reply.get("Location", "").startswith(reverse("sign-in"))
                if role in ("anonymous", "guest"):
                    assert to_sign_in, (route, role)
                else:
                    assert reply.status_code in ((200, 302, 400) if role in roles else (404,)), (route, role)


def test_an_archived_course_is_changed_by_no_form(taught):
    taught.course.archived = True
    taught.course.save()
    before = [list(model.objects.values()) for model in (Assignment, Stage, Task)]
    for route, (_getting, posting) in ALLOWED.items():
        if posting:
            visitor = taught.student if posting == STUDENT else taught.teacher
            reply = post(visitor, route, *keys_of(route, taught), do="course", name="x", variant=2, withdraw="")
            assert reply.status_code == 400, route
            assert route == "task-adopt" or "is archived" in words(reply), route
    assert [list(model.objects.values()) for model in (Assignment, Stage, Task)] == before


def test_a_student_taken_off_the_course_loses_the_task(taught):
    taught.course.enrolments.update(active=False)
    for route, key in (("task", taught.task.pk), ("task-form", taught.task.pk), ("course", taught.course.pk)):
        assert get(taught.student, route, key).status_code == 404
