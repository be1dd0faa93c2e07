from reports.tables.model import CENTRED, PROSE, Cell, Table, row
from reports.writers.text import table_text, tables_text

COLUMNS = (CENTRED, PROSE)
HEAD = (row("No.", "Route"),)


def test_columns_line_up_under_spans():
    body = (row(Cell("1", rows=2), "first"), row("second"), row(Cell("both", columns=2)))
    assert table_text(Table("t", "Title", COLUMNS, HEAD, body, notes=("Note.",))).splitlines() == [
        "Title",
        "No. │ Route",
        "────┼───────",
        " 1  │ first",
        "    │ second",
        "    both",
        "Note.",
    ]


def test_sentences_wrap_to_the_width_and_lose_no_word():
    text = table_text(Table("t", "Title", COLUMNS, HEAD, (row("1", "word " * 60),)), width=40)
    assert max(map(len, text.splitlines())) <= 40
    assert text.count("word") == 60


def test_an_empty_table_is_one_sentence():
    assert tables_text([Table("t", "Title", COLUMNS, HEAD, (), "There are none.")]) == "There are none."


def test_a_name_cannot_break_a_row():
    assert table_text(Table("t", "Title", COLUMNS, HEAD, (row("1", "a\nb"),))).splitlines()[-1] == " 1  │ a b"
