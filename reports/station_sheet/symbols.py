"""The symbols of a single-line plan. The plan and its legend both draw them from here."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from designer.station import BuildingKind, Flashing, Indicator, JointKind, Mast, Mount, SwitchEquipment
from reports.sheet.model import BLACK, HAIR, MEDIUM, THICK, THIN, WHITE, Box, Circle, Line, Mm, Polygon, Shape
from reports.sheet.signal_symbol import HALF_HEIGHT, LAMP_RADIUS, Lamp, signal_length, signal_symbol
from reports.sheet.signal_symbol import LAYER as SIGNALS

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
INDICATOR_LENGTH = 2.4

_RAYS: dict[Flashing, tuple[int, ...]] = {  # degrees from the mast
    "none": (),
    "usual": (52, 128, 232, 308),
    "rapid": (40, 60, 120, 140, 220, 240, 300, 320),
}
_INDICATOR_TINTS: dict[Indicator, str] = {"green": "#b4f0be", "white": WHITE}


@dataclass(frozen=True, slots=True)
class Trim:
    """What a signal shows on the plan besides its mount and its lamps."""

    mast: Mast = "concrete"
    indicator: Indicator | None = None
    flashing: Flashing = "none"
    flashing_lamps: tuple[int, ...] = ()  # counted from the foot


_PLAIN = Trim()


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


def joint(pose: Pose, kind: JointKind, foul: bool, shown: str | None = None, *, one_rail: bool = False) -> list[Shape]:
    shapes: list[Shape] = []
    if kind != "counter":
        reach = JOINT_REACH if kind == "joint" else 1.45
        tips = (-reach,) if one_rail else (-reach, reach)
        strokes = [((0, -reach), (0, 0 if one_rail else reach)), *(((-0.6, y), (0.6, y)) for y in tips)]
        shapes += [Line(pose.points(*stroke), THIN, layer="joints", object=shown) for stroke in strokes]
    if kind != "joint":
        size = 1.15 if kind == "counter" else 0.95
        rhombus = pose.points((-size, 0), (0, -size), (size, 0), (0, size))
        shapes.append(Polygon(rhombus, THIN, WHITE, layer="joints", object=shown))
    if foul:
        shapes.append(Circle(pose.at, FOUL_RADIUS, 0.2, layer="joints", object=shown))
    return shapes


def switch(
    straight: Pose,
    diverging: Pose,
    shown: str | None = None,
    equipment: SwitchEquipment = "machine",
    movable_frog: bool = False,
) -> list[Shape]:
    """A triangle between the two legs, which start at the toe, filled for a machine. Locks stand across the track."""

    def figure(corners: tuple[Mm, ...], filled: bool) -> Polygon:
        return Polygon(corners, THIN, BLACK if filled else WHITE, layer="switches", object=shown)

    def wedge(near: float, far: float) -> tuple[Mm, ...]:
        return straight.point(near), straight.point(far), diverging.point(far), diverging.point(near)

    (x, y), (dx, dy) = straight.heading, diverging.heading
    away = -1 if x * dy - y * dx > 0 else 1
    shapes: list[Shape] = [figure(wedge(0, TRIANGLE)[:3], equipment in ("machine", "dual-control"))]
    for along in {"key-lock": (1.4,), "two-key-locks": (0.4, 2), "electric-lock": (1.4,)}.get(equipment, ()):
        lock = Box(along, away * 0.3, along + 1.2, away * 1.6)
        shapes.append(figure(straight.points(*lock.corners), equipment == "electric-lock"))
    if equipment == "dual-control":
        shapes.append(figure(straight.points((0, 0), (TRIANGLE, 0), (TRIANGLE, away * 1.7)), False))
    if movable_frog:
        shapes.append(figure(wedge(TRIANGLE + 0.7, TRIANGLE + 1.2), True))
    return shapes


def slip_side(one: Pose, other: Pose, shown: str | None = None) -> list[Shape]:
    """The curved road of a double slip, between two legs that leave its centre in opposite directions."""
    reach = TRIANGLE + 1.6
    return [Line((one.point(reach), other.point(reach)), MEDIUM, layer="switches", object=shown)]


def plus(centre: Mm, shown: str | None = None) -> list[Shape]:
    strokes = ((-PLUS_REACH, 0), (PLUS_REACH, 0)), ((0, -PLUS_REACH), (0, PLUS_REACH))
    return [Line(Pose(centre).points(*stroke), 0.2, layer="normal-positions", object=shown) for stroke in strokes]


def signal(
    foot: Pose,
    way: int,
    side: int,
    mount: Mount,
    lamps: Sequence[Lamp],
    stripe: bool,
    shown: str | None = None,
    trim: Trim = _PLAIN,
) -> list[Shape]:
    """A bracket has one post, on the side away from the track; a gantry has one at each end of its beam."""
    mast, start = mount != "dwarf", INDICATOR_LENGTH if trim.indicator else 0
    shapes = signal_symbol((way * start, 0), way, lamps, mast=mast, stripe=stripe, object=shown)
    if trim.indicator:
        base = Line(((0, -HALF_HEIGHT), (0, HALF_HEIGHT)), THICK, layer=SIGNALS, object=shown)
        shapes = [base, *shapes[1:], *_indicator(way, trim.indicator, 1.7 if mast else 0.5, shown)]
    if mast and trim.mast == "metal":
        gusset = (0, -HALF_HEIGHT), (way * 1.4, 0), (0, HALF_HEIGHT)
        shapes.append(Polygon(gusset, THIN, WHITE, layer=SIGNALS, object=shown))
    for place in trim.flashing_lamps:
        centre = way * (start + signal_length(place, mast=mast, stripe=stripe) + LAMP_RADIUS), 0
        shapes += rays(centre, trim.flashing, shown)
    for post in {"bracket": (side,), "gantry": (-1, 1)}.get(mount, ()):
        corners = Box(0, post * 1.05, 0, post * 1.05).grown(0.58).corners
        shapes.append(Polygon(corners, HAIR, BLACK, layer=SIGNALS, object=shown))
    return _posed(shapes, foot)


def rays(centre: Mm, flashing: Flashing, shown: str | None = None) -> list[Shape]:
    """Of a flashing lamp."""
    poses = (Pose(centre, (math.cos(angle), math.sin(angle))) for angle in map(math.radians, _RAYS[flashing]))
    return [Line(pose.points((LAMP_RADIUS, 0), (1.55, 0)), 0.18, layer=SIGNALS, object=shown) for pose in poses]


def _indicator(way: int, lenses: Indicator, near: float, shown: str | None) -> list[Shape]:
    """As with the lamps, white is told by a second outline."""
    box = Box(-1, -1, 1, 1).shifted(way * (near + 1), 0)
    outlines = (box, box.grown(-0.45)) if lenses == "white" else (box,)
    return [
        Line(((0, 0), (way * (near + INDICATOR_LENGTH - 0.3), 0)), MEDIUM, layer=SIGNALS, object=shown),
        *(Polygon(each.corners, 0.2, _INDICATOR_TINTS[lenses], layer=SIGNALS, object=shown) for each in outlines),
    ]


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


def buffer_stop(end: Pose, shown: str | None = None, *, fitted: bool = True) -> list[Shape]:
    """The pose heads out of the track. Where none is fitted, the end is a bare stroke."""
    corners = end.points((1.1, -1.5), (0, -1.5), (0, 1.5), (1.1, 1.5))
    return [Line(corners if fitted else corners[1:3], THICK, layer="ends", object=shown)]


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
