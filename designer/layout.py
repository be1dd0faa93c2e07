"""The drawing as a graph.

x grows strictly along every link, so each movement runs either left or right and never meets a cycle.
Links and nodes compare by identity.
"""

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

from designer.station import Facing, Leg, Point

Way = int
RIGHT: Way = 1
LEFT: Way = -1
WAYS = (LEFT, RIGHT)

_LEVEL = 0.025  # a line drawn level may be snapped this far off it


def way_of(facing: Facing) -> Way:
    return RIGHT if facing == "right" else LEFT


def facing_of(way: Way) -> Facing:
    return "right" if way == RIGHT else "left"


@dataclass(frozen=True, eq=False, slots=True)
class Link:
    """Plain track from one switch or free end to the next, through any bends and diamonds."""

    points: tuple[Point, ...]  # left to right

    def tip(self, way: Way) -> Point:
        """The end that a movement in this direction comes to."""
        return self.points[-1 if way == RIGHT else 0]

    def segment_at(self, x: float) -> tuple[Point, Point]:
        index = min(max(bisect_left(self.points, (x,)), 1), len(self.points) - 1)
        return self.points[index - 1], self.points[index]

    def slope_at(self, x: float) -> float:
        (x0, y0), (x1, y1) = self.segment_at(x)
        return (y1 - y0) / (x1 - x0) if x1 > x0 else 0.0

    def point_at(self, x: float) -> Point:
        (x0, y0), _ = self.segment_at(x)
        return x, y0 + self.slope_at(x) * (x - x0)

    def between(self, x0: float, x1: float) -> tuple[Point, ...]:
        return self.point_at(x0), *(p for p in self.points if x0 < p[0] < x1), self.point_at(x1)

    def level_parts(self) -> list[tuple[float, float]]:
        return [(a[0], b[0]) for a, b in pairwise(self.points) if abs(a[1] - b[1]) <= _LEVEL and a[0] < b[0]]

    @property
    def slanted(self) -> bool:
        return self.run > 0 and not self.level_parts()

    @property
    def run(self) -> float:
        return self.points[-1][0] - self.points[0][0]

    @property
    def rise(self) -> float:
        """How many track spacings lie between its two ends."""
        return abs(self.points[-1][1] - self.points[0][1])


@dataclass(frozen=True, eq=False, slots=True)
class Turnout:
    """A switch as geometry alone. A double slip is two of them, toe to toe at one point."""

    at: Point
    facing: Way  # the direction in which a movement meets the toe first
    toe: Link
    straight: Link
    diverging: Link
    diverges_to: int  # +1 where the diverging leg lies below the straight one (y grows downwards), else -1
    symmetric: bool = False
    slip: bool = False

    def leg(self, leg: Leg) -> Link:
        return self.straight if leg == "straight" else self.diverging

    def other_leg(self, link: Link) -> Link:
        return self.diverging if link is self.straight else self.straight

    def side_of_other_leg(self, link: Link) -> int:
        return self.diverges_to if link is self.straight else -self.diverges_to


@dataclass(frozen=True, eq=False, slots=True)
class FreeEnd:
    at: Point
    inward: Way  # the direction from this end into the station
    link: Link
    broken: bool = False  # cut loose from a node that makes no sense, which is reported on its own


Node = Turnout | FreeEnd


@dataclass(frozen=True, eq=False, slots=True)
class Diamond:
    at: Point
    links: tuple[Link, Link]

    def across(self, link: Link) -> Link:
        return self.links[link is self.links[0]]


@dataclass(frozen=True, eq=False)
class Layout:
    links: tuple[Link, ...]  # every link comes after all those that lead to it from the left
    turnouts: tuple[Turnout, ...]
    free_ends: tuple[FreeEnd, ...]
    diamonds: tuple[Diamond, ...]
    nodes: Mapping[tuple[Link, Way], Node]
    crossed: Mapping[Link, tuple[Diamond, ...]]  # left to right; links with no diamond are absent

    def ahead(self, link: Link, way: Way) -> Node:
        return self.nodes[link, way]

    def onward(self, link: Link, way: Way) -> tuple[Link, ...]:
        """The links that a movement can take next, the straight one first."""
        node = self.nodes[link, way]
        if isinstance(node, FreeEnd):
            return ()
        return (node.straight, node.diverging) if node.facing == way else (node.toe,)

    def turnouts_of(self, link: Link) -> tuple[Turnout, Turnout] | None:
        """The left and the right switch, if the link runs between two."""
        left, right = self.nodes[link, LEFT], self.nodes[link, RIGHT]
        return (left, right) if isinstance(left, Turnout) and isinstance(right, Turnout) else None

    def along(self, way: Way) -> Iterator[Link]:
        """All links, in an order in which a movement in this direction could meet them."""
        return iter(self.links) if way == RIGHT else reversed(self.links)
