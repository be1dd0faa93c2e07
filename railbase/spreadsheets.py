"""The one place where users' tables are read and written: CSV and its kin, and XLSX. Every cell is read as text."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from railbase.errors import InputError
from railbase.files import MAX_FILE_BYTES, MEGABYTE, decode
from railbase.text import Language, Text, Wording

_ = Wording("railbase")

MAX_TABLE_ROWS = 60_000
MAX_CELLS = 500_000

Rows = Sequence[Sequence[str]]
Written = Sequence[Sequence[str | float | None]]

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_PICTURES = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff")
_STATED = re.compile(r'"?sep=(.)"?[;,\t]*(?:\r\n?|\n)', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
_INVISIBLE = re.compile(r"[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_BLANKS = re.compile(r"[\s\x00-\x1f\x7f\ufffe\uffff]+")
_FORMULA_SIGNS = ("=", "+", "-", "@", "\t", "\r")
_SAMPLED_LINES = 2000


@dataclass(frozen=True, slots=True)
class Sheet:
    """Rows keep their places, blank ones included, so that a message can name a cell as the spreadsheet does."""

    name: str
    rows: Rows


def read_sheets(data: bytes) -> list[Sheet]:
    """A workbook's visible sheets, or the one sheet of a text file."""
    if len(data) > MAX_FILE_BYTES:
        raise InputError(_("the file is larger than the limit of {limit} MB", limit=MAX_FILE_BYTES // MEGABYTE))
    if data.startswith(_OLD_OFFICE):
        raise InputError(
            _("this is an old Office file (.xls) or one with a password; save it as .xlsx or CSV, with no password")
        )
    if data.startswith(_PICTURES):
        raise InputError(_("this is a PDF or a picture; a table in .xlsx or CSV is needed"))
    if data.startswith(b"PK\x03\x04"):
        from railbase.workbooks import read_workbook

        return read_workbook(data)
    text = decode(data).rstrip("\x1a\x00")
    if "\x00" in text:
        raise InputError(_("this is not text in UTF-8, UTF-16 or Windows-1251"))
    if re.match(r"\s*<(\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise InputError(_("this is a web page or XML; open it in a spreadsheet and save it as .xlsx or CSV"))
    if not text.strip():
        raise InputError(_("the file is empty"))
    return [sheet_of("", _split(text))]


def pasted_sheet(rows: Rows) -> Sheet:
    """Cells from the clipboard. Lines that came whole, as from a text editor, are split as a file's are."""
    if all(len(cells) <= 1 for cells in rows):
        return sheet_of("", _split("\n".join("".join(cells) for cells in rows)))
    return sheet_of("", rows)


def sheet_of(name: str, rows: Iterable[Sequence[str]]) -> Sheet:
    """With its cells cleaned, and without the blanks that end its rows."""
    kept: list[list[str]] = []
    count = 0
    for row in rows:
        cells = [_cleaned(text) if text else "" for text in row]
        while cells and not cells[-1]:
            cells.pop()
        kept.append(cells)
        count += len(cells)
        if count > MAX_CELLS or (cells and len(kept) > MAX_TABLE_ROWS):
            raise InputError(too_large(), name or None)
    while kept and not kept[-1]:
        kept.pop()
    return Sheet(name, kept)


def too_large() -> Text:
    return _("the table is past the limit of {rows} rows or {cells} cells", rows=MAX_TABLE_ROWS, cells=MAX_CELLS)


def write_csv(rows: Written, language: Language) -> bytes:
    """As that language's Excel opens it by a double click."""

    def written(cell: str | float | None) -> str:
        if cell is None or isinstance(cell, str):
            # A spreadsheet would run such a text as a formula.
            return f"'{cell}" if cell and cell.startswith(_FORMULA_SIGNS) else cell or ""
        return str(cell).replace(".", ",") if language == "uk" else str(cell)

    out = io.StringIO()
    csv.writer(out, delimiter=";" if language == "uk" else ",").writerows(map(written, cells) for cells in rows)
    return out.getvalue().encode("utf-8-sig")


def _cleaned(text: str) -> str:
    text = _BLANKS.sub(" ", _INVISIBLE.sub("", unicodedata.normalize("NFC", text))).strip()
    if text.startswith('="') and text.endswith('"') and text.count('"') == 2:
        return text[2:-1]  # how programs make Excel keep a text as it is
    return text[1:] if text.startswith("'") and (text[1:2] in _FORMULA_SIGNS or text[1:2].isdigit()) else text


def _split(text: str) -> Iterable[Sequence[str]]:
    text = text.lstrip("\ufeff")
    if stated := _STATED.match(text):
        separator, text = stated[1], text[stated.end() :]
    else:
        separator = _separator(text)
    if separator == " ":
        separator, text = "\t", re.sub(r" {2,}", "\t", text)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    began = 1
    try:
        for cells in reader:
            # An open quotation mark takes every later row into its cell.
            if reader.line_num > began and any(separator in cell and "\n" in cell for cell in cells):
                rest = "".join(io.StringIO(text, newline="").readlines()[began - 1 : reader.line_num])
                if rest.count('"') % 2:
                    raise csv.Error
            yield cells
            began = reader.line_num + 1
    except (csv.Error, ValueError) as error:
        raise InputError(_("a quotation mark is not closed"), _("row {row}", row=began)) from error


def _separator(text: str) -> str:
    """A comma is the last choice, since it is also the decimal mark and stands before the units in headings."""
    lines = _QUOTED.sub("", text).splitlines()[:_SAMPLED_LINES]
    counts = {sign: sum(sign in line for line in lines) for sign in "\t;|,"}
    most = max(counts.values())
    if sign := next((sign for sign in "\t;|" if counts[sign] and 2 * counts[sign] >= most), None):
        return sign
    aligned = sum(bool(re.search(r"[^\s,] {2,}[^\s,]", line)) for line in lines)
    return " " if aligned and aligned >= most else ","
