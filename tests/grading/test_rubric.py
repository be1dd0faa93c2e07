"""The rubric's arithmetic, and the scales."""

import random
from functools import cache

import pytest
from pydantic import ValidationError

from grading.assessing import assess
from grading.invented import line_slips, station_slips, table_slips
from grading.invented.student import Student, work_of
from grading.model import PARTS, Assessment
from grading.rubric import Rubric, propose
from grading.scales import ects, final_mark, national
from tests.grading.works import given


@cache
def three_mistakes():
    slips = (station_slips.dwarf_on_the_main, table_slips.wrong_aspect, line_slips.short_block)
    return assess(work_of(given(3), Student(slips=tuple((slip, 1) for slip in slips))))


def lost(**rubric):
    return {each.part: each.points for each in propose(three_mistakes(), Rubric(**rubric)).deductions}


def test_prices_weights_and_caps_are_the_instructors():
    assert lost() == {"signalling": 2, "tables": 1, "line": 2}
    assert lost(error=4, cell=0.5) == {"signalling": 4, "tables": 0.5, "line": 4}
    assert lost(rules={"S9": 0, "tables:aspect": 0.25}) == {"tables": 0.25, "line": 2}
    assert lost(error=100, cap=1)["signalling"] == 20
    assert 10 < lost(error=100, cap=0.5)["signalling"] < 11
    assert "line" not in lost(weights={"line": 0})


def test_a_stage_is_scaled_to_a_hundred():
    proposal = propose(three_mistakes(), Rubric(), ["signalling", "plan"])
    assert [(mark.part, mark.points, mark.most) for mark in proposal.parts] == [
        ("plan", 33.33, 33.33),
        ("signalling", 60, 66.67),
    ]


def test_lateness_costs_nothing_unless_the_rubric_says_so():
    def late(days, **rubric):
        return propose(three_mistakes(), Rubric(**rubric), PARTS, days).points

    assert [late(3), late(0, late_per_day=2), late(0.1, late_per_day=2), late(3, late_per_day=2)] == [95, 95, 93, 89]
    assert (late(400, late_per_day=2), late(400, late_per_day=2, late_most=100)) == (75, 0)


def test_deductions_add_up_exactly_under_any_rubric():
    careless = Student(reached="line", slips=tuple((slip, 3) for slip in (*station_slips.SLIPS, *table_slips.SLIPS)))
    assessments = [assess(work_of(given(3), careless)), three_mistakes(), Assessment(engine="", done={"plan": 0.5})]
    chance = random.Random(1)
    for _case in range(300):
        prices = {
            name: chance.choice((0, 0.07, 1, 33.3))
            for name in ("error", "warning", "advice", "cell", "accident", "late_per_day")
        }
        rubric = Rubric(
            weights={part: chance.choice((0, 1, 7.7, 100)) for part in PARTS}, cap=chance.random(), **prices
        )
        proposal = propose(
            chance.choice(assessments), rubric, chance.sample(PARTS, chance.randint(1, 7)), chance.randint(0, 2)
        )
        assert round(sum(mark.most for mark in proposal.parts), 6) == 100
        assert round(proposal.points + sum(each.points for each in proposal.deductions), 6) == 100
        assert all(each.points > 0 for each in proposal.deductions)
        for mark in proposal.parts:
            own = sum(each.points for each in proposal.deductions if each.part == mark.part)
            assert mark.points >= 0 and round(mark.points + own, 6) == mark.most


def test_a_rubric_reads_typed_numbers_and_refuses_those_out_of_range():
    assert Rubric.model_validate({"error": "1,5"}).error == 1.5
    for wrong in ({"error": -1}, {"cap": 2}, {"weights": {"plan": 101}}, {"weights": {"x": 1}}, {"cell": "nan"}):
        with pytest.raises(ValidationError):
            Rubric.model_validate(wrong)


def test_the_three_scales():
    assert [final_mark(89.5, None, 0.3), final_mark(85, 100, 0.3), final_mark(80, 0, 0.3), final_mark(80, 10, 0)] == [
        90,
        90,
        56,
        80,
    ]
    assert [ects(mark) for mark in (100, 90, 89, 82, 81, 75, 74, 69, 68, 60, 59, 35, 34, 0)] == [
        *"AABBCCDDEE",
        "FX",
        "FX",
        "F",
        "F",
    ]
    words = [national(mark).render("uk") for mark in (90, 89, 75, 74, 60, 59)]
    assert words == ["відмінно", "добре", "добре", "задовільно", "задовільно", "незадовільно"]
