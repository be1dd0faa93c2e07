"""Finds the faults of one table that merely follow from a mistake in another, or elsewhere in the same row."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from exercises import forms
from exercises.marking import Marker
from exercises.marks import Marking
from exercises.notation import read_aspect, read_numbers, row_number
from exercises.spelling import fold
from grading.faults import changed
from grading.model import Fault
from interlocking.model import Aspect
from railbase.text import say

_CITING = ("reception", "onward")
_CITED = re.compile(r"(?:^|[№#(,;+]|no\.?)\s*(\d+)(?![^\W_])", re.IGNORECASE)
_Lights = tuple[Aspect | None, ...]


def linked(marker: Marker, markings: Mapping[str, Marking], faults: Sequence[Fault]) -> list[Fault]:
    causes = _Causes(marker, markings, faults)
    return [changed(fault, follows=cause.key) if (cause := causes.of(fault)) else fault for fault in faults]


def _lights(cells: Mapping[str, object]) -> _Lights:
    return tuple(read_aspect(say(cells.get(column), "en")) for column in ("distant", "entry", "exit"))


class _Causes:
    def __init__(self, marker: Marker, markings: Mapping[str, Marking], faults: Sequence[Fault]) -> None:
        self._markings = markings
        self._cells = {(table, row.id): row.cells for table in markings for row in marker.rows(table)}
        self._missing = {fault.piece: fault for fault in faults if fault.kind == "tables:missing"}
        self._numbers = {
            row_number(cells.get("number", ""))
            for (table, _row), cells in self._cells.items()
            if table in forms.TRAIN_TABLES
        }
        self._unclaimed: dict[str, Counter[_Lights]] = {}
        self._first: dict[tuple[str, str | None], Fault] = {}
        self._doubtful: dict[str, Fault] = {}  # by number, the train routes whose rows do not say which they are
        for fault in faults:
            if fault.kind != "tables:hostile" and fault.place.row:
                self._first.setdefault((fault.piece, fault.place.row), fault)
            misnamed = fault.kind in ("tables:name", "tables:extra") or fault.place.column == "number"
            if misnamed and fault.piece in forms.TRAIN_TABLES:
                self._doubtful.setdefault(row_number(self._row(fault).get("number", "")), fault)

    def of(self, fault: Fault) -> Fault | None:
        if fault.kind == "tables:hostile":
            return self._first.get((fault.piece, fault.place.row)) or self._of_list(fault)
        if fault.piece in forms.ASPECTS.values() and fault.place.row and fault.place.column in (None, *_CITING):
            cited = (number for column in _CITING for number in _CITED.findall(self._row(fault).get(column, "")))
            cause = next(filter(None, map(self._of_number, cited)), None)
            return cause if cause and (fault.place.column or self._stands_in(fault)) else None
        return self._elsewhere(fault) if fault.kind == "tables:extra" else None

    def _stands_in(self, fault: Fault) -> bool:
        """Whether the row has the aspects of a missing one that no other row stands in for."""
        if fault.piece not in self._unclaimed:
            missing = (mark.answer() for mark in self._markings[fault.piece].marks if mark.verdict == "missing")
            self._unclaimed[fault.piece] = Counter(map(_lights, missing))
        self._unclaimed[fault.piece][shown := _lights(self._row(fault))] -= 1
        return self._unclaimed[fault.piece][shown] >= 0

    def _row(self, fault: Fault) -> Mapping[str, str]:
        return self._cells.get((fault.piece, fault.place.row or ""), {})

    def _of_number(self, number: str) -> Fault | None:
        """Why a row that gives this number cannot be understood: its route is misnamed, renumbered or left out."""
        if number in self._numbers:
            return self._doubtful.get(number)
        renumbered = (fault for fault in self._doubtful.values() if fault.place.column == "number")
        return next(renumbered, None) or next(filter(None, map(self._missing.get, forms.TRAIN_TABLES)), None)

    def _of_list(self, fault: Fault) -> Fault | None:
        """A list of hostile routes that is right but for such numbers."""
        typed = read_numbers(self._row(fault).get("hostile", "")) if fault.place.column == "hostile" else None
        if not typed:
            return None
        marks = self._markings[fault.piece].marks
        mark = next(mark for mark in marks if (mark.row, mark.column) == (fault.place.row, "hostile"))
        due = read_numbers(say(mark.answer()["hostile"], "en")) or ()
        causes = [self._of_number(number) for number in sorted(set(typed).symmetric_difference(due))]
        return causes[0] if causes and all(causes) else None

    def _elsewhere(self, fault: Fault) -> Fault | None:
        """A route that is put in the wrong table is missing from its own."""
        signal = fold(self._row(fault).get("signal", ""))
        if fault.piece not in forms.ROUTE_TABLES or any(
            m.verdict == "missing" for m in self._markings[fault.piece].marks
        ):
            return None
        for table, missing in self._missing.items():
            wanted = (mark.answer() for mark in self._markings[table].marks if mark.verdict == "missing")
            same_kind = (table in forms.TRAIN_TABLES) == (fault.piece in forms.TRAIN_TABLES)
            if same_kind and signal and any(fold(say(cells.get("signal"), "uk")) == signal for cells in wanted):
                return missing
        return None
