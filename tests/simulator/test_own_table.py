"""The student's answers, as the table that the interlocking obeys."""

import pytest

from exercises import forms
from exercises.own_table import Place, own_table
from interlocking.box.table import Cell, differing
from interlocking.proof.verdict import prove
from tests.exercises.filling import STATIONS, answering, right_answers, row_with, with_cell, worked_out
from tests.simulator.running import number


def own(name, answers, **how):
    return own_table(answering(worked_out(name), answers), **how)


@pytest.mark.parametrize("name", [name for name in STATIONS if name != "large"])
def test_right_answers_give_the_derived_table(name):
    table = own(name, right_answers(name))
    assert table.table.keys() == table.installation.derived.keys()
    assert differing(table.table, table.installation.derived) == []


def test_a_conflict_left_out_is_blamed_on_its_own_cell():
    answers = right_answers("four-tracks")
    even, odd = (row_with(answers, forms.MAIN, name="На колію 3П", signal=signal) for signal in "ЧН")
    table = own("four-tracks", with_cell(answers, forms.MAIN, even.id, forms.HOSTILE + odd.id, None))
    (blamed,) = prove(table.installation, table.table).blame
    assert table.places[blamed.cell] == Place(forms.MAIN, even.id, forms.HOSTILE + odd.id)


def test_routes_go_by_the_students_own_numbers_and_a_missing_row_cannot_be_set():
    answers = right_answers("passing-loop")
    first, second, *rest = answers[forms.MAIN]
    table = own("passing-loop", with_cell({forms.MAIN: (second, *rest)}, forms.MAIN, second.id, "number", "77"))
    assert int(first.cells["number"]) not in table.table
    assert table.installation.wiring.name_of(int(second.cells["number"])).render("en").startswith("No. 77 ")
    assert (table.started, set(table.derived)) == ((forms.MAIN,), set(forms.SHUNTING.values()) | {forms.FOUL})


def test_without_the_derived_tables_only_typed_rows_are_obeyed():
    table = own("passing-loop", {forms.MAIN: right_answers("passing-loop")[forms.MAIN]}, derived_too=False)
    assert {table.installation.routes[route].kind for route in table.table} == {"reception", "departure"}


@pytest.mark.parametrize(("typed", "switches"), [("+2, +6", {"2": "+", "6": "+"}), ("–", {})])
def test_a_shunts_deciding_switches_are_obeyed_as_typed(typed, switches):
    answers, key = right_answers("passing-loop"), forms.SHUNTING["even"]
    row = row_with(answers, key, signal="М2", name="На колію 2П")
    table = own("passing-loop", with_cell(answers, key, row.id, "switches", typed))
    route = number(table.installation, "М2", "2П", shunt=True)
    assert table.table[route].switches == switches
    assert set(table.places.values()) == {Place(key, row.id, "switches")}


def test_a_wrong_line_routes_list_of_conflicts_is_obeyed():
    answers = right_answers("four-tracks")
    row = answers[forms.WRONG_LINE][0]
    table = own("four-tracks", with_cell(answers, forms.WRONG_LINE, row.id, "hostile", "–"))
    routes = table.installation.routes
    assert {routes[other].kind for other in table.table[int(row.cells["number"])].conflicts} == {"shunt"}


def test_the_table_of_foul_sections_is_obeyed_by_every_route_that_makes_the_movement():
    name = "scissors-and-ladders"
    row = row_with(right_answers(name), forms.FOUL, section="15СП")
    table = own(name, with_cell(right_answers(name), forms.FOUL, row.id, "section", "–"))
    place = Place(forms.FOUL, row.id, "section")
    assert Cell(number(table.installation, "М7", "IIП", shunt=True), "foul", "15СП") in table.cells_at(place)
    assert set(table.places.values()) == {place}
    assert prove(table.installation, table.only(place)).outcome.run.accident.kind == "foul-joint"
