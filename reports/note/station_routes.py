"""Section 1.3: routes and interlocking tables."""

from collections import Counter
from collections.abc import Mapping, Sequence

from designer.plan import Plan
from interlocking.model import Route
from interlocking.tables import Tables
from railbase.text import Text, Wording
from reports.note.composer import Composer, listed
from reports.note.figures.track_layout import track_layout
from reports.note.own_work import Matter
from reports.tables.matrix import main_routes
from reports.tables.model import Table
from reports.tables.printed import INTERLOCKING
from reports.tables.terms import full_name

_ = Wording("reports")

_ANNEX = "route-tables", _("Tables of routes and aspects")
_MOST_MAIN_ROUTES, _MOST_OTHER_ROWS = 45, 115  # that stay in the text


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


def routes_section(note: Composer, matter: Matter, tables: Mapping[str, Table]) -> None:
    interlocking, own = matter.result.tables, matter.own.tables
    if not interlocking.routes and not own:
        note.paragraph(_("No route can be set on the plan as it stands."))
        return
    # The counts and the example go by the derived tables, and would contradict a student's own.
    derived = matter.derives_tables and not own
    note.paragraph(
        _("A movement is made over a route: its switches are set and locked, and only then does its signal clear."),
        route_counts(interlocking) if derived else None,
        _whose(matter),
    )
    pair = _hostile_pair(interlocking) if derived else None
    note.paragraph(
        _(
            "Two routes are hostile, and cannot be set together, if they share a section or need a switch in "
            "different positions. So are two receptions, or a reception and a shunt, onto one track."
        ),
        pair and _hostile_example(interlocking, *pair),
    )
    if pair:
        _hostile_figure(note, matter.result.plan, *pair)
    if not own and not matter.derives_tables:
        return
    sheet = note.drawing("table")
    note.paragraph(_("Appendix {letter} holds the interlocking table as a drawing.", letter=sheet) if sheet else None)
    with note.annexing(*_ANNEX, [tables["main-routes"]], over=_MOST_MAIN_ROUTES):
        note.table(
            tables["main-routes"],
            _(
                "Of the routes with the same start and end, the main one has the fewest diverging moves. Table "
                "{number} gives the main train routes, their conflicts and the positions of their switches.",
                number=note.next_table,
            ),
            _("Through runs close the table.") if derived and interlocking.through and not interlocking.local else None,
        )
    with note.annexing(*_ANNEX, [tables[key] for key in INTERLOCKING[1:] if key in tables], over=_MOST_OTHER_ROWS):
        _other_tables(note, tables)
    if tables["aspects-odd"].body or tables["aspects-even"].body:
        note.paragraph(_("The signalling instruction {source} defines the aspects.", source=note.cite("signalling")))


def _whose(matter: Matter) -> Text | None:
    if not matter.own.tables:
        return None if matter.derives_tables else _("The interlocking tables are not filled in.")
    if matter.derives_tables:
        titles = [_.context("title", "“{title}”", title=table.title) for table in matter.own.tables.values()]
        return _("The author filled in these tables: {titles}. The others are derived from the plan.", titles=titles)
    if matter.tables_unfinished:
        return _("The author filled in the tables only partly; they are given as they stand.")
    return _("The tables are given as the author filled them in.")


def _other_tables(note: Composer, tables: Mapping[str, Table]) -> None:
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


def _hostile_pair(interlocking: Tables) -> tuple[Route, Route] | None:
    """Routes from different signals make the more telling example, and more so if they part."""
    routes = main_routes(interlocking)
    pairs = ((a, b) for a in routes for b in routes if a.start is not b.start and interlocking.hostile(a, b))
    first = next(pairs, None)
    parting = (pair for pair in pairs if {*pair[0].switches.items()} ^ {*pair[1].switches.items()})
    return next(parting, first)


def _hostile_figure(note: Composer, plan: Plan, first: Route, second: Route) -> None:
    if drawing := track_layout(plan, note.style.text_width_mm, (first, second)):
        note.figure(
            drawing,
            _("An example of hostile routes"),
            _("Figure {number} shows both.", number=note.next_figure),
            legend=_(
                "The grey band is route {first}; the dashed line is route {second}", first=first.id, second=second.id
            ),
        )


def _hostile_example(interlocking: Tables, first: Route, second: Route) -> Text:
    return _(
        "For example, route {first} (“{first_name}”) is hostile to route {second} (“{second_name}”). {reason}",
        first=first.id,
        first_name=full_name(first),
        second=second.id,
        second_name=full_name(second),
        reason=interlocking.why(first, second)[0],
    )
