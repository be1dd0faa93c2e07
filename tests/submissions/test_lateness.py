"""A deadline that moves changes the price of lateness, and nothing else of a mark."""

from concurrent.futures import ThreadPoolExecutor, wait
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from coursework.project import Project
from grading.model import Assessment
from strilka.assignments.actions import extend
from strilka.reviewing.sheets import review_of
from strilka.submissions import marking, reading
from strilka.submissions.actions import hand_in
from strilka.submissions.figures import store_assessment
from strilka.submissions.locking import locked
from strilka.submissions.models import Submission
from tests import school
from tests.submissions.handing import handed_in

PLAN_ONLY = Assessment(engine="0.test", done={"plan": 1, "tables": 0})
WAITING_FOR_ME = "SELECT 1 FROM pg_locks WHERE pg_backend_pid() = ANY(pg_blocking_pids(pid))"


@pytest.fixture
def late(db):
    """Two days late, at a stage that marks only the plan."""
    course = school.new_course()
    assignment = school.new_assignment(course, due=timezone.now() - timedelta(hours=25), rubric={"late_per_day": 5})
    assignment.stages.update(parts=["plan"])
    return school.started_task(assignment, school.enrol(course), project=Project())


@pytest.fixture
def released(late):
    submission = handed_in(late, PLAN_ONLY)
    marking.release(submission, late.assignment.course.instructors.get())
    assert submission.mark == 90
    return submission


def extended(submission, days):
    stage = submission.task.assignment.stages.get()
    extend(submission.task, stage, stage.due + timedelta(days=days), "Хворіла")
    with locked(submission):
        return submission.mark, [each.points for each in reading.proposal_of(submission).deductions]


def test_parts_added_to_the_stage_since_are_not_marked(released):
    released.task.assignment.stages.update(parts=["plan", "tables"])
    assert [extended(released, days) for days in (1, 2)] == [(95, [5]), (100, [])]


def test_an_upgrade_that_prices_the_findings_anew_is_not_applied(released, monkeypatch):
    monkeypatch.setattr("grading.rubric._weights", lambda *_given: {"plan": 1, "tables": 1})
    assert [extended(released, days) for days in (1, 2, 1)] == [(95, [5]), (100, []), (95, [5])]


@pytest.mark.services
@pytest.mark.django_db(transaction=True)
def test_an_extension_that_crosses_with_the_assessment_counts(late):
    submission = hand_in(late, late.assignment.stages.get(), "en")

    def extension():
        try:
            return extended(Submission.objects.get(), 2)
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as pool:
        with locked(submission), connection.cursor() as cursor:
            store_assessment(submission, PLAN_ONLY, None)
            extending = pool.submit(extension)
            while not (extending.done() or cursor.execute(WAITING_FOR_ME).rowcount):
                wait([extending], 0.02)
        assert extending.result() == (100, [])


def test_lateness_is_shown_once_and_lowers_no_part(late):
    late.assignment.stages.update(parts=["plan", "signalling", "ordinates"])
    teacher, submission = late.assignment.course.instructors.get(), handed_in(late)
    marking.release(submission, teacher)
    address = f"/submissions/{submission.pk}/"
    for person, page in ((late.enrolment.student, address), (teacher, f"{address}review/")):
        text = school.signed_in(person).get(page).text
        assert (text.count("Handed in 2 days late."), text.count("−10<"), "33.33 of 33.33" in text) == (1, 1, True)
    assert [each["points"] for each in review_of(submission)["deductions"]] == [10]
