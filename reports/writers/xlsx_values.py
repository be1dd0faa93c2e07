"""What a table's text becomes in a spreadsheet's cell: a number if it is a quantity, and otherwise the same text."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from railbase.text import Language
from reports.tables.model import Table, placed
from reports.writers.office import storable

LONGEST_TEXT = 32_767  # in UTF-16 units

_UNIT = re.compile(r",\s(?:[‰%]|(?:м|км|хв|с|год|т|кН|пар|поїздів|m|km|min|s|h|t|kN|pairs|trains)\b)[^,]*$")
_NUMBERS = {
    language: re.compile(rf"([−+-]?)(0|[1-9][0-9]{{0,8}})(?:{mark}([0-9]{{1,6}}))?")
    for language, mark in (("uk", ","), ("en", r"\."))
}
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
_ROOM_FOR_A_POINTER = 100


class Quantity(NamedTuple):
    value: float
    format: str  # shows the digits that the note prints


def quantities(table: Table, language: Language) -> dict[tuple[int, int], Quantity]:
    """By body row and column. Digits are a quantity only where their column's head or their row names a unit.

    Any others may be a name, as those of tracks, switches and routes are.
    """
    measured = {
        column
        for _top, left, cell in placed(table.head)
        if _UNIT.search(cell.text)
        for column in range(left, left + cell.columns)
    } | {place for place, column in enumerate(table.columns) if column.counts}
    found, measured_row = {}, None
    for top, left, cell in placed(table.body):
        if cell.refs or not cell.text:
            continue
        if _UNIT.search(cell.text):
            measured_row = top
        elif (left in measured or top == measured_row) and (number := _NUMBERS[language].fullmatch(cell.text)):
            sign, whole, decimals = number.groups("")
            digits = f"0.{'0' * len(decimals)}".rstrip(".")
            value = float(f"{whole}.{decimals}0") * (-1 if sign in ("−", "-") else 1)
            found[top, left] = Quantity(value, f"+{digits};-{digits};+{digits}" if sign == "+" else digits)
    return found


def pieces(text: str) -> Iterator[str]:
    """The text as it is stored, in as many cells as it needs; each but the last has room for a pointer to the next."""
    text = storable(text)
    # A character may take two units, and the escape of an underscore takes seven.
    step = LONGEST_TEXT // 2 - _ROOM_FOR_A_POINTER
    while len(_escaped(text).encode("utf-16-le")) > 2 * LONGEST_TEXT:
        yield _escaped(text[:step])
        text = text[step:]
    yield _escaped(text)


def _escaped(text: str) -> str:
    """A spreadsheet would read ``_x0041_`` as “A”."""
    return _LIKE_AN_ESCAPE.sub("_x005F_", text)
