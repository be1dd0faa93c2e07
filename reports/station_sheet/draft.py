"""A plan while it is being drawn."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain

from designer.plan import Plan
from designer.station import Point
from railbase.text import Language
from reports.sheet.model import Box, Label, Mm, Shape, box_of
from reports.sheet.room import GAP, Room, Stroke, between
from reports.station_sheet.equipment import placed_symbols
from reports.station_sheet.positions import Positions
from reports.station_sheet.symbols import Pose

UNIT: Mm = (3.4, 10)
"""A unit of the drawing along and across the tracks, in the editor. A dragged label is as far off on a sheet."""

Offsets = Mapping[str, Point]
"""Of dragged labels from their objects, by id, in the drawing's units."""


@dataclass(eq=False)
class Draft:
    plan: Plan
    positions: Positions
    language: Language
    room: Room
    shapes: list[Shape] = field(default_factory=list)
    feet: dict[str, Pose] = field(default_factory=dict)  # of the signals, by id
    top: float = 0  # of the finished plan, without its axis
    plots: dict[str, Box] = field(default_factory=dict)  # of the placed symbols, by id
    dragged: dict[str, Mm] = field(default_factory=dict)  # where a person wants the centre of an object's name

    def drag(self, offsets: Offsets) -> None:
        for entry in placed_symbols(self.plan) if offsets else ():
            if offset := offsets.get(entry.id or ""):
                x, y = self.positions.beside(entry.at)
                self.dragged[entry.id or ""] = x + offset[0] * UNIT[0], y + offset[1] * UNIT[1]
        for each in (*self.plan.objects, *self.plan.sections) if offsets else ():
            if offset := offsets.get(each.id):
                x, y = self.positions(each.at)
                self.dragged[each.id] = x + offset[0] * UNIT[0], y + offset[1] * UNIT[1]

    def add(self, shapes: Sequence[Shape], *, solid: bool = False) -> None:
        self.room.take_shapes(shapes, solid=solid)
        self.shapes += shapes

    def write(
        self, label: Label, centres: Iterable[Mm], targets: Sequence[Mm] = (), gap: float = GAP, space: float = 0
    ) -> None:
        """At the first free centre; failing that, on a leader to one of the targets, or else not at all."""
        if not label.text.strip():
            return
        if wanted := self.dragged.pop(label.object or "", None):
            centres = chain([wanted], centres)
        placed = self.room.put(label, centres, gap, space)
        if targets and not placed:
            placed = self.room.put_with_leader(label, targets)
        self.shapes += placed


def beside(pose: Pose, label: Label, side: int, gap: float, along: float = 0) -> Mm:
    """The centre of a label that keeps the gap from a track, to the right (+1) or left (-1) of its heading."""
    box = box_of(label)
    depth = (abs(pose.heading[1]) * box.width + abs(pose.heading[0]) * box.height) / 2
    return pose.point(along, side * (gap + depth))


def clear_runs(room: Room, start: Mm, end: Mm) -> list[tuple[Mm, Mm]]:
    """The parts of a straight line that run through no name, signal or building."""

    def clear(one: Mm, other: Mm) -> Iterator[tuple[Mm, Mm]]:
        if room.is_free(Stroke(one, other, 0.6), only_solid=True):
            yield one, other
        elif math.dist(one, other) > 0.6:
            middle = between(one, other, 0.5)
            yield from chain(clear(one, middle), clear(middle, other))

    runs: list[tuple[Mm, Mm]] = []
    for one, other in clear(start, end):
        runs.append((runs.pop()[0] if runs and runs[-1][1] == one else one, other))
    return [run for run in runs if math.dist(*run) > 1]


def outwards(step: float, count: int) -> list[float]:
    """0, then ever farther on both sides."""
    return [0, *(side * step * n for n in range(1, count + 1) for side in (-1, 1))]
