import random

import pytest

from reports.tables.model import CENTRED, Cell, Table, placed, row
from strilka.workspace import table_pages


def grid(rows):
    """The text that covers each place."""
    covered = {}
    for top, left, cell in placed(rows):
        covered |= {(top + down, left): cell.text for down in range(cell.rows)}
    return [[covered[top, left] for left in range(3)] for top in range(max(top for top, _ in covered) + 1)]


def body_of(page):
    return [[Cell(cell["text"], rows=cell.get("rows", 1)) for cell in cells] for cells in page["body"]]


def spanned(label, rows):
    return [(Cell(label, rows=len(rows)), *rows[0]), *rows[1:]]


@pytest.mark.parametrize("seed", range(20))
def test_the_pages_together_are_the_table_however_its_spans_fall(seed, monkeypatch):
    chance = random.Random(seed)
    monkeypatch.setattr(table_pages, "MAX_ROWS", chance.randint(1, 12))
    body = []
    for outer in range(5):
        inner = [spanned(f"<{outer}.{n}>", [row(f"{k}&") for k in range(chance.randint(1, 6))]) for n in range(3)]
        body += spanned(str(outer), [cells for group in inner for cells in group])
    table = Table("key", "Title", (CENTRED,) * 3, (row("a", "b", "c"),), tuple(body))
    count = table_pages.table_page(table, None)["pages"]
    pages = [table_pages.table_page(table, str(number)) for number in range(1, count + 1)]
    assert count > 1
    assert [line for page in pages for line in grid(body_of(page))] == grid(body)


@pytest.mark.parametrize(("wanted", "number"), [("2", 2), ("x", 1), ("99", 4), (None, 1)])
def test_any_page_number_gives_a_page(wanted, number):
    table = Table("key", "Title", (CENTRED,), (row("a"),), (row("1"),) * 1000)
    assert table_pages.table_page(table, wanted)["page"] == number
