"""The interlocking tables of a plan."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache, cached_property, reduce
from operator import or_

from designer import paths
from designer.layout import WAYS
from designer.plan import Plan, Signal
from designer.spelling import by_number
from interlocking.aspects import Runs
from interlocking.conflicts import Conflicts, members
from interlocking.guards import Guard, Lock
from interlocking.model import AspectRow, FoulRow, HostileSignal, LocalControl, Movement, Opposing, Route, Through
from interlocking.ordering import numbered
from interlocking.routes import Traced, Tracer
from interlocking.search import find_runs
from railbase.text import Text, Wording

_ = Wording("interlocking")


def derive(plan: Plan) -> "Tables":
    """Raises InputError past the limit on routes."""
    tracer = Tracer(plan)
    return Tables(plan, numbered(plan, [traced for run in find_runs(plan) if (traced := tracer.trace(run))]))


class Tables:
    def __init__(self, plan: Plan, traced: list[Traced]) -> None:
        self._plan, self._traced = plan, traced
        self._conflicts = Conflicts(plan, traced)
        self.routes: tuple[Route, ...] = tuple(each.route for each in traced)
        self._runs = Runs(plan, self.routes)
        self.through: tuple[Through, ...] = self._runs.through()
        self.local: tuple[LocalControl, ...] = _local_groups(plan)
        self._barred_locally = cache(self._local_conflicts)

    @cached_property
    def units(self) -> tuple[str, ...]:
        """In the order of the rows: the even throat from the outside in, then the odd one from the inside out."""
        site = self._plan.site
        throats = {switch.unit: site.odd_throat(switch.at[0]) for switch in self._plan.switches}
        even, odd = (sorted((u for u in throats if throats[u] == side), key=by_number) for side in (False, True))
        return (*even, *reversed(odd))

    @cached_property
    def aspects(self) -> tuple[AspectRow, ...]:
        return self._runs.aspects()

    @cached_property
    def foul_rows(self) -> tuple[FoulRow, ...]:
        """Only what some route really locks or checks: a route that runs over a guard itself needs no entry."""
        rows: dict[Lock | str, Guard] = {}
        for each in self._traced:
            for over, guard in each.guards:
                known = rows.get(over, Guard())
                flank = [lock for lock in guard.flank if lock[0] in each.route.flank]
                foul = [one for one in guard.foul if one in each.route.foul]
                if flank or foul:
                    rows[over] = Guard(
                        tuple(dict.fromkeys((*known.flank, *flank))), tuple(dict.fromkeys((*known.foul, *foul)))
                    )
        return tuple(
            FoulRow(None, over, guard.flank, guard.foul)
            if isinstance(over, str)
            else FoulRow(over, None, guard.flank, guard.foul)
            for over, guard in sorted(rows.items(), key=lambda row: (by_number(str(row[0])), str(row[0])))
        )

    def _barred(self, movement: Movement) -> int:
        """The routes that are hostile to it. A through run bars its own parts too, as they cannot be set twice."""
        if isinstance(movement, Route):
            return self._conflicts.hostile[movement.id - 1]
        if isinstance(movement, Through):
            return reduce(or_, (self._barred(route) | _bits([route]) for route in movement.routes))
        return self._barred_locally(movement)

    def _local_conflicts(self, movement: LocalControl) -> int:
        locks = [(unit, sign) for unit in movement.switches for sign in "+-"]
        passing = (route for route in self.routes if any(foul.section in movement.sections for foul in route.foul))
        return _bits(passing) | self._conflicts.holding(
            [*locks, *movement.sections, *(("train", t, 0) for t in self._plan.tracks if t.name in movement.tracks)]
        )

    def conflicts(self, movement: Movement) -> list[int]:
        return members(self._barred(movement))

    def hostile(self, first: Movement, second: Movement) -> bool:
        if isinstance(second, Route):
            return bool(self._barred(first) >> (second.id - 1) & 1)
        if isinstance(first, Route):
            return self.hostile(second, first)
        if isinstance(second, Through):
            return first is not second and bool(self._barred(first) & _bits(second.routes))
        return isinstance(first, Through) and self.hostile(second, first)

    def why(self, first: Movement, second: Movement) -> tuple[Text, ...]:
        """Empty where the two are compatible."""
        if not self.hostile(first, second):
            return ()
        if isinstance(second, LocalControl):
            first, second = second, first
        assert not isinstance(second, LocalControl)
        if isinstance(first, LocalControl):
            return tuple(reason for route in _parts(second) for reason in _against_local(first, route))
        if isinstance(first, Route) and isinstance(second, Route):
            return tuple(self._conflicts.reasons(first, second))
        reasons = []
        for a in _parts(first):
            for b in _parts(second):
                if a is b:
                    reasons.append(_("Route {route} is part of the through run.", route=a.id))
                elif self.hostile(a, b):
                    reasons += [
                        _("Routes {first} and {second}. {reason}", first=a.id, second=b.id, reason=each)
                        for each in self.why(a, b)
                    ]
        return tuple(reasons)

    @cached_property
    def _by_signal(self) -> dict[tuple[Signal, bool], int]:
        bits: dict[tuple[Signal, bool], int] = defaultdict(int)
        for route in self.routes:
            bits[route.start, route.kind == "shunt"] |= _bits([route])
        return bits

    def _onto_same_track(self, route: Route) -> list[Route]:
        onto = self._conflicts.holding((kind, route.track, 0) for kind in ("train", "shunt"))
        return [
            other
            for number in members(onto & self._barred(route))
            if (other := self.routes[number - 1]).way != route.way
        ]

    def hostile_signals(self, route: Route) -> tuple[HostileSignal, ...]:
        """Routes onto the same track from its other end are left to `opposing`."""
        settable = ~(self._conflicts.opposed_by_switches(route) | _bits([route, *self._onto_same_track(route)]))
        hostile = self._barred(route) & settable
        found = []
        for (signal, shunting), own in self._by_signal.items():
            if own & hostile:
                when = self._deciding(own & hostile, own & settable & ~hostile)
                found.append(HostileSignal(signal.name, shunting, when))
        return tuple(found)

    def _deciding(self, hostile: int, harmless: int) -> tuple[Lock, ...]:
        """Switch positions, any one of which marks a route as one of the hostile ones."""
        locks: list[Lock] = []
        while hostile and harmless:
            route = self.routes[members(hostile)[0] - 1]
            holders = {lock: self._conflicts.holders[lock] for lock in route.switches.items()}
            telling = [lock for lock in holders if not holders[lock] & harmless]
            if not telling:
                return ()  # no one switch tells them apart, so the whole signal is listed as hostile
            locks.append(max(telling, key=lambda lock: (holders[lock] & hostile).bit_count()))
            hostile &= ~holders[locks[-1]]
        return tuple(locks)

    def opposing(self, route: Route) -> Opposing:
        shunting = {other.kind == "shunt" for other in self._onto_same_track(route)}
        return Opposing((route.end,) if False in shunting else (), (route.end,) if True in shunting else ())


def _bits(routes: Iterable[Route]) -> int:
    return reduce(or_, (1 << (route.id - 1) for route in routes), 0)


def _parts(movement: Route | Through) -> tuple[Route, ...]:
    return movement.routes if isinstance(movement, Through) else (movement,)


def _against_local(group: LocalControl, route: Route) -> list[Text]:
    reasons = []
    if units := [unit for unit in (*route.switches, *route.flank) if unit in group.switches]:
        reasons.append(
            _(
                "Route {route} locks switches that {group} works locally: {units}.",
                route=route.id,
                group=group.name,
                units=units,
            )
        )
    elif shared := [name for name in route.sections if name in group.sections]:
        reasons.append(
            _(
                "Route {route} runs over sections that {group} shunts in: {sections}.",
                route=route.id,
                group=group.name,
                sections=shared,
            )
        )
    elif fouled := list(dict.fromkeys(foul.section for foul in route.foul if foul.section in group.sections)):
        reasons.append(
            _(
                "Route {route} passes foul of sections that {group} shunts in: {sections}.",
                route=route.id,
                group=group.name,
                sections=fouled,
            )
        )
    if route.kind != "shunt" and route.track and route.track.name in group.tracks:
        reasons.append(
            _(
                "Shunting under local control from {group} can reach track {track}.",
                group=group.name,
                track=route.track.name,
            )
        )
    return reasons


def _local_groups(plan: Plan) -> tuple[LocalControl, ...]:
    """R10."""
    site = plan.site
    groups = []
    for name in sorted({name for switch in plan.switches if (name := switch.entry.local_control)}, key=by_number):
        units = dict.fromkeys(switch.unit for switch in plan.switches if switch.entry.local_control == name)
        toes = [switch.turnout.toe for switch in plan.switches if switch.unit in units]
        reached = set(toes)
        for switch in plan.switches:
            if switch.unit in units:
                toe, way = switch.turnout.toe, switch.turnout.facing
                ways = (way,) if toe in site.tracks_on else WAYS
                reached.update(
                    link for each in ways for link in paths.reachable(site.layout, [toe], each, site.tracks_on)
                )
        tracks = tuple(track.name for track in plan.tracks if track.link in reached)
        sections = tuple(each.name for each in plan.sections if any(switch.unit in units for switch in each.switches))
        groups.append(LocalControl(name, tuple(units), tracks, sections))
    return tuple(groups)
