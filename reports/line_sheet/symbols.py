"""The symbols of the line's drawing, which its legend and the workspace's signals use too."""

from blocksignals.line import ObstacleKind
from reports.sheet.model import BLACK, HAIR, MEDIUM, THICK, THIN, WHITE, Circle, Line, Mm, Polygon, Shape, moved
from reports.sheet.signal_symbol import HALF_HEIGHT, LAMP_RADIUS, LAYER, Lamp, lamp_symbol, signal_length, signal_symbol

# From the foot up. The fourth aspect is yellow and green together, so the red lamp stands between them.
LAMPS: dict[int, tuple[Lamp, ...]] = {3: ("red", "green", "yellow"), 4: ("green", "red", "yellow")}
SIGNAL_LENGTH = signal_length(3)
LIMIT_DASH = (2.4, 1.0)

_PLATE = 2.2
_POST_RADIUS = 1.1
POST_HEIGHT = 2.4 + _POST_RADIUS  # to the centre of its disc
_HATCH = 1.2


def block_signal(foot: Mm, way: int, aspects: int, *, t_sign: bool = False, object: str | None = None) -> list[Shape]:
    """`way` is +1 if it governs trains that run to the right, else -1."""
    lamps = LAMPS[aspects]
    if not t_sign:
        return signal_symbol(foot, way, lamps, object=object)
    x, y = foot
    middle, half, head = x + way * (1 + _PLATE / 2), _PLATE / 2, _PLATE + 1.8
    corners = tuple((middle + dx * half, y + dy * half) for dx, dy in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
    shapes: list[Shape] = [
        Line(((x, y - HALF_HEIGHT), (x, y + HALF_HEIGHT)), THICK, layer=LAYER, object=object),
        Line((foot, (x + way * head, y)), MEDIUM, layer=LAYER, object=object),
        Polygon(corners, HAIR, WHITE, layer=LAYER, object=object),
        Line(((middle - 0.7, y - 0.6), (middle + 0.7, y - 0.6)), MEDIUM, layer=LAYER, object=object),
        Line(((middle, y - 0.6), (middle, y + 0.8)), MEDIUM, layer=LAYER, object=object),
    ]
    for place, lamp in enumerate(lamps):
        shapes += lamp_symbol((x + way * (head + (2 * place + 1) * LAMP_RADIUS), y), lamp, object)
    return shapes


def calculated_signal(foot: Mm, way: int, layer: str, object: str | None = None) -> list[Shape]:
    """In outline: it is a calculated place, not yet a signal."""
    x, y = foot
    return [
        Line(((x, y - 1), (x, y + 1)), MEDIUM, layer=layer, object=object),
        Line((foot, (x + way * 1.6, y)), THIN, layer=layer, object=object),
        Circle((x + way * 2.4, y), 0.8, THIN, WHITE, layer=layer, object=object),
    ]


def series_mark(point: Mm, layer: str, object: str | None = None) -> Shape:
    return Circle(point, 0.8, MEDIUM, WHITE, layer=layer, object=object)


def minute_mark(point: Mm, object: str | None = None) -> Shape:
    return Circle(point, 0.6, 0, BLACK, layer="minutes", object=object)


def arrowhead(tip: Mm, way: int, layer: str, object: str | None = None) -> Shape:
    x, y = tip
    return Polygon((tip, (x - way * 1.3, y - 0.35), (x - way * 1.3, y + 0.35)), 0, BLACK, layer=layer, object=object)


def joint(point: Mm) -> list[Shape]:
    x, y = point
    serifs = (Line(((x - 0.5, y + dy), (x + 0.5, y + dy)), THIN, layer="joints") for dy in (-1.1, 1.1))
    return [Line(((x, y - 1.1), (x, y + 1.1)), MEDIUM, layer="joints"), *serifs]


def kilometre_post(foot: Mm) -> list[Shape]:
    """A disc with one half filled, on a stem."""
    x, y = foot
    centre = y - POST_HEIGHT
    arc = ((0, -1), (0.5, -0.87), (0.87, -0.5), (1, 0), (0.87, 0.5), (0.5, 0.87), (0, 1))
    return [
        Line((foot, (x, centre)), THIN, layer="posts"),
        Circle((x, centre), _POST_RADIUS, THIN, WHITE, layer="posts"),
        Polygon(tuple((x + dx * _POST_RADIUS, centre + dy * _POST_RADIUS) for dx, dy in arc), 0, BLACK, layer="posts"),
    ]


def obstacle_symbol(kind: ObstacleKind, left: float, right: float, y: float) -> list[Shape]:
    """On a track that runs at ``y``. It reaches 2 mm to either side."""

    def stroke(*points: Mm, width: float = MEDIUM, dash: tuple[float, ...] = ()) -> Shape:
        return Line(points, width, dash, layer="obstacles")

    if right - left < 1:
        left, right = (left + right) / 2 - 0.5, (left + right) / 2 + 0.5
    sides, ends = (-1, 1), ((left, -1), (right, 1))
    if kind == "bridge":
        shapes = [stroke((left - 0.8, 1.8 * s), (left, s), (right, s), (right + 0.8, 1.8 * s)) for s in sides]
    elif kind == "tunnel":
        shapes = [stroke((left, s), (right, s), dash=(1, 0.6)) for s in sides]
        shapes += [stroke((x + 0.8 * out, -1.9), (x, -1), (x, 1), (x + 0.8 * out, 1.9), width=THICK) for x, out in ends]
    elif kind == "cutting":
        count = max(round((right - left) / _HATCH), 1)
        strokes = [(left + (right - left) * n / count, 0.6 if n % 2 == 0 else 1.2) for n in range(count + 1)]
        shapes = [stroke((left, 1.8 * s), (right, 1.8 * s), width=THIN) for s in sides]
        shapes += [stroke((x, 1.8 * s), (x, inner * s), width=HAIR) for x, inner in strokes for s in sides]
    elif kind == "platform":
        shapes = [
            Polygon(((left, -1.9), (right, -1.9), (right, -0.7), (left, -0.7)), THIN, "#999999", layer="obstacles")
        ]
    elif kind == "crossing":
        shapes = [stroke((x, -2), (x, 2)) for x, _out in ends]
    else:
        shapes = [stroke((x - 0.5, 1.5), (x + 0.5, -1.5)) for x, _out in ends]
        shapes.append(Polygon(((left, -0.5), (right, -0.5), (right, 0.5), (left, 0.5)), THIN, WHITE, layer="obstacles"))
    return moved(shapes, 0, y)
