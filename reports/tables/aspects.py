"""What the distant, entry and exit signals show for each route and state of the line."""

from itertools import groupby

from interlocking.model import Aspect, AspectRow, Light, LineState, Parity, Route
from interlocking.tables import Tables
from railbase.text import Text, Wording
from reports.tables.model import LISTING, PROSE, Row, Table
from reports.tables.terms import Cells

_ = Wording("reports")

LIGHTS: dict[Light, Text] = {
    "red": _.context("lamp letter", "R"),
    "yellow": _.context("lamp letter", "Y"),
    "green": _.context("lamp letter", "G"),
    "white": _.context("lamp letter", "W"),
    "flashing-yellow": _.context("lamp letter", "Yf"),
    "flashing-green": _.context("lamp letter", "Gf"),
    "stripe": _.context("lamp letter", "stripe"),
}
LINE_STATES: dict[LineState, Text] = {  # a closed line is written as a dash
    "one-block": _.context("line state", "one block clear"),
    "two-blocks": _.context("line state", "two or more clear"),
    "wrong-line": _.context("line state", "wrong line"),
}
_NOTES = (
    _("R red, Y yellow, G green, W lunar white, f flashing; the lights are listed from the top down."),
    _("The aspects of distant signals, with a green stripe and for the wrong line follow general practice."),
)


def aspect_table(tables: Tables, parity: Parity, make: Cells) -> Table:
    entries = [entry for entry in tables.aspects if entry.parity == parity]
    with_route_signals = any(signal.kind == "route" for entry in entries for signal, _aspect in entry.signals)
    body: list[Row] = []
    for reception, runs in groupby(entries, _reception):
        rows = [
            row
            for onward, states in groupby(runs, _onward)
            for row in make.grouped(
                [_onward_name(route) for route in onward], (_row(state, with_route_signals, make) for state in states)
            )
        ]
        body += make.grouped(reception and _reception_name(reception), rows)
    signals = [
        _.context("aspect of", "distant"),
        _.context("aspect of", "entry"),
        *[_.context("aspect of", "route")] * with_route_signals,
        _.context("aspect of", "exit"),
    ]
    head = make.head(
        (_("Routes set"), (_.context("routes set", "reception"), _.context("routes set", "beyond it"))),
        _("State of the line ahead"),
        (_("Aspect of the signal"), signals),
    )
    if parity == "odd":
        title, none = _("Signal aspects in the odd direction"), _("There are no odd train routes to give aspects for.")
    else:
        title = _("Signal aspects in the even direction")
        none = _("There are no even train routes to give aspects for.")
    columns = (PROSE, PROSE, *(LISTING,) * (len(signals) + 1))
    notes = tuple(map(make.say, _NOTES))
    return Table(f"aspects-{parity}", make.say(title), columns, head, tuple(body), make.say(none), notes)


def _reception(entry: AspectRow) -> Route | None:
    return entry.routes[0] if entry.routes[0].kind == "reception" else None


def _onward(entry: AspectRow) -> tuple[Route, ...]:
    return entry.routes[1:] if _reception(entry) else entry.routes


def _reception_name(route: Route) -> Text:
    return _("{signal} onto {end} (No. {number})", signal=route.start.name, end=route.end, number=route.id)


def _onward_name(route: Route) -> Text:
    if route.kind == "departure":
        return _("{signal} to {end} (No. {number})", signal=route.start.name, end=route.end, number=route.id)
    return _reception_name(route)


def _row(entry: AspectRow, with_route_signals: bool, make: Cells) -> Row:
    def words(aspect: Aspect | None) -> str:
        return " + ".join(make.say(LIGHTS[light]) for light in aspect or ())

    def shown(*kinds: str) -> list[str]:
        return [words(aspect) for signal, aspect in entry.signals if signal.kind in kinds]

    route_signals = [f"{signal.name}: {words(aspect)}" for signal, aspect in entry.signals if signal.kind == "route"]
    return make.row(
        LINE_STATES.get(entry.line),
        words(entry.distant),
        shown("entry", "extra-entry"),
        *[route_signals] * with_route_signals,
        shown("exit"),
    )
