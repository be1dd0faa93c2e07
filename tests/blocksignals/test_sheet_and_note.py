import pytest

from blocksignals.chainage import chainage
from blocksignals.course import course_line
from blocksignals.engine import check, least_headways, space
from blocksignals.line import line_from
from blocksignals.model import METHODS
from reports.line_sheet.sheets import line_sheets
from reports.note.composer import Composer
from reports.note.line import blocks_section, line_section
from reports.note.model import Formula, NumberedTable, Paragraph
from reports.sheet.clashes import clashes
from reports.sheet.frame import TitleBlock
from reports.sheet.model import Label
from tests.blocksignals.lines import hilly, placement, steady, steady_document, traffic


def drawn(spacing, language="uk"):
    sheets = line_sheets(spacing, TitleBlock(), language)
    assert [str(clash) for sheet in sheets for clash in clashes(sheet, ignored=["grid"])] == []
    return sheets, [shape for sheet in sheets for shape in sheet.shapes if isinstance(shape, Label)]


def assert_every_signal_is_labelled(spacing, labels, language):
    shown = {(label.object, label.text) for label in labels}
    for way in spacing.ways:
        for signal in way.signals:
            assert {(signal.id, signal.name), (signal.id, chainage(signal.at).render(language))} <= shown


def written(spacing):
    note = Composer("en")
    note.heading(1, "Line")
    line_section(note, spacing.line)
    blocks_section(note, spacing)
    tables = {block.table.key: block.table for block in note.blocks if isinstance(block, NumberedTable)}
    prose = " ".join(run for b in note.blocks if isinstance(b, Paragraph) for run in b.runs if isinstance(run, str))
    sums = ["".join(t for t in b.math if isinstance(t, str)) for b in note.blocks if isinstance(b, Formula)]
    return tables, prose, sums


@pytest.mark.parametrize("language", ["uk", "en"])
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("name", "tracks"), [("А-Б", 1), ("Д-С", 2)])
def test_a_course_line_fits_one_clean_sheet(name, tracks, method, language):
    spacing = space(course_line(name), traffic(8.1, 1050, tracks), method)
    sheets, labels = drawn(spacing, language)
    assert [(sheet.width, sheet.height) for sheet in sheets] == [(420, 297)]
    assert_every_signal_is_labelled(spacing, labels, language)
    assert sum(label.layer == "series" for label in labels) == sum(len(way.series) for way in spacing.ways)
    assert sum(label.layer == "profile" for label in labels) == 2 * len(spacing.line.profile)
    assert any("А.2" in label.text for label in labels)


@pytest.mark.parametrize(("length", "count"), [(3000, 1), (18_000, 2), (60_000, 4)])
def test_a_long_line_continues_over_sheets(length, count):
    spacing = space(hilly(length, length), traffic(6), "time-marks")
    sheets, labels = drawn(spacing)
    assert len(sheets) == count
    assert_every_signal_is_labelled(spacing, labels, "uk")


def test_crowded_signals_and_long_names_do_not_overlap():
    stations = [{"name": "Щ" * 200, "axis": 0}, {"name": "<b>&" * 50, "axis": 12_000}]
    line = line_from(steady_document(stations=stations))
    _sheets, labels = drawn(check(line, traffic(), placement(range(3000, 4000, 50), [])), "en")
    assert any("no room" in label.text for label in labels)


def test_two_stations_side_by_side_are_both_named():
    stations = [{"name": "А", "axis": 5000}, {"name": "Б", "axis": 5050}]
    _sheets, labels = drawn(space(line_from(steady_document(stations=stations)), traffic()))
    assert sum(label.layer == "stations" for label in labels) == 2


def test_the_note_works_the_series_out():
    tables, prose, sums = written(space(course_line("Д-С"), traffic(8.1, 1050), "time-marks"))
    assert list(tables) == ["profile", "curves", "minute-marks", "series", "corrections", "block-signals"]
    assert "at minute 8.1 the train's centre is at 75907 m" in prose
    assert "are taken from tables А.2 to А.5" in prose
    assert "wherever that is possible within the assigned headway" in prose
    assert " = 75907 −  = 75382 m." in sums
    assert " = 76128 +  = 76653 m." in sums


def test_the_note_says_when_the_headway_is_out_of_reach():
    tables, prose, _sums = written(space(steady(), traffic(2)))
    assert list(tables) == ["minute-marks", "block-signals"]
    assert "is not met" in prose
    assert "The best possible is 4.50 min" in prose


@pytest.mark.parametrize("length", [400, 2500])
@pytest.mark.parametrize("method", METHODS)
def test_a_line_too_short_for_three_blocks_is_drawn_and_written(length, method):
    spacing = space(steady(length), traffic(), method)
    drawn(spacing)
    tables, _prose, _sums = written(spacing)
    assert len(tables["block-signals"].body) == 2 + len(spacing.even.posts) + len(spacing.odd.posts)


@pytest.mark.parametrize("name", ["А-Б", "Д-С"])
def test_neither_the_note_nor_the_sheet_gives_its_reader_orders(name):
    spacing = space(course_line(name), traffic())
    for text in (written(spacing)[1], " ".join(label.text for label in drawn(spacing, "en")[1])):
        assert "gradients are inferred" in text
        assert ("(81570 m)" in text) == (name == "Д-С")
        assert "your assignment" not in text
        assert "merged" not in text


def test_the_least_headway_can_be_recomputed_and_is_the_one_that_the_engine_reaches():
    line = course_line("А-Б")
    spacing, hurried = (space(line, traffic(headway, 1050, 1)) for headway in (8.4, 4))
    _tables, prose, sums = written(spacing)
    # From the marks: (23725 − 23700) / 115, and 7 + (19840 − 19650) / 1050.
    assert "runs 4050 m, from 23700 m (minute 0.217) to 19650 m (minute 7.181)" in prose
    assert " = 0.06 ·  = 34.9 km/h." in sums
    assert least_headways(spacing) == pytest.approx([way.headway for way in hurried.ways], abs=0.002)
    assert f"is {hurried.even.headway:.2f} min for even trains and {hurried.odd.headway:.2f} min for odd" in prose
    assert "The best possible is 7.71 min" in hurried.findings[0].text.render("en")
