"""A table in WordprocessingML, with the columns, the type size and the parts that the PDF gives it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, pairwise
from math import ceil

from reports.note.model import NumberedTable, PageStyle
from reports.writers.docx_numbers import Numbers
from reports.writers.docx_pages import Flow, Piece, Slice, line_count
from reports.writers.docx_styles import CELL_PADDING, POINTS_A_MM, RULE, SINGLE, Styles, twips
from reports.writers.docx_text import paragraph, run
from reports.writers.pdf_note_columns import SMALLEST_SIZE, Fit, Grid, Spot, em_width, fit, turned_lines
from reports.writers.pdf_note_page import A4, Style

MOST_COLUMNS = 63  # Word refuses a file with more

_FEWEST_ROWS = 2  # on either side of a page break
_WHOLE_GROUP = 4  # rows that share a label
_TURNED_PLAY = 0.9  # ems
_PLAY = 0.3  # points taken off a cell's margins, so that a word which just fits the PDF's column does not break here
_SPARE = 14  # points left under a part, for a word processor whose lines come out a little higher
# Shares of a page.
_WHOLE_TABLE = 0.4  # a shorter one is never cut
_PAGE_FILLED = 0.8  # by a part of a matrix, before its head and its labels are added
_TALLEST_WHOLE_ROW = 0.6  # a higher one must be let split, or Word would cut it off


def fitted(numbered: NumberedTable, page: PageStyle) -> Fit:
    style = Style.of(page)
    style = style if numbered.caption else replace(style, table_size=style.form_size)
    found = fit(numbered.table, style)
    if all(len(widths) <= MOST_COLUMNS for _grid, widths in found.parts):
        return found
    # Only a turned page holds so many. With no room on that, the table is split over upright ones.
    return fit(numbered.table, replace(style, bottom=A4[1] - style.top))


def table_pieces(
    numbered: NumberedTable, found: Fit, styles: Styles, numbers: Numbers, flow: Callable[[], Flow]
) -> Iterator[Piece]:
    """Word cannot write “continued” over a table's next page, so a long table is cut into one for each page.

    Each is kept whole and no page break is forced, so an edit may move a part but leaves none without its caption.
    The flow must hold every piece that has been given so far.
    """
    width, height = styles.width, styles.page.text_height_mm * POINTS_A_MM
    if found.landscape:
        width, height = height, width
    text = " ".join(numbered.table.notes)
    notes = [paragraph(styles.table_note, width, text)] if text else []
    caption = paragraph(styles.caption, width, numbered.caption, numbers.caption(numbered.caption))
    continued = paragraph(styles.caption, width, numbered.continued, numbers.citing(numbered.continued))
    room = height - _height(caption, *notes)
    parts = [
        part
        for grid, ems in found.parts
        for part in _parts(grid, [em * found.size for em in ems], found.size, room, styles)
    ]
    for part in parts:
        under = _height(*notes) if part is parts[-1] else 0
        start: int | None = part.head_rows
        while start is not None:
            if numbered.caption and not part.dense and part.height > _WHOLE_TABLE * height:
                page, start = part.page_from(start, *flow().room_under(caption.slices), under)
            else:
                page, start = part, None
            if numbered.caption or caption is continued:  # with no paragraph between them, Word makes two tables one
                yield caption
            caption, ends = continued, start is None and under > 0
            yield page.piece(height, whole=page.height + _height(caption) + under * ends <= height, holds_next=ends)
    yield from notes


def _height(*pieces: Piece) -> float:
    return sum(each.before + each.height + each.after for piece in pieces for each in piece.slices)


def _parts(grid: Grid, widths: Sequence[float], size: float, room: float, styles: Styles) -> list["_Part"]:
    """A matrix is cut into even pages: LibreOffice never finishes laying out turned labels that cross them."""
    part = _sized(grid, widths, size, room, styles)
    rows = grid.rows - grid.head_rows
    if not grid.dense or part.height <= room or rows < 2:
        return [part]
    count = min(ceil(part.height / (_PAGE_FILLED * room)), rows)
    edges = (grid.head_rows + rows * share // count for share in range(count + 1))
    return [_sized(_rows_of(grid, start, end), widths, size, room, styles) for start, end in pairwise(edges)]


def _rows_of(grid: Grid, start: int, end: int) -> Grid:
    spots = [spot for spot in grid.spots if spot.top < grid.head_rows]
    for spot in grid.spots:
        if spot.top < end and start < spot.top + spot.rows:
            top, bottom = max(spot.top, start), min(spot.top + spot.rows, end)
            spots.append(spot._replace(top=top - start + grid.head_rows, rows=bottom - top))
    return replace(grid, rows=grid.head_rows + end - start, spots=spots)


def _sized(grid: Grid, widths: Sequence[float], size: float, room: float, styles: Styles) -> "_Part":
    """Word's rows are higher than the PDF's, and a matrix is worth a smaller size to have it on one page."""
    usual = _Part(grid, widths, int(2 * size) / 2, styles)
    if not grid.dense or not room < usual.height < 2 * room:
        return usual
    smaller = (_Part(grid, widths, half / 2, styles) for half in range(int(2 * size) - 1, 2 * SMALLEST_SIZE - 1, -1))
    return next((part for part in smaller if part.height <= room), usual)


class _Part:
    def __init__(self, grid: Grid, widths: Sequence[float], size: float, styles: Styles) -> None:
        self._grid, self._widths, self._size, self._styles = grid, widths, size, styles
        self._edges = [twips(edge) for edge in (0, *accumulate(widths))]
        self._margin = grid.padding * size - _PLAY
        self._cells: dict[tuple[object, ...], str] = {}
        self._rows, self._told = self._heights()
        self.dense, self.head_rows = grid.dense, grid.head_rows
        self.height = sum(self._rows) + RULE * grid.rows

    def page_from(self, start: int, here: float, fresh: float, under: float) -> tuple["_Part", int | None]:
        """The rows from `start` that go on one page, and the first of the rest.

        They take the room `here`, or if too few would, that of a `fresh` page. The last need more room `under` them.
        """
        count = self._grid.rows
        for room in (here - _SPARE, fresh - _SPARE):
            used, ends = sum(self._rows[: self.head_rows]) + RULE * self.head_rows, []
            for row in range(start, count):
                used += self._rows[row] + RULE + under * (row == count - 1)
                if used > room:
                    break
                ends.append(row + 1)
            for end in reversed(ends):
                if end == count or (end - start >= _FEWEST_ROWS and end - 1 not in self._bound):
                    # A label that is cut has fewer rows to stand in, and may make them higher.
                    page = self._between(start, end)
                    if page.height <= room:
                        return page, end if end < count else None
        end = max(ends, default=start + 1)  # the rows are too high to be choosy
        return self._between(start, min(end, count)), end if end < count else None

    def _between(self, start: int, end: int) -> "_Part":
        if (start, end) == (self.head_rows, self._grid.rows):
            return self
        return _Part(_rows_of(self._grid, start, end), self._widths, self._size, self._styles)

    @cached_property
    def _bound(self) -> set[int]:
        """The rows that a page should not end with."""
        grid = self._grid
        rows = {*range(grid.head_rows + _FEWEST_ROWS - 1), *range(grid.rows - _FEWEST_ROWS, grid.rows)}
        for spot in grid.spots:
            if spot.columns == len(grid.columns) > 1:  # it heads a group
                rows.update(range(spot.top, spot.top + spot.rows))
            elif 1 < spot.rows <= _WHOLE_GROUP:
                rows.update(range(spot.top, spot.top + spot.rows - 1))
        return rows

    def piece(self, page_height: float, *, whole: bool, holds_next: bool) -> Piece:
        grid, heights, told = self._grid, self._rows, self._told
        starts: list[dict[int, Spot]] = [{} for _row in range(grid.rows)]
        for spot in grid.spots:
            for row in range(spot.top, spot.top + spot.rows):
                starts[row][spot.left] = spot
        head = sum(heights[: grid.head_rows]) + RULE * grid.head_rows
        rows, slices = [], []
        for row, (height, spots) in enumerate(zip(heights, starts, strict=True)):
            in_head, splits = row < grid.head_rows, height > _TALLEST_WHOLE_ROW * page_height
            keep = not splits and (holds_next if row == grid.rows - 1 else whole or row in self._bound)
            rules = "" if splits else "<w:cantSplit/>"
            rules += f'<w:trHeight w:val="{twips(height + RULE)}" w:hRule="atLeast"/>' * (row in told)
            cells = "".join(self._row(row, spots, keep and not in_head))
            rows.append(f"<w:tr><w:trPr>{rules}{'<w:tblHeader/>' * in_head}</w:trPr>{cells}</w:tr>")
            slices.append(Slice(twips(height) / 20 + RULE, keep=keep, head=0 if in_head else head))
        margins = "".join(f'<w:{side} w:w="{twips(self._margin)}" w:type="dxa"/>' for side in ("left", "right"))
        columns = "".join(f'<w:gridCol w:w="{self._width(left, 1)}"/>' for left in range(len(grid.columns)))
        return Piece(
            f'<w:tbl><w:tblPr><w:tblStyle w:val="TableGrid"/><w:tblW w:w="{self._edges[-1]}" w:type="dxa"/>'
            f'<w:jc w:val="center"/><w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
            f"<w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>",
            slices,
        )

    def _width(self, left: int, columns: int) -> int:
        return self._edges[left + columns] - self._edges[left]

    def _heights(self) -> tuple[list[float], set[int]]:
        """And the rows that must be told theirs: Word makes no room for turned text, nor shares out a merged cell."""
        line, told = SINGLE * self._size, set[int]()
        heights = [line + 2 * CELL_PADDING] * self._grid.rows
        for spot in sorted(self._grid.spots, key=lambda spot: spot.rows):
            if spot.turned:
                need = (max(map(em_width, turned_lines(spot))) + _TURNED_PLAY) * self._size + 2 * self._margin
            elif len(spot.text) > 1:
                room = self._width(spot.left, spot.columns) / 20 - 2 * self._margin
                need = line_count(spot.text, self._size, "serif", room) * line + 2 * CELL_PADDING
            else:
                continue
            span = range(spot.top, spot.top + spot.rows)
            if (short := need - sum(heights[row] for row in span)) > 0:
                for row in span:
                    heights[row] += short / spot.rows
                told.update(span if spot.turned or spot.rows > 1 else ())
        return heights, told

    def _row(self, row: int, spots: dict[int, Spot], keep: bool) -> Iterator[str]:
        left, in_head = 0, row < self._grid.head_rows
        while left < len(self._grid.columns):
            spot = spots.get(left)
            if spot is None:
                key: tuple[object, ...] = (left, in_head, keep)
            else:
                key = (left, in_head, keep, spot.top == row, *spot[2:])
            if key not in self._cells:  # a matrix has few kinds of cell
                self._cells[key] = self._cell(spot or Spot(row, left, 1, 1, "", False), row, keep)
            yield self._cells[key]
            left += spot.columns if spot else 1

    def _cell(self, spot: Spot, row: int, keep: bool) -> str:
        grid, opens = self._grid, spot.top == row
        align = "centre" if spot.turned or spot.columns == len(grid.columns) else grid.columns[spot.left].align
        look = self._styles.cell(self._size, align, head=row < grid.head_rows)
        properties = (
            f'<w:tcW w:w="{self._width(spot.left, spot.columns)}" w:type="dxa"/>',
            f'<w:gridSpan w:val="{spot.columns}"/>' * (spot.columns > 1),
            f'<w:vMerge w:val="{"restart" if opens else "continue"}"/>' * (spot.rows > 1),
            '<w:textDirection w:val="btLr"/>' * spot.turned,
            '<w:vAlign w:val="center"/>' * bool(spot.text),  # LibreOffice does not take it from the table's style
        )
        return (
            f'<w:tc><w:tcPr>{"".join(properties)}</w:tcPr><w:p><w:pPr><w:pStyle w:val="{look.id}"/>'
            f"{'<w:keepNext/>' * keep}</w:pPr>{run(spot.text) if opens else ''}</w:p></w:tc>"
        )
