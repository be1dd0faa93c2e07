"""What the ground says of a signal's place, by rule B7: curves, sighting and climbs. Places grow along the way."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate
from math import inf

from blocksignals.line import Stretch, Survey, Way
from blocksignals.norms import LineNorms
from blocksignals.obstacles import barred
from railbase.text import Text, Wording

_ = Wording("blocksignals")

SIGHT_STEP_M = 50
# Above the rails; assumed, as are the clear widths beside the track in a tunnel and in a cutting.
_EYE_M, _LAMP_M = 3.0, 5.5
_CLEAR_WIDTH_M = {"tunnel": 2.5, "cutting": 6.0}
_UNSEEN = 1e-6

_Piece = tuple[float, float, float]
"""From, to, and a figure that holds between them."""


@dataclass(frozen=True, slots=True)
class Objection:
    key: str
    reason: Text


class _Integral:
    """Of a figure that is constant on each of some stretches and zero between them."""

    def __init__(self, pieces: Iterable[_Piece]) -> None:
        self.pieces = sorted(pieces)
        self.starts = [start for start, _end, _figure in self.pieces]
        self.sums = list(accumulate(((end - start) * figure for start, end, figure in self.pieces), initial=0.0))

    def __call__(self, place: float) -> float:
        if (index := bisect_right(self.starts, place) - 1) < 0:
            return 0.0
        start, end, figure = self.pieces[index]
        return self.sums[index] + (min(place, end) - start) * figure

    def inside(self, place: float) -> float | None:
        """The figure of the stretch that holds this place, its ends apart."""
        if (index := bisect_right(self.starts, place) - 1) < 0:
            return None
        start, end, figure = self.pieces[index]
        return figure if start < place < end else None


class Siting:
    def __init__(self, line: Survey, way: Way, train_length: float, norms: LineNorms) -> None:
        sign = line.direction(way).sign

        def along(stretch: Stretch, figure: float) -> _Piece:
            return min(stretch.start * sign, stretch.end * sign), max(stretch.start * sign, stretch.end * sign), figure

        self.norms, self.train_length, self.broken_country = norms, train_length, line.broken_country
        self.barred = barred(line, way, train_length, norms)
        self.steepest = norms.starting_gradient_permille if line.starting_gradient is None else line.starting_gradient
        self.assumed = line.starting_gradient is None
        self.height = _Integral(along(slope, slope.gradient * sign / 1000) for slope in line.profile)
        # The file does not give a curve's hand, so all turn the same way, which hides the most.
        self.heading = _Integral(along(curve, 1 / curve.radius) for curve in line.curves)
        self.walls = [
            (*sorted((each.low * sign, each.high * sign)), _CLEAR_WIDTH_M[each.kind])
            for each in line.obstacles
            if each.kind in _CLEAR_WIDTH_M
        ]

    def obstructed(self, place: int) -> Objection | None:
        found = sorted((each for each in self.barred if each.first <= place <= each.last), key=lambda b: not b.within)
        return Objection(found[0].obstacle.kind, found[0].reason) if found else None

    def unseen(self, place: int) -> Objection | None:
        """A signal in a curve is moved for the same end as one that is sighted too late, so only one is reported."""
        if curvature := self.heading.inside(place):
            reason = _(
                "it is in a curve of radius {radius} m; signals should stand outside curves",
                radius=round(1 / curvature),
            )
            return Objection("curve", reason)
        if (sighted := self.sighted(place)) < (needed := self.sighting_needed(place)):
            reason = _(
                "it comes into sight about {sighted} m away; {needed} m is needed", sighted=sighted, needed=needed
            )
            return Objection("sighting", reason)
        return None

    def too_steep(self, place: int) -> Objection | None:
        climb = (self.height(place) - self.height(place - self.train_length)) / self.train_length * 1000
        if climb <= self.steepest + _UNSEEN:
            return None
        reason = _(
            "a train held at it stands on a climb of {climb:.1f} ‰, and can start on {limit} ‰ at most",
            climb=climb,
            limit=round(self.steepest, 1),
        )
        if self.assumed:
            reason = _("{reason} (assumed, as the line gives no figure)", reason=reason)
        return Objection("climb", reason)

    def sighting_needed(self, place: int) -> int:
        norms = self.norms
        if self.broken_country:
            return norms.sighting_broken_m
        curved = self.heading(place) - self.heading(place - norms.sighting_straight_m) > _UNSEEN
        return norms.sighting_curve_m if curved else norms.sighting_straight_m

    def sighted(self, place: int) -> int:
        """From how far the signal is seen without a break, up to what is needed.

        Looking back from the signal, each point of the track narrows the rays that get past it: sideways by the clear
        width inside a curve, and downwards by the ground at a crest.
        """
        needed = self.sighting_needed(place)
        walls = [wall for wall in self.walls if wall[0] <= place and wall[1] >= place - needed]
        lamp, heading = self.height(place) + _LAMP_M, self.heading(place)
        seen, aside, widest, lowest = 0, 0.0, inf, -inf
        while seen < needed:
            back = min(seen + SIGHT_STEP_M, needed)
            aside += (back - seen) * (heading - self.heading(place - (seen + back) / 2))
            ground = self.height(place - back) - lamp
            if aside / back > widest + _UNSEEN or (ground + _EYE_M) / back < lowest - _UNSEEN:
                break
            widths = [width for start, end, width in walls if start <= place - back <= end]
            widest = min(widest, (aside + min([self.norms.clear_width_m, *widths])) / back)
            seen, lowest = back, max(lowest, ground / back)
        return seen
