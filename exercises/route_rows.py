"""The rows due in the route tables. Their numbers and conflicts depend on other rows, and are judged afterwards."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from designer.plan import Plan
from exercises import forms
from exercises.choices import Choices
from exercises.matching import Due, Expected, unknown_name
from exercises.names import Names, Typed
from exercises.notation import read_sign, says_local
from exercises.phrases import contains, read_phrase
from exercises.positions import Lies, Units, lie_fault, lies_of, list_fault
from exercises.route_names import KINDS, OTHER_KIND, Course, course_fault, course_of, course_through
from exercises.spelling import fold, says_none
from interlocking.model import LocalControl, Route, Through
from interlocking.tables import Tables
from railbase.text import Text, Wording
from reports.tables import terms

_ = Wording("exercises")

_RULES = {
    forms.MAIN: _(
        "A train route leads, without reversing, from an entry signal to a track of its direction, or from an exit "
        "signal to a line that takes it. A through run goes by main and non-stop tracks only."
    ),
    forms.VARIANT: _("A variant route has the start and end of a main route, and another path between them."),
    forms.WRONG_LINE: _(
        "A wrong-line route starts at an extra entry signal, or leaves by the track that trains normally arrive on."
    ),
}
_SHUNTING_RULE = _(
    "A shunting route runs from a shunting or exit signal to the first signal of the same direction, onto a track, "
    "or else beyond the last opposing signal."
)
_ONE_SIGN = _("Write + or −, in brackets for a flank switch.")


def table_of(route: Route) -> str:
    if route.kind == "shunt":
        return forms.SHUNTING[route.throat]
    return forms.WRONG_LINE if route.wrong_line else forms.VARIANT if route.variant else forms.MAIN


class RouteRows:
    def __init__(
        self, plan: Plan, tables: Tables, blanks: Mapping[str, forms.Form], names: Names, main_rows: Sequence[Typed]
    ) -> None:
        self._tables, self._blanks, self._main_rows = tables, blanks, main_rows
        self.names, self.units, self.choices = names, Units(plan, names.switches), Choices(tables)

    def signals_in(self, text: str) -> tuple[str, ...]:
        return tuple(mention.name for mention in read_phrase(text, self.names.signals).mentions)

    @cached_property
    def _dues(self) -> dict[str, list["_Run"]]:
        swaps = self.choices.exchanged(self._listed_as_main)
        dues: dict[str, list[_Run]] = defaultdict(list)
        for derived in self._tables.routes:
            table, route = table_of(derived), swaps.get(derived, derived)
            dues[table].append(_MainRoute(self, route) if table == forms.MAIN else _ListedRoute(self, route, table))
        for run in self._tables.through:
            dues[forms.MAIN].append(_ThroughRun(self, Through(tuple(swaps.get(each, each) for each in run.routes))))
        return dues

    def _listed_as_main(self, route: Route) -> bool:
        due = _MainRoute(self, route)
        return any(due.named_by(row) and due.lies.items() <= self.units.in_row(row).items() for row in self._main_rows)

    def expected(self, table: str) -> Expected:
        groups = [_LocalGroup(self, group) for group in self._tables.local if table == forms.MAIN]
        by_signals: dict[tuple[str, ...], list[Due]] = defaultdict(list)
        for due in self._dues[table]:
            by_signals[due.signals].append(due)
        return Expected(
            [*self._dues[table], *groups],
            lambda row: (*by_signals.get(self.signals_in(row.cells.get("signal", "")), ()), *groups),
            lambda row: self._extra(row, table),
            ("signal", "name"),
            lambda row: self._elsewhere(row, table),
        )

    def _elsewhere(self, row: Typed, table: str) -> Text | None:
        """A main route, its variants and its wrong-line twin share a name, and differ only in their switches."""
        typed = self.units.in_row(row)
        for other in forms.TRAIN_TABLES if typed and table in forms.TRAIN_TABLES else ():
            if other != table and any(d.named_by(row) and typed.items() <= d.lies.items() for d in self._dues[other]):
                return self._belongs_in(other)
        return None

    def _belongs_in(self, table: str) -> Text:
        return _("This route belongs in another table: “{title}”.", title=self._blanks[table].title)

    def _extra(self, row: Typed, table: str) -> Text:
        for column, known in (("signal", self.names.signals), ("name", self.names.places)):
            if unknown := unknown_name(row.cells[column], read_phrase(row.cells[column], known).mentions):
                return unknown
        shunting = table not in forms.TRAIN_TABLES
        for other in forms.SHUNTING.values() if shunting else forms.ROUTE_TABLES:
            if other != table and any(due.named_by(row) for due in self._dues[other]):
                return self._belongs_in(other)
        return _("Your plan has no such route. {rule}", rule=_RULES.get(table, _SHUNTING_RULE))


class _Run(Due):
    """A route or a through run, known by its signals and its name."""

    naming = ("signal", "name")
    needs_end = True

    def __init__(self, rows: RouteRows, routes: Sequence[Route], course: Course) -> None:
        self._rows, self._routes, self._course = rows, routes, course
        self.signals = tuple(fold(route.start.name) for route in routes)

    @cached_property
    def lies(self) -> Lies:
        return lies_of(
            {unit: sign for route in self._routes for unit, sign in route.switches.items()},
            {unit: sign for route in self._routes for unit, sign in route.flank.items()},
        )

    def answers(self) -> Mapping[str, object]:
        return self._answers

    @cached_property
    def _answers(self) -> dict[str, object]:
        return {"signal": [route.start.name for route in self._routes], **dict(self._cells())}

    @abstractmethod
    def _cells(self) -> Iterator[tuple[str, object]]:
        """Its answers other than the signal."""

    def fault(self, column: str, text: str) -> Text | None:
        if column == "signal" and self._rows.signals_in(text) != self.signals:
            unknown = unknown_name(text, read_phrase(text, self._rows.names.signals).mentions)
            return unknown or _("The movement that this row describes is not made by this signal.")
        if column == "name":
            phrase = read_phrase(text, self._rows.names.places)
            return course_fault(text, phrase, self._course, needs_end=self.needs_end)
        return None


class _ListedRoute(_Run):
    """A variant, wrong-line or shunting route, whose switches are a list in one cell."""

    subject: Route

    def __init__(self, rows: RouteRows, route: Route, table: str) -> None:
        super().__init__(rows, (route,), course_of(route))
        self.subject, self._table = route, table
        self.needs_end = route.kind != "departure" or rows.choices.several_lines(route)

    def _cells(self) -> Iterator[tuple[str, object]]:
        route = self.subject
        yield "name", terms.short_name(route) if route.kind == "shunt" else terms.full_name(route)
        if self._table == forms.WRONG_LINE:
            yield "switches", terms.positions(route.switches.items(), route.flank) or terms.NOTHING
        else:
            yield "switches", terms.positions((unit, route.switches[unit]) for unit in route.deciding) or terms.NOTHING

    def fault(self, column: str, text: str) -> Text | None:
        if column != "switches":
            return super().fault(column, text)
        typed = self._rows.units.read(text)
        return typed if isinstance(typed, Text) else list_fault(typed, self.lies, self._required(typed))

    def distance(self, row: Typed) -> int:
        return len(self._rows.units.in_row(row).items() - self.lies.items())

    def _required(self, typed: Lies) -> list[str]:
        route, choices = self.subject, self._rows.choices
        if self._table == forms.WRONG_LINE:
            return list(self.lies)
        if all(unit in typed for unit in route.deciding):
            return []
        # A variant is told from its main route as well by the switch where they join as by the one where they part.
        running = {(unit, sign) for unit, (sign, flank) in typed.items() if not flank}
        told = route.kind != "shunt" and not any(running <= other.switches.items() for other in choices.rivals(route))
        return [] if told else list(choices.forks(route))

    def missing(self) -> Text:
        rule = _RULES.get(self._table, _SHUNTING_RULE)
        return _("A route from signal {signal} is missing. {rule}", signal=self.subject.start.name, rule=rule)


class _InMatrix(_Run):
    def _cells(self) -> Iterator[tuple[str, object]]:
        for unit, (sign, flank) in self.lies.items():
            yield self._rows.units.columns[unit], f"({terms.SIGNS[sign]})" if flank else terms.SIGNS[sign]

    def fault(self, column: str, text: str) -> Text | None:
        if not (unit := self._rows.units.by_column.get(column)):
            return super().fault(column, text)
        if not fold(text):
            return self.omitted(column)
        typed = read_sign(text)
        return lie_fault(unit, typed, self.lies.get(unit)) if typed else _ONE_SIGN

    def omitted(self, column: str) -> Text | None:
        unit = self._rows.units.by_column.get(column)
        if unit is None or unit not in self.lies:
            return None
        if self.lies[unit][1]:
            return _("Switch {unit} is not run over, but guards the route from the side and is locked.", unit=unit)
        return _("The route runs over switch {unit}, so it must lock it.", unit=unit)


class _MainRoute(_InMatrix):
    subject: Route

    def __init__(self, rows: RouteRows, route: Route) -> None:
        super().__init__(rows, (route,), course_of(route))
        self.subject = route
        self.needs_end = route.kind != "departure"  # the direction gives its line

    def _cells(self) -> Iterator[tuple[str, object]]:
        route = self.subject
        yield "direction", route.line.name if route.line else terms.THROATS[route.throat]
        yield "kind", terms.KINDS[route.kind]
        yield "name", terms.short_name(route)
        yield from super()._cells()

    def fault(self, column: str, text: str) -> Text | None:
        route = self.subject
        if column == "kind":
            return None if read_phrase(text, self._rows.names.ends).topics & KINDS == {route.kind} else OTHER_KIND
        if column != "direction":
            return super().fault(column, text)
        phrase = read_phrase(text, self._rows.names.ends)
        if not route.line:
            inside = not phrase.mentions and (says_none(text) or route.throat in phrase.topics)
            return None if inside else _("This route stays within the station, so its direction is its throat.")
        if [mention.name for mention in phrase.mentions] != [fold(route.line.name)]:
            return _("The direction is the neighbouring station that this train comes from or leaves for.")
        return None

    def missing(self) -> Text:
        signal = self.subject.start.name
        return _("A route from signal {signal} is missing. {rule}", signal=signal, rule=_RULES[forms.MAIN])


class _ThroughRun(_InMatrix):
    subject: Through

    def __init__(self, rows: RouteRows, run: Through) -> None:
        super().__init__(rows, run.routes, course_through(run))
        self.subject = run
        self.needs_end = rows.choices.several_lines(run.routes[-1])

    def _cells(self) -> Iterator[tuple[str, object]]:
        yield "kind", forms.THROUGH
        yield "name", terms.through_name(self.subject)
        yield from super()._cells()

    def fault(self, column: str, text: str) -> Text | None:
        if column not in ("direction", "kind"):
            return super().fault(column, text)
        phrase = read_phrase(text, self._rows.names.ends)
        if column == "direction" and not phrase.topics & KINDS:
            lines = {mention.name for mention in phrase.mentions}
            fits = says_none(text) or (lines and lines <= self._course.starts | self._course.ends)
            return None if fits else _("The run neither comes from this station nor leaves for it.")
        return None if phrase.topics & KINDS == {"through"} else OTHER_KIND

    def missing(self) -> Text:
        return _(
            "A through run from signal {signal} is missing: a reception onto a main or non-stop track, together with "
            "the departure ahead.",
            signal=self._routes[0].start.name,
        )


class _LocalGroup(Due):
    """Its signals are not judged: the course guide lists some there, and the derived table none."""

    subject: LocalControl
    naming = ("name",)

    def __init__(self, rows: RouteRows, group: LocalControl) -> None:
        self._rows, self.subject = rows, group

    def answers(self) -> Mapping[str, object]:
        switches = {self._rows.units.columns[unit]: _.context("local control", "L") for unit in self.subject.switches}
        return {"kind": forms.LOCAL, "name": _("Group {name}", name=self.subject.name), **switches}

    def fault(self, column: str, text: str) -> Text | None:
        if unit := self._rows.units.by_column.get(column):
            if unit in self.subject.switches:
                return None if says_local(text) else self.omitted(column)
            return _("Switch {unit} is not in this group.", unit=unit) if fold(text) else None
        phrase = read_phrase(text, self._rows.names.places)
        if column == "name":
            of_route = any(mention.role for mention in phrase.mentions)
            named = contains(text, self.subject.name) and not of_route
            return None if named else _("Name the group as the plan does.")
        return OTHER_KIND if column == "kind" and phrase.topics & KINDS != {"local"} else None

    def omitted(self, column: str) -> Text | None:
        unit = self._rows.units.by_column.get(column)
        return _("Switch {unit} is handed to local control.", unit=unit) if unit in self.subject.switches else None

    def missing(self) -> Text:
        return _("Each group of switches that can be handed to local control has a row, and one is missing.")
