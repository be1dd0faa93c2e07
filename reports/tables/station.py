"""Every table of a station, for the note, the web page and the terminal."""

from collections.abc import Iterable

from designer.plan import Plan
from interlocking.model import Movement, Parity
from interlocking.tables import Tables
from railbase.findings import Finding
from railbase.text import Language
from reports.tables import schedules
from reports.tables.aspects import aspect_table
from reports.tables.findings import findings_table
from reports.tables.matrix import route_matrix
from reports.tables.model import Table
from reports.tables.ordinates import ordinate_table
from reports.tables.routes import RouteTables, foul_table
from reports.tables.terms import Cells, movement_id


def station_tables(
    plan: Plan, tables: Tables, language: Language, findings: Iterable[Finding] | None = None
) -> tuple[Table, ...]:
    """In the note's order, empty ones included. The findings default to the plan's."""
    make = Cells(language)
    larger = len(plan.switches) > plan.site.norms.small_station_switches
    routes = RouteTables(tables, make, larger=larger)
    # In the order that the routes are numbered in.
    shunts = [route for route in tables.routes if route.kind == "shunt"]
    throats: tuple[Parity, Parity] = ("even", "odd") if shunts and shunts[0].throat == "even" else ("odd", "even")
    return (
        schedules.track_schedule(plan, make),
        schedules.switch_schedule(plan, make),
        schedules.signal_schedule(plan, make),
        schedules.section_schedule(plan, make),
        ordinate_table(plan, make),
        route_matrix(tables, make),
        *([routes.hostile_signals()] if larger else []),
        routes.variants(),
        routes.wrong_line(),
        *map(routes.shunting, throats),
        foul_table(tables, make),
        aspect_table(tables, "odd", make),
        aspect_table(tables, "even", make),
        findings_table(plan.findings if findings is None else findings, make),
    )


def movements_by_id(tables: Tables) -> dict[str, Movement]:
    """Resolves the ``refs`` of the route tables' cells; a hostile mark's two can be handed to ``tables.why``."""
    movements: list[Movement] = [*tables.routes, *tables.through, *tables.local]
    return {movement_id(movement): movement for movement in movements}
