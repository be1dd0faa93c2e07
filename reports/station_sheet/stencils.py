"""The symbols that a person places, each about the origin and heading right. A track under one runs along y = 0."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache

from designer.station import Heading, SymbolKind
from railbase.text import Text, Wording
from reports.sheet.model import (
    BLACK,
    MEDIUM,
    THICK,
    THIN,
    WHITE,
    Box,
    Circle,
    Label,
    Line,
    Mm,
    Polygon,
    Shape,
    bounds,
    centred,
    moved,
)
from reports.sheet.signal_symbol import Lamp, lamp_symbol
from reports.station_sheet.symbols import Pose

_ = Wording("reports.station_sheet")

NAMES: dict[SymbolKind, Text] = {
    "obstruction-signal": _.context("legend", "Obstruction signal"),
    "obstruction-warning": _.context("legend", "Warning of an obstruction signal"),
    "repeater": _.context("legend", "Repeating signal"),
    "crossing-signal": _.context("legend", "Crossing signal"),
    "automatic-barrier": _.context("legend", "Automatic barrier"),
    "semi-automatic-barrier": _.context("legend", "Semi-automatic barrier"),
    "relay-cabinet": _.context("legend", "Relay cabinet"),
    "battery-cabinet": _.context("legend", "Battery cabinet"),
    "shunting-column": _.context("legend", "Shunting column"),
    "trap-switch": _.context("legend", "Powered trap switch"),
    "hand-trap-switch": _.context("legend", "Hand trap switch"),
    "inductive-sensor": _.context("legend", "Inductive sensor"),
    "magnetic-sensor": _.context("legend", "Magnetic sensor"),
    "point-sensor": _.context("legend", "Point sensor"),
    "vehicle-monitor": _.context("legend", "Vehicle monitoring device"),
    "feed-point": _.context("legend", "Track fed by a generator"),
    "shunting-arrow": _.context("legend", "Shunting movements"),
    "no-track-circuit": _.context("legend", "Track with no track circuit"),
    "electrified": _.context("legend", "Electrified track"),
    "bridge": _.context("legend", "Bridge"),
    "overpass": _.context("legend", "Overpass"),
    "cable-route": _.context("legend", "Route of signalling cables"),
    "power-line": _.context("legend", "Overhead high-voltage line"),
    "catenary-power-line": _.context("legend", "High-voltage line on catenary poles"),
    "power-cable": _.context("legend", "High-voltage cable"),
}
HEADS: dict[SymbolKind, Lamp] = {"obstruction-signal": "red", "obstruction-warning": "yellow", "repeater": "green"}

_BESIDE, _ON, _LONG = "symbols", "track-symbols", "long-symbols"
_HEADINGS: dict[Heading, Mm] = {"right": (1, 0), "left": (-1, 0), "down": (0, 1), "up": (0, -1)}
_MARK_PITCH = 14
_MOST_MARKS = 60
_HALF_ROAD = 2


def _line(*points: Mm, width: float = THIN) -> Line:
    return Line(points, width, layer="")


def _figure(*points: Mm, fill: str | None = WHITE) -> Polygon:
    return Polygon(points, THIN, fill, layer="")


def _ring(centre: Mm, radius: float, fill: str = WHITE) -> Circle:
    return Circle(centre, radius, THIN, fill, layer="")


def _post(length: float) -> list[Shape]:
    return [_line((0, -1.15), (0, 1.15), width=THICK), _line((0, 0), (length, 0), width=MEDIUM)]


def _rhombus_signal(lamp: Lamp, dwarf: bool) -> list[Shape]:
    x = 1.85 if dwarf else 4.4
    head = _figure((x - 1.6, 0), (x, -1.6), (x + 1.6, 0), (x, 1.6))
    return [*_post(x - 1.6), head, *lamp_symbol((x, 0), lamp)]


def _crossing_signal(*boom: Shape) -> list[Shape]:
    return [*_post(3.6), *boom, *(shape for y in (-1.05, 1.05) for shape in lamp_symbol((3.6, y), "red"))]


def _cabinet(letters: str) -> list[Shape]:
    return [_figure(*Box(-3, -1.9, 3, 1.9).corners, fill=None), centred((0, 0), letters, layer="")]


def _trap(fill: str) -> list[Shape]:
    return [_line((-2.4, 0), (2.4, -2.9), width=MEDIUM), _figure((-2.4, 0), (0.6, 0), (0.2, -1.57), fill=fill)]


def _sensor(*inside: Shape) -> list[Shape]:
    return [_line((0, 0), (0, -1)), _figure(*Box(-1.6, -3.2, 1.6, -1).corners), *inside]


def _wave(x: float, y: float, half: float, height: float) -> Line:
    return _line(*((x + half * n / 6, y - height * math.sin(math.pi * n / 6)) for n in range(-6, 7)))


def _parapets(half: float) -> list[Shape]:
    edges = ((side * _HALF_ROAD, side * (_HALF_ROAD + 1)) for side in (-1, 1))
    return [_line((-half - 1, wing), (-half, y), (half, y), (half + 1, wing), width=MEDIUM) for y, wing in edges]


def _lightning(y: float) -> list[Shape]:
    tip = _figure((-0.6, y), (-0.55, y - 1.05), (0.25, y - 0.6), fill=BLACK)
    return [_line((0.5, y - 3), (-0.5, y - 1.5), (0.5, y - 1.8), (-0.3, y - 0.5)), tip]


_BOOM = Box(1.2, -5.6, 1.9, 0).corners
_BESIDE_TRACK: dict[SymbolKind, Callable[[], list[Shape]]] = {
    "crossing-signal": _crossing_signal,
    "automatic-barrier": lambda: _crossing_signal(_figure(*_BOOM, fill=BLACK)),
    "semi-automatic-barrier": lambda: _crossing_signal(_figure(*_BOOM)),
    "relay-cabinet": lambda: _cabinet("РШ"),
    "battery-cabinet": lambda: _cabinet("БШ"),
    "shunting-column": lambda: [
        _figure(*Box(-1.6, -1.6, 1.6, 1.6).corners),
        _figure((-1.6, 1.6), (0, -1.6), (1.6, 1.6), fill=BLACK),
    ],
}
ON_TRACK: dict[SymbolKind, Callable[[], list[Shape]]] = {
    "trap-switch": lambda: _trap(BLACK),
    "hand-trap-switch": lambda: _trap(WHITE),
    "inductive-sensor": lambda: _sensor(_line(*((x / 2.5, -2.1 + 0.6 * (-1) ** x) for x in range(-3, 4)))),
    "magnetic-sensor": lambda: _sensor(_figure(*Box(-1.6, -3.2, 0, -1).corners, fill=BLACK)),
    "point-sensor": lambda: _sensor(_ring((0, -2.1), 0.45, BLACK)),
    "vehicle-monitor": lambda: [_figure((0, y * 0.8), (-1.3, y * 2.8), (1.3, y * 2.8), fill=BLACK) for y in (-1, 1)],
    "feed-point": lambda: [_line((0, 0), (0, -1)), _ring((0, -2.2), 1.3), _wave(0, -2.2, 0.85, 0.45)],
    "shunting-arrow": lambda: [_figure((1.5, 0), (-1.5, -1.4), (-1.5, 1.4))],
    "no-track-circuit": lambda: [_wave(0, 0, 2.2, 1.4)],
    "electrified": lambda: _lightning(-0.3),
    "bridge": lambda: _parapets(3.5),
}
LONG: dict[SymbolKind, tuple[tuple[float, ...], Callable[[], list[Shape]]]] = {  # the line's dash, and its mark
    "overpass": ((), list),
    "cable-route": ((2.2, 0.9), list),
    "power-line": ((), lambda: [_ring((0, 0), 0.8)]),
    "catenary-power-line": ((), lambda: [_figure(*Box(-0.8, -0.8, 0.8, 0.8).corners, fill=BLACK)]),
    "power-cable": ((2.2, 0.9), lambda: _lightning(1.5)),
}


@cache
def stencil(kind: SymbolKind, *, dwarf: bool = False) -> tuple[Shape, ...]:
    """Of any kind but a long one."""
    if kind in ON_TRACK:
        return tuple(replace(shape, layer=_ON) for shape in ON_TRACK[kind]())
    shapes = _rhombus_signal(HEADS[kind], dwarf) if kind in HEADS else _BESIDE_TRACK[kind]()
    return tuple(replace(shape, layer=_BESIDE) for shape in moved(shapes, -bounds(shapes).centre[0], 0))


def long_stencil(kind: SymbolKind, length: float) -> tuple[list[Shape], list[list[Shape]]]:
    """Its lines, and the marks along them."""
    dash, mark = LONG[kind]
    half, count = length / 2, min(max(1, round(length / _MARK_PITCH)), _MOST_MARKS)
    lines = _parapets(half - 1) if kind == "overpass" else [Line(((-half, 0), (half, 0)), MEDIUM, dash, layer="")]
    marks = (moved(mark(), (n + 0.5) * length / count - half, 0) for n in range(count))
    return _layered(lines), [_layered(each) for each in marks if each]


def sample(kind: SymbolKind) -> list[Shape]:
    """For a legend or a palette."""
    if kind not in LONG:
        return list(stencil(kind))
    lines, marks = long_stencil(kind, 9)
    return [*lines, *(shape for mark in marks for shape in mark)]


def stamped(
    shapes: Iterable[Shape], pose: Pose, shown: str | None, facing: Heading = "right", flipped: bool = False
) -> list[Shape]:
    """Facing left is the mirror image of facing right, and up of down. A symbol with lettering is never turned."""
    shapes = list(shapes)
    if any(isinstance(shape, Label) for shape in shapes):
        return [replace(shape, object=shown) for shape in moved(shapes, *pose.at)]
    (dx, dy), side = _HEADINGS[facing], -1 if flipped else 1

    def place(point: Mm) -> Mm:
        along, across = point[0], point[1] * side
        return pose.point(along * dx + across * abs(dy), along * dy + across * abs(dx))

    return [
        replace(shape, centre=place(shape.centre), object=shown)
        if isinstance(shape, Circle)
        else replace(shape, points=tuple(map(place, shape.points)), object=shown)
        for shape in shapes
        if isinstance(shape, Circle | Line | Polygon)
    ]


def _layered(shapes: Iterable[Shape]) -> list[Shape]:
    return [replace(shape, layer=_LONG) for shape in shapes]
