"""Fills the hand tables as a faultless student would: from the printed derived tables, through the paste reader."""

import random
from dataclasses import replace
from functools import cache

from coursework.result import work_out_draft
from coursework.starting import project_for_station, project_for_variant
from coursework.writing import Row
from designer.station import station_from
from exercises import forms
from exercises.marking import Marker
from exercises.names import NAMES, present_names
from exercises.pasting import paste
from reports.tables.model import placed
from reports.tables.station import station_tables
from tests import stations


def _with_local_control():
    station = stations.design(stations.example("passing-loop"))["station"]
    stations.named(station["switches"], "5")["local_control"] = "1"
    return station


def _with_preposition_names():
    """Its entry signals НА and НВ and its lines В and З are spelled as prepositions are."""
    station = stations.example("junction")
    station["ends"] = [end | {"towards": "З"} if end.get("towards") == "Б" else end for end in station["ends"]]
    return station


_SKETCHES = {
    "longitudinal": stations.longitudinal,
    "diamond": stations.with_diamond,
    "slip": lambda: stations.with_diamond(slip=True),
    "safety": stations.with_safety_dead_end,
    "stub": stations.with_stub_track,
    "flat-crossing": stations.with_flat_crossing,
    "local-control": _with_local_control,
    "prepositions": _with_preposition_names,
}
STATIONS = (*stations.EXAMPLES, *_SKETCHES, 3, 12, 19, 26, 37)


def result_of(station):
    return work_out_draft(project_for_station(station_from(station)))


@cache
def worked_out(name):
    """An example, a sketch, or the number of a variant."""
    if isinstance(name, int):
        return work_out_draft(project_for_variant(name))
    return result_of(_SKETCHES[name]() if name in _SKETCHES else stations.example(name))


def printed(result, language="uk"):
    return {table.key: table for table in station_tables(result.plan, result.tables, language, ())}


def grid_of(rows, width, merged):
    """As HTML gives merged cells (repeated), or as plain text does (in the first place only)."""
    grid = [[""] * width for _row in rows]
    for top, left, cell in placed(rows):
        for down in range(cell.rows if merged else 1):
            for across in range(cell.columns if merged else 1):
                grid[top + down][left + across] = cell.text
    return grid


def copied(table, merged=True):
    """With its title above and its notes below."""
    width = len(table.columns)
    grid = [*grid_of(table.head, width, merged), *grid_of(table.body, width, merged)]
    return [[f"Таблиця 1.3 – {table.title}"], [], *grid, *([note] for note in table.notes)]


def answering(result, answers):
    return replace(result, project=result.project.model_copy(update={"answers": answers}))


def pasted_back(result, language="uk", merged=True):
    answers = {}
    for key, table in printed(result, language).items():
        if key in forms.TABLES and table.body:
            rows = paste(Marker(answering(result, answers)), key, copied(table, merged)).rows
            answers[key] = tuple(Row(id=r.id, cells={k: t for k, t in r.cells.items() if t}) for r in rows)
    return answers


@cache
def right_answers(name):
    return pasted_back(worked_out(name))


def stamped(result, answers):
    """With the names of this moment, as the browser stores each cell."""
    rows = {
        key: tuple(row.model_copy(update={"names": dict.fromkeys(row.cells, "n1")}) for row in rows)
        for key, rows in answers.items()
    }
    return rows | {NAMES: (Row(id="n1", cells=present_names(result.plan, answers)),)}


def with_cell(answers, table, identity, column, text):
    rows = (
        row.model_copy(update={"cells": row.cells | {column: text}}) if row.id == identity else row
        for row in answers[table]
    )
    return answers | {table: tuple(rows)}


def row_with(answers, table, **cells):
    return next(row for row in answers[table] if cells.items() <= row.cells.items())


def marks(result, answers, tables=forms.TABLES):
    marker = Marker(answering(result, answers))
    return [(key, mark.verdict, mark.row, mark.column) for key in tables for mark in marker.marking(key).marks]


_ALIKE = {"Н": "НHh", "I": "IІі", "М": "МMм", "×": "×xXхХ", "−": "−-–—", "–": "–-—−", "С": "СC", "А": "АA", "В": "ВB"}


def sloppily(text, chance: random.Random):
    """The same answer, in other look-alikes, case and spacing."""
    text = "".join(chance.choice(_ALIKE.get(letter, letter)) for letter in text)
    text = chance.choice((str, str.upper, str.lower))(text)
    text = text.replace(", ", chance.choice((",", " , ", "; "))).replace("/", chance.choice(("/", " / ")))
    return chance.choice(("", " ")) + text.replace(" ", chance.choice((" ", "  ", "\u00a0"))) + chance.choice(("", " "))
