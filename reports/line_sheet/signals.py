"""The track with its signals, and each direction's chainages, block lengths and headways."""

from dataclasses import dataclass

from blocksignals.chainage import chainage
from blocksignals.line import Way
from blocksignals.model import Spacing, WaySpacing
from railbase.text import Wording
from reports.fonts import Face, shortened
from reports.line_sheet.canvas import SMALL, Canvas, along
from reports.line_sheet.construction import constructed_by
from reports.line_sheet.corrections import CORRECTIONS_ROW, draw_corrections
from reports.line_sheet.symbols import SIGNAL_LENGTH, block_signal, joint
from reports.sheet.model import HAIR, HEAVY, MEDIUM, THIN, Box, Line

_ = Wording("reports.line_sheet")

SIGNAL_OFFSET = 3.0
NAME_OFFSET = 6.3

_ROW, _TRACK_ROW = 4.2, 20.4
_TRACK_GAP = 3.4
_LONGEST_NAME = 15


@dataclass(frozen=True, slots=True)
class Rows:
    """Where one direction's signals and figures go."""

    side: int  # +1 below the track, where trains run to the right
    track: float  # y
    edge: float  # y of the track row's rule on that side
    corrections: Box | None
    chainages: Box
    lengths: Box
    headways: Box


def signals_height(spacing: Spacing) -> float:
    return _TRACK_ROW + 6 * _ROW + (2 * CORRECTIONS_ROW if constructed_by(spacing) else 0)


def draw_rows(canvas: Canvas, spacing: Spacing) -> dict[Way, Rows]:
    """The rows with the bare track. Signals stand on the driver's right, so those of leftward trains are above it."""
    leftward, rightward = sorted((way.way for way in spacing.ways), key=lambda way: spacing.line.direction(way).sign)
    headings = [(_("Headway, min"), _ROW), (_("Block length, m"), _ROW), (_("Chainage"), _ROW)]
    if constructed_by(spacing):
        headings.append((_("Before correction"), CORRECTIONS_ROW))
    upper = [canvas.row(*row, bold_rule=False) for row in headings]
    above, below = (
        _.context("trains", "even") if way == "even" else _.context("trains", "odd") for way in (leftward, rightward)
    )
    heading = _("Signals: {above} above the track, {below} below", above=above, below=below)
    box = canvas.row(heading, _TRACK_ROW, bold_rule=False)
    lower = [canvas.row(*row, bold_rule=row is headings[0]) for row in reversed(headings)][::-1]
    half_gap = _TRACK_GAP / 2 if spacing.traffic.tracks == 2 else 0
    rows = {
        way: Rows(side, box.centre[1] + side * half_gap, edge, own[3] if own[3:] else None, own[2], own[1], own[0])
        for way, side, edge, own in ((leftward, -1, box.top, upper), (rightward, 1, box.bottom, lower))
    }
    for y in sorted({each.track for each in rows.values()}):
        canvas.draw(Line(((canvas.x(canvas.low), y), (canvas.x(canvas.high), y)), HEAVY, layer="tracks"))
    for station in spacing.line.stations:
        if canvas.shows(station.axis):
            x = canvas.x(station.axis)
            canvas.draw(Line(((x, box.top), (x, box.bottom)), THIN, (3, 0.8, 0.4, 0.8), layer="stations"))
    return rows


def draw_signals(canvas: Canvas, spacing: Spacing) -> None:
    rows = draw_rows(canvas, spacing)
    for way in spacing.ways:
        _draw_posts(canvas, spacing, way, rows[way.way])
    for way in spacing.ways:
        _write_figures(canvas, way, rows[way.way])
        if box := rows[way.way].corrections:
            draw_corrections(canvas, spacing, way, box)


def _draw_posts(canvas: Canvas, spacing: Spacing, way: WaySpacing, rows: Rows) -> None:
    side, foot = rows.side, rows.track + rows.side * SIGNAL_OFFSET
    # The line from a signal reaches the move that ends at it.
    reach = rows.corrections.centre[1] - side * 0.4 if rows.corrections else rows.edge
    for signal in way.posts:
        if canvas.shows(signal.at):
            x = canvas.x(signal.at)
            head = block_signal((x, foot), side, spacing.traffic.aspects, t_sign=signal.t_sign, object=signal.id)
            canvas.draw(*joint((x, rows.track)), *head)
            canvas.draw(Line(((x, foot + side * 1.8), (x, reach)), HAIR, layer="dimensions"))
            canvas.draw(Line(((x, rows.lengths.top), (x, rows.lengths.bottom)), MEDIUM, layer="dimensions"))


def _write_figures(canvas: Canvas, way: WaySpacing, rows: Rows) -> None:
    for signal in way.posts:
        if not canvas.shows(signal.at):
            continue
        x, name = canvas.x(signal.at), shortened(canvas.say(signal.called), _LONGEST_NAME, 3, "sans-bold")
        places = along(x + rows.side * (SIGNAL_LENGTH / 2 + 0.8), rows.track + rows.side * NAME_OFFSET, 14)
        canvas.write(name, places, "names", size=3, face="sans-bold", object=signal.id)
        places = along(x, rows.chainages.centre[1], 9)
        canvas.write(chainage(signal.at), places, "dimensions", size=SMALL, object=signal.id)
        if signal.headway is not None:
            face: Face = "sans-bold" if round(signal.headway, 2) == round(way.headway, 2) else "sans"
            places = along(x, rows.headways.centre[1], 4)
            canvas.write(canvas.say(signal.headway, ".2f"), places, "dimensions", face=face, object=signal.id)
    for block in way.blocks:
        if span := canvas.span(block.start.at, block.end.at):
            length, needed = f"{block.length}{'*' * block.special}", canvas.shows((block.start.at + block.end.at) / 2)
            canvas.write(length, [(sum(span) / 2, rows.lengths.centre[1])], "dimensions", needed=needed)
