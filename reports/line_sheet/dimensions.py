"""Dimension lines along the line, each broken where a figure stands on it."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from reports.line_sheet.canvas import SMALL, Canvas, along
from reports.line_sheet.symbols import arrowhead
from reports.sheet.model import HAIR, Box, Line, Mm, box_of

_CLEAR = 0.5
_FIGURE_REACH = 1.5  # above and below its line
_BEYOND = (2, 2.5, 3, 3.5)  # from the end of a line that is too short for its figure
_ARROWS_FROM = 3.5  # a shorter line would be all heads


class Dimension(NamedTuple):
    start: float  # chainage
    end: float
    y: float
    figure: object
    layer: str
    needed: bool = True


def draw_dimensions(canvas: Canvas, dimensions: Iterable[Dimension], object: str) -> None:
    """Draw what crosses them first, and write beside them afterwards."""
    shown = [(each, span) for each in dimensions if (span := canvas.span(each.start, each.end))]
    for each, (left, right) in shown:
        ends = ((min(each.start, each.end), -1), (max(each.start, each.end), 1))
        for at, way in ends if right - left > _ARROWS_FROM else ():
            if canvas.shows(at):
                canvas.draw(arrowhead((canvas.x(at), each.y), way, each.layer, object))
    figures: defaultdict[float, list[Box]] = defaultdict(list)
    for each, (left, right) in shown:
        # The figure of one that runs off this part stands on the sheet that has more of it.
        needed = each.needed and canvas.shows((each.start + each.end) / 2)
        places: Iterable[Mm] = along((left + right) / 2, each.y, (right - left) / 2 - _ARROWS_FROM)
        if needed:
            onward = 1 if each.end > each.start else -1
            tip = right if onward > 0 else left
            places = chain(places, ((tip + onward * gap, each.y) for gap in _BEYOND))
        placed = canvas.write(each.figure, places, each.layer, size=SMALL, object=object, needed=needed)
        figures[each.y] += [box_of(label).grown(_CLEAR) for label in placed]
    for each, (left, right) in shown:
        # The figures of a level close by break it too.
        near = (box for y, boxes in figures.items() if abs(y - each.y) < _FIGURE_REACH for box in boxes)
        gaps = sorted(box for box in near if box.left < right and left < box.right)
        starts, ends_at = [left, *(box.right for box in gaps)], [*(box.left for box in gaps), right]
        for start, end in zip(starts, ends_at, strict=True):
            if start < end:
                canvas.draw(Line(((start, each.y), (end, each.y)), HAIR, layer=each.layer, object=object))
