"""The symbols of a single-line plan. The plan and its legend both draw them from here."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from designer.station import BuildingKind, JointKind, Mount
from reports.sheet.model import BLACK, HAIR, MEDIUM, THICK, THIN, WHITE, Box, Circle, Line, Mm, Polygon, Shape
from reports.sheet.signal_symbol import LAYER as SIGNALS
from reports.sheet.signal_symbol import Lamp, signal_symbol

MAIN_TRACK = 0.9
SIDE_TRACK = 0.45
LOOSE_DASH = (1.5, 0.8)
AXIS_DASH = (5, 1, 0.6, 1)

JOINT_REACH = 1.2
FOUL_RADIUS = 1.9
TRIANGLE = 3.2
PLUS_REACH = 0.7
SIGNAL_OFFSET = 3.1  # from the track to the middle of the lamps
BOARD_LENGTH = 5.6
ROAD_HALF_WIDTH = 1.6


@dataclass(frozen=True, slots=True)
class Pose:
    """A point of a track on paper, and the track's direction there as a unit vector."""

    at: Mm
    heading: Mm = (1, 0)

    @classmethod
    def towards(cls, at: Mm, target: Mm) -> "Pose":
        length = math.dist(at, target)
        return cls(at, ((target[0] - at[0]) / length, (target[1] - at[1]) / length)) if length else cls(at)

    def point(self, along: float, across: float = 0) -> Mm:
        """`across` is to the right of the heading: downwards, on a track that heads right."""
        (x, y), (dx, dy) = self.at, self.heading
        return x + along * dx - across * dy, y + along * dy + across * dx

    def points(self, *local: Mm) -> tuple[Mm, ...]:
        return tuple(self.point(*point) for point in local)

    def shifted(self, along: float, across: float = 0) -> "Pose":
        return Pose(self.point(along, across), self.heading)


def joint(pose: Pose, kind: JointKind, foul: bool, shown: str | None = None) -> list[Shape]:
    shapes: list[Shape] = []
    if kind != "counter":
        reach = JOINT_REACH if kind == "joint" else 1.45
        strokes = [((0, -reach), (0, reach)), *(((-0.6, y), (0.6, y)) for y in (-reach, reach))]
        shapes += [Line(pose.points(*stroke), THIN, layer="joints", object=shown) for stroke in strokes]
    if kind != "joint":
        size = 1.15 if kind == "counter" else 0.95
        rhombus = pose.points((-size, 0), (0, -size), (size, 0), (0, size))
        shapes.append(Polygon(rhombus, THIN, WHITE, layer="joints", object=shown))
    if foul:
        shapes.append(Circle(pose.at, FOUL_RADIUS, 0.2, layer="joints", object=shown))
    return shapes


def switch(straight: Pose, diverging: Pose, shown: str | None = None) -> list[Shape]:
    """The filled triangle between the two legs, which start at the toe."""
    corners = straight.at, straight.point(TRIANGLE), diverging.point(TRIANGLE)
    return [Polygon(corners, THIN, BLACK, layer="switches", object=shown)]


def slip_side(one: Pose, other: Pose, shown: str | None = None) -> list[Shape]:
    """The curved road of a double slip, between two legs that leave its centre in opposite directions."""
    reach = TRIANGLE + 1.6
    return [Line((one.point(reach), other.point(reach)), MEDIUM, layer="switches", object=shown)]


def plus(centre: Mm, shown: str | None = None) -> list[Shape]:
    strokes = ((-PLUS_REACH, 0), (PLUS_REACH, 0)), ((0, -PLUS_REACH), (0, PLUS_REACH))
    return [Line(Pose(centre).points(*stroke), 0.2, layer="normal-positions", object=shown) for stroke in strokes]


def signal(
    foot: Pose, way: int, side: int, mount: Mount, lamps: Sequence[Lamp], stripe: bool, shown: str | None = None
) -> list[Shape]:
    """A bracket has one post, on the side away from the track; a gantry has one at each end of its beam."""
    shapes = signal_symbol((0, 0), way, lamps, mast=mount != "dwarf", stripe=stripe, object=shown)
    for post in {"bracket": (side,), "gantry": (-1, 1)}.get(mount, ()):
        corners = Box(0, post * 1.05, 0, post * 1.05).grown(0.58).corners
        shapes.append(Polygon(corners, HAIR, BLACK, layer=SIGNALS, object=shown))
    return _posed(shapes, foot)


def limit_board(foot: Pose, way: int, shown: str | None = None) -> list[Shape]:
    near, far = way * 2, way * BOARD_LENGTH
    return [
        Line(foot.points((0, -1), (0, 1)), THICK, layer=SIGNALS, object=shown),
        Line(foot.points((0, 0), (near, 0)), MEDIUM, layer=SIGNALS, object=shown),
        Polygon(foot.points((near, -1), (far, -1), (far, 1), (near, 1)), THIN, WHITE, layer=SIGNALS, object=shown),
        Polygon(foot.points((near, -1), (far, 1), (near, 1)), HAIR, BLACK, layer=SIGNALS, object=shown),
    ]


def arrow(tip: Pose, shown: str | None = None) -> list[Shape]:
    """Wide enough to stand out on a main track."""
    return [Line(tip.points((-2.6, -1.5), (0, 0), (-2.6, 1.5)), THICK, layer="directions", object=shown)]


def buffer_stop(end: Pose, shown: str | None = None) -> list[Shape]:
    """The pose heads out of the track."""
    return [Line(end.points((1.1, -1.5), (0, -1.5), (0, 1.5), (1.1, 1.5)), THICK, layer="ends", object=shown)]


def platform(box: Box, shown: str | None = None) -> list[Shape]:
    steps = [x for x in (box.left + 0.8, box.right - 0.8) if box.width > 4]
    return [
        Polygon(box.corners, THIN, layer="structures", object=shown),
        *(Line(((x, box.top), (x, box.bottom)), HAIR, layer="structures", object=shown) for x in steps),
    ]


def building(box: Box, kind: BuildingKind, shown: str | None = None) -> list[Shape]:
    """The signal box shows its control panel, and the duty officer's place before it."""
    shapes: list[Shape] = [Polygon(box.corners, THICK, layer="structures", object=shown)]
    if kind == "signal-box":
        (x, y), half = box.centre, box.width / 5
        panel = Box(x - half, y - box.height * 0.25, x + half, y - box.height * 0.05)
        shapes.append(Polygon(panel.corners, HAIR, BLACK, layer="structures", object=shown))
        shapes.append(Circle((x, y + box.height * 0.2), box.height * 0.1, 0, BLACK, layer="structures", object=shown))
    return shapes


def crossing(x: float, top: float, bottom: float, shown: str | None = None) -> list[Shape]:
    edges = (
        ((x + side * 2.6, top), (edge, top + 1), (edge, bottom - 1), (x + side * 2.6, bottom))
        for side in (-1, 1)
        for edge in (x + side * ROAD_HALF_WIDTH,)
    )
    return [Line(edge, THIN, layer="structures", object=shown) for edge in edges]


def _posed(shapes: Iterable[Shape], pose: Pose) -> list[Shape]:
    posed: list[Shape] = []
    for shape in shapes:
        if isinstance(shape, Circle):
            posed.append(replace(shape, centre=pose.point(*shape.centre)))
        else:
            assert isinstance(shape, Line | Polygon)
            posed.append(replace(shape, points=pose.points(*shape.points)))
    return posed
