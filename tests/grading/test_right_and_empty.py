"""Any right design gets full marks, and an empty one none."""

import random

import pytest

from blocksignals import engine as line_engine
from blocksignals.model import METHODS
from coursework.project import STEPS, Blocks, Project, Proof
from coursework.result import work_out_draft
from coursework.starting import project_for_station
from coursework.writing import Row
from designer.station import station_from
from exercises import forms
from grading.assessing import assess, assessed
from grading.invented.filling import pasted_back
from grading.invented.line_slips import placed_as
from grading.invented.student import Student, work_of
from grading.model import PARTS, Assessment
from grading.rubric import Rubric, propose
from strilka.projects.starts import BY_HAND
from tests import stations
from tests.exercises.filling import sloppily
from tests.grading.works import edited, faultless, given, points
from tests.random_stations import redrawn

STRICTEST = {"advice": 5, "warning": 5, "accident": 5}


@pytest.mark.parametrize("variant", range(1, 41))
def test_every_variant_worked_gets_full_marks_and_untouched_none(variant):
    worked, untouched = assess(given(variant)), assess(edited(given(variant), automatic=()))
    assert propose(worked, Rubric(**STRICTEST)).points == 100
    assert (worked.verdict, worked.traits, worked.done) == ("safe", {}, dict.fromkeys(PARTS, 1))
    assert propose(untouched, Rubric(error=0, cell=0, cap=0)).points == 0
    assert (untouched.verdict, untouched.faults, untouched.done) == (None, (), dict.fromkeys(PARTS, 0))


@pytest.mark.parametrize("name", stations.EXAMPLES)
def test_a_sample_with_no_line_is_marked_out_of_what_it_sets(name):
    assessment = assess(project_for_station(station_from(stations.example(name))))
    proposal = propose(assessment, Rubric(**STRICTEST))
    assert proposal.points == 100
    assert [mark.part for mark in proposal.parts] == ["plan", "signalling", "ordinates", "tables", "proof"]
    assert 8 <= len(assessment.questions) <= 12


def test_a_mirrored_and_shifted_drawing_with_no_advised_signals_is_as_right():
    drawing = station_from(redrawn(given(7).station.as_json(), flip_x=True, flip_y=True, shift=(17, 3)))
    start = edited(given(7), assignment=edited(given(7).assignment, layout=drawing))
    work = work_of(start, Student(advised_signals=False, method="two-curves"))
    assert points(edited(work, assignment=given(7).assignment), **STRICTEST) == 100


def test_the_tables_may_be_in_any_order_language_and_spelling():
    chance, answers = random.Random(1), {}
    for table, rows in pasted_back(work_out_draft(edited(faultless(), answers={})), "en").items():
        retyped = (Row(id=row.id, cells={k: sloppily(text, chance) for k, text in row.cells.items()}) for row in rows)
        answers[table] = tuple(chance.sample(list(retyped), len(rows)))
    assessment = assess(edited(faultless(), answers=answers))
    assert propose(assessment, Rubric(), ["tables", "proof"]).points == 100
    assert not any("automatic design" in words["en"] for words in assessment.traits.values())


@pytest.mark.parametrize("method", METHODS)
def test_signals_placed_by_hand_by_any_method_are_right_though_it_is_not_named(method):
    usual = work_out_draft(given(3)).spacing
    blocks = placed_as(line_engine.kept_spacing(usual.line, usual.traffic, method, usual.norms), Blocks())
    assessment = assess(edited(given(3), automatic=(), blocks=blocks))
    assert propose(assessment, Rubric(**STRICTEST), ["line"]).points == 100
    assert not assessment.traits


def test_what_the_assignment_forces_costs_nothing():
    """The layout is an unconfirmed scan, and no signals can give this headway."""
    terms = edited(given(3).assignment, layout=None, scan_only=True, headway=2.0)
    assessment = assess(edited(given(3), assignment=terms))
    assert propose(assessment, Rubric(**STRICTEST)).points == 100
    assert [(fault.kind, fault.forced) for fault in assessment.faults] == [("A1:unconfirmed", True)]


@pytest.mark.parametrize("parts", [PARTS, *([part] for part in PARTS)])
def test_a_blank_project_gets_nothing_whatever_is_automatic(parts):
    assert points(Project(), parts) == 0
    assert points(Project(assignment=given(3).assignment, automatic=STEPS), parts) == 0


def test_a_line_that_was_automatic_from_the_start_counts_only_once_the_student_has_done_something():
    untouched = edited(given(3), automatic=BY_HAND)
    opened = work_out_draft(untouched).project  # with the ids and the method that the workspace saves
    assert points(untouched) == points(opened) == points(opened, ["line", "capacity"]) == 0
    assert points(edited(opened, blocks=Blocks(method="optimal"))) == 25
    assert points(edited(untouched, automatic=(*BY_HAND, "station"))) == 70


def test_nonsense_in_every_cell_earns_nothing():
    answers = {
        table: tuple(Row(id=row.id, cells=dict.fromkeys(row.cells, "7")) for row in rows)
        for table, rows in faultless().answers.items()
        if table in forms.TABLES
    }
    answers["capacity"] = (Row(id="c", cells=dict.fromkeys(faultless().answers["capacity"][0].cells, "?")),)
    assert points(edited(faultless(), answers=answers), ["tables", "proof", "capacity"], cell=0) == 0


def test_a_step_left_automatic_is_done_but_what_is_typed_there_is_marked():
    work = edited(faultless(), automatic=("tables", "capacity"), answers={})
    assert points(work) == 100
    assert points(edited(work, automatic=())) == 60
    typed = edited(work, answers={"capacity": (Row(id="c", cells={"period": "1"}),)})
    assert points(typed) == 90


def test_the_proof_is_made_afresh_and_handed_back():
    claimed = Proof(revision=4, verdict="unsafe")
    assessment, proved = assessed(edited(faultless(), revision=4, proof=claimed), "en")
    assert assessment.verdict == proved.current_proof.verdict == "safe"
    assert proved.proof.message.startswith("No accident can be reached")
    assert Assessment.model_validate_json(assessment.model_dump_json()) == assessment
    assert assessed(edited(given(3), automatic=(), proof=Proof(revision=0, verdict="safe")))[1].proof is None


def test_a_station_past_the_limit_and_an_unreadable_line_are_faults():
    huge = station_from(stations.crossover_chain(40))
    assessment = assess(edited(given(3), station=huge, line={"format": "line/1"}, capacity={"tracks": 9}))
    kinds = {fault.kind for fault in assessment.faults}
    assert {"project:unusable-station", "project:unusable-line", "project:unusable-capacity"} <= kinds
    assert propose(assessment, Rubric()).points == 0
