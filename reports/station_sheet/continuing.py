"""A plan too large for one sheet, in parts that meet at match lines, each under its own table of ordinates."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from railbase.text import Wording
from reports.fonts import text_width
from reports.sheet.model import MEDIUM, Box, Label, Line, Mm, Shape, bounds, box_of, moved
from reports.sheet.room import Room, between
from reports.station_sheet import lettering
from reports.station_sheet.cutting import OVERHANG, Cutter, Tile
from reports.station_sheet.draft import Draft, clear_runs, outwards
from reports.station_sheet.ordinate_table import OrdinateRow, ordinate_rows, ordinate_table, table_width

_ = Wording("reports.station_sheet")

MARGINS: Mm = (OVERHANG[0] + 5, OVERHANG[1] + 4.5)
"""Round a part: for what overhangs its cuts, and beyond that for the number of the next sheet."""

_LAYER = "match-lines"
_DASH = (7, 1.2, 0.6, 1.2, 0.6, 1.2)
_SLACK = 0.93  # of a part's greatest size, so that a cut has places to choose from
_MORE_PARTS = 12


class _Side(NamedTuple):
    axis: int  # 0 for a cut across the tracks
    way: int  # out of the part


_SIDES = (_Side(0, -1), _Side(0, 1), _Side(1, -1), _Side(1, 1))


def count_for(length: float, longest: float) -> int:
    return 1 if length <= longest else math.ceil(length / (longest * _SLACK))


def continued(draft: Draft, width: float, height: float, first_sheet: int) -> list[list[Shape]]:
    """Drawings of this width and at most this height, row by row from the top left, each from the origin."""
    rows, cutter = ordinate_rows(draft), Cutter(draft.shapes)
    table = bounds(ordinate_table(rows, width, draft.language)).bottom
    longest = width - 2 * MARGINS[0], height - table - 2 * MARGINS[1]
    counts = [count_for(cutter.extent.width, longest[0]), count_for(cutter.extent.height, longest[1])]
    for attempt in range(_MORE_PARTS):
        xs, ys = (cutter.cuts(axis, counts[axis], longest[axis]) for axis in (0, 1))
        parts = cutter.parts(xs, ys)
        tables = {tile: _own_rows(rows, shapes) for tile, shapes in parts.items()}
        if all(table_width(len(row.entries)) <= width for own in tables.values() for row in own):
            break
        counts[attempt % 2] += 1
    numbers = {tile: number for number, tile in enumerate(parts, first_sheet)}
    drawings = []
    for (row, column), shapes in parts.items():
        window = Box(xs[column], ys[row], xs[column + 1], ys[row + 1])
        shapes = [*shapes, *_match_lines(draft, shapes, window, (row, column), numbers)]
        dx = (width - window.width) / 2 - window.left
        head = ordinate_table([own.shifted(dx) for own in tables[row, column]], width, draft.language)
        # Parts side by side are drawn at one height, so that their tracks meet when the sheets are laid together.
        drawings.append([*head, *moved(shapes, dx, table + (MARGINS[1] if row else 4) - window.top)])
    return drawings


def _own_rows(rows: list[OrdinateRow], shapes: list[Shape]) -> list[OrdinateRow]:
    shown = {shape.object for shape in shapes if shape.layer in ("switches", "signals")}
    return [row._replace(entries=[entry for entry in row.entries if entry.id in shown]) for row in rows]


def _match_lines(draft: Draft, shapes: list[Shape], window: Box, tile: Tile, numbers: dict[Tile, int]) -> list[Shape]:
    room = Room(window.left - OVERHANG[0], window.right + OVERHANG[0])
    room.take_shapes(shapes)
    room.take_shapes((shape for shape in shapes if shape.layer in ("signals", "symbols", "equipment")), solid=True)
    added: list[Shape] = []
    neighbours = {side: (tile[0] + side.way * side.axis, tile[1] + side.way * (1 - side.axis)) for side in _SIDES}
    sides = {side: numbers[other] for side, other in neighbours.items() if other in numbers}
    for side, number in sides.items():
        edge = window[side.axis + 1 + side.way]
        ends = ((window.left, edge), (window.right, edge)) if side.axis else ((edge, window.top), (edge, window.bottom))
        lines = [Line(run, MEDIUM, _DASH, layer=_LAYER) for run in clear_runs(room, *ends)]
        room.take_shapes(lines)
        text = _("Match line with sheet {number}", number=number).render(draft.language)
        (x, y), beyond = between(*ends, 0.5), side.way * (OVERHANG[side.axis] + 2.3) + 1
        # Beside a low drawing, the words must not reach up into the table of ordinates.
        at = (
            (x, y + beyond) if side.axis else (x + beyond, max(y, window.top + text_width(text, 3, "serif-italic") / 2))
        )
        added += [*lines, Label(at, text, 3, "middle", "serif-italic", not side.axis, layer=_LAYER)]
    for side in sides:
        for label, (x, y) in _cut_sections(draft, window, side):
            box = box_of(label)
            if side.axis:
                spots = [(x + along, y + side.way * out) for out in (2.4, 5.4) for along in outwards(2, 4)]
            else:
                near = box.width / 2 + 1.2
                spots = [(x + side.way * (near + out), y + up) for up in (0, -2.4, 2.4) for out in range(0, 18, 2)]
            added += room.put(label, spots)
    return added


def _cut_sections(draft: Draft, window: Box, side: _Side) -> Iterator[tuple[Label, Mm]]:
    """The name of each track or section that crosses this side, and where it does."""
    axis, edge = side.axis, window[side.axis + 1 + side.way]
    tracks = {track.name: track for track in draft.plan.tracks}
    for section in draft.plan.sections:
        for one, other in (run for piece in section.pieces for run in draft.positions.runs(piece)):
            if min(one[axis], other[axis]) <= edge < max(one[axis], other[axis]):
                at = between(one, other, (edge - one[axis]) / (other[axis] - one[axis]))
                if window[1 - axis] <= at[1 - axis] <= window[3 - axis]:
                    track = tracks.get(section.name)
                    label = lettering.track_name(track) if track else lettering.section_name(section)
                    yield replace(label, layer=_LAYER), at
