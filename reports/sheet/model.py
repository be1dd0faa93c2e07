"""A sheet as plain shapes. Millimetres from the top left corner; y grows downwards."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from reports.fonts import Face, cap_height, text_extent, text_width

Mm = tuple[float, float]
Colour = str  # "#rrggbb"
Anchor = Literal["start", "middle", "end"]

BLACK: Colour = "#000000"
WHITE: Colour = "#ffffff"

# Pen widths of ISO 128.
HAIR = 0.13
THIN = 0.25
MEDIUM = 0.35
THICK = 0.5
HEAVY = 0.7

TEXT_SIZE = 2.5


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> Mm:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    @property
    def corners(self) -> tuple[Mm, ...]:
        return (self.left, self.top), (self.right, self.top), (self.right, self.bottom), (self.left, self.bottom)

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def shifted(self, dx: float, dy: float) -> "Box":
        return Box(self.left + dx, self.top + dy, self.right + dx, self.bottom + dy)


@dataclass(frozen=True, slots=True, kw_only=True)
class _Drawn:
    layer: str  # lower-case English, such as "tracks"
    object: str | None = None  # the id of what it shows
    colour: Colour = BLACK


@dataclass(frozen=True, slots=True)
class Line(_Drawn):
    """Straight strokes through the points."""

    points: tuple[Mm, ...]
    width: float = THIN
    dash: tuple[float, ...] = ()  # lengths of ink and gap in turn


@dataclass(frozen=True, slots=True)
class Polygon(_Drawn):
    points: tuple[Mm, ...]
    width: float = THIN  # 0 for no outline
    fill: Colour | None = None


@dataclass(frozen=True, slots=True)
class Circle(_Drawn):
    centre: Mm
    radius: float
    width: float = THIN  # 0 for no outline
    fill: Colour | None = None


@dataclass(frozen=True, slots=True)
class Arc(_Drawn):
    """Angles are degrees from the x axis, anticlockwise as seen on paper; the sweep is under 360."""

    centre: Mm
    radius: float
    start: float
    sweep: float
    width: float = THIN

    def point(self, share: float) -> Mm:
        angle = math.radians(self.start + share * self.sweep)
        return self.centre[0] + self.radius * math.cos(angle), self.centre[1] - self.radius * math.sin(angle)

    @property
    def points(self) -> tuple[Mm, ...]:
        return tuple(self.point(step / 16) for step in range(17))


@dataclass(frozen=True, slots=True)
class Label(_Drawn):
    """One line of text. ``at`` lies on its baseline; an upright label reads from the bottom up."""

    at: Mm
    text: str
    size: float = TEXT_SIZE  # the font size; capitals are about 0.7 of it
    anchor: Anchor = "start"
    face: Face = "sans"
    upright: bool = False
    condensed: float = 1  # the share of its natural length that it takes

    @property
    def length(self) -> float:
        return text_width(self.text, self.size, self.face) * self.condensed


Shape = Line | Polygon | Circle | Arc | Label


@dataclass(frozen=True, slots=True)
class Sheet:
    """Shapes are painted in order."""

    width: float
    height: float
    shapes: tuple[Shape, ...]
    title: str = ""
    frame: Box | None = None  # what everything must stay within; None on a frameless drawing


def centred(
    centre: Mm,
    text: str,
    size: float = TEXT_SIZE,
    face: Face = "sans",
    *,
    layer: str,
    object: str | None = None,
    upright: bool = False,
) -> Label:
    """A label whose capitals are centred on the point."""
    (x, y), half = centre, cap_height(size, face) / 2
    at = (x + half, y) if upright else (x, y + half)
    return Label(at, text, size, "middle", face, upright, layer=layer, object=object)


def box_of(shape: Shape) -> Box:
    """The box round a shape's ink."""
    if isinstance(shape, Label):
        (x, y), length = shape.at, shape.length
        rise, drop = text_extent(shape.text, shape.size, shape.face)
        before = {"start": 0, "middle": length / 2, "end": length}[shape.anchor]
        if shape.upright:
            return Box(x - rise, y + before - length, x + drop, y + before)
        return Box(x - before, y - rise, x - before + length, y + drop)
    if isinstance(shape, Circle):
        return Box(*shape.centre, *shape.centre).grown(shape.radius + shape.width / 2)
    xs, ys = zip(*shape.points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys)).grown(shape.width / 2)


def bounds(shapes: Iterable[Shape]) -> Box:
    boxes = [box_of(shape) for shape in shapes] or [Box(0, 0, 0, 0)]
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


def moved(shapes: Iterable[Shape], dx: float, dy: float, scale: float = 1) -> list[Shape]:
    """The shapes scaled about the origin, pens and lettering too, and then shifted."""

    def place(point: Mm) -> Mm:
        return point[0] * scale + dx, point[1] * scale + dy

    def move(shape: Shape) -> Shape:
        if isinstance(shape, Label):
            return replace(shape, at=place(shape.at), size=shape.size * scale)
        if isinstance(shape, Circle | Arc):
            return replace(shape, centre=place(shape.centre), radius=shape.radius * scale, width=shape.width * scale)
        points = tuple(map(place, shape.points))
        if isinstance(shape, Line):
            return replace(shape, points=points, width=shape.width * scale, dash=tuple(d * scale for d in shape.dash))
        return replace(shape, points=points, width=shape.width * scale)

    return [move(shape) for shape in shapes]
