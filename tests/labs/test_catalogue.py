"""What must hold for every variant of every lab."""

import json
from io import BytesIO
from pathlib import Path

import pytest
from pypdf import PdfReader

from coursework.writing import Lab, TitlePage
from grading.assessing import assess
from grading.rubric import Rubric, propose
from labs.attempt import assigned_attempt, attempt
from labs.catalogue import MODULES, lab_kind
from labs.marking import right_answers
from labs.model import Choice
from labs.report import report_pdf
from labs.running import run_rig
from railbase.settings import declared
from strilka.assignments.lab_variants import LabVariants
from strilka.assignments.models import Assignment
from strilka.assignments.terms import given_project

RIGS = Path(__file__).parents[2] / "static" / "js" / "labs" / "rigs"

every_lab = pytest.mark.parametrize("kind", MODULES)


def blank_attempts(kind):
    lab = lab_kind(kind)
    return [attempt(lab, Lab(id="lab", kind=kind, variant=number)) for number in range(1, len(lab.variants) + 1)]


def solved(blank):
    return attempt(blank.kind, blank.work.model_copy(update={"answers": right_answers(blank.quizzes)}))


@every_lab
def test_right_predictions_get_100_and_none_get_0(kind):
    for blank in blank_attempts(kind):
        assert (blank.marks.points, solved(blank).marks.points) == (0, 100), blank.case.variant


@every_lab
def test_the_rubric_proposes_the_same_when_the_lab_is_assigned(kind):
    variants = LabVariants(Assignment(lab=kind))
    for blank in blank_attempts(kind):
        given = given_project(variants.given(blank.case.variant))
        assert assigned_attempt(given).case == blank.case
    work = given.labs[0].model_copy(update={"answers": right_answers(blank.quizzes)})
    projects = (given, given.model_copy(update={"labs": (work,)}))
    assert [propose(assess(each), Rubric(), ["lab"]).points for each in projects] == [0, 100]


@every_lab
def test_each_question_has_a_place_of_its_own_an_answer_and_a_reason(kind):
    for blank in blank_attempts(kind):
        cells = blank.marks.cells
        asked = sum(len(row.cells) for quiz in blank.quizzes for row in quiz.rows)
        assert len({(cell.quiz.key, cell.row.key, cell.column) for cell in cells}) == asked
        assert len({quiz.key for quiz in blank.quizzes}) == len(blank.quizzes)
        for cell in cells:
            assert cell.asked.why.render("uk") != cell.asked.why.render("en")
            assert not isinstance(cell.asked, Choice) or cell.asked.right in cell.asked.options
        assert all(paragraph.render("uk") for paragraph in blank.kind.task(blank.case))


@every_lab
def test_the_variants_set_only_what_the_model_has(kind):
    lab = lab_kind(kind)
    assert lab.kind == kind
    assert (RIGS / f"{kind}.js").exists()
    assert {name for variant in lab.variants for name in variant.settings} <= lab.settings.model_fields.keys()


@every_lab
def test_the_rig_runs_in_every_variant_and_at_the_ends_of_every_range(kind):
    lab = lab_kind(kind)
    asked = [{"variant": number} for number in range(1, len(lab.variants) + 1)]
    for each in declared(lab.settings):
        values = [each.low, each.high] if each.low is not None else each.choices or [True, False]
        typed = [{each.name: [value] if each.kind == "several" else value} for value in values]
        asked += [{"settings": one} for one in typed if is_allowed(lab, one)]
    for one in asked:
        assert json.dumps(run_rig(lab, one | {"until": 1}, "uk"), allow_nan=False) != "null", one


def is_allowed(lab, typed):
    try:
        lab.settings.model_validate({**lab.variants[0].settings, **typed})
    except ValueError:
        return False
    return True


@every_lab
def test_the_report_is_short_and_says_whose_it_is(kind):
    attempts = blank_attempts(kind)
    for blank in attempts:
        assert list(blank.kind.report(blank.case, "en"))
    for work, language, mark in ((solved(attempts[0]), "uk", "100 зі 100"), (attempts[-1], "en", " 0 out of 100")):
        pages = PdfReader(BytesIO(report_pdf(work, TitlePage(author="Ґалина <b>Вигадана"), language))).pages
        text = " ".join(pages[0].extract_text().split())
        assert len(pages) <= 4
        assert all(words in text for words in ("Ґалина <b>Вигадана", mark, "Strilka"))
