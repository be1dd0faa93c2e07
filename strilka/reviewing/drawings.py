"""The plan and the line in one piece each, to a plain scale, so that a point on the screen gives a `Place`."""

from collections.abc import Iterator
from typing import NamedTuple

from blocksignals.model import Spacing
from coursework.result import Result
from designer.plan import Plan
from railbase.text import Language, Wording
from reports.line_sheet.canvas import END_MARGIN, HEADINGS_WIDTH, Canvas, Columns
from reports.line_sheet.construction import construction_height, draw_direction
from reports.line_sheet.ground import draw_ground, draw_posts
from reports.line_sheet.sheets import TITLE as LINE_TITLE
from reports.line_sheet.signals import draw_signals
from reports.sheet.model import THIN, Box, Line, Mm, Shape, Sheet, bounds, centred, moved
from reports.station_sheet import symbols
from reports.station_sheet.as_drawn import as_drawn, on_paper
from reports.station_sheet.draft import UNIT
from reports.station_sheet.structures import BUILDINGS, platform_depth
from reports.writers.svg import svg_element

_ = Wording("strilka.reviewing")

_MARGIN = 8
_METRES_A_MM = 40
_SPEED_CHART = 26


class Drawing(NamedTuple):
    """A point of the station, or a chainage and 0, lies at ``origin + point × scale`` millimetres."""

    svg: str
    origin: Mm
    scale: Mm

    @property
    def mapping(self) -> str:
        return " ".join(map(repr, (*self.origin, *self.scale)))


def plan_drawing(result: Result, language: Language) -> Drawing | None:
    """Everything stands where the student drew it; the printed sheet spaces things out."""
    plan = result.plan
    if not plan.station.lines:
        return None
    shapes = [*_tracks(plan), *_structures(plan, language), *as_drawn(plan, language, result.project.label_offsets)]
    box, axis = bounds(shapes).grown(_MARGIN), on_paper((plan.station.axis, 0))[0]
    if box.left < axis < box.right:  # only in the margins, since the tracks' names stand on it
        for top in (box.top + 1, box.bottom - _MARGIN + 1):
            shapes.append(Line(((axis, top), (axis, top + _MARGIN - 2)), THIN, symbols.AXIS_DASH, layer="axis"))
    sheet = Sheet(box.width, box.height, tuple(moved(shapes, -box.left, -box.top)), _("Station plan").render(language))
    return Drawing(svg_element(sheet), (-box.left, -box.top), UNIT)


def _tracks(plan: Plan) -> Iterator[Shape]:
    for line in plan.station.lines:
        if len(line) > 1:
            yield Line(tuple(map(on_paper, line)), symbols.SIDE_TRACK, layer="tracks")
    for link in plan.site.layout.links:
        if link in plan.site.main_links:
            yield Line(tuple(map(on_paper, link.points)), symbols.MAIN_TRACK, layer="tracks")


def _structures(plan: Plan, language: Language) -> Iterator[Shape]:
    station = plan.station
    levels = [on_paper(point)[1] for line in station.lines for point in line] or [0]
    for platform in station.platforms:
        box = _box(platform.at, platform.length * UNIT[0], platform_depth(platform, UNIT[1]))
        yield from symbols.platform(box, platform.id)
    for building in station.buildings:
        usual, width, height = BUILDINGS[building.kind]
        box = _box(building.at, width, height)
        yield from symbols.building(box, building.kind, building.id)
        outside = box.top - 2 if box.centre[1] < (min(levels) + max(levels)) / 2 else box.bottom + 2
        yield centred((box.centre[0], outside), building.name or usual.render(language), layer="captions")
    for road in station.crossings:
        yield from symbols.crossing(on_paper(road.at)[0], min(levels) - 6, max(levels) + 6, road.id)


def _box(at: tuple[float, float], width: float, height: float) -> Box:
    return Box(-width / 2, -height / 2, width / 2, height / 2).shifted(*on_paper(at))


def line_drawing(spacing: Spacing, language: Language) -> Drawing:
    low, high = spacing.line.extent
    columns = Columns(0, HEADINGS_WIDTH, HEADINGS_WIDTH + (high - low) / _METRES_A_MM + 2 * END_MARGIN)
    canvas = Canvas(low, high, _METRES_A_MM, language, columns, 0)
    draw_signals(canvas, spacing)
    track = bounds(shape for shape in canvas.shapes if shape.layer == "tracks").centre[1]
    draw_posts(canvas, spacing.line)
    draw_ground(canvas, spacing.line)
    for way in spacing.ways:
        draw_direction(canvas, spacing, way, _SPEED_CHART + construction_height(spacing))
    sheet = Sheet(columns.right, canvas.top, tuple(canvas.shapes), LINE_TITLE.render(language))
    return Drawing(svg_element(sheet), (canvas.x(0), track), (1 / _METRES_A_MM, 1))
