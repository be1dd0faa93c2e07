"""The note prints what the student worked out, and derived answers only where it may."""

from dataclasses import replace
from pathlib import Path

import pytest

from coursework.help_policy import HelpPolicy, Hint
from coursework.project import Proof, project_from
from coursework.result import work_out, work_out_draft
from coursework.writing import Row
from exercises import forms
from exercises.documents import documents_of
from railbase.files import read_document
from reports.note.model import Figure, Formula
from reports.sheet.model import Label
from reports.tables.printed import INTERLOCKING
from tests.exercises.filling import grid_of, printed, right_answers, stamped, with_cell, worked_out
from tests.note.reading import layout_faults, page_texts, prose
from tests.note.test_note import changed, uncited

VERDICTS = HelpPolicy.throughout(Hint.THAT)
BY_HAND = ("station", "blocks")
CAPACITY = {"capacity": (Row(id="c", cells={"scheme-1": "47,7", "capacity": "<b>99"}),)}


def documents(name=3, *, allowed=True, language="en", **fields):
    result = worked_out(name)
    return documents_of(replace(result, project=result.project.model_copy(update=fields)), language, answers=allowed)


def tables(made):
    return {table.key: table for table in made.tables}


def cells(table):
    return grid_of(table.body, len(table.columns), merged=True)


def lettering(sheets):
    return [shape.text for sheet in sheets for shape in sheet.shapes if isinstance(shape, Label)]


@pytest.mark.parametrize("name", [3, 12])
def test_right_answers_print_as_the_derived_tables_do(name):
    made = documents(name, language="uk", automatic=BY_HAND, answers=right_answers(name))
    own, derived = tables(made), printed(worked_out(name))
    assert own.keys() & INTERLOCKING == right_answers(name).keys()
    for key in (forms.FOUL, *forms.ASPECTS.values()):
        assert cells(own[key]) == cells(derived[key])
    assert [row[2:] for row in cells(own[forms.MAIN])] == [row[2:] for row in cells(derived[forms.MAIN])]
    assert uncited(made.note) == []
    assert layout_faults(made.note_pdf()) == []


def test_a_mistake_is_printed_as_typed_in_the_note_and_on_the_sheet():
    answers = right_answers(3)
    answers = with_cell(answers, forms.MAIN, answers[forms.MAIN][0].id, "name", "=1+1 <b>")
    made = documents(automatic=BY_HAND, answers={forms.MAIN: answers[forms.MAIN][:2]})
    assert [row[3] for row in cells(tables(made)[forms.MAIN])] == ["=1+1 <b>", answers[forms.MAIN][1].cells["name"]]
    assert "=1+1 <b>" in lettering(made.sheets["table"])
    assert tables(made).keys() & INTERLOCKING == {forms.MAIN}
    assert "The table “Foul sections and controlled switches” is not filled in." in prose(made.note)
    assert ["Drawing up the interlocking tables", "by the author, only partly"] in cells(tables(made)["steps"])


def test_a_renamed_signal_is_followed():
    result = worked_out(3)
    key = next(key for key in forms.SHUNTING.values() if right_answers(3)[key])
    old = next(row.cells["signal"] for row in right_answers(3)[key] if row.cells["signal"].startswith("М"))
    document = result.project.model_copy(update={"answers": stamped(result, right_answers(3))}).as_json()
    signal = next(each for each in document["station"]["signals"] if each["name"] == old)
    signal.update(name="М91", auto=[field for field in signal["auto"] if field not in ("name", "at")])
    document["automatic"] = []
    starts = {row[0] for row in cells(tables(documents_of(work_out_draft(project_from(document)), "uk"))[key])}
    assert "М91" in starts
    assert old not in starts


def test_tables_that_are_neither_automatic_nor_filled_in_are_said_to_be_so():
    made = documents(automatic=BY_HAND)
    assert not tables(made).keys() & INTERLOCKING
    assert "table" not in made.sheets
    assert "The interlocking tables are not filled in." in prose(made.note)


def test_a_matrix_of_very_many_rows_lists_its_conflicts():
    rows = tuple(Row(id=f"r{n}", cells={"number": str(n), "signal": "Н", "row:r7": "×"}) for n in range(400))
    table = tables(documents("passing-loop", automatic=BY_HAND, answers={forms.MAIN: rows}))[forms.MAIN]
    assert [row[5] for row in cells(table)] == ["7 ×"] * 400


def test_capacity_answers_take_the_place_of_the_computed_ones_or_stand_beside_them():
    by_hand, beside = documents(automatic=BY_HAND, answers=CAPACITY), documents(answers=CAPACITY)
    for made in (by_hand, beside):
        assert [row[1] for row in cells(tables(made)["own-capacity"]) if row[1]] == ["47,7", "<b>99"]
    assert "By the author's calculation, the capacity of the line is <b>99 pairs a day." in prose(by_hand.note)
    computed = f"{worked_out(3).capacity.capacity} pairs"
    assert (computed in prose(by_hand.note), computed in prose(beside.note)) == (False, True)
    assert ("graph" in by_hand.sheets, "graph" in beside.sheets) == (False, True)


def test_with_answers_withheld_nothing_derived_is_in_any_part():
    proof = Proof(revision=0, verdict="unsafe", own_tables=(forms.MAIN,), blame=({"message": "SECRET"},), harmless=2)
    answers = {forms.MAIN: right_answers(3)[forms.MAIN][:1], **CAPACITY}
    given, withheld = (documents(allowed=allowed, answers=answers, proof=proof) for allowed in (True, VERDICTS))
    result = worked_out(3)
    secrets = ["SECRET", "2 cells are wrong", "least possible headway", f"{result.capacity.capacity} pairs"]
    assert [secret for secret in secrets if secret in prose(given.note)] == secrets
    assert [secret for secret in secrets if secret in prose(withheld.note)] == []
    assert "The tables are not safe" in prose(withheld.note)
    assert tables(withheld).keys() & {*INTERLOCKING, "series", "corrections", "trial"} == {forms.MAIN}
    assert len(tables(withheld)["block-signals"].body) == 6  # each way's heading, and its exit and entry signals
    assert "graph" not in withheld.sheets
    last = result.tables.routes[-1]
    assert (str(last.id) in lettering(given.sheets["table"]), str(last.id) in lettering(withheld.sheets["table"])) == (
        True,
        False,
    )
    assert not [block for block in withheld.note.blocks if isinstance(block, Figure) and "hostile" in block.caption]
    assert not [block for block in withheld.note.blocks if isinstance(block, Formula) and block.number == "2.2"]


@pytest.mark.parametrize("allowed", [True, False])
def test_block_signals_placed_by_hand_are_printed_where_they_stand(allowed):
    placed = {way: {"signals": [{"at": at}, {"at": at + 2011}]} for way, at in (("even", 14_123), ("odd", 17_456))}
    made = documents_of(changed(1, blocks=placed, revision=17), "en", answers=allowed)
    places = " ".join(row[1] for row in cells(tables(made)["block-signals"]))
    assert all(f"{km} km" in places and plus in places for km, plus in ((14, "1+23"), (16, "1+34"), (17, "4+56")))
    assert ["Spacing the block signals", "by the author"] in cells(tables(made)["steps"])
    assert "revision 17" in prose(made.note)


@pytest.mark.parametrize("wanted", [True, False])
def test_a_draft_lists_its_findings_if_they_are_wanted(wanted):
    made = documents_of(changed(1, automatic=[], note={"findings": wanted}), "en")
    assert ("findings" in tables(made)) == wanted
    assert "A draft" in made.note.title_page.notices[0]


@pytest.mark.parametrize("allowed", [True, False])
def test_the_first_releases_file_exports_whole(allowed):
    project = project_from(read_document(Path(__file__).parents[1] / "coursework/fixtures/full-0.1.project.json"))
    made = documents_of(work_out(project), "uk", answers=allowed)
    said = " ".join(page_texts(made.note_pdf()))
    assert all(words in said for words in ("Перший абзац <b> R&D.", "— Горловина", "Вигадане джерело"))
    assert len({table.key for table in made.tables}) == len(made.tables)


def test_a_step_whose_generated_work_stands_is_not_recorded_as_the_authors():
    document = worked_out(3).project.as_json() | {"automatic": []}
    entry = next(signal for signal in document["station"]["signals"] if signal["kind"] == "entry")
    entry["auto"] = []
    steps = dict(map(tuple, cells(tables(documents_of(work_out(project_from(document)), "en"))["steps"])))
    assert steps["Placing the exit and route signals"] == steps["Numbering the switches"] == "automatically"
    assert steps["Placing the entry signals"] == "partly by the author, partly automatically"
    assert steps["Drawing up the interlocking tables"] == "not done"
