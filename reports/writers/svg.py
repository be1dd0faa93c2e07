"""A sheet as SVG. The only module that touches svgwrite.

Only presentation attributes are used, never ``style`` or ``id``: pages forbid inline styles, and may show
several sheets at once. Shapes are grouped, with ``data-layer`` and ``data-object`` for scripts and style sheets.
"""

from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

import svgwrite  # type: ignore[import-untyped, unused-ignore]

from reports.fonts import printable
from reports.sheet.model import BLACK, WHITE, Arc, Circle, Label, Line, Mm, Polygon, Shape, Sheet, moved

_SANS = "'Liberation Sans', Arial, Arimo, Helvetica, sans-serif"
_SERIF = "'Liberation Serif', 'Times New Roman', Tinos, Times, serif"
_GAP = 10  # mm between sheets


class Element(NamedTuple):
    """One shape. It expects a parent with no fill and a black stroke, in the sans-serif font."""

    tag: str
    attributes: dict[str, str]
    text: str = ""


def svg_file(sheet: Sheet) -> bytes:
    """A standalone document at the sheet's true size."""
    drawing = _drawing(sheet)
    drawing["width"], drawing["height"] = f"{_number(sheet.width)}mm", f"{_number(sheet.height)}mm"
    return f'<?xml version="1.0" encoding="utf-8"?>\n{drawing.tostring()}\n'.encode()


def svg_for_word(sheet: Sheet) -> bytes:
    """Word takes the first font that is named, whether it has it or not."""
    plain = svg_file(sheet).replace(f'font-family="{_SANS}"'.encode(), b'font-family="Arial"')
    return plain.replace(f'font-family="{_SERIF}"'.encode(), b'font-family="Times New Roman"')


def stacked(sheets: Sequence[Sheet]) -> Sheet:
    """One under another, since an SVG has one page."""
    shapes, top = list(sheets[0].shapes), sheets[0].height
    for sheet in sheets[1:]:
        shapes += moved(sheet.shapes, 0, top + _GAP)
        top += _GAP + sheet.height
    return Sheet(max(sheet.width for sheet in sheets), top, tuple(shapes), sheets[0].title)


def svg_element(sheet: Sheet) -> str:
    """An ``<svg class="sheet">`` element, escaped and safe to put in a page; it takes the width that it is given."""
    drawing = _drawing(sheet)
    del drawing.attribs["width"], drawing.attribs["height"]
    drawing["class"] = "sheet"
    return str(drawing.tostring())


def _drawing(sheet: Sheet) -> Any:
    # With debug on, svgwrite validates every attribute, which is slow and refuses data-*.
    drawing = svgwrite.Drawing(debug=False, viewBox=f"0 0 {_number(sheet.width)} {_number(sheet.height)}", role="img")
    drawing.update(
        {
            "fill": "none",
            "stroke": BLACK,
            "stroke-linejoin": "round",
            "font-family": _SANS,
            "text-rendering": "geometricPrecision",
        }
    )
    if sheet.title:
        drawing.set_desc(title=printable(sheet.title))
    drawing.add(drawing.rect((0, 0), (_number(sheet.width), _number(sheet.height)), fill=WHITE, stroke="none"))
    for (layer, shown), shapes in groupby(sheet.shapes, lambda shape: (shape.layer, shape.object)):
        group = drawing.add(drawing.g(data_layer=layer))
        if shown is not None:
            group["data-object"] = shown
        for shape in shapes:
            tag, attributes, text = element_of(shape)
            element = drawing.text(text) if tag == "text" else drawing.circle() if tag == "circle" else drawing.path()
            element.update(attributes)
            if tag == "path":
                element.push(attributes["d"])
            group.add(element)
    return drawing


def element_of(shape: Shape, origin: Mm = (0, 0)) -> Element:
    """With its coordinates measured from the origin."""

    def place(point: Mm) -> tuple[str, str]:
        return _number(point[0] - origin[0]), _number(point[1] - origin[1])

    def pair(point: Mm) -> str:
        return " ".join(place(point))

    if isinstance(shape, Label):
        return _text(shape, *place(shape.at))
    if isinstance(shape, Circle):
        x, y = place(shape.centre)
        return Element("circle", {"cx": x, "cy": y, "r": _number(shape.radius), **_paint(shape)})
    if isinstance(shape, Arc):
        radius, flags = _number(shape.radius), f"{abs(shape.sweep) > 180:d} {shape.sweep < 0:d}"
        path = f"M{pair(shape.point(0))}A{radius} {radius} 0 {flags} {pair(shape.point(1))}"
    else:
        path = "M" + "L".join(map(pair, shape.points)) + ("Z" if isinstance(shape, Polygon) else "")
    return Element("path", {"d": path, **_paint(shape)})


def _text(label: Label, x: str, y: str) -> Element:
    turns = [f"rotate(-90 {x} {y})"] * label.upright
    if label.condensed != 1:
        turns.append(f"matrix({label.condensed:.4f} 0 0 1 {_number(float(x) * (1 - label.condensed))} 0)")
    attributes = {
        "x": x,
        "y": y,
        "font-size": _number(label.size),
        "fill": label.colour,
        "stroke": "none",
        "text-anchor": label.anchor != "start" and label.anchor,
        "font-family": label.face.startswith("serif") and _SERIF,
        "font-weight": label.face.endswith("bold") and "bold",
        "font-style": label.face.endswith("italic") and "italic",
        "transform": " ".join(turns) or None,
    }
    given = {name: value for name, value in attributes.items() if isinstance(value, str)}
    return Element("text", given, printable(label.text, label.face))


def _paint(shape: Line | Polygon | Circle | Arc) -> dict[str, str]:
    paint = {"stroke-width": _number(shape.width)} if shape.width else {}
    if not shape.width or shape.colour != BLACK:
        paint["stroke"] = shape.colour if shape.width else "none"
    if isinstance(shape, Line) and shape.dash:
        paint["stroke-dasharray"] = " ".join(map(_number, shape.dash))
    if isinstance(shape, Polygon | Circle) and shape.fill:
        paint["fill"] = shape.fill
    return paint


def _number(value: float) -> str:
    return f"{value:z.2f}".rstrip("0").rstrip(".")
