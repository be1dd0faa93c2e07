from datetime import UTC, datetime
from io import BytesIO

import pytest
from pypdf import PdfReader

from railbase.errors import InputError
from strilka.assignments.actions import start_task
from strilka.assignments.deadlines import deadline, read_deadline
from strilka.projects.models import StoredProject
from tests.assignments.steps import crowd, get, post, submitted, words


@pytest.mark.parametrize(
    ("day", "clock", "moment"),
    [
        ("2024-01-15", "", (2024, 1, 15, 21, 59)),
        ("15.07.2024", "9.30", (2024, 7, 15, 6, 30)),
        ("2024-10-27", "03:30", (2024, 10, 27, 1, 30)),  # the second 03:30 of that night
    ],
)
def test_a_deadline_is_read_in_the_courses_zone(day, clock, moment):
    assert read_deadline(day, clock, "Europe/Kyiv") == datetime(*moment, tzinfo=UTC)


@pytest.mark.parametrize(
    ("day", "clock", "cause"),
    [("2024-03-31", "03:30", "clocks go forward"), ("0001-01-01", "", "no date"), ("2024-03-01", "24:30", "no time")],
)
def test_a_time_that_never_comes_is_refused(day, clock, cause):
    with pytest.raises(InputError, match=cause):
        read_deadline(day, clock, "Europe/Kyiv")


def save_stages(taught, days=("2040-03-01", "2040-04-01", "2040-05-01"), **changes):
    form = {"name": "Проєкт"}
    for n, (stage, day) in enumerate(zip(taught.assignment.stages.all(), days, strict=True)):
        form |= {f"id-{n}": stage.pk, f"name-{n}": stage.name, f"parts-{n}": stage.parts, f"day-{n}": day}
    form |= {name.replace("_", "-"): value for name, value in changes.items()}
    return post(taught.teacher, "assignment", taught.assignment.pk, **form)


def test_stages_are_added_removed_and_kept_in_order(taught):
    refused = save_stages(taught, name_3="Line", parts_3="line", day_3="2040-06-01")
    assert "deadline is before that of “Line”" in words(refused)
    assert 'value="2040-06-01"' in words(refused)
    assert "at least one part" in words(save_stages(taught, name_3="Line"))
    save_stages(taught, name_3="Line", parts_3="line", removed_1="on")
    assert [each.name for each in taught.assignment.stages.all()] == ["The station's plan", "Line", "The whole project"]
    save_stages(taught, ("", "", ""), order_1="1")
    assert taught.assignment.stages.first().name == "Line"


def test_what_has_submissions_is_not_deleted(taught):
    start_task(taught.task)
    submission = submitted(taught.task, taught.assignment.stages.all()[1])
    assert "cannot be deleted" in words(save_stages(taught, removed_0="on", removed_1="on"))
    assert "cannot be deleted" in words(post(taught.teacher, "assignment-delete", taught.assignment.pk))
    assert taught.assignment.stages.count() == 3
    submission.delete()
    assert post(taught.teacher, "assignment-delete", taught.assignment.pk).status_code == 302
    assert (taught.course.assignments.count(), StoredProject.objects.count()) == (0, 1)


def test_an_extension_is_one_students_and_goes_into_their_form(taught):
    crowd(taught.course, 2)
    save_stages(taught)
    stage, keys = taught.assignment.stages.first(), (taught.task.pk, taught.assignment.stages.first().pk)
    assert "must end after" in words(post(taught.teacher, "task-extend", *keys, day="2040-02-01", reason="Хвороба"))
    assert "Reason: this must be" in words(post(taught.teacher, "task-extend", *keys, day="2040-03-09"))
    post(taught.teacher, "task-extend", *keys, day="2040-03-09", reason="Хвороба")
    assert "Extended from 01.03.2040 23:59: Хвороба" in words(get(taught.student, "task", taught.task.pk))

    forms = PdfReader(BytesIO(get(taught.teacher, "assignment-forms", taught.assignment.pk).content))
    assert [each.title for each in forms.outline] == ["Вигадана Олена Петрівна", "Вигаданий 000", "Вигаданий 001"]
    hers, *others = " ".join(" ".join(page.extract_text() for page in forms.pages).split()).split("APPROVED")[1:]
    assert "single-line plan 09.03.2040" in hers
    assert "interlocking tables 01.04.2040" in hers
    assert "Due: 01.05.2040" in hers
    assert [("09.03.2040" in each, "01.03.2040" in each) for each in others] == [(False, True)] * 2

    stage.due = datetime(2040, 3, 20, tzinfo=UTC)
    assert deadline(taught.task, stage) == stage.due
    post(taught.teacher, "task-extend", *keys, withdraw="")
    assert not taught.task.extensions.exists()


@pytest.mark.parametrize(("state", "shown"), [("handed-in", False), ("returned", False), ("released", True)])
def test_a_student_sees_only_a_released_mark(taught, state, shown):
    submitted(taught.task, taught.assignment.stages.last(), state=state, mark=87)
    for page in (get(taught.student, "task", taught.task.pk), get(taught.student, "course", taught.course.pk)):
        assert (": 87<" in words(page)) == shown
