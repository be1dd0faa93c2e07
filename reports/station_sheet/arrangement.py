"""Lays the schedules, the notes and the legend out along the foot of a sheet."""

from collections.abc import Sequence
from dataclasses import dataclass

from designer.plan import Plan
from railbase.text import Language
from reports.sheet.frame import BLOCK_HEIGHT, BLOCK_WIDTH, FOLLOWING_HEIGHT, NUMBER_CORNER
from reports.sheet.model import Mm, Shape, bounds, moved
from reports.sheet.paper import A1, A2, A3, Paper
from reports.station_sheet.legend import legend
from reports.station_sheet.schedules import WIDTH, schedules

PADDING = 3.5

_LEGEND_COLUMNS = 4


@dataclass(frozen=True, slots=True)
class Foot:
    """Shapes measured from the frame's left side and the foot's top."""

    shapes: Sequence[Shape]
    height: float


def foot(plan: Plan, language: Language, width: float) -> Foot:
    """As low as it can be. The legend stands over the title block, and the schedules in columns to its left."""
    key = legend(plan, language, BLOCK_WIDTH - PADDING, _LEGEND_COLUMNS)
    corner = BLOCK_HEIGHT + bounds(key).bottom + PADDING
    if columns := _columns(width - BLOCK_WIDTH):
        stacked, height = _stacked(plan, language, columns, corner)
        return Foot([*stacked, *moved(key, width - BLOCK_WIDTH, 0)], height)
    # On A4 the title block takes the whole width, so the schedules stand over the legend.
    stacked, height = _stacked(plan, language, _columns(width), BLOCK_HEIGHT)
    inset = (width - _columns(width) * (WIDTH + PADDING) - PADDING) / 2
    return Foot([*moved(stacked, inset, 0), *moved(key, PADDING / 2, height)], height + corner)


def schedule_pages(plan: Plan, language: Language) -> list[tuple[Paper, list[Shape]]]:
    """Sheets for the schedules and the legend alone: the least that holds them, or as many A1 as they need."""
    key = legend(plan, language, BLOCK_WIDTH - PADDING, _LEGEND_COLUMNS)
    for paper in (A3, A2, A1):
        frame = paper.frame
        columns, height = _columns(frame.width - BLOCK_WIDTH), frame.height - PADDING
        blocks = schedules(plan, language, height - PADDING)
        places = _places(_heights(blocks), len(blocks) if paper is A1 else columns, height)
        if places and NUMBER_CORNER[1] + bounds(key).bottom + FOLLOWING_HEIGHT < height:
            break
    pages: dict[int, list[Shape]] = {0: moved(key, frame.width - BLOCK_WIDTH, NUMBER_CORNER[1])}
    for block, (x, y) in zip(blocks, places or (), strict=True):
        page = int(x / (columns * (WIDTH + PADDING)))
        pages.setdefault(page, []).extend(moved(block, x - page * columns * (WIDTH + PADDING), y))
    return [(paper, moved(shapes, frame.left, frame.top + PADDING)) for shapes in pages.values()]


def _columns(width: float) -> int:
    return max(int((width - PADDING) / (WIDTH + PADDING)), 0)


def _stacked(plan: Plan, language: Language, columns: int, height: float) -> tuple[list[Shape], float]:
    """The schedules in columns of this height, or of the least more that holds them."""
    while _places(heights := _heights(blocks := schedules(plan, language, height - PADDING)), columns, height) is None:
        height = max(height * 1.07, 0.7 * sum(heights) / columns)  # the sum counts headings that will not be repeated
    # The lowest stacking is the one that fills the columns most evenly.
    places = next(filter(None, (_places(heights, columns, height * share / 20) for share in range(1, 21))))
    return [shape for block, place in zip(blocks, places, strict=True) for shape in moved(block, *place)], height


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
