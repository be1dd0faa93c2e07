"""The parts of a project file that the student writes and types: answers, the note's texts, the title page."""

from typing import Annotated

from pydantic import Field

from blocksignals.line import Blankable
from railbase.fields import TYPED_NUMBER, Label
from railbase.files import Document


class TitlePage(Blankable):
    """What the title page and the assignment form say. An empty field is left to be filled in by hand."""

    university: Label = ""
    faculty: Label = ""
    department: Label = ""
    head_of_department: Label = ""
    course: Label = ""
    topic: Label = ""
    speciality: Label = ""
    programme: Label = ""
    supervisor: Label = ""
    committee: tuple[Label, ...] = ()
    author: Label = ""
    group: Label = ""
    city: Label = ""
    year: Label = ""
    issued: Label = ""
    due: Label = ""
    calendar: dict[str, Label] = Field(default_factory=dict)  # when each section of the note is due, by its key


class Row(Blankable):
    """A row of a table filled in by hand.

    A cell that is missing or null is blank. Any string is an answer, kept exactly as typed; an empty one says "none".
    """

    id: Label
    about: tuple[Label, ...] = ()  # ids of the objects that the row describes, such as a route's signal and end
    cells: dict[str, str | None] = Field(default_factory=dict)  # by column: a fixed key, an object's or a row's id
    # By column, the id of the row of ``answers["names"]`` that lists what things were called when the cell was typed.
    names: dict[str, Label] = Field(default_factory=dict)


Answers = dict[str, tuple[Row, ...]]
"""Rows in the student's order, by the table's key."""


class Lab(Blankable):
    id: Label
    kind: Label
    variant: Annotated[int, Field(ge=1), TYPED_NUMBER] | None = None
    inputs: Document = Field(default_factory=dict)
    answers: Answers = Field(default_factory=dict)
    ran: bool = False  # the rig has been run, so the predictions are locked


class Passage(Blankable):
    """A piece of the student's own in a section of the note: text, or a figure with the text as its caption."""

    id: Label
    text: str = ""
    picture: Label | None = None  # a key of the project's pictures
    generated: Label | None = None  # the stamp of the generated text that it began as


class Reference(Blankable):
    id: Label
    text: str = ""


class Note(Blankable):
    sections: dict[str, tuple[Passage, ...]] = Field(default_factory=dict)
    references: tuple[Reference, ...] = ()
    style: Document = Field(default_factory=dict)  # read when the note is made, so that no value can shut a project
    findings: bool = True  # the note has a chapter that lists them
