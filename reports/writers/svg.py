"""A sheet as SVG. The only module that touches svgwrite.

Only presentation attributes are used, never ``style`` or ``id``: pages forbid inline styles, and may show
several sheets at once. Shapes are grouped, with ``data-layer`` and ``data-object`` for scripts and style sheets.
"""

from itertools import groupby
from typing import Any

import svgwrite  # type: ignore[import-untyped, unused-ignore]

from reports.fonts import printable
from reports.sheet.model import BLACK, WHITE, Arc, Circle, Label, Line, Mm, Polygon, Shape, Sheet

_SANS = "'Liberation Sans', Arial, Arimo, Helvetica, sans-serif"
_SERIF = "'Liberation Serif', 'Times New Roman', Tinos, Times, serif"


def svg_file(sheet: Sheet) -> bytes:
    """A standalone document at the sheet's true size."""
    drawing = _drawing(sheet)
    drawing["width"], drawing["height"] = f"{_number(sheet.width)}mm", f"{_number(sheet.height)}mm"
    return f'<?xml version="1.0" encoding="utf-8"?>\n{drawing.tostring()}\n'.encode()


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
            group.add(_text(drawing, shape) if isinstance(shape, Label) else _figure(drawing, shape))
    return drawing


def _text(drawing: Any, label: Label) -> Any:
    x, y = map(_number, label.at)
    text = drawing.text(printable(label.text, label.face), x=[x], y=[y], font_size=_number(label.size))
    text.update({"fill": label.colour, "stroke": "none"})
    optional = {
        "text-anchor": label.anchor != "start" and label.anchor,
        "font-family": label.face.startswith("serif") and _SERIF,
        "font-weight": label.face.endswith("bold") and "bold",
        "font-style": label.face.endswith("italic") and "italic",
        "transform": label.upright and f"rotate(-90 {x} {y})",
    }
    text.update({name: value for name, value in optional.items() if value})
    return text


def _figure(drawing: Any, shape: Shape) -> Any:
    assert not isinstance(shape, Label)
    if isinstance(shape, Circle):
        figure = drawing.circle(tuple(map(_number, shape.centre)), _number(shape.radius))
    elif isinstance(shape, Arc):
        radius, flags = _number(shape.radius), f"{abs(shape.sweep) > 180:d} {shape.sweep < 0:d}"
        figure = drawing.path(f"M{_pair(shape.point(0))}A{radius} {radius} 0 {flags} {_pair(shape.point(1))}")
    else:
        figure = drawing.path("M" + "L".join(map(_pair, shape.points)) + ("Z" if isinstance(shape, Polygon) else ""))
    if shape.width:
        figure["stroke-width"] = _number(shape.width)
    if not shape.width or shape.colour != BLACK:
        figure["stroke"] = shape.colour if shape.width else "none"
    if isinstance(shape, Line) and shape.dash:
        figure["stroke-dasharray"] = " ".join(map(_number, shape.dash))
    if isinstance(shape, Polygon | Circle) and shape.fill:
        figure["fill"] = shape.fill
    return figure


def _pair(point: Mm) -> str:
    return f"{_number(point[0])} {_number(point[1])}"


def _number(value: float) -> str:
    return f"{value:z.2f}".rstrip("0").rstrip(".")
