"""Every address of the site against every role. A new address is the instructor's until it is listed otherwise."""

import re
from uuid import uuid4

import pytest
from django.db import transaction
from django.urls import URLResolver, get_resolver

from strilka.batch.models import Export
from strilka.jobs.models import Job
from tests import school
from tests.submissions.handing import handed_in
from tests.visitors import Visitor

# These name no one's object: each shows a person only their own, or nothing.
OPEN = re.compile(
    r"(|language/|sign-(in|up|out)/|signed-out/|password/.*|code/|join/|courses/|health/|projects/offline-worker\.js"
    r"|api/schema/|api/v1/(session|accounts|password|catalogue|rules)/.*|api/v1/projects/)"
)
ALLOWED = {
    r"administration/.*": {"administrator"},
    r"(api/v1/)?projects/<.*": {"student"},
    r"courses/<[^/]*>/": {"student", "classmate", "instructor"},
    r"tasks/<[^/]*>/(|start/|adopt/|hand-in/)": {"student"},
    r"tasks/<[^/]*>/form\.pdf": {"student", "instructor"},
    r"submissions/<[^/]*>/(|try-again/|files/.*)": {"student", "instructor"},
    r".*": {"instructor"},
}
METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")


def routes(patterns, before=""):
    for each in patterns:
        route = before + str(each.pattern)
        yield from routes(each.url_patterns, route) if isinstance(each, URLResolver) else [route]


@pytest.fixture
def site(db, settings, tmp_path):
    """The people by role, and what goes into the addresses."""
    settings.DATA_FOLDER = tmp_path
    course = school.new_course()
    assignment, enrolment = school.new_assignment(course), school.enrol(course)
    task = school.started_task(assignment, enrolment)
    (guest := Visitor()).start()
    accounts = {
        "student": enrolment.student,
        "classmate": school.enrol(course, "taras", "Вигаданий Тарас").student,
        "instructor": course.instructors.get(),
        "other instructor": school.new_course("other").instructors.get(),
        "administrator": school.person("head", is_superuser=True, is_staff=True),
        "outsider": school.person("outsider"),
    }
    people = {"visitor": Visitor(), "guest": guest} | {role: school.signed_in(user) for role, user in accounts.items()}
    values = {
        "course_id": course.pk,
        "enrolment_id": enrolment.pk,
        "user_id": enrolment.student_id,
        "assignment_id": assignment.pk,
        "stage_id": assignment.stages.get().pk,
        "task_id": task.pk,
        "submission_id": handed_in(task).pk,
        "export_id": Export.objects.create(course=course, assignment=assignment, language="uk").pk,
        "project_id": task.project_id,
        "revision_id": task.project.revisions.first().pk,
        "job_id": Job.objects.create(project=task.project, kind="proof", key="").pk,
        "name": "project.json",
        "extension": "csv",
        "key": "main-routes",
        "kind": "coded-block",
        "section": "introduction",
        "edition": "first",
        "number": 1,
    }
    return people, values


def ask(visitor, method, address):
    with transaction.atomic():
        reply = visitor.send(method, address)
        transaction.set_rollback(True)
    return reply


def is_refusal(reply):
    return reply.status_code in (401, 403, 404, 405) or reply.get("Location", "").startswith("/sign-in/")


def test_no_one_else_gets_anything_at_any_address(site):
    people, values = site
    let_in, told_apart = [], []
    guarded = [route for route in routes(get_resolver().url_patterns) if not OPEN.fullmatch(route)]
    for route in guarded:
        allowed = next(roles for pattern, roles in ALLOWED.items() if re.fullmatch(pattern, route))
        address = "/" + re.sub(r"<(?:\w+:)?(\w+)>", lambda found: str(values[found[1]]), route)
        unknown = re.sub(r"[0-9a-f-]{36}", str(uuid4()), address)
        for role in people.keys() - allowed:
            for method in METHODS if route.startswith("api/") and role == "instructor" else METHODS[:2]:
                reply = ask(people[role], method, address)
                if not is_refusal(reply):
                    let_in.append((role, method, route, reply.status_code))
                elif role == "other instructor" and ask(people[role], method, unknown).status_code != reply.status_code:
                    told_apart.append((method, route))
    assert len(guarded) > 80
    assert (let_in, told_apart) == ([], [])


def test_the_same_addresses_open_for_those_whose_they_are(site):
    """Or the refusals above might come of mistaken addresses."""
    people, values = site
    pages = {
        "student": ("tasks/{task_id}/", "submissions/{submission_id}/files/{name}", "api/v1/projects/{project_id}/"),
        "classmate": ("courses/{course_id}/",),
        "instructor": (
            "courses/{course_id}/students/{enrolment_id}/",
            "assignments/{assignment_id}/variants.{extension}",
            "exports/{export_id}/",
            "submissions/{submission_id}/files/{name}",
        ),
        "administrator": ("administration/accounts/{user_id}/",),
    }
    for role, addresses in pages.items():
        for address in addresses:
            assert people[role].get("/" + address.format(**values)).status_code == 200, (role, address)
