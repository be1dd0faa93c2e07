"""The legend and the notes, which say only what is true of the drawing beside them."""

from collections.abc import Iterator

from blocksignals.course import provenance
from blocksignals.model import METHOD_NAMES, Method, Spacing
from blocksignals.placing.construction import BY_DISTANCE
from railbase.text import Text, Wording
from reports.fonts import wrapped
from reports.line_sheet import symbols
from reports.line_sheet.canvas import LEADING, Canvas
from reports.line_sheet.construction import constructed_by
from reports.line_sheet.time_curves import HEAD_DASH
from reports.sheet.model import TEXT_SIZE, THICK, THIN, Box, Label, Line, Shape, moved

_ = Wording("reports.line_sheet")

Entry = tuple[list[Shape], Text]

_LEGEND_WIDTH = 66
_LEGEND_ROW = 5.3
_SERIES_PLACE: Entry = ([symbols.series_mark((4, 0), "legend")], _("Place of a signal in its series"))
_POST: Entry = (symbols.kilometre_post((4, 2.3)), _("Kilometre post"))
_CONSTRUCTIONS: dict[Method | None, Text] = {
    "time-marks": _(
        "The curves are those of the train's centre. A headway I runs from ℓ/2 short of a signal to ℓ/2 beyond the "
        "next of its series, and the first from the train's start; ℓ is the train's length."
    ),
    "two-curves": _("The series are constructed from the two time curves on the next sheet."),
}


def signals_legend(spacing: Spacing) -> Iterator[Entry]:
    aspects = spacing.traffic.aspects
    yield (
        symbols.block_signal((0, 0), 1, aspects),
        _("Three-aspect signal") if aspects == 3 else _("Four-aspect signal"),
    )
    if any(signal.t_sign for way in spacing.ways for signal in way.signals):
        yield symbols.block_signal((0, 0), 1, aspects, t_sign=True), _("Signal with the «Т» sign")
    yield [_stroke(THICK), *symbols.joint((4, 0))], _("Boundary of a block")


def main_legend(spacing: Spacing) -> Iterator[Entry]:
    yield from signals_legend(spacing)
    curve = Line(((0, 0.8), (8, -0.8)), THICK, layer="legend")
    yield [curve, symbols.minute_mark((4, 0))], _("Minute mark, with its minute")
    if spacing.line.speed_limits:
        yield [_stroke(THIN, symbols.LIMIT_DASH)], _("Speed limit")
    yield _POST
    if constructed_by(spacing) == "time-marks":
        yield _SERIES_PLACE
    if constructed_by(spacing):
        yield symbols.calculated_signal((2, 0), 1, "legend"), _("Calculated place, before correction")
    if any(way.moves for way in spacing.ways):
        yield [_stroke(THIN), symbols.arrowhead((8, 0), 1, "legend")], _("Move: its length and its rule")


def time_legend() -> Iterator[Entry]:
    yield [_stroke(THICK)], _("Tail of the first train")
    yield [_stroke(THICK, HEAD_DASH)], _("Head of the second train")
    yield [Line(((0, 1.2), (8, 1.2), (8, -1.6)), THIN, layer="legend")], _("Step to the next signal of a series")
    yield _SERIES_PLACE
    yield _POST


def main_notes(canvas: Canvas, spacing: Spacing) -> Iterator[Text]:
    yield _(
        "Horizontal scale 1:{scale}. Station signals are shown schematically, and curves without their hand.",
        scale=round(canvas.metres_a_mm * 1000),
    )
    yield _traffic(spacing)
    yield _(
        "Signal sites: {sites}, of which paired: {pairs}. Headway achieved: {even:.2f} min even, {odd:.2f} min odd.",
        sites=spacing.sites,
        pairs=spacing.pairs,
        even=spacing.even.headway,
        odd=spacing.odd.headway,
    )
    if construction := _CONSTRUCTIONS.get(constructed_by(spacing)):
        yield construction
    if constructed_by(spacing) in BY_DISTANCE:
        yield _by_distance(spacing)
    if _braking_is_assumed(spacing):
        yield _("The line's data give no braking distances, so they are calculated for a typical train.")
    if any(block.special for way in spacing.ways for block in way.blocks):
        yield _("A length with an asterisk is that of a specially signalled short block.")
    if source := provenance(spacing.line):
        yield source


def time_notes(canvas: Canvas, spacing: Spacing) -> Iterator[Text]:
    yield _("Horizontal scale 1:{scale}.", scale=round(canvas.metres_a_mm * 1000))
    yield _traffic(spacing)
    yield _(
        "The tail's curve is the time curve of the train's centre, shifted ℓ/2 back. The head's is the same curve "
        "shifted ℓ/2 forward and one headway later; ℓ is the train's length."
    )
    yield _(
        "The steps from the exit signal give the first signal of each series. From the head's curve at any signal, a "
        "level line meets the tail's curve at the next signal of that series."
    )


def draw_legend(canvas: Canvas, box: Box, entries: Iterator[Entry], notes: Iterator[Text]) -> None:
    left, top = box.left, box.top
    canvas.shapes.append(Label((left, top), canvas.say(_("Legend")), 3, face="sans-bold", layer="legend"))
    for row, (symbol, meaning) in enumerate(entries, 1):
        y = top - 1 + row * _LEGEND_ROW
        canvas.shapes += [*moved(symbol, left, y), Label((left + 12, y + 0.9), canvas.say(meaning), layer="legend")]
    left += _LEGEND_WIDTH
    canvas.shapes.append(Label((left, top), canvas.say(_("Notes")), 3, face="sans-bold", layer="notes"))
    crowding = [_("Figures for which there is no room here are in the tables of the note.")] * canvas.crowded
    y = top + 1.5
    for number, note in enumerate((*notes, *crowding), 1):
        canvas.shapes.append(Label((left, y + LEADING), str(number), layer="notes"))
        for text in wrapped(canvas.say(note), box.right - left - 3.5, TEXT_SIZE):
            y += LEADING
            canvas.shapes.append(Label((left + 3.5, y), text, layer="notes"))
        y += 0.4


def _by_distance(spacing: Spacing) -> Text:
    local, alone = constructed_by(spacing) == "braking", spacing.traffic.braking_blocks == 1
    return _(
        "{blocks} {distance}. No calculated block is shorter than {least} m.",
        blocks=_("Each calculated block holds") if alone else _("Any two neighbouring calculated blocks hold"),
        distance=_("the local braking distance") if local else _("the line's longest braking distance"),
        least=spacing.norms.shortest_block_m,
    )


def _braking_is_assumed(spacing: Spacing) -> bool:
    """A method's own spacing holds the line with the distances filled in, and a person's the line as given."""
    lacking = not (spacing.line.even.braking and spacing.line.odd.braking)
    told = any(finding.key == "assumed-braking" for finding in spacing.findings)
    return constructed_by(spacing) in BY_DISTANCE and (lacking or told)


def _stroke(width: float, dash: tuple[float, ...] = ()) -> Shape:
    return Line(((0, 0), (8, 0)), width, dash, layer="legend")


def _traffic(spacing: Spacing) -> Text:
    traffic, drawn_by = spacing.traffic, constructed_by(spacing)
    if spacing.method:
        method = METHOD_NAMES[spacing.method]
    elif drawn_by:
        method = _("signals placed by the author; calculated places: {method}", method=METHOD_NAMES[drawn_by])
    else:
        method = _("signals placed by the author")
    return _(
        "{block}; {method}. Assigned headway {headway} min with trains {apart} blocks apart, train length {length} m.",
        block=_("Three-aspect automatic block") if traffic.aspects == 3 else _("Four-aspect automatic block"),
        method=method,
        headway=traffic.headway,
        apart=traffic.apart,
        length=traffic.train_length,
    )
