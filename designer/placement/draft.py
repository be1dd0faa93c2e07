"""The signals and joints of a station while they are being placed, and where on the drawing a new one looks right."""

from collections import defaultdict
from itertools import pairwise
from math import dist
from statistics import median

from designer.ids import Ids, entries
from designer.layout import Link, Turnout, Way, facing_of, way_of
from designer.noding import TOUCH, rounded
from designer.plan import Plan
from designer.station import JointEntry, Point, SignalEntry, SignalKind, Station
from designer.steps import EVERY_STEP, Steps, placing_signal

# In the drawing's own step: half the run in which a slanted line crosses one row.
_BEFORE_TOE = 1.0
_BEYOND_FROG = 2.5
_BEYOND_BEND = 0.5


class Draft:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.site = plan, plan.site
        self._ids = Ids(entry.id for entry in entries(plan.station))
        self._joints: dict[Link, list[float]] = {link: [j.at[0] for j in on] for link, on in plan.joints_on.items()}
        self._signals: dict[Link, list[SignalEntry]] = defaultdict(list)
        for signal in plan.signals:
            self._signals[signal.link].append(signal.entry)
        self.new_joints: list[JointEntry] = []
        self.new_signals: list[tuple[SignalEntry, Link]] = []
        self.advised: dict[str, Link] = {}  # by signal id
        runs = [
            (b[0] - a[0]) / abs(b[1] - a[1])
            for link in self.site.layout.links
            for a, b in pairwise(link.points)
            if abs(b[1] - a[1]) > 0.25
        ]
        self.step = median(runs) / 2 if runs else 1.0

    def station(self, steps: Steps = EVERY_STEP) -> Station:
        """With what these steps placed. The others' objects served only to show where the full design has them."""
        signals = [entry for entry, link in self.new_signals if placing_signal(self.site, entry.kind, link) in steps]
        joints = self.new_joints if "joints" in steps else self.joints_of(signals)
        station = self.plan.station
        return station.model_copy(
            update={"signals": (*station.signals, *signals), "joints": (*station.joints, *joints)}
        )

    def joints_of(self, signals: list[SignalEntry]) -> list[JointEntry]:
        """The new joints that these signals stand at."""
        return [joint for joint in self.new_joints if any(dist(joint.at, each.at) <= TOUCH for each in signals)]

    def joints(self, link: Link) -> list[float]:
        return self._joints[link]

    def signals(self, link: Link, way: Way) -> list[SignalEntry]:
        """In the order met."""
        facing = (entry for entry in self._signals[link] if way_of(entry.facing) == way)
        return sorted(facing, key=lambda entry: way * entry.at[0])

    def joints_between(self, link: Link, start: float, finish: float) -> list[float]:
        """Past ``start`` and up to ``finish``, in the order met."""
        way = 1 if finish > start else -1
        return sorted((x for x in self._joints[link] if way * start < way * x <= way * finish), key=lambda x: way * x)

    def add_joint(self, link: Link, x: float, name: str) -> None:
        """``name`` says what the joint is for, so that its id is the same after the drawing is edited."""
        self.add_joint_at(link, rounded(link.point_at(x)), name)

    def add_joint_at(self, link: Link, at: Point, name: str) -> None:
        """Exactly at this point, as for a signal that a person placed, unless a joint is there already."""
        if all(abs(at[0] - each) > TOUCH for each in self._joints[link]):
            self._joints[link].append(at[0])
            self.new_joints.append(JointEntry(id=self._ids.claim(f"j-{name}"), at=at, auto=("at",)))

    def add_signal(self, link: Link, x: float, way: Way, kind: SignalKind, name: str) -> str:
        self.add_joint(link, x, name)
        given = (joint.at for joint in self.plan.joints_on[link] if abs(joint.at[0] - x) <= TOUCH)
        identity = self._ids.claim(f"s-{name}")
        at = next(given, None) or rounded(link.point_at(x))
        entry = SignalEntry(id=identity, at=at, kind=kind, facing=facing_of(way), auto=("at", "kind", "facing"))
        self._signals[link].append(entry)
        self.new_signals.append((entry, link))
        return identity

    def link_name(self, link: Link) -> str:
        both = self.site.layout.turnouts_of(link)
        if both is None:
            return next(
                self.plan.switch_at[t].id for t in self.site.layout.turnouts if link in (t.toe, t.straight, t.diverging)
            )
        return "-".join(sorted(self.plan.switch_at[turnout].id for turnout in both))

    def plain_until(self, link: Link, x: float, way: Way) -> float:
        """Where plain track ends from here on: at a diamond, another track's mark, or the link's tip."""
        diamonds = (diamond.at[0] for diamond in self.site.layout.crossed.get(link, ()))
        marks = (track.x for track in self.site.tracks_on.get(link, ()))
        ahead = (each for each in (*diamonds, *marks) if way * (each - x) > 0)
        return min(ahead, key=lambda each: way * each, default=link.tip(way)[0])

    def short_of(self, link: Link, start: float, finish: float) -> float:
        """A place just before ``finish``, coming from ``start``: on the level, and in the same throat."""
        way = 1 if finish > start else -1
        span = abs(finish - start)
        node = self.site.layout.ahead(link, way)
        by_frog = finish == link.tip(way)[0] and isinstance(node, Turnout) and node.toe is not link
        offset = min((_BEYOND_FROG if by_frog else _BEFORE_TOE) * self.step, 0.5 * span)
        levels = [sorted(way * (finish - x) for x in part) for part in link.level_parts()]
        near, far = min(((a, b) for a, b in levels if b > offset and a < span), default=(0, span))
        if near + _BEYOND_BEND * self.step > offset and near > 0:
            offset = min(near + _BEYOND_BEND * self.step, (near + min(far, span)) / 2)
        to_axis = way * (finish - self.site.axis)
        if 4 * TOUCH < to_axis <= offset:
            offset = to_axis / 2
        return finish - way * offset

    def midway(self, link: Link) -> float:
        """The middle of the longest level, or else plain, part of a link."""
        cuts = [link.points[0][0], *(d.at[0] for d in self.site.layout.crossed.get(link, ())), link.points[-1][0]]
        plain = list(pairwise(cuts))
        level = [(max(a, c), min(b, d)) for a, b in plain for c, d in link.level_parts() if max(a, c) < min(b, d)]
        in_scissors = link in self.site.patterns.scissors_crossovers

        def merit(part: tuple[float, float]) -> tuple[float, float, float]:
            # Both joints of a scissors go on one side of the diamond, which then lies whole in one section.
            x, y = link.point_at(sum(part) / 2)
            return 0 if in_scissors else round(part[1] - part[0], 3), -y * self.site.down, x * self.site.odd_way

        left, right = max(level or plain, key=merit)
        middle = (left + right) / 2
        # A point on the axis would belong to the left throat whichever way the station is drawn.
        return middle if middle != self.site.axis else middle - self.site.odd_way * (right - left) / 8
