"""Requests that cross. On PostgreSQL, as threads do not wait for a lock in the tests' in-memory SQLite."""

import pytest
from django.db import connection

from coursework.project import Project
from railbase.errors import InputError
from strilka.jobs.models import Job
from strilka.submissions import marking
from strilka.submissions.actions import hand_in
from tests import school
from tests.projects.test_concurrent_saves import TABS, at_once
from tests.submissions.handing import handed_in, tiny_pdf

pytestmark = [pytest.mark.services, pytest.mark.django_db(transaction=True)]


@pytest.fixture
def task():
    course = school.new_course()
    return school.started_task(school.new_assignment(course), school.enrol(course), project=Project())


def each_on_its_own_connection(act, count=TABS):
    def run(number):
        try:
            return act(number)
        except InputError:
            return None
        finally:
            connection.close()

    return at_once(run, count)


def test_the_same_work_sent_at_once_is_one_submission_with_one_job(task):
    stage = task.assignment.stages.get()
    receipts = each_on_its_own_connection(lambda _tab: hand_in(task, stage, "uk").pk)
    assert receipts == [task.submissions.get().pk] * TABS
    assert Job.objects.filter(kind="assess").count() == 1


def test_different_work_sent_at_once_is_numbered_without_gaps(task):
    stage, notes = task.assignment.stages.get(), [tiny_pdf(f"Записка {tab}") for tab in range(TABS)]
    sent = each_on_its_own_connection(lambda tab: hand_in(task, stage, "uk", notes[tab]))
    assert sorted(each.number for each in sent) == list(range(1, TABS + 1))
    assert [bytes(each.files.get(kind="attachment").content) for each in sent] == notes


def test_of_a_release_and_a_new_submission_that_cross_only_one_happens(task):
    first, teacher = handed_in(task), task.assignment.course.instructors.get()
    stage, note = task.assignment.stages.get(), tiny_pdf()
    acts = (lambda: marking.release(first, teacher), lambda: hand_in(task, stage, "uk", note))
    each_on_its_own_connection(lambda number: acts[number](), 2)
    assert list(task.submissions.values_list("state", flat=True)) in (["released"], ["handed-in", "handed-in"])
