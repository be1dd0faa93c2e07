"""A deadline that moves changes the price of lateness, and nothing else of a mark."""

from datetime import timedelta

import pytest
from django.utils import timezone

from grading.model import Assessment
from strilka.assignments.actions import extend
from strilka.submissions import marking, reading
from tests import school
from tests.submissions.handing import handed_in

PLAN_ONLY = Assessment(engine="0.test", done={"plan": 1, "tables": 0})


@pytest.fixture
def released(db):
    """Two days late, at a stage that marks only the plan."""
    course = school.new_course()
    assignment = school.new_assignment(course, due=timezone.now() - timedelta(hours=25), rubric={"late_per_day": 5})
    assignment.stages.update(parts=["plan"])
    submission = handed_in(school.started_task(assignment, school.enrol(course)), PLAN_ONLY)
    marking.release(submission, course.instructors.get())
    assert submission.mark == 90
    return submission


def extended(submission, days):
    stage = submission.task.assignment.stages.get()
    extend(submission.task, stage, stage.due + timedelta(days=days), "Хворіла")
    submission.refresh_from_db()
    return submission.mark, [each.points for each in reading.proposal_of(submission).deductions]


def test_parts_added_to_the_stage_since_are_not_marked(released):
    released.task.assignment.stages.update(parts=["plan", "tables"])
    assert [extended(released, days) for days in (1, 2)] == [(95, [5]), (100, [])]


def test_an_upgrade_that_prices_the_findings_anew_is_not_applied(released, monkeypatch):
    monkeypatch.setattr("grading.rubric._weights", lambda *_given: {"plan": 1, "tables": 1})
    assert [extended(released, days) for days in (1, 2, 1)] == [(95, [5]), (100, []), (95, [5])]
