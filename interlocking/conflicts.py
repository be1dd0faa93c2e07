"""R6 to R8: which routes exclude one another, and why. A set of routes is held as the bits of one integer."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import compress

from designer.layout import Link
from designer.limits import MAX_ROUTES
from designer.plan import Piece, Plan
from interlocking.model import Route
from interlocking.routes import Traced
from railbase.text import Text, Wording

_ = Wording("interlocking")

_OPPOSITE = {"+": "-", "-": "+"}
_NUMBERS = tuple(range(1, MAX_ROUTES + 1))
_BITS = bytes.maketrans(b"01", b"\x00\x01")


def members(bits: int) -> list[int]:
    """The numbers of the routes in a set: the lowest bit is route 1."""
    return list(compress(_NUMBERS, format(bits, "b").encode().translate(_BITS)[::-1]))


class Conflicts:
    """Each route holds some things and bars others; two routes are hostile when one bars a thing that the other holds.

    The same lists give the matrix and the reasons, so the two cannot disagree.
    """

    def __init__(self, plan: Plan, traced: Sequence[Traced]) -> None:
        self._plan = plan
        self._zones: dict[Link, set[Piece]] = defaultdict(set)
        for each in traced:
            for zone in each.zones:
                self._zones[zone.link].add(zone)
        self._steep = [
            end
            for end in plan.ends
            if end.entry.traffic == "both"
            and not end.entry.catch_siding
            and end.entry.fall > plan.site.norms.steep_fall_permille
        ]
        self._traced = traced
        self.holders: dict[Hashable, int] = defaultdict(int)
        barred = []
        for index, each in enumerate(traced):
            held, bars = self._claims(each)
            barred.append(bars)
            bit = 1 << index
            for thing in held:
                self.holders[thing] |= bit
        self.hostile = [self.holding(bars) & ~(1 << index) for index, bars in enumerate(barred)]

    def holding(self, things: Iterable[Hashable]) -> int:
        bits, holders = 0, self.holders
        for thing in things:
            bits |= holders.get(thing, 0)
        return bits

    def opposed_by_switches(self, route: Route) -> int:
        return self.holding((unit, _OPPOSITE[sign]) for unit, sign in {**route.flank, **route.switches}.items())

    def _claims(self, traced: Traced) -> tuple[list[Hashable], list[Hashable]]:
        route = traced.route
        locks = [*route.switches.items(), *route.flank.items()]
        held: list[Hashable] = [*locks, *route.sections]
        bars: list[Hashable] = [(unit, _OPPOSITE[sign]) for unit, sign in locks]
        bars += route.sections
        for own, other in self._pairs(traced):
            held.append(own)
            bars.append(other)
        return held, bars

    def _pairs(self, traced: Traced) -> Iterator[tuple[Hashable, Hashable]]:
        """What it holds beyond its switches and sections, each with the counterpart that it bars."""
        route = traced.route
        for diamond, link in traced.crossings:
            yield (("diamond", diamond, link), ("diamond", diamond, diamond.across(link)))
        for zone in traced.zones:
            yield ("passes", zone, 0), ("fouls", zone, 0)
        for piece in route.pieces:
            if piece.link in self._zones:
                for zone in self._zones[piece.link]:
                    if piece.left < zone.right and zone.left < piece.right:
                        yield ("fouls", zone, 0), ("passes", zone, 0)
        if route.track:
            own, other = ("shunt", "train") if route.kind == "shunt" else ("train", "shunt")
            yield (own, route.track, 0), (other, route.track, 0)
        yield from self._overruns(route)

    def _overruns(self, route: Route) -> Iterator[tuple[Hashable, Hashable]]:
        """R8: a train coming down a steep fall may run past its exit signal, into the far throat."""
        for line in self._steep:
            if route.kind == "reception" and route.line is line:
                yield ("overruns", line, None), ("opposes", line, None)
                for track in self._plan.tracks:
                    if track is not route.track:
                        yield ("overruns", line, track), ("leaves", line, track)
            elif route.kind == "reception" and route.way != line.node.inward:
                yield ("opposes", line, None), ("overruns", line, None)
            elif route.kind == "departure" and route.way == line.node.inward:
                yield ("leaves", line, route.origin), ("overruns", line, route.origin)

    def reasons(self, first: Route, second: Route) -> list[Text]:
        a, b = self._traced[first.id - 1], self._traced[second.id - 1]
        locks = {**second.flank, **second.switches}
        reasons = []
        if units := [u for u, sign in {**first.switches, **first.flank}.items() if locks.get(u, sign) != sign]:
            reasons.append(_("They need these switches in opposite positions: {units}.", units=units))
        met = {own for own, _other in self._pairs(b)}
        causes = {other[0] for _own, other in self._pairs(a) if other in met and isinstance(other, tuple)}
        track = first.track.name if first.track and first.track is second.track else None
        if track and "shunt" not in (first.kind, second.kind):
            reasons.append(_("Both take a train onto track {track}.", track=track))
        elif causes & {"shunt", "train"}:
            reasons.append(_("A train and a shunt would both enter track {track}.", track=track))
        if shared := [name for name in first.sections if name in second.sections and name != track]:
            reasons.append(_("Both run over these sections: {sections}.", sections=shared))
        if "diamond" in causes:
            reasons.append(_("Their paths cross at a diamond."))
        if causes & {"fouls", "passes"}:
            reasons.append(_("One runs over a foul joint that the other passes."))
        if causes & {"overruns", "opposes", "leaves"}:
            reasons.append(_("A train coming down the steep fall may overrun its exit signal into the other route."))
        return reasons
