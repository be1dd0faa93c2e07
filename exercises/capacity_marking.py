"""Marks a capacity calculation done by hand. A mistake is charged once, at the step where it is made."""

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from capacity.file import CapacityCase
from capacity.schemes import section_periods
from coursework.writing import Answers
from exercises.capacity_steps import Figures, Question, questions
from railbase.text import Text, Wording

_ = Wording("exercises")

KEY = "capacity"
"""In a project's ``answers``. Its one row has a cell for each question."""

Verdict = Literal["right", "follows", "wrong", "blank"]

_NUMBER = re.compile(r"\d{1,9}(?:\.(\d{0,20}))?|\.(\d{1,20})", re.ASCII)
_PERIOD_SLACK = Fraction(1, 20)


@dataclass(frozen=True, slots=True)
class Marked:
    question: Question
    verdict: Verdict  # "follows": rightly worked from an earlier wrong figure
    right: Fraction
    why: Text | None = None


@dataclass(frozen=True, slots=True)
class _Typed:
    value: Fraction
    decimals: int

    def agrees(self, question: Question, due: Fraction) -> bool:
        """An unrounded capacity may be rounded or cut to one decimal or two."""
        miss = abs(self.value - due)
        if question.kind == "exact":
            return miss < Fraction(1, 10 if self.decimals < 2 else 100)
        return miss <= _PERIOD_SLACK if question.kind == "minutes" else not miss


def typed_answers(answers: Answers) -> dict[str, str]:
    cells = (cell for row in answers.get(KEY, ())[:1] for cell in row.cells.items())
    return {key: text for key, text in cells if text and text.strip()}


def mark(case: CapacityCase, typed: dict[str, str]) -> list[Marked]:
    true: dict[str, Fraction] = {}
    own: dict[str, Fraction] = {}  # as the student's work stands: unrounded, except where a figure is wrong
    marks = []
    for question in questions(case):
        key = question.key
        true[key], own[key] = question.value(true), question.value(own)
        given = _read(typed.get(key, ""))
        if key not in typed:
            marks.append(Marked(question, "blank", true[key], question.method))
        elif given is None or not _is_possible(case, question, given.value):
            marks.append(Marked(question, "wrong", true[key], _unreadable(question)))
        elif given.agrees(question, true[key]) or _is_as_limiting(case, question, given.value):
            own[key] = true[key]
            marks.append(Marked(question, "right", true[key]))
        elif given.agrees(question, own[key]):
            marks.append(Marked(question, "follows", true[key]))
        else:
            marks.append(Marked(question, "wrong", true[key], _diagnosis(question, given, own)))
            own[key] = given.value
    return marks


def is_solved(case: CapacityCase, answers: Answers) -> bool:
    return all(each.verdict == "right" for each in mark(case, typed_answers(answers)))


def _read(text: str) -> _Typed | None:
    digits = "".join(text.split()).replace(",", ".")
    found = _NUMBER.fullmatch(digits)
    return _Typed(Fraction(digits), len(found[1] or found[2] or "")) if found else None


def _is_possible(case: CapacityCase, question: Question, value: Fraction) -> bool:
    """Whether the later steps can be worked from it."""
    if question.kind == "section":
        return value in range(1, len(case.sections) + 1)
    return value > 0 or question.kind != "minutes"


def _is_as_limiting(case: CapacityCase, question: Question, value: Fraction) -> bool:
    """Of sections with equal periods, any will do."""
    return question.kind == "section" and (periods := section_periods(case))[int(value) - 1] == max(periods)


def _unreadable(question: Question) -> Text:
    if question.kind == "section":
        return _("The line has no such section.")
    return _("Enter one positive number, with no unit.")


def _diagnosis(question: Question, given: _Typed, own: Figures) -> Text:
    if question.kind == "whole" and given.value.denominator != 1:
        return _("Trains are counted in whole numbers. Round down.")
    return next((why for value, why in question.slips(own) if given.agrees(question, value)), question.method)
