"""Turns what was typed into what the line file holds. A cell that cannot be read stays as it was typed."""

import json

from blocksignals.entering.cells import is_number, meant, number_in, plain
from blocksignals.entering.tables import LENGTH, PROFILE, STATIONS, TABLES, Row, rows_of, stored
from railbase.files import Document


def tidied(typed: Document) -> Document:
    line: Document = json.loads(json.dumps(typed))
    for table in TABLES.values():
        rows = rows_of(line, table)
        for row in rows:
            row.update({column.key: meant(column, row[column.key]) for column in table.columns if column.key in row})
        if table.bare and rows:
            stored(line, table)[:] = [row["at"] for row in rows]
        if table.has_lengths:
            lay_out(rows, start_of(line) if table is PROFILE else None, joined=table is PROFILE)
    return line


def start_of(line: Document) -> float | None:
    """Where a profile that is given by lengths begins: at the axis with the lesser chainage."""
    return min((row["axis"] for row in rows_of(line, STATIONS) if is_number(row.get("axis"))), default=None)


def lay_out(rows: list[Row], start: float | None, *, joined: bool) -> None:
    """Gives an end to each row that has a length. ``joined`` rows with no start take the end of the row before."""
    reached, sign = start, 1
    for row in rows:
        if joined and LENGTH in row and row.get("from") is None and reached is not None:
            row["from"] = reached
        begun = is_number(row.get("from"))
        if begun and is_number(row.get("to")) and row["to"] != row["from"]:
            sign = 1 if row["to"] > row["from"] else -1
        if begun and LENGTH in row and (length := number_in(str(row[LENGTH]))) and length > 0:
            row["to"] = plain(row["from"] + sign * length)
            del row[LENGTH]
        reached = row["to"] if is_number(row.get("to")) and LENGTH not in row else None
