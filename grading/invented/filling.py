"""Fills the hand tables as a faultless student would: from the printed derived tables, through the paste reader."""

from collections.abc import Sequence
from dataclasses import replace

from coursework.result import Result
from coursework.writing import Answers, Row
from exercises import forms
from exercises.marking import Marker
from exercises.names import NAMES, present_names
from exercises.pasting import paste
from railbase.text import Language
from reports.tables import model
from reports.tables.station import station_tables

Grid = list[list[str]]


def printed(result: Result, language: Language = "uk") -> dict[str, model.Table]:
    return {table.key: table for table in station_tables(result.plan, result.tables, language, ())}


def grid_of(rows: Sequence[model.Row], width: int, merged: bool) -> Grid:
    """As HTML gives merged cells (repeated), or as plain text does (in the first place only)."""
    grid = [[""] * width for _row in rows]
    for top, left, cell in model.placed(rows):
        for down in range(cell.rows if merged else 1):
            for across in range(cell.columns if merged else 1):
                grid[top + down][left + across] = cell.text
    return grid


def copied(table: model.Table, merged: bool = True) -> Grid:
    """With its title above and its notes below."""
    width = len(table.columns)
    grid = [*grid_of(table.head, width, merged), *grid_of(table.body, width, merged)]
    return [[f"Таблиця 1.3 – {table.title}"], [], *grid, *([note] for note in table.notes)]


def answering(result: Result, answers: Answers) -> Result:
    return replace(result, project=result.project.model_copy(update={"answers": answers}))


def pasted_back(result: Result, language: Language = "uk", merged: bool = True) -> Answers:
    answers: Answers = {}
    for key, table in printed(result, language).items():
        if key in forms.TABLES and table.body:
            pasted = paste(Marker(answering(result, answers)), key, copied(table, merged))
            assert pasted, "a printed table has its headings"
            answers[key] = tuple(Row(id=r.id, cells={k: t for k, t in r.cells.items() if t}) for r in pasted.rows)
    return answers


def stamped(result: Result, answers: Answers) -> Answers:
    """With the names of this moment, as the browser stores each cell."""
    rows = {
        key: tuple(row.model_copy(update={"names": dict.fromkeys(row.cells, "n1")}) for row in rows)
        for key, rows in answers.items()
    }
    return rows | {NAMES: (Row(id="n1", cells=dict(present_names(result.plan, answers))),)}


def with_cell(answers: Answers, table: str, identity: str, column: str, text: str | None) -> Answers:
    rows = (
        row.model_copy(update={"cells": row.cells | {column: text}}) if row.id == identity else row
        for row in answers[table]
    )
    return answers | {table: tuple(rows)}
