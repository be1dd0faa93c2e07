"""The PDF writer on made-up content."""

import random
import re
from collections import Counter
from dataclasses import replace
from io import BytesIO

import pytest
from pypdf import PdfReader

from reports.note.composer import Composer, fraction
from reports.note.model import Field, Note, Symbol, TitlePage
from reports.sheet.model import Sheet
from reports.tables.model import CENTRED, LISTING, PROSE, Cell, Column, Table, row
from reports.writers.pdf_note import write_pdf
from reports.writers.pdf_note_page import Style
from tests.note.reading import layout_faults, page_texts

TITLE = TitlePage((), "Проєкт", "Записка", "Тема", (), (), (), (), Field("місто, рік", ""))


def started():
    note = Composer("uk")
    note.heading(1, "Розділ")
    return note


def pdf_of(note):
    return write_pdf(Note("uk", "", TITLE, tuple(note.blocks)))


def listing(rows):
    body = tuple(row(f"r{index}", "текст") for index in range(rows))
    return Table("t", "Перелік", (CENTRED, PROSE), (row("Номер", "Опис"),), body, notes=("Примітка.",))


def matrix(size):
    head = (row(Cell("Назва", rows=2), Cell("Ворожі", columns=size)), row(*(f"{n}" for n in range(size))))
    body = tuple(row(f"r{a}", *("●" if a == b else "×" for b in range(size))) for a in range(size))
    return Table("m", "Матриця", (Column(repeats=True), *[CENTRED] * size), head, body)


def test_a_long_table_repeats_its_head_and_loses_no_row():
    note = started()
    note.table(listing(150))
    first, *later = page_texts(pdf_of(note))[1:]
    assert "Таблиця 1.1 — Перелік Номер Опис r0" in first
    assert len(later) >= 2
    assert all("Продовження таблиці 1.1 Номер Опис r" in page for page in later)
    assert re.findall(r"r(\d+)", " ".join([first, *later])) == [str(index) for index in range(150)]


def test_a_label_that_spans_a_page_break_is_shown_on_each_page():
    body = (row(Cell("Група", rows=120), "r0"), *(row(f"r{index}") for index in range(1, 120)))
    note = started()
    note.table(Table("t", "Перелік", (CENTRED, CENTRED), (row("а", "б"),), body))
    assert [page.count("Група") for page in page_texts(pdf_of(note))[1:]] == [1, 1, 1]


@pytest.mark.parametrize("size", [5, 20, 40, 55, 130])
def test_a_matrix_of_any_width_keeps_every_mark_at_seven_points_or_more(size):
    note = started()
    note.table(matrix(size))
    pdf = pdf_of(note)
    marks = Counter("".join(page_texts(pdf)))
    assert (marks["●"], marks["×"]) == (size, size * (size - 1))
    assert layout_faults(pdf) == []


def test_a_table_too_wide_for_an_upright_page_turns_it():
    note = started()
    wide = matrix(45)
    note.table(Table("m", "Матриця", wide.columns, wide.head, wide.body[:20]), "Див. таблицю 1.1.")
    note.heading(2, "Далі")
    pages = PdfReader(BytesIO(pdf_of(note))).pages
    assert [page.mediabox.width > page.mediabox.height for page in pages] == [False, False, True, False]


def test_a_cell_taller_than_a_page_goes_on_over_the_next():
    words = [f"w{index}" for index in range(3000)]
    note = started()
    note.table(Table("t", "Перелік", (CENTRED, LISTING), (row("а", "б"),), (row("1", " ".join(words)),)))
    pdf = pdf_of(note)
    assert re.findall(r"w\d+", " ".join(page_texts(pdf))) == words
    assert layout_faults(pdf) == []


@pytest.mark.parametrize("lines_before", range(24, 35))
def test_no_heading_caption_or_note_is_parted_from_what_it_belongs_to(lines_before):
    note = started()
    for _line in range(lines_before):
        note.paragraph("Рядок.")
    note.heading(2, "Заголовок")
    note.paragraph("Початок.")
    note.table(listing(7))
    for page in page_texts(pdf_of(note)):
        assert ("Заголовок" in page) == ("Початок." in page)
        assert ("Таблиця 1.1" in page) == ("r0" in page) == ("r2" in page)
        assert ("Примітка." in page) == ("r6" in page) == ("r4" in page)


def test_a_long_formula_breaks_at_a_sign_and_repeats_it():
    note = started()
    note.formula(Symbol("T", "пер"), " = ", " + ".join(["1234"] * 20), " = ", fraction(1, 2))
    pdf = pdf_of(note)
    text = page_texts(pdf)[1]
    assert text.count("1234") == 20
    assert "+ +" in text
    assert "(1.1)" in text
    assert layout_faults(pdf) == []


@pytest.mark.parametrize("name", ["<b>", "R&D", "=1+1", "a\\b (c)", "&amp;", "{x}"])
def test_names_print_as_typed(name):
    note = started()
    note.heading(2, name)
    note.paragraph(name)
    note.table(Table("t", name, (CENTRED,), (row(name),), (row(name),)))
    assert page_texts(pdf_of(note))[1].count(name) == 5


@pytest.mark.parametrize("seed", range(12))
def test_random_content_stays_inside_the_margins_and_off_itself(seed):
    chance = random.Random(seed)

    def words(most):
        lengths = (chance.choice([1, 3, 6, 9, 14, 14, 90]) for _word in range(chance.randint(1, most)))
        return " ".join("Щ" * length if length < 90 or chance.random() < 0.1 else "і" for length in lengths)

    note = started()
    for _block in range(4):
        note.heading(2, words(12))
        note.paragraph(words(80))
        columns = tuple(chance.choice([CENTRED, PROSE, LISTING]) for _column in range(chance.randint(1, 9)))
        head = (row(*(Cell(words(4), turned=chance.random() < 0.2) for _column in columns)),)
        body = tuple(row(*(words(10 if c.wraps else 2) for c in columns)) for _row in range(chance.randint(1, 25)))
        note.table(Table("t", words(15), columns, head, body, notes=(words(30),)))
    assert layout_faults(pdf_of(note)) == []


def test_the_layout_check_notices_overprinting_and_small_print():
    note = started()
    note.paragraph("слово " * 40)
    document = Note("uk", "", TITLE, tuple(note.blocks))
    assert layout_faults(write_pdf(document)) == []
    assert all(layout_faults(write_pdf(document, style)) for style in (Style(leading=4), Style(size=6), Style(outer=0)))


@pytest.mark.parametrize("turned", [False, True])
@pytest.mark.parametrize("lines", range(64, 74))
def test_no_page_is_left_with_only_a_few_lines(lines, turned):
    note = started()
    for _line in range(lines):
        note.paragraph("Рядок.")
    if turned:
        wide = matrix(45)
        note.table(Table("m", "Матриця", wide.columns, wide.head, wide.body[:20]))
    counts = [page.count("Рядок.") for page in page_texts(pdf_of(note)) if "Рядок." in page]
    assert sum(counts) == lines
    assert min(counts) >= 7


def test_a_figure_that_does_not_fit_lets_the_text_fill_the_page():
    note = started()
    for _line in range(22):
        note.paragraph("Перед.")
    note.figure(Sheet(100, 150, ()), "Схема")
    for _line in range(20):
        note.paragraph("Після.")
    first, second = page_texts(pdf_of(note))[1:]
    assert first.count("Після.") >= 10
    assert second.index("Рисунок 1.1") < second.index("Після.")


@pytest.mark.parametrize("rows", range(42, 50))
def test_a_groups_heading_is_not_left_at_the_foot_of_a_page(rows):
    table = listing(rows)
    note = started()
    note.table(replace(table, body=(*table.body, row(Cell("Група", columns=2)), *[row("далі", "текст")] * 12)))
    assert all("далі" in page for page in page_texts(pdf_of(note)) if "Група" in page)


def test_an_appendix_that_opens_with_a_turned_table_has_its_heading_over_it():
    note, wide = started(), matrix(45)
    table = Table("m", "Матриця", wide.columns, wide.head, wide.body[:20])
    with note.annexing("tables", "Таблиці", [table], over=0):
        note.table(table, f"Див. таблицю {note.next_table}.")
    note.blocks += note.appendices()
    _title, chapter, appendix = page_texts(pdf_of(note))
    assert "таблицю А.1 додатка А." in chapter
    assert "ДОДАТОК А Таблиці Таблиця А.1 — Матриця" in appendix
