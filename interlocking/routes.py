"""Makes a route of a run: its switches, sections (R5) and guards."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from designer import measures
from designer.layout import Diamond, Link, Turnout, Way
from designer.plan import End, Piece, Plan, Section, Signal, Track
from interlocking.guards import Guard, Guards, Lock
from interlocking.model import Foul, Parity, Route, RouteKind, Sign
from interlocking.search import Run

_OUTSIDE = ("line", "dead-end")


@dataclass(frozen=True, eq=False, slots=True)
class Traced:
    """A route not yet numbered, with what conflicts are found from."""

    route: Route
    facing: tuple[str, ...]  # the units where it had a choice
    crossings: tuple[tuple[Diamond, Link], ...]
    zones: tuple[Piece, ...]
    guards: tuple[tuple[Lock | str, Guard], ...]  # by the switch position, or the section of the diamond


class _Stretch(NamedTuple):
    piece: Piece
    sections: tuple[Section, ...]
    crossings: tuple[tuple[Diamond, Link], ...]


class _Passage(NamedTuple):
    turnout: Turnout
    lock: Lock
    facing: bool
    diverging: bool
    frog: int
    key: str
    guard: Guard | None


class Tracer:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._site = plan, plan.site
        self._guards = Guards(plan)
        self._stretch = cache(self._stretch_of)
        self._passage = cache(self._passage_of)
        self._finish_at = cache(self._track_end)
        self._origin = cache(lambda signal: measures.track_behind(plan, signal))
        self._ends = {(end.node.link, end.node.inward): end for end in plan.ends if end.entry.kind == "line"}

    def _stretch_of(self, link: Link, way: Way, start: float | None = None, finish: float | None = None) -> _Stretch:
        left, right = (link.tip(-way)[0] if start is None else start, link.tip(way)[0] if finish is None else finish)[
            ::way
        ]
        cuts = (float("-inf"), *(joint.at[0] for joint in self._plan.joints_on[link]), float("inf"))
        over = [
            s for s, (a, b) in zip(self._plan.sections_on[link], pairwise(cuts), strict=True) if a < right and left < b
        ]
        crossings = [(each, link) for each in self._site.layout.crossed.get(link, ()) if left < each.at[0] < right]
        return _Stretch(Piece(link, left, right), tuple(over[::way]), tuple(crossings[::way]))

    def _passage_of(self, before: Link, after: Link, way: Way) -> _Passage:
        turnout = self._site.layout.ahead(before, way)
        assert isinstance(turnout, Turnout)
        leg = after if turnout.facing == way else before
        switch, guard = self._plan.switch_at[turnout], self._guards.at_switch(turnout, leg)
        diverging = leg is turnout.diverging
        return _Passage(
            turnout,
            self._guards.lock(turnout, leg),
            turnout.facing == way,
            diverging,
            switch.frog,
            switch.id if diverging else "",
            guard if guard != Guard() else None,
        )

    def trace(self, run: Run) -> Traced | None:
        """None where the path needs a pair both ways."""
        start, goal, way = run.start, run.goal, run.start.way
        passages = [self._passage(before, after, way) for before, after in pairwise(run.links)]
        switches: dict[str, Sign] = dict(passage.lock for passage in passages)
        if any(switches[passage.lock[0]] != passage.lock[1] for passage in passages):
            return None
        stretches = [self._stretch(link, way) for link in run.links]
        stretches[-1] = self._stretch(run.links[-1], way, None, self._finish(run))
        stretches[0] = self._stretch(start.link, way, start.at[0], self._finish(run) if len(run.links) == 1 else None)
        track = goal if isinstance(goal, Track) else None
        over = dict.fromkeys(section for stretch in stretches for section in stretch.sections)
        # A shunt may end on an occupied track, so the track is not among the sections that it needs.
        names = [
            s.name for s in over if s.kind not in _OUTSIDE and not (run.shunting and track and s.name == track.name)
        ]
        sections = tuple(dict.fromkeys([*names, track.name] if track and not run.shunting else names))
        crossings = tuple(crossing for stretch in stretches for crossing in stretch.crossings)
        guards: list[tuple[Lock | str, Guard]] = [
            (passage.lock, passage.guard) for passage in passages if passage.guard
        ]
        guards += [(self._place_of(*crossing), self._guards.at_diamond(*crossing)) for crossing in crossings]
        flank = {unit: sign for _over, guard in guards for unit, sign in guard.flank if unit not in switches}
        kind = _kind(run)
        line = (
            goal
            if isinstance(goal, End) and not run.shunting
            else self._ends.get((start.link, way))
            if "entry" in start.kind
            else None
        )
        end, beyond = self._end(run, list(over))
        ends = f"{kind}:{start.id}:{goal.id}"
        route = Route(
            id=0,
            key=f"{ends}:{','.join(p.key for p in passages if p.diverging)}",
            ends=ends,
            kind=kind,
            start=start,
            end=end,
            end_kind="track"
            if track
            else "line"
            if kind == "departure"
            else "beyond"
            if isinstance(goal, End) and (beyond or goal.entry.kind != "line")
            else "signal",
            track=track,
            origin=self._origin(start),
            line=line,
            beyond=beyond,
            way=way,
            parity=self._site.parity(way),
            throat=self._throat(passages[0].turnout.at[0] if passages else start.at[0]),
            variant=False,
            wrong_line=start.kind == "extra-entry"
            or (kind == "departure" and line is not None and line.entry.traffic == "in"),
            switches=switches,
            deciding=(),
            flank=flank,
            sections=sections,
            foul=_foul((guard for _over, guard in guards), sections, {**flank, **switches}),
            diverging_frogs=_diverging_frogs(passages),
            pieces=tuple(stretch.piece for stretch in stretches),
        )
        facing = tuple(dict.fromkeys(passage.lock[0] for passage in passages if passage.facing))
        zones = tuple(zone for _over, guard in guards for zone in guard.zones)
        return Traced(route, facing, crossings, zones, tuple(guards))

    def _throat(self, x: float) -> Parity:
        return "odd" if self._site.odd_throat(x) else "even"

    def _finish(self, run: Run) -> float | None:
        """A reception runs the length of its track; a shunt towards a line stops within the station."""
        goal, way = run.goal, run.start.way
        if isinstance(goal, Signal):
            return goal.at[0]
        if isinstance(goal, Track):
            return goal.at[0] if run.shunting else self._finish_at(goal, way)
        limits = (signal.at[0] for signal in self._opposing(run) if "entry" in signal.kind)
        return next(limits, None) if run.shunting else None

    def _track_end(self, track: Track, way: Way) -> float:
        joints = measures.on_track(self._plan, track, way)[0]
        return joints[0].at[0] if joints else track.at[0]

    def _opposing(self, run: Run) -> list[Signal]:
        """Those on its last link that it comes to; the start may be on that link too, with others behind it."""
        way, start = run.start.way, run.start.at[0]
        return [s for s in self._plan.signals_on[run.links[-1]][::way] if s.way != way and way * (s.at[0] - start) >= 0]

    def _end(self, run: Run, over: list[Section]) -> tuple[str, Signal | None]:
        goal = run.goal
        if not isinstance(goal, End) or not run.shunting:
            return goal.name, None
        opposing = self._opposing(run)
        beyond = next((signal for signal in reversed(opposing) if "entry" not in signal.kind), None)
        if goal.entry.kind != "line":
            return goal.name, beyond
        if beyond and over:
            return over[-1].name, beyond
        # With no switchless section behind the entry signal, a shunt can only draw up to it.
        return opposing[0].name if opposing else goal.name, None

    def _place_of(self, diamond: Diamond, link: Link) -> Lock | str:
        if both := self._site.patterns.crossovers.get(link):
            return self._guards.lock(both[0], link)
        return self._plan.section_at(link, diamond.at[0]).name


def _kind(run: Run) -> RouteKind:
    if run.shunting:
        return "shunt"
    if "entry" in run.start.kind:
        return "reception"
    return "departure" if isinstance(run.goal, End) else "transfer"


def _foul(guards: Iterable[Guard], sections: tuple[str, ...], locks: dict[str, Sign]) -> tuple[Foul, ...]:
    """Without those that the route runs over anyway, or whose switch it turns away itself."""
    fouls = dict.fromkeys(foul for guard in guards for foul in guard.foul)
    return tuple(
        f for f in fouls if f.section not in sections and not (f.unless and locks.get(f.unless[0]) == f.unless[1])
    )


def _diverging_frogs(passages: list[_Passage]) -> tuple[int, ...]:
    """Straight across a slip is no turn, though both its halves lie the diverging way."""
    frogs = []
    for index, passage in enumerate(passages):
        other_half = passages[index - 1 if passage.facing else index + 1] if passage.turnout.slip else None
        if passage.diverging and not (other_half and other_half.diverging):
            frogs.append(passage.frog)
    return tuple(frogs)
