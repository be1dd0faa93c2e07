"""The figures that the block rules use. A course may override any of them; each name ends in its unit."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from railbase.fields import TYPED_NUMBER, FileModel
from railbase.text import Wording
from railbase.validation import RefusalError

_ = Wording("blocksignals")

TWO_BLOCKS = 2
"""Trains this close meet a restrictive aspect at the least delay, so rule B3 tolerates no excess."""

UNSEEN_MIN = 0.005  # headways are shown to a hundredth of a minute

_Metres = Annotated[int, Field(ge=300, le=10_000), TYPED_NUMBER]
_Margin = Annotated[int, Field(ge=0, le=3000), TYPED_NUMBER]


class LineNorms(FileModel):
    shortest_block_m: _Metres = 1000
    longest_block_m: _Metres = 2600
    longest_approach_m: _Metres = 1500
    headway_tolerance_min: Annotated[float, Field(ge=0, le=10), TYPED_NUMBER] = 1
    shortening_min: Annotated[float, Field(ge=0, le=10), TYPED_NUMBER] = 0.5
    extra_signals: Annotated[int, Field(ge=0, le=3), TYPED_NUMBER] = 1
    sighting_straight_m: _Margin = 1000
    sighting_curve_m: _Margin = 400
    sighting_broken_m: _Margin = 200
    # The course's rules give no figure for the four below, which are assumed.
    clear_width_m: Annotated[float, Field(ge=1, le=1000), TYPED_NUMBER] = 25
    platform_margin_m: _Margin = 300
    neutral_margin_m: _Margin = 300
    starting_gradient_permille: Annotated[float, Field(ge=0, le=100), TYPED_NUMBER] = 8

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not self.shortest_block_m <= self.longest_approach_m <= self.longest_block_m:
            raise RefusalError(_("“longest_approach_m” must lie between “shortest_block_m” and “longest_block_m”"))
        return self


DEFAULT_LINE_NORMS = LineNorms()
