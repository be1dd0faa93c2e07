"""A direction's speed curve with its minute marks and speed limits."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil, floor

from blocksignals.chainage import KILOMETRE
from blocksignals.line import WAY_TITLES, WAYS, Direction, Way
from blocksignals.line import Line as Railway
from blocksignals.running import speed_curve
from railbase.text import Wording
from reports.fonts import shortened
from reports.line_sheet.canvas import GRID, Canvas, along, round_step
from reports.line_sheet.limits import lowest_limits
from reports.line_sheet.symbols import LIMIT_DASH, minute_mark
from reports.sheet.model import HAIR, THICK, THIN, Box, Label, Line, Mm

_ = Wording("reports.line_sheet")

_HEADROOM = 4.0
_TICK_PITCH = 3.4  # the least between two figures of the scale
_MOST_TICKS = 7
_LONGEST_NAME = 40


@dataclass(frozen=True, slots=True)
class Chart:
    box: Box
    curve: Sequence[Mm]  # chainage and y, by chainage

    def y(self, at: float) -> float:
        """Of the curve, which is level beyond its ends."""
        after = bisect_left(self.curve, (at,))
        (start, y0), (end, y1) = self.curve[max(after - 1, 0)], self.curve[min(after, len(self.curve) - 1)]
        return y0 if start == end else y0 + (y1 - y0) * (at - start) / (end - start)


def draw_curve(canvas: Canvas, line: Railway, way: Way, height: float, *, closed: bool) -> Chart:
    """Without its figures, which `label_curve` adds once all that crosses the chart is drawn."""
    heading = _("{way}: speed curve v(S), km/h", way=WAY_TITLES[way])
    box = canvas.row(heading, height, width=24, bold_rule=closed)
    fastest = max(speed for other in WAYS for _at, speed in _speeds(line.direction(other)))
    step = round_step(fastest, min((box.height - _HEADROOM) // _TICK_PITCH, _MOST_TICKS))
    ticks = max(ceil(fastest / step), 1)
    per_kmh = (box.height - _HEADROOM) / (ticks * step)
    for tick in range(1, ticks + 1):
        y = box.bottom - tick * step * per_kmh
        canvas.underlay([Line(((box.left, y), (box.right, y)), HAIR, layer="grid", colour=GRID)])
        canvas.shapes.append(Label((box.left - 1, y + 0.9), str(tick * step), anchor="end", layer="headings"))
    draw_kilometre_grid(canvas, box)
    for limit in lowest_limits(line):
        if limit.speed <= ticks * step and (span := canvas.span(limit.low, limit.high)):
            y = box.bottom - limit.speed * per_kmh
            canvas.draw(Line(((span[0], y), (span[1], y)), THIN, LIMIT_DASH, layer="limits"))
    chart = Chart(box, sorted((at, box.bottom - speed * per_kmh) for at, speed in _speeds(line.direction(way))))
    if points := canvas.clipped(chart.curve):
        canvas.draw(Line(points, THICK, layer="speed", object=way))
    return chart


def label_curve(canvas: Canvas, line: Railway, way: Way, chart: Chart) -> None:
    direction, box = line.direction(way), chart.box
    marks = [(n, (canvas.x(at), chart.y(at))) for n, at in enumerate(direction.minute_marks) if canvas.shows(at)]
    canvas.draw(*(minute_mark(point, way) for _minute, point in marks))
    for minute, point in marks:
        canvas.write(minute, around(point, box), "minutes", object=way)
    leaves, reaches = (shortened(station.name, _LONGEST_NAME, 3.5, "sans-bold") for station in line.termini(way))
    route = f"{leaves} → {reaches}" if direction.sign > 0 else f"{reaches} ← {leaves}"
    places = along(min(box.centre[0], box.left + 150), box.bottom - 3, 150)
    canvas.write(route, places, "routes", size=3.5, face="sans-bold", needed=False)


def draw_kilometre_grid(canvas: Canvas, box: Box) -> None:
    posts = range(ceil(canvas.low / KILOMETRE), floor(canvas.high / KILOMETRE) + 1)
    xs = (canvas.x(km * KILOMETRE) for km in posts)
    canvas.underlay(Line(((x, box.top), (x, box.bottom)), HAIR, layer="grid", colour=GRID) for x in xs)


def around(point: Mm, box: Box, reaches: Sequence[float] = (2.4, 3.2, 4.2, 5.4)) -> Iterator[Mm]:
    x, y = point
    for reach in reaches:
        for dx, dy in ((0, -1), (-0.8, -0.8), (0.8, -0.8), (0, 1), (-0.8, 0.8), (0.8, 0.8), (-1, 0), (1, 0)):
            if box.top + 1.5 < y + dy * reach < box.bottom - 1.5:
                yield x + dx * reach, y + dy * reach


def _speeds(direction: Direction) -> Sequence[Mm]:
    if len(direction.speed_curve) > 1:
        return [(point.at, point.speed) for point in direction.speed_curve]
    return speed_curve(direction)
