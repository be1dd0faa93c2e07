"""The track as straight stretches, and the length of paper that the things on each one need.

Beside a stretch run three lanes: above it (-1), on it (0) and below it (+1). A stop takes some of each lane
on either side of its point, and so does a switch or a bend at the stretch's tip.
"""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from designer.layout import RIGHT, WAYS, Link, Way
from designer.plan import End, Joint, Plan, Signal, Track
from designer.station import Point, SymbolEntry
from reports.sheet.model import Mm, bounds
from reports.sheet.signal_symbol import HALF_HEIGHT, signal_length
from reports.station_sheet import equipment, lettering, stencils, symbols

LANES = (-1, 0, 1)
TRACK_LABEL_REACH = 17

_BETWEEN_STOPS = 0.9
_SIGNAL_LANE_EDGE = symbols.SIGNAL_OFFSET + HALF_HEIGHT + 1.5
_JOINT_LANE_EDGE = 2.6
_LONGEST_WEDGE = 16
_PLUS_ROOM = 5.5
_ON_THE_TRACK = 0.06  # in rows
_NUDGE = 1e-6

Lanes = dict[int, float]


@dataclass(eq=False)
class Stop:
    """What stands at one point of a stretch."""

    at: Point
    joint: Joint | None = None
    signals: list[Signal] = field(default_factory=list)
    board: End | None = None
    board_side: int = 0
    track: Track | None = None  # one whose name cannot be written on the axis
    symbol: SymbolEntry | None = None  # never with anything else
    reach: dict[Way, Lanes] = field(default_factory=dict)  # of the lanes that it uses
    room_after: float = 0  # for the name of the switchless section that starts here


@dataclass(eq=False)
class Stretch:
    link: Link
    left: Point
    right: Point
    stops: list[Stop] = field(default_factory=list)
    kept_clear: dict[Way, Lanes] = field(default_factory=lambda: {way: dict.fromkeys(LANES, 0.0) for way in WAYS})
    shortest: float = 0

    @property
    def slanted(self) -> bool:
        return self.left[1] != self.right[1]

    def tip(self, way: Way) -> Point:
        return self.right if way == RIGHT else self.left


class Skeleton:
    """All stretches. Level track is also cut at the axis and at roads, so that nothing slides across them."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self.roads = plan, equipment.road_places(plan)
        self.on = {link: list(self._cut(link)) for link in plan.site.layout.links}
        self.stretches = [stretch for stretches in self.on.values() for stretch in stretches]
        self.rays: defaultdict[Point, list[Point]] = defaultdict(list)  # the far tips of all stretches from a point
        for stretch in self.stretches:
            self.rays[stretch.left].append(stretch.right)
            self.rays[stretch.right].append(stretch.left)
        self.on_axis = [track for track in plan.tracks if self._named_on_axis(track)]
        self._add_stops()
        self._keep_tips_clear()

    def stretch_at(self, link: Link, x: float) -> Stretch | None:
        """None on the link of no length inside a double slip."""
        stretches = self.on[link]
        index = bisect_left(stretches, x, key=lambda stretch: stretch.right[0])
        return stretches[min(index, len(stretches) - 1)] if stretches else None

    def leaving(self, link: Link, way: Way) -> Stretch:
        """The stretch by which a movement in this direction enters the link."""
        return self.on[link][0 if way == RIGHT else -1]

    def least_length(self, stretch: Stretch, place: Callable[[Point], Mm]) -> float:
        if not stretch.stops:
            return max(stretch.shortest, sum(stretch.kept_clear[way][0] for way in WAYS))
        start, end = (self.clearance(stretch, way, place) for way in WAYS)
        needs = (
            distance + max(reach + end[lane] for lane, reach in stop.reach[RIGHT].items())
            for stop, distance in zip(stretch.stops, packed(stretch.stops, RIGHT, start), strict=True)
        )
        return max(stretch.shortest, *needs)

    def clearance(self, stretch: Stretch, way: Way, place: Callable[[Point], Mm]) -> Lanes:
        """How much of each lane is lost at a tip: above all in the wedge between two legs of a switch."""
        tip, lanes = stretch.tip(way), dict(stretch.kept_clear[way])
        inwards = symbols.Pose.towards(place(tip), place(stretch.tip(-way))).heading
        for far in self.rays[tip]:
            dx, dy = symbols.Pose.towards(place(tip), place(far)).heading
            along, across = dx * inwards[0] + dy * inwards[1], (dx * inwards[1] - dy * inwards[0]) * way
            if abs(across) > 1e-6:
                lane = 1 if across > 0 else -1
                for narrowed, edge in ((lane, _SIGNAL_LANE_EDGE), (0, _JOINT_LANE_EDGE)):
                    lanes[narrowed] = max(lanes[narrowed], 1, min(edge * along / abs(across), _LONGEST_WEDGE))
        return lanes

    def _cut(self, link: Link) -> Iterator[Stretch]:
        station = self._plan.station
        diamonds = [diamond.at for diamond in self._plan.site.layout.crossed.get(link, ())]
        corners = {point[0]: point for point in (*link.points, *diamonds)}
        for left, right in pairwise(sorted(corners.values())):
            cuts = {station.axis, *self.roads} if left[1] == right[1] else set()
            points = [left, *((x, left[1]) for x in sorted(cuts) if left[0] < x < right[0]), right]
            yield from (Stretch(link, *tips) for tips in pairwise(points))

    def _named_on_axis(self, track: Track) -> bool:
        axis = self._plan.station.axis
        return sum(axis in (s.left[0], s.right[0]) and not s.slanted for s in self.on[track.link]) == 2

    def _under(self, entry: SymbolEntry) -> Link | None:
        """The track that a symbol lies on, if it is of a kind that does; level track, at a switch."""
        if entry.kind not in stencils.ON_TRACK or entry.facing not in ("left", "right"):
            return None
        x, y = entry.at
        links = (link for link, on in self.on.items() if on and link.points[0][0] <= x <= link.points[-1][0])
        under = (link for link in links if abs(link.point_at(x)[1] - y) <= _ON_THE_TRACK)
        return min(under, key=lambda link: (abs(link.slope_at(x)), -link.run), default=None)

    def _add_stops(self) -> None:
        plan = self._plan
        stops: dict[tuple[Link, float], Stop] = {}

        def stop_at(link: Link, point: Point) -> Stop:
            return stops.setdefault((link, point[0]), Stop(point))

        for joint in plan.joints:
            stop_at(joint.link, joint.at).joint = joint
        for signal in plan.signals:
            stop_at(signal.link, signal.joint.at if signal.joint else signal.at).signals.append(signal)
        for track in plan.tracks:
            if not self._named_on_axis(track):
                stop_at(track.link, track.at).track = track
        for end in plan.ends:
            if end.entry.limit_board:
                link, inward = end.node.link, end.node.inward
                beside = [signal for signal in plan.signals_on[link] if signal.kind == "extra-entry"]
                joints = plan.joints_on[link][::inward]
                near_end = link.point_at(end.at[0] + inward * link.run / 4)
                stop = stop_at(link, beside[0].at if beside else joints[0].at if joints else near_end)
                stop.board, stop.board_side = end, -stop.signals[0].side if stop.signals else inward
        for entry in equipment.placed_symbols(plan):
            if under := self._under(entry):
                x = entry.at[0]
                while (under, x) in stops:
                    x += math.copysign(_NUDGE, entry.at[0] - plan.station.axis)
                stop_at(under, (x, entry.at[1])).symbol = entry
        beyond = {
            joint: section
            for link, on_link in plan.joints_on.items()
            for joint, section in zip(on_link, plan.sections_on[link][1:], strict=True)
        }
        for (link, x), stop in sorted(stops.items(), key=lambda item: item[0][1]):
            stop.reach = {way: _reach(stop, way) for way in WAYS}
            if stop.joint:
                section = beyond[stop.joint]
                if section.kind == "switchless":
                    stop.room_after = lettering.width_of(lettering.section_name(section)) + 4
            if stretch := self.stretch_at(link, x):
                stretch.stops.append(stop)

    def _keep_tips_clear(self) -> None:
        def keep(stretch: Stretch, way: Way, lanes: Mapping[int, float]) -> None:
            for lane, length in lanes.items():
                stretch.kept_clear[way][lane] = max(stretch.kept_clear[way][lane], length)

        plan = self._plan
        for switch in plan.switches:
            turnout = switch.turnout
            if self.on[turnout.toe]:
                number = lettering.width_of(lettering.lettered(switch.name, "", None)) / 2 + 1
                keep(self.leaving(turnout.toe, -turnout.facing), turnout.facing, {0: 2, -turnout.diverges_to: number})
            for leg in (turnout.straight, turnout.diverging):
                outside = _PLUS_ROOM if leg is turnout.leg(switch.normal) or turnout.slip else 2.5
                lanes = {0: symbols.TRIANGLE + (2 if turnout.slip else 0.6), -turnout.side_of_other_leg(leg): outside}
                keep(self.leaving(leg, turnout.facing), -turnout.facing, lanes)
        for end in plan.ends:
            stretch = self.leaving(end.node.link, end.node.inward)
            keep(stretch, -end.node.inward, {-1: 1, 0: 17 if end.entry.kind == "line" else 7, 1: 1})
            stretch.shortest = 10
        named = {track.link for track in self.on_axis}
        for stretch in self.stretches:
            for way in WAYS:
                x = stretch.tip(way)[0]
                if x == plan.station.axis:
                    keep(stretch, way, dict.fromkeys(LANES, TRACK_LABEL_REACH if stretch.link in named else 1))
                keep(stretch, way, dict.fromkeys(LANES, symbols.ROAD_HALF_WIDTH + 1.5 if x in self.roads else 0.5))


def packed(stops: Sequence[Stop], way: Way, start: Lanes, wanted: Sequence[float] = ()) -> list[float]:
    """Distances from the tip where a movement in this direction starts, in the order that it meets the stops.

    Each stop stands as near to that tip as it can, or at the distance wanted for it if that is greater.
    """
    taken, distances = dict(start), list[float]()
    ordered = stops[::way]
    for index, stop in enumerate(ordered):
        distance = max(taken[lane] + reach for lane, reach in stop.reach[-way].items())
        if index:
            # No joint may stand beside another's signal, which would seem to be its own.
            last = ordered[index - 1]
            apart = max(last.reach[way].values()) + stop.reach[-way][0], last.reach[way][0] + _longest(stop, -way)
            distance = max(distance, distances[-1] + max(*apart, (last if way == RIGHT else stop).room_after))
        distances.append(max(distance, wanted[index]) if wanted else distance)
        taken.update({lane: distances[-1] + reach + _BETWEEN_STOPS for lane, reach in stop.reach[way].items()})
    return distances


def symbol_length(signal: Signal) -> float:
    indicator = symbols.INDICATOR_LENGTH if signal.entry.indicator else 0
    return indicator + signal_length(len(signal.lamps), mast=signal.mount != "dwarf", stripe=signal.stripe)


def _longest(stop: Stop, way: Way) -> float:
    return max(stop.reach[way].values())


def _reach(stop: Stop, way: Way) -> Lanes:
    if stop.symbol:
        name = lettering.width_of(lettering.symbol_name(stop.symbol.name or "", None))
        return dict.fromkeys(LANES, max(bounds(stencils.stencil(stop.symbol.kind)).width, name) / 2 + 1)
    lanes = {0: symbols.FOUL_RADIUS if stop.joint and stop.joint.foul else 1.0}
    for signal in stop.signals:
        reach = symbol_length(signal) if signal.way == way else lettering.width_of(lettering.signal_name(signal)) + 1.2
        lanes[signal.side] = max(lanes.get(signal.side, 0), reach + 0.3)
    if stop.board:
        reach = symbols.BOARD_LENGTH if stop.board.node.inward == way else 0.5
        lanes[stop.board_side] = max(lanes.get(stop.board_side, 0), reach)
    return dict.fromkeys(LANES, TRACK_LABEL_REACH) if stop.track else lanes


def in_line(left: Point, middle: Point, right: Point) -> bool:
    before = math.atan2(middle[1] - left[1], middle[0] - left[0])
    return math.isclose(before, math.atan2(right[1] - middle[1], right[0] - middle[0]), abs_tol=0.01)
