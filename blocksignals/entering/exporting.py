"""A line's tables as CSV and XLSX. Import reads them back, so those of a blank line are its template."""

from typing import Any

from blocksignals.chainage import chainage
from blocksignals.entering.cells import is_number
from blocksignals.entering.tables import (
    DIRECTION_TITLE,
    LENGTH,
    LENGTH_TITLE,
    MINUTE_TITLE,
    SETTINGS,
    SIGNALS,
    TABLES,
    WAY_WORDS,
    Column,
    Table,
    rows_of,
)
from blocksignals.line import OBSTACLE_NAMES, WAYS
from railbase.files import Document
from railbase.spreadsheets import Written, write_csv
from railbase.text import Language, Text, Wording

_ = Wording("blocksignals.entering")


def as_csv(line: Document, language: Language) -> bytes:
    """The tables one under another, each with its caption."""
    tables = _written(line, language)
    return write_csv([row for title, rows in tables.items() for row in ([title], *rows, [])], language)


def as_workbook(line: Document, language: Language) -> bytes:
    from railbase.workbooks import write_workbook

    return write_workbook(_written(line, language))


def _written(line: Document, language: Language) -> dict[str, Written]:
    return {
        table.title.render(language): [
            [cell.render(language) if isinstance(cell, Text) else cell for cell in row] for row in _rows(line, table)
        ]
        for table in TABLES.values()
    }


def _rows(line: Document, table: Table) -> list[list[Any]]:
    if table is SETTINGS:
        return [
            [_("Parameter"), _("Value")],
            *([each.title, _cell(each, line.get(each.key))] for each in table.columns),
        ]
    rows = rows_of(line, table)
    heads = [column.title for column in table.columns]
    body = [[_cell(column, row.get(column.key)) for column in table.columns] for row in rows]
    if table is SIGNALS:
        return [[DIRECTION_TITLE, *heads], *([WAY_WORDS[way], *cells] for way, cells in zip(WAYS, body, strict=True))]
    if table.bare:
        return [[MINUTE_TITLE, *heads], *([minute, *cells] for minute, cells in enumerate(body))]
    if any(LENGTH in row for row in rows):
        return [
            [*heads, LENGTH_TITLE],
            *([*cells, str(row.get(LENGTH, ""))] for row, cells in zip(rows, body, strict=True)),
        ]
    return [heads, *body]


def _cell(column: Column, value: Any) -> Any:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if is_number(value):
        return chainage(value) if column.holds == "place" and type(value) is int and value >= 0 else value
    if column.holds == "kind":
        value = next((name for kind, name in OBSTACLE_NAMES.items() if kind == value), value)
    return value if value is None or isinstance(value, Text) else str(value)
