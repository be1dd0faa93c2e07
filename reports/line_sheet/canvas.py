"""One sheet's part of the line, and the rows that are drawn across it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from railbase.text import Language, Text, say
from reports.fonts import Face, wrapped
from reports.sheet.model import MEDIUM, TEXT_SIZE, THIN, Box, Label, Line, Mm, Shape, centred
from reports.sheet.paper import A3
from reports.sheet.room import Room

PAPER = A3
HEADINGS_RIGHT = 54.0
END_MARGIN = 9.0  # a signal at the very end of the part still fits
PLOT_WIDTH = PAPER.frame.right - HEADINGS_RIGHT - 2 * END_MARGIN
LEADING = 3.2
GRID = "#c8c8c8"

_HEADING_WIDTH = 31


@dataclass(slots=True)
class Canvas:
    low: float  # chainage
    high: float
    metres_a_mm: float
    language: Language
    top: float  # of the next row
    shapes: list[Shape] = field(default_factory=list)
    room: Room = field(default_factory=lambda: Room(HEADINGS_RIGHT + 0.4, PAPER.frame.right - 0.6))
    crowded: bool = False  # some figure found no place

    def x(self, at: float) -> float:
        middle = (HEADINGS_RIGHT + PAPER.frame.right) / 2
        return middle + (at - (self.low + self.high) / 2) / self.metres_a_mm

    def shows(self, at: float) -> bool:
        return self.low <= at <= self.high

    def span(self, one: float, other: float) -> tuple[float, float] | None:
        """The left and right x of what this sheet shows of a stretch."""
        low, high = max(min(one, other), self.low), min(max(one, other), self.high)
        return (self.x(low), self.x(high)) if low < high else None

    def clipped(self, points: Sequence[tuple[float, float]]) -> tuple[Mm, ...]:
        """A graph given as chainage and y, cut to this sheet."""
        cut: list[Mm] = []
        for (start, y0), (end, y1) in pairwise(sorted(points)):
            ends = max(start, self.low), min(end, self.high)
            if ends[0] < ends[1]:
                cut += [(self.x(at), y0 + (y1 - y0) * (at - start) / (end - start)) for at in ends[bool(cut) :]]
        return tuple(cut)

    def say(self, value: object, spec: str = "") -> str:
        return say(value, self.language, spec)

    def row(self, heading: Text, height: float, *, width: float = _HEADING_WIDTH, bold_rule: bool = True) -> Box:
        """Rules off the next row, and gives the space beside its heading."""
        frame, top, bottom = PAPER.frame, self.top, self.top + height
        lines = wrapped(self.say(heading), width, TEXT_SIZE)
        for index, line in enumerate(lines):
            y = (top + bottom) / 2 + (index - (len(lines) - 1) / 2) * LEADING
            self.shapes.append(centred((frame.left + 1.5 + width / 2, y), line, layer="headings"))
        self.draw(
            Line(((frame.left, bottom), (frame.right, bottom)), MEDIUM if bold_rule else THIN / 2, layer="rules"),
            Line(((HEADINGS_RIGHT, top), (HEADINGS_RIGHT, bottom)), MEDIUM, layer="rules"),
        )
        self.top = bottom
        return Box(HEADINGS_RIGHT, top, frame.right, bottom)

    def draw(self, *shapes: Shape) -> None:
        """Draw a row's lines before its labels, which keep clear of them."""
        self.shapes += shapes
        self.room.take_shapes(shapes)

    def write(
        self,
        value: object,
        centres: Iterable[Mm],
        layer: str,
        *,
        size: float = TEXT_SIZE,
        face: Face = "sans",
        object: str | None = None,
    ) -> None:
        """At the first free place of those offered."""
        label = Label((0, 0), self.say(value), size, face=face, layer=layer, object=object)
        placed = self.room.put(label, centres)
        self.shapes += placed
        self.crowded |= not placed


def along(x: float, y: float, reach: float) -> Iterator[Mm]:
    """Places in a row, ever further to either side."""
    yield x, y
    for step in range(1, int(reach * 2) + 1):
        yield from ((x + step / 2, y), (x - step / 2, y))
