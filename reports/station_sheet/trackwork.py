"""Draws the track and what lies on it: switches, joints, ends and direction arrows."""

from collections import defaultdict
from itertools import pairwise

import shapely

from designer.layout import WAYS
from designer.plan import Switch, Track
from designer.station import Point
from reports.sheet.model import THIN, Line
from reports.sheet.room import Stroke
from reports.station_sheet import equipment, stencils, symbols
from reports.station_sheet.draft import Draft
from reports.station_sheet.stretches import TRACK_LABEL_REACH
from reports.station_sheet.symbols import Pose

_SAME_LINE = 0.02  # in the drawing's units
_ELECTRIFIED_AT = 9.5  # between the name and the arrow
_ARROW_TIP = TRACK_LABEL_REACH - 0.2  # beyond the useful lengths


def draw_trackwork(draft: Draft) -> None:
    _draw_tracks(draft)
    _draw_loose_lines(draft)
    draw_fittings(draft)


def draw_fittings(draft: Draft, beyond: float = 0) -> None:
    """A line is drawn on for ``beyond`` millimetres past its end, with its arrows there."""
    _draw_switches(draft)
    for stop, pose in draft.positions.stops.items():
        if joint := stop.joint:
            draft.add(symbols.joint(pose, joint.kind, joint.foul, joint.id, one_rail=joint.entry.one_rail))
    _draw_ends(draft, beyond)
    for track, pose in track_poses(draft):
        if equipment.is_electrified(track, draft.plan):
            draft.add(stencils.stamped(stencils.stencil("electrified"), pose.shifted(_ELECTRIFIED_AT), track.id))
        for way in track.ways:
            draft.add(
                symbols.arrow(Pose.towards(pose.point(way * _ARROW_TIP), pose.point(way * (_ARROW_TIP + 1))), track.id)
            )


def track_poses(draft: Draft) -> list[tuple[Track, Pose]]:
    """Where each track's name belongs."""
    positions, axis = draft.positions, draft.plan.station.axis
    return [
        *((track, Pose(positions.spacing(track.link.point_at(axis)))) for track in positions.skeleton.on_axis),
        *((stop.track, pose) for stop, pose in positions.stops.items() if stop.track),
    ]


def leg_poses(draft: Draft, switch: Switch) -> tuple[Pose, Pose]:
    """The straight and the diverging leg, each heading away from the toe."""
    turnout, leaving = switch.turnout, draft.positions.leaving
    return leaving(turnout.straight, turnout.facing), leaving(turnout.diverging, turnout.facing)


def _draw_tracks(draft: Draft) -> None:
    plan, positions = draft.plan, draft.positions
    tracks = {track.link: track.id for track in plan.tracks}
    for link, stretches in positions.skeleton.on.items():
        if stretches:
            points = tuple(map(positions.spacing, (stretches[0].left, *(stretch.right for stretch in stretches))))
            width = symbols.MAIN_TRACK if link in plan.site.main_links else symbols.SIDE_TRACK
            draft.add([Line(points, width, layer="tracks", object=tracks.get(link))])


def _draw_loose_lines(draft: Draft) -> None:
    """What was drawn but makes no track, such as a vertical segment: the findings speak of it, so it must be seen."""
    links = [shapely.LineString(link.points) for link in draft.plan.site.layout.links if link.run]
    tree = shapely.STRtree(links)
    segments = [pair for line in draft.plan.station.lines for pair in pairwise(line)]
    for start, end in dict.fromkeys(segments):
        middle = shapely.Point((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        vertical = start[0] == end[0]
        if start != end and (vertical or not len(tree.query(middle, "dwithin", _SAME_LINE))):
            points = draft.positions.spacing(start), draft.positions.spacing(end)
            draft.add([Line(points, THIN, symbols.LOOSE_DASH, layer="loose-lines")])


def _draw_switches(draft: Draft) -> None:
    slips = defaultdict[Point, list[Switch]](list)
    for switch in draft.plan.switches:
        worked_by = equipment.switch_equipment(switch)
        draft.add(symbols.switch(*leg_poses(draft, switch), switch.id, worked_by, switch.entry.movable_frog))
        if switch.turnout.slip:
            slips[switch.at].append(switch)
    for halves in slips.values():
        if len(halves) == 2:
            # By height, an upper leg of one half joins the upper leg of the other.
            one, other = (sorted(leg_poses(draft, half), key=lambda pose: pose.heading[1]) for half in halves)
            for legs in zip(one, other, strict=True):
                draft.add(symbols.slip_side(*legs, halves[0].id))


def _draw_ends(draft: Draft, beyond: float) -> None:
    for end in draft.plan.ends:
        inwards = draft.positions.leaving(end.node.link, end.node.inward)
        if end.entry.kind != "line":
            outwards = Pose.towards(inwards.at, inwards.point(-1))
            draft.add(symbols.buffer_stop(outwards, end.id, fitted=equipment.has_buffer_stop(end)))
            continue
        if beyond:
            draft.add([Line((inwards.at, inwards.point(-beyond)), THIN, layer="tracks", object=end.id)])
            inwards = Pose(inwards.point(-beyond), inwards.heading)
        tips = {"in": (None, 6), "out": (2.5, None)}.get(str(end.entry.traffic), (2, 9))
        for way, tip in zip(WAYS, tips, strict=True):
            if tip:
                draft.add(symbols.arrow(Pose.towards(inwards.point(tip), inwards.point(tip + way)), end.id))


def draw_normal_positions(draft: Draft) -> None:
    """A plus beside the leg that the switch normally leads to, on the side away from the other leg."""
    for switch in draft.plan.switches:
        turnout = switch.turnout
        leg = turnout.leg(switch.normal)
        pose = draft.positions.leaving(leg, turnout.facing)
        outside = -turnout.side_of_other_leg(leg) * turnout.facing
        spots = [
            *(pose.point(along, outside * 1.7) for along in (3.6, 4.4, 5.2, 2.8, 6, 7, 8, 2)),
            *(pose.point(along, -outside * 1.7) for along in (7, 8, 9, 10)),
            *(pose.point(along, outside * across) for across in (2.6, 3.6, 5.4) for along in (3, 1.5, 4.5, 0)),
        ]
        free = (spot for spot in spots if draft.room.is_free(Stroke(spot, spot, symbols.PLUS_REACH + 0.3)))
        if spot := next(free, None):
            draft.add(symbols.plus(spot, switch.id), solid=True)
