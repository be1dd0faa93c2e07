"""The rubric's editor."""

import pytest
from django.urls import reverse

from grading.rubric import Rubric
from strilka.reviewing import rubric_form
from strilka.submissions import marking
from tests.reviewing import works

USUAL = rubric_form.values_of(Rubric(), "uk")


def test_every_field_of_the_rubric_is_on_the_form_and_reads_back():
    named = {each.name for each in (*rubric_form.PRICES, *rubric_form.LATENESS)}
    assert named | {"weights", "rules"} == set(Rubric.model_fields)
    assert rubric_form.read(USUAL, []).rubric == Rubric()


def test_saving_says_what_changed_and_leaves_released_marks(assignment, teacher, submission):
    address = reverse("assignment-rubric", args=[assignment.pk])
    released = works.handed_in(works.task_for(assignment, "yana", "Вигадана Яна"))
    marking.release(released, assignment.course.instructors.get())
    before = submission.proposed
    assert "Mistakes like: message of misplaced" in teacher.get(address).text

    typed = USUAL | {"defence_share": "12,5 %", "rule": ["S1:misplaced", ""], "rule-points": ["7,5", ""]}
    page = teacher.post(address, typed, follow=True)
    for each in (assignment, submission, released):
        each.refresh_from_db()
    assert (assignment.rubric["defence_share"], assignment.rubric["rules"]) == (0.125, {"S1:misplaced": 7.5})
    assert submission.proposed < before == released.proposed
    assert [each["name"] for each in page.context["outcome"]["changed"]] == ["Вигадана Олена"]
    assert "Released marks (1) did not change" in page.text

    filled = teacher.post(address, typed | {"reset": ""}).context
    teacher.post(
        address, {each[0].name: each[1] for name in ("weights", "prices", "lateness") for each in filled[name]}
    )
    for each in (assignment, submission):
        each.refresh_from_db()
    assert (assignment.rubric, submission.proposed) == ({}, before)


@pytest.mark.parametrize(
    ("typed", "refusal"),
    [
        ({"error": "багато"}, "“багато” is not a number from 0 to 100"),
        ({"cap": ""}, "Enter a number"),
        ({each.name: "0" for each in rubric_form.WEIGHTS}, "At least one part"),
        ({"rule": ["S1", "S1"], "rule-points": ["1", "2"]}, "listed already"),
        ({"rule": [""], "rule-points": ["1"]}, "Choose a rule"),
    ],
)
def test_a_refused_rubric_keeps_what_was_typed(assignment, teacher, typed, refusal):
    reply = teacher.post(reverse("assignment-rubric", args=[assignment.pk]), USUAL | {"warning": "1,25"} | typed)
    assignment.refresh_from_db()
    assert (reply.status_code, assignment.rubric) == (400, {})
    assert refusal in reply.text
    assert 'value="1,25"' in reply.text
