import re
from pathlib import Path

import pytest
from django.urls import reverse

from coursework.starting import project_for_variant
from grading.assessing import assess
from railbase.errors import InputError
from strilka import cli
from strilka.accounts.models import User
from strilka.commands import demo
from strilka.courses.models import Course
from strilka.group.demo import cast, people, working
from strilka.jobs.models import Job
from strilka.submissions.models import Submission
from strilka.submissions.reading import assessment_of, frozen_project, latest_submissions
from tests import school
from tests.visitors import PASSWORD, Visitor


def made(students):
    """Gives the printed usernames and passwords."""
    printed = "\n".join(line.render("en") for line in demo.make(students, Path("data"), "en"))
    return re.findall(r": (\S+), password (\S+)", printed)


def test_everyone_hands_in_and_a_second_run_only_adds(db):
    real = school.person("demo-teacher")
    made(1)
    first = set(Submission.objects.values_list("pk", flat=True))
    (instructor, password), student = made(5)
    course = Course.objects.get(slug="demo")
    assignment = course.assignments.get()
    work = {each.task.enrolment.student.username: each for each in latest_submissions(assignment)}
    assert len(work) == course.enrolments.count() == 5
    assert all("(invented)" in each.task.enrolment.name and each.mark for each in work.values())
    assert set(work["demo-001"].task.submissions.values_list("pk", flat=True)) == first
    assert Job.objects.filter(kind="note", state="queued").count() == Job.objects.count() == Submission.objects.count()

    returned, again = work["demo-005"].task.submissions.all()
    assert (returned.state, returned.comments.count()) == ("returned", 2)
    assert returned.audit.last().done < again.handed_in
    assert returned.mark < again.mark
    assert (work["demo-001"].state, work["demo-004"].days_late > 0) == ("released", True)
    assert assess(frozen_project(again)) == assessment_of(again)

    assert Visitor().sign_in(*student).status_code == 200
    teacher = Visitor()
    assert teacher.sign_in(instructor, password).status_code == 200
    page = teacher.get(reverse("group-alike", args=[assignment.pk]))
    assert [set(each.submissions) for each in page.context["likenesses"]] == [{work["demo-002"], work["demo-003"]}]
    assert "are invented" in page.text

    count = Submission.objects.count()
    made(2)
    assert (Submission.objects.count(), course.enrolments.count()) == (count, 5)
    real.refresh_from_db()
    assert (real.check_password(PASSWORD), real.may_teach, instructor) == (True, False, "demo-teacher-2")


def test_a_real_course_of_that_name_is_left_alone(db):
    school.new_course("demo")
    with pytest.raises(InputError) as refusal:
        made(3)
    assert "is a real course" in refusal.value.render("en")
    assert User.objects.count() == 1


def test_an_account_put_to_real_use_keeps_its_password(db):
    course, real = people.demo_course(3, "uk"), school.new_course()
    real.instructors.add(course.instructors.get())
    real.enrolments.create(student=User.objects.get(username="demo-001"), name="Справжній")
    User.objects.filter(username="demo-002").update(is_superuser=True)
    before = dict(User.objects.values_list("username", "password"))
    assert [each.usernames for each in people.new_passwords(course)] == [[], ["demo-003"]]
    assert [each.username for each in User.objects.all() if each.password != before[each.username]] == ["demo-003"]


def test_several_processes_give_the_same_work_in_the_same_order(monkeypatch):
    monkeypatch.setattr(working, "_STUDENTS_A_PROCESS", 1)
    monkeypatch.setattr(working.os, "cpu_count", lambda: 2)
    students = [(project_for_variant(number), cast.role(number)) for number in (1, 2)]
    (first,), (second,) = working.attempts_of_all(students, "uk")
    assert (first.project.assignment.variant, second.project.assignment.variant) == (1, 2)
    assert first.assessment == working.attempts(*students[0], "uk")[0].assessment


def test_no_two_invented_students_are_namesakes():
    assert len({cast.full_name(number + 1, "uk") for number in range(demo.MOST_STUDENTS)}) == demo.MOST_STUDENTS


@pytest.mark.parametrize("typed", ["0", "-3", "1001", "2.5", "many", "²", "9" * 5000], ids=lambda typed: typed[:5])
def test_a_wrong_number_is_refused_before_anything_is_made(typed, tmp_path, capsys):
    assert cli.run(["demo", "--students", typed, "--data", str(tmp_path / "data"), "--lang", "en"]) == 2
    assert "a whole number from 1 to 1000" in capsys.readouterr().err
    assert not (tmp_path / "data").exists()
