"""Section 1.3: routes and interlocking tables."""

from collections import Counter
from collections.abc import Mapping, Sequence

from interlocking.tables import Tables
from railbase.text import Text, Wording
from reports.note.composer import Composer, listed
from reports.tables.matrix import main_routes
from reports.tables.model import Table
from reports.tables.terms import full_name

_ = Wording("reports")


def route_counts(interlocking: Tables) -> Text:
    counts = Counter(
        "shunt" if route.kind == "shunt" else "wrong" if route.wrong_line else "variant" if route.variant else "main"
        for route in interlocking.routes
    )
    kinds = {
        "main": _.plural("{n} main train route", "{n} main train routes", n=counts["main"]),
        "variant": _.plural("{n} variant train route", "{n} variant train routes", n=counts["variant"]),
        "wrong": _.plural("{n} wrong-line route", "{n} wrong-line routes", n=counts["wrong"]),
        "shunt": _.plural("{n} shunting route", "{n} shunting routes", n=counts["shunt"]),
    }
    return _.plural(
        "The station has {n} route: {kinds}.",
        "The station has {n} routes: {kinds}.",
        n=len(interlocking.routes),
        kinds=listed([words for kind, words in kinds.items() if counts[kind]]),
    )


def routes_section(note: Composer, interlocking: Tables, tables: Mapping[str, Table]) -> None:
    note.heading(2, _("Routes and interlocking tables"))
    if not interlocking.routes:
        note.paragraph(_("No route can be set on the plan as it stands."))
        return
    note.paragraph(
        _("A movement is made over a route: its switches are set and locked, and only then does its signal clear."),
        route_counts(interlocking),
    )
    note.paragraph(
        _(
            "Two routes are hostile, and cannot be set together, if they share a section or need a switch in "
            "different positions. So are two receptions, or a reception and a shunt, onto one track."
        ),
        _hostile_example(interlocking),
    )
    note.table(
        tables["main-routes"],
        _(
            "Of the routes with the same start and end, the main one has the fewest diverging moves. Table {number} "
            "gives the main train routes, their conflicts and the positions of their switches.",
            number=note.next_table,
        ),
        _("Through runs close the table.") if interlocking.through and not interlocking.local else None,
    )
    if "hostile-signals" in tables and tables["hostile-signals"].body:
        note.table(
            tables["hostile-signals"],
            _(
                "Where switch positions do not keep two routes apart, the circuits must. Table {number} names such "
                "hostile signals, and the tracks that are barred to opposing routes.",
                number=note.next_table,
            ),
        )
    note.table(
        tables["variant-routes"],
        _(
            "A variant route joins the same start and end by another path. Table {number} shows only the switches "
            "that decide that path.",
            number=note.next_table,
        ),
    )
    note.table(
        tables["wrong-line-routes"],
        _("Table {number} lists receptions from the wrong line and departures onto it.", number=note.next_table),
    )
    _shunting(note, [table for key, table in tables.items() if key.startswith("shunting-")])
    note.table(
        tables["foul-sections"],
        _(
            "A route is guarded from the side as well: its flank switches are locked, and a section beyond a foul "
            "boundary must be clear. Table {number} gives these checks.",
            number=note.next_table,
        ),
    )
    note.table(
        tables["aspects-odd"],
        _(
            "A train signal's aspect depends on the route and on the next signal. Table {number} gives the aspects "
            "for odd trains.",
            number=note.next_table,
        ),
    )
    note.table(tables["aspects-even"], _("Table {number} gives the aspects for even trains.", number=note.next_table))


def _shunting(note: Composer, throats: Sequence[Table]) -> None:
    rule: Text | None = _(
        "A shunting route ends at the next signal of its direction, on a track, or beyond the last opposing signal."
    )
    for table in throats:
        if table.key == "shunting-odd":
            lead = _("Table {number} lists the shunting routes of the odd throat.", number=note.next_table)
        else:
            lead = _("Table {number} lists the shunting routes of the even throat.", number=note.next_table)
        note.table(table, rule, lead)
        if table.body:
            rule = None


def _hostile_example(interlocking: Tables) -> Text | None:
    """Routes from different signals make the more telling example."""
    routes = main_routes(interlocking)
    pairs = ((a, b) for a in routes for b in routes if a.start is not b.start and interlocking.hostile(a, b))
    if (pair := next(pairs, None)) is None:
        return None
    first, second = pair
    return _(
        "For example, route {first} (“{first_name}”) is hostile to route {second} (“{second_name}”). {reason}",
        first=first.id,
        first_name=full_name(first),
        second=second.id,
        second_name=full_name(second),
        reason=interlocking.why(first, second)[0],
    )
