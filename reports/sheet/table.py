"""Small ruled tables, such as the schedules on a sheet."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from reports.fonts import cap_height, text_width, wrapped
from reports.sheet.model import MEDIUM, TEXT_SIZE, THIN, Anchor, Box, Label, Line, Polygon, Shape

_LAYER = "tables"
_PADDING = 1.2
_LEADING = 1.25


@dataclass(frozen=True, slots=True)
class Column:
    heading: str
    width: float | None = None  # None: as wide as its longest cell, or the heading's longest word
    anchor: Anchor = "middle"


def ruled_table(
    columns: Sequence[Column], rows: Sequence[Sequence[str]], *, title: str = "", size: float = TEXT_SIZE
) -> list[Shape]:
    """A table with its top left corner at the origin: measure it with `bounds`, place it with `moved`.

    Cells wrap within their columns.
    """
    widths = [
        column.width or _natural_width([*column.heading.split(), *(row[index] for row in rows)], size)
        for index, column in enumerate(columns)
    ]
    edges = [0.0, *accumulate(widths)]
    shapes = caption(title, edges[-1], size)
    top = y = caption_height(shapes, size)
    for number, cells in enumerate([[column.heading for column in columns], *rows]):
        if number:
            shapes.append(Line(((0, y), (edges[-1], y)), MEDIUM if number == 1 else THIN / 2, layer=_LAYER))
        texts = [wrapped(cell, width - 2 * _PADDING, size) for cell, width in zip(cells, widths, strict=True)]
        height = (max(map(len, texts)) * _LEADING + 0.55) * size
        for index, lines in enumerate(texts):
            cell = Box(edges[index], y, edges[index + 1], y + height)
            shapes += cell_text(lines, cell, columns[index].anchor if number else "middle", size)
        y += height
    shapes += [Line(((x, top), (x, y)), THIN, layer=_LAYER) for x in edges[1:-1]]
    return [*shapes, Polygon(Box(0, top, edges[-1], y).corners, MEDIUM, layer=_LAYER)]


def caption(title: str, width: float, size: float = TEXT_SIZE) -> list[Shape]:
    """A table's title, centred over its width and hanging from y = 0."""
    size *= 1.2
    lines = wrapped(title, width, size, "sans-bold") if title else []
    return [
        Label((width / 2, size * (0.9 + row * _LEADING)), line, size, "middle", "sans-bold", layer=_LAYER)
        for row, line in enumerate(lines)
    ]


def caption_height(lines: Sequence[Shape], size: float = TEXT_SIZE) -> float:
    return (len(lines) * 1.2 * _LEADING + 0.3) * size if lines else 0


def cell_text(lines: Sequence[str], cell: Box, anchor: Anchor, size: float = TEXT_SIZE) -> list[Shape]:
    x = {"start": cell.left + _PADDING, "middle": cell.centre[0], "end": cell.right - _PADDING}[anchor]
    first = cell.centre[1] + cap_height(size) / 2 - (len(lines) - 1) / 2 * size * _LEADING
    return [
        Label((x, first + row * size * _LEADING), line, size, anchor, layer=_LAYER)
        for row, line in enumerate(lines)
        if line
    ]


def _natural_width(texts: Sequence[str], size: float) -> float:
    return max((text_width(text, size) for text in texts), default=0) + 2 * _PADDING + 0.1
