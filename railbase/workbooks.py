"""XLSX, with openpyxl's hazards wrapped once. Import it late: openpyxl is slow to load."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from openpyxl import Workbook, load_workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils.cell import get_column_letter, range_boundaries

from railbase.errors import InputError
from railbase.files import MEGABYTE
from railbase.spreadsheets import MAX_CELLS, MAX_TABLE_ROWS, Sheet, Written, sheet_of, too_large
from railbase.text import Wording

_ = Wording("railbase")

MAX_UNPACKED_BYTES = 20 * MEGABYTE
MAX_SHEETS = 50

_MOST_PARTS = 2000
_MOST_VISITED = 10 * MAX_CELLS  # blank cells count too: formatting alone can spread a sheet over billions
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_NEVER_WORKED_OUT = re.compile(
    rb'<c r="([A-Z]{1,3}\d{1,7})"(?![^<>]*t="str")[^<>]*><f[^<>]*>(?:([^<]*)</f>)?(?:<v ?/>|<v></v>)?</c>'
)
_NOT_IN_TITLES = re.compile(r"[\\/*?:\[\]]")
_LONGEST_TITLE = 31
_COLUMN_WIDTH = 24


def read_workbook(data: bytes) -> list[Sheet]:
    """A formula gives its saved value, a date "dd.mm.yyyy", and a merged cell its text in every place it covers."""
    try:
        _check_archive(data)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not read
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            visible: list[Any] = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            if len(visible) > MAX_SHEETS:
                raise InputError(_("the workbook has more than {limit} sheets", limit=MAX_SHEETS))
            sheets, room, unpacked = [], MAX_CELLS, 0
            for sheet in visible:
                with sheet._get_source() as source:
                    markup = source.read()
                # Counting is quick, and parsing is not.
                if (unpacked := unpacked + len(markup)) > MAX_UNPACKED_BYTES or markup.count(b"</c>") > room:
                    raise InputError(too_large())
                sheets.append(sheet_of(sheet.title, _rows(sheet, markup)))
                if (room := room - sum(map(len, sheets[-1].rows))) < 0:
                    raise InputError(too_large())
            return sheets
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever zipfile, zlib and the XML parser raise
        raise InputError(_("the workbook is damaged; open it in a spreadsheet and save it again")) from error


def write_workbook(sheets: Mapping[str, Written]) -> bytes:
    """Each sheet's first row is its headings."""
    book = Workbook()
    book.remove(book.worksheets[0])
    for title, rows in sheets.items():
        sheet = book.create_sheet(_NOT_IN_TITLES.sub(" ", title)[:_LONGEST_TITLE])
        sheet.freeze_panes = "A2"
        for row, cells in enumerate(rows, 1):
            for column, value in enumerate(cells, 1):
                text = ILLEGAL_CHARACTERS_RE.sub(" ", value) if isinstance(value, str) else None
                cell = sheet.cell(row, column, value if text is None else text)
                if text:
                    cell.data_type = "s"  # or "=1+1" would be a formula
                if row == 1:
                    cell.font = Font(bold=True)
                    sheet.column_dimensions[get_column_letter(column)].width = _COLUMN_WIDTH
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _check_archive(data: bytes) -> None:
    """zipfile unpacks no more than the size that a part declares, so the declared sizes can be trusted."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts, names = archive.infolist(), archive.namelist()
    if len(parts) > _MOST_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        limit = MAX_UNPACKED_BYTES // MEGABYTE
        raise InputError(_("unpacked, the workbook is larger than the limit of {limit} MB", limit=limit))
    if "content.xml" in names:
        raise InputError(_("this is an OpenDocument file (.ods); save it as .xlsx or CSV"))
    if "xl/workbook.bin" in names or not any(name.startswith("xl/") for name in names):
        raise InputError(_("this is no .xlsx workbook; save the table as .xlsx or CSV, or copy and paste it"))


def _rows(sheet: Any, markup: bytes) -> list[list[str]]:
    sheet.reset_dimensions()  # other programs state them wrongly
    rows: list[list[str]] = []
    visited = 0
    for cells in sheet.iter_rows():
        if (visited := visited + 1 + len(cells)) > _MOST_VISITED:
            raise InputError(too_large(), sheet.title)
        rows.append([_text(cell) for cell in cells])
    for (left, top, right, bottom), text in _patches(markup, rows):
        covered = rows[top - 1 : bottom] if text else []
        if (visited := visited + len(covered) * right) > _MOST_VISITED or len(covered) > MAX_TABLE_ROWS:
            raise InputError(too_large(), sheet.title)
        for row in covered:
            row += [""] * (right - len(row))
            row[left - 1 : right] = [text] * (right - left + 1)
    return rows


def _patches(markup: bytes, rows: list[list[str]]) -> Iterator[tuple[Any, str]]:
    """The read-only reader, the only one whose work is bounded, tells neither of these."""
    for place, formula in _NEVER_WORKED_OUT.findall(markup):
        yield range_boundaries(place.decode()), "=" + formula.decode(errors="replace")
    widest = max(map(len, rows), default=0)
    for place in _MERGED.findall(markup):
        left, top, right, bottom = (bound or 1 for bound in range_boundaries(place.decode()))
        if top <= len(rows) and left <= len(rows[top - 1]):
            yield (left, top, max(left, min(right, widest)), bottom), rows[top - 1][left - 1]


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, date):
        return f"{value:%d.%m.%Y}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    # A spreadsheet shows 15 digits, which hides the dust of binary sums.
    percent = re.sub(r'"[^"]*"|\\.', "", cell.number_format or "").count("%")
    return f"{value * 100:.15g}%" if percent else f"{value:.15g}"
