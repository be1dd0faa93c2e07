"""Judges what one row says of another: the matrix, and the lists of hostile routes.

Each pair is judged by the routes that its two rows were taken to be about. So a route that is missing, or a row that
is no route, is marked once, and not again in every other row.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from designer.spelling import by_number
from exercises.forms import HOSTILE
from exercises.marks import Mark, cell_mark, one_cell
from exercises.names import Typed
from exercises.notation import read_hostile, read_numbers, row_number
from interlocking.model import Movement, Route
from interlocking.tables import Tables
from railbase.text import Text, Wording
from reports.tables import matrix, terms

_ = Wording("exercises")

_COMPATIBLE = _(
    "These two can be set together: they share no section, need no switch in opposite positions, and do not meet on "
    "one track."
)


def matrix_marks(tables: Tables, rows: Sequence[Typed], movements: Mapping[str, Movement]) -> Iterator[Mark]:
    columns = [(identity, HOSTILE + identity, movement) for identity, movement in movements.items()]
    for row in rows:
        if (own := movements.get(row.id)) is None:
            continue
        barred = set(tables.conflicts(own))
        for identity, column, other in columns:
            if other is own:
                continue
            hostile = other.id in barred if isinstance(other, Route) else tables.hostile(own, other)
            text = row.cells.get(column)
            typed = text is not None and read_hostile(text)
            if typed != hostile:
                why = _unreadable if typed is None else partial(_why, tables, own, other)
                answer = partial(one_cell, column, matrix.HOSTILE if hostile else None)
                yield Mark("wrong", row.id, column, why, answer, frozenset((row.id, identity)))


def _unreadable() -> Text:
    return _("Mark a hostile route with ×, and leave the cell blank for a compatible one.")


def _why(tables: Tables, first: Movement, second: Movement) -> Text:
    if not tables.hostile(first, second):
        return _COMPATIBLE
    if shared := set(_parts(first)) & set(_parts(second)):
        return _("They are hostile: both need the route from {signal}.", signal=min(r.start.name for r in shared))
    # The derived reasons for a through run quote the derived numbers, which are not the student's.
    pairs = ((a, b) for a in _parts(first) for b in _parts(second) if tables.hostile(a, b))
    if pair := next(pairs, None):
        return _("They are hostile. {reason}", reason=tables.why(*pair)[0])
    return _("They are hostile: shunting under local control uses the route's switches or sections, or its track.")


def _parts(movement: Movement) -> tuple[Route, ...]:
    return (movement,) if isinstance(movement, Route) else getattr(movement, "routes", ())


def list_marks(
    tables: Tables, rows: Sequence[Typed], train_rows: Sequence[Typed], movements: Mapping[str, Movement]
) -> Iterator[Mark]:
    """``movements`` are those of all the train tables' rows. Numbers that two rows share are marked on their own."""
    numbered: dict[str, list[Movement | None]] = {}
    for row in train_rows:
        if number := row_number(row.cells.get("number", "")):
            numbered.setdefault(number, []).append(movements.get(row.id))
    sure = {number: found[0] for number, found in numbered.items() if len(found) == 1 and found[0]}
    for row in rows:
        if (own := movements.get(row.id)) is None:
            continue
        barred = set(tables.conflicts(own))
        due = {number for number, other in sure.items() if isinstance(other, Route) and other.id in barred}
        if (text := row.cells.get("hostile")) is None:
            yield cell_mark("blank", row.id, "hostile", _("List the hostile train routes."), _listed(due))
        elif why := _list_fault(tables, own, read_numbers(text), due, sure, numbered):
            yield cell_mark("wrong", row.id, "hostile", why, _listed(due))


def _list_fault(
    tables: Tables,
    own: Movement,
    typed: list[str] | None,
    due: set[str],
    sure: Mapping[str, Movement],
    numbered: Mapping[str, object],
) -> Text | None:
    if typed is None:
        return _("Write the routes' numbers, as 1–3, 7.")
    if unknown := [number for number in typed if number not in numbered]:
        return _("None of your train routes has the number {number}.", number=unknown[0])
    for number in typed:
        if number in sure and number not in due and not tables.hostile(own, sure[number]):
            why = _("A route is not hostile to itself.") if sure[number] is own else _COMPATIBLE
            return _("See No. {number}. {why}", number=number, why=why)
    if absent := sorted(due.difference(typed), key=by_number):
        return _("See No. {number}. {why}", number=absent[0], why=_why(tables, own, sure[absent[0]]))
    return None


def _listed(numbers: set[str]) -> object:
    whole = {number for number in numbers if number.isdecimal() and len(number) < 7 and number[0] != "0"}
    return [*terms.ranges(map(int, whole)), *sorted(numbers - whole)] or terms.NOTHING
