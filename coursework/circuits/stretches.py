"""The stretches of a station and a line that need a track circuit, and how long they are."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from blocksignals.model import Signal, Spacing, WaySpacing
from designer.layout import LEFT, RIGHT, Turnout, Way
from designer.plan import Piece, Plan, Section
from designer.station import Point
from equipment.block.choice import BlockChoice
from equipment.block.frequencies import Tone, circuits_of
from equipment.circuits.kinds import Place
from railbase.findings import Finding
from railbase.text import Text, Wording

_ = Wording("coursework")

STATION = _.context("circuits", "Station")


class Stretch(NamedTuple):
    id: str
    name: str
    group: Text
    place: Place
    metres: int | None  # from the feed to the relay; None until the ordinates are there
    branches: int  # the metres of all its other track
    at: Point | float
    may_be_cut: bool = True
    tones: tuple[Tone, ...] = ()  # of its circuits, where the tone block's frequency plan has cut it
    overlong: Finding | None = None  # what the spacing itself says of the length of its block

    @property
    def on_line(self) -> bool:
        return self.place in ("block", "tone-block")


def station_stretches(plan: Plan) -> Iterator[Stretch]:
    if plan.station.detection == "axle-counters":
        return
    for kind in ("track", "switch", "switchless"):
        for section in plan.sections:
            if section.kind == kind:
                main = any(piece.link in plan.site.main_links for piece in section.pieces)
                place: Place = "main" if main else "side"
                metres, branches = _lengths(plan, section)
                yield Stretch(section.id, section.name, STATION, place, metres, branches, section.at, kind != "switch")


def _lengths(plan: Plan, section: Section) -> tuple[int | None, int]:
    """The longest way through the section, and the rest of its track."""
    reach: dict[object, int] = {}
    total = 0
    for piece in sorted(section.pieces, key=lambda piece: (piece.left, piece.right)):
        (left, start), (right, end) = _bound(plan, piece, LEFT), _bound(plan, piece, RIGHT)
        if section.switches and None in (left, right):
            continue  # a stub that runs to a free end has no ordinate to be measured by
        if start is None or end is None:
            return None, 0
        total += abs(end - start)
        reach[right] = max(reach.get(right, 0), reach.get(left, 0) + abs(end - start))
    longest = max(reach.values(), default=None)
    return longest, total - (longest or 0)


def _bound(plan: Plan, piece: Piece, way: Way) -> tuple[object, int | None]:
    """What a piece ends at, and its position. A free end with no ordinate is None."""
    x = piece.right if way == RIGHT else piece.left
    if joint := next((joint for joint in plan.joints_on[piece.link] if joint.at[0] == x), None):
        return (joint, way), plan.position(joint)
    node = plan.site.layout.ahead(piece.link, way)
    if isinstance(node, Turnout):
        return node, plan.position(plan.switch_at[node])
    end = next((end for end in plan.ends if end.node is node and end.ordinate is not None), None)
    return end, plan.position(end) if end else None


def line_stretches(spacing: Spacing, block: BlockChoice) -> Iterator[Stretch]:
    """From one station's entry signal to the other's: the throats beyond the exit signals have circuits of their own.

    A single track is cut at the signals of both directions. Semi-automatic block has no circuits on the line.
    """
    if block.system == "semi-automatic":
        return
    if spacing.traffic.tracks == 1:
        yield from _track(spacing, spacing.ways, 1, _.context("circuits", "Line"), block)
    else:
        yield from _track(spacing, (spacing.odd,), 1, _("Line, track I (odd)"), block)
        yield from _track(spacing, (spacing.even,), 2, _("Line, track II (even)"), block)


def _track(
    spacing: Spacing, ways: tuple[WaySpacing, ...], number: int, group: Text, block: BlockChoice
) -> Iterator[Stretch]:
    entries = [way.posts[-1] for way in spacing.ways]
    low, high = sorted(entry.at for entry in entries)
    posts: dict[int, list[Signal]] = {}
    for signal in (*entries, *(signal for way in ways for signal in way.signals if low < signal.at < high)):
        posts.setdefault(signal.at, []).append(signal)
    if len(posts) <= len(entries) and high - low > spacing.norms.longest_block_m:
        return  # its signals are yet to be placed
    circuits = circuits_of(posts, number, block) if block.system == "tone" else ()
    overlong = list(_overlong(spacing, ways))
    for start, end in pairwise(sorted(posts, reverse=ways[0].posts[0].at > ways[0].posts[-1].at)):
        name = " – ".join("/".join(signal.name for signal in posts[at]) for at in (start, end))
        tones = tuple(each.tone for each in circuits if min(start, end) <= each.start < max(start, end))
        place: Place = "tone-block" if tones else "block"
        identity = f"block-{number}-{posts[start][0].id}"
        middle = (start + end) // 2
        cause = next((finding for first, last, finding in overlong if first < middle < last), None)
        yield Stretch(identity, name, group, place, abs(end - start), 0, middle, not tones, tones, cause)


def _overlong(spacing: Spacing, ways: tuple[WaySpacing, ...]) -> Iterator[tuple[int, int, Finding]]:
    """The blocks that the spacing finds too long, by the chainage of their ends."""
    told = {finding.objects: finding for finding in spacing.findings if finding.key in ("long", "long-approach")}
    for block in (block for way in ways for block in way.blocks):
        if finding := told.get((block.start.id, block.end.id)):
            yield min(block.start.at, block.end.at), max(block.start.at, block.end.at), finding
