"""A relay timing diagram on paper. Its steps are evenly spaced, since most of them share an instant."""

from collections.abc import Iterator

from interlocking.simulator.timing import Timing
from railbase.text import Language, Wording, number
from reports.sheet.model import HAIR, MEDIUM, Label, Line, Polygon, Shape, Sheet

_ = Wording("labs.panels")

_WIDTH, _NAMES, _HEAD, _ROW, _HIGH = 170, 52, 10, 4.6, 2.8
_GREY, _TINT = "#8a8a8a", "#d5dfeb"


def timing_sheet(timing: Timing, language: Language) -> Sheet:
    height = _HEAD + _ROW * len(timing.relays) + 1
    pitch = (_WIDTH - _NAMES) / (len(timing.steps) + 1)
    shapes: list[Shape] = [Label((_NAMES - 1, _HEAD - 2), _("Time, s").render(language), anchor="end", layer="times")]
    for index, step in enumerate(timing.steps):
        if not index or step.at != timing.steps[index - 1].at:
            x = _NAMES + pitch * (index + 1)
            shapes.append(Line(((x, _HEAD - 1), (x, height)), HAIR, (0.8, 0.8), layer="times", colour=_GREY))
            time = number(round(step.at, 1), language)
            shapes.append(Label((x + 0.8, _HEAD - 2), time, 2.3, upright=True, layer="times"))
    for row, relay in enumerate(timing.relays, 1):
        base = _HEAD + _ROW * row
        shapes.append(Label((0, base - 0.3), relay.name, layer="names"))
        shapes.append(Label((14, base - 0.3), relay.about.render(language), 2.3, layer="names", colour="#555555"))
        trace = tuple(_trace(timing, relay.key, base, pitch))
        shapes.append(Polygon(((_NAMES, base), *trace, (_WIDTH, base)), 0, _TINT, layer="relays"))
        shapes.append(Line(trace, MEDIUM, layer="relays"))
    return Sheet(_WIDTH, height, tuple(shapes))


def _trace(timing: Timing, key: str, base: float, pitch: float) -> Iterator[tuple[float, float]]:
    level = base - _HIGH * timing.initial[key]
    yield _NAMES, level
    for index, step in enumerate(timing.steps, 1):
        if key in step.changes:
            yield _NAMES + pitch * index, level
            level = base - _HIGH * step.changes[key]
            yield _NAMES + pitch * index, level
    yield _WIDTH, level
