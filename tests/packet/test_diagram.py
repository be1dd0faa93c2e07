import pytest

from blocksignals import engine
from linerun.comparison import compare
from railbase.text import LANGUAGES
from reports.blocking_times.diagram import blocking_diagram, diagram_at
from reports.sheet.clashes import clashes
from reports.sheet.model import Label, box_of
from tests.blocksignals.lines import placement, traffic
from tests.packet.cases import compared, level, scattered
from tools.invented_lines import hilly


def on(sheet, layer):
    return [shape for shape in sheet.shapes if shape.layer == layer]


def test_overlaps_are_drawn_only_below_the_least_headway_and_in_their_block():
    comparison = compared(level((2000, 4000, 6500, 9000)))
    assert not on(diagram_at(comparison, comparison.calculated, "en"), "overlap")
    sheet = diagram_at(comparison, comparison.calculated - 0.1, "en", trains=2)
    names = {label.text: label.at[0] for label in on(sheet, "signals")}
    box = box_of(on(sheet, "overlap")[0])
    assert (box.left, box.right) == pytest.approx((names["4"], names["2"]), abs=0.1)
    assert on(sheet, "restriction")[0].centre[0] == pytest.approx(names["8"])
    assert "critical signal 8: least headway 7.80 min" in [s.text for s in on(sheet, "key") if isinstance(s, Label)]


def test_each_train_enters_its_occupied_step_at_the_top_left_and_leaves_at_the_bottom_right():
    sheet = diagram_at(compared(), 4, "en")
    for head, tail in zip(on(sheet, "head"), on(sheet, "tail"), strict=True):
        for step in [shape for shape in on(sheet, "blocking") if shape.object == head.object][1::2]:
            assert any(point == pytest.approx(step.points[0], abs=0.01) for point in head.points)
            assert any(point == pytest.approx(step.points[2], abs=0.01) for point in tail.points)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("seed", range(6))
def test_no_label_touches_anything(seed, language):
    comparison = compare(scattered(seed), "odd", None)
    for minutes, trains in ((0.5, 10), (comparison.calculated, 3), (120, 10)):
        assert [str(each) for each in clashes(diagram_at(comparison, minutes, language, trains))] == []


def test_a_long_line_is_shown_about_the_critical_signal_or_a_chosen_one():
    line = hilly(1, 130_000)
    places = range(min(line.even.exit, line.even.entry) + 1500, max(line.even.exit, line.even.entry) - 900, 1700)
    comparison = compare(engine.check(line, traffic(), placement(places, places)), "even", None)
    record = comparison.setting.run(comparison.least.headway - 20, 3)
    for around, post in ((None, comparison.critical), (70, comparison.spacing.posts[70])):
        sheet = blocking_diagram(comparison, record, "uk", around)
        shown = {label.object for label in on(sheet, "signals")}
        assert post.id in shown and len(shown) == 13 and not clashes(sheet)
