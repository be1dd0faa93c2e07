"""Bytes to rows, as spreadsheets save them."""

import io
import zipfile
from datetime import date

import pytest
from openpyxl import Workbook, load_workbook

from railbase.errors import InputError
from railbase.spreadsheets import MAX_TABLE_ROWS, pasted_sheet, read_sheets, write_csv
from railbase.workbooks import MAX_UNPACKED_BYTES, write_workbook

ROWS = [["Від, м", "Ухил, ‰"], ["10 280", "-1,5"]]
TEXT = "Від, м;Ухил, ‰\r\n10\u00a0280;-1,5\r\n"


def saved(book):
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def zipped(parts):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return out.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("cp1251"),
        TEXT.replace(";", "\t").encode("utf-16"),
        TEXT.replace("\r\n", ";;\r").encode(),
        f"sep=:\n{TEXT.replace(';', ':')}".encode(),
        TEXT.replace(";", "    ").encode(),
        '"Від, м", "Ухил,\n‰"\n="10 280","-1,5"\n\n'.encode(),
    ],
)
def test_text_is_read_however_it_was_saved(data):
    assert [sheet.rows for sheet in read_sheets(data)] == [ROWS]


def test_pasted_lines_are_split_as_a_file_is():
    assert pasted_sheet([[line] for line in TEXT.splitlines()]).rows == ROWS


def test_a_workbook_gives_its_visible_sheets_as_they_look():
    book = Workbook()
    sheet = book.active
    sheet.append(["Назва", None, None])
    sheet.append([0.1 + 0.2, date(2026, 5, 2), "=A2*2"])
    sheet.append([0.025, 10280.0])
    sheet["A3"].number_format = "0.0%"
    sheet.merge_cells("A1:B1")
    book.create_sheet("hidden").sheet_state = "hidden"
    assert [sheet.rows for sheet in read_sheets(saved(book))] == [
        [["Назва", "Назва"], ["0.3", "02.05.2026", "=A2*2"], ["2.5%", "10280"]]
    ]


def test_a_formula_gives_its_saved_value():
    book = Workbook()
    book.active.append(["=700+280"])
    with zipfile.ZipFile(io.BytesIO(saved(book))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    name = "xl/worksheets/sheet1.xml"
    parts[name] = parts[name].replace(b"<v />", b"<v/>").replace(b"<v></v>", b"<v/>").replace(b"<v/>", b"<v>980</v>")
    assert read_sheets(zipped(parts))[0].rows == [["980"]]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "empty"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old Office file"),
        (b"%PDF-1.4", "PDF"),
        (b"<html><table>", "web page"),
        (zipped({"content.xml": ""}), "OpenDocument"),
        (zipped({"word/document.xml": ""}), "no .xlsx workbook"),
        (zipped({"xl/workbook.xml": "<"}), "damaged"),
        (saved(Workbook())[:900], "damaged"),
        (zipped({"xl/workbook.xml": " " * (MAX_UNPACKED_BYTES + 1)}), "unpacked"),
        (b"1;2\n" * (MAX_TABLE_ROWS + 1), "past the limit"),
        (b'a;b\n"1;2\n3;4\n', "row 2: a quotation mark"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_refused_with_the_cause(data, words):
    with pytest.raises(InputError, match=words):
        read_sheets(data)


def test_a_written_text_is_never_a_formula_and_is_read_back():
    rows = [["=1+1", "@a", -2.5]]
    assert write_csv(rows, "uk").decode("utf-8-sig") == "'=1+1;'@a;-2,5\r\n"
    assert read_sheets(write_csv(rows, "uk"))[0].rows == [["=1+1", "@a", "-2,5"]]
    book = write_workbook({"a/b": rows})
    assert [cell.data_type for cell in load_workbook(io.BytesIO(book)).active[1]] == ["s", "s", "n"]
    assert read_sheets(book)[0].rows == [["=1+1", "@a", "-2.5"]]
