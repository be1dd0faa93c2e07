from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from strilka.submissions import marking
from strilka.submissions.models import Submission
from tests import school
from tests.group.made import early_stage, student, submitted


@pytest.fixture
def tasks(assignment):
    due, early = timezone.now() - timedelta(days=2), early_stage(assignment)
    assignment.stages.exclude(pk=early.pk).update(due=due)
    groups = {"Ірина": "А", "Богдан": "А", "Євген": "А", "Андрій": "Б", "Ганна": "Б", "Юлія": "Б"}
    tasks = {name: student(assignment, name, name != "Юлія", group=group) for name, group in groups.items()}
    submitted(tasks["Богдан"], 40, "returned")
    submitted(tasks["Богдан"], 70, due=due, handed_in=due + timedelta(hours=3))
    submitted(tasks["Євген"], 50, "returned")
    submitted(tasks["Ірина"], 85, stage=early)
    submitted(tasks["Ірина"], 95, "released")
    submitted(tasks["Андрій"], None)
    submitted(tasks["Ганна"], 60, "released", stage=early)
    submitted(student(assignment, "Відрахований", active=False))
    return tasks


@pytest.fixture
def shown(assignment, teacher):
    return lambda **asked: teacher.get(reverse("assignment-group", args=[assignment.pk]), asked)


def names(page):
    return [row.task.enrolment.name for row in page.context["rows"]]


def test_each_total_is_the_list_behind_it(tasks, shown):
    expected = {
        "": ["Богдан", "Євген", "Ірина", "Андрій", "Ганна", "Юлія"],
        "not-begun": ["Юлія"],
        "in-progress": ["Ганна"],
        "handed-in": ["Богдан", "Ірина", "Андрій"],
        "returned": ["Євген"],
        "released": ["Ірина"],
        "late": ["Богдан"],
        "overdue": ["Ганна", "Юлія"],
    }
    page = shown()
    assert {state: names(shown(state=state)) for state in expected} == expected
    assert {key: count for key, _name, count, _query in page.context["totals"]} == {
        state: len(listed) for state, listed in expected.items()
    }
    assert page.context["mean"] == 75
    assert all(words in page.text for words in ("3 h 0 min late", "attempt 2", "(70)", "mark 95", "not checked yet"))


def test_filters_and_sorting(assignment, tasks, shown):
    early = assignment.stages.first().pk
    assert names(shown(group="Б")) == ["Андрій", "Ганна", "Юлія"]
    assert names(shown(stage=early, state="released")) == ["Ганна"]
    assert names(shown(sort="name")) == ["Андрій", "Богдан", "Ганна", "Євген", "Ірина", "Юлія"]
    assert names(shown(sort="mark"))[:3] == ["Ганна", "Богдан", "Ірина"]
    assert names(shown(sort="-mark"))[:3] == ["Ірина", "Богдан", "Ганна"]
    assert names(shown(sort="-saved"))[-1] == "Юлія"
    assert shown().context["next"] == tasks["Богдан"].submissions.last()
    assert shown(stage=early).context["next"] == tasks["Ірина"].submissions.first()
    assert shown(state="returned").context["next"] is None


def test_an_extension_lifts_lateness_and_a_newcomer_is_listed(assignment, tasks, shown):
    for name in ("Богдан", "Юлія"):
        tasks[name].extensions.create(stage=assignment.stages.last(), due=timezone.now() + timedelta(days=1))
    assert (names(shown(state="late")), names(shown(state="overdue"))) == ([], ["Ганна"])
    school.enrol(assignment.course, name="Нова")
    assert names(shown(state="not-begun")) == ["Нова", "Юлія"]


def test_all_that_is_checked_is_released_once(assignment, teacher, tasks):
    address = reverse("group-release", args=[assignment.pk])
    assert not teacher.get(address, {"group": "Б"}).context["ready"]
    ready = dict(teacher.get(address).context["ready"])
    assert [each.mark for each in ready] == [70, 85]
    assert "Marks released: 2." in teacher.post(address, {"seen": list(ready.values())}, follow=True).text
    assert "Marks released: 0." in teacher.post(address, {"seen": list(ready.values())}, follow=True).text
    for each in ready:
        each.refresh_from_db()
        assert (each.state, each.audit.get().actor) == ("released", assignment.course.instructors.get())


def test_only_marks_that_were_seen_and_ticked_are_released(assignment, teacher):
    same, changed, repeated, returned, regraded, _unticked = (submitted(student(assignment, name)) for name in "АБВГДЕ")
    address, actor = reverse("group-release", args=[assignment.pk]), assignment.course.instructors.get()
    seen = [token for _each, token in teacher.get(address).context["ready"]][:-1]
    marking.set_override(changed, actor, 30, "Not their own work")
    submitted(repeated.task)
    marking.send_back(returned, actor)
    marking.regrade(regraded, actor, present=False)
    assert "while the list was open: 4." in teacher.post(address, {"seen": seen}, follow=True).text
    assert Submission.objects.get(state="released") == same
