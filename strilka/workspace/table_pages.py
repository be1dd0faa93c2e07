"""A report table as HTML, a page at a time, so that the tables of the largest station stay quick."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from html import escape

from django.core.paginator import Paginator
from django.utils.safestring import SafeString, mark_safe

from railbase.text import Language, Wording
from reports.tables.model import Cell, Row, Table, placed

_ = Wording("strilka")

CELLS_A_PAGE = 10_000
MIN_ROWS, MAX_ROWS = 10, 250


@dataclass(frozen=True)
class TablePage:
    html: SafeString
    number: int
    count: int

    @property
    def numbers(self) -> range:
        return range(1, self.count + 1)


def table_page(table: Table, wanted: str | None, language: Language) -> TablePage:
    """A page number that makes no sense gives the nearest page."""
    rows = min(max(CELLS_A_PAGE // len(table.columns), MIN_ROWS), MAX_ROWS)
    paginator = Paginator(range(len(table.body)), rows, orphans=rows // 5)
    page = paginator.get_page(wanted)
    writer = _Writer(table, language)
    head = writer.rows(table.head, range(len(table.head)), heading=True)
    body = writer.rows(table.body, range(page.start_index() - 1, page.end_index()), heading=False)
    html = f'<table aria-labelledby="table-title"><thead>{head}</thead><tbody>{body}</tbody></table>'
    return TablePage(mark_safe(html), page.number, paginator.num_pages)


def _clipped(rows: Sequence[Row], shown: range) -> Iterator[tuple[int, int, Cell]]:
    """A cell that spans rows is repeated on each page that it reaches, cut to that page."""
    for top, left, cell in placed(rows[: shown.stop]):
        first, stop = max(top, shown.start), min(top + cell.rows, shown.stop)
        if first < stop:
            yield first, left, cell if cell.rows == 1 else replace(cell, rows=stop - first)


class _Writer:
    """A template is too slow for the ten thousand cells of a matrix. All text goes through `escape`."""

    def __init__(self, table: Table, language: Language) -> None:
        self.columns, self.language = table.columns, language
        # The column of route numbers stays in sight as a wide table scrolls.
        first_row = placed(table.body[:1])
        self.pinned = next((left for _top, left, cell in first_row if cell.refs and self.columns[left].repeats), None)

    def rows(self, rows: Sequence[Row], shown: range, *, heading: bool) -> str:
        lines: dict[int, list[str]] = {top: [] for top in shown}
        for top, left, cell in sorted(_clipped(rows, shown), key=lambda entry: entry[:2]):
            lines[top].append(self._cell(cell, left, heading))
        return "".join(f"<tr>{''.join(cells)}</tr>" for cells in lines.values())

    def _cell(self, cell: Cell, left: int, heading: bool) -> str:
        column = self.columns[left]
        pinned = left == self.pinned and cell.columns == 1
        classes = {"left": column.align == "left" and not heading, "wraps": column.wraps, "pinned": pinned}
        heads_group = 1 < cell.columns == len(self.columns)
        attributes = {
            "class": " ".join(name for name, applies in classes.items() if applies),
            "colspan": cell.columns > 1 and cell.columns,
            "rowspan": cell.rows > 1 and cell.rows,
            "data-ref": len(cell.refs) == 1 and (heading or pinned) and cell.refs[0],
        }
        tag = "th" if heading or pinned or heads_group else "td"
        written = "".join(f' {name}="{escape(str(value))}"' for name, value in attributes.items() if value)
        return f"<{tag}{written}>{self._content(cell, heading)}</{tag}>"

    def _content(self, cell: Cell, heading: bool) -> str:
        text = escape(cell.text)
        if self.pinned is not None and len(cell.refs) == 2:
            first, second = cell.refs
            label = _("Why are {first} and {second} hostile?", first=first, second=second).render(self.language)
            pair = f'data-first="{escape(first)}" data-second="{escape(second)}"'
            return f'<button type="button" {pair} aria-label="{escape(label)}">{text}</button>'
        if cell.turned:
            return f'<span class="turned">{text}</span>'
        return f'<span class="spanning">{text}</span>' if heading and cell.columns > 1 else text
