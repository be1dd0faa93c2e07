"""The table of ordinates above the plan: a row of switches and a row of signals, each entry over its object."""

from collections.abc import Sequence
from typing import NamedTuple

from railbase.text import Language, Text, Wording
from reports.fonts import Face, shortened, text_width
from reports.sheet.model import HAIR, MEDIUM, TEXT_SIZE, THIN, Box, Line, Polygon, Shape, centred
from reports.sheet.table import cell_text
from reports.station_sheet.draft import Draft

_ = Wording("reports.station_sheet")

HEADING_WIDTH = 17.5
ENTRY_PITCH = 3.1

_LAYER = "ordinates"
_LONGEST_NAME = 14
_LEADER_BAND = 3


class _Entry(NamedTuple):
    x: float
    ordinate: str
    name: str
    id: str


class OrdinateRow(NamedTuple):
    heading: Text
    entries: list[_Entry]  # from left to right
    face: Face

    def shifted(self, dx: float) -> "OrdinateRow":
        return self._replace(entries=[entry._replace(x=entry.x + dx) for entry in self.entries])


def ordinate_rows(draft: Draft) -> list[OrdinateRow]:
    plan, positions = draft.plan, draft.positions
    axis = positions.spacing.x(plan.station.axis)
    switches = [_Entry(positions.spacing.x(s.at[0]), _figure(s.ordinate), s.name, s.id) for s in plan.switches]
    signals = [
        _Entry(draft.feet[s.id].at[0], _figure(s.ordinate), s.name, s.id) for s in plan.signals if s.id in draft.feet
    ]
    for entries in (switches, signals):
        # Entries at one x are listed so that ordinates grow away from the axis.
        entries.sort(key=lambda e: (round(e.x, 1), (1 if e.x > axis else -1) * _metres(e.ordinate)))
    return [
        OrdinateRow(_.context("sheet", "Switch"), switches, "sans"),
        OrdinateRow(_.context("sheet", "Signal"), signals, "sans-bold"),
    ]


def table_width(entries: int) -> float:
    return HEADING_WIDTH + 4 + ENTRY_PITCH * entries


def ordinate_table(rows: Sequence[OrdinateRow], width: float, language: Language) -> list[Shape]:
    """From y = 0 down. Empty if there is neither a switch nor a signal."""
    shapes: list[Shape] = []
    top = 0.0
    for row in rows:
        if row.entries:
            top = _row(row, shapes, top, width, language)
    return shapes


def _row(row: OrdinateRow, shapes: list[Shape], top: float, width: float, language: Language) -> float:
    heading, entries, face = row
    names = [shortened(entry.name, _LONGEST_NAME, TEXT_SIZE, face) for entry in entries]
    middle = top + max(3, *(text_width(entry.ordinate, TEXT_SIZE) for entry in entries)) + 2
    bottom = middle + max(3, *(text_width(name, TEXT_SIZE, face) for name in names)) + 2
    shapes += [
        Polygon(Box(0, top, width, bottom).corners, MEDIUM, layer=_LAYER),
        Line(((0, middle), (width, middle)), HAIR, layer=_LAYER),
        Line(((HEADING_WIDTH, top), (HEADING_WIDTH, bottom)), THIN, layer=_LAYER),
    ]
    for text, band in ((_.context("sheet", "Ordinate, m"), (top, middle)), (heading, (middle, bottom))):
        shapes += cell_text([text.render(language)], Box(0, band[0], HEADING_WIDTH, band[1]), "middle")
    places = spread([entry.x for entry in entries], HEADING_WIDTH + 2, width - 2)
    for entry, name, x in zip(entries, names, places, strict=True):
        leader = (x, bottom), (x, bottom + 0.5), (entry.x, bottom + _LEADER_BAND - 1), (entry.x, bottom + _LEADER_BAND)
        shapes += [
            centred((x, (top + middle) / 2), entry.ordinate, layer=_LAYER, object=entry.id, upright=True),
            centred((x, (middle + bottom) / 2), name, face=face, layer=_LAYER, object=entry.id, upright=True),
            Line(leader, HAIR, layer=_LAYER, object=entry.id),
        ]
    return bottom + _LEADER_BAND + 0.8


def spread(wanted: Sequence[float], left: float, right: float) -> list[float]:
    """Places in the same order, a pitch apart and as near as can be to those wanted. A crowd spreads both ways."""
    crowds: list[tuple[float, int]] = []  # the sum of the members' places, less a pitch for each entry before
    for index, x in enumerate(wanted):
        total, size = x - index * ENTRY_PITCH, 1
        while crowds and crowds[-1][0] / crowds[-1][1] > total / size:
            before, count = crowds.pop()
            total, size = total + before, size + count
        crowds.append((total, size))
    last = right - (len(wanted) - 1) * ENTRY_PITCH
    starts = [max(left, min(total / size, last)) for total, size in crowds for _member in range(size)]
    return [start + index * ENTRY_PITCH for index, start in enumerate(starts)]


def _figure(ordinate: int | None) -> str:
    return "–" if ordinate is None else str(ordinate)


def _metres(figure: str) -> int:
    return int(figure) if figure.isdigit() else 0
