import io
import math
import random
from xml.etree import ElementTree

import ezdxf
import pytest
from ezdxf import path
from ezdxf.lldxf.encoding import decode_dxf_unicode

from reports.fonts import printable, text_width
from reports.sheet.model import WHITE, Arc, Circle, Label, Line, Polygon, Sheet
from reports.writers.dxf import GAP, write_dxf
from reports.writers.svg import stacked, svg_file, svg_for_word

TYPED = ("<b>", "R&D", "=1+1")


def opened(*sheets):
    document = ezdxf.read(io.StringIO(write_dxf(sheets).decode()))
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    return document


def sheet_of(*shapes):
    return Sheet(420, 297, shapes)


def shown(text):
    return decode_dxf_unicode(text.plain_text())


def assert_same_strokes(sheet):
    """With the blocks taken apart, every stroke is where the sheet has it, in the same order."""
    model = opened(sheet).modelspace()
    parts = [part for each in model for part in (each.virtual_entities() if each.dxftype() == "INSERT" else [each])]
    drawn = [part for part in parts if part.dxftype() not in ("TEXT", "HATCH", "WIPEOUT")]
    strokes = [shape for shape in sheet.shapes if not isinstance(shape, Label) and shape.width]
    for shape, entity in zip(strokes, drawn, strict=True):
        if isinstance(shape, Circle):
            wanted, found = [shape.centre], [entity.ocs().to_wcs(entity.dxf.center)]
            assert entity.dxf.radius == pytest.approx(shape.radius, abs=0.011)
        elif isinstance(shape, Arc):
            wanted, found = [shape.point(share) for share in (0, 0.5, 1)], list(entity.vertices(entity.angles(3)))
        else:
            wanted, found = shape.points, path.make_path(entity).control_vertices()
        for x, y in wanted:
            assert min(math.dist((x, sheet.height - y), (at.x, at.y)) for at in found) < 0.02, shape


@pytest.mark.parametrize("kind", ["station", "table", "line", "graph"])
def test_every_kind_of_sheet_keeps_its_strokes_and_its_words(variant, kind):
    sheet = variant.sheets[kind][0]
    assert_same_strokes(sheet)
    labels = [printable(shape.text, shape.face) for shape in sheet.shapes if isinstance(shape, Label)]
    assert [shown(text) for text in opened(sheet).modelspace().query("TEXT")] == list(filter(None, labels))
    assert {"<b>", "=1+1"} <= set(labels)


def test_names_come_out_as_typed_in_both_drawings(variant):
    assert set(TYPED) <= {shown(text) for text in opened(*variant.station).modelspace().query("TEXT")}
    assert set(TYPED) <= set(ElementTree.fromstring(variant.station_svg()).itertext())


def test_a_stations_symbols_are_blocks_on_their_layers(variant):
    document = opened(*variant.station)
    assert document.units == ezdxf.units.MM
    for layer in ("SIGNALS", "JOINTS", "SWITCHES"):
        names = [each.dxf.name for each in document.modelspace().query(f"INSERT[layer=='{layer}']")]
        assert len(names) > 1.4 * len(set(names)), layer
        assert {part.dxf.layer for name in names for part in document.blocks[name]} == {"0"}
    assert not document.modelspace().query("INSERT[layer=='TRACKS']")
    assert document.layers.get("TRACKS").dxf.lineweight > document.layers.get("JOINTS").dxf.lineweight
    assert document.styles.get("SANS").dxf.font == "arial.ttf"


def test_a_symbol_moved_turned_or_mirrored_is_one_block():
    chance, shapes = random.Random(6), []
    for number in range(40):
        x, y, turn, side = 20 + 9 * number, chance.uniform(20, 270), chance.uniform(0, 360), chance.choice((1, -1))
        cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
        a, b, c = ((x + u * cos + side * v * sin, y - u * sin + side * v * cos) for u, v in ((0, 0), (3, 0), (1, 2)))
        own = {"layer": "signals", "object": str(number)}
        shapes += [Polygon((a, b, c), **own), Circle(b, 1, **own), Arc(a, 2, turn, side * 70, **own)]
    assert_same_strokes(sheet_of(*shapes))
    names = [each.dxf.name for each in opened(sheet_of(*shapes)).modelspace()]
    assert names == ["SIGNALS_1"] * 40


@pytest.mark.parametrize("typed", ["50%%d", "%%%u", "a^Jb^^c", "^ x", r"\U+0041\P{\fArial;}", r"%<\AcVar>%", "ґ" * 600])
def test_no_text_is_read_as_a_code(typed):
    label = Label((200, 100), typed, anchor="middle", layer="names")
    texts = opened(sheet_of(label)).modelspace().query("TEXT")
    assert "".join(map(shown, texts)) == typed
    left = 200 - text_width(typed, label.size) / 2
    for text in texts:
        assert text.dxf.insert.x == pytest.approx(left, abs=0.001)
        assert len(text.dxf.text) < 256
        assert "%%" not in text.dxf.text
        left += text_width(shown(text), label.size)


def test_dashes_are_linetypes_and_fills_are_hatches():
    corners = (10, 10), (90, 10), (90, 90)
    document = opened(
        sheet_of(
            Line(corners, dash=(5, 1, 0.5, 1), layer="axis"),
            Polygon(corners, 0, "#b00012", layer="a"),
            Polygon(corners, 0, WHITE, layer="b"),
        )
    )
    line, hatch, mask = document.modelspace()
    pattern = document.linetypes.get(line.dxf.linetype).pattern_tags.tags
    assert [tag.value for tag in pattern if tag.code == 49] == [5, -1, 0.5, -1]
    assert (hatch.dxftype(), tuple(hatch.rgb), mask.dxftype()) == ("HATCH", (0xB0, 0, 0x12), "WIPEOUT")


def test_several_sheets_stand_apart_and_each_has_a_layout():
    sheets = [Sheet(*size, (Line(((0, 0), (50, 50)), layer="frame"),)) for size in ((420, 297), (594, 420))]
    document = opened(*sheets)
    assert [tuple(line.dxf.start)[:2] for line in document.modelspace()] == [(0, 297), (420 + GAP, 420)]
    second = document.layouts.get("2")
    assert (second.dxf.paper_width, second.dxf.paper_height) == (594, 420)
    view = second.viewports()[-1].dxf
    assert (view.view_center_point.x, view.view_height, view.height) == (420 + GAP + 297, 420, 420)
    whole = ElementTree.fromstring(svg_file(stacked(sheets)))
    assert (whole.get("width"), whole.get("height")) == ("594mm", "727mm")
    assert [each.get("d") for each in whole.findall(".//{*}path")] == ["M0 0L50 50", "M0 307L50 357"]


def test_an_svg_for_word_names_only_fonts_that_word_has():
    drawing = ElementTree.fromstring(svg_for_word(sheet_of(Label((9, 9), "x", face="serif", layer="names"))))
    assert {each.get("font-family") for each in drawing.iter()} == {"Arial", "Times New Roman", None}
