"""A student's tables as typed, with the ids that a `Place` names its cell by. Nothing here is marked or derived."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from capacity.prefilling import prefill
from coursework.line_work import known_of
from coursework.result import Result
from designer.plan import Joint
from exercises import capacity_marking, forms, ordinates
from exercises.capacity_steps import questions
from exercises.marking import Marker
from exercises.matching import is_empty
from exercises.names import Typed
from grading.model import Part
from labs.attempt import Attempt, assigned_attempt
from railbase.errors import InputError
from railbase.text import Text, Wording
from reports.tables.terms import NOTHING, THROATS

_ = Wording("strilka.reviewing")

_ROW_TITLE = "row:title"
_LARGEST_MATRIX = 300  # rows; the square of more would be a page of megabytes


class Heading(NamedTuple):
    key: str
    title: Text | str
    group: Text | None = None
    narrow: bool = False


class Line(NamedTuple):
    id: str
    called: Text | str  # in a sentence
    cells: Mapping[str, Text | str]
    column: str | None = None  # the capacity's one row is shown on end, with a line for each of its columns


class Grid(NamedTuple):
    key: str
    part: Part
    title: Text | str
    label: Text | str
    columns: tuple[Heading, ...]
    lines: tuple[Line, ...]


def grids_of(result: Result) -> dict[str, Grid]:
    if result.project.assignment.lab:
        return {grid.key: grid for grid in _predictions(assigned_attempt(result.project))}
    marker = Marker(result)
    made = (_ordinates(result), *(_typed(marker, key) for key in forms.TABLES), _capacity(result))
    return {grid.key: grid for grid in made}


def _predictions(lab: Attempt) -> Iterator[Grid]:
    typed = {(cell.quiz.key, cell.row.key, cell.column): cell.prediction for cell in lab.marks.cells}
    for quiz in lab.quizzes:
        columns = (Heading(_ROW_TITLE, quiz.corner), *(Heading(key, title) for key, title in quiz.columns.items()))
        lines = tuple(
            Line(row.key, row.title, {_ROW_TITLE: row.title} | {c: typed[quiz.key, row.key, c] for c in row.cells})
            for row in quiz.rows
        )
        yield Grid(quiz.key, "lab", quiz.title, quiz.title, columns, lines)


def _typed(marker: Marker, key: str) -> Grid:
    form, rows = marker.forms[key], [row for row in marker.rows(key) if not is_empty(row)]
    columns = [Heading(each.key, each.title, each.group, each.notation == "sign") for each in form.columns]
    lines = [
        Line(row.id, _row_name(row, count), {column: text or NOTHING for column, text in row.cells.items()})
        for count, row in enumerate(rows, 1)
    ]
    if key == forms.MAIN:
        naming = sum(not column.group for column in columns)
        hostile = [
            Heading(forms.HOSTILE + row.id, row.cells.get("number", ""), forms.HOSTILE_ROUTES, True) for row in rows
        ]
        if len(rows) > _LARGEST_MATRIX:
            lines = [_with_hostile_list(line, hostile) for line in lines]
            hostile = [Heading("hostile", forms.HOSTILE_ROUTES)]
        columns[naming:naming] = hostile
        known = {column.key for column in columns}
        # A deleted switch keeps its column for as long as something is typed in it.
        strays = dict.fromkeys(c for row in rows for c in row.cells if c.startswith(forms.SWITCH) and c not in known)
        columns += [Heading(c, marker.reading.former.get(c, "?"), forms.SWITCH_POSITIONS, True) for c in strays]
    return Grid(key, "tables", form.title, form.label, tuple(columns), tuple(lines))


def _with_hostile_list(line: Line, hostile: list[Heading]) -> Line:
    listed = ", ".join(f"{each.title} {line.cells[each.key]}" for each in hostile if each.key in line.cells)
    return line._replace(cells={**line.cells, "hostile": listed})


def _row_name(row: Typed, count: int) -> Text:
    number = row.cells.get("number")
    return _("route {number}", number=number) if number else _("row {count}", count=count)


def _ordinates(result: Result) -> Grid:
    columns = (
        Heading("name", _("Object")),
        Heading("throat", _("Throat")),
        Heading(ordinates.ORDINATE, _("Ordinate, m")),
    )
    return Grid(ordinates.ORDINATES, "ordinates", ordinates.TITLE, _("Ordinates"), columns, tuple(_measured(result)))


def _measured(result: Result) -> Iterator[Line]:
    for placed, label, throat in ordinates.measured(result.plan):
        cells: dict[str, Text | str] = {"name": label, "throat": THROATS[throat]}
        if placed.ordinate is not None:
            foul = isinstance(placed, Joint) and placed.foul
            cells[ordinates.ORDINATE] = f"({placed.ordinate})" if foul else str(placed.ordinate)
        yield Line(placed.id, label, cells)


def _capacity(result: Result) -> Grid:
    project, key = result.project, capacity_marking.KEY
    typed = capacity_marking.typed_answers(project.answers)
    steps: dict[str, Text | str] = {step: step for step in typed}
    if typed:
        known = known_of(project, result.plan.station.useful_length, result.line, result.spacing)
        with suppress(InputError):  # the steps then have no titles, but what was typed is still shown
            steps = {question.key: question.title for question in questions(prefill(project.capacity, known).case())}
    lines = tuple(
        Line(project.answers[key][0].id, title, {"name": title, "answer": typed.get(step, "")}, step)
        for step, title in steps.items()
    )
    columns = (Heading("name", _("Step")), Heading("answer", _("The student's answer")))
    return Grid(key, "capacity", _("Calculation of the capacity"), _("Capacity"), columns, lines)
