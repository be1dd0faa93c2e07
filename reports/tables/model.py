"""A table as content, already in its language. Writers decide on fonts, widths and page breaks.

Spans work as in HTML: a row leaves out the cells that a span from its left or from above covers.
All text is plain, never markup.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

Align = Literal["left", "centre", "right"]


@dataclass(frozen=True, slots=True)
class Cell:
    text: str = ""
    columns: int = 1
    rows: int = 1
    turned: bool = False  # reads from the bottom up, where the format can do that
    refs: tuple[str, ...] = ()  # the id of the object or movement shown; in a matrix, the row's and the column's


@dataclass(frozen=True, slots=True)
class Column:
    align: Align = "centre"
    wraps: bool = False  # holds sentences or long lists, which may break into lines
    repeats: bool = False  # names the row, so it stands in every part of a table that is split by columns
    counts: bool = False  # holds quantities that have no unit, such as marks


Row = tuple[Cell, ...]

CENTRED = Column()
PROSE = Column("left", wraps=True)
LISTING = Column(wraps=True)
BLANK = Cell()


@dataclass(frozen=True, slots=True)
class Table:
    key: str  # stable and ASCII: an anchor, a worksheet's name
    title: str
    columns: tuple[Column, ...]
    head: tuple[Row, ...]
    body: tuple[Row, ...]  # a row of one cell across all the columns heads a group
    if_empty: str = ""  # the sentence that stands for a table with no rows
    notes: tuple[str, ...] = ()  # printed under the table


def row(*cells: Cell | str) -> Row:
    return tuple(cell if isinstance(cell, Cell) else Cell(cell) for cell in cells)


def placed(rows: Sequence[Row]) -> Iterator[tuple[int, int, Cell]]:
    """Each cell with the row and the column of its top left corner."""
    free_from: dict[int, int] = {}  # for a column, the first row that no span covers
    for top, cells in enumerate(rows):
        left = 0
        for cell in cells:
            while free_from.get(left, 0) > top:
                left += 1
            yield top, left, cell
            if cell.rows > 1:
                free_from.update(dict.fromkeys(range(left, left + cell.columns), top + cell.rows))
            left += cell.columns
