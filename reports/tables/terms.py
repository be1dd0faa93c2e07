"""The words and signs that several station tables share."""

from collections.abc import Iterable, Mapping
from itertools import groupby

from designer.station import Rail
from interlocking.model import LocalControl, Movement, Parity, Route, RouteKind, Sign, Through
from railbase.text import Language, Text, Wording, say
from reports.tables.model import Cell, Row

_ = Wording("reports")

NOTHING = "–"
SIGNS: dict[Sign, str] = {"+": "+", "-": "−"}
KINDS: dict[RouteKind, Text] = {
    "reception": _.context("route", "Reception"),
    "departure": _.context("route", "Departure"),
    "transfer": _.context("route", "Transfer"),
    "shunt": _.context("route", "Shunting"),
}
THROATS: dict[Parity, Text] = {"odd": _.context("table", "Odd throat"), "even": _.context("table", "Even throat")}
NUMBER = _.context("table", "No.")
ROUTE_NAME = _.context("table", "Route")
SIGNAL = _.context("table", "Signal")


class Cells:
    """Makes cells and rows in one language."""

    def __init__(self, language: Language) -> None:
        self.language = language

    def say(self, value: object) -> str:
        return say(value, self.language)

    def cell(self, value: object, *, columns: int = 1, rows: int = 1, turned: bool = False, ref: str = "") -> Cell:
        return Cell(self.say(value) or NOTHING, columns, rows, turned, (ref,) if ref else ())

    def row(self, *values: object) -> Row:
        return tuple(value if isinstance(value, Cell) else self.cell(value) for value in values)

    def head(self, *titles: Text | str | tuple[Text | str, Iterable[object]]) -> tuple[Row, ...]:
        """Column titles. A pair is a title over its subtitles, and is left out if it has none."""
        if not any(isinstance(title, tuple) for title in titles):
            return (self.row(*titles),)
        upper: list[Cell] = []
        lower: list[Cell] = []
        for title in titles:
            if not isinstance(title, tuple):
                upper.append(self.cell(title, rows=2))
            elif under := self.row(*title[1]):
                upper.append(self.cell(title[0], columns=len(under)))
                lower += under
        return tuple(upper), tuple(lower)

    def grouped(self, label: object, rows: Iterable[Row], *, columns: int = 1, turned: bool = False) -> list[Row]:
        """The rows with one label spanning them on the left."""
        first, *rest = rows
        return [(self.cell(label, columns=columns, rows=len(rest) + 1, turned=turned), *first), *rest]


def movement_id(movement: Movement) -> str:
    """What a cell's ``refs`` call the movement."""
    if isinstance(movement, LocalControl):
        return f"local:{movement.name}"
    return movement.label if isinstance(movement, Through) else str(movement.id)


def position(unit: str, sign: Sign) -> str:
    return f"{SIGNS[sign]}{unit}"


def positions(running: Iterable[tuple[str, Sign]], flank: Mapping[str, Sign] | None = None) -> list[str]:
    return [*(position(*lie) for lie in running), *(f"({position(*lie)})" for lie in (flank or {}).items())]


def ranges(numbers: Iterable[int]) -> list[str]:
    """1, 2, 3, 5, 6 as 1–3, 5, 6."""
    parts: list[str] = []
    for _offset, members in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0]):
        run = [str(number) for _index, number in members]
        parts += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else run
    return parts


def rail_name(rail: Rail) -> Text:
    return _.context("rail type", "R{weight}", weight=rail.removeprefix("R"))


def short_name(route: Route) -> Text:
    """The route's name under a heading that gives its kind and its line or signal."""
    if route.kind == "departure":
        if route.origin:
            return _("From track {track}", track=route.origin.name)
        return _("From signal {signal}", signal=route.start.name)
    if route.end_kind == "track":
        return _("Onto track {track}", track=route.end)
    if route.end_kind == "signal":
        return _("Up to {signal}", signal=route.end)
    if route.beyond:
        return _("Beyond {signal}", signal=route.beyond.name)
    return _("Onto {section}", section=route.end)


def full_name(route: Route) -> Text:
    start, end = route.origin.name if route.origin else route.start.name, route.end
    if route.kind == "reception" and route.line:
        return _("Reception from {line} onto {end}", line=route.line.name, end=end)
    if route.kind == "departure":
        return _("Departure from {start} to {end}", start=start, end=end)
    if route.kind == "shunt":
        return _("Shunting from {start} to {end}", start=route.start.name, end=end)
    return _("Transfer from {start} onto {end}", start=start, end=end)


def through_name(run: Through) -> Text:
    tracks = [route.end for route in run.routes[:-1]]
    return _("Via {tracks} to {line}", tracks=tracks, line=run.routes[-1].end)
