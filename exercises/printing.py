"""The student's answers as the note prints them: as typed, right or wrong, in today's names."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from capacity.prefilling import prefill
from coursework.line_work import known_of
from coursework.result import Result
from exercises import forms
from exercises.capacity_marking import typed_answers
from exercises.capacity_steps import Question, questions
from exercises.marking import Marker
from exercises.matching import is_empty
from exercises.names import Typed
from railbase.errors import InputError
from railbase.text import Language, Text, Wording
from reports.note.own_work import Answer, OwnCapacity
from reports.tables.matrix import ITSELF, LEGEND, narrow
from reports.tables.model import BLANK, CENTRED, LISTING, PROSE, Cell, Column, Row, Table
from reports.tables.terms import NOTHING, Cells

_ = Wording("exercises")

_LONGEST_TURNED = 20  # characters
_LARGEST_MATRIX = 300  # rows; the square of more would be hundreds of pages of blanks
_NAMING = Column(wraps=True, repeats=True)


def own_tables(result: Result, language: Language) -> dict[str, Table]:
    """Those in which a row has been typed."""
    if not any(result.project.answers.get(key) for key in forms.TABLES):
        return {}
    marker, make = Marker(result), Cells(language)
    typed = {key: [row for row in marker.rows(key) if not is_empty(row)] for key in forms.TABLES}
    return {
        key: _matrix(marker, rows, make) if key == forms.MAIN else _listing(marker.forms[key], rows, make)
        for key, rows in typed.items()
        if rows
    }


def _listing(form: forms.Form, rows: Sequence[Typed], make: Cells) -> Table:
    titles: list[Text | str | tuple[Text, list[Text | str]]] = []
    for group, columns in groupby(form.columns, lambda column: column.group):
        under = [column.title for column in columns]
        titles += [(group, under)] if group else under
    kinds = tuple(PROSE if column.key == "name" else LISTING for column in form.columns)
    return Table(form.key, make.say(form.title), kinds, make.head(*titles), tuple(_cells(form.columns, rows)))


def _matrix(marker: Marker, rows: Sequence[Typed], make: Cells) -> Table:
    form = marker.forms[forms.MAIN]
    naming = [column for column in form.columns if not column.group]
    # A deleted switch keeps its column for as long as something is typed in it.
    units = {column.key: make.say(column.title) for column in form.columns if column.group}
    units |= {key: marker.reading.former.get(key, "?") for key in marker.strays(forms.MAIN)}
    numbers = {forms.HOSTILE + row.id: row.cells.get("number", "") for row in rows}
    square = len(rows) <= _LARGEST_MATRIX
    body = tuple(
        (*named, *(_marks(row, numbers) if square else [_hostile_list(row, numbers)]), *_signs(row, units))
        for row, named in zip(rows, _cells(naming, rows, turning=True), strict=True)
    )
    upper, lower = make.head(
        (forms.HOSTILE_ROUTES, map(narrow, numbers.values()) if square else [naming[2].title]),
        (forms.SWITCH_POSITIONS, map(narrow, units.values())),
    )
    titles = (make.cell(column.title, rows=2, turned=column.key not in ("number", "name")) for column in naming)
    columns = (
        *(Column("left", wraps=True, repeats=True) if column.key == "name" else _NAMING for column in naming),
        *([CENTRED] * len(rows) if square else [LISTING]),
        *[CENTRED] * len(units),
    )
    head = ((*titles, *upper), lower)
    return Table(form.key, make.say(form.title), columns, head, body, notes=(make.say(LEGEND),))


def _marks(row: Typed, numbers: Mapping[str, str]) -> Iterator[Cell]:
    for key in numbers:
        text = row.cells.get(key) or ITSELF * (key == forms.HOSTILE + row.id)
        yield Cell(text) if text else BLANK


def _hostile_list(row: Typed, numbers: Mapping[str, str]) -> Cell:
    return Cell(", ".join(f"{numbers[key]} {text}" for key, text in row.cells.items() if text and key in numbers))


def _signs(row: Typed, units: Mapping[str, str]) -> Iterator[Cell]:
    return (Cell(text) if (text := row.cells.get(key)) else BLANK for key in units)


def _cells(columns: Sequence[forms.Column], rows: Sequence[Typed], *, turning: bool = False) -> Iterator[Row]:
    """A blank stays blank and "none" is a dash. Like cells of a spanning column join, within the span to their left."""
    texts = [[row.cells[c.key] or NOTHING if c.key in row.cells else "" for c in columns] for row in rows]
    spanning = [index for index, column in enumerate(columns) if column.spans]
    grid: list[list[Cell | None]] = [[Cell(text) for text in row] for row in texts]
    for depth, index in enumerate(spanning, 1):
        keys = [[row[outer] for outer in spanning[:depth]] for row in texts]
        runs = [list(run) for _key, run in groupby(range(len(rows)), keys.__getitem__)]
        for top, *others in runs:
            if text := texts[top][index]:
                turned = turning and len(text) in range(3, _LONGEST_TURNED + 1)
                grid[top][index] = Cell(text, rows=len(others) + 1, turned=turned)
                for other in others:
                    grid[other][index] = None
                if turned and index and not texts[top][index - 1]:  # a through run, which has no direction
                    grid[top][index] = Cell(text, 2, len(others) + 1, turned)
                    for row in (top, *others):
                        grid[row][index - 1] = None
    return (tuple(cell for cell in row if cell) for row in grid)


def own_capacity(result: Result) -> OwnCapacity | None:
    """None until a step has been answered."""
    project = result.project
    if not (typed := typed_answers(project.answers)):
        return None
    known = known_of(project, result.plan.station.useful_length, result.line, result.spacing)
    try:
        case = prefill(project.capacity, known).case()
    except InputError:
        return OwnCapacity(None, tuple(Answer(key, text, None) for key, text in typed.items()))
    answers = {q.key: Answer(q.title, typed.get(q.key, ""), _unit(q, case.tracks)) for q in questions(case)}
    return OwnCapacity(case, tuple(answers.values()), answers["capacity"] if "capacity" in typed else None)


def _unit(question: Question, tracks: int) -> Text | None:
    if question.kind == "section":
        return None
    if question.kind == "minutes":
        return _.context("unit", "min")
    return _.context("unit", "pairs a day") if tracks == 1 else _.context("unit", "trains a day")
