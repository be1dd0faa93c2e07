"""Completes imported minute marks that skip minutes. A mark's row is its minute, so no row may stay blank."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from blocksignals.chainage import chainage
from blocksignals.entering.cells import is_number
from blocksignals.entering.tables import Row, Table
from railbase.text import Text, Wording

_ = Wording("blocksignals.entering")

_MOST_NAMED = 8


def complete_marks(table: Table, rows: list[Row], axes: Sequence[float]) -> Iterator[Text]:
    """Fills in ``rows``, and tells what it did. Marks that go on from a later minute keep their leading blanks."""
    given = [minute for minute, row in enumerate(rows) if row]
    if len(given) > 1 and 0 < given[0] <= given[1] - given[0] and len(axes) == 2:
        first, second = (rows[minute]["at"] for minute in given[:2])
        if is_number(first) and is_number(second):
            axis = min(axes) if second > first else max(axes)
            if (first - axis) * (second - first) > 0:
                rows[0], given = {"at": axis}, [0, *given]
                yield _(
                    "“{table}”: minute 0 is not given, and is put at the station's axis, {at}.",
                    table=table.title,
                    at=chainage(axis),
                )
    filled = []
    for before, after in pairwise(given):
        start, end = rows[before]["at"], rows[after]["at"]
        for minute in range(before + 1, after) if is_number(start) and is_number(end) else ():
            rows[minute] = {"at": round(start + (end - start) * (minute - before) / (after - before))}
            filled.append(minute)
    if filled:
        yield _(
            "“{table}”: the minutes that are not given ({minutes}) are interpolated at a steady speed. Check them "
            "where the train gathers speed or brakes.",
            table=table.title,
            minutes=[*filled[:_MOST_NAMED], *["…"] * (len(filled) > _MOST_NAMED)],
        )
