"""What a project stores about its track circuits. Figures are kept as typed, so that a draft always saves."""

from typing import Annotated

from pydantic import Field

from equipment.circuits.kinds import Current
from railbase.fields import TYPED_KEYWORD, TYPED_NUMBER, FileModel, Label
from railbase.files import Document

MOST_PARTS = 4  # of a section whose cuts a person chooses


class SectionChoice(FileModel):
    kind: Annotated[Label, TYPED_KEYWORD] | None = None  # not a Literal, since later releases add types
    parts: Annotated[int, Field(ge=1, le=MOST_PARTS), TYPED_NUMBER] | None = None


class CircuitChoice(FileModel):
    current: Annotated[Current, TYPED_KEYWORD] = "dc"  # of electric traction
    sections: dict[str, SectionChoice] = Field(default_factory=dict)  # by id
    conditions: Document = Field(default_factory=dict)
    apparatus: dict[str, Document] = Field(default_factory=dict)  # by type
