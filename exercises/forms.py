"""The empty tables: their columns, in the order and under the keys and titles of the derived ones."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from designer.plan import Plan
from interlocking.model import Parity
from interlocking.tables import Tables
from railbase.text import Text, Wording
from reports.tables.aspects import LINE_STATES
from reports.tables.terms import KINDS, NUMBER, ROUTE_NAME, SIGNAL, THROATS

_ = Wording("exercises")

MAIN, VARIANT, WRONG_LINE, FOUL = "main-routes", "variant-routes", "wrong-line-routes", "foul-sections"
SHUNTING: dict[Parity, str] = {"even": "shunting-even", "odd": "shunting-odd"}
ASPECTS: dict[Parity, str] = {"odd": "aspects-odd", "even": "aspects-even"}
TRAIN_TABLES = (MAIN, VARIANT, WRONG_LINE)
ROUTE_TABLES = (*TRAIN_TABLES, *SHUNTING.values())
TABLES = (*ROUTE_TABLES, FOUL, *ASPECTS.values())

SWITCH, HOSTILE = "switch:", "row:"
"""In the matrix, these stand before a switch's id and another row's id."""

Notation = Literal["plain", "line", "signals", "places", "positions", "over", "numbers", "runs", "lights", "sign"]

THROUGH, LOCAL = _("Through run"), _("Local control")
HOSTILE_ROUTES, SWITCH_POSITIONS = _("Hostile routes"), _("Switch positions")


@dataclass(frozen=True, slots=True)
class Column:
    key: str
    title: Text | str
    notation: Notation
    how: Text  # to write it; the examples are of no particular station
    group: Text | None = None
    choices: tuple[Text | str, ...] = ()
    spans: bool = False  # a printed table writes it once for a run of rows


@dataclass(frozen=True, slots=True)
class Form:
    """The matrix also has a column for each of the student's rows, before those of the switches."""

    key: str
    title: Text
    label: Text  # short, for a tab
    columns: tuple[Column, ...]


_NUMBER = Column("number", NUMBER, "plain", _("Your own number for the route. The rows may stand in any order."))
_STARRED = Column(
    "number", NUMBER, "plain", _("Your own number for the route. A star after it may mark a variant route.")
)
_SIGNAL = Column("signal", SIGNAL, "signals", _("The signal that the route starts at."))
_FULL_NAME = Column(
    "name", ROUTE_NAME, "places", _("For example “Reception from А onto 3П” or “Departure from 3П to Б”.")
)
_DECIDING = Column(
    "switches",
    _("Deciding switches"),
    "positions",
    _("The switches that decide where the route goes, as +1/3, −5. A dash if there are none."),
)
_SIGN_HOW = _("+ or −; in brackets for a flank switch; L for local control. Space steps through them.")
_LIGHTS_HOW = _("From the top down, as Yf + Y: R, Y, G, W, Yf, Gf, stripe. A dash if the signal takes no part.")


def unit_columns(plan: Plan) -> dict[str, str]:
    """The key of each switch unit's column. A pair goes by the lesser of its ids, which renumbering leaves alone."""
    return {switch.unit: SWITCH + switch.id for switch in sorted(plan.switches, key=lambda s: s.id, reverse=True)}


def forms(plan: Plan, tables: Tables) -> dict[str, Form]:
    made = (_matrix(plan, tables), *_LISTS, *_aspect_forms(any(signal.kind == "route" for signal in plan.signals)))
    return {form.key: form for form in made}


def _matrix(plan: Plan, tables: Tables) -> Form:
    lines = dict.fromkeys(end.name for end in plan.ends if end.entry.kind == "line")
    keys = unit_columns(plan)
    columns = (
        Column(
            "direction",
            _("Direction"),
            "line",
            _("The neighbouring station that the train comes from or leaves for. A through run needs none."),
            choices=(*lines, *THROATS.values()),
            spans=True,
        ),
        Column(
            "kind",
            _("Kind"),
            "plain",
            _("Reception, departure, transfer, through run or local control. The first letters are enough."),
            choices=(KINDS["reception"], KINDS["departure"], KINDS["transfer"], THROUGH, LOCAL),
            spans=True,
        ),
        _NUMBER,
        Column("name", ROUTE_NAME, "places", _("For example “Onto track 3П”, “From track 3П” or “Via IП to Б”.")),
        Column("signal", SIGNAL, "signals", _("The signal that the route starts at; for a through run, all of them.")),
        *(Column(keys[unit], unit, "sign", _SIGN_HOW, SWITCH_POSITIONS) for unit in tables.units),
    )
    return Form(MAIN, _("Main train routes"), _("Main routes"), columns)


_SHUNT_COLUMNS = (
    Column("signal", _("From signal"), "signals", _SIGNAL.how, spans=True),
    _STARRED,
    Column("name", ROUTE_NAME, "places", _("For example “Up to М5”, “Beyond М1” or “Onto track 3П”.")),
    _DECIDING,
)
_FOUL_SECTIONS = _("Foul sections")
_LISTS = (
    Form(VARIANT, _("Variant train routes"), _("Variants"), (_NUMBER, _FULL_NAME, _SIGNAL, _DECIDING)),
    Form(
        WRONG_LINE,
        _("Train routes on the wrong line"),
        _("Wrong line"),
        (
            _STARRED,
            _FULL_NAME,
            _SIGNAL,
            Column(
                "switches",
                SWITCH_POSITIONS,
                "positions",
                _("Every switch that the route locks, flank switches in brackets: +1/3, −5, (+7/9)."),
            ),
            Column(
                "hostile",
                _("Hostile train routes"),
                "numbers",
                _("Your own numbers of the hostile main, variant and wrong-line routes, as 1–3, 7."),
            ),
        ),
    ),
    Form(SHUNTING["even"], _("Shunting routes of the even throat"), _("Even shunting"), _SHUNT_COLUMNS),
    Form(SHUNTING["odd"], _("Shunting routes of the odd throat"), _("Odd shunting"), _SHUNT_COLUMNS),
    Form(
        FOUL,
        _("Foul sections and controlled switches"),
        _("Foul and flank"),
        (
            Column(
                "over",
                _("Movement over a switch"),
                "over",
                _("One switch and its position, as −1/3; or “the diamond in 5СП”."),
                spans=True,
            ),
            Column(
                "flank",
                _("Switches that are not run over but are locked"),
                "positions",
                _("Their positions, as +5/7. A dash if there are none."),
                spans=True,
            ),
            Column(
                "section",
                _.context("foul section", "name"),
                "places",
                _("The section that must be clear, one to a row. A dash if there is none."),
                _FOUL_SECTIONS,
            ),
            Column(
                "unless",
                _("the switch position that lifts the check"),
                "positions",
                _("The position in which that section's switch leads away, as +9. A dash if there is none."),
                _FOUL_SECTIONS,
            ),
        ),
    ),
)


def _aspect_forms(route_signals: bool) -> Iterable[Form]:
    routes_set, aspect = _("Routes set"), _("Aspect of the signal")
    route = Column(
        "route",
        _.context("aspect of", "route"),
        "lights",
        _("The route signals in the order passed, as НМ1: G, НМ2: Y. A dash if there are none."),
        aspect,
    )
    columns = (
        Column(
            "reception",
            _.context("routes set", "reception"),
            "runs",
            _("As “Н onto 3П”, or your own number of the route. A dash if no reception is set."),
            routes_set,
            spans=True,
        ),
        Column(
            "onward",
            _.context("routes set", "beyond it"),
            "runs",
            _("As “Н3 to Б”, or your own number of the route. A dash if nothing is set beyond."),
            routes_set,
            spans=True,
        ),
        Column(
            "state",
            _("State of the line ahead"),
            "plain",
            _("How many blocks are clear, 1 or 2; or “wrong line”. A dash if no departure is set."),
            choices=tuple(LINE_STATES.values()),
        ),
        Column("distant", _.context("aspect of", "distant"), "plain", _LIGHTS_HOW, aspect),
        Column("entry", _.context("aspect of", "entry"), "plain", _LIGHTS_HOW, aspect),
        *[route] * route_signals,
        Column("exit", _.context("aspect of", "exit"), "plain", _LIGHTS_HOW, aspect),
    )
    yield Form(ASPECTS["odd"], _("Signal aspects in the odd direction"), _("Odd aspects"), columns)
    yield Form(ASPECTS["even"], _("Signal aspects in the even direction"), _("Even aspects"), columns)
