"""The plan's shapes by object, each measured from its object, so that the editor can move them without asking."""

from collections import defaultdict
from collections.abc import Iterable

from designer.plan import Plan
from railbase.files import Document
from railbase.text import Language
from reports.sheet.model import Label, Mm, Shape, bounds, box_of
from reports.station_sheet.as_drawn import as_drawn, on_paper, stock_symbols
from reports.station_sheet.draft import Offsets
from reports.station_sheet.stencils import LONG, NAMES, ON_TRACK
from reports.writers.svg import element_of

_NAMES = ("signal-names", "switch-numbers", "section-names", "track-names", "neighbours", "symbol-names")
_GRIPS = ("signals", "joints")


def scene(plan: Plan, language: Language, dragged: Offsets) -> Document:
    """For each id: its ``shapes``, the ``box`` to take it by, and its ``label``, which can be dragged."""
    origins = {each.id: on_paper(each.at) for each in (*plan.objects, *plan.sections)}
    symbols = {entry.id: on_paper(entry.at) for entry in plan.station.symbols if entry.id}
    origins = {road.id: on_paper(road.at) for road in plan.station.crossings if road.id} | symbols | origins
    owned: dict[str, list[Shape]] = defaultdict(list)
    for shape in as_drawn(plan, language, dragged):
        if shape.object in origins:
            owned[shape.object].append(shape)
    return {
        identity: _figure(shapes, origins[identity], _unnamed(shapes) if identity in symbols else None)
        for identity, shapes in owned.items()
    }


def stock() -> Document:
    """A symbol of the palette also says how it ``stands``: on the ``track``, ``beside`` it, or as a ``long`` line."""
    figures = {name: _figure(shapes, (0, 0), shapes) for name, shapes in stock_symbols().items()}
    for kind in NAMES:
        figures[f"symbols:{kind}"]["stands"] = "track" if kind in ON_TRACK else "long" if kind in LONG else "beside"
    return figures


def _unnamed(shapes: list[Shape]) -> list[Shape]:
    return [shape for shape in shapes if shape.layer not in (*_NAMES, "leaders")]


def _figure(shapes: list[Shape], origin: Mm, grip: list[Shape] | None = None) -> Document:
    name = next((shape for shape in shapes if isinstance(shape, Label) and shape.layer in _NAMES), None)
    grip = grip or [shape for shape in shapes if shape.layer in _GRIPS]
    return {
        "shapes": [element_of(shape, origin) for shape in shapes if shape is not name],
        "box": _measured(bounds(grip), origin) if grip else None,
        "label": {"shape": element_of(name, origin), "box": _measured(box_of(name), origin)} if name else None,
    }


def _measured(box: Iterable[float], origin: Mm) -> list[float]:
    return [round(edge - start, 2) for edge, start in zip(box, origin * 2, strict=True)]
