"""Tables as a workbook: an index, then a sheet for each. Import it late: openpyxl is slow to load."""

import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import ceil
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils.cell import get_column_letter, quote_sheetname
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.worksheet.cell_range import CellRange, MultiCellRange
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.writer.excel import ExcelWriter

from railbase.text import Language, Wording
from reports.fonts import printable, text_width, wrapped
from reports.tables.model import PROSE, Cell, Column, Table, placed, row
from reports.writers.office import NO_DATE, file_property, storable, undated
from reports.writers.xlsx_values import Quantity, pieces, quantities

_ = Wording("reports.writers")

FIRST_ROW = 3  # under the title and a blank row

_FONT, _SIZE = "Arial", 10
_LINE, _TALLEST_ROW = 13.0, 409  # points
_DIGIT = 5.25  # points in a unit of column width
_PADDING, _WIDEST, _WIDEST_PROSE, _WIDEST_HEAD, _LONGEST_TURNED = 10, 170, 290, 90, 130
_PAGE_WIDTHS = 520, 765  # of A4 within the margins, upright and turned
_SMALLEST_PRINT = 0.7  # of the size on the screen
_MOST_FROZEN = 420
_MOST_RULED = 20_000  # cells; a larger table leaves its empty ones to the sheet's own grid
_MOST_MEASURED = 2000  # characters; so many fill the tallest row
_LONGEST_NAME = 31
_NOT_IN_NAMES = re.compile(r"[\\/*?:\[\]\s]+|_(?=x[0-9A-Fa-f]{4}_)")
_TEXT = "@"


class _Entry(NamedTuple):
    text: str
    style: str
    quantity: Quantity | None = None
    link: str = ""  # a sheet's name


_Rows = defaultdict[int, dict[int, _Entry]]  # by row and column, from 1


def write_xlsx(tables: Sequence[Table], language: Language, title: str = "", author: str = "") -> bytes:
    book: Any = Workbook(write_only=True)
    # Columns are measured in digits of the workbook's own font, which openpyxl has no public way to set.
    book._fonts = IndexedList([Font(name=_FONT, size=_SIZE)])
    book._named_styles["Normal"].font = book._fonts[0]
    for style in _styles():
        book.add_named_style(style)
    index_name = _("Contents").render(language)
    names = _sheet_names([index_name, *(table.title or table.key for table in tables)])
    head = row(*(text.render(language) for text in (_("No."), _("Table"), _("Rows"))))
    listed = [row(str(number), table.title, str(len(table.body))) for number, table in enumerate(tables, 1)]
    index = Table("index", title or index_name, (Column(), PROSE, Column()), (head,), tuple(listed))
    for name, table in zip(names, (index, *tables), strict=True):
        rows = _entries(table, language)
        for number, target in enumerate(names[1:] if table is index else (), 1):
            entries = rows[FIRST_ROW + number]
            entries[2] = entries[2]._replace(style="Link", link=target)
            for column in (1, 3):
                entries[column] = entries[column]._replace(quantity=Quantity(int(entries[column].text), "0"))
        sheet = book.create_sheet(name)
        _lay_out(sheet, table)
        _fill(sheet, rows, len(table.columns), language)
    properties = book.properties
    properties.title, properties.creator, properties.language = file_property(title), file_property(author), language
    properties.created = properties.modified = NO_DATE
    output = io.BytesIO()
    # Not `book.save`, which stamps the time.
    ExcelWriter(book, zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED)).save()
    return undated(output.getvalue())


def _styles() -> Iterator[NamedStyle]:
    plain, bold, side = Font(name=_FONT, size=_SIZE), Font(name=_FONT, size=_SIZE, bold=True), Side("thin")
    ruled, shaded = Border(side, side, side, side), PatternFill("solid", fgColor="FFEDEDED")

    def cell(name: str, align: str = "center", font: Font = plain, turn: int = 0, **more: Any) -> NamedStyle:
        alignment = Alignment(align, "center", textRotation=turn, wrap_text=True)
        return NamedStyle(name, font, border=ruled, alignment=alignment, number_format=_TEXT, **more)

    yield NamedStyle("Table title", Font(name=_FONT, size=_SIZE + 2, bold=True))
    yield NamedStyle("Table note", plain, alignment=Alignment("left", "top", wrap_text=True))
    yield cell("Head", font=bold, fill=shaded)
    yield cell("Head turned", font=bold, turn=90, fill=shaded)
    yield cell("Group", font=bold)
    yield cell("Turned", turn=90)
    yield cell("Link", "left", Font(name=_FONT, size=_SIZE, color="FF0645AD", underline="single"))
    yield from (cell("Centre"), cell("Left", "left"), cell("Right", "right"))


def _sheet_names(titles: Sequence[str]) -> list[str]:
    """The number of a table in the index makes its name unique, and keeps it from the names that Excel reserves."""
    names = []
    for number, title in enumerate(titles):
        name = _NOT_IN_NAMES.sub(" ", f"{number or ''} {storable(title)}").strip()
        if len(name.encode("utf-16-le")) > 2 * _LONGEST_NAME:
            name = name.encode("utf-16-le")[: 2 * _LONGEST_NAME - 2].decode("utf-16-le", "ignore").rstrip() + "…"
        names.append(name.rstrip("' "))
    return names


def _cells(table: Table) -> Iterator[tuple[int, int, Cell, bool]]:
    """Each with its row and column in the sheet, and whether it is in the head."""
    for first, rows in ((FIRST_ROW, table.head), (FIRST_ROW + len(table.head), table.body)):
        for top, left, cell in placed(rows):
            yield first + top, left + 1, cell, rows is table.head


def _remarks(table: Table) -> Iterator[tuple[int, str]]:
    texts = table.notes if table.body or not table.if_empty else (table.if_empty,)
    return enumerate(texts, FIRST_ROW + len(table.head) + len(table.body) + 1)


def _is_ruled(table: Table) -> bool:
    return len(table.body) * len(table.columns) <= _MOST_RULED


def _entries(table: Table, language: Language) -> _Rows:
    rows: _Rows = defaultdict(dict)
    rows[1][1] = _Entry(table.title, "Table title")
    numbers, first, ruled = quantities(table, language), FIRST_ROW + len(table.head), _is_ruled(table)
    for top, left, cell, in_head in _cells(table):
        if not (cell.text or ruled or in_head):
            continue
        if in_head:
            style = "Head turned" if cell.turned else "Head"
        elif cell.columns == len(table.columns) > 1:
            style = "Group"
        else:
            style = "Turned" if cell.turned else table.columns[left - 1].align.title()
        if cell.rows > 1 or cell.columns > 1:  # Excel takes a merged cell's borders from the cells that it covers
            for covered in range(top, top + cell.rows):
                rows[covered].update(dict.fromkeys(range(left, left + cell.columns), _Entry("", style)))
        rows[top][left] = _Entry(cell.text, style, numbers.get((top - first, left - 1)))
    for top, text in _remarks(table):
        rows[top][1] = _Entry(text, "Table note")
    return rows


def _fill(sheet: Any, rows: _Rows, columns: int, language: Language) -> None:
    """A text too long for one cell goes on to the right of the table, and says where."""
    styled: dict[tuple[str, str, bool], Any] = {}

    def made(entry: _Entry, text: str) -> Any:
        cell: Any = WriteOnlyCell(sheet, entry.quantity.value if entry.quantity else text or None)
        if text and not entry.quantity:
            cell.data_type = "s"  # or "=1+1" would be a formula, and "#N/A" an error
        # The prefix keeps it text when the cell is edited.
        look = entry.style, entry.quantity.format if entry.quantity else "", text.startswith(("=", "+", "-", "@", "'"))
        if look not in styled:
            cell.style = entry.style
            cell.number_format = look[1] or cell.number_format
            cell.quotePrefix = look[2] and not entry.quantity
            styled[look] = cell._style
        cell._style = styled[look]  # looking a style up takes longer than writing its cell
        if entry.link:
            cell.hyperlink = Hyperlink("", location=f"{quote_sheetname(entry.link)}!A1")
        return cell

    for top in range(1, max(rows) + 1):
        cells: list[Any] = [None] * (columns + 1)
        for left, entry in sorted(rows[top].items()):
            texts, place = list(pieces(entry.text)), left - 1
            for text in texts[:-1]:
                pointer = _("[continued in {cell}]", cell=f"{get_column_letter(len(cells) + 1)}{top}")
                cells[place] = made(entry, f"{text} {pointer.render(language)}")
                place = len(cells)
                cells.append(None)
            cells[place] = made(entry, texts[-1])
        sheet.append(cells)


def _length(text: str, bold: bool = False) -> float:
    # Spreadsheets fit text to the screen's pixels, and so a little wider than it prints.
    return 1.06 * text_width(text[:_MOST_MEASURED], _SIZE, "sans-bold" if bold else "sans")


def _lines(text: str, width: float, bold: bool = False) -> int:
    if "\n" not in text and _length(text, bold) <= width - _PADDING + 0.1:
        return 1
    return len(
        wrapped(
            text if len(text) < _MOST_MEASURED else printable(text)[:_MOST_MEASURED],
            (width - _PADDING) / 1.06 + 0.1,
            _SIZE,
            "sans-bold" if bold else "sans",
        )
    )


def _widths(table: Table, cells: Sequence[tuple[int, int, Cell, bool]]) -> list[float]:
    widths = [_LINE + 4] * len(table.columns)
    for _top, left, cell, in_head in sorted(cells, key=lambda each: each[2].columns):
        whole = _length(cell.text, in_head) + _PADDING
        if cell.turned:
            need = _LINE * ceil(whole / max(_LONGEST_TURNED, cell.rows * _LINE) if in_head or cell.rows > 2 else 1) + 4
        elif in_head or cell.columns > 1:
            longest_word = max((_length(word, True) for word in cell.text.split()), default=0) + _PADDING
            need = min(max(longest_word, min(whole, _WIDEST_HEAD)), _WIDEST)
        else:
            need = min(whole, _WIDEST_PROSE if table.columns[left - 1].align == "left" else _WIDEST)
        span = range(left - 1, left - 1 + cell.columns)
        short = max(need - sum(widths[column] for column in span), 0)
        for column in span:
            widths[column] += short / cell.columns
    return widths


def _lay_out(sheet: Any, table: Table) -> None:
    cells = [each for each in _cells(table) if each[2].text or each[2].rows > 1 or each[2].columns > 1]
    widths = _widths(table, cells)
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = round(width / _DIGIT, 1)
    # No spreadsheet fits a row to a merged cell, so heights are set here.
    heights: defaultdict[int, float] = defaultdict(lambda: _LINE + 2)
    merged = []
    for top, left, cell, in_head in sorted(cells, key=lambda each: each[2].rows):
        width = sum(widths[left - 1 : left - 1 + cell.columns])
        if cell.turned:
            longest_word = max((_length(word, in_head) for word in cell.text.split()), default=0)
            need = max(longest_word, _length(cell.text, in_head) / (width // _LINE)) + _PADDING
        else:
            need = _lines(cell.text, width, in_head or cell.columns > 1) * _LINE + 2
        if cell.rows > 1 or cell.columns > 1:
            merged.append(CellRange(None, left, top, left + cell.columns - 1, top + cell.rows - 1))
        short = max(need - sum(heights[each] for each in range(top, top + cell.rows)), 0)
        for each in range(top, top + cell.rows):
            heights[each] += short / cell.rows
    across = max(sum(sum(widths[:count]) <= _PAGE_WIDTHS[1] for count in range(1, len(widths) + 1)), 1)
    for top, text in _remarks(table):
        heights[top] = _lines(text, sum(widths[:across])) * _LINE + 2
        merged += [CellRange(None, 1, top, across, top)] * (across > 1)
    for top, height in heights.items():
        sheet.row_dimensions[top].height = min(round(height, 1), _TALLEST_ROW)
    sheet.merged_cells = MultiCellRange(merged)
    _set_up(sheet, table, widths)


def _set_up(sheet: Any, table: Table, widths: Sequence[float]) -> None:
    """The head and the columns that name a row stay in view, on the screen and on every printed page."""
    naming = next((index for index, column in enumerate(table.columns) if not column.repeats), 0)
    naming = naming if sum(widths[:naming]) <= _MOST_FROZEN else 0
    body = FIRST_ROW + len(table.head)
    sheet.freeze_panes = f"{get_column_letter(naming + 1)}{body}"
    if table.head:
        sheet.print_title_rows = f"{FIRST_ROW}:{body - 1}"
    if naming:
        sheet.print_title_cols = f"A:{get_column_letter(naming)}"
    width, setup = sum(widths), sheet.page_setup
    setup.paperSize = 9  # A4
    setup.orientation = "portrait" if width * 0.85 <= _PAGE_WIDTHS[0] else "landscape"
    if width * _SMALLEST_PRINT <= _PAGE_WIDTHS[1]:
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        setup.fitToHeight = 0
    else:
        setup.scale = round(100 * _SMALLEST_PRINT)
    sheet.page_margins.left = sheet.page_margins.right = 0.5
    sheet.page_margins.top = sheet.page_margins.bottom = 0.8
    sheet.print_options.gridLines = not _is_ruled(table)
    sheet.oddFooter.center.text = "&A — &P"
