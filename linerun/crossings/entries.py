"""What a project says of its line's crossings. Figures are kept as typed, and read when the project is worked out."""

from typing import Annotated

from pydantic import Field

from blocksignals.line import Blankable
from railbase.fields import Label
from railbase.files import Document

MOST_CROSSINGS = 200


class CrossingEntry(Blankable):
    at: int | float | Label | None = None  # chainage; without `int`, `Label` would turn whole metres into text
    name: Label = ""
    of_line: bool = False  # it adds to the line's own crossing at this place, or else of this name
    road: Document = Field(default_factory=dict)  # fields of `equipment.crossing.site.Site`


class Crossings(Blankable):
    norms: Document = Field(default_factory=dict)  # fields of `equipment.crossing.site.Norms`
    items: Annotated[tuple[CrossingEntry, ...], Field(max_length=MOST_CROSSINGS)] = ()
