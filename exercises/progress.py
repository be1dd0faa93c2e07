"""How far each of the hand tables has come. It is asked after every edit of the plan, so it marks only when it must."""

from collections import Counter
from typing import Literal

from coursework.result import Result
from coursework.writing import Row
from exercises import forms
from exercises.marking import Marker
from exercises.route_rows import table_of

State = Literal["not-started", "started", "right", "not-needed"]


def progress(result: Result, *, judged: bool = True) -> dict[str, State]:
    """Unless ``judged``, it tells only what has been typed in: "right" and "not-needed" are hints."""
    answers = result.project.answers
    filled = {table: sum(map(is_filled, answers.get(table, ()))) for table in forms.TABLES}
    states: dict[str, State] = {table: "started" if count else "not-started" for table, count in filled.items()}
    if not judged:
        return states
    least, marker = _least_rows(result), None
    for table, count in filled.items():
        if not count and not least[table]:
            states[table] = "not-needed"
        elif count and count >= least[table]:
            marker = marker or Marker(result)
            if not marker.marking(table).marks:
                states[table] = "right"
    return states


def is_filled(row: Row) -> bool:
    return any(text is not None and column != "number" for column, text in row.cells.items())


def _least_rows(result: Result) -> Counter[str]:
    """No more than each table needs, and none only where it needs none."""
    routes = result.tables.routes
    least = Counter(map(table_of, routes))
    least.update(forms.ASPECTS[route.parity] for route in routes if route.kind == "reception" and not route.variant)
    for parity in {route.parity for route in routes if route.kind != "shunt"}:
        least[forms.ASPECTS[parity]] = least[forms.ASPECTS[parity]] or 1
    least[forms.MAIN] += len(result.tables.through) + len(result.tables.local)
    least[forms.FOUL] = len(result.tables.foul_rows)
    return least
