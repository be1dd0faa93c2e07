"""Students' work for the tests of grading, and short ways to mark it."""

from functools import cache

from coursework.starting import project_for_variant
from designer import engine
from grading.assessing import assess
from grading.invented.student import Student, work_of
from grading.model import PARTS
from grading.rubric import Rubric, propose

given = cache(project_for_variant)


@cache
def faultless(variant=3):
    """All by hand."""
    return work_of(given(variant), Student())


def plan_of(project):
    return engine.check(project.station)


def edited(project, **fields):
    return project.model_copy(update=fields)


def points(project, parts=PARTS, **rubric):
    return propose(assess(project), Rubric(**rubric), parts).points


def charged(assessment, parts=PARTS, **rubric):
    """The key of each deduction's fault."""
    return [deduction.fault for deduction in propose(assessment, Rubric(**rubric), parts).deductions]


def without_rows(answers, table, gone):
    return answers | {table: tuple(row for row in answers[table] if not gone(row))}
