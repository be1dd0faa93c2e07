"""Judges the hand-filled tables against the student's own plan. The unit of each is a row."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from coursework.result import Result
from exercises import forms
from exercises.marking import Marker
from exercises.marks import Mark, Marking
from exercises.matching import is_empty
from exercises.names import Typed
from exercises.spelling import fold
from grading import table_causes
from grading.faults import Judged, changed, culprits, scope_of
from grading.model import Fault, Piece, Place, in_words
from grading.station import other_layout
from grading.yardstick import Yardstick, due_rows
from railbase.text import Text, Wording, say

_ = Wording("grading")

_ROW_WORK = {forms.MAIN: 3, forms.WRONG_LINE: 2, forms.FOUL: 2}  # in rows of the other tables
_MOST_IN_A_ROW = 4  # more would cost no more, and a matrix of nonsense has thousands
_SHRINKING = ("A1", "D1", "S1", "S2", "S3", "S4", "S5", "S6")
_TITLES = {
    "missing": _("Rows left out of a table"),
    "extra": _("A row that does not belong in its table"),
    "blank": _("Cells left blank in a table"),
    "hostile": _("Hostile routes"),
    "switches": _("Positions of switches in a route"),
    "name": _("Naming of a route"),
    "foul": _("Foul sections and flank protection"),
    "aspect": _("Signal aspects"),
    "short": _("Routes that the plan lacks"),
}


@dataclass(frozen=True)
class _Shortfall:
    """A plan that lacks tracks or signals has shorter tables than the assigned one."""

    cause: Fault
    rows: dict[str, int]
    scope: float


def judge_tables(result: Result, yardstick: Yardstick, station: Sequence[Fault], automatic: bool) -> Judged:
    """A table that may be automatic counts as done, unless the student has typed in it."""
    marker, due = Marker(result), due_rows(result)
    typed = {table: sum(not is_empty(row) for row in marker.rows(table)) for table in forms.TABLES}
    short = _shortfall(due, yardstick, station)
    markings = {table: marker.marking(table) for table in forms.TABLES if typed[table]}
    judged = Judged()
    for table, marking in markings.items():
        judged.add(_of_table(marker, table, marking))
    judged.faults = table_causes.linked(marker, markings, judged.faults)

    lacking = short.rows if short else {}
    tables = [table for table in forms.TABLES if due[table] or typed[table] or table in lacking]
    work = {table: (yardstick.rows[table] or due[table] or 1) * _ROW_WORK.get(table, 1) for table in tables}
    begun = {table: float(automatic or typed[table] > 0) for table in tables if due[table] or typed[table]}
    scope = 0 if not result.tables.routes else short.scope if short else 1
    for table in tables or [forms.MAIN]:
        # A table that the plan has done away with is taken to be as far on as the others.
        there = scope * begun.get(table, sum(begun.values()) / max(len(begun), 1))
        title, size = marker.forms[table].title, due[table] or lacking.get(table, 1)
        share = work.get(table, 1) / (sum(work.values()) or 1)
        judged.pieces.append(
            Piece(key=table, part="tables", title=in_words(title), share=share, size=size, scope=there)
        )
        if short and table in lacking and (typed[table] or not automatic):
            judged.faults.append(_short_table(table, title, short))
    return judged


def _shortfall(due: dict[str, int], yardstick: Yardstick, station: Sequence[Fault]) -> _Shortfall | None:
    errors = [fault for fault in station if fault.severity == "error" and fault.place.part != "ordinates"]
    # Foul sections depend on the ordinates, so a right design may have none.
    assigned = {table: rows for table, rows in yardstick.rows.items() if table != forms.FOUL}
    rows = {table: least - due[table] for table, least in assigned.items() if least > due[table]}
    other = other_layout(errors)
    cause = other or next((fault for fault in errors if fault.kind.startswith(_SHRINKING)), None)
    if not (rows and cause):
        return None
    whole = sum(assigned.values())
    return _Shortfall(cause, rows, scope_of(whole - sum(rows.values()), whole, strictly=other is not None))


def _short_table(table: str, title: Text, short: _Shortfall) -> Fault:
    text = _.plural(
        "{table}: your plan gives {n} row fewer than the assigned station needs.",
        "{table}: your plan gives {n} rows fewer than the assigned station needs.",
        n=short.rows[table],
        table=title,
    )
    fault = _fault(f"{table}:short", "short", text, Place(part="tables", table=table))
    return changed(fault, count=short.rows[table], omission=True, follows=short.cause.key)


def _fault(key: str, kind: str, message: Text, place: Place) -> Fault:
    return Fault(
        key=key,
        kind=f"tables:{kind}",
        title=in_words(_TITLES[kind]),
        severity="error",
        place=place,
        message=in_words(message),
        piece=place.table or "",
        unit=place.row or "",
        omission=kind in ("missing", "blank"),
    )


def _of_table(marker: Marker, table: str, marking: Marking) -> Judged:
    judged, form = Judged(), marker.forms[table]
    rows = {row.id: row for row in marker.rows(table)}
    turn = {identity: index for index, identity in enumerate(rows, 1)}
    shown = Counter[str]()
    for mark in _one_for_each_mistake(marking):
        assert mark.row is not None
        shown[mark.row] += 1
        if shown[mark.row] > _MOST_IN_A_ROW:
            continue
        text = _("{table}, row {row}. {why}", table=form.title, row=turn[mark.row], why=mark.why())
        if (other := (mark.column or "").removeprefix(forms.HOSTILE)) != mark.column and other in rows:
            # "They are hostile" does not say who, and the review sheet has no table beside it.
            text = _(
                "{table}, row {row}, column of route {route}. {why}",
                table=form.title,
                row=turn[mark.row],
                route=rows[other].cells.get("number", "").strip() or turn[other],
                why=mark.why(),
            )
        place = Place(part="tables", table=table, row=mark.row, column=mark.column)
        fault = _fault(f"{table}:{mark.row}:{mark.column or ''}", _kind(table, mark), text, place)
        judged.faults.append(fault)
        judged.prints[fault.key] = _print(marker, table, mark, rows)

    # A row that is no route stands in the place of a missing one: together they are one mistake.
    missing = [mark for mark in marking.marks if mark.verdict == "missing"]
    if (count := len(missing) - len(shown.keys() - marking.subjects.keys())) > 0:
        text = _.plural(
            "{table}: {n} row is missing. {why}",
            "{table}: {n} rows are missing. {why}",
            n=count,
            table=form.title,
            why=missing[0].why(),
        )
        fault = _fault(f"{table}:missing", "missing", text, Place(part="tables", table=table))
        judged.faults.append(changed(fault, count=count))
    return judged


def _one_for_each_mistake(marking: Marking) -> Iterator[Mark]:
    """A conflict has two cells, and is put down to the row that is wrong anyway, or else to that with the most."""
    in_rows = [mark for mark in marking.marks if mark.row is not None]
    pairs: dict[str, list[Mark]] = {}
    own = []
    for mark in in_rows:
        if isinstance(mark.mistake, frozenset):
            pairs.setdefault("|".join(sorted(mark.mistake)), []).append(mark)
        else:
            own.append(mark)
    yield from own
    suspects = {key: [mark.row or "" for mark in marks] for key, marks in pairs.items()}
    for key, row in culprits(suspects, {mark.row or "" for mark in own}).items():
        yield next(mark for mark in pairs[key] if mark.row == row)


def _kind(table: str, mark: Mark) -> str:
    column = mark.column or ""
    if mark.verdict != "wrong":
        return "blank" if mark.verdict == "blank" else "extra"
    if table not in forms.ROUTE_TABLES:
        return "foul" if table == forms.FOUL else "aspect"
    if column == "hostile" or column.startswith(forms.HOSTILE):
        return "hostile"
    return "switches" if column == "switches" or column.startswith(forms.SWITCH) else "name"


def _print(marker: Marker, table: str, mark: Mark, rows: dict[str, Typed]) -> str:
    """Without the ids and the numbers of rows, which differ in a table that was copied by hand."""

    def called(identity: str) -> str:
        due = marker.dues(table).get(identity)
        cells = due.answers() if due else rows[identity].cells
        return "/".join(
            say(cells.get(column), "en") for column in ("signal", "name", "over", "reception", "onward", "state")
        )

    row, column = mark.row or "", mark.column or ""
    if column.startswith(forms.HOSTILE):
        return "|".join((table, *sorted((called(row), called(column.removeprefix(forms.HOSTILE))))))
    unit = marker.routes.units.by_column.get(column, column)
    return "|".join((table, called(row), unit, fold(rows[row].cells.get(column, ""))))
