"""How a hand method came to its places: the rows under a direction's curve."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from math import ceil

from blocksignals.model import SERIES, Method, Series, SeriesPoint, Spacing, WaySpacing
from blocksignals.placing.construction import BY_DISTANCE, with_braking
from blocksignals.running import run_of
from railbase.text import Wording
from reports.fonts import text_width
from reports.line_sheet.canvas import SMALL, Canvas
from reports.line_sheet.dimensions import Dimension, draw_dimensions
from reports.line_sheet.speeds import Chart, draw_curve, label_curve
from reports.line_sheet.symbols import series_mark
from reports.sheet.model import HAIR, THIN, Line

_ = Wording("reports.line_sheet")

PLAIN_ROW = 4.4
DROP_DASH = (1.2, 0.8)

_SERIES_ROW, _LENGTHS_ROW = 10.2, 6.6
_MOST_FOR_SERIES = 36.0  # four rows are lower, to leave the curve its room
# Shares of a series' row, down from its middle: the places' figures, their marks, and the headways, which overlap
# at their ends and so take turns on two levels.
_FIGURES, _MARKS, _LEVELS = -0.31, -0.045, (0.21, 0.3)
_NEAR, _FAR = 2, 22  # from a mark to its figures


def constructed_by(spacing: Spacing) -> Method | None:
    """The hand method whose places the spacing holds."""
    return spacing.drawn_by if any(way.drawn for way in spacing.ways) else None


def draw_direction(canvas: Canvas, spacing: Spacing, way: WaySpacing, height: float) -> None:
    """The speed curve and the construction under it, which take up ``height`` together."""
    method, below = constructed_by(spacing), construction_height(spacing)
    chart = draw_curve(canvas, spacing.line, way.way, height - below, closed=not below)
    if method == "time-marks":
        _draw_time_marks(canvas, spacing, way, chart)
    elif below:
        _draw_lengths(canvas, spacing, way, chart)
    label_curve(canvas, spacing.line, way.way, chart)


def construction_height(spacing: Spacing) -> float:
    method = constructed_by(spacing)
    if method == "time-marks":
        return PLAIN_ROW + spacing.traffic.apart * _series_row(spacing)
    return _LENGTHS_ROW if method in BY_DISTANCE else 0


def _series_row(spacing: Spacing) -> float:
    return min(_SERIES_ROW, _MOST_FOR_SERIES / spacing.traffic.apart)


def series_rows(canvas: Canvas, spacing: Spacing, height: float) -> dict[Series, float]:
    """The y of each row's middle."""
    names = SERIES[: spacing.traffic.apart]
    return {
        name: canvas.row(_("Series {series}", series=name), height, bold_rule=name == names[-1]).centre[1]
        for name in names
    }


def layer_of(point: SeriesPoint, spacing: Spacing, way: WaySpacing) -> str:
    """Each step of the working has a layer of its own, by which the workspace lights it up."""
    if point.from_minute is None:
        return "split"
    return "first" if point in way.series[: spacing.traffic.apart] else "series"


def draw_points(
    canvas: Canvas, spacing: Spacing, way: WaySpacing, rows: dict[Series, float], curve: Callable[[float], float]
) -> None:
    """Each in its series' row, hung from the curve that gave it."""
    for point in way.series:
        if canvas.shows(point.at):
            x, y, layer = canvas.x(point.at), rows[point.series], layer_of(point, spacing, way)
            drop = Line(((x, curve(point.at)), (x, y)), HAIR, DROP_DASH, layer=layer, object=way.way)
            canvas.draw(drop, series_mark((x, y), layer, way.way))


def label_points(canvas: Canvas, spacing: Spacing, way: WaySpacing, rows: dict[Series, float], *, timed: bool) -> None:
    """The minute is that of the train's centre, so it is given only under the centre's curve."""
    sign = spacing.line.direction(way.way).sign
    for point in way.series:
        if canvas.shows(point.at):
            x, y, layer = canvas.x(point.at), rows[point.series], layer_of(point, spacing, way)
            whole = _("{at} m; {minute:.2f} min", at=point.at, minute=point.minute)
            # Where the other series' lines leave no room for both figures, the place alone will do.
            for text, reach in ((whole, _NEAR), (point.at, _FAR))[not timed :]:
                half = text_width(canvas.say(text), SMALL) / 2
                places = (
                    (x + sign * side * (half + gap / 2), y) for gap in range(2, 2 * reach + 1) for side in (1, -1)
                )
                if canvas.write(text, places, layer, size=SMALL, object=way.way, needed=text is not whole):
                    break


def _draw_time_marks(canvas: Canvas, spacing: Spacing, way: WaySpacing, chart: Chart) -> None:
    split = canvas.row(_("Equal times, min"), PLAIN_ROW, bold_rule=False)
    height = _series_row(spacing)
    middles = series_rows(canvas, spacing, height)
    rows, figures = ({name: y + share * height for name, y in middles.items()} for share in (_MARKS, _FIGURES))
    leaving, firsts = way.posts[0], way.series[: spacing.traffic.apart]
    if firsts and canvas.shows(leaving.at):
        x = canvas.x(leaving.at)
        canvas.draw(Line(((x, chart.y(leaving.at)), (x, split.bottom)), HAIR, DROP_DASH, layer="split", object=way.way))
    ends = [(leaving.at, leaving.minute), *((point.at, point.minute) for point in firsts)]
    dimensions = [
        Dimension(start, end, split.centre[1], canvas.say(later - earlier, ".2f"), "split")
        for (start, earlier), (end, later) in pairwise(ends)
    ]
    for name, y in rows.items():
        dimensions += _spans(canvas, spacing, way, [point for point in way.series if point.series == name], y, chart)
    draw_points(canvas, spacing, way, rows, chart.y)
    draw_dimensions(canvas, dimensions, way.way)
    label_points(canvas, spacing, way, figures, timed=True)


def _spans(
    canvas: Canvas, spacing: Spacing, way: WaySpacing, points: list[SeriesPoint], y: float, chart: Chart
) -> Iterator[Dimension]:
    """A headway runs from l/2 short of one signal to l/2 beyond the next. This draws the lines at its ends too."""
    direction = spacing.line.direction(way.way)
    half = direction.sign * spacing.traffic.train_length / 2
    headway = _("I = {headway} min", headway=spacing.traffic.headway)
    for index, point in enumerate(points):
        if point.centre is None:
            continue
        layer, level = layer_of(point, spacing, way), y + (_LEVELS[index % 2] - _MARKS) * _series_row(spacing)
        start = points[index - 1].at - half if index else direction.minute_marks[0]
        for at in (start, point.centre):
            if canvas.shows(at):
                x = canvas.x(at)
                # The first headway is read off the curve itself, from minute 0.
                top = y if index else chart.y(at)
                canvas.draw(Line(((x, top), (x, level)), THIN if index else HAIR, layer=layer, object=way.way))
        yield Dimension(start, point.centre, level, headway, layer)
        yield Dimension(point.at, point.centre, y, "ℓ/2", layer, needed=False)
        if index:
            yield Dimension(start, points[index - 1].at, y, "ℓ/2", layer, needed=False)


def _draw_lengths(canvas: Canvas, spacing: Spacing, way: WaySpacing, chart: Chart) -> None:
    """The braking distance from each place, or the equal steps."""
    run, places = run_of(with_braking(spacing.line).direction(way.way)), [way.posts[0].at, *way.drawn]
    braked = constructed_by(spacing) == "braking"
    box = canvas.row(_("Braking distance, m") if braked else _("Calculated step, m"), _LENGTHS_ROW)
    spans = (
        [(at, at + run.sign * ceil(run.braking(at * run.sign))) for at in places] if braked else list(pairwise(places))
    )
    for at in filter(canvas.shows, places):
        x = canvas.x(at)
        canvas.draw(Line(((x, chart.y(at)), (x, box.bottom)), HAIR, DROP_DASH, layer="series", object=way.way))
    dimensions = (
        Dimension(start, end, box.centre[1] + braked * (1.4 if n % 2 else -1.4), round(abs(end - start)), "series")
        for n, (start, end) in enumerate(spans)
    )
    draw_dimensions(canvas, dimensions, way.way)
