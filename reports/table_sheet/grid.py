"""Measures a table, and any part of it that a sheet has room for."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from reports.fonts import text_width, wrapped
from reports.sheet.model import TEXT_SIZE
from reports.tables.model import Cell, Table, placed

LEADING = 1.25 * TEXT_SIZE
PADDING = 0.9

_LEAST = 4.4  # of a row or a column
_NARROW_PROSE, _WIDE_PROSE = 48, 170
_LONGEST_TURNED = 24
_WIDEST_SPAN = 110
MARKS = frozenset("×●+−")  # most of a matrix, and known to fit the least cell


class Entry(NamedTuple):
    """A cell with its text broken into lines. Rows are counted from the head's first."""

    rows: range
    columns: range
    lines: Sequence[str]
    turned: bool
    width: float
    height: float


class Part(NamedTuple):
    """The head and some rows of the body, in some of the columns; each with its size."""

    widths: dict[int, float]
    heights: dict[int, float]

    @property
    def width(self) -> float:
        return sum(self.widths.values())

    @property
    def height(self) -> float:
        return sum(self.heights.values())


class Grid:
    def __init__(self, table: Table) -> None:
        self.table, self.head = table, len(table.head)
        cells = [
            (range(start + top, start + top + cell.rows), range(left, left + cell.columns), cell)
            for start, rows in ((0, table.head), (self.head, table.body))
            for top, left, cell in placed(rows)
            if cell.text or cell.rows > 1 or cell.columns > 1
        ]
        self.count = self.head + len(table.body)
        self._widths = [_LEAST] * max([len(table.columns), *(columns.stop for _, columns, _ in cells)])
        self._heights = [_LEAST] * max([self.count, *(rows.stop for rows, _, _ in cells)])
        self.plain: list[list[Entry]] = [[] for _ in self._heights]  # by row
        self.spanning: list[Entry] = []
        self._widen_for_body(cells)
        # A text is broken to the room that it has, so the cells that make the room come first.
        for rows, columns, cell in sorted(cells, key=lambda each: (each[2].turned, len(each[1]) > 1)):
            self._add(rows, columns, cell)

    def bands(self, width: float) -> list[list[int]]:
        """The columns in as few and as equal sets as fit the width, each starting with those that name the row."""
        every = range(len(self._widths))
        if self.part(every, range(0)).width <= width:
            return [list(every)]
        naming = [index for index, column in enumerate(self.table.columns) if column.repeats] or [0]
        others = [index for index in every if index not in naming]
        ends = list(accumulate(self._widths[index] for index in others))
        for count in range(2, len(others) + 1):
            shares: list[list[int]] = [[] for _ in range(count)]
            for index, end in zip(others, ends, strict=True):
                shares[int((end - self._widths[index] / 2) / ends[-1] * count)].append(index)
            bands = [sorted((*naming, *share)) for share in shares if share]
            if all(self.part(band, range(0)).width <= width for band in bands):
                return bands
        return [sorted((*naming, index)) for index in others] or [list(every)]

    def part(self, columns: Sequence[int], body: range) -> Part:
        """A spanning cell is shown whole in every part that it reaches, so its few rows or columns there may grow."""
        widths = {index: self._widths[index] for index in columns}
        heights = {index: self._heights[index] for index in (*range(self.head), *body)}
        for entry in self.spanning:
            if across := [index for index in entry.columns if index in widths]:
                _grow(widths, across, entry.width)
                _grow(heights, [index for index in entry.rows if index in heights], entry.height)
        return Part(widths, heights)

    def rows_within(self, columns: Sequence[int], first: int, height: float) -> range:
        """As many rows of the body as fit under the head."""
        room = height - sum(self._heights[: self.head])
        stop = first + sum(total <= room for total in accumulate(self._heights[first : self.count]))
        while stop > first and self.part(columns, range(first, stop)).height > height:
            stop -= 1
        return range(first, stop)

    def entries(self, part: Part) -> Iterator[Entry]:
        for row in part.heights:
            yield from (entry for entry in self.plain[row] if entry.columns.start in part.widths)

    def _widen_for_body(self, cells: list[tuple[range, range, Cell]]) -> None:
        texts = {
            (columns.start, cell.text)
            for rows, columns, cell in cells
            if rows.start >= self.head and len(columns) == 1 and not cell.turned
        }
        for column, text in texts:
            length = max((text_width(line, TEXT_SIZE) for line in text.splitlines()), default=0)
            # The longer a list, the wider its column, so that no row grows taller than a sheet.
            most = min(max(_NARROW_PROSE, math.sqrt(16 * length)), _WIDE_PROSE)
            self._widths[column] = max(self._widths[column], min(length, most) + 2 * PADDING)

    def _add(self, rows: range, columns: range, cell: Cell) -> None:
        if cell.text in MARKS and len(rows) == len(columns) == 1:
            self.plain[rows.start].append(Entry(rows, columns, (cell.text,), False, _LEAST, _LEAST))
            return
        if cell.turned:
            room = max(sum(self._heights[rows.start : rows.stop]), _LONGEST_TURNED if rows.start < self.head else 0)
        else:
            room = sum(self._widths[columns.start : columns.stop])
        if cell.turned or len(columns) > 1:
            room = min(room, _WIDEST_SPAN)
        lines, along = _broken(cell.text, room - 2 * PADDING)
        along, across = along + 2 * PADDING, (len(lines) - 1) * LEADING + _LEAST
        entry = Entry(rows, columns, lines, cell.turned, *((across, along) if cell.turned else (along, across)))
        if len(columns) == 1:
            self._widths[columns.start] = max(self._widths[columns.start], entry.width)
        if len(rows) == 1:
            self._heights[rows.start] = max(self._heights[rows.start], entry.height)
        (self.plain[rows.start] if len(rows) == len(columns) == 1 else self.spanning).append(entry)


def _broken(text: str, room: float) -> tuple[list[str], float]:
    """Lines, and the longest one's length. The room is exceeded for a word, or to keep a heading to a few lines."""
    word = max((text_width(word, TEXT_SIZE) for word in text.split()), default=0)
    least = min(max(word, text_width(text, TEXT_SIZE) / 3), _LONGEST_TURNED * 1.5)
    lines = wrapped(text, max(room, least) + 0.01, TEXT_SIZE)
    return lines, max(text_width(line, TEXT_SIZE) for line in lines)


def _grow(sizes: dict[int, float], shared: list[int], needed: float) -> None:
    if shared and (lack := needed - sum(sizes[index] for index in shared)) > 0:
        for index in shared:
            sizes[index] += lack / len(shared)
