"""Finds the symbols among a sheet's shapes, so that a CAD file can define each once and insert it many times.

A symbol is a run of small shapes of one layer and one object that touch. Two are the same symbol if one is the other
moved, turned or mirrored.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from reports.sheet.model import Arc, Box, Circle, Label, Line, Mm, Polygon, Shape, box_of

Figure = Line | Polygon | Circle | Arc

_LARGEST_PART = 16  # mm
_LARGEST_SYMBOL = 40
_TOUCH = 0.3
_NEVER_SYMBOLS = ("tracks", "leaders", "ordinates", "frame", "tables")


class Placing(NamedTuple):
    """Where a symbol's own origin and x axis lie on the sheet. The angle turns towards y, so clockwise on paper."""

    origin: Mm
    angle: float = 0
    mirrored: bool = False

    def local(self, point: Mm) -> Mm:
        x, y = point[0] - self.origin[0], point[1] - self.origin[1]
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        across = y * cos - x * sin
        return x * cos + y * sin, -across if self.mirrored else across


class Symbol(NamedTuple):
    shapes: tuple[Figure, ...]
    form: tuple[object, ...]  # equal for the same symbol, wherever it stands
    placing: Placing


def with_symbols(shapes: Sequence[Shape]) -> list[Shape | Symbol]:
    """In the order of painting. What stands only once is a symbol if it shows an object by more than strokes."""
    found = [_symbol(run) or run for run in _runs(shapes)]
    counts = Counter(each.form for each in found if isinstance(each, Symbol))
    painted: list[Shape | Symbol] = []
    for each in found:
        if not isinstance(each, Symbol):
            painted += each
        elif counts[each.form] > 1 or any(shape.object and not isinstance(shape, Line) for shape in each.shapes):
            painted.append(each)
        else:
            painted += each.shapes
    return painted


def _runs(shapes: Iterable[Shape]) -> Iterator[list[Shape]]:
    run: list[Shape] = []
    whole: Box | None = None
    for shape in shapes:
        box = _part_box(shape)
        joined = box and whole and (shape.layer, shape.object) == (run[0].layer, run[0].object) and _joined(whole, box)
        if run and not joined:
            yield run
            run = []
        run.append(shape)
        whole = joined or box
    if run:
        yield run


def _part_box(shape: Shape) -> Box | None:
    if isinstance(shape, Label) or shape.layer in _NEVER_SYMBOLS:
        return None
    box = box_of(shape)
    return box if max(box.width, box.height) <= _LARGEST_PART else None


def _joined(one: Box, other: Box) -> Box | None:
    both = Box(*map(min, one[:2], other[:2]), *map(max, one[2:], other[2:]))
    touch = both.width <= one.width + other.width + _TOUCH and both.height <= one.height + other.height + _TOUCH
    return both if touch and max(both.width, both.height) <= _LARGEST_SYMBOL else None


def _symbol(run: list[Shape]) -> Symbol | None:
    shapes = tuple(shape for shape in run if not isinstance(shape, Label))
    if not _part_box(run[0]):
        return None
    points = [point for shape in shapes for point in _points(shape)]
    origin = points[0]
    if isinstance(shapes[0], Line) and len(shapes[0].points) == 2:
        if len(shapes) == 1:
            return None
        # A signal opens with its base and a joint with its stroke, and the middle of either is what stands on a track.
        origin = Box(*points[0], *points[1]).centre
    x, y = next((point for point in points if math.dist(point, origin) > _TOUCH), (origin[0] + 1, origin[1]))
    placing = Placing(origin, math.atan2(y - origin[1], x - origin[0]))
    side = next((across for _, across in map(placing.local, points) if abs(across) > _TOUCH), 0)
    placing = placing._replace(mirrored=side < 0)
    return Symbol(shapes, tuple(_form(shape, placing) for shape in shapes), placing)


def _points(shape: Figure) -> tuple[Mm, ...]:
    return (shape.centre,) if isinstance(shape, Circle) else shape.points


def _form(shape: Figure, placing: Placing) -> tuple[object, ...]:
    points = tuple((round(x, 2), round(y, 2)) for x, y in map(placing.local, _points(shape)))
    radius = round(shape.radius, 2) if isinstance(shape, Circle | Arc) else 0
    paint = shape.dash if isinstance(shape, Line) else None if isinstance(shape, Arc) else shape.fill
    return type(shape), shape.layer, shape.colour, round(shape.width, 2), paint, radius, points
