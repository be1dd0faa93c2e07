"""Draws a part of a table: its title, its rules and its text."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, groupby

from reports.fonts import cap_height
from reports.sheet.model import HAIR, MEDIUM, TEXT_SIZE, THICK, THIN, Anchor, Box, Label, Line, Polygon, Shape
from reports.table_sheet.grid import LEADING, MARKS, PADDING, Entry, Grid, Part
from reports.table_sheet.layout import TITLE_LEADING, TITLE_SIZE, Block

_LAYER = "tables"
_ANCHORS: dict[str, Anchor] = {"left": "start", "centre": "middle", "right": "end"}
_MARK_SIZE = 3.6  # a sign is far smaller than a letter of its size
_GUIDE = 5  # every fifth rule of a matrix is darker, to lead the eye


def draw_block(block: Block, left: float, top: float) -> Iterator[Shape]:
    for row, line in enumerate(block.title):
        yield Label((left, top + TITLE_SIZE + row * TITLE_LEADING), line, TITLE_SIZE, face="sans-bold", layer="heading")
    top += block.title_height
    if block.part:
        yield from _draw_part(block.grid, block.part, left, top)
        top += block.part.height
    for row, line in enumerate(block.notes, 1):
        if line:
            yield Label((left, top + 0.5 + row * LEADING), line, layer="notes")


def _draw_part(grid: Grid, part: Part, left: float, top: float) -> Iterator[Shape]:
    xs, ys = list(accumulate(part.widths.values(), initial=left)), list(accumulate(part.heights.values(), initial=top))
    column_at = {column: place for place, column in enumerate(part.widths)}
    row_at = {row: place for place, row in enumerate(part.heights)}
    # For each rule, the rows or columns in which a spanning cell interrupts it.
    open_down, open_across = defaultdict[int, set[int]](set), defaultdict[int, set[int]](set)
    for entry in grid.spanning:
        columns = [column_at[column] for column in entry.columns if column in column_at]
        rows = [row_at[row] for row in entry.rows if row in row_at]
        if columns and rows:
            for column in columns[1:]:
                open_down[column].update(rows)
            for row in rows[1:]:
                open_across[row].update(columns)
            yield from _text(grid, entry, Box(xs[columns[0]], ys[rows[0]], xs[columns[-1] + 1], ys[rows[-1] + 1]))
    for entry in grid.entries(part):
        column, row = column_at[entry.columns.start], row_at[entry.rows.start]
        yield from _text(grid, entry, Box(xs[column], ys[row], xs[column + 1], ys[row + 1]))
    groups = {column_at.get(entry.columns.start) for entry in grid.spanning if entry.rows.start < grid.head}
    for place, x in enumerate(xs[1:-1], 1):
        width = MEDIUM if place in groups else THIN if len(xs) < 4 * _GUIDE else HAIR
        yield from (Line(((x, start), (x, end)), width, layer=_LAYER) for start, end in _runs(ys, open_down[place]))
    for place, y in enumerate(ys[1:-1], 1):
        guides = len(xs) >= 4 * _GUIDE and (place - grid.head) % _GUIDE == 0
        width = THICK if place == grid.head else THIN if guides else HAIR
        yield from (Line(((start, y), (end, y)), width, layer=_LAYER) for start, end in _runs(xs, open_across[place]))
    yield Polygon(Box(left, top, xs[-1], ys[-1]).corners, THICK, layer=_LAYER)


def _runs(edges: list[float], left_open: set[int]) -> Iterator[tuple[float, float]]:
    for is_open, run in groupby(range(len(edges) - 1), left_open.__contains__):
        if not is_open:
            places = list(run)
            yield edges[places[0]], edges[places[-1] + 1]


def _text(grid: Grid, entry: Entry, cell: Box) -> Iterator[Label]:
    (x, y), first = cell.centre, cap_height(TEXT_SIZE) / 2 - (len(entry.lines) - 1) * LEADING / 2
    anchor: Anchor = "middle"
    columns = grid.table.columns
    if entry.rows.start >= grid.head and len(entry.columns) == 1 and entry.columns.start < len(columns):
        anchor = "middle" if entry.turned else _ANCHORS[columns[entry.columns.start].align]
        x = cell.left + PADDING if anchor == "start" else cell.right - PADDING if anchor == "end" else x
    if len(entry.lines) == 1 and entry.lines[0] in MARKS:
        yield Label((x, y + _MARK_SIZE / 3), entry.lines[0], _MARK_SIZE, anchor, layer=_LAYER)
        return
    for row, line in enumerate(entry.lines):
        if line:
            offset = first + row * LEADING
            at = (x + offset, y) if entry.turned else (x, y + offset)
            yield Label(at, line, TEXT_SIZE, anchor, "sans", entry.turned, layer=_LAYER)
