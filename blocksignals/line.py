"""The line file, ``line/1``. ``docs/line.md`` describes it."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, field_validator, model_validator

from blocksignals.chainage import KILOMETRE, SHORTEST, Chainage, WholeChainage, chainage
from railbase.fields import TYPED_KEYWORD, TYPED_NUMBER, FileModel, Label
from railbase.files import Document
from railbase.lookalikes import proper_name
from railbase.text import Text, Wording
from railbase.validation import RefusalError, format_of, validate

_ = Wording("blocksignals")

MAX_LENGTH_KM = 200
MAX_ROWS = 5_000
_JOIN_M = 0.001  # ends this close are one point; sums of decimal lengths seldom agree exactly

Way = Literal["even", "odd"]
WAYS: tuple[Way, Way] = ("even", "odd")
WAY_NAMES: dict[Way, Text] = {"even": _("even direction"), "odd": _("odd direction")}
WAY_TITLES: dict[Way, Text] = {"even": _("Even direction"), "odd": _("Odd direction")}

ObstacleKind = Literal["bridge", "tunnel", "cutting", "platform", "crossing", "neutral-section"]
OBSTACLE_NAMES: dict[ObstacleKind, Text] = {
    "bridge": _("bridge"),
    "tunnel": _("tunnel"),
    "cutting": _("cutting"),
    "platform": _("platform"),
    "crossing": _("level crossing"),
    "neutral-section": _("neutral section"),
}

_LIMITED = Field(max_length=MAX_ROWS)


class Blankable(FileModel):
    """A model whose optional fields may also be given as null."""

    @model_validator(mode="before")
    @classmethod
    def _without_nulls(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        optional = {name for name, field in cls.model_fields.items() if not field.is_required()}
        return {name: value for name, value in data.items() if value is not None or name not in optional}


class LineStation(FileModel):
    name: Annotated[Label, Field(min_length=1), AfterValidator(proper_name)]
    axis: Chainage


class Stretch(FileModel):
    """Its ends may be given in either order."""

    start: Chainage = Field(alias="from")
    end: Chainage = Field(alias="to")

    @property
    def low(self) -> float:
        return min(self.start, self.end)

    @property
    def high(self) -> float:
        return max(self.start, self.end)

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        if self.start == self.end:
            raise RefusalError(_("it begins and ends at the same place, {at}", at=chainage(self.start)))
        return self


class Slope(Stretch):
    gradient: Annotated[float, Field(ge=-100, le=100), TYPED_NUMBER, SHORTEST]  # ‰, uphill to greater chainage


class Curve(Stretch):
    radius: Annotated[float, Field(gt=0, le=1e6), TYPED_NUMBER, SHORTEST]


class SpeedLimit(Stretch):
    """Where limits overlap, the lowest holds."""

    speed: Annotated[float, Field(ge=5, le=400), TYPED_NUMBER, SHORTEST]  # km/h


class Obstacle(Blankable):
    """Something that a signal should keep clear of, by rule B7. With no ``to`` it is a point, as a crossing may be."""

    kind: Annotated[ObstacleKind, TYPED_KEYWORD]
    start: Chainage = Field(alias="from")
    end: Chainage | None = Field(alias="to", default=None)
    name: Label = ""

    @property
    def low(self) -> float:
        return self.start if self.end is None else min(self.start, self.end)

    @property
    def high(self) -> float:
        return self.start if self.end is None else max(self.start, self.end)

    @property
    def called(self) -> Text:
        kind = OBSTACLE_NAMES[self.kind]
        return _("{kind} “{name}”", kind=kind, name=self.name) if self.name else kind


class SpeedPoint(FileModel):
    at: Chainage
    speed: Annotated[float, Field(ge=0, le=400), TYPED_NUMBER, SHORTEST]  # km/h


class Braking(FileModel):
    """A train that starts braking at ``at`` stops ``distance`` metres further on."""

    at: Chainage
    distance: Annotated[float, Field(gt=0, le=10_000), TYPED_NUMBER, SHORTEST]


class Ends(Blankable):
    """A direction before it is known how its train runs."""

    exit: WholeChainage
    entry: WholeChainage
    braking: Annotated[tuple[Braking, ...], _LIMITED] = ()

    @property
    def sign(self) -> int:
        """+1 if trains run towards greater chainage."""
        return 1 if self.entry > self.exit else -1

    @model_validator(mode="after")
    def _runs_one_way(self) -> Self:
        if self.exit == self.entry:
            raise RefusalError(_("the exit and entry signals stand at the same place, {at}", at=chainage(self.exit)))
        for first, second in pairwise(sorted(self.braking, key=lambda point: point.at * self.sign)):
            if first.at == second.at:
                raise RefusalError(_("two braking distances are given at {at}", at=chainage(first.at)))
            if abs(second.at - first.at) + second.distance < first.distance:
                raise RefusalError(
                    _(
                        "by these braking distances a train that brakes at {later} stops sooner than one "
                        "that brakes earlier, at {earlier}",
                        later=chainage(second.at),
                        earlier=chainage(first.at),
                    )
                )
        return self


class Direction(Ends):
    minute_marks: Annotated[tuple[Chainage, ...], Field(min_length=2, max_length=MAX_ROWS)]
    speed_curve: Annotated[tuple[SpeedPoint, ...], _LIMITED] = ()  # only drawn; times come from the marks

    @model_validator(mode="after")
    def _marks_run_on(self) -> Self:
        for minute, (before, mark) in enumerate(pairwise(self.minute_marks), 1):
            if (mark - before) * self.sign < _JOIN_M:
                raise RefusalError(
                    _(
                        "minute_marks[{minute}], at {at}, is no further on than the mark before it, at {before}; "
                        "the marks must run from the exit signal towards the entry signal",
                        minute=minute,
                        at=chainage(mark),
                        before=chainage(before),
                    )
                )
        return self


class Survey(Blankable):
    """A line with no minute marks: all that a traction calculation starts from."""

    format: Annotated[Literal["line/1"], TYPED_KEYWORD] = "line/1"
    name: Label = ""
    stations: Annotated[tuple[LineStation, ...], Field(min_length=2, max_length=2)]
    profile: Annotated[tuple[Slope, ...], _LIMITED] = ()
    curves: Annotated[tuple[Curve, ...], _LIMITED] = ()
    speed_limits: Annotated[tuple[SpeedLimit, ...], _LIMITED] = ()
    obstacles: Annotated[tuple[Obstacle, ...], _LIMITED] = ()
    broken_country: bool = False
    # ‰: the steepest climb on which the design train can start from rest.
    starting_gradient: Annotated[float, Field(ge=-100, le=1000), TYPED_NUMBER, SHORTEST] | None = None
    even: Ends
    odd: Ends

    @property
    def title(self) -> str:
        return self.name or "-".join(station.name for station in self.stations)

    @property
    def extent(self) -> tuple[float, float]:
        """The least and greatest chainage of the stations' axes and signals."""
        places = [station.axis for station in self.stations]
        places += [self.even.exit, self.even.entry, self.odd.exit, self.odd.entry]
        return min(places), max(places)

    def direction(self, way: Way) -> Ends:
        return self.even if way == "even" else self.odd

    def termini(self, way: Way) -> tuple[LineStation, LineStation]:
        """The station that this direction's trains leave, and the one that they reach."""
        first, last = sorted(self.stations, key=lambda station: station.axis * self.direction(way).sign)
        return first, last

    def as_json(self) -> Document:
        return {"format": self.format, **self.model_dump(mode="json", by_alias=True, exclude_unset=True)}

    @field_validator("profile")
    @classmethod
    def _profile_is_whole(cls, profile: tuple[Slope, ...]) -> tuple[Slope, ...]:
        _refuse_misfits(profile, gaps_allowed=False)
        return profile

    @field_validator("curves")
    @classmethod
    def _curves_are_apart(cls, curves: tuple[Curve, ...]) -> tuple[Curve, ...]:
        _refuse_misfits(curves, gaps_allowed=True)
        return curves

    @model_validator(mode="after")
    def _is_one_line(self) -> Self:
        low, high = self.extent
        if high - low > MAX_LENGTH_KM * KILOMETRE:
            length = (high - low) / KILOMETRE
            raise RefusalError(
                _("the line is {length} km long; the limit is {limit} km", length=length, limit=MAX_LENGTH_KM)
            )
        if self.stations[0].axis == self.stations[1].axis:
            raise RefusalError(_("both stations have their axis at {at}", at=chainage(self.stations[0].axis)))
        if self.even.sign == self.odd.sign:
            raise RefusalError(_("“even” and “odd” run the same way; one must run towards lesser chainage"))
        return self


class Line(Survey):
    even: Direction
    odd: Direction

    def direction(self, way: Way) -> Direction:
        return self.even if way == "even" else self.odd


def _refuse_misfits(stretches: tuple[Stretch, ...], *, gaps_allowed: bool) -> None:
    for (i, first), (j, second) in pairwise(sorted(enumerate(stretches), key=lambda row: row[1].low)):
        if second.low < first.high - _JOIN_M:
            start, end = chainage(second.low), chainage(min(first.high, second.high))
            raise RefusalError(_("items [{i}] and [{j}] overlap from {start} to {end}", i=i, j=j, start=start, end=end))
        if second.low > first.high + _JOIN_M and not gaps_allowed:
            start, end = chainage(first.high), chainage(second.low)
            raise RefusalError(
                _("there is a gap between items [{i}] and [{j}], from {start} to {end}", i=i, j=j, start=start, end=end)
            )


def line_from(document: Document) -> Line:
    format_of(document, "line/1")
    return validate(Line, document)
