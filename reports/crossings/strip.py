"""The signals and the crossings of a whole line in one piece, for the screen."""

from collections.abc import Sequence
from dataclasses import replace

from blocksignals.model import Spacing
from linerun.crossings.layout import Crossing
from railbase.text import Language
from reports.crossings.row import draw_crossings
from reports.line_sheet.canvas import END_MARGIN, HEADINGS_WIDTH, Canvas, Columns
from reports.line_sheet.ground import draw_posts
from reports.line_sheet.signals import draw_signals
from reports.sheet.model import Sheet

_PLOT_MM = 270
_SMALLEST_SCALE = 52  # metres to a millimetre; a longer line is scrolled


def crossings_strip(spacing: Spacing, crossings: Sequence[Crossing], language: Language) -> Sheet:
    low, high = spacing.line.extent
    scale = min((high - low) / _PLOT_MM, _SMALLEST_SCALE)
    columns = Columns(0, HEADINGS_WIDTH, HEADINGS_WIDTH + (high - low) / scale + 2 * END_MARGIN)
    canvas = Canvas(low, high, scale, language, columns, 0)
    draw_posts(canvas, spacing.line)
    draw_signals(canvas, replace(spacing, drawn_by=None))  # without the method's construction
    draw_crossings(canvas, crossings)
    return Sheet(columns.right, canvas.top + 0.4, tuple(canvas.shapes))
