"""A project's ``traction`` object. Every field is optional."""

from typing import Annotated, Literal

from pydantic import Field, field_validator

from blocksignals.line import Blankable
from blocksignals.traction.formulas import Edition, Shoes, Track, Wagons
from blocksignals.traction.locomotives import Locomotive, Speed, named, shipped
from railbase.fields import TYPED_KEYWORD, TYPED_NUMBER, Label
from railbase.text import Wording
from railbase.validation import RefusalError

_ = Wording("blocksignals.traction")


class Switched(Blankable):
    """All that is read while the calculation is off, so that a half-entered form stops nothing."""

    use: bool = False


class TrainSetup(Blankable):
    """What is left out depends on the kind of train: see ``trains.py``."""

    locomotive: Label = ""
    own_locomotive: Locomotive | None = None  # takes the place of ``locomotive``
    locomotives: Annotated[int, Field(ge=1, le=4), TYPED_NUMBER] = 1
    mass_t: Annotated[float, Field(ge=10, le=30_000), TYPED_NUMBER] | None = None  # without the locomotives
    wagons: Annotated[Wagons | None, TYPED_KEYWORD] = None
    axle_load_t: Annotated[float, Field(ge=3, le=35), TYPED_NUMBER] | None = None
    top_speed: Speed | None = None
    shoes: Annotated[Shoes, TYPED_KEYWORD] = "cast-iron"
    braking_ratio: Annotated[float, Field(ge=0.05, le=1.5), TYPED_NUMBER] | None = None
    brake: Annotated[Literal["air", "electro-pneumatic"], TYPED_KEYWORD] = "electro-pneumatic"  # of coaches only

    @field_validator("locomotive")
    @classmethod
    def _is_shipped(cls, name: str) -> str:
        if name and not named(name):
            names = [each.name for each in shipped()]
            raise RefusalError(
                _(
                    "there is no locomotive “{name}”; choose from {names}, or give its figures in “own_locomotive”",
                    name=name,
                    names=names,
                )
            )
        return name


class PassengerSetup(TrainSetup):
    runs: bool = True


class Setup(TrainSetup, Switched):
    """Its own train is the design train, whose minute marks space the signals."""

    track: Annotated[Track, TYPED_KEYWORD] = "jointed"
    edition: Edition = "1985"
    passenger: PassengerSetup = PassengerSetup()

    @field_validator("edition", mode="before")
    @classmethod
    def _year_as_text(cls, edition: object) -> object:
        return str(edition).strip()
