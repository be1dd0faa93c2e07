"""Recognises switches, diamonds, slips and free ends in the bare lines."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import dist
from typing import Literal, NamedTuple

from designer import noding
from designer.layout import LEFT, RIGHT, WAYS, Diamond, FreeEnd, Layout, Link, Node, Turnout, Way
from designer.noding import TOUCH, Segment
from designer.station import MAX_SWITCHES, Point, Station
from railbase.errors import InputError
from railbase.text import Wording

_ = Wording("designer")

NEAR_MISS = 0.3
"""A line that ends this close to another was meant to join it."""
_SAME_SLOPE = 1e-3
_STRAIGHT = 0.004  # what rounding to three decimals can bend a line by

FlawKind = Literal["dot", "vertical", "doubled", "three-way", "no-toe", "touching", "stops-short", "stray-slip"]
_Shape = Literal["end", "bend", "switch", "diamond", "slip", "broken"]


class Flaw(NamedTuple):
    """Something in the lines that is no railway; rule D1 puts it into words."""

    kind: FlawKind
    at: Point


def read_drawing(station: Station) -> tuple[Layout, tuple[Flaw, ...]]:
    flaws: list[Flaw] = []
    slopes: dict[Segment, float] = {}
    for edge, slope in noding.cut(_segments(station, flaws)):
        if edge in slopes:
            flaws.append(Flaw("doubled", _middle(edge)))
        slopes[edge] = slope
    layout = _Tracer(slopes, [slip.at for slip in station.slips], flaws).layout()
    flaws += _near_misses(layout)
    return layout, tuple(dict.fromkeys(flaws))


def links_under(layout: Layout, points: Sequence[Point], reach: float = TOUCH) -> list[list[Link]]:
    """For each point, the links that pass within reach, the nearest first."""
    if not points:
        return []
    owned = [(segment, link) for link in layout.links if link.run for segment in pairwise(link.points)]
    near = noding.segments_near(points, [segment for segment, _link in owned], reach)
    return [list(dict.fromkeys(owned[index][1] for index in indices)) for indices in near]


def _middle(segment: Segment) -> Point:
    (x0, y0), (x1, y1) = segment
    return noding.rounded(((x0 + x1) / 2, (y0 + y1) / 2))


def _segments(station: Station, flaws: list[Flaw]) -> list[Segment]:
    segments: set[Segment] = set()
    for line in station.lines:
        points = [noding.rounded(point) for point in line]
        if len(set(points)) == 1:
            flaws.append(Flaw("dot", points[0]))
        for a, b in pairwise(points):
            segment = (min(a, b), max(a, b))
            if abs(a[0] - b[0]) <= TOUCH < abs(a[1] - b[1]):
                flaws.append(Flaw("vertical", _middle(segment)))
            elif segment in segments:
                flaws.append(Flaw("doubled", _middle(segment)))
            elif a[0] != b[0]:
                segments.add(segment)
    return sorted(segments)


def _near_misses(layout: Layout) -> Iterator[Flaw]:
    ends = [end for end in layout.free_ends if not end.broken]
    for end, links in zip(ends, links_under(layout, [end.at for end in ends], NEAR_MISS), strict=True):
        if any(link is not end.link for link in links):
            yield Flaw("stops-short", end.at)


def _straightened(points: list[Point]) -> tuple[Point, ...]:
    """Only the bends, so that a line drawn in pieces is the same link as one drawn whole."""
    kept = [points[0]]
    for point, following in pairwise(points[1:]):
        expected = kept[-1][1] + noding.slope((kept[-1], following)) * (point[0] - kept[-1][0])
        if abs(expected - point[1]) > _STRAIGHT:
            kept.append(point)
    return (*kept, points[-1])


class _Tracer:
    def __init__(self, slopes: dict[Segment, float], slips: list[Point], flaws: list[Flaw]) -> None:
        self.slopes, self.flaws = slopes, flaws
        self.fans: dict[Point, dict[Way, list[Segment]]] = defaultdict(lambda: {LEFT: [], RIGHT: []})
        for edge in sorted(slopes, key=lambda edge: (slopes[edge], edge)):
            self.fans[edge[0]][RIGHT].append(edge)
            self.fans[edge[1]][LEFT].append(edge)
        self.shapes = {vertex: self._shape(vertex) for vertex in sorted(self.fans)}
        self._mark_slips(slips)
        count = sum({"switch": 1, "slip": 2}.get(shape, 0) for shape in self.shapes.values())
        if count > MAX_SWITCHES:
            cause = _("the station has {count} switches; the limit is {limit}", count=count, limit=MAX_SWITCHES)
            raise InputError(cause, "lines")
        self.link_of: dict[Segment, Link] = {}

    def _shape(self, vertex: Point) -> _Shape:
        fan = self.fans[vertex]
        counts = sorted(len(edges) for edges in fan.values())
        match counts:
            case [0, 1]:
                return "end"
            case [1, 1]:
                return "bend"
            case [1, 2]:
                return "switch"
            case [2, 2] if self._cross(fan):
                return "diamond"
        kind: FlawKind = "no-toe" if counts[0] == 0 else "three-way" if counts[0] == 1 else "touching"
        self.flaws.append(Flaw(kind, vertex))
        return "broken"

    def _cross(self, fan: dict[Way, list[Segment]]) -> bool:
        """Whether each line goes on through the point, rather than two switches sharing it."""
        (a, b), (c, d) = ([self.slopes[edge] for edge in fan[way]] for way in WAYS)
        return max(abs(a - c), abs(b - d)) < min(abs(a - d), abs(b - c))

    def _mark_slips(self, slips: list[Point]) -> None:
        diamonds = [vertex for vertex, shape in self.shapes.items() if shape == "diamond"]
        for at in slips:
            nearest = min(diamonds, key=lambda vertex: dist(vertex, at), default=None)
            if nearest is None or dist(nearest, at) > NEAR_MISS:
                self.flaws.append(Flaw("stray-slip", at))
            else:
                self.shapes[nearest] = "slip"

    def layout(self) -> Layout:
        for vertex, shape in self.shapes.items():
            if shape not in ("bend", "diamond"):
                for edge in self.fans[vertex][RIGHT]:
                    self._trace(edge)
        nodes: dict[tuple[Link, Way], Node] = {}
        diamonds = []
        for vertex, shape in self.shapes.items():
            if shape == "diamond":
                first, second = (self.link_of[edge] for edge in self.fans[vertex][RIGHT])
                diamonds.append(Diamond(vertex, (first, second)))
            for node in self._nodes(vertex, shape):
                if isinstance(node, FreeEnd):
                    nodes[node.link, -node.inward] = node
                else:
                    nodes[node.toe, node.facing] = node
                    nodes[node.straight, -node.facing] = nodes[node.diverging, -node.facing] = node
        crossed: dict[Link, tuple[Diamond, ...]] = {}
        for diamond in diamonds:
            for link in diamond.links:
                crossed[link] = (*crossed.get(link, ()), diamond)
        links = sorted({link for link, _way in nodes}, key=lambda link: (link.points[0][0], link.run, link.points))
        distinct = dict.fromkeys(nodes.values())
        return Layout(
            links=tuple(links),
            turnouts=tuple(node for node in distinct if isinstance(node, Turnout)),
            free_ends=tuple(node for node in distinct if isinstance(node, FreeEnd)),
            diamonds=tuple(diamonds),
            nodes=nodes,
            crossed=crossed,
        )

    def _trace(self, edge: Segment) -> None:
        edges = [edge]
        while self.shapes[vertex := edges[-1][1]] in ("bend", "diamond"):
            fan = self.fans[vertex]
            edges.append(fan[RIGHT][fan[LEFT].index(edges[-1])])
        link = Link(_straightened([edge[0], *(each[1] for each in edges)]))
        self.link_of.update(dict.fromkeys(edges, link))

    def _nodes(self, vertex: Point, shape: _Shape) -> Iterator[Node]:
        fan = self.fans[vertex]
        if shape in ("end", "broken"):
            yield from (FreeEnd(vertex, way, self.link_of[e], shape == "broken") for way in WAYS for e in fan[way])
        elif shape == "switch":
            facing = RIGHT if len(fan[RIGHT]) == 2 else LEFT
            toe = fan[-facing][0]
            yield self._turnout(vertex, facing, self.link_of[toe], self.slopes[toe])
        elif shape == "slip":
            # The flatter of the two lines counts as the straight one on both sides.
            flatter = min((self.slopes[edge] for edge in fan[RIGHT]), key=abs)
            toes = Link((vertex, vertex))
            yield from (self._turnout(vertex, way, toes, flatter, slip=True) for way in WAYS)

    def _turnout(self, vertex: Point, facing: Way, toe: Link, toe_slope: float, slip: bool = False) -> Turnout:
        def bend(edge: Segment) -> float:
            return self.slopes[edge] - toe_slope

        straight, diverging = sorted(
            self.fans[vertex][facing], key=lambda e: (round(abs(bend(e)), 6), abs(self.slopes[e]), facing * bend(e))
        )
        return Turnout(
            at=vertex,
            facing=facing,
            toe=toe,
            straight=self.link_of[straight],
            diverging=self.link_of[diverging],
            diverges_to=1 if facing * (bend(diverging) - bend(straight)) > 0 else -1,
            symmetric=not slip and abs(bend(straight) + bend(diverging)) < _SAME_SLOPE,
            slip=slip,
        )
