"""The table of main train routes, with their conflicts and switch positions."""

from collections.abc import Sequence
from itertools import groupby

from interlocking.model import LocalControl, Movement, Route, Through
from interlocking.tables import Tables
from railbase.text import Text, Wording
from reports.tables.model import BLANK, CENTRED, Cell, Column, Row, Table
from reports.tables.terms import (
    KINDS,
    NUMBER,
    ROUTE_NAME,
    SIGNAL,
    SIGNS,
    THROATS,
    Cells,
    movement_id,
    short_name,
    through_name,
)

_ = Wording("reports")

ITSELF = "●"
HOSTILE = "×"
LEGEND = _("● the route itself; × a hostile route; + and − switch positions, those of flank switches in brackets.")
_LONGEST_UPRIGHT = 2  # characters in the head of a narrow column

_NAMING = Column(repeats=True)
_NAMING_COLUMNS = (_NAMING, _NAMING, _NAMING, Column("left", wraps=True, repeats=True), Column(wraps=True))


def main_routes(tables: Tables) -> list[Route]:
    return [route for route in tables.routes if route.kind != "shunt" and not (route.variant or route.wrong_line)]


def route_matrix(tables: Tables, make: Cells) -> Table:
    routes = main_routes(tables)
    movements: list[Movement] = [*routes, *tables.through, *tables.local]
    numbers = [_number(movement, tables, make) for movement in movements]
    rows = dict(zip(movements, _rows(movements, numbers, tables, make), strict=True))

    body: list[Row] = []
    for place, at_place in groupby(routes, _place):
        kinds = [
            row
            for kind, of_kind in groupby(at_place, lambda route: route.kind)
            for row in make.grouped(KINDS[kind], (rows[route] for route in of_kind), turned=True)
        ]
        body += make.grouped(place, kinds, turned=len(make.say(place)) > _LONGEST_UPRIGHT)
    for label, group in ((_("Through run"), tables.through), (_.context("table", "Local control"), tables.local)):
        if group:
            body += make.grouped(label, (rows[movement] for movement in group), columns=2, turned=True)

    upper, lower = make.head(
        (_("Hostile routes"), map(narrow, numbers, map(movement_id, movements))),
        (_("Switch positions"), map(narrow, tables.units)),
    )
    naming = (
        make.cell(_.context("table", "Direction"), columns=2, rows=2, turned=True),
        make.cell(NUMBER, rows=2),
        make.cell(ROUTE_NAME, rows=2),
        make.cell(SIGNAL, rows=2, turned=True),
    )
    return Table(
        "main-routes",
        make.say(_("Main train routes")),
        _NAMING_COLUMNS + (CENTRED,) * (len(movements) + len(tables.units)),
        (naming + upper, lower),
        tuple(body),
        make.say(_("The station has no main train routes.")),
        tuple(map(make.say, _notes(tables))),
    )


def _rows(movements: Sequence[Movement], numbers: Sequence[str], tables: Tables, make: Cells) -> list[Row]:
    ids = [movement_id(movement) for movement in movements]
    rows = []
    for movement, number, own in zip(movements, numbers, ids, strict=True):
        marks = [
            Cell(ITSELF, refs=(own,))
            if other is movement
            else Cell(HOSTILE, refs=(own, others))
            if tables.hostile(movement, other)
            else BLANK
            for other, others in zip(movements, ids, strict=True)
        ]
        lies = _lies(movement, make)
        naming = make.row(make.cell(number, ref=own), *_name_and_signals(movement))
        rows.append((*naming, *marks, *(Cell(lies[unit]) if unit in lies else BLANK for unit in tables.units)))
    return rows


def _place(route: Route) -> Text | str:
    return route.line.name if route.line else THROATS[route.throat]


def _number(movement: Movement, tables: Tables, make: Cells) -> str:
    if isinstance(movement, LocalControl):
        return make.say(_.context("local control", "L{number}", number=tables.local.index(movement) + 1))
    return movement_id(movement)


def _name_and_signals(movement: Movement) -> tuple[Text, list[str]]:
    if isinstance(movement, LocalControl):
        return _.context("local control", "Group {name}", name=movement.name), []
    if isinstance(movement, Through):
        return through_name(movement), [route.start.name for route in movement.routes]
    return short_name(movement), [movement.start.name]


def _lies(movement: Movement, make: Cells) -> dict[str, str]:
    if isinstance(movement, LocalControl):
        return dict.fromkeys(movement.switches, make.say(_.context("local control", "L")))
    routes = movement.routes if isinstance(movement, Through) else (movement,)
    flank = {unit: f"({SIGNS[sign]})" for route in routes for unit, sign in route.flank.items()}
    return flank | {unit: SIGNS[sign] for route in routes for unit, sign in route.switches.items()}


def narrow(text: str, ref: str = "") -> Cell:
    return Cell(text, turned=len(text) > _LONGEST_UPRIGHT, refs=(ref,) if ref else ())


def _notes(tables: Tables) -> list[Text]:
    notes = [LEGEND]
    if tables.through:
        notes.append(_("A through run is numbered by the routes that make it up."))
    if tables.local:
        notes.append(_("L marks a switch that is handed to local control."))
    return notes
