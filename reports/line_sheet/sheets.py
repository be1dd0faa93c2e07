"""Puts the rows, the legend and the notes on as many A3 sheets as the line needs."""

from collections.abc import Iterator
from math import ceil

from blocksignals.course import provenance
from blocksignals.model import METHOD_NAMES, Spacing
from railbase.text import Language, Text, Wording
from reports.fonts import shortened, wrapped
from reports.line_sheet.canvas import LEADING, PAPER, PLOT_WIDTH, Canvas
from reports.line_sheet.ground import GROUND_HEIGHT, draw_ground, kilometre_post
from reports.line_sheet.signals import LAMPS, SIGNALS_HEIGHT, draw_signals, joint
from reports.line_sheet.speeds import draw_speeds, minute_mark, series_mark
from reports.sheet.frame import TitleBlock, block_box, framed
from reports.sheet.model import MEDIUM, TEXT_SIZE, THICK, Label, Line, Shape, Sheet, centred, moved
from reports.sheet.signal_symbol import signal_symbol

_ = Wording("reports.line_sheet")

TITLE = _("Plan of the line with the speed curve and block signals")

# Metres to a millimetre. At the last, the shortest block is just wide enough for a chainage.
_SCALES = (5, 10, 20, 25, 40, 50)
_HEADING_HEIGHT = 10
_ABOVE_TITLE_BLOCK = 3
_LEGEND_WIDTH = 68
_LEGEND_ROW = 7.5


def line_sheets(spacing: Spacing, title_block: TitleBlock, language: Language) -> tuple[Sheet, ...]:
    low, high = spacing.line.extent
    count = ceil((high - low) / (PLOT_WIDTH * _SCALES[-1]))
    part = (high - low) / count
    scale = next((scale for scale in _SCALES if part <= PLOT_WIDTH * scale), _SCALES[-1])
    ends = [*(low + index * part for index in range(count)), high]
    subject = _("Line {name}", name=spacing.line.title).render(language)
    title = TITLE.render(language)
    sheets = []
    for index in range(count):
        canvas = Canvas(ends[index], ends[index + 1], scale, language, PAPER.frame.top + _HEADING_HEIGHT)
        _draw(canvas, spacing, index, count)
        sheets.append(
            framed(canvas.shapes, PAPER, title_block, language, subject=subject, title=title, index=index, count=count)
        )
    return tuple(sheets)


def _draw(canvas: Canvas, spacing: Spacing, index: int, count: int) -> None:
    frame = PAPER.frame
    heading = _("Line {name}. {title}", name=shortened(spacing.line.title, 120, 5, "sans-bold"), title=TITLE)
    if count > 1:
        heading = _("{heading}, part {part} of {count}", heading=heading, part=index + 1, count=count)
    middle = (frame.centre[0], frame.top + _HEADING_HEIGHT / 2)
    canvas.shapes.append(centred(middle, canvas.say(heading), 5, "sans-bold", layer="headings"))
    canvas.draw(Line(((frame.left, canvas.top), (frame.right, canvas.top)), MEDIUM, layer="rules"))
    charts = block_box(PAPER).top - _ABOVE_TITLE_BLOCK - canvas.top - GROUND_HEIGHT - SIGNALS_HEIGHT
    for way in spacing.ways:
        draw_speeds(canvas, spacing, way, charts / 2)
    draw_ground(canvas, spacing.line)
    draw_signals(canvas, spacing)
    _draw_legend(canvas, spacing, frame.left + 3, canvas.top + 5)
    _draw_notes(canvas, spacing, frame.left + 3 + _LEGEND_WIDTH, canvas.top + 5)


def _draw_legend(canvas: Canvas, spacing: Spacing, left: float, top: float) -> None:
    curve = Line(((0, 0.8), (8, -0.8)), THICK, layer="legend")
    entries: list[tuple[list[Shape], Text]] = [
        (signal_symbol((0, 0), 1, LAMPS), _("Signal")),
        ([Line(((0, 0), (8, 0)), THICK, layer="legend"), *joint((4, 0))], _("Boundary of a block")),
        ([curve, minute_mark((4, 0))], _("Minute mark, with its minute")),
        (kilometre_post((4, 2.5)), _("Kilometre post")),
    ]
    if spacing.method == "time-marks":
        entries.append((series_mark((2, 0), 1), _("Calculated place, before correction")))
    canvas.shapes.append(Label((left, top), canvas.say(_("Legend")), 3, face="sans-bold", layer="legend"))
    for row, (symbol, meaning) in enumerate(entries, 1):
        y = top - 2 + row * _LEGEND_ROW
        canvas.shapes += [*moved(symbol, left, y), Label((left + 11, y + 0.9), canvas.say(meaning), layer="legend")]


def _draw_notes(canvas: Canvas, spacing: Spacing, left: float, top: float) -> None:
    width = block_box(PAPER).left - left - 7
    canvas.shapes.append(Label((left, top), canvas.say(_("Notes")), 3, face="sans-bold", layer="notes"))
    y = top + 1.5
    for number, note in enumerate(_notes(canvas, spacing), 1):
        canvas.shapes.append(Label((left, y + LEADING), str(number), layer="notes"))
        for text in wrapped(canvas.say(note), width, TEXT_SIZE):
            y += LEADING
            canvas.shapes.append(Label((left + 3.5, y), text, layer="notes"))
        y += 0.6


def _notes(canvas: Canvas, spacing: Spacing) -> Iterator[Text]:
    yield _(
        "Horizontal scale 1:{scale}. Station signals are shown schematically, and curves without their hand.",
        scale=round(canvas.metres_a_mm * 1000),
    )
    yield _(
        "Three-aspect automatic block; {method}. Assigned headway {headway} min, train length {length} m.",
        method=METHOD_NAMES[spacing.method] if spacing.method else _("signals placed by the author"),
        headway=spacing.traffic.headway,
        length=spacing.traffic.train_length,
    )
    yield _(
        "Signal sites: {sites}, of which paired: {pairs}. Headway achieved: {even:.2f} min even, {odd:.2f} min odd.",
        sites=spacing.sites,
        pairs=spacing.pairs,
        even=spacing.even.headway,
        odd=spacing.odd.headway,
    )
    if source := provenance(spacing.line):
        yield source
    if canvas.crowded:
        yield _("Figures for which there is no room here are in the tables of the note.")
