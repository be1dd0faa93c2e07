"""Puts the rows, the legend and the notes on as many A3 sheets as the line needs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import ceil
from typing import TYPE_CHECKING

from blocksignals.model import Spacing
from railbase.text import Language, Text, Wording
from reports.crossings.row import CROSSINGS_TITLE, KEY, crossings_height, draw_crossings
from reports.fonts import shortened
from reports.line_sheet import legend
from reports.line_sheet.canvas import END_MARGIN, HEADINGS_WIDTH, Canvas, Columns
from reports.line_sheet.construction import constructed_by, construction_height, draw_direction
from reports.line_sheet.ground import POSTS_HEIGHT, draw_ground, draw_posts, ground_height
from reports.line_sheet.signals import draw_signals, signals_height
from reports.line_sheet.time_curves import draw_time_curves
from reports.sheet.frame import TitleBlock, block_box, framed
from reports.sheet.model import MEDIUM, Box, Line, Sheet, centred
from reports.sheet.paper import A3

if TYPE_CHECKING:
    from linerun.crossings.layout import Crossing

_ = Wording("reports.line_sheet")

TITLE = _("Plan of the line with the speed curve and block signals")
TIME_TITLE = _("Construction of the signals' places by two time curves")

_FRAME, _BLOCK = A3.frame, block_box(A3)
_COLUMNS = Columns(_FRAME.left, _FRAME.left + HEADINGS_WIDTH, _FRAME.right)
_PLOT_WIDTH = _COLUMNS.right - _COLUMNS.edge - 2 * END_MARGIN
# Metres to a millimetre. At the last, the shortest block is just wide enough for a chainage.
_SCALES = (5, 10, 20, 25, 40, 50)
_TOP, _BOTTOM = _FRAME.top + 8, _BLOCK.top - 1.5
_LEAST_CHART = 17.0
_LEGEND = Box(_FRAME.left + 3, _BOTTOM + 4.5, _BLOCK.left - 3, _FRAME.bottom)


def line_sheets(
    spacing: Spacing, title_block: TitleBlock, language: Language, crossings: "Sequence[Crossing]" = ()
) -> tuple[Sheet, ...]:
    """One for each part of the line. Two time curves need the height of another, which follows its part's."""
    low, high = spacing.line.extent
    parts = ceil((high - low) / (_PLOT_WIDTH * _SCALES[-1]))
    length = (high - low) / parts
    scale = next((scale for scale in _SCALES if length <= _PLOT_WIDTH * scale), _SCALES[-1])
    ends = [*(low + part * length for part in range(parts)), high]
    drawn: list[tuple[Text, Canvas]] = []
    for part in range(parts):
        blank = partial(Canvas, ends[part], ends[part + 1], scale, language, _COLUMNS, _TOP)
        for title, draw in _kinds(blank(), spacing, crossings):
            canvas = blank()
            _draw_heading(canvas, spacing, title, part, parts)
            draw(canvas, spacing)
            drawn.append((title, canvas))
    return tuple(
        framed(
            canvas.shapes,
            A3,
            title_block,
            language,
            subject=_("Line {name}", name=spacing.line.title).render(language),
            title=title.render(language),
            index=index,
            count=len(drawn),
            following=bool(index),
            scale=f"1:{scale * 1000}",
        )
        for index, (title, canvas) in enumerate(drawn)
    )


def _kinds(
    part: Canvas, spacing: Spacing, crossings: "Sequence[Crossing]"
) -> Iterator[tuple[Text, Callable[[Canvas, Spacing], None]]]:
    """Crossings that would squeeze the speed curves get a sheet of their own."""
    spare = _free_height(spacing) - 2 * (construction_height(spacing) + _LEAST_CHART)
    apart = crossings_height(part, crossings) > max(spare, 0)
    yield TITLE, partial(_draw_main, () if apart else crossings)
    if constructed_by(spacing) == "two-curves":
        yield TIME_TITLE, _draw_times
    if apart:
        yield CROSSINGS_TITLE, partial(_draw_crossings, crossings)


def _free_height(spacing: Spacing) -> float:
    return _BOTTOM - _TOP - ground_height(spacing.line) - POSTS_HEIGHT - signals_height(spacing)


def _draw_heading(canvas: Canvas, spacing: Spacing, title: Text, part: int, parts: int) -> None:
    heading = _("Line {name}. {title}", name=shortened(spacing.line.title, 120, 5, "sans-bold"), title=title)
    if parts > 1:
        heading = _("{heading}, part {part} of {count}", heading=heading, part=part + 1, count=parts)
    middle = (_FRAME.centre[0], (_FRAME.top + _TOP) / 2)
    canvas.shapes.append(centred(middle, canvas.say(heading), 5, "sans-bold", layer="headings"))
    canvas.draw(Line(((_FRAME.left, _TOP), (_FRAME.right, _TOP)), MEDIUM, layer="rules"))


def _draw_main(crossings: "Sequence[Crossing]", canvas: Canvas, spacing: Spacing) -> None:
    approaches = crossings_height(canvas, crossings)
    charts = _free_height(spacing) - approaches
    for way in spacing.ways:
        draw_direction(canvas, spacing, way, charts / 2)
    draw_ground(canvas, spacing.line)
    draw_posts(canvas, spacing.line)
    draw_signals(canvas, spacing)
    draw_crossings(canvas, crossings)
    notes = (*legend.main_notes(canvas, spacing), *[KEY] * bool(approaches))
    legend.draw_legend(canvas, _LEGEND, legend.main_legend(spacing), iter(notes))


def _draw_crossings(crossings: "Sequence[Crossing]", canvas: Canvas, spacing: Spacing) -> None:
    plain = replace(spacing, drawn_by=None)
    draw_ground(canvas, spacing.line)
    draw_posts(canvas, spacing.line)
    draw_signals(canvas, plain)
    draw_crossings(canvas, crossings, _free_height(plain))
    legend.draw_legend(canvas, _LEGEND, legend.signals_legend(plain), iter((KEY,)))


def _draw_times(canvas: Canvas, spacing: Spacing) -> None:
    for way in spacing.ways:
        draw_time_curves(canvas, spacing, way, (_BOTTOM - _TOP - POSTS_HEIGHT) / 2)
    draw_posts(canvas, spacing.line)
    legend.draw_legend(canvas, _LEGEND, legend.time_legend(), legend.time_notes(canvas, spacing))
