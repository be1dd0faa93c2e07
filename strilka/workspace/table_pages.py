"""A report table a page at a time, so that the tables of the largest station stay quick."""

from collections.abc import Sequence

from django.core.paginator import Paginator

from railbase.files import Document
from reports.tables.model import Row, Table, placed

CELLS_A_PAGE = 10_000
MIN_ROWS, MAX_ROWS = 10, 250


def table_page(table: Table, wanted: int | str | None) -> Document:
    """A page number that makes no sense gives the nearest page."""
    rows = min(max(CELLS_A_PAGE // len(table.columns), MIN_ROWS), MAX_ROWS)
    paginator = Paginator(range(len(table.body)), rows, orphans=rows // 5)
    page = paginator.get_page(wanted)
    return {
        "key": table.key,
        "title": table.title,
        "page": page.number,
        "pages": paginator.num_pages,
        "columns": [{"align": c.align, "wraps": c.wraps, "repeats": c.repeats} for c in table.columns],
        "head": _rows(table.head, range(len(table.head))),
        "body": _rows(table.body, range(max(page.start_index() - 1, 0), page.end_index())),
        "if_empty": table.if_empty,
        "notes": table.notes,
    }


def _rows(rows: Sequence[Row], shown: range) -> list[list[Document]]:
    """A cell that spans rows is repeated on each page that it reaches, cut to that page."""
    lines: dict[int, list[Document]] = {top: [] for top in shown}
    for top, left, cell in placed(rows[: shown.stop]):
        first, stop = max(top, shown.start), min(top + cell.rows, shown.stop)
        if first < stop:
            rare = {"columns": cell.columns > 1 and cell.columns, "rows": stop - first > 1 and stop - first}
            given = {
                name: value for name, value in (rare | {"turned": cell.turned, "refs": cell.refs}).items() if value
            }
            lines[first].append({"text": cell.text, "column": left, **given})
    return [sorted(cells, key=lambda cell: cell["column"]) for cells in lines.values()]
