"""Chooses the proportions and the size of lettering with which a plan fills the room that it has."""

import math
from collections.abc import Iterator
from functools import cache

from designer.plan import Plan
from railbase.text import Language
from reports.sheet.model import Shape, bounds, moved
from reports.station_sheet.draft import Draft, Offsets
from reports.station_sheet.plan_view import drawn_plan, least_width, plan_view
from reports.station_sheet.spacing import Columns, Proportions, rows
from reports.station_sheet.stretches import Skeleton

# From the handsomest to the tightest: the scale, the pitch of the tracks, and the steepest crossover allowed, as
# its length to its height. Lettering is 2.5 mm times the scale.
_STYLES = (
    (1.4, 13, 1.3),
    (1.3, 13, 1.3),
    (1.2, 12, 1.3),
    (1.1, 12, 1.15),
    (1.1, 11.3, 1.15),
    (1.0, 12, 1.15),
    (1.0, 11.3, 1.0),
    (1.0, 10.5, 0.85),
    (1.0, 9.7, 0.85),
    (1.0, 9.0, 0.85),
)
_SLOPES = (1.5, 1.3, 1.15, 1.0, 0.85)
_NATURAL = Proportions(12, 1.3)
CONTINUED_STYLES = (_NATURAL, Proportions(11.3, 1.0), Proportions(10.5, 0.85))
_SPARE = 1.06  # so that level track is not left at its very shortest
_TABLE_AND_EDGES = 42  # the least that the table of ordinates and the outer signals add to the height
_OUTER_BUILDINGS = 30


class Fitter:
    def __init__(self, plan: Plan, language: Language, dragged: Offsets) -> None:
        self._plan, self._language, self._dragged = plan, language, dragged
        self._skeleton = skeleton = Skeleton(plan)
        self._beyond: float = _TABLE_AND_EDGES if plan.signals else 0  # then as measured on the last drawing
        self._columns = cache(lambda proportions: Columns(plan, skeleton, proportions))

    def could_fit(self, width: float, height: float) -> bool:
        """A quick test, which spares drawing anything for paper that is plainly too small."""
        scale, pitch, steepest = _STYLES[-1]
        tracks = rows(self._plan, self._skeleton, pitch).places[-1]
        return tracks * scale <= height and self._columns(Proportions(pitch, steepest)).width * scale <= width

    def within(self, width: float, height: float) -> Iterator[list[Shape]]:
        """Drawings of this width and at most this height, the best first."""
        for scale, pitch, steepest in _STYLES:
            tracks = rows(self._plan, self._skeleton, pitch).places[-1]
            if (tracks + self._beyond) * scale > height:
                continue
            if max(self._columns(Proportions(pitch, steepest)).width, least_width(self._plan)) * scale > width:
                continue
            flatter = (self._columns(Proportions(pitch, slope)) for slope in _SLOPES if slope > steepest)
            columns = next(
                (columns for columns in flatter if columns.width * _SPARE * scale <= width),
                self._columns(Proportions(pitch, steepest)),
            )
            shapes = plan_view(self._drawn(columns, width / scale))
            drawn = bounds(shapes).bottom
            self._beyond = drawn - tracks
            if drawn * scale <= height:
                yield moved(shapes, 0, 0, scale)

    def natural(self, least: float) -> tuple[list[Shape], float]:
        """A drawing at full size on as much paper as it likes, and its width."""
        columns = self._columns(_NATURAL)
        width = math.ceil(max(least, columns.width * _SPARE, least_width(self._plan)))
        return plan_view(self._drawn(columns, width)), width

    def size(self, proportions: Proportions) -> tuple[float, float]:
        """About what a drawing at full size takes, with its table."""
        tracks = rows(self._plan, self._skeleton, proportions.pitch).places[-1]
        return self._columns(proportions).width * _SPARE, tracks + _TABLE_AND_EDGES + _OUTER_BUILDINGS

    def draft(self, proportions: Proportions, width: float) -> Draft:
        return self._drawn(self._columns(proportions), width)

    def _drawn(self, columns: Columns, width: float) -> Draft:
        return drawn_plan(self._plan, self._skeleton, columns.spaced(width), self._language, self._dragged)
