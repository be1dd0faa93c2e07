"""The derived tables, and the movements that their cells stand for."""

from collections.abc import Iterator
from functools import lru_cache

from coursework.help_policy import Part
from coursework.result import Result
from designer.plan import Plan
from designer.station import Point
from interlocking.model import LocalControl, Movement, Through
from interlocking.tables import Tables
from railbase.files import Document
from railbase.text import Language, Text, Wording
from reports.note import line_tables
from reports.tables.model import Table
from reports.tables.station import station_tables
from reports.tables.terms import full_name, through_name
from strilka.workspace.working import Work, refuse_unless

_ = Wording("strilka.workspace")

DERIVED_IN: dict[str, Part] = {"station": "tables", "line": "line"}


def allowed_tables(work: Work) -> dict[str, tuple[Table, ...]]:
    """Those of the station and those of the line. A person who may have neither is refused."""
    result, language = work.result, work.language
    allowed = [half for half, part in DERIVED_IN.items() if work.policy.automatic(part)]
    refuse_unless(bool(allowed), language)
    return {
        half: tuple(_of_line(result, language)) if half == "line" else _of_station(result.plan, result.tables, language)
        for half in allowed
    }


@lru_cache(maxsize=4)
def _of_station(plan: Plan, tables: Tables, language: Language) -> tuple[Table, ...]:
    return tuple(table for table in station_tables(plan, tables, language, ()) if table.key != "findings")


def _of_line(result: Result, language: Language) -> Iterator[Table]:
    if spacing := result.spacing:
        yield line_tables.signals_table(spacing, language)
        if spacing.even.series or spacing.odd.series:
            yield line_tables.series_table(spacing, language)
        if spacing.method and spacing.drawn_by:
            yield line_tables.moves_table(spacing, language)
    if line := result.line:
        yield line_tables.profile_table(line, language)
        yield line_tables.curves_table(line, language)
        optional = line_tables.limits_table(line, language), line_tables.obstacles_table(line, language)
        yield from (table for table in optional if table.body)
        yield line_tables.marks_table(line, language)


def described(plan: Plan, movement: Movement, language: Language) -> Document:
    return {"name": _name(movement).render(language), "paths": _paths(plan, movement)}


def _name(movement: Movement) -> Text:
    if isinstance(movement, LocalControl):
        return _("Local control, group {name}", name=movement.name)
    return through_name(movement) if isinstance(movement, Through) else full_name(movement)


def _paths(plan: Plan, movement: Movement) -> list[list[Point]]:
    """Each route as one line, in the order run."""
    if isinstance(movement, LocalControl):
        return [
            list(p.points) for section in plan.sections if section.name in movement.sections for p in section.pieces
        ]
    routes = movement.routes if isinstance(movement, Through) else (movement,)
    return [list(dict.fromkeys(at for piece in r.pieces for at in piece.points[:: r.way])) for r in routes]
