"""How the graph shows each thing, and its key."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from capacity import norms
from capacity.graph.model import Category, SpanKind, TrainGraph
from railbase.text import Language, Text, Wording
from reports.sheet.model import BLACK, HAIR, MEDIUM, THICK, Box, Colour, Line, Mm, Polygon, Shape, centred

_ = Wording("reports.train_graph")

GRID: Colour = "#86a895"
SPAN_FILLS: dict[SpanKind, Colour] = {"window": "#f8d9a8", "reserve": "#cfe3f6", "removal": "#d9d9d9"}
ONE_TRACK_FILLS: dict[SpanKind, Colour] = {"window": "#fdf2df", "reserve": "#f1f7fd"}
SPAN_WORDS: dict[str, Text] = {"window": _("window"), "reserve": _("reserve")}
KEY_WIDTH = 88
KEY_ROW = 5

_SAMPLE = Box(0, -1.6, 10, 1.6).corners

# The pens differ in more than colour, for a print in black and white.
_PENS: dict[Category, tuple[Colour, float, tuple[float, ...]]] = {
    "freight": (BLACK, MEDIUM, ()),
    "passenger": ("#c01818", THICK, ()),
    "fast-freight": ("#1548b0", MEDIUM, (4, 0.8)),
    "pick-up": ("#7a2d96", MEDIUM, (3, 0.7, 0.5, 0.7)),
}


def train_line(category: Category, points: tuple[Mm, ...], layer: str, name: str | None = None) -> Line:
    colour, width, dash = _PENS[category]
    return Line(points, width, dash, layer=layer, object=name, colour=colour)


def key(graph: TrainGraph, language: Language, columns: int = 1) -> Iterator[Shape]:
    """From the origin, row by row."""
    for index, (sample, text) in enumerate(_entries(graph)):
        row, column = divmod(index, columns)
        x, y = column * KEY_WIDTH, (row + 0.5) * KEY_ROW
        yield replace(sample, points=tuple((x + dx, y + dy) for dx, dy in sample.points))
        yield replace(centred((x + 12, y), text.render(language), 2.8, layer="key"), anchor="start")


def _entries(graph: TrainGraph) -> Iterator[tuple[Line | Polygon, Text]]:
    counts = Counter(path.category for path in graph.paths if path.way == "odd")
    for category in _PENS:
        if counts[category]:
            name = _("freight trains") if category == "freight" else norms.TRAIN_NAMES[category]
            text = _("{trains}: {count} each way", trains=name, count=counts[category])
            yield train_line(category, ((0, 0), (10, 0)), "key"), text
    spans: dict[SpanKind, Text] = {
        "window": _("maintenance window, {time} min", time=norms.window(graph.capacity.case)),
        "reserve": _("reliability reserve, {time:.0f} min", time=graph.reserve),
        "removal": _("time removed by other trains"),
    }
    for kind, text in spans.items():
        if any(span.kind == kind for span in graph.spans):
            yield Polygon(_SAMPLE, HAIR, SPAN_FILLS[kind], layer="key"), text
    if any(span.track for span in graph.spans):
        pale = ONE_TRACK_FILLS["window"]
        yield Polygon(_SAMPLE, HAIR, pale, layer="key"), _("pale: on one track only")
