"""Particular answers that a student may give, right and wrong."""

import pytest

from coursework.writing import Row
from exercises import forms
from exercises.choices import Choices
from exercises.forms import FOUL, MAIN, VARIANT, WRONG_LINE
from exercises.marking import Marker
from exercises.progress import progress
from tests import stations
from tests.exercises.filling import (
    answering,
    marks,
    pasted_back,
    result_of,
    right_answers,
    row_with,
    stamped,
    with_cell,
    worked_out,
)

SHUNTING, ASPECTS = forms.SHUNTING["even"], forms.ASPECTS["odd"]


@pytest.fixture
def result():
    """
    #                    /------4П------\\
    # Нд --1\\----/7--11-/------IIП------\\-12--8\\----/2-- Ч
    # Н  ----\\3-5/---9-\\--------IП------/-10----\\6-4/--- Чд
    #                   \\-------3П-----/
    """
    return worked_out("four-tracks")


@pytest.fixture
def answers():
    return right_answers("four-tracks")


def reasons(result, answers, table):
    return [(mark.verdict, mark.why().render("en")) for mark in Marker(answering(result, answers)).marking(table).marks]


def added(answers, table, **cells):
    return answers | {table: (*answers.get(table, ()), Row(id="new", cells=cells))}


def switch_cells(result, **signs):
    columns = forms.unit_columns(result.plan)
    return {columns[unit[1:].replace("_", "/")]: sign for unit, sign in signs.items()}


@pytest.mark.parametrize(
    ("table", "number", "column", "text", "right"),
    [
        (MAIN, "2", "name", "Прийом з Б на 4 колію", True),
        (MAIN, "2", "name", "Ч → 4 П", True),
        (MAIN, "2", "name", "4п", True),
        (MAIN, "2", "name", "З колії 4П", False),
        (MAIN, "2", "name", "Відправлення на 4П", False),
        (MAIN, "2", "name", "з А на 4П", False),
        (MAIN, "2", "name", "на колію", False),
        (MAIN, "2", "kind", "прийом", True),
        (MAIN, "2", "direction", "ст. Б", True),
        (MAIN, "4", "signal", "H i", True),
        (MAIN, "4", "signal", "Н1", False),
        (MAIN, "4", "name", "з I колії на Б", True),
        (MAIN, "4", "name", "На колію IП", False),
        (VARIANT, "13", "switches", "2/4−", True),
        (VARIANT, "13", "switches", "-4", True),
        (VARIANT, "13", "switches", "−6/8", True),
        (VARIANT, "13", "switches", "−2/4 −8/6 +12", True),
        (VARIANT, "13", "switches", "+12", False),
        (VARIANT, "13", "switches", "−2/4, −12", False),
        (VARIANT, "13", "switches", "(−2/4)", False),
        (VARIANT, "13", "switches", "−2/6", False),
        (VARIANT, "13", "switches", "2/4", False),
        (VARIANT, "13", "switches", "–", False),
        (VARIANT, "13", "name", "Приймання на IIП (варіант 2) через стрілку 4", True),
    ],
)
def test_other_ways_of_writing_a_cell(result, answers, table, number, column, text, right):
    row = row_with(answers, table, number=number)
    found = marks(result, with_cell(answers, table, row.id, column, text))
    assert found == ([] if right else [(table, "wrong", row.id, column)])


@pytest.mark.parametrize(
    ("column", "text", "right"),
    [
        ("entry", "жмж", True),
        ("entry", "жовтий миготливий, жовтий", True),
        ("entry", "flashing yellow + yellow", True),
        ("entry", "ж + жм", False),
        ("entry", "2ж", False),
        ("entry", "щось", False),
        ("state", "1", True),
        ("reception", "11", True),
        ("reception", "Приймання з А на 3П", True),
        ("reception", "Н на 3П (№ 12)", False),
        ("onward", "№ 5", True),
    ],
)
def test_other_ways_of_writing_aspects(result, answers, column, text, right):
    row = row_with(answers, ASPECTS, onward="Н3 на ст. Б (№ 5)", exit="ж")
    found = marks(result, with_cell(answers, ASPECTS, row.id, column, text))
    assert found == ([] if right else [(ASPECTS, "wrong", row.id, column)])


def test_true_rows_that_the_derived_aspects_do_without_are_accepted(result, answers):
    closed = {"reception": "–", "onward": "–", "state": "–", "distant": "ж", "entry": "ч", "exit": "ч"}
    alone = closed | {"onward": "НI на Б", "state": "2", "exit": "з"}
    assert marks(result, added(answers, ASPECTS, **closed)) == marks(result, added(answers, ASPECTS, **alone)) == []
    assert marks(result, added(answers, ASPECTS, **alone | {"exit": "ж"})) == [(ASPECTS, "wrong", "new", "exit")]


def test_a_blank_cell_is_unfinished_and_an_empty_answer_says_none(result, answers):
    row = row_with(answers, ASPECTS, state="–")
    assert marks(result, with_cell(answers, ASPECTS, row.id, "state", "")) == []
    assert marks(result, with_cell(answers, ASPECTS, row.id, "state", None)) == [(ASPECTS, "blank", row.id, "state")]


def test_a_missing_route_is_one_mistake_and_not_one_in_every_row(result, answers):
    row = row_with(answers, MAIN, number="3")
    without = stamped(result, answers) | {MAIN: tuple(each for each in answers[MAIN] if each is not row)}
    assert marks(result, without, (MAIN, WRONG_LINE, *forms.ASPECTS.values())) == [(MAIN, "missing", None, None)]


def test_extra_duplicate_and_misplaced_rows_are_told_apart(result, answers):
    row = {"number": "99", "direction": "Б", "kind": "Приймання", "signal": "Ч"}
    [(verdict, why)] = reasons(result, added(answers, MAIN, **row, name="На колію IП"), MAIN)
    assert (verdict, why.partition(".")[0]) == ("extra", "Your plan has no such route")
    assert reasons(result, added(answers, MAIN, **row, name="На колію 8П"), MAIN) == [
        ("extra", "Nothing on your plan that fits here is called 8П.")
    ]
    assert reasons(result, added(answers, MAIN, **row, name="На колію 4П"), MAIN) == [
        ("duplicate", "This is the same route as your No. 2.")
    ]
    variant = switch_cells(result, _2_4="−", _6_8="−", _12="−")
    assert reasons(result, added(answers, MAIN, **row, name="На колію 4П", **variant), MAIN) == [
        ("extra", "This route belongs in another table: “Variant train routes”.")
    ]
    assert reasons(result, added(answers, MAIN, **row | {"signal": "Чд"}, name="На колію 4П"), MAIN) == [
        ("extra", "This route belongs in another table: “Train routes on the wrong line”.")
    ]
    assert marks(result, added(answers, MAIN, **row)) == [(MAIN, "blank", "new", "name")]
    assert marks(result, added(answers, MAIN, number="99")) == []


def test_a_conflict_left_out_of_both_its_cells_is_one_mistake(result, answers):
    one, other = (row_with(answers, MAIN, number=number).id for number in ("2", "12"))
    changed = with_cell(with_cell(answers, MAIN, one, f"row:{other}", None), MAIN, other, f"row:{one}", None)
    first, second = Marker(answering(result, changed)).marking(MAIN).marks
    assert first.mistake == second.mistake is not None
    assert first.why().render("en") == "They are hostile. Both take a train onto track 4П."


def test_a_matrix_not_yet_begun_is_unfinished_and_shows_no_cell(result, answers):
    named = tuple(Row(id=r.id, cells={k: t for k, t in r.cells.items() if ":" not in k}) for r in answers[MAIN])
    assert marks(result, {MAIN: named}, [MAIN]) == [(MAIN, "blank", row.id, None) for row in named]


def test_numbers_are_the_students_own_and_lists_follow_them(result, answers):
    row = row_with(answers, MAIN, number="3")
    renumbered = with_cell(stamped(result, answers), MAIN, row.id, "number", "300")
    assert marks(result, renumbered) == []
    assert Marker(answering(result, renumbered)).rows(WRONG_LINE)[0].cells["hostile"].endswith(", 300")
    assert marks(result, with_cell(answers, MAIN, row.id, "number", "2"), [MAIN]) == [(MAIN, "wrong", row.id, "number")]


def test_a_star_is_optional_on_a_variant_and_wrong_on_a_main_route(result, answers):
    starred, plain = (next(r for r in answers[WRONG_LINE] if ("*" in r.cells["number"]) == star) for star in (1, 0))
    assert marks(result, with_cell(answers, WRONG_LINE, starred.id, "number", starred.cells["number"][:-1])) == []
    changed = with_cell(answers, WRONG_LINE, plain.id, "number", plain.cells["number"] + "*")
    assert marks(result, changed) == [(WRONG_LINE, "wrong", plain.id, "number")]


def test_a_flank_switch_must_be_there_and_in_brackets():
    result, answers = worked_out("scissors-and-ladders"), right_answers("scissors-and-ladders")
    row, column = row_with(answers, MAIN, number="10"), forms.unit_columns(result.plan)["10/12"]
    for text, words in (("+", "written in brackets"), (None, "guards the route"), ("(−)", "does not guard")):
        [(verdict, why)] = reasons(result, with_cell(answers, MAIN, row.id, column, text), MAIN)
        assert verdict == "wrong" and words in why
    entry = row_with(answers, FOUL, over="−6/8")
    assert marks(result, with_cell(answers, FOUL, entry.id, "flank", "(+10/12)")) == []


def test_of_two_equal_routes_either_may_be_the_main_one():
    """
    # А --\\-----\\------------------/---/-- Б      two like crossovers lead to track 2П
    #  1Т -\\-----\\------2П-------/
    """
    lines = [[[0, 0], [80, 0]], [[4, 1], [60, 1], [62, 0]], [[10, 0], [12, 1]], [[20, 0], [22, 1]]]
    tracks, ends = [(40, 0, "main", "both"), (40, 1, "receiving", "both")], [(0, 0, "А", "both"), (80, 0, "Б", "both")]
    result = result_of(stations.sketch(lines, tracks, [*ends, (4, 1, "safety")], axis=40))
    answers = pasted_back(result)
    main, variant = (
        row_with(answers, table, signal="Н", **name) for table, name in ((MAIN, {"name": "На колію 2П"}), (VARIANT, {}))
    )
    other = next(route for route in result.tables.routes if route.variant and route.kind == "reception")
    for unit, column in forms.unit_columns(result.plan).items():
        answers = with_cell(answers, MAIN, main.id, column, other.switches.get(unit))
    assert marks(result, answers) == [(VARIANT, "wrong", variant.id, "switches")]


def test_a_deleted_signal_is_not_mistaken_for_the_one_that_inherits_its_name(result, answers):
    station = result.plan.station.as_json()
    gone, heir = (stations.named(station["signals"], name) for name in ("М2", "М4"))
    gone.update(id="put-elsewhere", name="М40", auto=[])
    heir.update(name="М2", auto=[])
    after, typed = result_of(station), stamped(result, answers)
    marker = Marker(answering(after, typed))
    lost = row_with(answers, SHUNTING, signal="М2").id
    (mark,) = (mark for mark in marker.marking(SHUNTING).marks if mark.row == lost)
    assert mark.why().render("en") == "What was called М2 when you typed this is no longer there."
    kept = next(row for row in marker.rows(SHUNTING) if row.id == row_with(answers, SHUNTING, signal="М4").id)
    assert kept.cells["signal"] == "М2"
    assert kept.id in marker.marking(SHUNTING).subjects


def test_a_signal_deleted_and_put_back_under_its_name_keeps_its_rows(result, answers):
    station = result.plan.station.as_json()
    stations.named(station["signals"], "М2").update(id="put-back", auto=[])
    assert marks(result_of(station), stamped(result, answers)) == []


def test_what_was_typed_for_a_deleted_switch_is_kept_in_view(result, answers):
    row = answers[MAIN][0]
    marker = Marker(answering(result, with_cell(answers, MAIN, row.id, "switch:gone", "+")))
    assert marker.strays(MAIN) == ["switch:gone"]
    assert [(mark.row, mark.column) for mark in marker.marking(MAIN).marks] == [(row.id, "switch:gone")]


def test_progress(result, answers):
    assert progress(result) == dict.fromkeys(forms.TABLES, "not-started") | {FOUL: "not-needed"}
    wrong = with_cell(answers, VARIANT, answers[VARIANT][0].id, "switches", "+2/4") | {SHUNTING: answers[SHUNTING][1:]}
    states = progress(answering(result, added(wrong, FOUL, over="+9")))
    assert {key: state for key, state in states.items() if state != "right"} == dict.fromkeys(
        (VARIANT, SHUNTING, FOUL), "started"
    )
    assert set(progress(answering(result, answers), judged=False).values()) == {"started", "not-started"}


def test_a_route_has_the_same_rivals_whatever_the_ids_are_made_of(result):
    station = result.plan.station.as_json()
    for switch in station["switches"]:
        switch["id"] = f"sw:{switch['id']}"
    plain, renamed = (
        [[rival.id for rival in Choices(tables).rivals(route)] for route in tables.routes]
        for tables in (result.tables, result_of(station).tables)
    )
    assert any(plain)
    assert renamed == plain
