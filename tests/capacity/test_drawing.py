import pytest

from capacity.graph.laying import lay_out
from reports.sheet.clashes import clashes
from reports.sheet.frame import TitleBlock
from reports.sheet.model import Label, box_of
from reports.train_graph.band import BACKGROUND
from reports.train_graph.schemes import scheme_diagrams, schemes_sheets
from reports.train_graph.sheets import train_graph_sheets, train_graph_strip
from tests.capacity.cases import GUIDE, computed, random_case
from tests.capacity.test_capacity import DOUBLE, SINGLE

LONG_NAMES = ["Харків-Пасажирський <b>південний парк</b>", "Лозова-Сортувальна"]
CASES = GUIDE | {
    "long": DOUBLE | {"stations": LONG_NAMES, "sections": [{"odd": 170, "even": 150}]},
    "dense": DOUBLE | {"headway": 3.2},
    "many": SINGLE | {"stations": None, "sections": [{"odd": 25 + index, "even": 30} for index in range(30)]},
    "empty": SINGLE | {"stations": LONG_NAMES, "sections": [{"odd": 900, "even": 900}]},
    **{f"random-{seed}": random_case(seed) for seed in range(8)},
}


def on(layer, *sheets):
    return [shape for sheet in sheets for shape in sheet.shapes if shape.layer == layer]


@pytest.mark.parametrize("name", CASES)
def test_the_sheets_name_every_train_once_and_no_lettering_clashes(name):
    capacity = computed(CASES[name])
    sheets = train_graph_sheets(capacity, TitleBlock(), "uk")
    numbers = sorted(path.number for path in lay_out(capacity).paths)
    assert sorted(int(label.text) for label in on("numbers", *sheets)) == numbers
    assert sorted({int(line.object) for line in on("trains", *sheets)}) == numbers
    for sheet in sheets:
        assert [str(clash) for clash in clashes(sheet, ignored=BACKGROUND)] == []
        assert min(each.size for each in sheet.shapes if isinstance(each, Label) and each.layer != "frame") >= 2.5


def test_the_strip_has_the_standard_grid_and_draws_each_train_at_its_time():
    graph = lay_out(computed(GUIDE["automatic"]))
    strip = train_graph_strip(graph, "en")
    upright = [line for line in on("grid", strip.day) if line.points[0][0] == line.points[1][0]]
    assert len(upright) == 145
    assert [index for index, line in enumerate(upright) if line.dash] == [*range(3, 145, 6)]
    assert [index for index, line in enumerate(upright) if line.width > upright[1].width] == [*range(0, 145, 6)]
    left, right = upright[0].points[0][0], upright[-1].points[0][0]
    for number, downwards in ((2005, True), (2006, False)):
        (path,) = (path for path in graph.paths if path.number == number)
        (line,) = (line for line in on("trains", strip.day) if line.object == str(number))
        assert (line.points[0][0] - left) / (right - left) * 1440 == pytest.approx(path.calls[0].leaves)
        assert (line.points[-1][1] > line.points[0][1]) == downwards
        digits = [label.text for label in on("digits", strip.day) if label.object == str(number)]
        assert (digits[0], digits[-1]) == (f"{path.calls[0].leaves:.0f}"[-1], f"{path.calls[-1].arrives:.0f}"[-1])
    assert [label.text for label in on("stations", strip.stations)] == list("МабвгдеН")
    assert {span.object for span in on("spans", strip.day)} == {"window", "reserve"}


def test_a_long_station_name_is_written_in_full():
    capacity = computed(
        SINGLE | {"stations": ["Харків-Сортувальний", "Нова Баварія"], "sections": [{"odd": 20, "even": 18}]}
    )
    assert [label.text for label in on("stations", train_graph_strip(lay_out(capacity), "uk").stations)] == [
        "Харків-",
        "Сортувальний",
        "Нова Баварія",
    ]
    for diagram in scheme_diagrams(capacity, "uk"):
        assert "Харків-Сортувальний" in [each.text for each in on("stations", diagram) if isinstance(each, Label)]
        assert clashes(diagram) == []


def test_a_case_past_the_limits_has_no_sheets_and_a_double_line_no_schemes():
    assert train_graph_sheets(computed(DOUBLE | {"headway": 0.1}), TitleBlock(), "uk") == ()
    assert schemes_sheets(computed(DOUBLE), TitleBlock(), "uk") == ()


@pytest.mark.parametrize("language", ["uk", "en"])
def test_no_lettering_of_the_schemes_clashes(language):
    for document in (*CASES.values(), *map(random_case, range(8, 24))):
        (sheet,) = schemes_sheets(
            computed(document | {"tracks": 1, "sections": document.get("sections") or [{"odd": 1, "even": 1}]}),
            TitleBlock(),
            language,
        )
        assert [str(clash) for clash in clashes(sheet)] == [], document


def test_the_schemes_are_to_one_scale_and_stop_the_right_trains():
    capacity = computed(GUIDE["semi-automatic"])
    diagrams = scheme_diagrams(capacity, "en")
    widths = [[box_of(part).width - part.width for part in on("scale", sheet)] for sheet in diagrams]
    scale = sum(widths[0]) / 58
    assert [sum(each) / scale for each in widths] == pytest.approx([58, 55, 56, 57])
    assert [width / scale for width in widths[2]] == pytest.approx([17, 3, 2, 28, 1, 5])
    assert [{dot.object for dot in on("stops", sheet)} for sheet in diagrams[2:]] == [{"even"}, {"odd"}]
    borders = [on("border", sheet)[0] for sheet in diagrams]
    assert [border.object for border in borders] == [None, "best", None, None]
