"""The station file, ``station/1``: what a person drew and typed. ``docs/station-format.md`` describes it."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PlainSerializer, model_validator

from designer import spelling
from railbase.fields import TYPED_KEYWORD, TYPED_NUMBER, FileModel, Label, Whole
from railbase.files import Document
from railbase.lookalikes import latin, proper_name
from railbase.text import Wording
from railbase.validation import RefusalError, format_of, validate

_ = Wording("designer")

MIN_SPACING = 4.1
MAX_SWITCHES = 500
MAX_SEGMENTS = 20_000
MAX_TRACKS = 500
MAX_OBJECTS = 2_500
MAX_SYMBOLS = 500

Point = tuple[float, float]
Traction = Literal["electric", "diesel"]
Detection = Literal["track-circuits", "axle-counters", "both"]
Rail = Literal["R65", "R50", "R43"]
Conditions = Literal["normal", "high-speed", "cramped"]
Facing = Literal["left", "right"]
Role = Literal["main", "receiving"]
Direction = Literal["odd", "even", "both"]
EndKind = Literal["line", "headshunt", "siding", "safety"]
Traffic = Literal["in", "out", "both"]
Frog = Literal[6, 9, 11, 18]
FLAT_FROG: Frog = 18  # trains take its diverging leg at speed
Leg = Literal["straight", "diverging"]
SignalKind = Literal["entry", "extra-entry", "exit", "route", "shunt"]
Mount = Literal["mast", "dwarf", "bracket", "gantry"]
MastLadder = Literal["fixed", "folding"]
JointKind = Literal["joint", "counter", "both"]
BuildingKind = Literal["station", "signal-box", "goods", "other"]
SwitchEquipment = Literal["hand", "key-lock", "two-key-locks", "electric-lock", "machine", "dual-control"]
Mast = Literal["concrete", "metal"]
Indicator = Literal["green", "white"]
Flashing = Literal["none", "usual", "rapid"]
Cabinets = Literal["none", "relay", "both"]
Protection = Literal["none", "signals", "automatic-barriers", "semi-automatic-barriers"]
Heading = Literal["left", "right", "up", "down"]
SymbolKind = Literal[
    "obstruction-signal",
    "obstruction-warning",
    "repeater",
    "crossing-signal",
    "automatic-barrier",
    "semi-automatic-barrier",
    "relay-cabinet",
    "battery-cabinet",
    "shunting-column",
    "trap-switch",
    "hand-trap-switch",
    "inductive-sensor",
    "magnetic-sensor",
    "point-sensor",
    "vehicle-monitor",
    "feed-point",
    "shunting-arrow",
    "no-track-circuit",
    "electrified",
    "bridge",
    "overpass",
    "cable-route",
    "power-line",
    "catenary-power-line",
    "power-cable",
]


def _typed_rail(value: object) -> object:
    """Ukrainian writes the rail type with a Cyrillic Р."""
    return latin(value.upper()).replace(" ", "").replace("-", "").replace("P", "R") if isinstance(value, str) else value


def _typed_frog(value: object) -> object:
    mark = value.strip().removeprefix("1/") if isinstance(value, str) else ""
    return int(mark) if mark.isascii() and mark.isdigit() and len(mark) < 4 else value


def _blank_as_none(value: object) -> object:
    return None if isinstance(value, str) and not value.strip() else value


def _shortest(value: float) -> Any:
    return int(value) if value == int(value) else value


_BLANK = BeforeValidator(_blank_as_none)
Coordinate = Annotated[float, Field(ge=-1e6, le=1e6), TYPED_NUMBER, PlainSerializer(_shortest)]
At = tuple[Coordinate, Coordinate]
Name = Annotated[Annotated[Label, AfterValidator(spelling.object_name)] | None, _BLANK]
Words = Annotated[Label | None, _BLANK]
Ordinate = Annotated[Annotated[Whole, Field(ge=0, le=100_000)] | None, _BLANK]
Metres = Annotated[int, Field(ge=0, le=200_000), TYPED_NUMBER]


class Entry(FileModel):
    """Anything that stands at a point of the drawing."""

    id: Words = None
    at: At
    auto: tuple[Annotated[Label, TYPED_KEYWORD], ...] = ()

    def typed(self, field: str) -> Any:
        """The field's value if a person set it; None if it is missing or was generated."""
        return None if field in self.auto else getattr(self, field)

    def given(self, **values: object) -> Self:
        """With these values, as set by a person."""
        auto = tuple(name for name in self.auto if name not in values)
        return self.model_copy(update=values if auto == self.auto else {**values, "auto": auto})

    def filled(self, **generated: object) -> Self:
        """With those of these fields that were missing, marked as generated."""
        missing = {field: value for field, value in generated.items() if getattr(self, field) is None}
        if not missing:
            return self
        return self.model_copy(update={**missing, "auto": self.in_order((*self.auto, *missing))})

    @classmethod
    def in_order(cls, names: Iterable[str]) -> tuple[str, ...]:
        """As ``auto`` lists them, whichever step came first."""
        left = dict.fromkeys(names)
        return tuple(dict.fromkeys((*(name for name in cls.model_fields if name in left), *left)))


class UsefulLength(FileModel):
    odd: Metres | None = None
    even: Metres | None = None


class TrackEntry(Entry):
    role: Annotated[Role, TYPED_KEYWORD]
    direction: Annotated[Direction, TYPED_KEYWORD]
    passenger: bool | None = None
    non_stop: bool = False
    name: Name = None
    useful_length: UsefulLength | None = None
    electrified: bool | None = None


class EndEntry(Entry):
    kind: Annotated[EndKind, TYPED_KEYWORD]
    towards: Annotated[Annotated[Label, AfterValidator(proper_name)] | None, _BLANK] = None
    traffic: Annotated[Traffic | None, TYPED_KEYWORD] = None
    fall: Annotated[float, Field(ge=0, le=100), TYPED_NUMBER] = 0
    catch_siding: bool = False
    limit_board: bool | None = None
    buffer_stop: bool | None = None
    name: Name = None
    ordinate: Ordinate = None

    @model_validator(mode="after")
    def _line_is_described(self) -> Self:
        if self.kind == "line" and not (self.towards and self.traffic):
            raise RefusalError(_("a line end needs “towards” (the neighbour's name) and “traffic” (in, out or both)"))
        return self


class SwitchEntry(Entry):
    half: Annotated[Facing | None, TYPED_KEYWORD] = None
    name: Words = None
    pair: Words = None
    frog: Annotated[Frog | None, BeforeValidator(_typed_frog)] = None
    normal: Annotated[Leg | None, TYPED_KEYWORD] = None
    ordinate: Ordinate = None
    radius: Annotated[Whole, Field(gt=0)] | None = None
    local_control: Words = None
    equipment: Annotated[SwitchEquipment | None, TYPED_KEYWORD] = None
    movable_frog: bool = False


class SignalEntry(Entry):
    name: Words = None
    kind: Annotated[SignalKind, TYPED_KEYWORD]
    facing: Annotated[Facing, TYPED_KEYWORD]
    mount: Annotated[Mount | None, TYPED_KEYWORD] = None
    ordinate: Ordinate = None
    side: Annotated[Facing | None, TYPED_KEYWORD] = None
    ladder: Annotated[MastLadder | None, TYPED_KEYWORD] = None
    lamps: Annotated[Whole, Field(ge=2, le=5)] | None = None
    stripe: bool | None = None
    stop: Annotated[Literal["red", "blue"] | None, TYPED_KEYWORD] = None
    mast: Annotated[Mast | None, TYPED_KEYWORD] = None
    indicator: Annotated[Indicator | None, TYPED_KEYWORD] = None
    flashing: Annotated[Flashing | None, TYPED_KEYWORD] = None
    cabinets: Annotated[Cabinets | None, TYPED_KEYWORD] = None

    @model_validator(mode="before")
    @classmethod
    def _spell_name(cls, data: Any) -> Any:
        if isinstance(data, dict) and isinstance(name := data.get("name"), str):
            spell = spelling.entry_name if "entry" in str(data.get("kind")).lower() else spelling.object_name
            return {**data, "name": spell(name.strip())}
        return data


class JointEntry(Entry):
    kind: Annotated[JointKind | None, TYPED_KEYWORD] = None
    foul: bool | None = None
    ordinate: Ordinate = None
    one_rail: bool = False


class SectionEntry(Entry):
    """A name that a person gave to the section at this point. Sections without one name themselves."""

    name: Annotated[Label, AfterValidator(spelling.object_name)]


class SlipEntry(Entry):
    """Marks the diamond at this point as a double slip."""


class PlatformEntry(Entry):
    """``at`` is its centre; the sizes are in the drawing's units."""

    length: Annotated[Coordinate, Field(gt=0)]
    width: Annotated[Coordinate, Field(gt=0)] = 0.4
    name: Words = None


class BuildingEntry(Entry):
    kind: Annotated[BuildingKind, TYPED_KEYWORD] = "other"
    name: Words = None


class CrossingEntry(Entry):
    """A road over all the tracks at this x."""

    name: Words = None
    protection: Annotated[Protection | None, TYPED_KEYWORD] = None


class SymbolEntry(Entry):
    """Is drawn, and nothing more: no rule or route knows of it. ``at`` is its centre."""

    kind: Annotated[SymbolKind, TYPED_KEYWORD]
    facing: Annotated[Heading, TYPED_KEYWORD] = "right"
    flipped: bool = False
    dwarf: bool = False
    length: Annotated[Coordinate, Field(ge=1, le=1000)] = 12
    name: Words = None


_LIMITED = Field(max_length=MAX_OBJECTS)


class Station(FileModel):
    format: Annotated[Literal["station/1"], TYPED_KEYWORD] = "station/1"
    name: Label = ""
    practice: Annotated[Whole, Field(ge=1)] | None = None
    traction: Annotated[Traction, TYPED_KEYWORD]
    detection: Annotated[Detection, TYPED_KEYWORD]
    spacing: Annotated[float, Field(ge=MIN_SPACING, le=20), TYPED_NUMBER]
    useful_length: Annotated[int, Field(ge=50, le=5000), TYPED_NUMBER]
    rail: Annotated[Rail, BeforeValidator(_typed_rail)] = "R65"
    conditions: Annotated[Conditions, TYPED_KEYWORD] = "normal"
    advised_signals: bool = True
    odd_direction: Annotated[Facing, TYPED_KEYWORD]
    axis: Coordinate
    lines: tuple[tuple[At, ...], ...]
    tracks: Annotated[tuple[TrackEntry, ...], Field(max_length=MAX_TRACKS)] = ()
    ends: Annotated[tuple[EndEntry, ...], _LIMITED] = ()
    slips: Annotated[tuple[SlipEntry, ...], _LIMITED] = ()
    switches: Annotated[tuple[SwitchEntry, ...], _LIMITED] = ()
    signals: Annotated[tuple[SignalEntry, ...], _LIMITED] = ()
    joints: Annotated[tuple[JointEntry, ...], _LIMITED] = ()
    sections: Annotated[tuple[SectionEntry, ...], _LIMITED] = ()
    platforms: Annotated[tuple[PlatformEntry, ...], _LIMITED] = ()
    buildings: Annotated[tuple[BuildingEntry, ...], _LIMITED] = ()
    crossings: Annotated[tuple[CrossingEntry, ...], _LIMITED] = ()
    symbols: Annotated[tuple[SymbolEntry, ...], Field(max_length=MAX_SYMBOLS)] = ()

    @model_validator(mode="before")
    @classmethod
    def _within_limits(cls, data: Any) -> Any:
        """Refused before the points are read one by one, which is what would take the time."""
        if not isinstance(data, dict):
            return data
        if isinstance(lines := data.get("lines"), list):
            count = sum(max(len(line) - 1, 1) if isinstance(line, list) else 1 for line in lines)
            if count > MAX_SEGMENTS:
                raise RefusalError(
                    _("the lines have {count} segments; the limit is {limit}", count=count, limit=MAX_SEGMENTS)
                )
        optional = {name for name, field in cls.model_fields.items() if not field.is_required()}
        return {name: value for name, value in data.items() if value is not None or name not in optional}

    def as_json(self) -> Document:
        """The fields that were given or generated; defaults are not written out."""
        return {"format": self.format, **self.model_dump(mode="json", exclude_unset=True)}


def station_from(document: Document) -> Station:
    """The station of a station file or of a design file."""
    if format_of(document, "station/1", "design/1") == "design/1":
        return validate(Station, document.get("station"), "station")
    return validate(Station, document)
