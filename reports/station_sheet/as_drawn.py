"""The plan for an editor: the sheet's symbols and names, with everything just where the drawing has it.

The editor draws the lines, platforms and buildings itself, as they must follow the pointer.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from designer import heads
from designer.layout import WAYS, facing_of
from designer.plan import Plan
from designer.station import BuildingKind, JointKind, Point, SignalKind
from railbase.text import Language
from reports.sheet.model import Box, Label, Mm, Shape, box_of
from reports.sheet.room import GAP, Room, Stroke
from reports.station_sheet import furniture, names, stencils, symbols
from reports.station_sheet.draft import UNIT, Draft, Offsets
from reports.station_sheet.positions import Positions
from reports.station_sheet.signals import draw_signals
from reports.station_sheet.spacing import Ruler, Spacing
from reports.station_sheet.stretches import Skeleton
from reports.station_sheet.structures import BUILDINGS, road_box
from reports.station_sheet.symbols import Pose
from reports.station_sheet.trackwork import draw_fittings, draw_normal_positions

_FAR = 2**21  # beyond any coordinate
_ALONG, _ACROSS = (Ruler((-_FAR, _FAR), (-_FAR * unit, _FAR * unit)) for unit in UNIT)
_EVEN = Spacing(_ALONG, _ACROSS, UNIT[1])
_LINE_BEYOND = 11  # a drawing leaves no room for the arrows between its end and the entry signal
_USUAL_NAME = Box(-2.5, -1.2, 2.5, 1.2)
# Ink is tracked in cells of paper, so a line of any length would take any time.
_LONGEST_TRACKED = 20_000


def on_paper(point: Point) -> Mm:
    return point[0] * UNIT[0], point[1] * UNIT[1]


class _AsDrawn(Positions):
    def __init__(self, skeleton: Skeleton) -> None:
        self.skeleton, self.spacing = skeleton, _EVEN
        self.stops = {
            stop: Pose(on_paper(stop.at), self.start(stretch).heading)
            for stretch in skeleton.stretches
            for stop in stretch.stops
        }
        self._on = {(stretch, s.at[0]): self.stops[s].at for stretch in skeleton.stretches for s in stretch.stops}
        self._slid = {}


class _EditedDraft(Draft):
    def write(
        self, label: Label, centres: Iterable[Mm], targets: Sequence[Mm] = (), gap: float = GAP, space: float = 0
    ) -> None:
        """A dragged name stays where it was dropped, whatever lies there."""
        if not (wanted := self.dragged.pop(label.object or "", None)):
            return super().write(label, centres, targets, gap, space)
        x, y = box_of(label).centre
        return self.add([replace(label, at=(label.at[0] + wanted[0] - x, label.at[1] + wanted[1] - y))])


def as_drawn(plan: Plan, language: Language, dragged: Offsets) -> list[Shape]:
    draft = _EditedDraft(plan, _AsDrawn(Skeleton(plan)), language, Room())
    for line in plan.station.lines:
        for start, end in pairwise(map(on_paper, line)):
            if abs(end[0] - start[0]) + abs(end[1] - start[1]) < _LONGEST_TRACKED:
                draft.room.take(Stroke(start, end, symbols.SIDE_TRACK))
    draw_fittings(draft, _LINE_BEYOND)
    furniture.draw_on_track(draft)
    draw_signals(draft)
    furniture.draw_as_placed(draft)
    draft.drag(dragged)
    for centre in draft.dragged.values():
        draft.room.take(_USUAL_NAME.shifted(*centre), solid=True)
    for building in plan.station.buildings:
        draft.room.take(_building_box(building.kind).shifted(*on_paper(building.at)), solid=True)
    roads = [(road, road_box(draft, road)) for road in plan.station.crossings]
    for _road, box in roads:
        if box.height < _LONGEST_TRACKED:
            draft.room.take(box)
    names.name_tracks(draft)
    names.name_signals(draft)
    draw_normal_positions(draft)
    names.number_switches(draft)
    names.mark_foul_joints(draft)
    names.name_ends(draft)
    for road, box in roads:
        furniture.guard_crossing(draft, road, box, road.id or "")
    furniture.draw_implied(draft)
    furniture.name_symbols(draft)
    names.name_sections(draft)
    names.describe_dead_ends(draft)
    return draft.shapes


def stock_symbols() -> dict[str, list[Shape]]:
    """About the origin, for what has just been placed and is not yet worked out."""
    origin, stock = Pose((0, 0)), dict[str, list[Shape]]()
    signal_kinds: tuple[SignalKind, ...] = ("entry", "extra-entry", "exit", "route", "shunt")
    joint_kinds: tuple[JointKind, ...] = ("joint", "counter", "both")
    building_kinds: tuple[BuildingKind, ...] = ("station", "signal-box", "goods", "other")
    for way in WAYS:
        stock[f"ends:{facing_of(way)}"] = symbols.buffer_stop(Pose((0, 0), (way, 0)))
        for kind in signal_kinds:
            dwarf = kind != "entry"
            lamps = heads.lamps(kind, heads.usual_count(kind, dwarf, False), False)
            foot = origin.shifted(0, way * symbols.SIGNAL_OFFSET)
            shapes = symbols.signal(foot, way, way, "dwarf" if dwarf else "mast", lamps, False)
            stock[f"signals:{kind}:{facing_of(way)}"] = shapes
    stock |= {f"joints:{kind}": symbols.joint(origin, kind, False) for kind in joint_kinds}
    stock |= {f"symbols:{kind}": stencils.sample(kind) for kind in stencils.NAMES}
    return stock | {f"buildings:{kind}": symbols.building(_building_box(kind), kind) for kind in building_kinds}


def _building_box(kind: BuildingKind) -> Box:
    _name, width, height = BUILDINGS[kind]
    return Box(-width / 2, -height / 2, width / 2, height / 2)
