"""Sheets as DXF for AutoCAD, in millimetres. The only module that touches ezdxf, which is slow to load.

The sheets stand side by side in the model, and each has a layout that plots it at 1:1.
"""

import io
import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from typing import Any

import ezdxf
from ezdxf.colors import rgb2int
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import BYLAYER, VALID_DXF_LINEWEIGHTS

from reports.fonts import Face, cap_height, printable, text_width
from reports.sheet.model import BLACK, WHITE, Arc, Circle, Colour, Label, Line, Mm, Polygon, Shape, Sheet
from reports.writers.dxf_symbols import Figure, Placing, Symbol, with_symbols

GAP = 20  # mm between sheets

_MILLIMETRES = 4
_INK = 7  # black on paper, white on a dark screen
# For telling layers apart on the screen; signals have none, as their lamps are coloured. The layouts' plot style prints
# all these black, and leaves true colours alone.
_LAYER_COLOURS = {
    "joints": 150,
    "switches": 94,
    "normal-positions": 94,
    "structures": 34,
    "ordinates": 134,
    "dimensions": 134,
    "axis": 12,
    "leaders": 8,
    "grid": 8,
}
_FONTS: dict[Face, tuple[str, str]] = {
    "sans": ("arial.ttf", "Arial"),
    "sans-bold": ("arialbd.ttf", "Arial"),
    "serif": ("times.ttf", "Times New Roman"),
    "serif-bold": ("timesbd.ttf", "Times New Roman"),
    "serif-italic": ("timesi.ttf", "Times New Roman"),
}
_ALIGNMENTS = {
    "start": TextEntityAlignment.LEFT,
    "middle": TextEntityAlignment.CENTER,
    "end": TextEntityAlignment.RIGHT,
}
_SHARE_BEFORE = {"start": 0, "middle": 0.5, "end": 1}
# Programs disagree on how to escape %%d, \U+00B0 and %<field>%, so a text is cut in two inside each such code.
_INSIDE_A_CODE = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=[UuMm]\+)")
_LONGEST_TEXT = 250
_DASHES_RUN_ON = 128  # round a polyline's corners
_CIRCLE_STEPS = 24

Place = Callable[[Mm], Mm]

# Despite its name, this is ezdxf's only way to leave the time and random ids out of a file.
ezdxf.options.write_fixed_meta_data_for_testing = True  # type: ignore[attr-defined]


def write_dxf(sheets: Sequence[Sheet]) -> bytes:
    drawing = _Drawing([shape for sheet in sheets for shape in sheet.shapes])
    left = 0.0
    for number, sheet in enumerate(sheets, 1):
        drawing.add_sheet(sheet, number, left)
        left += sheet.width + GAP
    return drawing.saved(left - GAP, max(sheet.height for sheet in sheets))


class _Drawing:
    def __init__(self, shapes: Sequence[Shape]) -> None:
        document: Any = new("R2010", units=_MILLIMETRES)
        self._document: Any = document
        self._document.header["$LWDISPLAY"] = 1
        self._document.header["$DWGCODEPAGE"] = "ANSI_1251"
        self._document.encoding = "cp1251"  # the file is UTF-8; this serves when it is saved in an older version
        document.set_wipeout_variables(frame=0)
        self._blocks: dict[object, tuple[str, Placing]] = {}
        self._block_counts: Counter[str] = Counter()
        self._linetypes: dict[tuple[float, ...], str] = {}
        self._weights = self._add_layers(shapes)
        for face in sorted({shape.face for shape in shapes if isinstance(shape, Label)}):
            file, family = _FONTS[face]
            style = self._document.styles.add(face.upper(), font=file)
            style.set_extended_font_data(family, italic=face.endswith("italic"), bold=face.endswith("bold"))

    def _add_layers(self, shapes: Sequence[Shape]) -> dict[str, int]:
        """A layer has the line weight that most of its shapes have."""
        pens: defaultdict[str, Counter[float]] = defaultdict(Counter)
        for shape in shapes:
            pens[shape.layer].update([] if isinstance(shape, Label) or not shape.width else [shape.width])
        weights = {name: _weight(max(used, key=used.__getitem__, default=0.25)) for name, used in pens.items()}
        for name, weight in sorted(weights.items()):
            self._document.layers.add(name.upper(), color=_LAYER_COLOURS.get(name, _INK), lineweight=weight)
        return weights

    def add_sheet(self, sheet: Sheet, number: int, left: float) -> None:
        def place(point: Mm) -> Mm:
            return round(left + point[0], 4), round(sheet.height - point[1], 4)

        model = self._document.modelspace()
        for each in with_symbols(sheet.shapes):
            if isinstance(each, Symbol):
                self._insert(model, each, place)
            elif isinstance(each, Label):
                _write(model, each, place)
            else:
                self._draw(model, each, place, each.layer.upper())
        self._add_layout(sheet, number, left)

    def _add_layout(self, sheet: Sheet, number: int, left: float) -> None:
        layouts, size, middle = self._document.layouts, (sheet.width, sheet.height), (sheet.width / 2, sheet.height / 2)
        if number == 1:
            layouts.rename("Layout1", "1")
        layout = layouts.get("1") if number == 1 else layouts.new(str(number))
        layout.page_setup(size, margins=(0, 0, 0, 0), units="mm", scale=(1, 1))
        layout.set_plot_style("monochrome.ctb")
        layout.use_plot_styles(True)
        layout.add_viewport(
            middle, size, (left + middle[0], middle[1]), sheet.height, dxfattribs={"layer": "Defpoints"}
        )

    def _insert(self, model: Any, symbol: Symbol, place: Place) -> None:
        """A block lies as its first instance does, and the others are turned and mirrored from that."""
        layer, placing = symbol.shapes[0].layer.upper(), symbol.placing
        if symbol.form not in self._blocks:
            self._block_counts[layer] += 1
            block = self._document.blocks.new(f"{layer}_{self._block_counts[layer]}")
            block.block_record.dxf.units = _MILLIMETRES
            x, y = placing.origin
            for shape in symbol.shapes:
                self._draw(block, shape, lambda point: (round(point[0] - x, 4), round(y - point[1], 4)), "0")
            self._blocks[symbol.form] = block.name, placing
        name, first = self._blocks[symbol.form]
        mirrored = placing.mirrored != first.mirrored
        turn = -first.angle - placing.angle if mirrored else first.angle - placing.angle
        pose = {"rotation": round(math.degrees(turn), 4) % 360, "yscale": -1 if mirrored else 1}
        model.add_blockref(name, place(placing.origin), {"layer": layer, **pose})

    def _draw(self, space: Any, shape: Figure, place: Place, layer: str) -> None:
        if isinstance(shape, Polygon | Circle) and shape.fill:
            _fill(space, shape, shape.fill, place, layer)
        if not shape.width:
            return
        pen: dict[str, object] = {"layer": layer, **_coloured(shape.colour)}
        if (weight := _weight(shape.width)) != self._weights[shape.layer]:
            pen["lineweight"] = weight
        if isinstance(shape, Line) and shape.dash:
            pen["linetype"] = self._linetype(shape.dash)
        if isinstance(shape, Circle):
            space.add_circle(place(shape.centre), shape.radius, pen)
        elif isinstance(shape, Arc):
            start, end = sorted((shape.start, shape.start + shape.sweep))
            space.add_arc(place(shape.centre), shape.radius, start % 360, end % 360, dxfattribs=pen)
        elif len(shape.points) == 2:
            space.add_line(*map(place, shape.points), pen)
        else:
            line = space.add_lwpolyline(map(place, shape.points), "xy", dxfattribs=pen | {"flags": _DASHES_RUN_ON})
            line.closed = isinstance(shape, Polygon)

    def _linetype(self, dash: tuple[float, ...]) -> str:
        if dash not in self._linetypes:
            lengths = dash * 2 if len(dash) % 2 else dash
            pattern = [-length if gap % 2 else length for gap, length in enumerate(lengths)]
            self._linetypes[dash] = name = f"DASHED_{len(self._linetypes) + 1}"
            words = " ".join(f"{length:g}" for length in lengths)
            self._document.linetypes.add(name, [sum(lengths), *pattern], description=words)
        return self._linetypes[dash]

    def saved(self, width: float, height: float) -> bytes:
        document = self._document
        document.modelspace().reset_extents((0, 0, 0), (width, height, 0))
        document.modelspace().reset_limits((0, 0), (width, height))
        document.set_modelspace_vport(max(height, width / 1.6) * 1.05, (width / 2, height / 2))
        # Left to itself, ezdxf lists the classes in the order of a set, which differs from run to run.
        for kind in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(kind)
        output = io.StringIO()
        document.write(output)
        return output.getvalue().encode()


def _fill(space: Any, shape: Polygon | Circle, colour: Colour, place: Place, layer: str) -> None:
    """White hides what lies under it. A wipeout does that in the colour of any screen."""
    if colour == WHITE:
        space.add_wipeout([place(point) for point in _outline(shape)], {"layer": layer})
        return
    hatch = space.add_hatch(color=BYLAYER, dxfattribs={"layer": layer})
    hatch.update_dxf_attribs(_coloured(colour))
    if isinstance(shape, Circle):
        (x, y), half_turn = place(shape.centre), 1
        hatch.paths.add_polyline_path([(x - shape.radius, y, half_turn), (x + shape.radius, y, half_turn)])
    else:
        hatch.paths.add_polyline_path([place(point) for point in shape.points])


def _outline(shape: Polygon | Circle) -> Sequence[Mm]:
    if isinstance(shape, Polygon):
        return shape.points
    rim = Arc(shape.centre, shape.radius, 0, 360, layer=shape.layer)
    return [rim.point(step / _CIRCLE_STEPS) for step in range(_CIRCLE_STEPS)]


def _write(space: Any, label: Label, place: Place) -> None:
    text = printable(label.text, label.face)
    pieces = [
        piece[start : start + _LONGEST_TEXT]
        for piece in _INSIDE_A_CODE.split(text)
        for start in range(0, len(piece), _LONGEST_TEXT)
    ]
    look: dict[str, object] = {"layer": label.layer.upper(), "style": label.face.upper(), **_coloured(label.colour)}
    if label.condensed != 1:
        look["width"] = round(label.condensed, 4)
    height = round(cap_height(label.size, label.face), 3)  # CAD measures a text by its capitals
    (x, y), whole = label.at, len(pieces) == 1
    along = 0 if whole else -_SHARE_BEFORE[label.anchor] * label.length
    for piece in pieces:
        # A caret opens a control character, unless a space follows it.
        entity = space.add_text(piece.replace("^", "^ "), height=height, rotation=90 * label.upright, dxfattribs=look)
        at = (x, y - along) if label.upright else (x + along, y)
        entity.set_placement(place(at), align=_ALIGNMENTS[label.anchor if whole else "start"])
        length = text_width(piece, label.size, label.face) * label.condensed
        if whole:  # AutoCAD draws from the left end until the text is edited, whatever its alignment
            before = _SHARE_BEFORE[label.anchor] * length
            entity.dxf.insert = place((x, y + before) if label.upright else (x - before, y))
        along += length


def _coloured(colour: Colour) -> dict[str, int]:
    red, green, blue = bytes.fromhex(colour[1:])
    return {} if colour == BLACK else {"true_color": rgb2int((red, green, blue))}


def _weight(width: float) -> int:
    """The nearest of the weights that DXF has, in hundredths of a millimetre."""
    return min(VALID_DXF_LINEWEIGHTS, key=lambda weight: abs(weight - width * 100))
