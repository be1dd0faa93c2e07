"""Paints the part of a station that a scene's view takes in, with the sheet's own symbols."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from designer.plan import Plan, Signal
from designer.station import Point
from railbase.text import Language
from reports.fonts import Face
from reports.rule_pictures.scene import HEIGHT, WIDTH, Scene, View
from reports.sheet.model import (
    MEDIUM,
    THICK,
    WHITE,
    Box,
    Circle,
    Colour,
    Label,
    Line,
    Mm,
    Shape,
    Sheet,
    bounds,
    box_of,
    centred,
)
from reports.station_sheet import symbols
from reports.station_sheet.symbols import Pose

RED: Colour = "#c4161c"
GREEN: Colour = "#17753a"
SHADING = "shading"  # the layer that lies under the track

_WINDOW = Box(0, 0, WIDTH, HEIGHT)
_TEXT = 3.1
_BADGE = 1.7


def paint(scene: Scene, right: bool, language: Language, title: str) -> Sheet:
    plan, view = scene.plan(right), scene.view
    notes = [shape for note in scene.notes for shape in note(plan, view, language)]
    shapes = [
        *(shape for shape in notes if shape.layer == SHADING),
        *_track(plan, view),
        *(shape for symbol in _fittings(plan, view) if is_seen(symbol) for shape in symbol),
        *(shape for shape in notes if shape.layer != SHADING),
        *_verdict(scene, right),
    ]
    return Sheet(WIDTH, HEIGHT, tuple(shapes), title)


def written(centre: Mm, text: str, face: Face = "sans") -> Label:
    return centred(centre, text, _TEXT, face, layer="names")


def is_seen(symbol: Sequence[Shape]) -> bool:
    """A symbol is shown whole or not at all."""
    box = bounds(symbol)
    return box.left >= 0 and box.top >= 0 and box.right <= WIDTH and box.bottom <= HEIGHT


def clipped(view: View, points: Sequence[Point], width: float, layer: str) -> Iterator[Line]:
    if len(set(points)) > 1:
        inside = shapely.clip_by_rect(shapely.LineString(map(view, points)), *_WINDOW)
        for part in shapely.get_parts(inside):
            yield Line(tuple(part.coords), width, layer=layer)


def _track(plan: Plan, view: View) -> Iterator[Shape]:
    for line in plan.station.lines:
        yield from clipped(view, line, symbols.SIDE_TRACK, "tracks")
    for link in plan.site.layout.links:
        if link in plan.site.main_links:
            yield from clipped(view, link.points, symbols.MAIN_TRACK, "tracks")


def _fittings(plan: Plan, view: View) -> Iterator[list[Shape]]:
    for switch in plan.switches:
        turnout, toe = switch.turnout, view(switch.at)
        straight, diverging = (view(leg.points[:: turnout.facing][1]) for leg in (turnout.straight, turnout.diverging))
        yield symbols.switch(Pose.towards(toe, straight), Pose.towards(toe, diverging))
    for joint in plan.joints if view.joints else ():
        yield symbols.joint(
            Pose.towards(*map(view, (joint.at, joint.link.point_at(joint.at[0] + 1)))), joint.kind, joint.foul
        )
    misplaced = {entry.at for entry in plan.station.joints} - {joint.at for joint in plan.joints}
    for at in sorted(misplaced) if view.joints else ():
        yield symbols.joint(Pose(view(at)), "joint", False)
    for end in plan.ends:
        if end.entry.kind != "line":
            yield symbols.buffer_stop(Pose(view(end.at), (-end.node.inward, 0)))
    for signal in plan.signals:
        if view.signals is None or signal.name in view.signals:
            yield _signal(signal, view)


def _signal(signal: Signal, view: View) -> list[Shape]:
    along = Pose.towards(view(signal.at), view(signal.link.point_at(signal.at[0] + 1)))
    foot = along.shifted(0, signal.side * (symbols.SIGNAL_OFFSET + 0.4 * bool(signal.joint and signal.joint.foul)))
    half = box_of(written((0, 0), signal.name)).width / 2
    name = written(foot.point(-signal.way * (half + 1.1)), signal.name)
    return [*symbols.signal(foot, signal.way, signal.side, signal.mount, signal.lamps, signal.stripe), name]


def _verdict(scene: Scene, right: bool) -> list[Shape]:
    """A broken ring with a cross, or a whole one with a tick, so that the two differ without colour."""
    spot, colour = (scene.right_spot or scene.spot, GREEN) if right else (scene.spot, RED)
    box = Box(-spot.width / 2, -spot.height / 2, spot.width / 2, spot.height / 2)
    box = box.shifted(*scene.view((spot.x, spot.row)))
    radius = min(box.width, box.height, 5) / 2
    turns = zip(box.grown(-radius).corners, (180, 270, 0, 90), strict=True)
    ring = [
        (x + radius * math.cos(math.radians(start + step)), y + radius * math.sin(math.radians(start + step)))
        for (x, y), start in turns
        for step in range(0, 91, 15)
    ]
    badge = Pose((WIDTH - _BADGE - 0.5, _BADGE + 0.5))
    tick, cross = [((-0.9, 0), (-0.25, 0.75), (0.9, -0.7))], [((-0.7, y), (0.7, -y)) for y in (-0.7, 0.7)]
    shapes: list[Shape] = [
        Line((*ring, ring[0]), MEDIUM, () if right else (1.2, 0.8), layer="verdict", colour=colour),
        Circle(badge.at, _BADGE, 0, colour, layer="verdict"),
    ]
    strokes = (Line(badge.points(*stroke), THICK, layer="verdict") for stroke in (tick if right else cross))
    return [*shapes, *(replace(stroke, colour=WHITE) for stroke in strokes)]
