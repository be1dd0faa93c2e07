"""Writes the names on the plan. Those that have the fewest places to go come first."""

import math
from collections import defaultdict
from collections.abc import Iterator

from designer.plan import End, Section
from railbase.text import Text, Wording
from reports.sheet.model import Label, Mm, box_of
from reports.sheet.room import Stroke, between
from reports.station_sheet import lettering, symbols
from reports.station_sheet.draft import Draft, beside, outwards
from reports.station_sheet.stretches import symbol_length
from reports.station_sheet.symbols import Pose
from reports.station_sheet.trackwork import leg_poses, track_poses

_ = Wording("reports.station_sheet")

DEAD_END_KINDS: dict[str, Text] = {
    "headshunt": _.context("sheet", "Headshunt"),
    "siding": _.context("sheet", "Siding"),
    "safety": _.context("sheet", "Safety dead end"),
}

_OFF_TRACK = 1.1
_SECTION_STEP = 1.2


def name_tracks(draft: Draft) -> None:
    for track, pose in track_poses(draft):
        name = lettering.track_name(track)
        draft.write(name, (beside(pose, name, -1, _OFF_TRACK, along) for along in outwards(2, 10)), [pose.point(-4)])
        for way, label in lettering.useful_lengths(track, draft.language).items():
            middle = way * (lettering.width_of(label) / 2 + 1.2)
            spots = (beside(pose, label, 1, 1.65 if way else _OFF_TRACK, middle + n) for n in outwards(2, 10))
            draft.write(label, spots, [pose.point(middle)])


def name_signals(draft: Draft) -> None:
    """Behind the foot, as is usual; else on the far side of the lamps, or beyond them."""
    for signal in draft.plan.signals:
        if not (foot := draft.feet.get(signal.id)):
            continue
        label, length = lettering.signal_name(signal), symbol_length(signal)
        box, way, side = box_of(label), signal.way, signal.side
        half = (abs(foot.heading[0]) * box.width + abs(foot.heading[1]) * box.height) / 2
        depth = (abs(foot.heading[1]) * box.width + abs(foot.heading[0]) * box.height) / 2
        lift = max(0, depth - 1.5)
        spots = [
            *(foot.point(-way * (half + gap), side * (lift + out)) for out in (0, 0.4, 0.9) for gap in (0.95, 1.4)),
            *(beside(foot, label, side, gap, way * length / 2 + n) for gap in (1.65, 2.1) for n in outwards(1.2, 3)),
            foot.point(way * (length + half + 0.9), side * lift),
        ]
        draft.write(label, spots, [foot.point(-way * 0.9), foot.point(way * length / 2, side * 1.5)])


def number_switches(draft: Draft) -> None:
    """At the toe, on the side away from the branch."""
    for switch in draft.plan.switches:
        label = lettering.lettered(switch.name, "switch-numbers", switch.id)
        straight, turnout = leg_poses(draft, switch)[0], switch.turnout
        away = -turnout.diverges_to * turnout.facing
        if turnout.slip:
            places = [(side, gap, along) for gap in (1.1, 2.4, 3.4) for along in (3, 5, 6.5, 8) for side in (away,)]
        else:
            near = (0, -0.7, -1.4, -2.2, 0.7, -3, 1.4)
            places = [(side, _OFF_TRACK, along) for side in (away, -away) for along in near]
            places += [(side, gap, along) for gap in (1.9, 2.8) for side in (away, -away) for along in (*near, -4, 3)]
        spots = (beside(straight, label, *place) for place in places)
        draft.write(label, spots, [straight.point(1 if turnout.slip else 0)])


def mark_foul_joints(draft: Draft) -> None:
    for stop, pose in draft.positions.stops.items():
        if stop.joint and stop.joint.foul and stop.joint.ordinate is not None:
            label = lettering.lettered(f"({stop.joint.ordinate})", "ordinates", stop.joint.id)
            gaps = symbols.FOUL_RADIUS + 0.55, 1.4, 3.2
            # The outer side of a ladder first: on the inner one the figure would seem to belong to a track.
            sides = sorted((-1, 1), key=lambda side: not _is_open(draft, pose.point(0, side * 6.5)))
            spots = (beside(pose, label, side, gap, n) for side in sides for n in outwards(1, 4) for gap in gaps)
            draft.write(label, spots, [pose.point(0, side * symbols.FOUL_RADIUS) for side in sides])


def name_ends(draft: Draft) -> None:
    lines = defaultdict[tuple[str, float], list[End]](list)
    for end in draft.plan.ends:
        if end.entry.kind == "line":
            lines[end.name, end.at[0]].append(end)
            continue
        label = lettering.lettered(end.name, "track-names", end.id, "sans-bold", 2.8)
        pose, half = draft.positions.leaving(end.node.link, end.node.inward), lettering.width_of(label) / 2
        spots = [pose.point(-half - 1.8), *_along_end(pose, label, (-end.node.inward, end.node.inward), 4)]
        draft.write(label, spots, [pose.at])
    for ends in lines.values():
        _name_neighbour(draft, sorted(ends, key=lambda end: end.at[1]))


def describe_dead_ends(draft: Draft) -> None:
    """Only where there is room: the schedule of tracks says it too."""
    for end in draft.plan.ends:
        if kind := DEAD_END_KINDS.get(end.entry.kind):
            label = lettering.caption(kind.render(draft.language).lower(), end.id)
            pose, way = draft.positions.leaving(end.node.link, end.node.inward), end.node.inward
            joints = [draft.positions(joint.at) for joint in draft.plan.joints_on[end.node.link]]
            length = min(math.dist(pose.at, at) for at in (*joints, draft.positions(end.node.link.tip(way))))
            steps = int((length - lettering.width_of(label)) / 1.5)
            draft.write(label, _along_end(pose, label, (-way, way), min(steps, 8)), gap=0.6)


def name_sections(draft: Draft) -> None:
    plan = draft.plan
    named = {track.name for track in plan.tracks} | {end.name for end in plan.ends}
    sections = [section for section in plan.sections if section.kind != "line" and section.name not in named]
    runs = {section: _runs(draft, section) for section in sections}
    for section in sorted(sections, key=lambda section: sum(math.dist(*run) for run in runs[section])):
        label = lettering.section_name(section)
        targets = [between(*run, share) for run in runs[section][:3] for share in (0.5, 0.25, 0.75)]
        spots = _section_spots(label, runs[section])
        draft.write(label, spots, targets or [draft.positions(section.at)], gap=0.55, space=0.7)


def _is_open(draft: Draft, centre: Mm) -> bool:
    return draft.room.is_free(Stroke(centre, centre, 3))


def _name_neighbour(draft: Draft, ends: list[End]) -> None:
    """Once for a double line: between its tracks, or above them."""
    first, way = ends[0], ends[0].node.inward
    label = lettering.lettered(first.name, "neighbours", first.id, "sans-bold", 3.5, lettering.LONGEST_CAPTION)
    top, bottom = (draft.positions.leaving(end.node.link, way) for end in (first, ends[-1]))
    half = lettering.width_of(label) / 2 + 1
    spots = [Pose(between(top.at, bottom.at, 0.5), top.heading).point(half)] if len(ends) == 2 else []
    for pose, side in ((top, -way), (bottom, way)):
        spots += [beside(pose, label, side, gap, half) for gap in (1.8, 5.6, 7.5)]
    draft.write(label, spots, [top.point(1)])


def _along_end(pose: Pose, label: Label, sides: tuple[int, int], steps: int) -> Iterator[Mm]:
    half = lettering.width_of(label) / 2
    return (beside(pose, label, side, _OFF_TRACK, half + 1 + n * 1.5) for side in sides for n in range(steps))


def _runs(draft: Draft, section: Section) -> list[tuple[Mm, Mm]]:
    """Its straight parts, the best for a name first: the long and level ones. Parts in line are joined."""
    runs: list[tuple[Mm, Mm]] = []
    parts = (run for piece in section.pieces for run in draft.positions.runs(piece))
    for left, right in sorted(parts, key=lambda run: (run[0][1] != run[1][1], run[0][1], run[0][0])):
        if runs and runs[-1][1] == left and runs[-1][0][1] == right[1] == left[1]:
            runs[-1] = runs[-1][0], right
        else:
            runs.append((left, right))
    return sorted(runs, key=lambda run: -math.dist(*run) * (1 if run[0][1] == run[1][1] else 0.3))


def _section_spots(label: Label, runs: list[tuple[Mm, Mm]]) -> Iterator[Mm]:
    """Close to its own track and between its joints; then in the row beyond the switch numbers."""
    width = lettering.width_of(label)
    for gaps, overhang in (((_OFF_TRACK + 0.1,), -0.5), ((1.95,), 1.5), ((3.7,), 0.5), ((1.95, 2.8), width / 3)):
        for left, right in runs:
            middle = Pose.towards(between(left, right, 0.5), right)
            play = (math.dist(left, right) - width * abs(middle.heading[0])) / 2 + overhang
            if play < 0 or (gaps[0] > 3 and left[1] != right[1]):
                continue
            for along in outwards(_SECTION_STEP, min(int(play / _SECTION_STEP), 25)):
                yield from (beside(middle, label, side, gap, along) for gap in gaps for side in (-1, 1))
