"""What must hold for every station, on seeded random choices."""

import random
import re

import pytest

from exercises import forms
from exercises.marking import Marker
from exercises.progress import progress
from railbase.text import say
from tests.exercises.filling import (
    STATIONS,
    answering,
    marks,
    pasted_back,
    result_of,
    right_answers,
    sloppily,
    stamped,
    with_cell,
    worked_out,
)

_PLACED = ("tracks", "ends", "slips", "switches", "signals", "joints", "sections")


@pytest.mark.parametrize("name", STATIONS)
@pytest.mark.parametrize("language", ["uk", "en"])
@pytest.mark.parametrize("merged", [True, False])
def test_the_derived_tables_pasted_back_are_right(name, language, merged):
    result = worked_out(name)
    answers = pasted_back(result, language, merged)
    assert marks(result, answers) == []
    assert progress(answering(result, answers)) == {
        key: "right" if key in answers else "not-needed" for key in forms.TABLES
    }


@pytest.mark.parametrize("name", STATIONS)
def test_order_look_alikes_case_and_spacing_make_no_difference(name):
    chance = random.Random(str(name))
    answers = {
        key: tuple(
            row.model_copy(update={"cells": {column: sloppily(text, chance) for column, text in row.cells.items()}})
            for row in chance.sample(rows, len(rows))
        )
        for key, rows in right_answers(name).items()
    }
    assert marks(worked_out(name), answers) == []


def _other_answer(column, text, others, chance):
    """Something that a student might put instead, and that means something else."""
    if column.startswith(forms.HOSTILE):
        return None if text else "×"
    if column.startswith(forms.SWITCH):
        return chance.choice([each for each in ("+", "−", "(+)", "(−)", None) if each != text])
    if column == "hostile":
        return chance.choice((f"{text}, 999", text.partition(", ")[2] or "–"))
    if column in ("switches", "flank", "unless") and text != "–":
        at = chance.choice([found.start() for found in re.finditer("[+−]", text)])
        return text[:at] + "+−"[text[at] == "+"] + text[at + 1 :]
    if column in ("distant", "entry", "exit", "route"):
        return chance.choice([each for each in ("з", "ж + ж", "жм", "б") if each != text.rpartition(": ")[2]])
    unlike = sorted(others - {text, None})
    return chance.choice(unlike) if unlike and column not in ("switches", "direction") else "М99"


@pytest.mark.parametrize("name", STATIONS)
def test_one_changed_cell_is_marked_and_nothing_else(name):
    result, answers, chance = worked_out(name), right_answers(name), random.Random(str(name))
    shapes = forms.forms(result.plan, result.tables)
    for _attempt in range(120):
        table = chance.choice([*answers, forms.MAIN, forms.MAIN])
        row = chance.choice(answers[table])
        columns = [column.key for column in shapes[table].columns if column.key != "number"]
        if table == forms.MAIN:
            columns += [forms.HOSTILE + other.id for other in answers[table] if other is not row]
        column = chance.choice(columns)
        if row.cells.get("kind") == "Місцеве керування" and column in ("direction", "signal"):
            continue
        others = {other.cells.get(column) for other in answers[table]}
        text = _other_answer(column, row.cells.get(column), others, chance)
        changed = with_cell(answers, table, row.id, column, text)
        found, case = marks(result, changed), (table, row.cells, column, text)
        if any(verdict == "duplicate" for _table, verdict, _row, _column in found):
            # The change has made it say just what another row says.
            assert sorted(verdict for _table, verdict, _row, _column in found) == ["duplicate", "missing"], case
            assert column in ("signal", "name", "switches", "reception", "onward", "over", "state"), case
        elif found == [(table, "missing", None, None)]:
            # It has become a true row that the derived table does without, such as a departure by itself.
            assert column in ("reception", "onward"), case
        else:
            assert found == [(table, "wrong", row.id, column)], case


@pytest.mark.parametrize("name", STATIONS)
@pytest.mark.parametrize("language", ["uk", "en"])
def test_taking_every_answer_fills_the_tables_from_nothing(name, language):
    result, answers = worked_out(name), {}
    for table in forms.TABLES:
        missing = Marker(answering(result, answers)).marking(table).marks
        blank = right_answers(name)[forms.MAIN][0].model_copy(update={"cells": {}})
        answers[table] = tuple(blank.model_copy(update={"id": f"{table}{at}"}) for at in range(len(missing)))
        for row, mark in zip(answers[table], missing, strict=True):
            assert mark.why().render(language)
            cells = {column: say(value, language) for column, value in mark.answer().items()}
            answers[table] = tuple(r.model_copy(update={"cells": cells}) if r is row else r for r in answers[table])
        for _round in ("numbers", "what refers to them"):
            for mark in Marker(answering(result, answers)).marking(table).marks:
                fresh = Marker(answering(result, answers)).marking(table).marks if mark.column == "number" else [mark]
                (mark,) = (each for each in fresh if (each.row, each.column) == (mark.row, mark.column))
                for column, value in mark.answer().items():
                    answers = with_cell(answers, table, mark.row, column, say(value, language))
    assert marks(result, answers) == []


def _renumbered(station, chance):
    """Every switch, shunting signal and side track takes another's name."""
    for group, moved in (("switches", ""), ("signals", "М"), ("tracks", tuple("23456789"))):
        entries = [entry for entry in station[group] if entry["name"].startswith(moved)]
        names = dict(
            zip((e["name"] for e in entries), chance.sample([e["name"] for e in entries], len(entries)), strict=True)
        )
        for entry in entries:
            entry.update({field: names[entry[field]] for field in ("name", "pair") if entry.get(field)})
            entry["auto"] = [field for field in entry.get("auto", ()) if field not in ("name", "pair")]
    for end in station["ends"]:
        if end.get("towards"):
            end["towards"] = f"Нова {end['towards']}"
    return station


def _transformed(station, move):
    station["lines"] = [[move(*point) for point in line] for line in station["lines"]]
    station["axis"] = move(station["axis"], 0)[0]
    for group in _PLACED:
        for entry in station.get(group, ()):
            entry["at"] = move(*entry["at"])
    return station


def _turned_round(station, _chance):
    other = {"left": "right", "right": "left"}
    station["odd_direction"] = other[station["odd_direction"]]
    for entry in (*station["signals"], *station["switches"]):
        entry.update({field: other[entry[field]] for field in ("facing", "half") if entry.get(field)})
    return _transformed(station, lambda x, y: [-x, y])


def _stretched(station, _chance):
    return _transformed(station, lambda x, y: [2 * x + 7, y - 3])


@pytest.mark.parametrize("name", STATIONS)
@pytest.mark.parametrize("edit", [_renumbered, _turned_round, _stretched])
def test_editing_the_plan_keeps_the_answers(name, edit):
    before = worked_out(name)
    after = result_of(edit(before.plan.station.as_json(), random.Random(str(name))))
    assert marks(after, stamped(before, right_answers(name))) == []
    if edit is _renumbered:
        assert marks(after, right_answers(name)), "without the former names, the same text must now be wrong"
