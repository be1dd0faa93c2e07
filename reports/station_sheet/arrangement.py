"""Lays the schedules, the notes and the legend out along the foot of a sheet."""

from collections.abc import Sequence
from dataclasses import dataclass

from designer.plan import Plan
from railbase.text import Language
from reports.sheet.frame import BLOCK_HEIGHT, BLOCK_WIDTH
from reports.sheet.model import Mm, Shape, bounds, moved
from reports.station_sheet.legend import legend
from reports.station_sheet.schedules import WIDTH, schedules

PADDING = 3.5

_LEGEND_COLUMNS = 4


@dataclass(frozen=True, slots=True)
class Foot:
    """Shapes measured from the frame's left side and the foot's top."""

    shapes: Sequence[Shape]
    height: float


def foot(plan: Plan, language: Language, width: float, least: float = 0) -> Foot:
    """As low as it can be. The legend stands over the title block, and the schedules in columns to its left."""
    key = legend(plan, language, BLOCK_WIDTH - PADDING, _LEGEND_COLUMNS)
    columns = int((width - BLOCK_WIDTH - PADDING) / (WIDTH + PADDING))
    height = max(least, BLOCK_HEIGHT + bounds(key).bottom + PADDING)
    while _places(heights := _heights(blocks := schedules(plan, language, height - PADDING)), columns, height) is None:
        height = max(height * 1.07, 0.7 * sum(heights) / columns)  # the sum counts headings that will not be repeated
    # The lowest stacking is the one that fills the columns most evenly.
    places = next(filter(None, (_places(heights, columns, height * share / 20) for share in range(1, 21))))
    stacked = [shape for block, place in zip(blocks, places, strict=True) for shape in moved(block, *place)]
    return Foot([*stacked, *moved(key, width - BLOCK_WIDTH, 0)], height)


def _heights(blocks: list[list[Shape]]) -> list[float]:
    return [bounds(block).bottom + PADDING for block in blocks]


def _places(heights: list[float], columns: int, limit: float) -> list[Mm] | None:
    """Each block in the first column that has room for it; None if some block finds none."""
    filled = [0.0] * columns
    places = []
    for height in heights:
        column = next((index for index, used in enumerate(filled) if used + height <= limit + 0.01), None)
        if column is None:
            return None
        places.append((PADDING + column * (WIDTH + PADDING), filled[column]))
        filled[column] += height
    return places
