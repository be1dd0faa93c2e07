"""Chooses the proportions and the size of lettering with which a plan fills the room that it has."""

import math
from collections.abc import Iterator, Sequence
from functools import cache

from designer.plan import Plan
from railbase.findings import Finding
from railbase.text import Language
from reports.sheet.model import Shape, bounds, moved
from reports.station_sheet.plan_view import least_width, plan_view
from reports.station_sheet.spacing import Columns, Proportions, rows
from reports.station_sheet.stretches import Skeleton

# From the handsomest to the tightest. Lettering is 2.5 mm times the scale.
_STYLES = (
    (1.4, Proportions(13, 18)),
    (1.3, Proportions(13, 17)),
    (1.2, Proportions(12, 16)),
    (1.1, Proportions(12, 16)),
    (1.1, Proportions(11.5, 13)),
    (1.0, Proportions(12, 15)),
    (1.0, Proportions(11.5, 13)),
    (1.0, Proportions(11, 11)),
    (1.0, Proportions(10, 10)),
    (0.95, Proportions(11, 10)),
    (0.95, Proportions(10, 9.5)),
    (0.9, Proportions(11, 10)),
    (0.9, Proportions(10, 9)),
    (0.9, Proportions(9.2, 9)),
)
_NATURAL = Proportions(12, 15)
_TABLE_AND_EDGES = 42  # the least that the table of ordinates and the outer signals add to the height


class Fitter:
    def __init__(self, plan: Plan, language: Language) -> None:
        self._plan, self._language = plan, language
        self._skeleton = skeleton = Skeleton(plan)
        self._columns = cache(lambda proportions: Columns(plan, skeleton, proportions))

    def could_fit(self, width: float, height: float) -> bool:
        """A quick test, which spares drawing anything for paper that is plainly too small."""
        scale, tightest = _STYLES[-1]
        tracks = rows(self._plan, self._skeleton, tightest.pitch).places[-1]
        return tracks * scale <= height and self._columns(tightest).width * scale <= width

    def within(self, width: float, height: float, smallest: float = 0) -> Iterator[list[Shape]]:
        """Drawings of this width and at most this height, the best first, at no scale below the smallest."""
        beyond = float(_TABLE_AND_EDGES if self._plan.signals else 0)
        for scale, proportions in _STYLES:
            tracks = rows(self._plan, self._skeleton, proportions.pitch).places[-1]
            if scale < smallest or (tracks + beyond) * scale > height:
                continue
            columns = self._columns(proportions)
            if max(columns.width, least_width(self._plan)) * scale > width:
                continue
            shapes = plan_view(self._plan, self._skeleton, columns.spaced(width / scale), self._language)
            drawn = bounds(shapes).bottom
            beyond = drawn - tracks
            if drawn * scale <= height:
                yield moved(shapes, 0, 0, scale)

    def natural(self, least: float, findings: Sequence[Finding] = ()) -> tuple[list[Shape], float]:
        """A drawing at full size on as much paper as it likes, and its width."""
        columns = self._columns(_NATURAL)
        width = math.ceil(max(least, columns.width * 1.05, least_width(self._plan)))
        return plan_view(self._plan, self._skeleton, columns.spaced(width), self._language, findings), width
