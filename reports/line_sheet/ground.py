"""The rows that describe the line: speed limits, profile, plan, obstacles, kilometre posts and stations."""

from itertools import accumulate
from math import ceil, floor

from blocksignals.chainage import KILOMETRE, PICKET, chainage
from blocksignals.line import OBSTACLE_NAMES
from blocksignals.line import Line as Railway
from railbase.text import Wording
from reports.fonts import shortened, text_width
from reports.line_sheet.canvas import SMALL, Canvas, along
from reports.line_sheet.limits import lowest_limits
from reports.line_sheet.symbols import POST_HEIGHT, kilometre_post, obstacle_symbol
from reports.sheet.model import HAIR, MEDIUM, THICK, THIN, Line, Mm

_ = Wording("reports.line_sheet")

_OUTLINE, _GRADIENTS, _PLAN, _OBSTACLES, _LIMITS, _POSTS, _STATIONS = 9.0, 10.0, 11.0, 8.8, 4.2, 5.8, 5.0
POSTS_HEIGHT = _POSTS + _STATIONS

_FIGURE = 1.8  # from a row's edge to the middle of its figures
_STEEPEST_MM_A_METRE = 0.5  # a nearly level line must not be drawn as hills
_LONGEST_NAME = 90
_LONGEST_OBSTACLE = 45


def ground_height(line: Railway) -> float:
    return _OUTLINE + _GRADIENTS + _PLAN + _OBSTACLES * bool(line.obstacles) + _LIMITS * bool(line.speed_limits)


def draw_ground(canvas: Canvas, line: Railway) -> None:
    if line.speed_limits:
        _draw_limits(canvas, line)
    _draw_outline(canvas, line)
    _draw_gradients(canvas, line)
    _draw_plan(canvas, line)
    if line.obstacles:
        _draw_obstacles(canvas, line)


def draw_posts(canvas: Canvas, line: Railway) -> None:
    _draw_posts(canvas)
    _draw_stations(canvas, line)


def _draw_outline(canvas: Canvas, line: Railway) -> None:
    box = canvas.row(_("Longitudinal profile"), _OUTLINE, bold_rule=False)
    slopes = sorted(line.profile, key=lambda slope: slope.low)
    if not slopes:
        canvas.write(_("not given"), [box.centre], "profile")
        return
    heights = accumulate(((slope.high - slope.low) * slope.gradient / 1000 for slope in slopes), initial=0.0)
    outline = canvas.clipped(list(zip([slopes[0].low, *(slope.high for slope in slopes)], heights, strict=True)))
    if outline:
        lowest, highest = min(height for _x, height in outline), max(height for _x, height in outline)
        scale = min((box.height - 3) / max(highest - lowest, 1), _STEEPEST_MM_A_METRE)
        points = tuple((x, box.bottom - 1.5 - (height - lowest) * scale) for x, height in outline)
        canvas.draw(Line(points, THICK, layer="profile"))
        canvas.draw(*(Line((point, (point[0], box.bottom)), HAIR, layer="profile") for point in points))


def _draw_gradients(canvas: Canvas, line: Railway) -> None:
    """The stroke in each cell rises or falls as the line does, so the figure needs no sign."""
    box = canvas.row(_("Gradient, ‰, over length, m"), _GRADIENTS)
    cells = [(slope, span) for slope in line.profile if (span := canvas.span(slope.low, slope.high))]
    for slope, (left, right) in cells:
        rise = (box.height / 2 - 2 * _FIGURE - 0.1) * ((slope.gradient > 0) - (slope.gradient < 0))
        canvas.draw(Line(((left, box.centre[1] + rise), (right, box.centre[1] - rise)), THIN, layer="profile"))
        ends = [canvas.x(at) for at in (slope.low, slope.high) if canvas.shows(at)]
        canvas.draw(*(Line(((x, box.top), (x, box.bottom)), THIN, layer="profile") for x in ends))
    for slope, (left, right) in cells:
        canvas.write(abs(slope.gradient), [((left + right) / 2, box.top + _FIGURE)], "profile")
        canvas.write(round(slope.high - slope.low), [((left + right) / 2, box.bottom - _FIGURE)], "profile")


def _draw_plan(canvas: Canvas, line: Railway) -> None:
    box = canvas.row(_("Plan: radius R and length K of curves, m"), _PLAN)
    y, crest = box.top + 3.4, box.top + 1.3
    curves = sorted(
        (span, curve.radius, curve.high - curve.low)
        for curve in line.curves
        if (span := canvas.span(curve.low, curve.high))
    )
    points: list[Mm] = [(canvas.x(canvas.low), y)]
    for (left, right), _radius, _length in curves:
        ease = min(0.8, (right - left) / 3)
        points += [(left, y), (left + ease, crest), (right - ease, crest), (right, y)]
    canvas.draw(Line((*points, (canvas.x(canvas.high), y)), THICK, layer="plan"))
    for (left, right), radius, length in curves:
        canvas.write(f"R {canvas.say(radius)}", along((left + right) / 2, y + 2.3, 4), "plan")
        canvas.write(f"K {round(length)}", along((left + right) / 2, y + 5.5, 4), "plan")


def _draw_obstacles(canvas: Canvas, line: Railway) -> None:
    box = canvas.row(_("Structures and obstacles"), _OBSTACLES)
    y = box.top + 2.7
    canvas.draw(Line(((canvas.x(canvas.low), y), (canvas.x(canvas.high), y)), THIN, layer="obstacles"))
    shown = [
        (each, canvas.x(max(each.low, canvas.low)), canvas.x(min(each.high, canvas.high)))
        for each in sorted(line.obstacles, key=lambda each: (each.low, each.high, each.kind, each.name))
        if each.low <= canvas.high and canvas.low <= each.high
    ]
    for each, left, right in shown:
        canvas.draw(*obstacle_symbol(each.kind, left, right, y))
    for each, left, right in shown:
        names = [shortened(canvas.say(each.called), _LONGEST_OBSTACLE, SMALL), canvas.say(OBSTACLE_NAMES[each.kind])]
        for name in names:
            places = along((left + right) / 2, y + 4, (right - left + text_width(name, SMALL)) / 2)
            if canvas.write(name, places, "obstacles", size=SMALL, needed=name is names[-1]):
                break


def _draw_limits(canvas: Canvas, line: Railway) -> None:
    box = canvas.row(_("Speed limit, km/h"), _LIMITS)
    cells = [(limit, span) for limit in lowest_limits(line) if (span := canvas.span(limit.low, limit.high))]
    for limit, _span in cells:
        ends = [canvas.x(at) for at in (limit.low, limit.high) if canvas.shows(at)]
        canvas.draw(*(Line(((x, box.top), (x, box.bottom)), THIN, layer="limits") for x in ends))
    y, narrow = box.centre[1], []
    for limit, (left, right) in cells:
        inside = (place for place in along((left + right) / 2, y, 3) if left < place[0] < right)
        if not canvas.write(limit.speed, inside, "limits", needed=False):
            narrow.append((canvas.say(limit.speed), left, right))
    # A figure too wide for its cell stands beside it, and points at it.
    for speed, left, right in narrow:
        reach = len(speed) * 0.8 + 2.2
        if not canvas.write(f"←{speed}", along(right + reach, y, 1), "limits", needed=False):
            canvas.write(f"{speed}→", along(left - reach, y, 1), "limits")


def _draw_posts(canvas: Canvas) -> None:
    box = canvas.row(_("Kilometres, pickets"), _POSTS)
    for at in range(ceil(canvas.low / PICKET) * PICKET, floor(canvas.high) + 1, PICKET):
        x = canvas.x(at)
        if at % KILOMETRE:
            tick = 1 if at % (KILOMETRE // 2) else 1.8
            canvas.shapes.append(Line(((x, box.bottom), (x, box.bottom - tick)), HAIR, layer="posts"))
        else:
            canvas.draw(*kilometre_post((x, box.bottom)))
            canvas.write(at // KILOMETRE, along(x, box.bottom - POST_HEIGHT, 8), "posts")


def _draw_stations(canvas: Canvas, line: Railway) -> None:
    box = canvas.row(_("Station axes"), _STATIONS)
    shown = [(station, canvas.x(station.axis)) for station in line.stations if canvas.shows(station.axis)]
    canvas.draw(*(Line(((x, box.top), (x, box.bottom)), MEDIUM, layer="stations") for _station, x in shown))
    for station, x in shown:
        name = shortened(station.name, _LONGEST_NAME, 3, "sans-bold")
        text = _("St. {name}, {at}", name=name, at=chainage(station.axis))
        canvas.write(text, along(x, box.centre[1], _LONGEST_NAME), "stations", size=3, face="sans-bold")
