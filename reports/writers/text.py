"""Tables as plain text, for a terminal."""

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from reports.tables.model import Align, Cell, Row, Table, placed

_GAP = " │ "
_TIGHT_GAP = " "
_NARROWEST_WRAP = 14
_WIDEST_RULED = 12  # columns; a matrix is easier to read, and half as wide, with no rules between them
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def tables_text(tables: Iterable[Table], width: int = 120) -> str:
    return "\n\n".join(table_text(table, width) for table in tables)


def table_text(table: Table, width: int = 120) -> str:
    """Sentences and lists are wrapped to keep within the width; a matrix is as wide as it needs."""
    if not table.body:
        return table.if_empty
    gap = _GAP if len(table.columns) <= _WIDEST_RULED else _TIGHT_GAP
    widths = _widths(table, gap, width)
    lines = [
        table.title,
        *_lines(table.head, widths, ["centre"] * len(widths), gap),
        gap.replace(" ", "─").replace("│", "┼").join("─" * column for column in widths),
        *_lines(table.body, widths, [column.align for column in table.columns], gap),
        *(line for note in table.notes for line in textwrap.wrap(note, width)),
    ]
    return "\n".join(lines)


def _plain(cell: Cell) -> str:
    """A name must not move the cursor or break a row."""
    return _CONTROLS.sub(" ", cell.text)


def _longest_word(cell: Cell) -> int:
    return max(map(len, _plain(cell).split()), default=0)


def _widths(table: Table, gap: str, limit: int) -> list[int]:
    least, wanted = [1] * len(table.columns), [1] * len(table.columns)
    spanning = []
    for rows in (table.head, table.body):
        for _top, left, cell in placed(rows):
            if cell.columns > 1:
                spanning.append((left, cell))
            elif cell.text:
                need = _longest_word(cell) if rows is table.head else len(cell.text)
                wanted[left] = max(wanted[left], need)
                if table.columns[left].wraps:
                    need = max(_longest_word(cell), min(need, _NARROWEST_WRAP))
                least[left] = max(least[left], need)
    for _excess in range(min(sum(wanted) + len(gap) * (len(wanted) - 1) - limit, sum(wanted) - sum(least))):
        widest = max((column for column, now in enumerate(wanted) if now > least[column]), key=wanted.__getitem__)
        wanted[widest] -= 1
    for left, cell in spanning:
        wanted[left] += max(0, _longest_word(cell) - _span(wanted, left, cell, gap))
    return wanted


def _span(widths: Sequence[int], left: int, cell: Cell, gap: str) -> int:
    return sum(widths[left : left + cell.columns]) + len(gap) * (cell.columns - 1)


def _lines(rows: Sequence[Row], widths: Sequence[int], aligns: Sequence[Align], gap: str) -> Iterator[str]:
    starts: list[dict[int, Cell]] = [{} for _row in rows]
    for top, left, cell in placed(rows):
        starts[top][left] = cell
        for below in starts[top + 1 : top + cell.rows]:
            below[left] = Cell(columns=cell.columns)
    for cells in starts:
        blocks = []
        for left, cell in sorted(cells.items()):
            room, text = _span(widths, left, cell, gap), _plain(cell)
            pad = {"left": str.ljust, "centre": str.center, "right": str.rjust}[aligns[left]]
            parts = [text] if len(text) <= room else textwrap.wrap(text, room, break_on_hyphens=False)
            blocks.append((room, [pad(part, room) for part in parts]))
        for index in range(max((len(parts) for _room, parts in blocks), default=0)):
            yield gap.join(parts[index] if index < len(parts) else " " * room for room, parts in blocks).rstrip()
