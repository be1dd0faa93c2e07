"""Reads a line's tables from a file or from pasted cells. It changes nothing: the page shows the result first."""

from collections.abc import Sequence
from dataclasses import replace

from blocksignals.entering.blocks import Block, blocks_of
from blocksignals.entering.heads import Head, is_data
from blocksignals.entering.reading import MOST_NAMED, Imported, Reading
from blocksignals.entering.tables import (
    SETTINGS,
    SIGNALS,
    TABLES,
    Table,
)
from blocksignals.entering.tidying import tidied
from railbase.errors import InputError
from railbase.files import MAX_FILE_BYTES, Document, decode, parse_document
from railbase.spreadsheets import Rows, Sheet, pasted_sheet, read_sheets
from railbase.text import Wording
from railbase.validation import format_of

_ = Wording("blocksignals.entering")

_MOST_BLOCKS = 500
_READ_FIRST = ("stations", "signals")  # the other tables are laid out from them


def import_file(data: bytes, line: Document, table: Table | None = None) -> Imported:
    """``line`` is what has been entered so far; ``table`` takes the rows if they have no headings."""
    if len(data) <= MAX_FILE_BYTES and _is_json(data):
        return _from_json(parse_document(data))
    return _from_sheets(read_sheets(data), line, table)


def import_cells(rows: Rows, line: Document, table: Table | None = None) -> Imported:
    text = "\n".join("\t".join(cells) for cells in rows)
    if text.lstrip().startswith("{"):
        return _from_json(parse_document(text.encode()))
    return _from_sheets([pasted_sheet(rows)], line, table)


def _is_json(data: bytes) -> bool:
    try:
        return decode(data).lstrip("\ufeff \t\r\n").startswith("{")
    except InputError:
        return False


def _from_json(document: Document) -> Imported:
    line = document.get("line") if format_of(document, "line/1", "project/1") == "project/1" else document
    if not isinstance(line, dict):
        raise InputError(_("this project has no line"))
    return Imported(whole=tidied(line))


def _from_sheets(sheets: Sequence[Sheet], line: Document, table: Table | None) -> Imported:
    reading = Reading(tidied(line), table)
    found = [(sheet, *blocks_of(sheet)) for sheet in sheets if sheet.rows]
    blocks = [block for _sheet, own, _skipped in found for block in own]
    if len(blocks) > _MOST_BLOCKS:
        raise InputError(_("there are more than {limit} tables", limit=_MOST_BLOCKS))
    if not blocks and table and len(found) == 1 and (bare := _without_headings(found[0][0], table)):
        blocks, found, reading.result.by_position = [bare], [], True
        reading.note(_("No headings were found, so the columns are read as those of “{table}”.", table=table.title))
    for block in sorted(blocks, key=lambda block: block.subject not in _READ_FIRST):
        reading.take(block)
    reading.finish()
    for sheet, own, skipped in found:
        rows = [*(row + 1 for row in skipped[:MOST_NAMED]), *["…"] * (len(skipped) > MOST_NAMED)]
        if not own and sheet.name:
            reading.note(_("Sheet “{sheet}” has no table that could be recognised.", sheet=sheet.name))
        elif skipped and sheet.name:
            reading.note(
                _("Left out of sheet “{sheet}”, as no table's data: rows {rows}.", sheet=sheet.name, rows=rows)
            )
        elif skipped:
            reading.note(_("Left out, as no table's data: rows {rows}.", rows=rows))
    tables = reading.result.tables
    return replace(reading.result, tables={key: tables[key] for key in TABLES if tables.get(key)})


def _without_headings(sheet: Sheet, table: Table) -> Block | None:
    rows = [cells for cells in sheet.rows if cells]
    width, roles = max(map(len, rows)), [column.key for column in table.columns]
    if table.bare and width == 2:
        roles = ["minute", "at"]
    if table in (SETTINGS, SIGNALS) or width != len(roles) or not any(map(is_data, rows[0])):
        return None
    padded = [[*cells, *[""] * (width - len(cells))] for cells in rows]
    return Block(
        table.key.removeprefix("even_").removeprefix("odd_"), "", 0, 0, roles, [*map(Head, roles)], rows=padded
    )
