"""The capacity file, ``capacity/1``. ``docs/capacity.md`` describes it."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from blocksignals.chainage import SHORTEST
from blocksignals.line import Blankable
from blocksignals.model import Tracks
from railbase.fields import TYPED_KEYWORD, TYPED_NUMBER, FileModel, Label
from railbase.files import Document
from railbase.lookalikes import proper_name
from railbase.text import Wording
from railbase.validation import RefusalError, format_of, validate

_ = Wording("capacity")

DAY_MIN = 1440
MAX_SECTIONS = 500

BlockSystem = Literal["automatic", "semi-automatic", "dispatcher"]
Switches = Literal["interlocking", "hand"]
TrainKind = Literal["passenger", "fast-freight", "pick-up"]


def _one_for_both(value: object) -> object:
    return value if isinstance(value, list | tuple) else (value, value)


def _short_block_name(value: object) -> object:
    return "dispatcher" if value == "dispatcher-control" else value


Minutes = Annotated[float, Field(ge=0, le=DAY_MIN), TYPED_NUMBER, SHORTEST]
Duration = Annotated[float, Field(ge=0.01, le=DAY_MIN), TYPED_NUMBER, SHORTEST]
_BOTH = BeforeValidator(_one_for_both)


class Section(FileModel):
    """Running times between two neighbouring stations, without starting and stopping."""

    odd: Duration
    even: Duration


class Intervals(Blankable):
    """At the limiting section's first and second station. Those left out come from the table."""

    crossing: Annotated[tuple[Minutes, Minutes], _BOTH] | None = None
    arrival: Annotated[tuple[Minutes, Minutes], _BOTH] | None = None
    following: Annotated[tuple[Minutes, Minutes], _BOTH] | None = None


class OtherTrains(FileModel):
    kind: Annotated[TrainKind, TYPED_KEYWORD]
    count: Annotated[int, Field(ge=0, le=10_000), TYPED_NUMBER]
    removal: Annotated[float, Field(gt=0, le=100), TYPED_NUMBER, SHORTEST]


class CapacityCase(Blankable):
    format: Annotated[Literal["capacity/1"], TYPED_KEYWORD] = "capacity/1"
    tracks: Tracks
    block: Annotated[BlockSystem, BeforeValidator(_short_block_name), TYPED_KEYWORD]
    switches: Annotated[Switches, TYPED_KEYWORD] = "interlocking"
    reliability: Annotated[float, Field(gt=0, le=1), TYPED_NUMBER]
    window: Annotated[float, Field(ge=0, lt=DAY_MIN), TYPED_NUMBER, SHORTEST] | None = None
    stations: Annotated[
        tuple[Annotated[Label, AfterValidator(proper_name)], ...], Field(max_length=MAX_SECTIONS + 1)
    ] = ()
    sections: Annotated[tuple[Section, ...], Field(max_length=MAX_SECTIONS)] = ()
    start: Minutes = 2
    stop: Minutes = 1
    intervals: Intervals = Intervals()
    packet: Annotated[int, Field(ge=1, le=100), TYPED_NUMBER] = 1
    headway: Annotated[tuple[Duration, Duration], _BOTH] | None = None  # odd, even
    other_trains: Annotated[tuple[OtherTrains, ...], Field(max_length=50)] = ()

    @property
    def by_headway(self) -> bool:
        """A double line with automatic block, which dispatcher control includes."""
        return self.tracks == 2 and self.block != "semi-automatic"

    def section_name(self, index: int) -> str:
        return "-".join(self.stations[index : index + 2]) if self.stations else f"{index + 1}-{index + 2}"

    def as_json(self) -> Document:
        return {"format": self.format, **self.model_dump(mode="json", exclude_unset=True)}

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.by_headway and self.headway is None:
            raise RefusalError(_("a double line with automatic block needs “headway”, in minutes"))
        if self.tracks == 1 and self.packet > 1 and self.headway is None:
            raise RefusalError(_("packets need “headway”, the minutes between the trains of a packet"))
        if not self.by_headway and not self.sections:
            raise RefusalError(_("this case needs “sections”, with the odd and even running times of each"))
        if self.stations and self.sections and len(self.stations) != len(self.sections) + 1:
            raise RefusalError(
                _(
                    "“stations” must have one item more than “sections”, but they have {stations} and {sections}",
                    stations=len(self.stations),
                    sections=len(self.sections),
                )
            )
        return self


def capacity_from(document: Document) -> CapacityCase:
    format_of(document, "capacity/1")
    return validate(CapacityCase, document)
