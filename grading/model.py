"""What grading comes to. These values are stored with a submission, so fields may be added but none removed."""

from typing import Literal, get_args

from pydantic import BaseModel, ConfigDict

from railbase.findings import Severity
from railbase.text import LANGUAGES, Language, Text

Part = Literal["plan", "signalling", "ordinates", "tables", "proof", "line", "capacity"]
PARTS: tuple[Part, ...] = get_args(Part)

Words = dict[Language, str]
"""Kept in both languages and not as a message, which a later release may reword."""


def in_words(text: Text) -> Words:
    return {language: text.render(language) for language in LANGUAGES}


class Stored(BaseModel):
    model_config = ConfigDict(frozen=True)


class Place(Stored):
    part: Part
    at: tuple[float, float] | float | None = None  # a point of the drawing, or chainage on the line
    objects: tuple[str, ...] = ()
    # In ``project.answers``.
    table: str | None = None
    row: str | None = None
    column: str | None = None


class Fault(Stored):
    key: str  # the same mistake has the same key in the student's next submission
    kind: str  # what is counted across a group, such as a rule and its breach
    title: Words  # of the kind; it gives no answer away
    severity: Severity
    place: Place
    message: Words
    follows: str | None = None  # the key of the mistake that this one merely follows from


class Question(Stored):
    question: Words
    answer: Words
    place: Place


class Assessment(Stored):
    engine: str
    faults: tuple[Fault, ...] = ()
    done: dict[Part, float] = {}  # how much of each part is there, from 0 to 1; one that was not set is left out
    verdict: Literal["safe", "unsafe", "undecided"] | None = None
    questions: tuple[Question, ...] = ()
    traits: dict[str, Words] = {}  # unusual placements and mistakes, keyed so that two students' can be compared


class Deduction(Stored):
    part: Part
    points: float
    reason: Words
    fault: str | None = None  # its key; none for work that is not there


class PartMark(Stored):
    part: Part
    points: float
    most: float


class Proposal(Stored):
    points: float  # out of 100
    parts: tuple[PartMark, ...] = ()
    deductions: tuple[Deduction, ...] = ()
    defence_share: float = 0  # of the final mark, from 0 to 1
