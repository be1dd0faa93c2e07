"""Everything that is wrong in a line's tables, each named by its table and row.

There is an error exactly where the line file would be refused. A warning is about a line that can be worked out.
"""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from blocksignals.chainage import KILOMETRE, chainage
from blocksignals.entering.cells import judged, number_in
from blocksignals.entering.problem import JOIN_M, Problem, Span
from blocksignals.entering.stretches import cover_problems, outside, stretch_problems
from blocksignals.entering.tables import (
    BRAKING,
    CURVES,
    LENGTH,
    LIMITS,
    MARKS,
    OBSTACLES,
    PROFILE,
    SETTINGS,
    SIGNALS,
    STATIONS,
    TABLES,
    Row,
    Table,
    rows_of,
    stored,
)
from blocksignals.line import MAX_LENGTH_KM, MAX_ROWS, WAYS, Line, Survey, Way
from railbase.errors import InputError
from railbase.files import Document
from railbase.findings import SEVERITIES
from railbase.text import Wording
from railbase.validation import validate

_ = Wording("blocksignals.entering")

_FASTEST_KMH = 400
_MINUTES_AN_HOUR = 60


def problems(line: Document, *, needs_marks: bool = True) -> list[Problem]:
    """Errors first. Without ``needs_marks`` the line is judged as a ``Survey``, and its minute marks not at all."""
    found = list(row_problems(line, needs_marks=needs_marks))
    if not any(problem.severity == "error" for problem in found):
        try:
            validate(Line if needs_marks else Survey, line)
        except InputError as error:  # in a field that no table shows
            cause = _("{place}: {cause}", place=error.place or "line", cause=error.cause)
            found.append(Problem("file", "error", SETTINGS, None, None, cause))
    order = list(TABLES)
    return sorted(found, key=lambda each: (SEVERITIES.index(each.severity), order.index(each.table.key), each.row or 0))


def row_problems(line: Document, *, needs_marks: bool) -> Iterator[Problem]:
    read: dict[str, list[Row]] = {}
    for table in TABLES.values():
        if needs_marks or not table.bare:
            read[table.key] = []
            yield from _cells(line, table, read[table.key])
    axes = [row["axis"] for row in read[STATIONS.key] if "axis" in row]
    places = axes + [at for row in read[SIGNALS.key] for at in row.values()]
    ends = (min(axes), max(axes)) if len(axes) == 2 and axes[0] != axes[1] else None
    extent = (min(places), max(places)) if ends else None
    yield from _stations(axes, places)
    yield from _signals(read[SIGNALS.key], ends)
    for table in (PROFILE, CURVES, LIMITS, OBSTACLES):
        yield from stretch_problems(table, read[table.key], extent)
    yield from cover_problems(read[PROFILE.key], ends)
    for way, signals in zip(WAYS, read[SIGNALS.key], strict=True):
        yield from _braking(way, read[BRAKING[way].key], _sign(signals), extent)
        if needs_marks:
            yield from _marks(way, read[MARKS[way].key], signals)


def _sign(signals: Mapping[str, float]) -> int:
    """0 until the direction's signals tell which way it runs."""
    run = signals["entry"] - signals["exit"] if len(signals) == 2 else 0
    return (run > 0) - (run < 0)


def _cells(line: Document, table: Table, read: list[Row]) -> Iterator[Problem]:
    """Adds each row's readable cells to ``read``."""
    rows = rows_of(line, table)
    if table.path and not isinstance(stored(line, table), list | tuple | None):
        yield Problem("no-list", "error", table, None, None, _("the file has no list here; enter the table again"))
    if len(rows) > (limit := 2 if table is STATIONS else MAX_ROWS):
        cause = _("there are too many rows ({count}); the limit is {limit}", count=len(rows), limit=limit)
        yield Problem("too-many", "error", table, limit, None, cause)
    for index, row in enumerate(rows):
        read.append({})
        if table.path and table is not STATIONS and all(value is None for value in row.values()):
            cause = _("the row is empty; fill it in or delete it")
            if table.bare and index:
                cause = _("enter where the train is at this minute; each row is one minute, so none can be left out")
            elif table.bare:
                cause = _("enter where the train starts, which is usually the station's axis")
            yield Problem("blank", "error", table, index, table.columns[0].key, cause)
            continue
        for column in table.columns:
            value, refusal = judged(table, column, row.get(column.key))
            if refusal:
                key = "blank" if row.get(column.key) is None else "unreadable"
                yield Problem(key, "error", table, index, column.key, refusal)
            elif value is not None:
                read[-1][column.key] = value
        if table.has_lengths and LENGTH in row and (number_in(str(row[LENGTH])) or 0) <= 0:
            cause = _("“{text}” is not a length in metres", text=str(row[LENGTH])[:40])
            yield Problem("length", "warning", table, index, LENGTH, cause)


def _stations(axes: list[float], places: list[float]) -> Iterator[Problem]:
    length = max(places, default=0) - min(places, default=0)
    if len(axes) == 2 and axes[0] == axes[1]:
        cause = _("both stations have their axis at {at}", at=chainage(axes[0]))
        yield Problem("same-place", "error", STATIONS, 1, "axis", cause)
    elif len(axes) == 2 and length < KILOMETRE / 2:
        cause = _("the line is only {metres} m long; a bare number is read as metres, not kilometres", metres=length)
        yield Problem("short", "warning", STATIONS, 1, "axis", cause)
    if length > MAX_LENGTH_KM * KILOMETRE:
        cause = _(
            "the axes and signals lie from {start} to {end}, which is past the limit of {limit} km",
            start=chainage(min(places)),
            end=chainage(max(places)),
            limit=MAX_LENGTH_KM,
        )
        yield Problem("long", "error", STATIONS, None, None, cause)


def _signals(rows: list[Row], ends: Span | None) -> Iterator[Problem]:
    for index, row in enumerate(rows):
        if len(row) == 2 and not _sign(row):
            cause = _("the exit and entry signals stand at the same place")
            yield Problem("same-place", "error", SIGNALS, index, "entry", cause)
        for key, at in row.items():
            if ends and not ends[0] <= at <= ends[1]:
                cause = _("{at} is not between the stations' axes", at=chainage(at))
                yield Problem("outside", "warning", SIGNALS, index, key, cause)
    if _sign(rows[0]) * _sign(rows[1]) > 0:
        cause = _("both directions run the same way; odd trains leave the station that even trains reach")
        yield Problem("same-way", "error", SIGNALS, 1, "exit", cause)


def _braking(way: Way, rows: list[Row], sign: int, extent: Span | None) -> Iterator[Problem]:
    table = BRAKING[way]
    points = [(index, row) for index, row in enumerate(rows) if len(row) == 2]
    for index, row in points:
        if extent and len(points) > 1 and not extent[0] <= row["at"] <= extent[1]:
            yield outside(table, index, "at", extent)
    for (other, first), (index, second) in pairwise(sorted(points, key=lambda each: each[1]["at"] * (sign or 1))):
        if first["at"] == second["at"]:
            cause = _("row {other} gives a braking distance at the same place", other=other + 1)
            yield Problem("same-place", "error", table, index, "at", cause)
        elif sign and abs(second["at"] - first["at"]) + second["distance"] < first["distance"]:
            cause = _(
                "a train that brakes here would stop sooner than one that brakes earlier, in row {other}",
                other=other + 1,
            )
            yield Problem("stops-sooner", "error", table, index, "distance", cause)


def _marks(way: Way, rows: list[Row], signals: Row) -> Iterator[Problem]:
    table, sign = MARKS[way], _sign(signals)
    if len(rows) < 2:
        cause = _("at least two marks are needed, unless the speeds come from a traction calculation")
        yield Problem("no-marks", "error", table, None, None, cause)
    marks = [(index, row["at"]) for index, row in enumerate(rows) if row]
    if len(marks) < 2:
        return
    onward = sign or (1 if marks[-1][1] > marks[0][1] else -1)
    steps = [(*first, *second) for first, second in pairwise(marks)]
    if sign and len(steps) > 1 and all((at - before) * sign < 0 for _other, before, _index, at in steps):
        cause = _("all the marks run backwards, from the entry signal to the exit; are they the other direction's?")
        yield Problem("backwards", "error", table, 0, "at", cause)
        return
    for other, before, index, at in steps:
        span = (min(before, at), max(before, at))
        if (at - before) * onward < JOIN_M:
            cause = _(
                "the marks run backwards: {at} is no further on than {before} in row {other}",
                at=chainage(at),
                before=chainage(before),
                other=other + 1,
            )
            yield Problem("backwards", "error", table, index, "at", cause, span)
        elif (speed := abs(at - before) / (index - other) * _MINUTES_AN_HOUR / KILOMETRE) > _FASTEST_KMH:
            cause = _("the train would run at {speed:.0f} km/h from row {other} to here", speed=speed, other=other + 1)
            yield Problem("too-fast", "warning", table, index, "at", cause)
    if sign and marks[0][0] == 0 and (marks[0][1] - signals["exit"]) * sign > 0:
        cause = _("the train starts beyond the exit signal, which stands at {at}", at=chainage(signals["exit"]))
        yield Problem("late-start", "warning", table, 0, "at", cause)
    if sign and rows[-1] and (signals["entry"] - marks[-1][1]) * sign > 0:
        cause = _(
            "the marks end short of the entry signal at {at}; the last speed is taken to hold",
            at=chainage(signals["entry"]),
        )
        yield Problem("early-end", "warning", table, marks[-1][0], "at", cause)
