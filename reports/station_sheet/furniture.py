"""Draws the symbols that a person placed, and the cabinets, columns and crossing signals that the design implies."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise

from designer.station import CrossingEntry, Heading, SymbolEntry
from reports.sheet.model import Box, Line, Mm, Shape, bounds, box_of, moved
from reports.sheet.room import between
from reports.station_sheet import equipment, lettering, stencils, symbols
from reports.station_sheet.draft import Draft, clear_runs, outwards
from reports.station_sheet.stretches import symbol_length
from reports.station_sheet.structures import Structure
from reports.station_sheet.symbols import Pose

_CLEAR = 0.45
_CABINET_PITCH = 7
_CABINET_OFFSET = 4.2  # from the middle of the signal's lamps
_COLUMN_OFFSET = 6.5
_IMPLIED = "equipment"


def draw_on_track(draft: Draft) -> None:
    """Room was made for these along the track, as for joints."""
    for entry in filter(equipment.crosses_tracks, equipment.placed_symbols(draft.plan)):
        lines, _marks = _long(draft, entry)
        draft.add(lines)
        draft.plots[entry.id or ""] = bounds(lines)
    for stop, pose in draft.positions.stops.items():
        if stop.symbol:
            _add(draft, stop.symbol, _stamped(stop.symbol, pose))


def draw_as_placed(draft: Draft) -> None:
    """In an editor the rest stand just where they were put, whatever lies there."""
    for entry in _undrawn(draft):
        if entry.kind in stencils.LONG:
            lines, marks = _long(draft, entry)
            draft.shapes += [*lines, *(shape for mark in marks for shape in mark)]
            draft.plots[entry.id or ""] = bounds(lines)
        else:
            _add(draft, entry, _stamped(entry, Pose(draft.positions.spacing(entry.at))))


def draw_beside_track(draft: Draft) -> None:
    """On a sheet each takes the nearest free place."""
    for entry in _undrawn(draft):
        if entry.kind not in stencils.LONG:
            _add(draft, entry, _freed(draft, _stamped(entry, Pose(draft.positions.beside(entry.at)))))


def draw_long(draft: Draft) -> None:
    """After everything that they must not run through, since a line can be broken and a name cannot."""
    for entry in _undrawn(draft):
        lines, marks = _long(draft, entry)
        free = [mark for mark in marks if draft.room.is_free(bounds(mark).grown(_CLEAR))]
        for line in lines:
            if isinstance(line, Line):
                runs = (run for leg in pairwise(line.points) for run in clear_runs(draft.room, *leg))
                draft.add([replace(line, points=run) for run in runs])
        draft.add([shape for mark in free for shape in mark])
        draft.plots[entry.id or ""] = bounds(lines)
        _name(draft, entry.name, entry.id, bounds(lines))


def draw_implied(draft: Draft) -> None:
    for signal in draft.plan.signals:
        kinds = equipment.CABINETS[equipment.cabinets_of(signal)]
        if kinds and (foot := draft.feet.get(signal.id)):
            x, y = foot.point(signal.way * symbol_length(signal) / 2, signal.side * _CABINET_OFFSET)
            poses = (Pose((x + signal.way * (n - (len(kinds) - 1) / 2) * _CABINET_PITCH, y)) for n in range(len(kinds)))
            cabinets = zip(map(stencils.stencil, kinds), poses, strict=True)
            _add_implied(draft, [shape for each in cabinets for shape in stencils.stamped(*each, signal.id)])
    middle = sum(draft.positions.spacing.y.places) / len(draft.positions.spacing.y.places)
    for name, switches in equipment.implied_columns(draft.plan).items():
        switch = max(switches, key=lambda switch: abs(draft.positions(switch.at)[1] - middle))
        x, y = draft.positions(switch.at)
        pose = Pose((x, y + math.copysign(_COLUMN_OFFSET, y - middle)))
        box = _add_implied(draft, stencils.stamped(stencils.stencil("shunting-column"), pose, switch.id))
        _name(draft, name, switch.id, box, _IMPLIED)


def guard_crossings(draft: Draft, roads: dict[Structure, Box]) -> None:
    for structure, road in roads.items():
        if isinstance(structure.entry, CrossingEntry):
            guard_crossing(draft, structure.entry, road, structure.id)


def guard_crossing(draft: Draft, entry: CrossingEntry, road: Box, shown: str) -> None:
    """A signal at each end of the road, on the right of a driver who comes to it, with any barrier over that side."""
    if kind := equipment.GUARDS.get(equipment.protection_of(entry, draft.plan)):
        offset = symbols.ROAD_HALF_WIDTH + 1.7
        ends: tuple[tuple[Heading, int, float], ...] = ("down", -1, road.top), ("up", 1, road.bottom)
        for facing, side, y in ends:
            pose = Pose((road.centre[0] + side * (offset + 0.8), y + side * 3.2))
            _add_implied(draft, stencils.stamped(stencils.stencil(kind), pose, shown, facing, flipped=side < 0))


def name_symbols(draft: Draft) -> None:
    for entry in equipment.placed_symbols(draft.plan):
        if plot := draft.plots.get(entry.id or ""):
            _name(draft, entry.name, entry.id, plot)


def _undrawn(draft: Draft) -> list[SymbolEntry]:
    return [entry for entry in equipment.placed_symbols(draft.plan) if entry.id not in draft.plots]


def _stamped(entry: SymbolEntry, pose: Pose) -> list[Shape]:
    shapes = stencils.stencil(entry.kind, dwarf=entry.dwarf)
    return stencils.stamped(shapes, pose, entry.id, entry.facing, entry.flipped)


def _long(draft: Draft, entry: SymbolEntry) -> tuple[list[Shape], list[list[Shape]]]:
    one, other = map(draft.positions.spacing, equipment.tips_of(entry))
    if entry.facing in ("up", "down") and not equipment.crosses_tracks(entry):
        x = draft.positions.beside(entry.at)[0]
        one, other = (x, one[1]), (x, other[1])
    lines, marks = stencils.long_stencil(entry.kind, max(math.dist(one, other), 4))
    pose = Pose(between(one, other, 0.5))
    lines, *marks = (stencils.stamped(each, pose, entry.id, entry.facing, entry.flipped) for each in (lines, *marks))
    return lines, marks


def _add(draft: Draft, entry: SymbolEntry, shapes: list[Shape]) -> None:
    draft.shapes += shapes
    draft.plots[entry.id or ""] = box = bounds(shapes)
    draft.room.take(box, solid=True)


def _add_implied(draft: Draft, shapes: list[Shape]) -> Box:
    shapes = [replace(shape, layer=_IMPLIED) for shape in _freed(draft, shapes)]
    draft.shapes += shapes
    draft.room.take(box := bounds(shapes), solid=True)
    return box


def _freed(draft: Draft, shapes: list[Shape]) -> list[Shape]:
    box = bounds(shapes).grown(_CLEAR)
    inwards = max(-box.left, 0) - max(box.right - draft.positions.spacing.width, 0) if draft.room.bounded else 0
    shifts = ((inwards + dx, dy) for dx, dy in draft.room.patiently(_shifts()))
    below_all = inwards, draft.room.bottom + 1 - box.top
    return moved(shapes, *next((shift for shift in shifts if draft.room.is_free(box.shifted(*shift))), below_all))


@cache
def _shifts() -> Sequence[Mm]:
    """The nearest first. A step across counts for more, as it may end beside another track."""
    shifts = ((dx, dy) for dx in outwards(1.5, 14) for dy in (0, -0.5, 0.5, *outwards(1.2, 20)[1:]))
    return sorted(shifts, key=lambda shift: math.hypot(shift[0], 2 * shift[1]))


def _name(draft: Draft, name: str | None, shown: str | None, plot: Box, layer: str = "symbol-names") -> None:
    if name:
        label = replace(lettering.symbol_name(name, shown), layer=layer)
        x, y = plot.centre
        targets = [(x, plot.top), (x, plot.bottom)] if plot.width > plot.height else [(plot.left, y), (plot.right, y)]
        draft.write(label, _round(plot, box_of(label).grown(0.6)), targets)


def _round(plot: Box, label: Box) -> Iterator[Mm]:
    x, y = plot.centre
    for along in outwards(2, 2 + min(int(plot.width / 4), 20)):
        yield from ((x + along, plot.top - label.height / 2), (x + along, plot.bottom + label.height / 2))
        if not along:
            yield from ((plot.left - label.width / 2, y), (plot.right + label.width / 2, y))
