"""All that a run needs of a station and that no table can change: its track, its wiring and where each route leads."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property

from designer.layout import WAYS
from designer.plan import Plan, Signal
from designer.station import FLAT_FROG
from interlocking.aspects import aspect_of
from interlocking.box.table import Row, Table
from interlocking.box.wiring import GroupWiring, LineWiring, RouteWiring, SignalWiring, Wiring
from interlocking.model import Aspect, LocalControl, Route, Sign
from interlocking.norms import DEFAULT_OPERATION, OperationNorms
from interlocking.railway.foulings import measured_trackwork
from interlocking.railway.trackwork import Stretch
from interlocking.railway.traffic import KMH
from interlocking.railway.vehicles import Permit
from interlocking.tables import Tables
from railbase.text import Text, Wording

_ = Wording("interlocking")

_WHITE: Aspect = ("white",)


class Installation:
    def __init__(
        self,
        plan: Plan,
        tables: Tables,
        norms: OperationNorms = DEFAULT_OPERATION,
        numbers: Mapping[int, str] | None = None,
        *,
        telling: bool = True,
    ) -> None:
        """``numbers`` are the routes' own in a table that somebody wrote; its other routes go by their names alone.

        Unless ``telling``, a variant's name does not give its deciding switches, which that table must.
        """
        self._telling = telling
        self.plan, self.tables, self.norms, self._numbers = plan, tables, norms, numbers
        self.track = measured_trackwork(plan)
        self.signals = {signal.id: signal for signal in plan.signals if signal.id in self.track.before}
        paths = {route: self._path(route) for route in tables.routes if route.start.id in self.signals}
        self.routes = {route.id: route for route, path in paths.items() if path}
        self.permits = {number: self._permit(route, paths[route]) for number, route in self.routes.items()}
        self.groups = {-index: group for index, group in enumerate(tables.local, 1)}
        self.areas = {number: self._area(group) for number, group in self.groups.items()}
        self.calling_on = Permit((), frozenset(), norms.shunting_kmh * KMH)
        self.wiring = self._wiring()

    @cached_property
    def derived(self) -> Table:
        barred = {number: self.tables.conflicts(group) for number, group in self.groups.items()}
        rows = {number: Row(conflicts=frozenset(routes)) for number, routes in barred.items()}
        for number, route in self.routes.items():
            conflicts = frozenset((*self.tables.conflicts(route), *(n for n in barred if number in rows[n].conflicts)))
            rows[number] = Row(route.switches, route.flank, route.sections, route.foul, conflicts)
        return rows

    def number_of(self, route: int) -> str | None:
        return str(route) if self._numbers is None else self._numbers.get(route)

    def approach_of(self, route: int) -> Stretch:
        return self.track.before[self.routes[route].start.id][0]

    def _path(self, route: Route) -> tuple[Stretch, ...]:
        path = [
            stretch
            for link, left, right in route.pieces
            for stretch in self.track.on[link][:: route.way]
            if (stretch.points[0][0] < right and left < stretch.points[-1][0]) or not link.run
        ]
        if route.kind == "departure" and route.line and path and not path[-1].line:
            path.append(self.track.lines[route.line.id].near)
        return tuple(path)

    def _permit(self, route: Route, path: tuple[Stretch, ...]) -> Permit:
        norms, shunting = self.norms, route.kind == "shunt"
        trusted = frozenset(s for s in path if not s.line and not (shunting and s.section == path[-1].section))
        slow = any(frog < FLAT_FROG for frog in route.diverging_frogs) or route.wrong_line
        kmh = norms.shunting_kmh if shunting else norms.diverging_kmh if slow else norms.line_kmh
        return Permit(path, trusted, kmh * KMH, route.end)

    def _area(self, group: LocalControl) -> frozenset[str]:
        """Where a consist may go under local control: over the group's switches, to its tracks and dead ends."""
        sections = self.track.sections
        beside = {other for section in group.sections for other in self.track.beside(section)}
        dead_ends = (section for section in beside if sections[section][0].kind == "dead-end")
        return frozenset((*group.sections, *group.tracks, *dead_ends))

    def _wiring(self) -> Wiring:
        track = self.track
        return Wiring(
            routes={number: self._route_wiring(route) for number, route in self.routes.items()},
            groups={n: GroupWiring(g.name, g.switches, g.sections) for n, g in self.groups.items()},
            signals={identity: self._signal_wiring(signal) for identity, signal in self.signals.items()},
            lines={
                line.id: LineWiring(line.name, line.near.section, line.far.section, line.arriving)
                for line in track.lines.values()
            },
            sections_of={unit: tuple(each.toe.section for each in both) for unit, both in track.units.items()},
            beside={section: frozenset(track.beside(section)) for section in track.sections},
            leads_to={
                name: tuple(self._leads_to(own)) for name, own in track.sections.items() if own[0].kind == "track"
            },
        )

    def _leads_to(self, stretches: Iterable[Stretch]) -> Iterator[tuple[str, Sign]]:
        """A crossover is left out: turning it would close the track beside it too."""
        for end in stretches:
            for way in WAYS:
                stretch = end
                while way not in stretch.switch and way in stretch.next and stretch.next[way].kind != "track":
                    stretch = stretch.next[way]
                if (points := stretch.switch.get(way)) and len(self.track.units[points.unit]) == 1:
                    yield from ((points.unit, sign) for sign, leg in points.legs.items() if leg is stretch)

    def _signal_wiring(self, signal: Signal) -> SignalWiring:
        stop = "blue" if "blue" in signal.lamps else "red"
        calling_on = signal.kind in ("entry", "exit", "route") and "white" in signal.lamps
        return SignalWiring(signal.name, self.track.before[signal.id][0].section, stop, calling_on)

    def _route_wiring(self, route: Route) -> RouteWiring:
        path, way, shunting = self.permits[route.id].path, route.way, route.kind == "shunt"
        last = path[-1]
        ahead = self._signal_ahead(last, way, lambda signal: shunting or signal.kind != "shunt")
        opposing = [stretch.signal[-way] for stretch in path if -way in stretch.signal]
        ends = {last.section, *opposing[-1:], *([ahead] if ahead else ())}
        if route.kind == "departure" and route.line:
            ends |= {route.line.id, self.track.lines[route.line.id].far.section}
        if shunting and way in last.next and -way in last.next[way].signal and last.kind != "track":
            ends.add(last.next[way].signal[-way])
        vias = {name for stretch in path for name in (stretch.section, *stretch.signal.values())}
        vias |= {unit for unit, sign in route.switches.items() if sign == "-"}
        closed, opened, slow = (
            _WHITE if shunting else aspect_of(route, *state) for state in ((False, False), (True, False), (True, True))
        )
        return RouteWiring(
            kind=route.kind,
            name=self._name(route),
            signal=route.start.id,
            way=way,
            approach=self.approach_of(route.id).section,
            order=tuple(dict.fromkeys(stretch.section for stretch in path)),
            stands_in=None if last.kind == "switch" else last.section,
            line=route.line.id if route.line else None,
            whole_line=route.wrong_line,
            next_signal=ahead,
            turns=len(route.diverging_frogs),
            aspects=(closed, opened, slow),
            variant=route.variant,
            end_buttons=frozenset(ends),
            via_buttons=frozenset(vias),
        )

    def _signal_ahead(self, stretch: Stretch, way: int, wanted: Callable[[Signal], bool]) -> str | None:
        """At the end of the route, or further along the same plain track."""
        while way not in stretch.signal and way in stretch.next and not stretch.line:
            stretch = stretch.next[way]
        signal = stretch.signal.get(way)
        return signal if signal and wanted(self.signals[signal]) else None

    def _name(self, route: Route) -> Text:
        """With what tells it from the other routes between the same two places."""
        path = f"{route.start.name} → {route.end}"
        marks = [_("shunting")] * (route.kind == "shunt") + [_("wrong line")] * route.wrong_line
        if route.variant and not self._telling:
            marks.append(_.context("route", "variant"))
        elif route.variant:
            lies = (f"{route.switches[unit].replace('-', '−')}{unit}" for unit in route.deciding)
            marks.append(_("variant over {switches}", switches=list(lies)))
        name = _("No. {number} {path}", number=number, path=path) if (number := self.number_of(route.id)) else path
        return _("{route} ({marks})", route=name, marks=marks) if marks else _("{route}", route=name)
