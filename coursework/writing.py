"""The parts of a project file that no engine reads: what the student wrote, typed and pasted in."""

import binascii
from base64 import b64decode
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from designer.station import At, Coordinate
from railbase.fields import TYPED_NUMBER, FileModel, Label
from railbase.files import MEGABYTE, Document
from railbase.text import Wording
from railbase.validation import RefusalError

_ = Wording("coursework")

# Base64 adds a third, and the whole file must stay within the limit on files.
MAX_PICTURE_BYTES = 3 * MEGABYTE

MediaType = Literal["image/png", "image/jpeg"]
_SIGNATURES: dict[bytes, MediaType] = {b"\x89PNG\r\n\x1a\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}


class TitlePage(FileModel):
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


class Row(FileModel):
    """A row of a table filled in by hand.

    A cell that is missing or null is blank. Any string is an answer, kept exactly as typed; an empty one says "none".
    """

    id: Label
    about: tuple[Label, ...] = ()  # ids of the objects that the row describes, such as a route's signal and end
    cells: dict[str, str | None] = Field(default_factory=dict)  # by column: a fixed key, an object's or a row's id


Answers = dict[str, tuple[Row, ...]]
"""Rows in the student's order, by the table's key."""


class Lab(FileModel):
    id: Label
    kind: Label
    variant: Annotated[int, Field(ge=1), TYPED_NUMBER] | None = None
    inputs: Document = Field(default_factory=dict)
    answers: Answers = Field(default_factory=dict)


class Passage(FileModel):
    """A piece of the student's own in a section of the note: text, or a figure with the text as its caption."""

    id: Label
    text: str = ""
    picture: Label | None = None  # a key of the project's pictures


class Reference(FileModel):
    id: Label
    text: str = ""


class Note(FileModel):
    sections: dict[str, tuple[Passage, ...]] = Field(default_factory=dict)
    references: tuple[Reference, ...] = ()
    style: Document = Field(default_factory=dict)


def _media_type(content: bytes) -> MediaType:
    for signature, media_type in _SIGNATURES.items():
        if content.startswith(signature):
            return media_type
    raise RefusalError(_("the picture must be a PNG or a JPEG"))


def _fit_picture(data: str) -> str:
    try:
        content = b64decode(data, validate=True)
    except (binascii.Error, ValueError) as error:
        raise RefusalError(_("the picture is damaged: this is not Base64 text")) from error
    if len(content) > MAX_PICTURE_BYTES:
        raise RefusalError(
            _("the picture is larger than the limit of {limit} MB", limit=MAX_PICTURE_BYTES // MEGABYTE)
        )
    _media_type(content)
    return data


class Picture(FileModel):
    """Its type is read from its bytes, so that nothing else can be served as a picture."""

    data: Annotated[str, AfterValidator(_fit_picture)]

    @property
    def content(self) -> bytes:
        return b64decode(self.data)

    @property
    def media_type(self) -> MediaType:
        return _media_type(self.content)


_Size = Annotated[Coordinate, Field(gt=0)]


class Scan(FileModel):
    """A picture under the drawing, to trace over. ``at`` is its top left corner; all in the drawing's units."""

    picture: Label
    at: At = (0, 0)
    size: tuple[_Size, _Size] | None = None
    opacity: Annotated[float, Field(ge=0, le=1), TYPED_NUMBER] = 0.4


class DraggedLabel(FileModel):
    offset: At  # from its object, so that it follows when the object moves
