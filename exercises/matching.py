"""Pairs a student's rows, in any order, with the rows that are due, and marks what is left over."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from exercises.marks import Mark, Subject, cell_mark
from exercises.names import Typed
from exercises.phrases import Mention
from exercises.spelling import says_none
from railbase.text import Text, Wording

_ = Wording("exercises")

_MOST_SEARCHED = 100  # rows that name nothing; each is held against every row still due
_BLANK = _("This cell is not filled in. Where there is nothing to enter, put a dash.")


class Due(ABC):
    """A row that follows from the plan."""

    subject: Subject
    naming: tuple[str, ...]  # the columns that say which row it is
    required = True

    @abstractmethod
    def answers(self) -> Mapping[str, object]:
        """The cells that must not be blank, as the derived table has them."""

    @abstractmethod
    def fault(self, column: str, text: str) -> Text | None:
        """Why this text is wrong here. None too for a column that is judged elsewhere."""

    @abstractmethod
    def missing(self) -> Text:
        """Where to look for it, without saying what it is."""

    def omitted(self, column: str) -> Text | None:
        """For the matrix, where a blank cell is itself an answer."""
        return None

    def distance(self, row: Typed) -> int:
        """Among due rows against which a row has as many wrong cells, the least tells which it is nearest to."""
        return len(self.answers().keys() - row.cells.keys())

    def fault_in(self, row: Typed, column: str) -> Text | None:
        if gone := row.gone.get(column):
            return _("What was called {names} when you typed this is no longer there.", names=gone)
        return self.fault(column, row.cells.get(column, ""))

    def named_by(self, row: Typed) -> bool:
        return not any(self.fault_in(row, column) for column in self.naming)

    def faults(self, row: Typed) -> dict[str, Text]:
        return {column: why for column in row.cells if (why := self.fault_in(row, column))}


class Expected(NamedTuple):
    """A table's due rows."""

    dues: Sequence[Due]
    candidates: Callable[[Typed], Iterable[Due]]  # at least those that the row names
    extra: Callable[[Typed], Text]  # why a row that names none of them has no place in the table
    needed: tuple[str, ...]  # with one of these blank, a row that names nothing is only unfinished
    # For a row that repeats another's names: why it is rather a route of another table, if it is.
    elsewhere: Callable[[Typed], Text | None] = lambda _row: None


@dataclass(frozen=True, slots=True)
class Matching:
    dues: dict[str, Due]  # by the id of the row
    marks: list[Mark]
    doubled: set[str]  # rows that have a duplicate, where it is open which of the two the student means


class _Pair(NamedTuple):
    row: Typed
    due: Due
    faults: dict[str, Text]


def unknown_name(text: str, mentions: Iterable[Mention]) -> Text | None:
    names = [text[mention.start : mention.end] for mention in mentions if not mention.known]
    return _("Nothing on your plan that fits here is called {names}.", names=names) if names else None


def is_empty(row: Typed) -> bool:
    """A new row is given its number before anything is typed in it."""
    return row.cells.keys() <= {"number"}


def match(rows: Sequence[Typed], expected: Expected) -> Matching:
    rows = [row for row in rows if not is_empty(row)]
    named = [_Pair(row, due, due.faults(row)) for row in rows for due in expected.candidates(row) if due.named_by(row)]
    named.sort(key=lambda pair: (len(pair.faults), pair.due.distance(pair.row)))
    paired: dict[str, _Pair] = {}
    holders: dict[Due, Typed] = {}

    def take(pairs: Iterable[_Pair]) -> None:
        for pair in pairs:
            if pair.row.id not in paired and pair.due not in holders:
                paired[pair.row.id], holders[pair.due] = pair, pair.row

    take(pair for pair in named if not pair.faults)
    # A faultless copy of another row is a duplicate, however like some missing row it may be.
    copies = {pair.row.id for pair in named if not pair.faults}
    take(pair for pair in named if pair.due.required and pair.row.id not in copies)
    unplaced = [row for row in rows if row.id not in paired and row.id not in copies]
    wanting = [due for due in expected.dues if due.required and due not in holders]
    take(pair for row in unplaced[:_MOST_SEARCHED] for due in wanting if (pair := _misnamed(row, due)))
    take(pair for pair in named if pair.row.id not in copies)

    repeated = {pair.row.id: pair.due for pair in reversed(named)}
    marks: list[Mark] = []
    for row in rows:
        if row.id in paired:
            marks += _cell_marks(paired[row.id])
        elif row.id in repeated and row.id not in copies and (why := expected.elsewhere(row)):
            marks.append(Mark("extra", row.id, None, partial(_said, why)))
            del repeated[row.id]
        elif row.id in repeated:
            marks.append(Mark("duplicate", row.id, None, partial(_repeats, holders[repeated[row.id]], rows)))
        elif blank := [column for column in expected.needed if column not in row.cells]:
            marks += [Mark("blank", row.id, column, _unnamed) for column in blank]
        else:
            marks.append(Mark("extra", row.id, None, partial(_extra, row, expected)))
    marks += [Mark("missing", None, None, due.missing, due.answers) for due in wanting if due not in holders]
    doubled = {holders[due].id for identity, due in repeated.items() if identity not in paired}
    return Matching({identity: pair.due for identity, pair in paired.items()}, marks, doubled)


def _misnamed(row: Typed, due: Due) -> _Pair | None:
    """A row that is this one in all but one naming cell. All the rest must be filled in, to bear that out."""
    wrong = [column for column in due.naming if due.fault_in(row, column)]
    if len(wrong) != 1 or (faults := due.faults(row)).keys() - wrong:
        return None
    rest = due.answers().keys() - due.naming
    return _Pair(row, due, faults) if rest <= row.cells.keys() else None


def _cell_marks(pair: _Pair) -> Iterator[Mark]:
    row, due, faults = pair
    answers = due.answers()
    for column, why in faults.items():
        yield cell_mark("wrong", row.id, column, why, answers.get(column))
    for column, answer in answers.items():
        if column not in row.cells:
            omitted = due.omitted(column)
            yield cell_mark("wrong" if omitted else "blank", row.id, column, omitted or _BLANK, answer)


def _said(why: Text) -> Text:
    return why


def _unnamed() -> Text:
    return _("Until this cell is filled in, it is not clear what the row is about.")


def _repeats(first: Typed, rows: Sequence[Typed]) -> Text:
    if not says_none(number := first.cells.get("number", "")):
        return _("This is the same route as your No. {number}.", number=number)
    return _("This repeats row {index} of the table.", index=rows.index(first) + 1)


def _extra(row: Typed, expected: Expected) -> Text:
    if gone := [name for names in row.gone.values() for name in names]:
        return _("What was called {names} when you typed this is no longer there.", names=gone)
    return expected.extra(row)
