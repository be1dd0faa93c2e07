"""The report's two plots."""

from collections.abc import Callable, Iterator, Sequence
from math import ceil, floor, isfinite, log, log10
from typing import NamedTuple

from railbase.text import Language, number
from reports.sheet.model import BLACK, HAIR, MEDIUM, THICK, Box, Circle, Label, Line, Mm, Shape, Sheet

Points = Sequence[tuple[float, float]]

_AREA = Box(14, 8, 128, 58)
_SIZE, _GRID, _LAYER = 3, "#b0b0b0", "plot"


class Axes(NamedTuple):
    across: str
    up: str
    ticks: Sequence[float]  # along the bottom, from the first edge to the last
    logarithmic: bool = False


def plot(
    axes: Axes, curves: Sequence[Points], measured: Points, levels: Sequence[tuple[float, str]], language: Language
) -> Sheet:
    """The first curve is solid and the others are dashed; the levels are named on the right."""
    values = [y for points in (*curves, measured) for _x, y in points if isfinite(y)]
    step = _round_step(max(*values, *(level for level, _name in levels)) * 1.05 / 6)
    steps = ceil(max(*values, *(level for level, _name in levels)) * 1.05 / step)
    scale: Callable[[float], float] = log if axes.logarithmic else float
    low, high = scale(axes.ticks[0]), scale(axes.ticks[-1])

    def at(x: float, y: float) -> Mm:
        across = (scale(x) - low) / (high - low)
        return _AREA.left + _AREA.width * across, _AREA.bottom - _AREA.height * min(y / (step * steps), 1)

    shapes = list(_grid(axes, [step * k for k in range(steps + 1)], at, language))
    for level, name in levels:
        right, y = at(axes.ticks[-1], level)
        shapes.append(Line(((_AREA.left, y), (right, y)), MEDIUM, (4, 1, 0.5, 1), layer=_LAYER))
        shapes.append(Label((right + 1.5, y + 1), name, _SIZE, layer=_LAYER))
    for index, points in enumerate(curves):
        shapes.append(Line(tuple(at(*point) for point in points), THICK, (2, 1.2) if index else (), layer=_LAYER))
    shapes += [Circle(at(*point), 0.9, fill=BLACK, layer=_LAYER) for point in measured]
    return Sheet(160, 70, tuple(shapes))


def _grid(axes: Axes, heights: list[float], at: Callable[[float, float], Mm], language: Language) -> Iterator[Shape]:
    for tick in axes.ticks:
        x = at(tick, 0)[0]
        yield Line(((x, _AREA.top), (x, _AREA.bottom)), HAIR, layer=_LAYER, colour=_GRID)
        yield Label((x, _AREA.bottom + 4.5), number(tick, language), _SIZE, "middle", layer=_LAYER)
    for height in heights:
        y = at(axes.ticks[0], height)[1]
        yield Line(((_AREA.left, y), (_AREA.right, y)), HAIR, layer=_LAYER, colour=_GRID)
        yield Label((_AREA.left - 1.5, y + 1), number(height, language), _SIZE, "end", layer=_LAYER)
    yield Line(((_AREA.left, _AREA.top), (_AREA.left, _AREA.bottom), (_AREA.right, _AREA.bottom)), layer=_LAYER)
    yield Label((_AREA.centre[0], _AREA.bottom + 10), axes.across, _SIZE, "middle", layer=_LAYER)
    yield Label((_AREA.left - 6, _AREA.top - 3.5), axes.up, _SIZE, layer=_LAYER)


def _round_step(least: float) -> float:
    power = 10.0 ** floor(log10(least))
    return next(power * each for each in (1, 2, 5, 10) if power * each >= least)
