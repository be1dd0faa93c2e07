"""Marks a project's hand-filled tables against what follows from its own plan."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, partial

from coursework.result import Result
from exercises import forms, hostility
from exercises.aspect_rows import AspectRows
from exercises.foul_rows import expected_fouls
from exercises.marks import Mark, Marking, cell_mark, one_cell
from exercises.matching import Due, Expected, Matching, is_empty, match
from exercises.names import Reading, Typed
from exercises.notation import row_number
from exercises.route_rows import RouteRows
from exercises.spelling import fold
from interlocking.model import Movement, Route
from railbase.text import Text, Wording

_ = Wording("exercises")


class Marker:
    """Each table is read and matched once, when first asked for, as some tables refer to the rows of others."""

    def __init__(self, result: Result) -> None:
        self._tables = result.tables
        self.plan = result.plan
        self.forms = forms.forms(result.plan, result.tables)
        self.reading = Reading(result.plan, result.project.answers)
        self._rows: dict[str, list[Typed]] = {}
        self._matchings: dict[str, Matching] = {}

    def rows(self, table: str) -> list[Typed]:
        if table not in self._rows:
            self._rows[table] = self.reading.rows(self.forms[table])
        return self._rows[table]

    @cached_property
    def routes(self) -> RouteRows:
        return RouteRows(self.plan, self._tables, self.forms, self.reading.now, self.rows(forms.MAIN))

    def strays(self, table: str) -> list[str]:
        """Columns with something typed in them whose switch has been deleted, or is now the second of a pair."""
        typed = (column for row in self.rows(table) for column in row.cells if column.startswith(forms.SWITCH))
        return [column for column in dict.fromkeys(typed) if column not in self.routes.units.by_column]

    def marking(self, table: str) -> Marking:
        matching, rows = self._matching(table), self.rows(table)
        marks = list(matching.marks)
        if table in forms.ROUTE_TABLES:
            marks += self._number_marks(table)
        if table == forms.MAIN:
            marks += hostility.matrix_marks(self._tables, rows, self._movements(table))
            marks = [*_unstarted_gathered(marks, rows), *self._stray_marks()]
        elif table == forms.WRONG_LINE:
            marks += hostility.list_marks(self._tables, rows, self._train_rows, self._referable)
        turn = {row.id: index for index, row in enumerate(rows)}
        marks.sort(key=lambda mark: turn.get(mark.row or "", len(turn)))
        return Marking(tuple(marks), {identity: due.subject for identity, due in matching.dues.items()})

    def dues(self, table: str) -> Mapping[str, Due]:
        """What each row, by its id, was taken to be."""
        return self._matching(table).dues

    def _matching(self, table: str) -> Matching:
        if table not in self._matchings:
            self._matchings[table] = match(self.rows(table), self._expected(table))
        return self._matchings[table]

    def _expected(self, table: str) -> Expected:
        if table == forms.FOUL:
            return expected_fouls(self._tables, self.reading.now, self.routes.units)
        if table in forms.ROUTE_TABLES:
            return self.routes.expected(table)
        return self._aspects.expected("odd" if table == forms.ASPECTS["odd"] else "even")

    @cached_property
    def _aspects(self) -> AspectRows:
        numbered: dict[str, list[Route]] = {}
        for row in self._train_rows:
            if isinstance(route := self._referable.get(row.id), Route):
                numbered.setdefault(row_number(row.cells.get("number", "")), []).append(route)
        return AspectRows(self._tables, self.reading.now, numbered)

    @cached_property
    def _train_rows(self) -> list[Typed]:
        return [row for table in forms.TRAIN_TABLES for row in self.rows(table) if not is_empty(row)]

    @cached_property
    def _referable(self) -> dict[str, Movement]:
        """The train routes that a number in another row can be judged by."""
        return {
            identity: movement
            for table in forms.TRAIN_TABLES
            for identity, movement in self._movements(table).items()
            if identity not in self._matching(table).doubled
        }

    def _movements(self, table: str) -> dict[str, Movement]:
        dues = self._matching(table).dues.items()
        return {identity: due.subject for identity, due in dues if isinstance(due.subject, Movement)}

    def _number_marks(self, table: str) -> Iterator[Mark]:
        """The train tables must share one numbering only where wrong-line routes list their conflicts by it."""
        shared = table in forms.TRAIN_TABLES and any(route.wrong_line for route in self._tables.routes)
        earlier = forms.TRAIN_TABLES[: forms.TRAIN_TABLES.index(table)] if shared else ()
        taken = {
            row_number(row.cells.get("number", ""))
            for other in earlier
            for row in self.rows(other)
            if not is_empty(row)
        }
        movements = self._movements(table)
        for row in self.rows(table):
            if row.id not in movements:
                continue
            text = row.cells.get("number", "")
            number = row_number(text)
            if not number:
                yield Mark("blank", row.id, "number", _needs_number, partial(self._free_number, row))
            elif number in taken:
                yield Mark("wrong", row.id, "number", partial(_taken, text), partial(self._free_number, row))
            elif "*" in text and table != forms.VARIANT and not self._may_be_variant(movements[row.id]):
                why = _("A star marks a variant, but this is the most direct route between its start and end.")
                yield cell_mark("wrong", row.id, "number", why, text.replace("*", ""))
            taken.add(number)

    def _may_be_variant(self, movement: Movement) -> bool:
        return isinstance(movement, Route) and (movement.variant or bool(self.routes.choices.equals(movement)))

    def _free_number(self, row: Typed) -> Mapping[str, object]:
        others = (other for table in forms.ROUTE_TABLES for other in self.rows(table) if other is not row)
        taken = {row_number(other.cells.get("number", "")) for other in others}
        return {"number": next(number for number in range(1, len(taken) + 2) if str(number) not in taken)}

    def _stray_marks(self) -> Iterator[Mark]:
        why = _("The switch of this column is no longer on the plan, or now shares the column of its pair.")
        for column in self.strays(forms.MAIN):
            for row in self.rows(forms.MAIN):
                if fold(row.cells.get(column, "")):
                    yield Mark("wrong", row.id, column, lambda: why, partial(one_cell, column, None), column)


def _needs_number() -> Text:
    return _("Give the route a number.")


def _taken(number: str) -> Text:
    return _("Another of your routes already has the number {number}.", number=number)


def _unstarted_gathered(marks: Sequence[Mark], rows: Sequence[Typed]) -> Iterator[Mark]:
    """A blank in the matrix says "nothing here", but only in a row and a half of the table that has been begun.

    Elsewhere it is work not yet done, and to mark those cells one by one would be to hand over the answer.
    """
    parts = (forms.HOSTILE, forms.SWITCH)
    begun = {row.id: {part for part in parts if any(key.startswith(part) for key in row.cells)} for row in rows}
    untouched = tuple(part for part in parts if not any(part in own for own in begun.values()))
    left: dict[str, list[Mark]] = {}
    for mark in marks:
        if mark.row and mark.column and mark.column.startswith(untouched if begun[mark.row] else parts):
            left.setdefault(mark.row, []).append(mark)
        else:
            yield mark
    for row, omitted in left.items():
        yield Mark("blank", row, None, _not_begun, partial(_all_answers, omitted))


def _not_begun() -> Text:
    return _("The row needs its hostile routes and the positions of its switches.")


def _all_answers(marks: Sequence[Mark]) -> Mapping[str, object]:
    return {column: answer for mark in marks for column, answer in mark.answer().items()}
