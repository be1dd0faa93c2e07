"""A plan while it is being drawn."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from designer.plan import Plan
from railbase.text import Language
from reports.sheet.model import Label, Mm, Shape, box_of
from reports.sheet.room import GAP, Room
from reports.station_sheet.positions import Positions
from reports.station_sheet.symbols import Pose


@dataclass(eq=False)
class Draft:
    plan: Plan
    positions: Positions
    language: Language
    room: Room
    shapes: list[Shape] = field(default_factory=list)
    feet: dict[str, Pose] = field(default_factory=dict)  # of the signals, by id

    def add(self, shapes: Sequence[Shape], *, solid: bool = False) -> None:
        self.room.take_shapes(shapes, solid=solid)
        self.shapes += shapes

    def write(
        self, label: Label, centres: Iterable[Mm], targets: Sequence[Mm] = (), gap: float = GAP, space: float = 0
    ) -> None:
        """At the first free centre; failing that, on a leader to one of the targets, or else not at all."""
        if not label.text.strip():
            return
        placed = self.room.put(label, centres, gap, space)
        if targets and not placed:
            placed = self.room.put_with_leader(label, targets)
        self.shapes += placed


def beside(pose: Pose, label: Label, side: int, gap: float, along: float = 0) -> Mm:
    """The centre of a label that keeps the gap from a track, to the right (+1) or left (-1) of its heading."""
    box = box_of(label)
    depth = (abs(pose.heading[1]) * box.width + abs(pose.heading[0]) * box.height) / 2
    return pose.point(along, side * (gap + depth))


def outwards(step: float, count: int) -> list[float]:
    """0, then ever farther on both sides."""
    return [0, *(side * step * n for n in range(1, count + 1) for side in (-1, 1))]
