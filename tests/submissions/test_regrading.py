"""What a new rubric, a confirmed layout and a change of variant do to work that is handed in."""

import pytest

from coursework.stations import practice_layout
from strilka.assignments import actions
from strilka.projects import saving
from strilka.submissions import marking, reading
from strilka.submissions.actions import hand_in
from strilka.submissions.processing import ensure_note
from tests import school
from tests.submissions.handing import handed_in
from tests.submissions.test_submissions import FAULTY, run


@pytest.fixture
def course(db, monkeypatch):
    monkeypatch.setattr("strilka.submissions.working._give_way", lambda: None)
    course = school.new_course()
    school.enrol(course)
    return course


def started(course, **terms):
    task = actions.set_assignment(course, "Проєкт", language="en", **terms).tasks.get()
    actions.start_task(task)
    return task


def checked(submission):
    run(ensure_note(submission))
    submission.refresh_from_db()
    return {fault.kind for fault in reading.assessment_of(submission).faults if fault.kind.startswith("A1")}


def test_a_task_handed_in_untouched_under_free_study_gets_nothing(course):
    task = started(course)
    submission = hand_in(task, task.assignment.stages.last(), "en")
    checked(submission)
    assert (submission.proposed, submission.mark) == (0, 0)


def test_a_regrade_holds_the_work_to_a_newly_confirmed_layout(course):
    task, teacher = started(course, traced=True), course.instructors.get()
    figures = actions.given_project(task.given).assignment.for_station()
    drawn, other = (practice_layout(number, 1).model_copy(update=figures) for number in (1, 3))
    saving.rewrite(task.project, lambda project: project.model_copy(update={"station": drawn}))
    submission = hand_in(task, task.assignment.stages.first(), "en")
    assert checked(submission) == {"A1:unconfirmed"}
    for layout, found in ((drawn, set()), (other, {"A1:layout"})):
        actions.confirm_layout(task, teacher, layout)
        marking.regrade(submission, teacher)
        assert checked(submission) == found
        assert reading.frozen_project(submission).assignment.confirmed_by == teacher.username


def test_a_regrade_does_not_hold_the_work_to_a_variant_given_since(course):
    task = started(course)
    submission = handed_in(task)
    actions.change_variant(task, 3, despite_work=True)
    marking.regrade(submission, course.instructors.get())
    assert checked(submission) == set()


def test_a_new_rubric_changes_only_unreleased_proposals_and_only_once(course):
    task, teacher = started(course), course.instructors.get()
    assignment = task.assignment
    first, second, last = assignment.stages.all()
    released, overridden = handed_in(task, FAULTY, stage=first), handed_in(task, FAULTY, stage=last)
    unchecked = hand_in(task, second, "en")
    marking.release(released, teacher)
    marking.set_override(overridden, teacher, 70, "Здано на папері")
    before = released.proposal
    assignment.rubric = {"rules": {"S1": 10}}
    assignment.save()
    assert [marking.repropose(assignment, teacher) for _again in range(2)] == [1, 0]
    for each in (released, overridden, unchecked):
        each.refresh_from_db()
    assert (released.proposal, overridden.proposed, overridden.mark, unchecked.proposed) == (before, 90, 70, None)
    assert overridden.audit.get(action="rubric").details["before"] == 98
