"""The project file, ``project/1``: one student's whole work. ``docs/project-format.md`` describes it.

Every part is optional, as a draft must always save. The line and the capacity inputs are kept as typed and are
read only when the project is worked out, since a half-entered table is no valid file of its own kind.
"""

from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from coursework.writing import Answers, DraggedLabel, Lab, Note, Picture, Scan, TitlePage
from designer.norms import StationNorms
from designer.station import Detection, Station, Traction
from railbase.fields import TYPED_KEYWORD, TYPED_NUMBER, FileModel, Label, Number
from railbase.files import Document
from railbase.validation import format_of, validate

STEPS = ("station", "tables", "blocks", "capacity")
STATION_PARAMETERS = ("traction", "detection", "spacing", "useful_length")

_Revision = Annotated[int, Field(ge=0), TYPED_NUMBER]
_Length = Annotated[int, Field(ge=50, le=5000), TYPED_NUMBER]


class Part(FileModel):
    """Null means the same as a field left out."""

    @model_validator(mode="before")
    @classmethod
    def _without_nulls(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return {name: value for name, value in data.items() if value is not None or name not in cls.model_fields}


class Parameters(Part):
    """Those of a station's fields that an assignment sets."""

    traction: Annotated[Traction | None, TYPED_KEYWORD] = None
    detection: Annotated[Detection | None, TYPED_KEYWORD] = None
    spacing: Annotated[float, Field(ge=4.1, le=20), TYPED_NUMBER] | None = None
    useful_length: _Length | None = None

    def for_station(self) -> dict[str, Any]:
        return {name: value for name in STATION_PARAMETERS if (value := getattr(self, name)) is not None}


class Assignment(Parameters):
    """The figures are stored, not looked up by the variant, so an instructor's own table serves as well."""

    variant: Annotated[int, Field(ge=1, le=10_000), TYPED_NUMBER] | None = None
    line: Label | None = None
    headway: Annotated[float, Field(gt=0, le=1440), TYPED_NUMBER] | None = None
    line_tracks: Annotated[int, Field(ge=1, le=2), TYPED_NUMBER] | None = None
    aspects: Annotated[int, Field(ge=3, le=4), TYPED_NUMBER] = 3
    layout: Station | None = None
    scan_only: bool = False
    confirmed_by: Label | None = None
    replaced: Parameters = Parameters()  # what a supplied station had, where the assignment's value took its place


class Norms(Part):
    station: StationNorms = StationNorms()


class BlockSignal(Part):
    id: Label | None = None
    at: Number
    name: Label | None = None
    special: bool = False  # the block behind it is short, and specially signalled
    auto: tuple[Label, ...] = ()


class Blocks(Part):
    """How the line is spaced. A direction's signals are in the order passed, without the exit and the entry."""

    method: Annotated[Label | None, TYPED_KEYWORD] = None
    train_length: _Length | None = None
    even: tuple[BlockSignal, ...] = ()
    odd: tuple[BlockSignal, ...] = ()


class Proof(Part):
    revision: _Revision
    verdict: Annotated[Literal["safe", "unsafe", "undecided"], TYPED_KEYWORD]
    engine: Label = ""
    accident: Any = None
    steps: tuple[Any, ...] = ()


class Project(Part):
    format: Annotated[Literal["project/1"], TYPED_KEYWORD] = "project/1"
    name: Label = ""
    revision: _Revision = 0
    title: TitlePage = TitlePage()
    assignment: Assignment = Assignment()
    norms: Norms = Norms()
    automatic: tuple[Annotated[Label, TYPED_KEYWORD], ...] = STEPS
    station: Station | None = None
    labels: dict[str, DraggedLabel] = Field(default_factory=dict)
    scan: Scan | None = None
    line: Document | None = None
    traction: Document | None = None
    blocks: Blocks = Blocks()
    capacity: Document | None = None
    answers: Answers = Field(default_factory=dict)
    proof: Proof | None = None
    labs: tuple[Lab, ...] = ()
    note: Note = Note()
    pictures: dict[str, Picture] = Field(default_factory=dict)

    @property
    def current_proof(self) -> Proof | None:
        """A verdict on another revision says nothing about this one."""
        return self.proof if self.proof and self.proof.revision == self.revision else None

    def as_json(self) -> Document:
        """The fields that were given; defaults are not written out."""
        document = {"format": self.format, **self.model_dump(mode="json", exclude_unset=True)}
        if self.station:
            document["station"] = self.station.as_json()
        if self.assignment.layout:
            document["assignment"] = {**self.assignment.model_dump(mode="json", exclude_unset=True)}
            document["assignment"]["layout"] = self.assignment.layout.as_json()
        return document


def project_from(document: Document) -> Project:
    format_of(document, "project/1")
    return validate(Project, document)
