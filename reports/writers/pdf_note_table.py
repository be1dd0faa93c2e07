"""Sets a table over as many pages as it needs, repeating its head and any label that a page break cuts."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from math import ceil
from typing import NamedTuple

from reports.fonts import printable, wrapped
from reports.note.model import NumberedTable
from reports.tables.model import Align
from reports.writers.pdf_note_columns import LINE, ROW_PADDING, Grid, em_width, fit, turned_lines
from reports.writers.pdf_note_page import Flow, Rule, Run, Strip, Style
from reports.writers.pdf_note_text import Setter

_FEWEST_ROWS = 3  # on either side of a page break
_TALLEST_CELL = 20  # lines; a taller one goes on in another row, so that a page can break inside it
_BASELINE = 0.88  # ems under the top of a line
_THIN, _HEAVY = 0.4, 1.1


class _Set(NamedTuple):
    """A cell broken into lines. Lengths are in ems."""

    top: int
    bottom: int  # the first row under it
    left: int
    right: int
    lines: Sequence[str]
    turned: bool
    align: Align
    height: float


class SetTable:
    """A table fitted to the page and broken into lines once, however often its chapter is laid out."""

    def __init__(self, numbered: NumberedTable, style: Style) -> None:
        fitted = fit(numbered.table, style if numbered.caption else replace(style, table_size=style.form_size))
        self.numbered, self.landscape = numbered, fitted.landscape
        self.parts = [_Part(grid, widths, fitted.size) for grid, widths in fitted.parts]


def add_table(flow: Flow, fitted: SetTable) -> None:
    style, numbered = flow.style, fitted.numbered
    if fitted.landscape and not flow.landscape:
        flow.new_page(landscape=True)
    title = Setter(flow.area.width, style.size, min(style.size * 1.35, style.leading))
    small = Setter(flow.area.width, style.table_size, style.table_size * 1.2)
    notes = small.lines((" ".join(numbered.table.notes),), first=style.indent, align="left")
    for line in notes[:1]:
        line.before = style.table_size / 3

    caption = numbered.caption
    for part in fitted.parts:
        foot = sum(line.before + line.height for line in notes) if part is fitted.parts[-1] else 0
        start = part.head_rows
        while start < part.rows:
            lines = title.lines((caption,), first=style.indent, align="left")
            for line in lines:
                line.keep = True
            for line in lines[:1]:
                line.before = style.size / 2
            flow.add(lines)
            end = part.end(start, flow.room - 2, foot)
            # A matrix or a part of a form starts a page unless it can end on this one.
            if (
                end < (part.rows if part.dense or not numbered.caption else min(start + _FEWEST_ROWS, part.rows))
                and not flow.fresh
            ):
                flow.turn_page()
                end = part.end(start, flow.room - 2, foot)
            end = max(end, start + 1)
            flow.add([part.strip(start, end)])
            if end < part.rows:
                flow.turn_page()
            start, caption = end, numbered.continued
    flow.add(notes)
    if fitted.landscape:
        flow.new_page()


class _Part:
    def __init__(self, grid: Grid, widths: Sequence[float], size: float) -> None:
        self._size, self.dense, self._padding = size, grid.dense, grid.padding
        self._edges = [0.0, *accumulate(widths)]
        cells, tops = _without_tall_cells(list(self._set(grid)), grid.rows)
        self.head_rows, self.rows = tops[grid.head_rows], tops[-1]
        self._plain: list[list[_Set]] = [[] for _row in range(self.rows)]
        self._spanning = sorted((cell for cell in cells if cell.bottom - cell.top > 1), key=lambda c: c.bottom - c.top)
        for cell in cells:
            if cell.bottom - cell.top == 1:
                self._plain[cell.top].append(cell)
        self._least = [max((cell.height for cell in row), default=LINE + ROW_PADDING) for row in self._plain]
        self._head = self._heights(0, self.head_rows)
        self._strips: dict[tuple[int, int], Strip] = {}

    def _set(self, grid: Grid) -> Iterator[_Set]:
        for spot in grid.spots:
            right = spot.left + spot.columns
            if spot.turned:
                lines = turned_lines(spot)
                height = max(map(em_width, lines)) + 2 * ROW_PADDING
            else:
                room = self._edges[right] - self._edges[spot.left] - 2 * grid.padding
                fits = em_width(spot.text) <= room and "\n" not in spot.text
                lines = [printable(spot.text, "serif")] if fits else wrapped(spot.text, room, 1, "serif")
                height = len(lines) * LINE + ROW_PADDING
            centred = spot.top < grid.head_rows or spot.columns == len(grid.columns)
            align = "centre" if centred else grid.columns[spot.left].align
            yield _Set(spot.top, spot.top + spot.rows, spot.left, right, lines, spot.turned, align, height)

    def _cut(self, start: int, end: int) -> list[_Set]:
        """The spanning cells, as far as they lie in these rows."""
        return [
            cell._replace(top=max(cell.top, start), bottom=min(cell.bottom, end))
            for cell in self._spanning
            if cell.top < end and cell.bottom > start
        ]

    def _heights(self, start: int, end: int) -> list[float]:
        heights = self._least[start:end]
        for cell in self._cut(start, end):
            span = range(cell.top - start, cell.bottom - start)
            if (short := cell.height - sum(heights[row] for row in span)) > 0:
                for row in span:
                    heights[row] += short / len(span)
        return heights

    def end(self, start: int, room: float, foot: float) -> int:
        """The row before which the page must break. The foot goes under the last row."""
        room = room / self._size - sum(self._head)
        end = start + sum(total <= room for total in accumulate(self._least[start:]))
        while end > start and sum(self._heights(start, end)) + foot / self._size * (end == self.rows) > room:
            end -= 1
        if end == self.rows:
            return end
        end = min(end, max(self.rows - _FEWEST_ROWS, start + 1))
        # A few rows sooner, the break may cut no group, or at least no small one.
        near = range(end, max(end - 2 * _FEWEST_ROWS, start), -1)
        return min(near, key=self._cuts, default=end)

    def _cuts(self, row: int) -> int:
        """The groups that a break before this row would part, or leave a heading of behind."""
        heading = [(cell.left, cell.right) for cell in self._plain[row - 1]] == [(0, len(self._edges) - 1)]
        return heading + sum(cell.top < row < cell.bottom for cell in self._spanning)

    def strip(self, start: int, end: int) -> Strip:
        if (start, end) not in self._strips:
            strip = self._strips[start, end] = Strip(0, before=2)
            self._draw(strip, 0, self.head_rows, self._head)
            self._draw(strip, start, end, self._heights(start, end))
        return self._strips[start, end]

    def _draw(self, strip: Strip, start: int, end: int, heights: Sequence[float]) -> None:
        xs = [edge * self._size for edge in self._edges]
        ys = [strip.height + edge * self._size for edge in (0, *accumulate(heights))]
        strip.height = ys[-1]
        cells = [*self._cut(start, end), *(cell for row in self._plain[start:end] for cell in row)]
        cells.sort(key=lambda cell: (cell.top, cell.left))
        row_gaps: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
        column_gaps: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
        heavy_rows = {0, end - start}
        for cell in cells:
            top, bottom = cell.top - start, cell.bottom - start
            strip.runs += self._runs(cell, xs[cell.left], ys[top], xs[cell.right], ys[bottom])
            for row in range(top + 1, bottom):
                row_gaps[row].append((cell.left, cell.right))
            for column in range(cell.left + 1, cell.right):
                column_gaps[column].append((top, bottom))
            if self.dense and start and cell.turned:
                heavy_rows.add(top)
        titles = [cell for cell in self._plain[0] if self.dense and cell.right - cell.left > 1]
        heavy_columns = {0, len(xs) - 1, *(cell.left for cell in titles)}
        for row, y in enumerate(ys):
            pen = _HEAVY if row in heavy_rows else _THIN
            strip.rules += [Rule(xs[a], y, xs[b], y, pen) for a, b in _outside(row_gaps[row], len(xs) - 1)]
        for column, x in enumerate(xs):
            pen = _HEAVY if column in heavy_columns else _THIN
            strip.rules += [Rule(x, ys[a], x, ys[b], pen) for a, b in _outside(column_gaps[column], len(ys) - 1)]

    def _runs(self, cell: _Set, left: float, top: float, right: float, bottom: float) -> Iterator[Run]:
        size = self._size
        for index, line in enumerate(cell.lines):
            length = em_width(line) * size
            baseline = ((index - len(cell.lines) / 2) * LINE + _BASELINE) * size
            if cell.turned:
                yield Run((left + right) / 2 + baseline, (top + bottom + length) / 2, line, size, turned=True)
                continue
            if cell.align == "centre":
                x = (left + right - length) / 2
            else:
                x = left + self._padding * size if cell.align == "left" else right - self._padding * size - length
            yield Run(x, (top + bottom) / 2 + baseline, line, size)


def _without_tall_cells(cells: list[_Set], rows: int) -> tuple[list[_Set], list[int]]:
    """The cells with any tall one shared out over added rows, and where each former row now starts."""
    shares = [1] * rows
    for cell in cells:
        if len(cell.lines) > _TALLEST_CELL and not cell.turned:
            shares[cell.top] = max(shares[cell.top], ceil(len(cell.lines) / _TALLEST_CELL))
    tops = [0, *accumulate(shares)]
    if tops[-1] == rows:
        return cells, tops
    shared = []
    for cell in cells:
        count = 1 if cell.turned else ceil(len(cell.lines) / _TALLEST_CELL)
        if count <= 1:
            shared.append(cell._replace(top=tops[cell.top], bottom=tops[cell.bottom]))
            continue
        for index in range(count):
            lines, top = cell.lines[index * _TALLEST_CELL :][:_TALLEST_CELL], tops[cell.top] + index
            bottom = top + 1 if index < count - 1 else tops[cell.bottom]
            shared.append(cell._replace(top=top, bottom=bottom, lines=lines, height=len(lines) * LINE + ROW_PADDING))
    return shared, tops


def _outside(gaps: list[tuple[int, int]], end: int) -> Iterator[tuple[int, int]]:
    start = 0
    for gap_start, gap_end in [*sorted(gaps), (end, end)]:
        if gap_start > start:
            yield start, gap_start
        start = gap_end
