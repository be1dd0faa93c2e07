"""The two kinds of file: schema 2022.05, and the later one that names its columns."""

from collections import Counter
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from blocksignals.line import Blankable
from railbase.errors import InputError
from railbase.fields import TYPED_KEYWORD, TYPED_NUMBER
from railbase.files import Document
from railbase.text import Wording
from railbase.validation import RefusalError, validate

_ = Wording("blocksignals.traction")

MAX_ROWS = 50_000
MAX_VEHICLES = 1_000
MAX_PATH_KM = 2_000

Position = Annotated[float, Field(ge=-1e8, le=1e8), TYPED_NUMBER]
Speed = Annotated[float, Field(ge=1, le=1000), TYPED_NUMBER]
Mass = Annotated[float, Field(ge=0, le=100_000), TYPED_NUMBER]
Length = Annotated[float, Field(gt=0, le=10_000), TYPED_NUMBER]
Coefficient = Annotated[float, Field(ge=0, le=1000), TYPED_NUMBER]
# The schema writes it below zero; its size is what counts.
Slowing = Annotated[float, Field(ge=-10, le=10), TYPED_NUMBER]
Name = Annotated[
    str, Field(max_length=1000), BeforeValidator(lambda name: name.strip() if isinstance(name, str) else name)
]


def _named(row: Any, *columns: str) -> Any:
    """A row given as a list, with its columns' names."""
    if not isinstance(row, list):
        return row
    if len(row) != len(columns):
        raise RefusalError(
            _(
                "expected the {count} values {columns}, found {found}; a decimal comma would split a number in two",
                count=len(columns),
                columns=columns,
                found=len(row),
            )
        )
    return dict(zip(columns, row, strict=True))


class Section(Blankable):
    """It lasts until the next. What it leaves out stays as it was."""

    position: Position
    speed: Annotated[float, Field(ge=0, le=1000), TYPED_NUMBER] | None = None
    resistance: Annotated[float, Field(ge=-1000, le=1000), TYPED_NUMBER] | None = None  # ‰

    @model_validator(mode="before")
    @classmethod
    def _from_row(cls, row: Any) -> Any:
        return _named(row, "position", "speed", "resistance")


class Point(Blankable):
    position: Position
    label: Name = ""
    id: Name = ""
    measure: Annotated[Literal["front", "middle", "rear"], TYPED_KEYWORD] = "front"

    @model_validator(mode="before")
    @classmethod
    def _from_row(cls, row: Any) -> Any:
        return _named(row, "position", "label", "measure")


class RunningPath(Blankable):
    """Run from its first row to its last, whether the positions grow or fall."""

    id: Name = ""
    name: Name = ""
    characteristic_sections: Annotated[tuple[Section, ...], Field(min_length=2, max_length=MAX_ROWS)]
    points_of_interest: Annotated[tuple[Point, ...], Field(max_length=MAX_ROWS)] = ()

    @property
    def sign(self) -> int:
        return 1 if self.characteristic_sections[-1].position > self.characteristic_sections[0].position else -1

    @field_validator("characteristic_sections", mode="before")
    @classmethod
    def _keyed_by_position(cls, rows: Any) -> Any:
        if not isinstance(rows, dict):
            return rows
        return [{**(row or {}), "position": at} if isinstance(row, dict | None) else row for at, row in rows.items()]

    @field_validator("characteristic_sections")
    @classmethod
    def _runs_one_way(cls, rows: tuple[Section, ...]) -> tuple[Section, ...]:
        length = rows[-1].position - rows[0].position
        if abs(length) < 1:
            raise RefusalError(_("the path ends within a metre of where it begins"))
        if abs(length) > MAX_PATH_KM * 1000:
            raise RefusalError(
                _("the path is {km:.0f} km long; the limit is {limit} km", km=abs(length) / 1000, limit=MAX_PATH_KM)
            )
        if rows[0].speed is None:
            raise RefusalError(_("item [0] needs a speed limit"))
        for n, (before, row) in enumerate(pairwise(rows), 1):
            if (row.position - before.position) * length < 0:
                raise RefusalError(
                    _(
                        "item [{n}], at {at} m, turns back from the one before it, at {before} m",
                        n=n,
                        at=row.position,
                        before=before.position,
                    )
                )
            if before.speed is not None and before.speed < 1:
                raise RefusalError(_("item [{n}] has a speed limit below 1 km/h", n=n - 1))
        return rows


class Effort(Blankable):
    speed: Annotated[float, Field(ge=0, le=1000), TYPED_NUMBER]
    force: Annotated[float, Field(ge=0, le=1e8), TYPED_NUMBER]
    newtons: float = 1000  # in a unit of ``force``: pairs are in N, and named columns in kN

    @model_validator(mode="before")
    @classmethod
    def _from_row(cls, row: Any) -> Any:
        return _named(row, "speed", "force") | {"newtons": 1} if isinstance(row, list) else row


Efforts = Annotated[tuple[Effort, ...], Field(max_length=MAX_ROWS)]


class Vehicle(Blankable):
    id: Name
    vehicle_type: Literal["traction unit", "multiple unit", "freight", "passenger", "non-revenue"]
    length: Length
    mass: Annotated[Mass, Field(ge=0.01)]
    load_limit: Mass = 0
    mass_traction: Mass | None = None
    speed_limit: Speed | None = None
    a_braking: Slowing | None = None
    rotation_mass: Annotated[float, Field(ge=1, le=3), TYPED_NUMBER] | None = None
    base_resistance: Coefficient = 0
    rolling_resistance: Coefficient = 0
    air_resistance: Coefficient = 0
    resistance_effort: Efforts = ()
    tractive_effort: Efforts = ()
    rated_power: Annotated[float, Field(gt=0, le=1e6), TYPED_NUMBER] | None = None  # kW
    initial_tractive_force: Annotated[float, Field(gt=0, le=1e5), TYPED_NUMBER] | None = None  # kN

    @property
    def powered(self) -> bool:
        return self.vehicle_type in ("traction unit", "multiple unit")

    @model_validator(mode="before")
    @classmethod
    def _from_groups(cls, data: Any) -> Any:
        """The later schema gathers the same fields under three headings."""
        if not isinstance(data, dict):
            return data
        groups = {name: data[name] for name in ("resistance", "traction", "brakes") if isinstance(data.get(name), dict)}
        if brakes := groups.pop("brakes", None):
            data = {"a_braking": brakes.get("deceleration"), **data}
        gathered = {name: value for group in groups.values() for name, value in group.items()}
        return {name: value for name, value in (gathered | data).items() if value is not None}

    @field_validator("vehicle_type", mode="before")
    @classmethod
    def _in_words(cls, kind: Any) -> Any:
        return " ".join(kind.lower().replace("_", " ").split()) if isinstance(kind, str) else kind

    @field_validator("tractive_effort", "resistance_effort")
    @classmethod
    def _is_a_curve(cls, points: tuple[Effort, ...]) -> tuple[Effort, ...]:
        counts = Counter(speed for speed, _force in {(point.speed, point.force) for point in points})
        for speed, count in counts.most_common(1):
            if count > 1:
                raise RefusalError(_("two different forces are given at {speed} km/h", speed=speed))
        return points

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if (self.mass_traction or 0) > self.mass + self.load_limit:
            raise RefusalError(_("“mass_traction” is more than the vehicle's whole mass"))
        if self.a_braking == 0:
            raise RefusalError(_("the braking deceleration is zero, so the train would never stop"))
        return self


class Simplified(Blankable):
    speed_limit: Speed
    length: Length
    acceleration: Annotated[float, Field(gt=0, le=10), TYPED_NUMBER]
    deceleration: Annotated[Slowing, Field(lt=0)]


class Formation(Blankable):
    id: Name = ""
    name: Name = ""
    formation: Annotated[tuple[Name, ...], Field(max_length=MAX_VEHICLES)] = ()
    loading_factor: tuple[Annotated[float, Field(ge=0, le=1), TYPED_NUMBER], ...] = ()
    simplified_characteristics: Simplified | None = None

    @model_validator(mode="after")
    def _has_vehicles(self) -> Self:
        if not self.formation and not self.simplified_characteristics:
            raise RefusalError(_("the train needs a “formation”: the list of its vehicles"))
        if self.formation and len(self.loading_factor) not in (0, 1, len(self.formation)):
            raise RefusalError(_("“loading_factor” needs one figure, or one for each vehicle"))
        return self


def first_path(document: Document) -> tuple[RunningPath, int]:
    """And how many the file holds."""
    paths = _listed(document, "paths")
    return validate(RunningPath, paths[0], "paths[0]"), len(paths)


def first_train(document: Document) -> tuple[Formation, tuple[Vehicle, ...], int]:
    """The train, its vehicles in order, and how many trains the file holds."""
    trains = _listed(document, "trains")
    train = validate(Formation, trains[0], "trains[0]")
    if not train.formation:
        return train, (), len(trains)
    known: dict[str, Vehicle] = {}
    used = set(train.formation)
    for n, entry in enumerate(_listed(document, "vehicles")):
        if isinstance(entry, dict) and str(entry.get("id")).strip() in used:
            vehicle = validate(Vehicle, entry, f"vehicles[{n}]")
            if known.setdefault(vehicle.id, vehicle) != vehicle:
                raise InputError(_("two different vehicles have the id “{id}”", id=vehicle.id), f"vehicles[{n}]")
    for n, name in enumerate(train.formation):
        if name not in known:
            raise InputError(_("no vehicle has the id “{id}”", id=name[:40]), f"trains[0].formation[{n}]")
    if not any(vehicle.powered for vehicle in known.values()):
        raise InputError(_("the train has no traction unit or multiple unit"), "trains[0].formation")
    return train, tuple(known[name] for name in train.formation), len(trains)


def _listed(document: Document, name: str) -> list[Any]:
    if isinstance(found := document.get(name), list) and found:
        return found
    if name != "vehicles" and ("paths" if name == "trains" else "trains") in document:
        raise InputError(_("this is the other kind of file; give the running path first, and the train second"), name)
    raise InputError(_("a list with at least one item is needed here"), name)
