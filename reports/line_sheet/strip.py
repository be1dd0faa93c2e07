"""The same rows in one piece, for a screen that scrolls along the line. The signals' rows are left for it to fill."""

from dataclasses import dataclass

from blocksignals.line import Way
from blocksignals.model import Spacing
from railbase.text import Language
from reports.line_sheet.canvas import END_MARGIN, HEADINGS_WIDTH, Canvas, Columns
from reports.line_sheet.construction import constructed_by, construction_height, draw_direction
from reports.line_sheet.corrections import draw_corrections
from reports.line_sheet.ground import draw_ground, draw_posts
from reports.line_sheet.signals import Rows, draw_rows
from reports.line_sheet.time_curves import draw_time_curves
from reports.sheet.model import Sheet, moved

_SPEED_CHART, _TIME_CHART = 26.0, 62.0


@dataclass(frozen=True, slots=True)
class Band:
    """The headings are apart, so that they can stay in view."""

    headings: Sheet
    rows: Sheet


@dataclass(frozen=True, slots=True)
class Strip:
    """Chainage ``at`` lies at x = END_MARGIN + (at − the least of the line's extent) / metres_a_mm."""

    signals: Band
    ground: Band
    rows: dict[Way, Rows]  # within ``signals``


def line_strip(spacing: Spacing, metres_a_mm: float, language: Language) -> Strip:
    low, high = spacing.line.extent
    columns = Columns(-HEADINGS_WIDTH, 0, (high - low) / metres_a_mm + 2 * END_MARGIN)
    signals, ground = (Canvas(low, high, metres_a_mm, language, columns, 0) for _band in range(2))
    rows = draw_rows(signals, spacing)
    for way in spacing.ways:
        if box := rows[way.way].corrections:
            draw_corrections(signals, spacing, way, box)
    draw_posts(signals, spacing.line)
    draw_ground(ground, spacing.line)
    for way in spacing.ways:
        draw_direction(ground, spacing, way, _SPEED_CHART + construction_height(spacing))
        if constructed_by(spacing) == "two-curves":
            draw_time_curves(ground, spacing, way, _TIME_CHART)
    return Strip(_band(signals), _band(ground), rows)


def _band(canvas: Canvas) -> Band:
    headings = [shape for shape in canvas.shapes if shape.layer in ("headings", "rules")]
    rows = tuple(shape for shape in canvas.shapes if shape.layer != "headings")
    return Band(
        Sheet(HEADINGS_WIDTH, canvas.top, tuple(moved(headings, HEADINGS_WIDTH, 0))),
        Sheet(canvas.columns.right, canvas.top, rows),
    )
