"""The four crossing schemes of the limiting section, as time-distance diagrams to one scale."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

from capacity.engine import SCHEMES, Capacity
from capacity.schemes import PASSING, Part, Role, parts
from capacity.working import Symbol, shown
from railbase.text import Language, Wording, number, say
from reports.fonts import shortened, text_width, wrapped
from reports.sheet.frame import TitleBlock, framed
from reports.sheet.model import (
    BLACK,
    HAIR,
    HEAVY,
    MEDIUM,
    THICK,
    THIN,
    Box,
    Circle,
    Colour,
    Label,
    Line,
    Mm,
    Polygon,
    Shape,
    Sheet,
    centred,
    moved,
)
from reports.sheet.paper import A4

_ = Wording("reports.train_graph")

WIDTH, HEIGHT = 81, 71
GUIDES = "guides"
"""The layer of the thin lines that carry times down to the scale."""

_LEFT, _RIGHT = 13, 72  # where the longest period begins and ends
_EDGES = 3, WIDTH - 3
_DIMENSION, _FIRST, _SECOND, _SCALE, _FIGURES = 16, 25, 45, 53, 63  # levels
_BEYOND = 3.5  # how far a passing train is drawn past a station
_BEST: Colour = "#1e6b3c"
_GREY: Colour = "#8a8a8a"
_FILLS: dict[Role, Colour] = {"start": "#7fc08f", "running": "#eeeeee", "stop": "#e58b85", "interval": "#f5c451"}


def scheme_diagrams(capacity: Capacity, language: Language) -> tuple[Sheet, ...]:
    """Frameless. A double line has none."""
    return tuple(
        Sheet(WIDTH, HEIGHT, tuple(_scheme(capacity, index + 1, language)), SCHEMES[index].render(language))
        for index in range(len(capacity.periods))
    )


def schemes_figure(capacity: Capacity, language: Language) -> Sheet | None:
    """The four together, as wide as a note's text."""
    sheets = scheme_diagrams(capacity, language)
    shapes = (
        shape
        for index, sheet in enumerate(sheets)
        for shape in moved(sheet.shapes, index % 2 * (WIDTH + 2), index // 2 * (HEIGHT + 2))
    )
    title = _("Ways to pass trains over the limiting section").render(language)
    return Sheet(2 * WIDTH + 2, 2 * HEIGHT + 2, tuple(shapes), title) if sheets else None


def schemes_sheets(capacity: Capacity, title_block: TitleBlock, language: Language) -> tuple[Sheet, ...]:
    """The figure on a framed A4 sheet, to be appended to a note."""
    figure = schemes_figure(capacity, language)
    if not figure:
        return ()
    middle = A4.frame.centre[0]
    heading = Label((middle, 28), figure.title, 4.5, "middle", "sans-bold", layer="heading")
    shapes = [heading, *moved(figure.shapes, middle - figure.width / 2, 45)]
    subject = capacity.case.section_name(capacity.limiting or 0)
    return (framed(shapes, A4, title_block, language, subject=subject, title=figure.title),)


def _scheme(capacity: Capacity, scheme: int, language: Language) -> Iterator[Shape]:
    case, section, best = capacity.case, capacity.limiting or 0, scheme == capacity.scheme
    border = Box(0, 0, WIDTH, HEIGHT).grown(-0.4).corners
    yield Polygon(
        border,
        HEAVY if best else HAIR,
        layer="border",
        object="best" if best else None,
        colour=_BEST if best else _GREY,
    )
    for row, line in enumerate(wrapped(SCHEMES[scheme - 1].render(language), WIDTH - 6, 2.8, "sans-bold")):
        yield Label((3, 5 + 3.6 * row), line, 2.8, face="sans-bold", layer="title")
    stretches = parts(case, section, scheme)
    scale = (_RIGHT - _LEFT) / max(capacity.periods)
    xs = list(accumulate((float(part.quantity.value) * scale for part in stretches), initial=float(_LEFT)))
    names = case.stations[section : section + 2] or (str(section + 1), str(section + 2))
    for y in (_FIRST, _SECOND):
        yield Line(((_EDGES[0], y), (_EDGES[1], y)), THIN, layer="stations", colour=_GREY)
    odd_arrives, even_arrives = (xs[index] for index, part in enumerate(stretches) if part.role == "interval")
    yield _station(names[0], _FIRST + 3.4, _FIRST - 1.2, even_arrives)
    yield _station(names[1], _SECOND - 1.2, _SECOND + 3.4, odd_arrives)
    yield from _period(xs[-1], capacity.periods[scheme - 1], language, best=best)
    yield from _scale(stretches, xs, language)
    yield from _trains(stretches, xs, scheme)


def _station(name: str, inside: float, outside: float, arrival: float) -> Label:
    """In the margin; if it is too long for that, along the station's line as far as the arriving train allows."""
    margin, along = _LEFT - _EDGES[0] - 1.5, arrival - _LEFT - 8.5
    in_margin = text_width(name, 2.8, "sans-bold") <= margin or along <= margin
    at, room = ((_EDGES[0], inside), margin) if in_margin else ((_LEFT + 2, outside), along)
    return Label(at, shortened(name, room, 2.8, "sans-bold"), 2.8, face="sans-bold", layer="stations")


def _period(right: float, period: float, language: Language, *, best: bool) -> Iterator[Shape]:
    yield Line(((_LEFT, _DIMENSION), (right, _DIMENSION)), THIN, layer="period")
    for x in (_LEFT, right):
        yield Line(((x - 0.8, _DIMENSION + 0.8), (x + 0.8, _DIMENSION - 0.8)), MEDIUM, layer="period")
        yield Line(((x, _DIMENSION - 1), (x, _FIRST)), HAIR, layer=GUIDES, colour=_GREY)
    text = _("T = {period} min, the least", period=period) if best else _("T = {period} min", period=period)
    label = centred(
        (max((_LEFT + right) / 2, 36), _DIMENSION - 3),
        text.render(language),
        3,
        "sans-bold" if best else "sans",
        layer="period",
    )
    yield replace(label, colour=_BEST if best else BLACK)


def _scale(stretches: list[Part], xs: list[float], language: Language) -> Iterator[Shape]:
    """The parts of the period to scale. Most are too short to hold their names, which stand in a row below."""
    pitch = (_EDGES[1] - _EDGES[0]) / len(stretches)
    for index, part in enumerate(stretches):
        left, right, x = xs[index], xs[index + 1], _EDGES[0] + (index + 0.5) * pitch
        yield Polygon(
            Box(left, _SCALE, right, _SCALE + 2).corners, HAIR, _FILLS[part.role], layer="scale", object=part.role
        )
        if part.role == "interval":
            y = _SECOND if part.way == "odd" else _FIRST
            yield Polygon(Box(left, y - 0.9, right, y + 0.9).corners, 0, _FILLS[part.role], layer="intervals")
            yield from (Line(((at, y), (at, _SCALE)), HAIR, layer=GUIDES, colour=_GREY) for at in (left, right))
        yield Line((((left + right) / 2, _SCALE + 2), (x, _FIGURES - 3.2)), HAIR, layer="leaders")
        yield from _symbol(part.quantity.symbol, (x, _FIGURES), language)
        yield centred((x, _FIGURES + 4), number(shown(part.quantity.value), language), 2.8, layer="figures")
    yield Line(((_LEFT, _FIRST), (_LEFT, _SCALE)), HAIR, layer=GUIDES, colour=_GREY)


def _symbol(symbol: Symbol, at: Mm, language: Language) -> Iterator[Label]:
    index = say(symbol.index, language)
    letter = text_width(symbol.letter, 3.6, "serif-italic") + 0.15
    left = at[0] - (letter + text_width(index, 2.5, "serif")) / 2
    yield Label((left, at[1]), symbol.letter, 3.6, face="serif-italic", layer="figures")
    if index:
        yield Label((left + letter, at[1] + 0.9), index, 2.5, face="serif", layer="figures")


def _trains(stretches: list[Part], xs: list[float], scheme: int) -> Iterator[Shape]:
    """An odd train, the even one that it crosses, and the start of the next odd one."""
    odd_arrives, even_arrives = (index for index, part in enumerate(stretches) if part.role == "interval")
    odd = (xs[0], _FIRST), (xs[odd_arrives], _SECOND)
    even = (xs[odd_arrives + 1], _SECOND), (xs[even_arrives], _FIRST)
    following = (xs[-1], _FIRST), _towards((xs[-1], _FIRST), odd[1][0] - odd[0][0], _SECOND - _FIRST)
    passing = dict(zip((_FIRST, _SECOND), PASSING[scheme - 1], strict=True))
    for way, (origin, end), timed in (("odd", odd, 2), ("even", even, 2), ("odd", following, 1)):
        points = [origin, end]
        for point, inner, side in ((origin, end, -1), (end, origin, 1))[:timed]:
            x, y = point
            if passing[int(y)] == way:
                beyond = [_towards(point, x - inner[0], y - inner[1])]
            else:
                # A standing train is drawn just off the station's line, or it could not be seen.
                off = y + (-1.6 if y == _FIRST else 1.6)
                beyond = [(x, off), (x + side * 5.5, off)]
                yield Circle(point, 0.7, 0, BLACK, layer="stops", object=way)
            points = [*reversed(beyond), *points] if side < 0 else [*points, *beyond]
        yield Line(tuple(points), THICK if way == "odd" else MEDIUM, layer="trains", object=way)


def _towards(point: Mm, dx: float, dy: float) -> Mm:
    share = min(_BEYOND / abs(dy), 5.5 / max(abs(dx), 0.01))
    return point[0] + dx * share, point[1] + dy * share
