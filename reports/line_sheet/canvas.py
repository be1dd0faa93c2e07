"""A part of the line, and the rows that are drawn across it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from railbase.text import Language, Text, say
from reports.fonts import Face, wrapped
from reports.sheet.model import MEDIUM, TEXT_SIZE, THIN, Box, Label, Line, Mm, Shape, centred
from reports.sheet.room import Room

HEADINGS_WIDTH = 34.0
END_MARGIN = 11.0  # a signal at the very end of the part still fits, with its name
LEADING = 3.2
SMALL = 2.5
GRID = "#c8c8c8"


class Columns(NamedTuple):
    """The headings lie between ``left`` and ``edge``, and the rows between ``edge`` and ``right``."""

    left: float
    edge: float
    right: float


@dataclass(slots=True)
class Canvas:
    low: float  # chainage
    high: float
    metres_a_mm: float
    language: Language
    columns: Columns
    top: float  # of the next row
    shapes: list[Shape] = field(default_factory=list)
    room: Room = field(init=False)
    crowded: bool = False  # some figure found no place

    def __post_init__(self) -> None:
        self.room = Room(self.columns.edge + 0.4, self.columns.right - 0.6)

    def x(self, at: float) -> float:
        middle = (self.columns.edge + self.columns.right) / 2
        return middle + (at - (self.low + self.high) / 2) / self.metres_a_mm

    def shows(self, at: float) -> bool:
        return self.low <= at <= self.high

    def span(self, one: float, other: float) -> tuple[float, float] | None:
        """The left and right x of what this part shows of a stretch."""
        low, high = max(min(one, other), self.low), min(max(one, other), self.high)
        return (self.x(low), self.x(high)) if low < high else None

    def clipped(self, points: Sequence[Mm], within: tuple[float, float] | None = None) -> tuple[Mm, ...]:
        """A graph given as chainage and y, cut to this part or to a stretch of it."""
        low, high = within or (self.low, self.high)
        cut: list[Mm] = []
        for (start, y0), (end, y1) in pairwise(sorted(points)):
            ends = max(start, low), min(end, high)
            if ends[0] < ends[1]:
                cut += [(self.x(at), y0 + (y1 - y0) * (at - start) / (end - start)) for at in ends[bool(cut) :]]
        return tuple(cut)

    def say(self, value: object, spec: str = "") -> str:
        return say(value, self.language, spec)

    def row(self, heading: Text, height: float, *, width: float = HEADINGS_WIDTH - 3, bold_rule: bool = True) -> Box:
        """Rules off the next row, and gives the space beside its heading."""
        (left, edge, right), top, bottom = self.columns, self.top, self.top + height
        lines = wrapped(self.say(heading), width, TEXT_SIZE)
        for index, line in enumerate(lines):
            y = (top + bottom) / 2 + (index - (len(lines) - 1) / 2) * LEADING
            self.shapes.append(centred((left + 1.5 + width / 2, y), line, layer="headings"))
        self.draw(
            Line(((left, bottom), (right, bottom)), MEDIUM if bold_rule else THIN / 2, layer="rules"),
            Line(((edge, top), (edge, bottom)), MEDIUM, layer="rules"),
        )
        self.top = bottom
        return Box(edge, top, right, bottom)

    def draw(self, *shapes: Shape) -> None:
        """Draw a row's lines before its labels, which keep clear of them."""
        self.shapes += shapes
        self.room.take_shapes(shapes)

    def underlay(self, shapes: Iterable[Shape]) -> None:
        """A grid, which labels may cover."""
        self.shapes[:0] = shapes

    def write(
        self,
        value: object,
        centres: Iterable[Mm],
        layer: str,
        *,
        size: float = TEXT_SIZE,
        face: Face = "sans",
        object: str | None = None,
        needed: bool = True,
        space: float = 0,
    ) -> list[Shape]:
        """At the first free place of those offered. One that is not ``needed`` may be left out without a word."""
        label = Label((0, 0), self.say(value), size, face=face, layer=layer, object=object)
        placed = self.room.put(label, centres, space=space)
        self.shapes += placed
        self.crowded |= needed and not placed
        return placed


def along(x: float, y: float, reach: float) -> Iterator[Mm]:
    """Places in a row, ever further to either side."""
    yield x, y
    for step in range(1, int(reach * 2) + 1):
        yield from ((x + step / 2, y), (x - step / 2, y))


def round_step(extent: float, most: float) -> int:
    """The least of 1, 2, 5, 10, 20… that parts the extent into no more than so many steps."""
    steps = (int(unit * 10**power) for power in range(12) for unit in (1, 2, 5))
    return next(step for step in steps if step * most >= extent)
