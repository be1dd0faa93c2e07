import random
from collections import Counter

from django.db import connection
from django.test.utils import CaptureQueriesContext

from coursework.starting import project_for_variant
from strilka.assignments.actions import deal, start_task
from strilka.assignments.terms import given_project
from strilka.assignments.variants import Variants
from tests.assignments.steps import crowd, get, given, post, words


def test_variants_stay_even_and_nobody_loses_theirs_as_students_join(taught):
    chance, count, before = random.Random(7), 0, {}
    while count < 100:
        crowd(taught.course, joining := chance.randint(1, 30), count, groups=4)
        count += joining
        deal(taught.assignment)
        now = dict(taught.assignment.tasks.values_list("pk", "variant"))
        used = Counter(dict.fromkeys(range(1, 41), 0)) | Counter(now.values())
        assert len(now) == count + 1
        assert before.items() <= now.items()
        assert max(used.values()) - min(used[n] for n in range(1, 41)) <= 1
        before = now


def test_each_variant_is_the_one_that_the_course_has(taught):
    variants = Variants(taught.assignment)
    for number in range(1, 41):
        ours, course = given_project(variants.given(number)), project_for_variant(number)
        assert ours.assignment.model_dump() == course.assignment.model_dump()
        assert (ours.station, ours.line) == (course.station, course.line)
        assert "station" not in ours.automatic


def test_a_variant_is_changed_under_begun_work_only_knowingly(taught):
    assert post(taught.teacher, "task-variant", taught.task.pk, variant=5).status_code == 302
    start_task(taught.task)
    refused = post(taught.teacher, "task-variant", taught.task.pk, variant=6)
    assert "has begun work. Tick the box" in words(refused)
    assert given(taught.task).assignment.variant == 5
    post(taught.teacher, "task-variant", taught.task.pk, variant=6, despite_work="on")
    assert given(taught.task).assignment.variant == 6
    assert "no such variant" in words(post(taught.teacher, "task-variant", taught.task.pk, variant="41"))


def test_the_list_of_students_asks_no_query_for_each(taught):
    get(taught.teacher, "assignment", taught.assignment.pk)  # a session's first request asks more
    counts = []
    for first, count in ((0, 2), (2, 30)):
        crowd(taught.course, count, first)
        deal(taught.assignment)
        with CaptureQueriesContext(connection) as queries:
            assert "Вигаданий 001" in words(get(taught.teacher, "assignment", taught.assignment.pk))
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_quick_form_sets_an_assignment_that_a_student_then_sees(taught):
    made = post(taught.teacher, "course", taught.course.pk, name="Другий", day="2040-05-25", layouts="traced")
    assert made.status_code == 302
    task = taught.course.assignments.get(name="Другий").tasks.get()
    assert (given(task).assignment.scan_only, given(task).station) == (True, None)
    assert "25.05.2040 23:59" in words(get(taught.student, "course", taught.course.pk))
    refused = post(taught.teacher, "course", taught.course.pk, name="Третій", day="31.02.2040")
    assert "is no date" in words(refused)
    assert 'value="Третій"' in words(refused)
