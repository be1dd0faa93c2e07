"""What grading comes to. These values are stored with a submission, so fields may be added but none removed."""

from typing import Literal, get_args

from pydantic import BaseModel, ConfigDict

from railbase.findings import Severity
from railbase.text import LANGUAGES, Language, Text, say

Part = Literal["plan", "signalling", "ordinates", "tables", "proof", "line", "capacity", "lab"]
EVERY_PART: tuple[Part, ...] = get_args(Part)
PARTS: tuple[Part, ...] = tuple(part for part in EVERY_PART if part != "lab")  # those of a course project

Words = dict[Language, str]
"""Kept in both languages and not as a message, which a later release may reword."""


def in_words(text: Text | str) -> Words:
    return {language: say(text, language) for language in LANGUAGES}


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
    piece: str = ""  # the key of the piece of work that it spoils
    unit: str = ""  # the object or row of that piece; however many faults it has, it is charged once
    count: int = 1  # of the units that it spoils, where it is about many, such as the rows left out
    extent: float = 1  # how much of such a unit: a signal with a wrong name is half right
    omission: bool = False  # work left undone rather than done wrong
    forced: bool = False  # by the assignment: it is there to be seen, and costs nothing

    @property
    def is_mistake(self) -> bool:
        return self.follows is None and not self.forced


class Piece(Stored):
    """Of a part, such as one table. It is made of equal units: objects, rows or steps."""

    key: str
    part: Part
    title: Words
    share: float  # of its part, from 0 to 1
    size: int  # in units
    scope: float = 1  # less than 1 where much of the assigned work is not there to be judged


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
    pieces: tuple[Piece, ...] = ()


class Deduction(Stored):
    part: Part
    points: float
    reason: Words
    fault: str | None = None  # its key; none for work that is not there
    late: bool = False  # the price of lateness, which follows the deadline


class PartMark(Stored):
    part: Part
    points: float
    most: float


class Proposal(Stored):
    points: float  # out of 100
    parts: tuple[PartMark, ...] = ()
    deductions: tuple[Deduction, ...] = ()
    defence_share: float = 0  # of the final mark, from 0 to 1
