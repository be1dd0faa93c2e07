"""R1 and R3: follows the track from each signal to wherever a route may end."""

from collections.abc import Iterator
from dataclasses import dataclass

from designer.layout import WAYS, FreeEnd, Link, Way
from designer.limits import MAX_ROUTES, too_many_routes
from designer.plan import End, Plan, Signal, Track
from designer.station import EndKind

Goal = Track | Signal | End

# The free ends at which each kind of movement may finish. No route leads from an entry signal straight to a line.
_OPEN_ENDS: dict[str, tuple[EndKind, ...]] = {
    "arriving": (),
    "leaving": ("line",),
    "shunting": ("line", "headshunt", "siding"),
}


@dataclass(frozen=True, eq=False, slots=True)
class Run:
    start: Signal
    shunting: bool
    links: tuple[Link, ...]
    goal: Goal


def find_runs(plan: Plan) -> list[Run]:
    """Every run is counted before any is dressed up as a route, so that a refusal comes quickly."""
    searches = {(way, movement): _Search(plan, way, movement) for way in WAYS for movement in _OPEN_ENDS}
    starts = [
        (searches[s.way, "arriving" if "entry" in s.kind else "leaving"], s) for s in plan.signals if s.kind != "shunt"
    ]
    starts += [(searches[s.way, "shunting"], s) for s in plan.signals if "entry" not in s.kind]
    if sum(search.count(signal) for search, signal in starts) > MAX_ROUTES:
        raise too_many_routes()
    return [run for search, signal in starts for run in search.runs(signal)]


class _Search:
    def __init__(self, plan: Plan, way: Way, movement: str) -> None:
        self._layout, self._way, self._open_ends = plan.site.layout, way, _OPEN_ENDS[movement]
        self._shunting = shunting = movement == "shunting"
        self._ends = {end.node: end for end in plan.ends}
        self._stops: dict[Link, list[Track | Signal]] = {link: [] for link in self._layout.links}
        stoppers = ("exit", "route", "shunt") if shunting else ("exit", "route")
        stops: list[Track | Signal] = [*plan.tracks, *(s for s in plan.signals if s.way == way and s.kind in stoppers)]
        for stop in sorted(stops, key=lambda stop: way * stop.at[0]):
            self._stops[stop.link].append(stop)
        # How many runs go on from the start of each link; the search enters only links where some do.
        self._onward: dict[Link, int] = {}
        self._goals = {link: self._goal(link, None) for link in self._layout.links}
        for link in self._layout.along(-way):
            self._onward[link] = self._count(link, None)

    def _goal(self, link: Link, past: Signal | None) -> tuple[bool, Goal | None]:
        """Whether the run stops on this link, and where, if that is a place for a route to end."""
        way = self._way
        stop = next((s for s in self._stops[link] if past is None or way * (s.at[0] - past.at[0]) > 0), None)
        if stop:
            barred = isinstance(stop, Track) and not self._shunting and way not in stop.ways
            return True, None if barred else stop
        node = self._layout.ahead(link, way)
        if not isinstance(node, FreeEnd):
            return False, None
        end = self._ends.get(node)
        return True, end if end and end.entry.kind in self._open_ends else None

    def _count(self, link: Link, past: Signal | None) -> int:
        stops, goal = self._goal(link, past) if past else self._goals[link]
        return (
            int(goal is not None) if stops else sum(self._onward[each] for each in self._layout.onward(link, self._way))
        )

    def count(self, start: Signal) -> int:
        return self._count(start.link, start)

    def runs(self, start: Signal) -> Iterator[Run]:
        todo: list[tuple[Link, ...]] = [(start.link,)]
        while todo:
            links = todo.pop()
            stops, goal = self._goals[links[-1]] if len(links) > 1 else self._goal(start.link, start)
            if goal:
                yield Run(start, self._shunting, links, goal)
            elif not stops:
                todo += [(*links, each) for each in self._layout.onward(links[-1], self._way) if self._onward[each]]
