"""The ground that signalling is put on: the layout, what its tracks and ends are for, and which way is odd.

Whatever must break a tie does so by distance from the axis, by throat and by ``down``, never by raw
coordinates, so that a station mirrored or shifted gets the same design.
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import dist
from statistics import fmean
from typing import Literal

from designer import paths
from designer.distances import Distances
from designer.layout import WAYS, FreeEnd, Layout, Link, Turnout, Way, way_of
from designer.noding import TOUCH, slope
from designer.norms import StationNorms
from designer.patterns import Patterns, find_patterns
from designer.station import EndEntry, EndKind, Leg, Point, Station, TrackEntry
from designer.topology import NEAR_MISS, Flaw, links_under, read_drawing


@dataclass(frozen=True, eq=False, slots=True)
class TrackMark:
    index: int  # in the station's list
    entry: TrackEntry
    link: Link
    ways: tuple[Way, ...]

    @property
    def x(self) -> float:
        return self.entry.at[0]


class Site:
    def __init__(self, station: Station, norms: StationNorms) -> None:
        self.norms = norms
        self.distances = Distances(norms, station.spacing, station.rail, station.conditions, station.traction)
        self.axis = station.axis
        self.odd_way = way_of(station.odd_direction)
        self.layout: Layout
        self.flaws: tuple[Flaw, ...]
        self.layout, self.flaws = read_drawing(station)
        self.patterns: Patterns = find_patterns(self.layout)
        self._ranks: dict[Point, tuple[bool, float, float]] = {}
        self._located: dict[Point, Link | None] = {}
        self.end_index = self._match_ends(station)
        self.ends: dict[FreeEnd, EndEntry] = {end: station.ends[index] for end, index in self.end_index.items()}
        self.tracks = self._match_tracks(station)
        self.tracks_on: dict[Link, list[TrackMark]] = {}
        for track in sorted(self.tracks, key=lambda track: track.x):
            self.tracks_on.setdefault(track.link, []).append(track)
        self._straightest: dict[tuple[Link, Way], dict[FreeEnd, paths.Path]] = {}
        self._gaps: dict[tuple[Link, float, int], float | None] = {}

    def locate(self, points: list[Point]) -> list[Link | None]:
        """The link under each point; None off the track, and on a switch or a diamond, where it is no one link."""
        if fresh := [point for point in dict.fromkeys(points) if point not in self._located]:
            for point, links in zip(fresh, links_under(self.layout, fresh), strict=True):
                on_node = len(links) > 1 and self._junction_near(point, links[0])
                self._located[point] = links[0] if links and not on_node else None
        return [self._located[point] for point in points]

    def _junction_near(self, point: Point, link: Link) -> bool:
        nodes = [node for way in WAYS if isinstance(node := self.layout.ahead(link, way), Turnout)]
        places = [node.at for node in nodes] + [diamond.at for diamond in self.layout.crossed.get(link, ())]
        return any(abs(x - point[0]) <= TOUCH for x, _y in places)

    def _match_ends(self, station: Station) -> dict[FreeEnd, int]:
        matched: dict[FreeEnd, int] = {}
        near = links_under(self.layout, [entry.at for entry in station.ends], NEAR_MISS)
        for index, (entry, links) in enumerate(zip(station.ends, near, strict=True)):
            tips = (self.layout.ahead(link, way) for link in links for way in WAYS)
            ends = [tip for tip in tips if isinstance(tip, FreeEnd) and not tip.broken]
            nearest = min(ends, key=lambda end: dist(end.at, entry.at), default=None)
            if nearest and dist(nearest.at, entry.at) <= NEAR_MISS:
                matched.setdefault(nearest, index)
        return matched

    def _match_tracks(self, station: Station) -> tuple[TrackMark, ...]:
        served = {"odd": (self.odd_way,), "even": (-self.odd_way,), "both": (self.odd_way, -self.odd_way)}
        marks: dict[tuple[Link, float], TrackMark] = {}
        for index, link in enumerate(self.locate([entry.at for entry in station.tracks])):
            entry = station.tracks[index]
            if link:
                marks.setdefault((link, entry.at[0]), TrackMark(index, entry, link, served[entry.direction]))
        return tuple(marks.values())

    def side(self, x: float) -> Way:
        return 1 if x > self.axis else -1

    def odd_throat(self, x: float) -> bool:
        return self.side(x) == -self.odd_way

    def parity(self, way: Way) -> Literal["odd", "even"]:
        return "odd" if way == self.odd_way else "even"

    def in_throat(self, link: Link) -> bool:
        """Between two switches, and no receiving track."""
        return self.layout.turnouts_of(link) is not None and link not in self.tracks_on

    def letter(self, way: Way) -> str:
        return "Н" if way == self.odd_way else "Ч"

    def rank(self, point: Point) -> tuple[bool, float, float]:
        """The odd throat first, and each throat from the outside in."""
        if point not in self._ranks:
            x, y = point
            self._ranks[point] = not self.odd_throat(x), -round(abs(x - self.axis), 3), -y * self.down
        return self._ranks[point]

    def depth(self, link: Link, x: float) -> int:
        """The most switches that lie between a link and the outer end of its throat."""
        return self._depths[self.side(x)][link]

    @cached_property
    def _depths(self) -> dict[Way, dict[Link, int]]:
        return {way: paths.switches_ahead(self.layout, way, ()) for way in WAYS}

    @cached_property
    def down(self) -> int:
        """The sign of y on the odd tracks' side: track I's on a double line, the emptier side on a single one."""
        heights = defaultdict(list)
        for track in self.main_tracks:
            heights[self.running_way(track)].append(track.entry.at[1])
        odd, even = heights[self.odd_way], heights[-self.odd_way]
        if odd and even and fmean(odd) != fmean(even):
            return 1 if fmean(odd) > fmean(even) else -1
        nodes = [point for link in self.layout.links for point in link.points]
        middle = fmean([track.entry.at[1] for track in self.main_tracks] or [y for _x, y in nodes] or [0])

        def outline(sign: int) -> tuple[int, list[tuple[float, float]], list[tuple[float, str]]]:
            marks = [(round(sign * (t.entry.at[1] - middle), 3), t.entry.direction) for t in self.tracks]
            shape = [(round(self.odd_way * (x - self.axis), 3), round(sign * (y - middle), 3)) for x, y in nodes]
            return sum(y > 0 for y, _direction in marks), sorted(shape), sorted(marks)

        return min((1, -1), key=outline)

    @cached_property
    def links_in_turn(self) -> tuple[Link, ...]:
        """Short links first, so that a long one takes up the slack that the short ones leave."""
        return tuple(
            sorted(
                self.layout.links,
                key=lambda link: (round(link.run, 3), sorted(self.rank(link.tip(way)) for way in WAYS)),
            )
        )

    def end_kind(self, link: Link, way: Way) -> EndKind | None:
        node = self.layout.ahead(link, way)
        return self.ends[node].kind if isinstance(node, FreeEnd) and node in self.ends else None

    def takes(self, end: FreeEnd, arriving: bool) -> bool:
        """Whether this is a line that trains arrive by, or leave by, on the right track."""
        entry = self.ends.get(end)
        return entry is not None and entry.kind == "line" and entry.traffic in ("both", "in" if arriving else "out")

    @cached_property
    def lines(self) -> tuple[FreeEnd, ...]:
        return tuple(sorted((end for end in self.ends if self.ends[end].kind == "line"), key=lambda e: self.rank(e.at)))

    def arrival_beside(self, outgoing: FreeEnd) -> FreeEnd | None:
        """The other track of a double line."""
        beside = [
            end
            for end in self.lines
            if end.inward == outgoing.inward
            and self.takes(end, arriving=True)
            and self.ends[end].towards == self.ends[outgoing].towards
        ]
        return min(beside, key=lambda end: abs(end.at[1] - outgoing.at[1]), default=None)

    def paths_to_lines(self, link: Link, way: Way) -> dict[FreeEnd, paths.Path]:
        if (link, way) not in self._straightest:
            found = paths.straightest(self.layout, link, way)
            self._straightest[link, way] = {
                end: path for end, path in found.items() if self.end_kind(end.link, way) == "line"
            }
        return self._straightest[link, way]

    def running_paths(self, track: TrackMark, way: Way) -> list[paths.Path]:
        """From the track to each line that its own trains use on this side, the straightest first."""
        found = [
            path
            for end, path in self.paths_to_lines(track.link, way).items()
            if any(self.takes(end, arriving=served != way) for served in track.ways)
        ]
        return sorted(
            found, key=lambda path: (len(path.diverging), len(path.links), self.rank(path.links[-1].tip(way)))
        )

    def through_path(self, track: TrackMark) -> list[paths.Path]:
        """The track's straightest way to a line on each side that has one."""
        return [found[0] for way in WAYS if (found := self.running_paths(track, way))]

    def non_stop_paths(self, track: TrackMark) -> list[paths.Path]:
        """For each direction that a non-stop side track serves, the straightest way in and the straightest way out."""
        if not track.entry.non_stop or track.entry.role == "main":
            return []
        found = []
        for served in track.ways:
            for way in WAYS:
                lines = {end.link for end in self.lines if self.takes(end, arriving=way != served)}
                found += [path for path in self.running_paths(track, way) if path.links[-1] in lines][:1]
        return found

    @cached_property
    def main_tracks(self) -> tuple[TrackMark, ...]:
        return tuple(track for track in self.tracks if track.entry.role == "main")

    def running_way(self, track: TrackMark) -> Way | None:
        """The direction that a main track is for: its own, or that of the one-way lines that it continues."""
        if len(track.ways) == 1:
            return track.ways[0]
        ways = {
            end.inward if self.ends[end].traffic == "in" else -end.inward
            for way in WAYS
            for end, path in self.paths_to_lines(track.link, way).items()
            if not path.diverging and self.ends[end].traffic != "both"
        }
        return ways.pop() if len(ways) == 1 else None

    @cached_property
    def main_links(self) -> frozenset[Link]:
        """The main tracks from line to line, and any line up to its first switch."""
        running = (link for track in self.main_tracks for path in self.through_path(track) for link in path.links)
        return frozenset((*running, *(track.link for track in self.main_tracks), *(end.link for end in self.lines)))

    @cached_property
    def coded_links(self) -> frozenset[Link]:
        """Main and non-stop tracks, where cab signalling needs track circuits."""
        return self.main_links | {link for t in self.tracks for path in self.non_stop_paths(t) for link in path.links}

    def leg_to(self, turnout: Turnout, *kinds: EndKind) -> Leg | None:
        """The leg that runs straight into a dead end of one of these kinds."""
        legs = self._dead_end_legs.get(turnout)
        return next((legs[kind] for kind in kinds if kind in legs), None) if legs else None

    @cached_property
    def _dead_end_legs(self) -> dict[Turnout, dict[EndKind, Leg]]:
        found: dict[Turnout, dict[EndKind, Leg]] = defaultdict(dict)
        for end, entry in self.ends.items():
            turnout = self.layout.ahead(end.link, end.inward)
            if isinstance(turnout, Turnout) and turnout.toe is not end.link and end.link not in self.tracks_on:
                straight = turnout.straight is end.link
                if straight or entry.kind not in found[turnout]:
                    found[turnout][entry.kind] = "straight" if straight else "diverging"
        return dict(found)

    def has_signal_room(self, link: Link) -> bool:
        """Whether an advised shunting signal may stand on this link between two switches.

        Not inside a scissors or on a slant; and not behind a switch that guards with a dead end, since a
        route ending there would stop that switch being locked as a flank switch.
        """
        both = self.layout.turnouts_of(link)
        if not both or not link.level_parts() or link in self.patterns.scissors_sides or link in self.tracks_on:
            return False
        return not any(link is not t.toe and self.leg_to(t, "safety", "headshunt") for t in both)

    def gap(self, link: Link, x: float, side: int) -> float | None:
        """Metres to the next track on that side; None where there is none.

        The drawing is schematic, so tracks drawn nearer than one row, as by a switch, count as one spacing apart.
        """
        if (link, x, side) not in self._gaps:
            y = link.point_at(x)[1]
            rises = [
                side * (y0 + slope * (x - x0) - y)
                for x0, x1, y0, slope, each in self._segments
                if x0 <= x <= x1 and each is not link
            ]
            rows = min((rise for rise in rises if rise > 0), default=None)
            self._gaps[link, x, side] = None if rows is None else round(max(rows, 1) * self.distances.spacing, 3)
        return self._gaps[link, x, side]

    @cached_property
    def _segments(self) -> list[tuple[float, float, float, float, Link]]:
        return [
            (a[0], b[0], a[1], slope((a, b)), link)
            for link in self.layout.links
            if link.run
            for a, b in pairwise(link.points)
        ]
