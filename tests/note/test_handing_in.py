"""The note tells the truth about the student's work, and warns of what they would not notice."""

import re
from dataclasses import replace
from functools import cache

import pytest

from coursework.help_policy import HelpPolicy, Hint
from coursework.project import Proof
from coursework.writing import Note, Passage, Row, TitlePage
from exercises import forms
from exercises.documents import documents_of, own_work
from reports.note.model import Figure, Form, Formula, Fraction, Heading, Letterhead
from reports.note.sections import generated_text, stamp_of
from tests.exercises.filling import right_answers, with_cell, worked_out
from tests.note.drafts import figure, picture, text, written
from tests.note.reading import inks, layout_faults, prose, text_pages
from tests.note.test_note import changed
from tests.note.test_own_work import CAPACITY, cells, documents, tables

OWN_TABLES = ("station", "blocks", "capacity")
SAFE = Proof(revision=0, verdict="safe", message="Аварія неможлива.")


def remarks(made):
    return [each.render("en") for each in made.remarks]


def is_draft(made):
    return made.note.title_page.notices[0].startswith("A draft")


def test_right_tables_make_no_draft():
    made = documents(automatic=OWN_TABLES, answers=right_answers(3))
    assert (is_draft(made), remarks(made)) == (False, [])
    assert "partly" not in prose(made.note)


def test_a_wrong_cell_is_counted_and_makes_a_draft():
    answers = right_answers(3)
    row = answers[forms.MAIN][0]
    column = next(key for key, sign in row.cells.items() if key.startswith(forms.SWITCH) and sign == "+")
    answers = with_cell(answers, forms.MAIN, row.id, column, "-")
    policies = True, HelpPolicy.limiting({"tables": Hint.THAT})
    made, withheld = (documents(allowed=each, automatic=OWN_TABLES, answers=answers) for each in policies)
    assert is_draft(made)
    assert prose(made.note).count("The check of the project found one error") == 2  # chapter 3 and the conclusions
    assert remarks(made) == ["The table “Main train routes” has 1 mistake."] == [cells(tables(made)["findings"])[0][3]]
    assert not [remark for remark in remarks(withheld) if "mistake" in remark]
    assert "does not judge all the tables and calculations done by hand" in prose(withheld.note)


def test_unfinished_tables_are_said_to_be_filled_in_partly():
    made = documents(automatic=OWN_TABLES, answers={forms.MAIN: right_answers(3)[forms.MAIN][:2]})
    assert is_draft(made)
    assert prose(made.note).count("tables only partly") == 2
    assert ["Drawing up the interlocking tables", "by the author, only partly"] in cells(tables(made)["steps"])
    assert "The table “Main train routes” is filled in only partly." in remarks(made)
    assert "The table “Foul sections and controlled switches” is not filled in." in remarks(made)


def test_wrong_capacity_answers_are_counted():
    made = documents(answers={"capacity": (Row(id="c", cells={"scheme-1": "1", "scheme-2": "x"}),)})
    assert is_draft(made)
    assert [remark.split("capacity ")[1] for remark in remarks(made)] == ["has 2 mistakes.", "is not finished."]
    assert not [remark for remark in remarks(documents(allowed=False, answers=CAPACITY)) if "mistake" in remark]


def test_work_left_undone_keeps_its_section_and_is_remarked_on():
    made = documents_of(changed(3, automatic=["station", "blocks"]), "en")
    undone = ["The interlocking tables are not filled in.", "The capacity of the line has not been worked out."]
    assert remarks(made) == undone
    assert Heading(2, "2.3", "Capacity of the line") in made.note.blocks
    assert f"{undone[1]} There is therefore no train graph" in prose(made.note)


@pytest.mark.parametrize("language", ["uk", "en"])
def test_a_text_taken_from_the_generated_one_is_outdated_once_that_changes(language):
    result = worked_out(3)
    stamp = stamp_of(generated_text("conclusions", result, language, own_work(result, language)), language)
    note = Note(sections={"conclusions": (Passage(id="p", text="Edited.", generated=stamp),)})
    assert documents(note=note).outdated == []
    later = documents(note=note, answers=CAPACITY)
    assert later.outdated == [stamp]
    assert "since the section “Conclusions” was started" in remarks(later)[0]


def test_a_renamed_practice_station_is_named():
    station = worked_out(3).project.as_json()["station"] | {"name": "Вербівка"}
    renamed = documents_of(changed(3, station=station), "en").note
    assert all(
        "No. 3 stands" in said and "“Вербівка”" in said for said in (prose(renamed), *renamed.title_page.notices[:1])
    )
    assert "is called" not in prose(documents().note)


def test_captions_lose_their_full_stop_and_an_empty_one_and_unprintable_characters_are_remarked_on():
    captions = ("Горловина.", "Стан на 2024 р.", "Далі...", " ")
    passages = [text("⌀ 5 ✓ ✓"), *(figure(f"f{n}", "k", caption) for n, caption in enumerate(captions))]
    made = written({"appendix": passages}, pictures={"k": picture()})
    printed = [block.caption.partition(" — ")[2] for block in made.note.blocks if isinstance(block, Figure)]
    assert printed[-4:] == ["Горловина", "Стан на 2024 р.", "Далі...", ""]
    empty, lacking = remarks(made)
    assert re.fullmatch(r"Figure \w\.4 has no caption\.", empty)
    assert lacking.endswith("Replace them: ✓ [U+2713].")


@pytest.mark.parametrize(
    ("faculty", "department", "printed"),
    [
        ("ІКСТ", "«Автоматика»", ["Факультет «ІКСТ»", "Кафедра «Автоматика»"]),
        ("Механічний факультет", "кафедра АТ", ["Механічний факультет", "кафедра АТ"]),
    ],
)
def test_the_title_page_names_its_units_and_keeps_places_to_sign(faculty, department, printed):
    people = {"author": "А", "supervisor": "Б", "committee": ("В", "Г"), "head_of_department": "Д"}
    note = documents(language="uk", title=TitlePage(faculty=faculty, department=department, **people)).note
    title, head = note.title_page, next(block for block in note.blocks if isinstance(block, Letterhead))
    assert [each.value for each in (*title.institution[1:], head.institution[1])] == [*printed, printed[1]]
    last_form = [block for block in note.blocks if isinstance(block, Form)][-1]
    signing = (title.author[0], *title.supervisors, head.approval[1], last_form.fields[0])
    assert [each.value for each in signing] == [f"{'_' * 10} {name}" for name in "АБВГДБ"]


def test_tables_take_the_size_that_is_set():
    def sizes(**style):
        pdf = written(style=style).note_pdf()
        assert layout_faults(pdf) == []
        page = next(page for page in text_pages(pdf) if "Таблиця 1.2 —" in page.extract_text())
        return {ink.size for ink in inks(page)} & {10, 11}

    assert (sizes(), sizes(table_pt=11)) == ({10}, {11})


@cache
def note_of(variant):
    return documents(variant, language="uk")


def test_the_line_has_one_name_and_the_trial_is_said_to_join_it_to_the_station():
    said = prose(note_of(9).note)
    assert set(re.findall(r"перегін (\w-\w)", said)) == {cells(tables(note_of(9))["running-times"])[0][0]} == {"А-Б"}
    assert "Першою вважають станцію Б" in said
    assert "окремо. Поєднано їх лише для перевірки" in said


def test_sources_symbols_and_places_are_explained():
    made = note_of(9)
    said = prose(made.note)
    assert "А.2–А.5 методичних вказівок [1];" in said
    assert "URL" not in said
    assert "10930 м відповідає 10 км ПК 9+30" in said
    assert all(f"L{n} — " in tables(made)["ordinates"].notes[-1] for n in range(1, 5))
    bracketed = [block for block in made.note.blocks if isinstance(block, Formula) and block.number in ("2.2", "2.3")]
    assert [any(isinstance(term, Fraction) for term in block.math) for block in bracketed] == [False, False]


def test_the_wording_reads_as_prose():
    made = note_of(9)
    proof = replace(worked_out(9), project=worked_out(9).project.proved(SAFE))
    said = prose(made.note) + prose(documents_of(proof, "uk").note)
    assert not re.search(r"\b\d блок-ділян|\b1 (витяжн|запобіжн)|SAT|Аварія|діючій|від’ємник|— за формулою|№ 0", said)
    for words in (
        "трьома блок-ділянками",
        "одну витяжну колію",
        "світлофорів 4 і 9",
        "головну колію",
        "У межах моделі",
    ):
        assert words in said
