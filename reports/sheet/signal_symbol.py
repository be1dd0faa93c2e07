"""A colour-light signal, lying along its track with its foot towards the approaching train.

Every lamp has a pattern as well as a tint, so that a black and white print loses nothing.
"""

import math
from collections.abc import Sequence
from typing import Literal

from reports.sheet.model import BLACK, HAIR, MEDIUM, THICK, THIN, WHITE, Circle, Colour, Line, Mm, Polygon, Shape

Lamp = Literal["red", "yellow", "green", "white", "blue", "blank"]

LAYER = "signals"
LAMP_RADIUS = 0.95
HALF_HEIGHT = 1.15  # of the base stroke, which is the symbol's widest part

_STEM = 2.4
_STRIPE = 1.6
_TINTS: dict[Lamp, Colour] = {
    "red": "#b00012",
    "yellow": "#ffe766",
    "green": "#b4f0be",
    "white": WHITE,
    "blue": "#cfe2ff",
    "blank": WHITE,
}


def signal_length(lamps: int, *, mast: bool = True, stripe: bool = False) -> float:
    return (_STEM if mast else THICK / 2) + (_STRIPE if stripe else 0) + 2 * LAMP_RADIUS * lamps


def signal_symbol(
    foot: Mm, way: int, lamps: Sequence[Lamp], *, mast: bool = True, stripe: bool = False, object: str | None = None
) -> list[Shape]:
    """`way` is +1 if it governs movements to the right, else -1. Lamps run from the foot to the top."""
    x, y = foot
    first = signal_length(0, mast=mast, stripe=stripe)
    shapes: list[Shape] = [Line(((x, y - HALF_HEIGHT), (x, y + HALF_HEIGHT)), THICK, layer=LAYER, object=object)]
    if mast or stripe:
        shapes.append(Line((foot, (x + way * first, y)), MEDIUM, layer=LAYER, object=object))
    if stripe:
        near, far = x + way * (first - 1.5), x + way * (first - 0.7)
        corners = (near, y - LAMP_RADIUS), (far, y - LAMP_RADIUS), (far, y + LAMP_RADIUS), (near, y + LAMP_RADIUS)
        shapes.append(Polygon(corners, THIN, _TINTS["green"], layer=LAYER, object=object))
    for place, lamp in enumerate(lamps):
        shapes += lamp_symbol((x + way * (first + (2 * place + 1) * LAMP_RADIUS), y), lamp, object)
    return shapes


def lamp_symbol(centre: Mm, lamp: Lamp, object: str | None = None) -> list[Shape]:
    """Red is filled, green open, yellow hatched, white a double circle, blue dotted, and a blanked lamp crossed."""

    def chord(offset: float, lean: int, width: float) -> Line:
        half, unit = math.sqrt(LAMP_RADIUS**2 - offset**2), math.sqrt(0.5)
        ends = tuple(
            (centre[0] + lean * unit * (offset + along), centre[1] + unit * (offset - along)) for along in (-half, half)
        )
        return Line(ends, width, layer=LAYER, object=object)

    shapes: list[Shape] = [Circle(centre, LAMP_RADIUS, 0.2, _TINTS[lamp], layer=LAYER, object=object)]
    if lamp == "yellow":
        shapes += [chord(offset, 1, HAIR) for offset in (-0.45, 0, 0.45)]
    elif lamp == "white":
        shapes.append(Circle(centre, 0.5, 0.16, layer=LAYER, object=object))
    elif lamp == "blue":
        shapes.append(Circle(centre, 0.33, 0, BLACK, layer=LAYER, object=object))
    elif lamp == "blank":
        shapes += [chord(0, lean, 0.2) for lean in (-1, 1)]
    return shapes
