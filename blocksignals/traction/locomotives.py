"""The shipped locomotives, and the form in which a project holds an edited copy of one."""

from collections import Counter
from functools import cache
from importlib import resources
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from blocksignals.chainage import SHORTEST
from blocksignals.line import Blankable
from blocksignals.traction.formulas import Service
from blocksignals.traction.tables import Table
from railbase.fields import TYPED_KEYWORD, TYPED_NUMBER, FileModel, Label
from railbase.files import parse_document
from railbase.lookalikes import cyrillic
from railbase.text import Wording
from railbase.validation import RefusalError, validate

_ = Wording("blocksignals.traction")

MAX_POINTS = 200

Speed = Annotated[float, Field(ge=5, le=400), TYPED_NUMBER, SHORTEST]


class Effort(FileModel):
    speed: Annotated[float, Field(ge=0, le=400), TYPED_NUMBER, SHORTEST]  # km/h
    force: Annotated[float, Field(ge=0, le=5000), TYPED_NUMBER, SHORTEST]  # kN


class Locomotive(Blankable):
    name: Annotated[Label, Field(min_length=1)]
    power: Annotated[Literal["dc", "ac", "diesel"] | None, TYPED_KEYWORD] = None
    service: Annotated[Service, TYPED_KEYWORD] = "freight"
    mass_t: Annotated[float, Field(ge=10, le=1000), TYPED_NUMBER, SHORTEST]
    length_m: Annotated[float, Field(ge=5, le=200), TYPED_NUMBER, SHORTEST]
    top_speed: Speed
    design_speed: Speed  # the least at which it may work at full power for long
    effort: Annotated[tuple[Effort, ...], Field(min_length=2, max_length=MAX_POINTS)]
    sources: dict[Label, Label] = Field(default_factory=dict)  # of each figure: S… second-hand, M unchecked

    @property
    def curve(self) -> Table:
        return Table.of((point.speed, point.force) for point in self.effort)

    @model_validator(mode="after")
    def _effort_is_a_curve(self) -> Self:
        counts = Counter(point.speed for point in self.effort)
        ((speed, count),) = counts.most_common(1)
        if count > 1:
            raise RefusalError(_("the tractive effort is given twice at {speed} km/h", speed=speed))
        if min(counts) > 0:
            raise RefusalError(_("the tractive effort must begin at 0 km/h, with the starting force"))
        if not self.design_speed <= min(self.top_speed, max(counts)):
            raise RefusalError(
                _(
                    "the design speed, {speed} km/h, is above the top speed or the tractive effort's last speed",
                    speed=self.design_speed,
                )
            )
        return self


@cache
def shipped() -> tuple[Locomotive, ...]:
    files = (resources.files("blocksignals.traction") / "data").iterdir()
    found = (validate(Locomotive, parse_document(file.read_bytes())) for file in files if file.name.endswith(".json"))
    return tuple(sorted(found, key=lambda each: (each.service, each.power == "diesel", each.name)))


def named(name: str) -> Locomotive | None:
    """In any case and spacing, with Latin lookalikes, and in the Russian spelling."""
    return next((each for each in shipped() if _plain(each.name) == _plain(name)), None)


def _plain(name: str) -> str:
    return cyrillic("".join(filter(str.isalnum, name.upper()))).replace("Э", "Е")
