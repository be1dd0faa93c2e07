import pytest

from blocksignals.chainage import chainage
from blocksignals.course import course_line
from blocksignals.engine import check, space
from blocksignals.line import line_from
from blocksignals.model import METHODS
from reports.line_sheet.sheets import line_sheets
from reports.sheet.clashes import clashes
from reports.sheet.frame import TitleBlock
from reports.sheet.model import Label
from tests.blocksignals.lines import hilly, placement, steady_document, traffic


def drawn(spacing, language="uk"):
    sheets = line_sheets(spacing, TitleBlock(), language)
    assert [str(clash) for sheet in sheets for clash in clashes(sheet, ignored=["grid"])] == []
    return sheets, [shape for sheet in sheets for shape in sheet.shapes if isinstance(shape, Label)]


def assert_every_signal_is_labelled(spacing, labels, language):
    shown = {(label.object, label.text) for label in labels}
    for way in spacing.ways:
        for signal in way.signals:
            assert {(signal.id, signal.name), (signal.id, chainage(signal.at).render(language))} <= shown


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
