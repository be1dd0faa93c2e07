"""The construction by two time curves: the first train's tail, the second train's head, and the stairs between."""

from dataclasses import dataclass
from itertools import pairwise
from math import ceil, floor

from blocksignals.line import WAY_TITLES
from blocksignals.model import Spacing, WaySpacing
from blocksignals.running import Run, run_of
from railbase.text import Wording
from reports.line_sheet.canvas import END_MARGIN, GRID, SMALL, Canvas, along, round_step
from reports.line_sheet.construction import PLAIN_ROW, draw_points, label_points, layer_of, series_rows
from reports.line_sheet.speeds import around, draw_kilometre_grid
from reports.sheet.model import HAIR, THICK, THIN, Box, Line

_ = Wording("reports.line_sheet")

HEAD_DASH = (3.0, 0.8)

_WIDEST_PANEL = 400.0  # a longer drawing begins its scale of time anew, or the curves would lie on each other
_PADDING = 3.0
_TICK_PITCH = 5.0


@dataclass(frozen=True, slots=True)
class _Trains:
    """The minutes at which they pass a chainage."""

    run: Run
    half: float
    headway: float

    def tail(self, at: float) -> float:
        return self.run.time(at * self.run.sign + self.half)

    def head(self, at: float) -> float:
        return self.headway + self.run.time(at * self.run.sign - self.half)


@dataclass(frozen=True, slots=True)
class _Panel:
    low: float  # chainage
    high: float
    earliest: float
    latest: float
    box: Box

    def y(self, minute: float) -> float:
        share = (min(max(minute, self.earliest), self.latest) - self.earliest) / (self.latest - self.earliest)
        return self.box.bottom - _PADDING - share * (self.box.height - 2 * _PADDING)


def draw_time_curves(canvas: Canvas, spacing: Spacing, way: WaySpacing, height: float) -> None:
    """The curves and the series under them, which take up ``height`` together."""
    traffic = spacing.traffic
    trains = _Trains(run_of(spacing.line.direction(way.way)), traffic.train_length / 2, traffic.headway)
    heading = _("{way}: time curves t(S), min", way=WAY_TITLES[way.way])
    box = canvas.row(heading, height - traffic.apart * PLAIN_ROW, bold_rule=False)
    rows = series_rows(canvas, spacing, PLAIN_ROW)
    draw_kilometre_grid(canvas, box)
    panels = _panels(canvas, trains, box)
    for panel in panels:
        _draw_curves(canvas, trains, panel, way)
        _draw_stairs(canvas, spacing, way, trains, panel)

    def on_tail(at: float) -> float:
        return next((panel for panel in panels if at <= panel.high), panels[-1]).y(trains.tail(at))

    draw_points(canvas, spacing, way, rows, on_tail)
    for panel in panels:
        _label(canvas, trains, panel, way)
    label_points(canvas, spacing, way, rows, timed=False)


def _panels(canvas: Canvas, trains: _Trains, box: Box) -> list[_Panel]:
    length = canvas.high - canvas.low
    count = ceil(length / canvas.metres_a_mm / _WIDEST_PANEL)
    panels = []
    for low, high in pairwise(canvas.low + length * n / count for n in range(count + 1)):
        minutes = [curve(at) for curve in (trains.tail, trains.head) for at in (low, high)]
        panels.append(_Panel(low, high, floor(min(minutes)), ceil(max(minutes)), box))
    return panels


def _draw_curves(canvas: Canvas, trains: _Trains, panel: _Panel, way: WaySpacing) -> None:
    run = trains.run
    for curve, shift, dash in ((trains.tail, -trains.half, ()), (trains.head, trains.half, HEAD_DASH)):
        bends = (at for mark in run.marks if panel.low < (at := (mark + shift) * run.sign) < panel.high)
        points = tuple((canvas.x(at), panel.y(curve(at))) for at in sorted((panel.low, *bends, panel.high)))
        canvas.draw(Line(points, THICK, dash, layer="times", object=way.way))
    if panel.low > canvas.low:
        x = canvas.x(panel.low)
        canvas.draw(Line(((x, panel.box.top), (x, panel.box.bottom)), THIN, layer="scales"))


def _draw_stairs(canvas: Canvas, spacing: Spacing, way: WaySpacing, trains: _Trains, panel: _Panel) -> None:
    """A tread runs from the head at one signal to the tail at the next of its series, at one and the same minute."""
    leaving = way.posts[0].at

    def riser(at: float, layer: str) -> None:
        if panel.low <= at <= panel.high:
            ends = tuple((canvas.x(at), panel.y(curve(at))) for curve in (trains.tail, trains.head))
            canvas.draw(Line(ends, THIN, layer=layer, object=way.way))

    riser(leaving, "split")
    last: dict[str, int] = {}
    for point in way.series:
        start, y = last.get(point.series, leaving), panel.y(trains.tail(point.at))
        layer = layer_of(point, spacing, way)
        if tread := canvas.clipped([(start, y), (point.at, y)], (panel.low, panel.high)):
            canvas.draw(Line(tread, THIN, layer=layer, object=way.way))
        if point.series in last:
            riser(start, layer)
        last[point.series] = point.at


def _label(canvas: Canvas, trains: _Trains, panel: _Panel, way: WaySpacing) -> None:
    left, right, box = canvas.x(panel.low), canvas.x(panel.high), panel.box
    step = round_step(panel.latest - panel.earliest, (box.height - 2 * _PADDING) // _TICK_PITCH)
    beside = left - END_MARGIN / 2 if panel.low == canvas.low else left + 3.5
    for minute in range(ceil(panel.earliest / step) * step, int(panel.latest) + 1, step):
        y = panel.y(minute)
        canvas.underlay([Line(((left, y), (right, y)), HAIR, layer="grid", colour=GRID)])
        canvas.write(minute, along(beside, y, 1), "scales", size=SMALL, needed=False)
    for curve, name in ((trains.tail, _("tail of train 1")), (trains.head, _("head of train 2"))):
        spots = (panel.low + (panel.high - panel.low) * share for share in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8))
        places = (place for at in spots for place in around((canvas.x(at), panel.y(curve(at))), box, (4, 5.5, 7)))
        canvas.write(name, places, "times", face="sans-bold", object=way.way, needed=False)
