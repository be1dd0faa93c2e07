"""The plan's shapes by object, each measured from its object, so that the editor can move them without asking."""

from collections import defaultdict
from collections.abc import Iterable

from designer.plan import Plan
from railbase.files import Document
from railbase.text import Language
from reports.sheet.model import Label, Mm, Shape, bounds, box_of
from reports.station_sheet.as_drawn import as_drawn, on_paper, stock_symbols
from reports.station_sheet.draft import Offsets
from reports.writers.svg import element_of

_NAMES = ("signal-names", "switch-numbers", "section-names", "track-names", "neighbours")
_GRIPS = ("signals", "joints")


def scene(plan: Plan, language: Language, dragged: Offsets) -> Document:
    """For each id: its ``shapes``, the ``box`` to take it by, and its ``label``, which can be dragged."""
    origins = {each.id: on_paper(each.at) for each in (*plan.objects, *plan.sections)}
    owned: dict[str, list[Shape]] = defaultdict(list)
    for shape in as_drawn(plan, language, dragged):
        if shape.object in origins:
            owned[shape.object].append(shape)
    return {identity: _figure(shapes, origins[identity]) for identity, shapes in owned.items()}


def stock() -> Document:
    return {name: _figure(shapes, (0, 0), shapes) for name, shapes in stock_symbols().items()}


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
