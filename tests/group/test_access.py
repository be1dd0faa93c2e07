import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from strilka.group import urls
from tests import school
from tests.group.made import early_stage, fault, question, student, submitted
from tests.visitors import Visitor

MARKUP = "<b>Вигадана</b>"
FOUND = {
    "faults": [fault(MARKUP)],
    "questions": [question(MARKUP)],
    "traits": {key: {"en": MARKUP + key, "uk": key} for key in "abcd"},
}


@pytest.fixture
def addresses(assignment):
    keys = {"assignment_id": assignment.pk, "course_id": assignment.course_id}
    return [reverse(page.name, args=[keys[key] for key in page.pattern.converters]) for page in urls.pages]


def test_only_the_courses_instructor_reaches_any_of_it(assignment, teacher, addresses):
    work = submitted(student(assignment, "Олена"))
    release = reverse("group-release", args=[assignment.pk])

    def replies(visitor):
        return [*map(visitor.get, addresses), visitor.post(release, {"seen": f"{work.pk}:80"})]

    (guest := Visitor()).start()
    for visitor in (Visitor(), guest):
        assert all(reply["Location"].startswith(reverse("sign-in")) for reply in replies(visitor))
    classmate, rival = student(assignment, "Тарас").enrolment.student, school.new_course("other").instructors.get()
    for user in (work.task.enrolment.student, classmate, rival, school.person("head", is_superuser=True)):
        assert {reply.status_code for reply in replies(school.signed_in(user))} == {404}, user
    own = reverse("group-release", args=[school.new_assignment(rival.taught.get()).pk])
    school.signed_in(rival).post(own, {"seen": f"{work.pk}:80"})
    work.refresh_from_db()
    assert work.state == "handed-in"
    assert {teacher.get(address).status_code for address in addresses} == {200}


def test_a_course_with_nobody_in_it_and_an_address_with_nonsense_still_open(assignment, teacher, addresses):
    nonsense = dict.fromkeys(("group", "stage", "state", "sort", "count", "student", "assignment", "by"), "-\0²")
    assert {teacher.get(address, nonsense).status_code for address in addresses} == {200}
    book = addresses[-3:]
    assignment.delete()
    assert {teacher.get(address).status_code for address in book} == {200}


def test_more_students_cost_no_more_queries_and_their_text_stays_text(assignment, teacher, addresses):
    early, counts = early_stage(assignment), []
    teacher.get(addresses[0])
    for _round in range(2):
        for state in ("handed-in", "released", "returned"):
            task = student(assignment, MARKUP, group=MARKUP)
            submitted(task, stage=early)
            submitted(task, state=state, found=FOUND)
        with CaptureQueriesContext(connection) as queries:
            replies = [teacher.get(address) for address in addresses]
        counts.append(len(queries))
    assert counts[0] == counts[1]
    for page in (reply.text for reply in replies if "html" in reply["Content-Type"]):
        assert MARKUP not in page
        assert "&lt;b&gt;Вигадана" in page
