"""Route tables that list switch positions: variant, wrong-line and shunting routes, and foul sections."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from interlocking.model import FoulRow, HostileSignal, Parity, Route
from interlocking.tables import Tables
from railbase.text import Text, Wording
from reports.tables.matrix import main_routes
from reports.tables.model import CENTRED, LISTING, PROSE, Cell, Column, Row, Table
from reports.tables.terms import (
    NUMBER,
    ROUTE_NAME,
    SIGNAL,
    Cells,
    full_name,
    movement_id,
    position,
    positions,
    ranges,
    short_name,
)

_ = Wording("reports")

_DECIDING = _("Deciding switches")
_VARIANT_MARK = "*"
_VARIANT_NOTE = _("* marks a variant route.")
_HOSTILE_NOTES = {
    "(": _("(s) marks a train signal that is hostile by its shunting aspect."),
    "[": _("A signal with switches in square brackets is hostile only if one of them lies so."),
}


class RouteTables:
    """On a larger station, each table also shows its routes' hostile signals and opposing routes."""

    def __init__(self, tables: Tables, make: Cells, *, larger: bool) -> None:
        self._tables, self._make, self._larger = tables, make, larger

    def hostile_signals(self) -> Table:
        """For the main routes, whose own table has no room for these columns."""
        routes = main_routes(self._tables)
        return self._table(
            "hostile-signals",
            _("Hostile signals and opposing routes of the main train routes"),
            {NUMBER: CENTRED, ROUTE_NAME: PROSE, SIGNAL: CENTRED},
            (self._row(route, full_name(route), route.start.name) for route in routes),
            _("With no main train routes, there are no hostile signals to list."),
        )

    def variants(self) -> Table:
        routes = [route for route in self._train_routes() if route.variant and not route.wrong_line]
        return self._table(
            "variant-routes",
            _("Variant train routes"),
            {NUMBER: CENTRED, ROUTE_NAME: PROSE, SIGNAL: CENTRED, _DECIDING: LISTING},
            (self._row(route, full_name(route), route.start.name, _deciding(route)) for route in routes),
            _("The station has no variant train routes."),
        )

    def wrong_line(self) -> Table:
        routes = [route for route in self._train_routes() if route.wrong_line]
        trains = {route.id for route in self._train_routes()}
        rows = (
            self._row(
                route,
                full_name(route),
                route.start.name,
                positions(route.switches.items(), route.flank),
                ranges(trains.intersection(self._tables.conflicts(route))),
                marked=route.variant,
            )
            for route in routes
        )
        columns = {NUMBER: CENTRED, ROUTE_NAME: PROSE, SIGNAL: CENTRED, _("Switch positions"): LISTING}
        return self._table(
            "wrong-line-routes",
            _("Train routes on the wrong line"),
            {**columns, _("Hostile train routes"): LISTING},
            rows,
            _("The station has no wrong-line routes."),
            [_VARIANT_NOTE] if any(route.variant for route in routes) else [],
        )

    def shunting(self, throat: Parity) -> Table:
        routes = [route for route in self._tables.routes if route.kind == "shunt" and route.throat == throat]
        rows = [
            row
            for signal, group in groupby(routes, lambda route: route.start)
            for row in self._make.grouped(
                signal.name, (self._row(r, short_name(r), _deciding(r), marked=r.variant) for r in group)
            )
        ]
        odd = throat == "odd"
        return self._table(
            f"shunting-{throat}",
            _("Shunting routes of the odd throat") if odd else _("Shunting routes of the even throat"),
            {_.context("table", "From signal"): CENTRED, NUMBER: CENTRED, ROUTE_NAME: PROSE, _DECIDING: LISTING},
            rows,
            _("The odd throat has no shunting routes.") if odd else _("The even throat has no shunting routes."),
            [_VARIANT_NOTE] if any(route.variant for route in routes) else [],
        )

    def _train_routes(self) -> list[Route]:
        return [route for route in self._tables.routes if route.kind != "shunt"]

    def _row(self, route: Route, *values: object, marked: bool = False) -> Row:
        number = Cell(f"{route.id}{_VARIANT_MARK * marked}", refs=(movement_id(route),))
        if self._larger:
            opposing = self._tables.opposing(route)
            hostile = [_hostile(signal) for signal in self._tables.hostile_signals(route)]
            values = (*values, hostile, opposing.trains, opposing.shunts)
        return self._make.row(number, *values)

    def _table(
        self,
        key: str,
        title: Text,
        own: dict[Text, Column],
        rows: Iterable[Row],
        none: Text,
        notes: Sequence[Text] = (),
    ) -> Table:
        make, columns, body = self._make, tuple(own.values()), tuple(rows)
        if self._larger:
            opposing = _("Opposing routes"), (_.context("routes", "train"), _.context("routes", "shunting"))
            head = make.head(*own, _("Hostile signals"), opposing)
            columns += (LISTING,) * 3
            hostile = "".join(row[-3].text for row in body)
            notes = [*notes, *(note for mark, note in _HOSTILE_NOTES.items() if mark in hostile)]
        else:
            head = make.head(*own)
        return Table(key, make.say(title), columns, head, body, make.say(none), tuple(map(make.say, notes)))


def _deciding(route: Route) -> list[str]:
    return positions((unit, route.switches[unit]) for unit in route.deciding)


def _hostile(hostile: HostileSignal) -> Text | str:
    # A shunting signal has no other aspect to be told from.
    plain = not hostile.shunting or hostile.signal.startswith("М")
    name = hostile.signal if plain else _.context("hostile signal", "{signal}(s)", signal=hostile.signal)
    if not hostile.when:
        return name
    return _.context("hostile signal", "{signal}[{switches}]", signal=name, switches=positions(hostile.when))


def foul_table(tables: Tables, make: Cells) -> Table:
    head = make.head(
        _("Movement over a switch"),
        _("Switches that are not run over but are locked"),
        (_("Foul sections"), (_.context("foul section", "name"), _("the switch position that lifts the check"))),
    )
    return Table(
        "foul-sections",
        make.say(_("Foul sections and controlled switches")),
        (LISTING, LISTING, CENTRED, CENTRED),
        head,
        tuple(row for entry in tables.foul_rows for row in _foul_rows(entry, make)),
        make.say(_("No route passes a foul section or needs a flank switch.")),
    )


def _foul_rows(entry: FoulRow, make: Cells) -> list[Row]:
    sections = [make.row(foul.section, foul.unless and position(*foul.unless)) for foul in entry.foul]
    over = position(*entry.over) if entry.over else _("the diamond in {section}", section=entry.diamond)
    return make.grouped(over, make.grouped(positions(entry.flank), sections or [make.row(None, None)]))
