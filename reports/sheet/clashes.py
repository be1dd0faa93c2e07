"""Finds what makes a sheet hard to read, from its shapes alone: it knows nothing of how they were placed."""

from collections.abc import Collection
from dataclasses import dataclass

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
    found = [Clash(shape, None) for shape in sheet.shapes if _strays(shape, sheet)]
    shapes = [shape for shape in sheet.shapes if shape.layer not in ignored]
    inks = [_ink(shape) for shape in shapes]
    pens = [0 if isinstance(shape, Label) else shape.width / 2 for shape in shapes]
    tree = shapely.STRtree(inks)
    guarded = {index for index, shape in enumerate(shapes) if isinstance(shape, Label) or shape.layer in apart}
    for index in sorted(guarded):
        shape = shapes[index]
        for near in map(int, tree.query(shapely.box(*box_of(shape).grown(1)))):
            if (near in guarded and near <= index) or _one_symbol(shape, shapes[near]):
                continue
            if inks[index].distance(inks[near]) < pens[index] + pens[near] + CLEARANCE:
                found.append(Clash(shape, shapes[near]))
    return found


def _one_symbol(shape: Shape, other: Shape) -> bool:
    return not isinstance(shape, Label) and not isinstance(other, Label) and shape.object == other.object


def _strays(shape: Shape, sheet: Sheet) -> bool:
    page = Box(0, 0, sheet.width, sheet.height)
    room = sheet.frame.grown(0.4) if sheet.frame and shape.layer != "margin" else page
    box = box_of(shape)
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
