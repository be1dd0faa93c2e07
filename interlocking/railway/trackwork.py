"""A station's track in metres, cut at every joint, signal and switch."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from designer.layout import LEFT, RIGHT, WAYS, FreeEnd, Link, Turnout, Way
from designer.plan import End, Plan, SectionKind
from designer.station import Point
from interlocking.model import Sign

BLOCK_M = 1000
BLOCK_DRAWN = 5  # grid units
_DEAD_END_M = {"headshunt": 400, "siding": 200, "safety": 50}
_UNMEASURED_M = 20  # to a grid unit, where the ordinates are missing or out of order
_SHORTEST_M = 1


@dataclass(eq=False, slots=True)
class Stretch:
    """Plain track. Each mapping goes by the direction of a movement, and tells what it comes to at the end."""

    index: int
    points: tuple[Point, ...]  # left to right
    length: float
    section: str
    kind: SectionKind
    next: dict[Way, "Stretch"] = field(default_factory=dict)
    switch: dict[Way, "Points"] = field(default_factory=dict)
    signal: dict[Way, str] = field(default_factory=dict)
    foulings: list[tuple["Zone", "Zone"]] = field(default_factory=list)  # its own part, and the part that it fouls
    lies: list[tuple[str, Sign]] = field(default_factory=list)  # how the switches at its ends lie to reach it
    line: "Line | None" = None

    def tip(self, way: Way) -> Point:
        return self.points[-1 if way == RIGHT else 0]

    def turned(self, way: Way, low: float, high: float) -> tuple[float, float]:
        """A span in metres along a movement as metres from the left end, or the other way about."""
        return (low, high) if way == RIGHT else (self.length - high, self.length - low)

    def x_at(self, metres: float) -> float:
        """Metres from the left end."""
        return self.points[0][0] + (self.points[-1][0] - self.points[0][0]) * metres / self.length

    def point_at(self, metres: float) -> Point:
        return Link(self.points).point_at(self.x_at(metres))

    @property
    def touching(self) -> list["Stretch"]:
        """Itself, and those where a vehicle may be struck from it."""
        return list(dict.fromkeys((self, *(other.stretch for _own, other in self.foulings))))


class Zone(NamedTuple):
    """Metres from the stretch's left end."""

    stretch: Stretch
    low: float
    high: float


@dataclass(eq=False, slots=True)
class Points:
    id: str
    name: str
    unit: str
    at: Point
    facing: Way
    toe: Stretch
    legs: dict[Sign, Stretch]


@dataclass(eq=False, slots=True)
class Line:
    """Two blocks of the line to a neighbouring station."""

    id: str
    name: str
    inward: Way
    arriving: bool  # its direction at the start of a run
    near: Stretch
    far: Stretch


class Trackwork:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._ends = {end.node: end for end in plan.ends}
        self.stretches: list[Stretch] = []
        self.on = {link: self._cut(link) for link in plan.site.layout.links}
        self.lines = {line.id: line for end in plan.ends if (line := self._line(end))}
        self.switches = [self._points(switch.turnout) for switch in plan.switches]
        self.units: dict[str, list[Points]] = defaultdict(list)
        for points in self.switches:
            self.units[points.unit].append(points)
        self.sections: dict[str, list[Stretch]] = defaultdict(list)
        for stretch in self.stretches:
            self.sections[stretch.section].append(stretch)
        self.before: dict[str, tuple[Stretch, Way]] = {
            signal: (stretch, way) for stretch in self.stretches for way, signal in stretch.signal.items()
        }

    def onward(self, stretch: Stretch, way: Way) -> Iterator[Stretch]:
        """Whichever way the switch ahead may lie."""
        if points := stretch.switch.get(way):
            yield from points.legs.values() if points.facing == way else (points.toe,)
        elif way in stretch.next:
            yield stretch.next[way]

    def beside(self, section: str) -> set[str]:
        """The sections that it meets at a joint or a diamond."""
        return {
            other.section
            for stretch in self.sections.get(section, ())
            for other in (*stretch.next.values(), *stretch.touching)
        } - {section}

    def _add(self, points: tuple[Point, ...], length: float, section: str, kind: SectionKind) -> Stretch:
        self.stretches.append(Stretch(len(self.stretches), points, length, section, kind))
        return self.stretches[-1]

    def _cut(self, link: Link) -> list[Stretch]:
        plan = self._plan
        # A signal governs from its joint, wherever its mast stands.
        inner = {each.at[0]: plan.position(each) for each in plan.signals_on[link]}
        inner |= {each.at[0]: plan.position(each) for each in plan.joints_on[link]}
        left, right = ((link.tip(way)[0], self._tip_position(link, way)) for way in WAYS)
        cuts = [left, *sorted(each for each in inner.items() if left[0] < each[0] < right[0]), right]
        made = []
        for (x0, start), (x1, finish) in pairwise(cuts):
            section = plan.section_at(link, (x0 + x1) / 2)
            measured = start is not None and finish is not None and finish > start
            length = (finish or 0) - (start or 0) if measured else (x1 - x0) * _UNMEASURED_M
            made.append(self._add(link.between(x0, x1), max(length, _SHORTEST_M), section.name, section.kind))
        for first, second in pairwise(made):
            first.next[RIGHT], second.next[LEFT] = second, first
        for signal in plan.signals_on[link]:
            for stretch in made:
                if signal.way in stretch.next and stretch.tip(signal.way)[0] == signal.at[0]:
                    stretch.signal.setdefault(signal.way, signal.id)
        for way, last in zip(WAYS, (made[0], made[-1]), strict=True):
            end = self._end_at(link, way)
            if end and end.ordinate is None and last.kind != "track":
                last.length = _DEAD_END_M.get(end.entry.kind, last.length)
        return made

    def _end_at(self, link: Link, way: Way) -> End | None:
        node = self._plan.site.layout.ahead(link, way)
        return self._ends.get(node) if isinstance(node, FreeEnd) else None

    def _tip_position(self, link: Link, way: Way) -> int | None:
        node = self._plan.site.layout.ahead(link, way)
        placed = self._plan.switch_at[node] if isinstance(node, Turnout) else self._end_at(link, way)
        return self._plan.position(placed) if placed else None

    def _line(self, end: End) -> Line | None:
        if end.entry.kind != "line":
            return None
        inward = end.node.inward
        last = self.on[end.node.link][0 if inward == RIGHT else -1]

        def block(first: int, length: float) -> Stretch:
            points = sorted((end.at[0] - inward * BLOCK_DRAWN * step, end.at[1]) for step in (first, first + 1))
            return self._add(tuple(points), length, f"{end.id}:{first + 1}", "line")

        # An arriving train starts wholly on the far block, with room to stop.
        near, far = block(0, BLOCK_M), block(1, BLOCK_M + self._plan.station.useful_length)
        if last.kind == "line" and inward in last.next:
            self.stretches.remove(near)
            far.index -= 1
            last.points = (*near.points, *last.points[1:]) if inward == RIGHT else (*last.points[:-1], *near.points)
            last.length, last.section, near = near.length, near.section, last
        else:
            last.next[-inward], near.next[inward] = near, last
        near.next[-inward], far.next[inward] = far, near
        near.line = far.line = Line(end.id, end.name, inward, end.entry.traffic != "out", near, far)
        return near.line

    def _points(self, turnout: Turnout) -> Points:
        switch, way = self._plan.switch_at[turnout], turnout.facing
        normal = turnout.leg(switch.normal)
        first = 0 if way == RIGHT else -1
        legs: dict[Sign, Stretch] = {"+": self.on[normal][first], "-": self.on[turnout.other_leg(normal)][first]}
        points = Points(switch.id, switch.name, switch.unit, switch.at, way, self.on[turnout.toe][-1 - first], legs)
        points.toe.switch[way] = points
        for sign, leg in legs.items():
            leg.switch[-way] = points
            leg.lies.append((switch.unit, sign))
        return points
