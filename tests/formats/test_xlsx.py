import io
import re

import pytest
from openpyxl import load_workbook
from openpyxl.utils.escape import unescape

from reports.tables.model import CENTRED, Cell, Column, Table, placed, row
from reports.writers.xlsx import FIRST_ROW, write_xlsx
from tests.formats.office import converted

NAMES = ("1/3", "=1+1", "+", "-", "−", "007", "+1", "@a", "#N/A", "<b>", "R&D", "1e5", "TRUE", "'a", " a ", "_x0041_")


def opened(*tables, language="uk"):
    return load_workbook(io.BytesIO(write_xlsx(tables, language)))


def column_of(head, *cells, title="Таблиця"):
    return Table("one", title, (CENTRED,), (row(head),), tuple(map(row, cells)))


def body(table, language="uk"):
    return [cells[0] for cells in opened(table, language=language).worksheets[1].iter_rows(FIRST_ROW + 1)]


def test_every_cell_of_every_table_is_on_its_sheet(variant):
    index, *sheets = opened(*variant.tables).worksheets
    numbers = 0
    for number, (table, sheet) in enumerate(zip(variant.tables, sheets, strict=True), 1):
        assert index.cell(FIRST_ROW + number, 2).hyperlink.location == f"'{sheet.title}'!A1"
        merged = {(each.min_row, each.min_col): each.size for each in sheet.merged_cells.ranges}
        for top, left, cell in placed(table.head + table.body):
            place = FIRST_ROW + top, left + 1
            found = sheet.cell(*place)
            if found.data_type == "n" and cell.text:
                numbers += 1
                assert found.value == float(cell.text.replace(",", ".").replace("−", "-"))
            else:
                assert (found.value or "") == cell.text
            assert merged.get(place, {"rows": 1, "columns": 1}) == {"rows": cell.rows, "columns": cell.columns}
    assert numbers > 200


def test_libreoffice_shows_names_as_typed(variant, tmp_path):
    content = write_xlsx([column_of("Довжина, м", *NAMES), *variant.tables], "uk")
    pages = converted(tmp_path, {"tables.xlsx": content})["tables.xlsx"]
    assert " ".join(name.strip() for name in NAMES) in " ".join(pages[1].split())
    assert len(pages) > len(variant.tables)
    assert not any("###" in page or "Err:" in page for page in pages)


def test_a_name_is_text_even_if_it_looks_like_a_number_or_a_formula():
    cells = body(column_of("Назва", *NAMES, "12", "3,5"))
    assert [(unescape(cell.value), cell.data_type) for cell in cells] == [(n, "s") for n in (*NAMES, "12", "3,5")]
    assert cells[1].quotePrefix


def test_a_quantity_is_a_number_with_the_digits_that_the_note_prints():
    cells = body(column_of("Ухил, ‰", "−1,10", "+2", "850", "007", "4–4,5", Cell("3", refs=("track",))))
    assert [cell.value for cell in cells] == [-1.1, 2, 850, "007", "4–4,5", "3"]
    assert [cell.number_format for cell in cells[:3]] == ["0.00", "+0;-0;+0", "0"]
    assert [cell.value for cell in body(column_of("Length, m", "1.5", "1,5"), "en")] == [1.5, "1,5"]


def test_a_control_character_is_spelt_out():
    assert body(column_of("Назва", "a\x07b\r\nc\ud800"))[0].value == "a[U+0007]b\nc[U+D800]"


@pytest.mark.parametrize("text", ["я" * 32_768, "🚂" * 40_000, "_x0041_" * 9000], ids=["letters", "pairs", "escapes"])
def test_a_text_too_long_for_a_cell_goes_on_in_others(text):
    sheet, place, pieces = opened(column_of("Назва", text), language="en").worksheets[1], "A4", []
    while place:
        assert len(sheet[place].value.encode("utf-16-le")) <= 2 * 32_767
        piece, place = re.fullmatch(r"(.*?)(?: \[continued in (\w+)\])?", sheet[place].value).groups()
        pieces.append(unescape(piece))
    assert "".join(pieces) == text


def test_sheets_have_names_that_excel_takes():
    titles = ["History", "a/b\\c:[d]*?", "'q'", "Д" * 80, "Д" * 80, "🚂" * 40, "", "\x00"]
    names = opened(*(column_of("Назва", "1", title=title) for title in titles)).sheetnames
    assert len({name.casefold() for name in names}) == len(titles) + 1
    for name in names:
        assert re.fullmatch(r"(?!')[^\\/*?:\[\]\0]+(?<!')", name)
        assert len(name.encode("utf-16-le")) <= 62


def test_a_wide_matrix_keeps_its_head_and_its_names_in_view_and_prints_legibly():
    columns = (Column(repeats=True), *[CENTRED] * 200)
    head = row(Cell("№", rows=2), Cell("Маршрути", columns=200)), row(*[Cell("1+17", turned=True)] * 200)
    sheet = opened(Table("m", "Матриця", columns, head, (row("1", *["×"] * 200),))).worksheets[1]
    assert (sheet.freeze_panes, sheet.print_title_rows, sheet.print_title_cols) == ("B5", "$3:$4", "$A:$A")
    assert (sheet.page_setup.orientation, sheet.page_setup.scale) == ("landscape", 70)
    assert sheet["B4"].alignment.textRotation == 90
