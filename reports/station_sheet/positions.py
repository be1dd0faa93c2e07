"""Where everything on the track lies on paper. A stop slides along its stretch as far as its signals need."""

import math
from collections import defaultdict

from designer.layout import LEFT, RIGHT, Link, Way
from designer.plan import Piece
from designer.station import Point
from reports.sheet.model import Mm
from reports.station_sheet.spacing import Ruler, Spacing
from reports.station_sheet.stretches import Skeleton, Stop, Stretch, packed
from reports.station_sheet.symbols import Pose


class Positions:
    def __init__(self, skeleton: Skeleton, spacing: Spacing) -> None:
        self.skeleton, self.spacing = skeleton, spacing
        self.stops: dict[Stop, Pose] = {}  # each heading right
        limits = {stretch: self._limits(stretch) for stretch in skeleton.stretches if stretch.stops}
        abreast = self._abreast(limits)
        for stretch, ranges in limits.items():
            start = self.start(stretch)
            wanted = []
            for stop, (_, farthest) in zip(stretch.stops, ranges, strict=True):
                x = abreast[stop] if stop in abreast else spacing.x(stop.at[0])
                wanted.append(min((x - start.at[0]) / max(start.heading[0], 1e-9), farthest))
            distances = packed(stretch.stops, RIGHT, skeleton.clearance(stretch, LEFT, spacing), wanted)
            squeeze = min(1, self.length(stretch) / (distances[-1] + 0.5))
            for stop, distance in zip(stretch.stops, distances, strict=True):
                self.stops[stop] = start.shifted(distance * squeeze)
        self._on = {(stretch, stop.at[0]): self.stops[stop].at for stretch in limits for stop in stretch.stops}
        self._slid = {stop.at: pose.at for stop, pose in self.stops.items()}

    def __call__(self, point: Point) -> Mm:
        """Any point of the drawing."""
        return self._slid.get(point) or self.spacing(point)

    def beside(self, point: Point) -> Mm:
        """A point off the track, which keeps its place among the joints and signals of the nearest level track."""
        x, y = point
        level = (s for s in self.skeleton.stretches if s.left[0] < x < s.right[0] and not s.slanted)
        stretch = min(level, key=lambda stretch: abs(stretch.left[1] - y), default=None)
        if not stretch:
            return self.spacing(point)
        known = {stop.at[0]: self.stops[stop].at[0] for stop in stretch.stops}
        known |= {tip[0]: self.spacing.x(tip[0]) for tip in (stretch.left, stretch.right)}
        marks = sorted(known)
        return Ruler(marks, [known[mark] for mark in marks])(x), self.spacing.y(y)

    def start(self, stretch: Stretch) -> Pose:
        return Pose.towards(self.spacing(stretch.left), self.spacing(stretch.right))

    def length(self, stretch: Stretch) -> float:
        return math.dist(self.spacing(stretch.left), self.spacing(stretch.right))

    def leaving(self, link: Link, way: Way) -> Pose:
        """At the tip where a movement in this direction enters the link, heading along it."""
        stretch = self.skeleton.leaving(link, way)
        return Pose.towards(self.spacing(stretch.tip(-way)), self.spacing(stretch.tip(way)))

    def runs(self, piece: Piece) -> list[tuple[Mm, Mm]]:
        """The straight parts of a piece of track, each from left to right."""
        runs = []
        for stretch in self.skeleton.on[piece.link]:
            if stretch.left[0] < piece.right and piece.left < stretch.right[0]:
                left, right = self.spacing(stretch.left), self.spacing(stretch.right)
                runs.append((self._on.get((stretch, piece.left), left), self._on.get((stretch, piece.right), right)))
        return runs

    def _limits(self, stretch: Stretch) -> list[tuple[float, float]]:
        """For each stop, its least and greatest distance from the left tip."""
        nearest, from_right = (
            packed(stretch.stops, way, self.skeleton.clearance(stretch, -way, self.spacing)) for way in (RIGHT, LEFT)
        )
        return [(near, self.length(stretch) - far) for near, far in zip(nearest, reversed(from_right), strict=True)]

    def _abreast(self, limits: dict[Stretch, list[tuple[float, float]]]) -> dict[Stop, float]:
        """Stops that were drawn one above another, such as two entry signals, stay so if they can."""
        columns = defaultdict[float, list[tuple[Stop, float, float]]](list)
        for stretch, ranges in limits.items():
            if not stretch.slanted:
                left = self.spacing.x(stretch.left[0])
                for stop, (nearest, farthest) in zip(stretch.stops, ranges, strict=True):
                    columns[stop.at[0]].append((stop, left + nearest, left + farthest))
        places = {}
        for x, column in columns.items():
            stops, lows, highs = zip(*column, strict=True)
            if max(lows) <= min(highs):
                places.update(dict.fromkeys(stops, min(max(self.spacing.x(x), *lows), *highs)))
        return places
