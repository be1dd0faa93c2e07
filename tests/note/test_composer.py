from railbase.text import Text
from reports.note.composer import Composer, fraction
from reports.note.model import Formula, Fraction, Heading, Items, NumberedTable, Paragraph, Symbol
from reports.tables.model import CENTRED, Cell, Table, placed, row

TABLE = Table("t", "Назва", (CENTRED,), (row("a"),), (row("1"),), "Рядків немає.")


def test_headings_tables_and_formulas_are_numbered_by_section():
    note = Composer("uk")
    note.heading(1, "Вступ", numbered=False)
    for _chapter in range(2):
        note.heading(1, "Розділ")
        for _section in range(2):
            note.heading(2, "Підрозділ")
            note.table(TABLE)
            note.formula("a")

    def of(kind):
        return [block for block in note.blocks if isinstance(block, kind)]

    assert [heading.number for heading in of(Heading)] == ["", "1", "1.1", "1.2", "2", "2.1", "2.2"]
    assert [formula.number for formula in of(Formula)] == ["1.1", "1.2", "2.1", "2.2"]
    assert (of(NumberedTable)[2].caption, of(NumberedTable)[2].continued) == (
        "Таблиця 2.1 — Назва",
        "Продовження таблиці 2.1",
    )


def test_an_empty_table_becomes_its_sentence_and_takes_no_number():
    note = Composer("uk")
    note.heading(1, "Розділ")
    note.table(Table("t", "Назва", (CENTRED,), (row("a"),), (), "Рядків немає."), "Див. таблицю 1.1.")
    assert note.blocks[1:] == [Paragraph(("Рядків немає.",))]
    assert note.next_table == "1.1"


def test_numbers_put_into_a_formula_take_the_decimal_mark_of_the_language():
    for language, figure in (("uk", "0,06"), ("en", "0.06")):
        note = Composer(language)
        note.worked(Symbol("I"), " = ", fraction([0.06, " · ", 7200], 54))
        assert note.blocks == [Formula((Symbol("I"), " = ", Fraction((figure, " · ", "7200"), ("54",)), "."))]


def test_a_sentence_may_hold_symbols_beside_users_text():
    note = Composer("en")
    note.items([Text("reports", "{i} at {name}", {"i": Symbol("I", "p"), "name": "{i}"}), "last"])
    assert note.blocks == [Items(((Symbol("I", "p"), " at {i}", ";"), ("last", ".")))]


def test_cells_are_placed_round_the_spans():
    rows = (row(Cell("a", rows=2, columns=2), "b", Cell("c", rows=3)), row("d"), row("e", "f", "g"))
    assert {cell.text: (top, left) for top, left, cell in placed(rows)} == {
        "a": (0, 0),
        "b": (0, 2),
        "c": (0, 3),
        "d": (1, 2),
        "e": (2, 0),
        "f": (2, 1),
        "g": (2, 2),
    }
