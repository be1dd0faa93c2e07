import random

import pytest
from django.contrib.auth.models import AnonymousUser

from coursework.help_policy import PARTS
from exercises import forms
from exercises.own_table import own_table
from grading import model
from strilka.courses.models import Enrolment
from strilka.help_policy import HelpPolicy, Hint, policy_for
from tests import school
from tests.exercises.filling import answering, right_answers, with_cell, worked_out


def test_the_parts_are_those_that_are_graded():
    assert set(PARTS) <= set(model.PARTS)


def test_a_student_gets_the_strictest_of_their_live_courses_in_one_query(course, choose, django_assert_num_queries):
    choose(tables="why", line="none")
    user = school.enrol(course).student
    for slug, levels, archived, active in (
        ("other", {"tables": "where", "ordinates": "answer", "line": "why"}, False, True),
        ("archived", {"signalling": "none"}, True, True),
        ("left", {"capacity": "none"}, False, False),
    ):
        other = school.new_course(slug, help=levels, archived=archived)
        Enrolment.objects.create(course=other, student=user, name="Вигадана", active=active)
        school.enrol(other, f"classmate-{slug}")
    with django_assert_num_queries(1):
        policy = policy_for(user)
    assert policy.as_json() == {"ordinates": "answer", "tables": "where", "line": "none"}
    assert (policy.shown("proof"), policy.shown("signalling"), policy.shown("lab")) == (Hint.WHERE, Hint.ANSWER, 0)
    assert not policy.gives_answers
    assert policy_for(course.instructors.get()).gives_answers and policy_for(AnonymousUser()).gives_answers


def test_a_policy_survives_json_and_the_strictest_is_nowhere_laxer():
    chance = random.Random(7)
    for _ in range(200):
        pair = [HelpPolicy.limiting({p: chance.choice(list(Hint)) for p in chance.sample(PARTS, 3)}) for _ in range(2)]
        both = HelpPolicy.strictest(pair)
        assert HelpPolicy.from_json(both.as_json()) == both
        assert all(both.shown(part) == min(each.shown(part) for each in pair) for part in PARTS)
        assert all(both.automatic(part) == all(each.automatic(part) for each in pair) for part in PARTS)


@pytest.mark.parametrize("level", ["later", None, 4, ["answer"]])
def test_a_level_that_is_not_known_gives_no_help(level):
    assert HelpPolicy.from_json({"tables": level}).shown("tables") == Hint.NONE


def by_hand(name, answers):
    return own_table(answering(worked_out(name), answers), derived_too=False)


def test_the_interlocking_does_not_stand_in_for_the_table_of_foul_sections():
    right = right_answers("scissors-and-ladders")
    assert any(row.foul for row in by_hand("scissors-and-ladders", right).table.values())
    without = {key: rows for key, rows in right.items() if key != forms.FOUL}
    assert not any(row.foul for row in by_hand("scissors-and-ladders", without).table.values())


def test_the_interlocking_neither_puts_a_rows_signal_right_nor_names_a_variants_switches():
    right = right_answers("four-tracks")
    whole = by_hand("four-tracks", right)
    names = [whole.installation.wiring.routes[number].name.render("en") for number in whole.table if number > 0]
    assert any("variant" in name for name in names) and not any("variant over" in name for name in names)
    misnamed = with_cell(right, forms.MAIN, right[forms.MAIN][0].id, "signal", "М1")
    assert len(by_hand("four-tracks", misnamed).table) == len(whole.table) - 1
