"""Fits a table's columns to the page: font size, orientation, widths, and parts if it is too wide for one.

Lengths here are in ems, so that a table is measured once whatever size it is set in.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, sqrt
from typing import NamedTuple

from reports.fonts import text_width, wrapped
from reports.tables.model import Column, Table, placed
from reports.writers.pdf_note_page import Style

SMALLEST_SIZE = 7
LINE = 1.12
ROW_PADDING = 0.3

_SPLIT_SIZE = 8
_DENSE_FROM = 13  # columns
_LONGEST_UNBROKEN = 14
_COMFORTABLE = 7  # for text that wraps
_CAPTION_AND_HEAD = 12  # a guess at the height, used only to choose the size
_SLACK = 0.01
_BOUND_SPACE = re.compile(r" (?=(?:‰|м|км|хв|m|km|min)(?!\w))|(?<=№) |(?<=No\.) ")


class Spot(NamedTuple):
    """A cell where it lies. Head rows come first."""

    top: int
    left: int
    rows: int
    columns: int
    text: str
    turned: bool


@dataclass(frozen=True, slots=True)
class Grid:
    columns: Sequence[Column]
    head_rows: int
    rows: int
    spots: Sequence[Spot]  # plain empty cells are left out
    dense: bool  # a matrix: tight padding, and heavier rules between its groups

    @property
    def padding(self) -> float:
        return 0.18 if self.dense else 0.4


@dataclass(frozen=True, slots=True)
class Fit:
    size: float
    landscape: bool
    parts: list[tuple[Grid, list[float]]]  # each with its column widths


@dataclass(frozen=True, slots=True)
class _Needs:
    least: list[float]
    wanted: list[float]  # for no line of the body to break
    titled: list[float]  # nor of the head
    weight: list[float]

    @property
    def comfortable(self) -> list[float]:
        return [max(least, min(wanted, _COMFORTABLE)) for least, wanted in zip(self.least, self.wanted, strict=True)]


def em_width(text: str) -> float:
    return text_width(text, 1, "serif")


def turned_lines(spot: Spot) -> list[str]:
    length = min(_LONGEST_UNBROKEN, max(_longest_word(spot.text), em_width(spot.text) / spot.columns))
    return wrapped(spot.text, length + _SLACK, 1, "serif")


def fit(table: Table, style: Style) -> Fit:
    grid = _grid(table)
    needs = _needs(grid)
    width, height = sum(needs.comfortable), len(table.body) * (LINE + ROW_PADDING) + _CAPTION_AND_HEAD
    sizes = [style.table_size - step / 2 for step in range(int(2 * (style.table_size - SMALLEST_SIZE)) + 1)]
    choices = [(size, False) for size in sizes if size >= _SPLIT_SIZE] + [(size, True) for size in sizes]
    whole = [(size, turn) for size, turn in choices if width * size <= style.area(landscape=turn).width]
    if whole:
        # A matrix is read across and down at once, so it is worth a smaller size to have it on one page.
        on_one_page = [(size, turn) for size, turn in whole if height * size <= style.area(landscape=turn).height]
        size, turn = on_one_page[0] if grid.dense and on_one_page else whole[0]
        if not grid.dense or on_one_page or height * _SPLIT_SIZE > style.area().height:
            return Fit(size, turn, [(grid, _widths(needs, style.area(landscape=turn).width / size))])
    room = style.area().width / _SPLIT_SIZE
    parts = [_only(grid, columns) for columns in _split(grid, needs.comfortable, room)]
    return Fit(_SPLIT_SIZE, False, [(part, _widths(_needs(part), room)) for part in parts])


def _grid(table: Table) -> Grid:
    spots = [
        Spot(top + offset, left, cell.rows, cell.columns, _BOUND_SPACE.sub("\u00a0", cell.text), cell.turned)
        for offset, rows in ((0, table.head), (len(table.head), table.body))
        for top, left, cell in placed(rows)
        if cell.text or cell.rows > 1 or cell.columns > 1
    ]
    rows = len(table.head) + len(table.body)
    return Grid(table.columns, len(table.head), rows, spots, len(table.columns) >= _DENSE_FROM)


def _longest_word(text: str) -> float:
    return max(map(em_width, text.replace("\n", " ").split(" ")))


def _needs(grid: Grid) -> _Needs:
    count, margin = len(grid.columns), 2 * grid.padding + _SLACK
    least, wanted, titled, squares = ([LINE + ROW_PADDING] * count for _each in range(4))
    spanning: list[tuple[Spot, float]] = []
    measured: set[tuple[int, str]] = set()
    for spot in grid.spots:
        left, in_head = spot.left, spot.top < grid.head_rows
        if grid.dense and spot.columns == 1 and not in_head:
            if (left, spot.text) in measured:
                continue
            measured.add((left, spot.text))
        if spot.turned:
            need = full = len(turned_lines(spot)) * LINE + ROW_PADDING
        else:
            full = em_width(spot.text) + margin
            wraps = in_head or spot.columns > 1 or grid.columns[left].wraps
            need = min(_longest_word(spot.text) + margin if wraps else full, _LONGEST_UNBROKEN)
        if spot.columns > 1:
            spanning.append((spot, need))
            continue
        least[left], titled[left] = max(least[left], need), max(titled[left], full)
        if not in_head:
            wanted[left] = max(wanted[left], full)
            squares[left] += full * full
    for spot, need in spanning:
        span = range(spot.left, spot.left + spot.columns)
        if (short := need - sum(least[column] for column in span)) > 0:
            for column in span:
                least[column] += short / spot.columns
    return _Needs(
        least, list(map(max, least, wanted)), list(map(max, least, titled)), [sqrt(sqrt(total)) for total in squares]
    )


def _widths(needs: _Needs, room: float) -> list[float]:
    """Spare width goes first to the body's text, then to the head's, then to every column in proportion."""
    if sum(needs.wanted) > room:
        widths = _between(needs.comfortable, needs.wanted, needs.weight, room)
    else:
        widths = _between(needs.wanted, needs.titled, [sqrt(width) for width in needs.titled], room)
    return [width * room / sum(widths) for width in widths]


def _between(lows: Sequence[float], highs: Sequence[float], weights: Sequence[float], room: float) -> list[float]:
    """Widths in proportion to the weights, each within its bounds, that fill the room as far as those allow."""

    def at(scale: float) -> list[float]:
        return [min(max(scale * weight, low), high) for low, high, weight in zip(lows, highs, weights, strict=True)]

    fits, overflows = 0.0, room
    for _step in range(16):
        middle = (fits + overflows) / 2
        fits, overflows = (middle, overflows) if sum(at(middle)) <= room else (fits, middle)
    return at(fits)


def _split(grid: Grid, widths: Sequence[float], room: float) -> list[list[int]]:
    """Each part's columns. Those under one title stay together, or else are shared out evenly."""
    repeated = [index for index, column in enumerate(grid.columns) if column.repeats]
    room = max(room - sum(widths[index] for index in repeated), room / 4)
    titles = {spot.left for spot in grid.spots if spot.top == 0 and grid.head_rows}
    groups: list[list[int]] = []
    for index, column in enumerate(grid.columns):
        if not column.repeats:
            if index in titles or not groups:
                groups.append([])
            groups[-1].append(index)
    parts: list[list[int]] = [[]]
    used = 0.0
    for group in groups:
        total = sum(widths[index] for index in group)
        if total <= room and used + total > room:
            parts.append([])
            used = 0
        share = room if used + total <= room else min(room, (used + total) / ceil((used + total) / room) + 2 * LINE)
        for index in group:
            if used and used + widths[index] > share:
                parts.append([])
                used = 0
            parts[-1].append(index)
            used += widths[index]
    return [sorted(repeated + part) for part in parts]


def _only(grid: Grid, columns: Sequence[int]) -> Grid:
    new = {old: index for index, old in enumerate(columns)}
    spots = []
    for spot in grid.spots:
        if spot.columns == 1:
            if spot.left in new:
                spots.append(spot._replace(left=new[spot.left]))
        elif kept := [new[old] for old in columns if spot.left <= old < spot.left + spot.columns]:
            spots.append(spot._replace(left=kept[0], columns=len(kept)))
    return Grid([grid.columns[index] for index in columns], grid.head_rows, grid.rows, spots, grid.dense)
