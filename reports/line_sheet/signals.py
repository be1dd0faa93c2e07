"""The track with its signals, and each direction's chainages, block lengths and headways."""

from collections.abc import Callable

from blocksignals.chainage import chainage
from blocksignals.model import Signal, Spacing, WaySpacing
from railbase.text import Text, Wording
from reports.fonts import Face, shortened
from reports.line_sheet.canvas import Canvas, along
from reports.sheet.model import HAIR, HEAVY, MEDIUM, THIN, Box, Line, Mm, Shape
from reports.sheet.signal_symbol import Lamp, signal_length, signal_symbol

_ = Wording("reports.line_sheet")

_ROW, _TRACK_ROW = 5.0, 24.0
SIGNALS_HEIGHT = _TRACK_ROW + 6 * _ROW

# A station signal has more lamps; they are the station sheet's subject.
LAMPS: tuple[Lamp, ...] = ("red", "green", "yellow")
_TRACK_GAP = 4.0
_SIGNAL_OFFSET = 3.4
_NAME_OFFSET = 6.9
_LONGEST_NAME = 15


def draw_signals(canvas: Canvas, spacing: Spacing) -> None:
    """Signals stand on the driver's right, so those for trains running to the left are above the track."""
    leftward, rightward = sorted(spacing.ways, key=lambda way: spacing.line.direction(way.way).sign)
    rows: list[tuple[Text, Callable[[Canvas, WaySpacing, Box], None]]] = [
        (_("Headway, min"), _headways),
        (_("Block length, m"), _lengths),
        (_("Chainage"), _chainages),
    ]
    for heading, draw in rows:
        draw(canvas, leftward, canvas.row(heading, _ROW, bold_rule=False))
    above, below = (
        _.context("trains", "even") if way.way == "even" else _.context("trains", "odd")
        for way in (leftward, rightward)
    )
    heading = _("Signals: {above} above the track, {below} below", above=above, below=below)
    _draw_track(canvas, spacing, canvas.row(heading, _TRACK_ROW, bold_rule=False), leftward, rightward)
    for heading, draw in reversed(rows):
        draw(canvas, rightward, canvas.row(heading, _ROW, bold_rule=draw is _headways))


def joint(point: Mm) -> list[Shape]:
    x, y = point
    serifs = (Line(((x - 0.5, y + dy), (x + 0.5, y + dy)), THIN, layer="joints") for dy in (-1.1, 1.1))
    return [Line(((x, y - 1.1), (x, y + 1.1)), MEDIUM, layer="joints"), *serifs]


def _draw_track(canvas: Canvas, spacing: Spacing, box: Box, leftward: WaySpacing, rightward: WaySpacing) -> None:
    half_gap = _TRACK_GAP / 2 if spacing.traffic.tracks == 2 else 0
    sides = [(way, side, box.centre[1] + side * half_gap) for way, side in ((leftward, -1), (rightward, 1))]
    for y in sorted({y for _way, _side, y in sides}):
        canvas.draw(Line(((canvas.x(canvas.low), y), (canvas.x(canvas.high), y)), HEAVY, layer="tracks"))
    for station in spacing.line.stations:
        if canvas.shows(station.axis):
            x = canvas.x(station.axis)
            canvas.draw(Line(((x, box.top), (x, box.bottom)), THIN, (3, 0.8, 0.4, 0.8), layer="stations"))
    for way, side, y in sides:
        for signal in _shown(canvas, way):
            x, foot = canvas.x(signal.at), y + side * _SIGNAL_OFFSET
            edge = box.bottom if side > 0 else box.top
            canvas.draw(*joint((x, y)), *signal_symbol((x, foot), side, LAMPS, object=signal.id))
            canvas.draw(Line(((x, foot + side * 1.8), (x, edge)), HAIR, layer="dimensions"))
    for way, side, y in sides:
        for signal in _shown(canvas, way):
            name = shortened(canvas.say(signal.called), _LONGEST_NAME, 3, "sans-bold")
            middle = canvas.x(signal.at) + side * (signal_length(len(LAMPS)) / 2 + 0.8)
            places = along(middle, y + side * _NAME_OFFSET, 14)
            canvas.write(name, places, "names", size=3, face="sans-bold", object=signal.id)


def _shown(canvas: Canvas, way: WaySpacing) -> list[Signal]:
    return [signal for signal in way.posts if canvas.shows(signal.at)]


def _chainages(canvas: Canvas, way: WaySpacing, box: Box) -> None:
    for signal in _shown(canvas, way):
        canvas.write(chainage(signal.at), along(canvas.x(signal.at), box.centre[1], 9), "dimensions", object=signal.id)


def _lengths(canvas: Canvas, way: WaySpacing, box: Box) -> None:
    for signal in _shown(canvas, way):
        x = canvas.x(signal.at)
        canvas.draw(Line(((x, box.top), (x, box.bottom)), MEDIUM, layer="dimensions"))
    for block in way.blocks:
        if span := canvas.span(block.start.at, block.end.at):
            canvas.write(block.length, along(sum(span) / 2, box.centre[1], 0), "dimensions")


def _headways(canvas: Canvas, way: WaySpacing, box: Box) -> None:
    for signal in _shown(canvas, way):
        if signal.headway is not None:
            places = along(canvas.x(signal.at), box.centre[1], 4)
            face: Face = "sans-bold" if round(signal.headway, 2) == round(way.headway, 2) else "sans"
            canvas.write(canvas.say(signal.headway, ".2f"), places, "dimensions", face=face, object=signal.id)
