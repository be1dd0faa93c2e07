"""The row of the line's drawing that shows the crossings with their approach sections."""

from collections.abc import Sequence
from math import inf
from typing import TYPE_CHECKING

from blocksignals.chainage import chainage
from railbase.text import Wording
from reports.fonts import shortened, text_width
from reports.line_sheet.canvas import SMALL, Canvas, along
from reports.line_sheet.symbols import arrowhead
from reports.sheet.model import MEDIUM, THICK, THIN, Line

if TYPE_CHECKING:
    from linerun.crossings.layout import Crossing, Section

_ = Wording("reports.crossings")

CROSSINGS_TITLE = _("Level crossings and their approach sections")
KEY = _(
    "An arrow to a crossing is its approach section: solid for the calculated length, dashed for the excess. "
    "Beside it are its length and the delay of closing."
)

_LAYER = "crossings"
_LANE, _ARROW, _FIGURE, _NAME = 10.6, 4.6, 2.3, 8.1  # the last three from the lane's top
_LONGEST_NAME = 30
_EXCESS_DASH = (1.2, 0.8)


def crossings_height(canvas: Canvas, crossings: "Sequence[Crossing]") -> float:
    return len(_lanes(canvas, crossings)) * _LANE


def draw_crossings(canvas: Canvas, crossings: "Sequence[Crossing]", height: float = inf) -> None:
    """Where the sections overlap deeper than the height allows, the further crossings are marked without theirs."""
    if not (lanes := _lanes(canvas, crossings)):
        return
    most = int(min(len(lanes), height / _LANE))
    box = canvas.row(_("Crossings and their approaches"), most * _LANE)
    tops = [box.top + index % most * _LANE for index in range(len(lanes))]
    placed = [(each, tops[index], index < most) for index, lane in enumerate(lanes) for each in lane]
    canvas.crowded |= len(lanes) > most
    for crossing, top, whole in placed:
        _draw_road(canvas, crossing, top)
        for section in crossing.sections.values() if whole else ():
            _draw_section(canvas, section, top + _ARROW)
    for crossing, top, whole in placed:
        if whole:
            _write_figures(canvas, crossing, top)


def _lanes(canvas: Canvas, crossings: "Sequence[Crossing]") -> "list[list[Crossing]]":
    lanes: list[list[Crossing]] = []
    for crossing in sorted((each for each in crossings if each.sections), key=_reach):
        low, high = _reach(crossing)
        if not canvas.span(low, high):
            continue
        if free := next((lane for lane in lanes if canvas.x(_reach(lane[-1])[1]) + 2 < canvas.x(low)), None):
            free.append(crossing)
        else:
            lanes.append([crossing])
    return lanes


def _reach(crossing: "Crossing") -> tuple[float, float]:
    low, high = sorted(section.start for section in crossing.sections.values())
    return low, high


def _draw_road(canvas: Canvas, crossing: "Crossing", top: float) -> None:
    if crossing.listed.at is not None and canvas.shows(crossing.listed.at):
        sides = (canvas.x(crossing.listed.at) + side for side in (-0.5, 0.5))
        canvas.draw(*(Line(((x, top + 0.8), (x, top + _ARROW + 1.6)), THICK, layer=_LAYER) for x in sides))


def _draw_section(canvas: Canvas, section: "Section", y: float) -> None:
    way = 1 if section.near > section.start else -1
    warned, tip = section.near - way * section.approach.needed, section.near - way * canvas.metres_a_mm * 0.8
    for ends, width, dash in (((section.start, warned), THIN, _EXCESS_DASH), ((warned, tip), MEDIUM, ())):
        if span := canvas.span(*ends):
            canvas.draw(Line(((span[0], y), (span[1], y)), width, dash, layer=_LAYER))
    for at, half in ((section.start, 1.4), (warned, 0.6)):
        if canvas.shows(at):
            canvas.draw(Line(((canvas.x(at), y - half), (canvas.x(at), y + half)), MEDIUM, layer=_LAYER))
    if canvas.shows(tip):
        canvas.draw(arrowhead((canvas.x(tip), y), way, _LAYER))


def _write_figures(canvas: Canvas, crossing: "Crossing", top: float) -> None:
    listed = crossing.listed
    for section in crossing.sections.values():
        if span := canvas.span(section.start, section.near):
            figures = {"length": section.approach.length, "delay": section.approach.delay}
            text = _("{length:.0f} m, {delay} s", **figures) if figures["delay"] else _("{length:.0f} m", **figures)
            canvas.write(text, along(sum(span) / 2, top + _FIGURE, 10), _LAYER, size=SMALL)
    if listed.at is not None and canvas.shows(listed.at):
        brief = _("{at}, cat. {category}", at=chainage(listed.at), category=crossing.design.rating.category)
        for name in ([shortened(listed.name, _LONGEST_NAME, SMALL), brief] if listed.name else brief, brief):
            places = along(canvas.x(listed.at), top + _NAME, text_width(canvas.say(name), SMALL) / 2)
            if canvas.write(name, places, _LAYER, size=SMALL, needed=name is brief):
                break
