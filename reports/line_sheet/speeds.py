"""A direction's speed curve with its minute marks, and the three series under it."""

from collections.abc import Iterator
from itertools import pairwise
from math import ceil, floor

from blocksignals.chainage import KILOMETRE
from blocksignals.line import WAY_TITLES, WAYS
from blocksignals.model import Series, Spacing, WaySpacing
from blocksignals.running import speed_curve
from railbase.text import Wording
from reports.line_sheet.canvas import GRID, HEADINGS_RIGHT, Canvas, along
from reports.sheet.model import BLACK, HAIR, MEDIUM, THICK, WHITE, Box, Circle, Label, Line, Mm, Shape
from reports.sheet.signal_symbol import LAYER as SIGNALS

_ = Wording("reports.line_sheet")

SERIES: tuple[Series, ...] = ("I", "II", "III")
SERIES_ROW = 4.6
MARK_RADIUS = 0.6

_HEADROOM = 5.0
_MOST_TICKS = 6
_STEM = 2.4


def draw_speeds(canvas: Canvas, spacing: Spacing, way: WaySpacing, height: float) -> None:
    """``height`` is for the curve and the series together."""
    line = spacing.line
    leaves, reaches = line.termini(way.way)
    with_series = spacing.method == "time-marks"
    heading = _("{way}: speed curve v(S), km/h", way=WAY_TITLES[way.way])
    box = canvas.row(heading, height - with_series * len(SERIES) * SERIES_ROW, width=23, bold_rule=not with_series)
    fastest = max(speed for other in WAYS for _at, speed in speed_curve(line.direction(other)))
    per_kmh = _draw_grid(canvas, box, fastest)
    curve = [(at, box.bottom - speed * per_kmh) for at, speed in speed_curve(line.direction(way.way))]
    if points := canvas.clipped(curve):
        canvas.draw(Line(points, THICK, layer="speed"))
    if with_series:
        _draw_series(canvas, way, line.direction(way.way).sign, box, points)
    marks = [(minute, (canvas.x(at), y)) for minute, (at, y) in enumerate(curve) if canvas.shows(at)]
    canvas.draw(*(minute_mark(point) for _minute, point in marks))
    for minute, point in marks:
        canvas.write(minute, _around(point, box), "minutes")
    rightwards = line.direction(way.way).sign > 0
    route = f"{leaves.name} → {reaches.name}" if rightwards else f"{reaches.name} ← {leaves.name}"
    canvas.write(route, along(box.centre[0], box.bottom - 3.5, 150), "speed", size=3.5, face="sans-bold")


def minute_mark(point: Mm) -> Shape:
    return Circle(point, MARK_RADIUS, 0, BLACK, layer="minutes")


def series_mark(foot: Mm, way: int) -> list[Shape]:
    """A signal in outline: it is a calculated place, not yet a signal."""
    x, y = foot
    return [
        Line(((x, y - 1.15), (x, y + 1.15)), MEDIUM, layer=SIGNALS),
        Line((foot, (x + way * _STEM, y)), MEDIUM, layer=SIGNALS),
        Circle((x + way * (_STEM + 0.95), y), 0.95, MEDIUM, WHITE, layer=SIGNALS),
    ]


def _draw_grid(canvas: Canvas, box: Box, fastest: float) -> float:
    """Returns the millimetres to a km/h."""
    step = next(
        unit * 10**power for power in range(12) for unit in (1, 2, 5) if unit * 10**power * _MOST_TICKS >= fastest
    )
    ticks = ceil(fastest / step)
    per_kmh = (box.height - _HEADROOM) / (ticks * step)
    for tick in range(1, ticks + 1):
        y = box.bottom - tick * step * per_kmh
        canvas.shapes.insert(0, Line(((box.left, y), (box.right, y)), HAIR, layer="grid", colour=GRID))
        canvas.shapes.append(Label((HEADINGS_RIGHT - 1, y + 0.9), str(tick * step), anchor="end", layer="headings"))
    for km in range(ceil(canvas.low / KILOMETRE), floor(canvas.high / KILOMETRE) + 1):
        x = canvas.x(km * KILOMETRE)
        canvas.shapes.insert(0, Line(((x, box.top), (x, box.bottom)), HAIR, layer="grid", colour=GRID))
    return float(per_kmh)


def _draw_series(canvas: Canvas, way: WaySpacing, sign: int, chart: Box, curve: tuple[Mm, ...]) -> None:
    rows = {
        series: canvas.row(_("Series {series}", series=series), SERIES_ROW, bold_rule=series == SERIES[-1]).centre[1]
        for series in SERIES
    }
    shown = [point for point in way.series if canvas.shows(point.at)]
    for point in shown:
        x, y = canvas.x(point.at), rows[point.series]
        drop = Line(((x, _height_at(curve, x, chart.bottom)), (x, y)), HAIR, (1.2, 0.8), layer="series")
        canvas.draw(drop, *series_mark((x, y), sign))
    for point in shown:
        x, y = canvas.x(point.at), rows[point.series]
        text = _("{at} m; {minute:.2f} min", at=point.at, minute=point.minute)
        canvas.write(text, [(x + sign * side * gap, y) for gap in range(12, 24) for side in (-1, 1)], "series")


def _height_at(curve: tuple[Mm, ...], x: float, otherwise: float) -> float:
    for (x0, y0), (x1, y1) in pairwise(curve):
        if x0 <= x <= x1 and x0 < x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return otherwise


def _around(point: Mm, box: Box) -> Iterator[Mm]:
    x, y = point
    for reach in (2.4, 3.2, 4.2):
        for dx, dy in ((0, -1), (-0.8, -0.8), (0.8, -0.8), (0, 1), (-0.8, 0.8), (0.8, 0.8), (-1, 0), (1, 0)):
            if box.top + 1.5 < y + dy * reach < box.bottom - 1.5:
                yield x + dx * reach, y + dy * reach
