"""The project file, ``project/1``: one student's whole work. ``docs/project-format.md`` describes it.

Every part is optional, as a draft must always save. The line and the capacity inputs are kept as typed and are
read only when the project is worked out, since a half-entered table is no valid file of its own kind.
"""

from typing import Annotated, Any, Literal

from pydantic import Field

from blocksignals.line import Blankable
from blocksignals.model import Aspects, BlocksApart, Headway, Placement, Tracks, TrainLength
from blocksignals.norms import LineNorms
from coursework.pictures import Pictures, Scan
from coursework.writing import Answers, Lab, Note, TitlePage
from designer.norms import StationNorms
from designer.station import At, Detection, Point, Station, Traction
from equipment.block.choice import BlockChoice
from equipment.cab.figures import CabFigures
from equipment.circuits.choice import CircuitChoice
from interlocking.norms import OperationNorms
from linerun.crossings.entries import Crossings
from railbase.fields import TYPED_KEYWORD, TYPED_NUMBER, FileModel, Label
from railbase.files import Document
from railbase.validation import format_of, validate

STEPS = ("station", "tables", "blocks", "capacity")

_Count = Annotated[int, Field(ge=0, le=10**9), TYPED_NUMBER]
_Keyword = Annotated[Label, TYPED_KEYWORD]  # not a Literal, since later releases add to these


class Parameters(Blankable):
    """Those of a station's fields that an assignment sets."""

    traction: Annotated[Traction | None, TYPED_KEYWORD] = None
    detection: Annotated[Detection | None, TYPED_KEYWORD] = None
    spacing: Annotated[float, Field(ge=4.1, le=20), TYPED_NUMBER] | None = None
    useful_length: Annotated[int, Field(ge=50, le=5000), TYPED_NUMBER] | None = None

    def for_station(self) -> dict[str, Any]:
        return {name: value for name in Parameters.model_fields if (value := getattr(self, name)) is not None}


class Assignment(Parameters):
    """The figures are stored, not looked up by the variant, so an instructor's own table serves as well."""

    variant: Annotated[int, Field(ge=1, le=10_000), TYPED_NUMBER] | None = None
    line: Label = ""
    headway: Headway | None = None
    line_tracks: Tracks | None = None
    aspects: Aspects = 3
    layout: Station | None = None
    scan_only: bool = False
    confirmed_by: Label = ""
    lab: Label = ""  # the kind of lab that is assigned, in place of a station and a line
    # What a supplied station had, where the assignment's value took its place.
    replaced: Parameters = Field(default_factory=Parameters)


class Norms(Blankable):
    station: StationNorms = Field(default_factory=StationNorms)
    line: LineNorms = Field(default_factory=LineNorms)
    operation: OperationNorms = Field(default_factory=OperationNorms)


class Blocks(Placement):
    """Only the signals that a person placed or adopted are stored; a method's own are derived each time."""

    method: _Keyword | None = None
    train_length: TrainLength | None = None
    blocks_apart: BlocksApart | None = None
    auto: tuple[_Keyword, ...] = ()

    @property
    def chosen_method(self) -> str | None:
        """The method if a person set it; None if it is missing or was picked automatically."""
        return None if "method" in self.auto else self.method


class DraggedLabel(FileModel):
    offset: At  # from its object, so that it follows when the object moves


class Proof(Blankable):
    revision: _Count
    verdict: Annotated[Literal["safe", "unsafe", "undecided"], TYPED_KEYWORD]
    engine: Label = ""
    message: Annotated[str, Field(max_length=5000)] = ""
    accident: Any = None
    steps: tuple[Any, ...] = ()
    blame: tuple[Any, ...] = ()
    harmless: _Count = 0
    strict: _Count = 0
    own_tables: tuple[_Keyword, ...] = ()


class Project(Blankable):
    format: Annotated[Literal["project/1"], TYPED_KEYWORD] = "project/1"
    name: Label = ""
    revision: _Count = 0
    title: TitlePage = Field(default_factory=TitlePage)
    assignment: Assignment = Field(default_factory=Assignment)
    norms: Norms = Field(default_factory=Norms)
    automatic: tuple[_Keyword, ...] = STEPS
    station: Station | None = None
    labels: dict[str, DraggedLabel] = Field(default_factory=dict)
    scan: Scan | None = None
    line: Document | None = None
    traction: Document | None = None
    blocks: Blocks = Field(default_factory=Blocks)
    block_system: BlockChoice = Field(default_factory=BlockChoice)
    cab: CabFigures = Field(default_factory=CabFigures)
    crossings: Crossings = Field(default_factory=Crossings)
    circuits: CircuitChoice = Field(default_factory=CircuitChoice)
    capacity: Document | None = None
    answers: Answers = Field(default_factory=dict)
    proof: Proof | None = None
    labs: tuple[Lab, ...] = ()
    note: Note = Field(default_factory=Note)
    pictures: Pictures = Field(default_factory=dict)

    @property
    def current_proof(self) -> Proof | None:
        """A verdict on another revision says nothing about this one."""
        return self.proof if self.proof and self.proof.revision == self.revision else None

    def proved(self, proof: Proof | None) -> "Project":
        return self.model_copy(update={"proof": proof}) if proof or self.proof else self

    @property
    def label_offsets(self) -> dict[str, Point]:
        return {identity: label.offset for identity, label in self.labels.items()}

    def as_json(self) -> Document:
        """The fields that were given; defaults are not written out."""
        document: Document = {"format": self.format, **self.model_dump(mode="json", exclude_unset=True)}
        # Each station says its format, so that it can be cut out and used as a file.
        if self.station:
            document["station"] = self.station.as_json()
        if self.assignment.layout:
            document["assignment"]["layout"] = self.assignment.layout.as_json()
        return document


def project_from(document: Document) -> Project:
    format_of(document, "project/1")
    return validate(Project, document)
