"""The interlocking table's sheets print every cell under its own head, on the least paper."""

import random
from collections import Counter

import pytest

from coursework.result import work_out
from coursework.starting import project_for_variant
from reports.project import Documents
from reports.sheet.frame import TitleBlock
from reports.sheet.model import Label, bounds, box_of
from reports.table_sheet import table_sheets
from reports.tables.model import CENTRED, LISTING, PROSE, Cell, Column, Table, row
from tests.sheets.test_station_sheet import faults, smallest_text, words


def matrix(size, width=None):
    """Each cell names its row and its column. Rows are grouped in sevens under a turned name."""
    width = width or size
    head = (
        row(Cell("Group", rows=2), Cell("Route", rows=2), Cell("Hostile routes", columns=width)),
        row(*(Cell(f"c{column}", turned=True) for column in range(width))),
    )
    body = tuple(
        row(
            *([Cell(f"Departure{line // 7}", rows=min(7, size - line), turned=True)] * (line % 7 == 0)),
            f"r{line}",
            *(f"{line}:{column}" if (line + column) % 5 == 0 else "" for column in range(width)),
        )
        for line in range(size)
    )
    columns = (Column(repeats=True),) * 2 + (CENTRED,) * width
    return Table("matrix", "Main routes", columns, head, body, notes=("The note.",))


def printed(*tables):
    sheets = table_sheets(tables, TitleBlock(), "en", subject="Station")
    for sheet in sheets:
        assert faults(sheet) == []
        assert smallest_text(sheet) >= 2.5
    return sheets


@pytest.mark.parametrize(("size", "width"), [(8, 210), (25, 420), (45, 594), (90, 841)])
def test_the_least_paper_is_chosen(size, width):
    assert [sheet.width for sheet in printed(matrix(size))] == [width]


@pytest.mark.parametrize("number", [9, 12])
def test_a_variants_tables_fill_their_sheet(number):
    (sheet,) = Documents(work_out(project_for_variant(number)), "uk").sheets["table"]
    used = bounds(shape for shape in sheet.shapes if shape.layer in ("tables", "notes"))
    assert used.width > 0.9 * sheet.frame.width
    assert used.height > 0.8 * sheet.frame.height


@pytest.mark.parametrize(("size", "width"), [(150, 130), (400, 6), (3, 260)])
def test_a_continued_table_shows_each_cell_once_in_line_with_its_head_and_its_name(size, width):
    sheets, seen = printed(matrix(size, width)), Counter()
    for sheet in sheets:
        labels = [shape for shape in sheet.shapes if isinstance(shape, Label) and shape.layer == "tables"]
        places = {}
        for label in labels:
            places.setdefault(label.text, []).append(box_of(label).centre)
        for text in (label.text for label in labels if ":" in label.text):
            (line, column), ((x, y),) = text.split(":"), places[text]
            assert any(abs(x - head[0]) < 0.6 and head[1] < y for head in places[f"c{column}"])
            assert any(abs(y - name[1]) < 0.6 and name[0] < x for name in places[f"r{line}"])
            assert f"Departure{int(line) // 7}" in places
            seen[text] += 1
    assert seen == {f"{a}:{b}": 1 for a in range(size) for b in range(width) if (a + b) % 5 == 0}
    titles = [text for sheet in sheets for text in words(sheet, "heading") if text.startswith("Main")]
    assert titles[0] == "Main routes"
    assert set(titles[1:]) == {"Main routes (continued)"}
    assert "The note." in words(sheets[-1], "notes")


def test_typed_text_is_printed_as_typed_and_an_empty_table_as_its_sentence():
    own = Table("own", "<b>", (PROSE, CENTRED), (row("R&D", "=1+1"),), (row("a\nb", "✓"), row(Cell("All", columns=2))))
    (sheet,) = printed(own, Table("none", "Variants", (CENTRED,), (), (), "There are none."))
    assert {"<b>", "R&D", "=1+1", "a", "b", "[U+2713]", "All", "There are none."} <= set(words(sheet))


@pytest.mark.parametrize("seed", range(8))
def test_tables_of_any_shape_and_wordiness_lose_no_word(seed):
    chance, tables, typed = random.Random(seed), [], Counter()

    def text():
        found = [chance.choice(("М1", "+12/14,", "Приймання", "Щ" * 9)) for _ in range(chance.choice((0, 1, 2, 9, 90)))]
        typed.update(found)
        return " ".join(found)

    for number in range(chance.randrange(1, 6)):
        columns = (Column(repeats=True), *chance.choices((CENTRED, LISTING, PROSE), k=chance.randrange(1, 9)))
        head = row(*(Cell("Заголовок цієї графи", turned=chance.random() < 0.3) for _ in columns))
        body = tuple(row(str(line), *(text() for _ in columns[1:])) for line in range(chance.randrange(1, 25)))
        tables.append(Table(str(number), "Назва " * 20, columns, (head,), body, notes=("Примітка. " * 30,)))
    shown = Counter(word for sheet in printed(*tables) for line in words(sheet, "tables") for word in line.split())
    assert {word: shown[word] for word in typed} == typed
