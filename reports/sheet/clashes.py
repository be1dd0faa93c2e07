"""Finds what makes a sheet hard to read, from its shapes alone: it knows nothing of how they were placed."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cache

import shapely
from shapely.geometry.base import BaseGeometry

from reports.sheet.model import Box, Circle, Label, Polygon, Shape, Sheet, box_of

CLEARANCE = 0.05


@dataclass(frozen=True, slots=True)
class Clash:
    shape: Shape
    other: Shape | None  # None where the shape leaves the frame

    def __str__(self) -> str:
        x, y = box_of(self.shape).centre
        fault = f"touches {_described(self.other)}" if self.other else "leaves the frame"
        return f"{_described(self.shape)} {fault} at ({x:.1f}, {y:.1f})"


def clashes(sheet: Sheet, *, apart: Collection[str] = (), ignored: Collection[str] = ()) -> list[Clash]:
    """Every label that touches any other ink, and every shape that leaves the frame.

    A symbol on one of the layers `apart` may, besides, touch only shapes of its own object. Layers in `ignored`
    (a background grid, say) touch nothing. What is drawn in the margin on purpose has the layer "margin".
    """
    boxes = [box_of(shape) for shape in sheet.shapes]
    found = [Clash(shape, None) for shape, box in zip(sheet.shapes, boxes, strict=True) if _strays(shape, box, sheet)]
    kept = [index for index, shape in enumerate(sheet.shapes) if shape.layer not in ignored]
    shapes = [sheet.shapes[index] for index in kept]
    guarded = [index for index, shape in enumerate(shapes) if isinstance(shape, Label) or shape.layer in apart]
    if not guarded:
        return found
    # Few boxes meet, so only those shapes' true outlines are made.
    lefts, tops, rights, bottoms = zip(*(boxes[index].grown(CLEARANCE) for index in kept), strict=True)
    outlines = shapely.box(lefts, tops, rights, bottoms)
    ink, is_guarded = cache(lambda index: _ink(shapes[index])), set(guarded)
    for place, near in sorted(shapely.STRtree(outlines).query(outlines[guarded]).T.tolist()):
        index = guarded[place]
        shape, other = shapes[index], shapes[near]
        if (near in is_guarded and near <= index) or _one_symbol(shape, other):
            continue
        if ink(index).distance(ink(near)) < _pen(shape) + _pen(other) + CLEARANCE:
            found.append(Clash(shape, other))
    return found


def _pen(shape: Shape) -> float:
    return 0 if isinstance(shape, Label) else shape.width / 2


def _one_symbol(shape: Shape, other: Shape) -> bool:
    return not isinstance(shape, Label) and not isinstance(other, Label) and shape.object == other.object


def _strays(shape: Shape, box: Box, sheet: Sheet) -> bool:
    page = Box(0, 0, sheet.width, sheet.height)
    room = sheet.frame.grown(0.4) if sheet.frame and shape.layer != "margin" else page
    return box.left < room.left or box.top < room.top or box.right > room.right or box.bottom > room.bottom


def _ink(shape: Shape) -> BaseGeometry:
    if isinstance(shape, Label):
        return shapely.box(*box_of(shape))
    if isinstance(shape, Circle):
        return shapely.Point(shape.centre).buffer(shape.radius, quad_segs=4)
    if isinstance(shape, Polygon):
        return shapely.Polygon(shape.points) if shape.fill else shapely.LinearRing(shape.points)
    return shapely.LineString(shape.points)


def _described(shape: Shape) -> str:
    kind = f"“{shape.text}”" if isinstance(shape, Label) else type(shape).__name__.lower()
    return f"{kind} ({', '.join(filter(None, (shape.layer, shape.object)))})"
