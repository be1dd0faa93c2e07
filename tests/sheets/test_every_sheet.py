"""No label on any sheet of the variants and the samples touches anything, leaves the frame or is under 2.5 mm."""

import pytest

from coursework.result import work_out
from coursework.starting import project_for_station, project_for_variant
from coursework.stations import example_names, example_station
from coursework.variants import variants
from reports.project import Documents
from reports.sheet.clashes import clashes
from reports.sheet.frame import NUMBER_CORNER
from reports.sheet.model import Label, box_of
from reports.sheet.paper import PAPERS
from reports.train_graph.band import BACKGROUND

SIZES = {(paper.width, paper.height) for paper in PAPERS}
APART = {"station": ("signals", "symbols", "equipment"), "line": ("signals",)}
BACKGROUNDS = {"line": ("grid",), "graph": BACKGROUND}


def faults(project, language, kinds):
    drawn = Documents(work_out(project), language).sheets
    assert set(drawn) == kinds
    for kind, sheets in drawn.items():
        for number, sheet in enumerate(sheets, 1):
            found = [*clashes(sheet, apart=APART.get(kind, ()), ignored=BACKGROUNDS.get(kind, ()))]
            small = {(s.layer, s.size) for s in sheet.shapes if isinstance(s, Label) and s.size < 2.5}
            found += [f"{layer} is lettered at {size:.2f} mm" for layer, size in sorted(small)]
            found += ["the paper is not standard"] * ((sheet.width, sheet.height) not in SIZES)
            right, top = sheet.frame.right - NUMBER_CORNER[0], sheet.frame.top + NUMBER_CORNER[1]
            boxes = (box_of(shape) for shape in sheet.shapes if shape.layer != "frame")
            found += ["the page's number has no room"] * any(box.right > right and box.top < top for box in boxes)
            yield from (f"{kind} {number}: {fault}" for fault in found)


@pytest.mark.parametrize("number", [variant.number for variant in variants()])
def test_every_sheet_of_a_variant_is_clear(number):
    assert list(faults(project_for_variant(number), "uk", {"station", "table", "line", "graph"})) == []


@pytest.mark.parametrize("name", example_names())
def test_every_sheet_of_a_sample_is_clear(name):
    assert list(faults(project_for_station(example_station(name)), "uk", {"station", "table"})) == []
