"""The rows due in the tables of signal aspects."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from exercises.matching import Due, Expected, unknown_name
from exercises.names import Names, Typed, only_numbers
from exercises.notation import read_aspect, read_line_state
from exercises.phrases import read_phrase
from exercises.route_names import course_fault, course_of
from exercises.spelling import fold, says_none
from interlocking.model import Aspect, AspectRow, Parity, Route
from interlocking.tables import Tables
from railbase.text import Text, Wording
from reports.tables.aspects import LIGHTS, LINE_STATES
from reports.tables.terms import NOTHING

_ = Wording("exercises")

_SIGNALS = {"entry": ("entry", "extra-entry"), "route": ("route",), "exit": ("exit",)}
_RULE = _(
    "Each main reception has a row by itself, and one with each right-line departure ahead for each state of the "
    "line. Every other route that is no variant has rows of its own."
)
_BY_THE_ROUTE = _(
    "The aspect tells whether the route turns off at a switch, and what the next signal shows: closed, open, or open "
    "for reduced speed."
)
_WHY = {
    "distant": _("The distant signal tells whether the entry signal is open, and for what speed."),
    "entry": _BY_THE_ROUTE,
    "route": _BY_THE_ROUTE,
    "exit": _(
        "An exit signal is closed until a departure is set. Then it tells how many blocks are clear, and, if it has "
        "two yellow lamps, whether the route turns off."
    ),
}
_UNREADABLE = _("Write the lights from the top down, as Yf + Y: R, Y, G, W, Yf, Gf, stripe.")


class AspectRows:
    """``numbered`` has the routes of the student's own tables, which a cell may give by their numbers."""

    def __init__(self, tables: Tables, names: Names, numbered: Mapping[str, Sequence[Route]]) -> None:
        self._tables, self._names, self._numbered = tables, names, numbered
        self._from: dict[str, list[Route]] = defaultdict(list)
        for route in tables.routes:
            if route.kind != "shunt" and not route.variant:
                self._from[fold(route.start.name)].append(route)
        self._read: dict[str, list[set[str]]] = {}

    def routes_in(self, text: str) -> list[set[str]]:
        """For each route that the cell gives, those that it could be."""
        if text not in self._read:
            if numbers := only_numbers(text):
                self._read[text] = [{route.ends for route in self._numbered.get(number, ())} for number in numbers]
            else:
                self._read[text] = [] if says_none(text) else [self._named(part) for part in re.split("[,;]", text)]
        return self._read[text]

    def _named(self, text: str) -> set[str]:
        phrase = read_phrase(text, self._names.places)
        fitting = {
            route.ends
            for mention in phrase.mentions[:1]
            for route in self._from.get(mention.name) or self._every_route()
            if len(phrase.mentions) > 1 and not course_fault(text, phrase, course_of(route), needs_end=True)
        }
        for number in phrase.numbers:
            if routes := self._numbered.get(number.name):
                fitting &= {route.ends for route in routes}
        return fitting

    def _every_route(self) -> Iterable[Route]:
        return (route for routes in self._from.values() for route in routes)

    def expected(self, parity: Parity) -> Expected:
        entries = [entry for entry in self._tables.aspects if entry.parity == parity]
        dues = [_Shown(self, entry) for entry in entries]
        dues += [_Shown(self, entry, required=False) for entry in _also_true(entries, parity)]
        by_first: dict[str, list[Due]] = defaultdict(list)
        for due in dues:
            by_first[due.subject.routes[0].ends if due.subject.routes else ""].append(due)

        def candidates(row: Typed) -> list[Due]:
            given = [each for column in ("reception", "onward") for each in self.routes_in(row.cells.get(column, ""))]
            return [due for first in sorted(given[0] if given else {""}) for due in by_first.get(first, ())]

        return Expected(dues, candidates, self._extra, _Shown.naming)

    def _extra(self, row: Typed) -> Text:
        for text in (row.cells["reception"], row.cells["onward"]):
            if not all(self.routes_in(text)):
                phrase = read_phrase(text, self._names.places)
                unknown = None if only_numbers(text) else unknown_name(text, phrase.mentions)
                return unknown or _(
                    "“{text}” is no train route of your plan, or your own table gives that number to another.",
                    text=text,
                )
        return _("This table has no row for these routes and this state of the line. {rule}", rule=_RULE)


def _also_true(entries: Sequence[AspectRow], parity: Parity) -> Iterable[AspectRow]:
    """Rows that the derived table does without: every signal closed, and a departure with no reception behind it."""
    alone = {
        (entry.routes[-1], entry.line): AspectRow(parity, entry.routes[-1:], entry.line, None, entry.signals[-1:])
        for entry in entries
        if len(entry.routes) > 1 and entry.routes[-1].kind == "departure"
    }
    return (*alone.values(), AspectRow(parity, (), "closed", ("yellow",), ()))


class _Shown(Due):
    subject: AspectRow
    naming = ("reception", "onward", "state")

    def __init__(self, rows: AspectRows, entry: AspectRow, required: bool = True) -> None:
        self._rows, self.subject, self.required = rows, entry, required
        received = int(bool(entry.routes) and entry.routes[0].kind == "reception")
        self._routes = {"reception": entry.routes[:received], "onward": entry.routes[received:]}
        self._aspects = {
            column: [aspect for signal, aspect in entry.signals if signal.kind in kinds]
            for column, kinds in _SIGNALS.items()
        }
        self._aspects["distant"] = [entry.distant] if entry.distant else []
        if not entry.routes:
            self._aspects |= {"entry": [("red",)], "exit": [("red",)]}

    def answers(self) -> Mapping[str, object]:
        cells: dict[str, object] = {
            column: [_route_name(route) for route in routes] or NOTHING for column, routes in self._routes.items()
        }
        cells["state"] = LINE_STATES.get(self.subject.line, NOTHING)
        for column, aspects in self._aspects.items():
            if aspects or column != "route":
                cells[column] = [_lights(aspect) for aspect in aspects] or NOTHING
        return cells

    def fault(self, column: str, text: str) -> Text | None:
        if column in self._routes:
            given, due = self._rows.routes_in(text), self._routes[column]
            fits = len(given) == len(due) and all(r.ends in could for r, could in zip(due, given, strict=True))
            return None if fits else _("The rest of this row is about another route.")
        if column == "state":
            fits = read_line_state(text) == self.subject.line
            return None if fits else _("The routes and aspects of this row go with another state of the line.")
        return self._aspect_fault(column, text) if column in self._aspects else None

    def _aspect_fault(self, column: str, text: str) -> Text | None:
        parts = re.split("[,;]", text) if column == "route" else [text]
        typed = [read_aspect(part.rpartition(":")[2]) for part in parts]
        if None in typed:
            return _UNREADABLE
        shown, due = [_lit(aspect) for aspect in typed if aspect], self._aspects[column]
        if shown == list(map(_lit, due)) or (not due and shown == self._at_rest(column)):
            return None
        if not due:
            return _("No such signal takes part in these routes.")
        wrong_line = column != "distant" and any(route.wrong_line for route in self.subject.routes)
        return _("A wrong-line route has an aspect of its own, whatever lies ahead.") if wrong_line else _WHY[column]

    def _at_rest(self, column: str) -> list[Aspect]:
        """With no reception set, it is as true to give the closed entry signal and its distant as to give a dash."""
        if self._routes["reception"] or column not in ("distant", "entry"):
            return []
        return [("yellow",) if column == "distant" else ("red",)]

    def missing(self) -> Text:
        signal = self.subject.routes[0].start.name
        return _("A row for a route from signal {signal} is missing. {rule}", signal=signal, rule=_RULE)


def _lit(aspect: Aspect) -> Aspect:
    """Only among yellows does the order carry a meaning: it is the upper one that flashes."""
    return tuple(sorted(aspect, key=lambda light: "" if "yellow" in light else light))


def _route_name(route: Route) -> Text:
    if route.kind == "departure":
        return _("{signal} to {line}", signal=route.start.name, line=route.end)
    return _("{signal} onto {track}", signal=route.start.name, track=route.end)


def _lights(aspect: Aspect) -> Text:
    first, *rest = aspect
    return _("{light} + {more}", light=LIGHTS[first], more=_lights(tuple(rest))) if rest else LIGHTS[first]
