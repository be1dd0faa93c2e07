"""Gaps, overlaps and strays among the rows that have a start and an end."""

from bisect import bisect
from collections.abc import Iterator

from blocksignals.chainage import chainage
from blocksignals.entering.problem import JOIN_M, Problem, Span
from blocksignals.entering.tables import (
    LIMITS,
    OBSTACLES,
    PROFILE,
    Row,
    Table,
)
from railbase.text import Wording

_ = Wording("blocksignals.entering")


def _spans(table: Table, rows: list[Row]) -> list[tuple[float, float, int]]:
    """Of the rows whose ends can be read, in order along the line."""
    ends = ((row.get("from"), row.get("to", row.get("from") if table is OBSTACLES else None)) for row in rows)
    spans = [(min(a, b), max(a, b), index) for index, (a, b) in enumerate(ends) if a is not None and b is not None]
    return sorted(spans, key=lambda span: span[0])


def stretch_problems(table: Table, rows: list[Row], extent: Span | None) -> Iterator[Problem]:
    spans = _spans(table, rows)
    unplaced = sorted(set(range(len(rows))) - {index for *_ends, index in spans})
    reached, last = 0.0, None
    for low, high, index in spans:
        near = "to" if rows[index].get("to") == low != high else "from"
        if extent and (high < extent[0] or low > extent[1]):
            yield outside(table, index, near, extent)
        if table is OBSTACLES:
            continue
        if low == high:
            yield Problem("no-length", "error", table, index, "to", _("it begins and ends at the same place"))
            continue
        if last is not None and low < reached - JOIN_M:
            yield _overlap(table, index, near, last, (low, min(reached, high)))
        # A row whose ends cannot be read is named already, and probably fills the gap between its neighbours.
        elif last is not None and table is PROFILE and low > reached + JOIN_M and not _parts(unplaced, last, index):
            cause = _(
                "a gap of {metres} m after row {other}, from {start} to {end}",
                metres=low - reached,
                other=last + 1,
                start=chainage(reached),
                end=chainage(low),
            )
            yield Problem("gap", "error", table, index, near, cause, (reached, low))
        if last is None or high > reached:
            reached, last = high, index


def _parts(unplaced: list[int], one: int, other: int) -> bool:
    return bisect(unplaced, one) != bisect(unplaced, other)


def _overlap(table: Table, index: int, column: str, other: int, span: Span) -> Problem:
    cause = _(
        "it overlaps row {other} by {metres} m, from {start} to {end}",
        other=other + 1,
        metres=span[1] - span[0],
        start=chainage(span[0]),
        end=chainage(span[1]),
    )
    if table is LIMITS:
        return Problem("overlap", "advice", table, index, column, _("{cause}; the lowest holds", cause=cause), span)
    return Problem("overlap", "error", table, index, column, cause, span)


def outside(table: Table, index: int, column: str, extent: Span) -> Problem:
    start, end = map(chainage, extent)
    cause = _("it lies outside the line, which runs from {start} to {end}", start=start, end=end)
    return Problem("outside", "warning", table, index, column, cause)


def cover_problems(rows: list[Row], ends: Span | None) -> Iterator[Problem]:
    spans = _spans(PROFILE, rows)
    if not ends or not spans or len(spans) < len(rows):
        return
    (low, _high, first), (_low, high, last) = spans[0], max(spans, key=lambda span: span[1])
    for index, at, bare in ((first, low, (ends[0], min(low, ends[1]))), (last, high, (max(high, ends[0]), ends[1]))):
        if bare[1] - bare[0] >= 1:
            start, end = map(chainage, bare)
            cause = _("the profile does not cover the line from {start} to {end}", start=start, end=end)
            yield Problem(
                "uncovered", "warning", PROFILE, index, "to" if rows[index]["to"] == at else "from", cause, bare
            )
