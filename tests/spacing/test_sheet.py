from itertools import pairwise

import pytest

from blocksignals.chainage import chainage
from blocksignals.course import course_line
from blocksignals.engine import check, space
from blocksignals.line import line_from
from blocksignals.model import METHODS, Move, Traffic
from coursework.variants import variants
from reports.line_sheet.canvas import END_MARGIN
from reports.line_sheet.corrections import shifts
from reports.line_sheet.limits import lowest_limits
from reports.line_sheet.sheets import line_sheets
from reports.line_sheet.strip import line_strip
from reports.sheet.clashes import clashes
from reports.sheet.frame import TitleBlock
from reports.sheet.model import Circle, Label, Line, box_of
from tests.blocksignals.lines import hilly, placement, steady, steady_document, traffic
from tests.spacing.lines import furnished


def words(labels, layer=None):
    return " ".join(label.text for label in labels if layer in (None, label.layer))


def strokes(sheet, layer, way="even"):
    return [s.points for s in sheet.shapes if isinstance(s, Line) and (s.layer, s.object) == (layer, way)]


def drawn(spacing, language="uk"):
    sheets = line_sheets(spacing, TitleBlock(), language)
    assert [str(clash) for sheet in sheets for clash in clashes(sheet, ignored=["grid"])] == []
    return sheets, [shape for sheet in sheets for shape in sheet.shapes if isinstance(shape, Label)]


def assert_every_signal_is_labelled(spacing, labels, language):
    shown = {(label.object, label.text) for label in labels}
    for way in spacing.ways:
        for signal in way.signals:
            assert {(signal.id, signal.name), (signal.id, chainage(signal.at).render(language))} <= shown


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("name", "tracks"), [("А-Б", 1), ("Д-С", 2)])
def test_a_course_line_fits_one_clean_part(name, tracks, method):
    spacing = space(course_line(name), traffic(8.1, 1050, tracks), method)
    sheets, labels = drawn(spacing, "en")
    assert [(sheet.width, sheet.height) for sheet in sheets] == [(420, 297)] * (2 if method == "two-curves" else 1)
    assert_every_signal_is_labelled(spacing, labels, "en")
    places = {label.text.split()[0] for label in labels if label.layer in ("split", "first", "series")}
    assert {str(point.at) for way in spacing.ways for point in way.series} <= places
    assert sum(label.layer == "profile" for label in labels) == 2 * len(spacing.line.profile)
    assert any("А.2" in label.text for label in labels)


@pytest.mark.parametrize(("length", "count"), [(3000, 1), (18_000, 2), (60_000, 4)])
def test_a_long_line_continues_over_sheets(length, count):
    spacing = space(hilly(length, length), traffic(6), "time-marks")
    sheets, labels = drawn(spacing)
    assert len(sheets) == count
    stamps = [words([shape for shape in sheet.shapes if isinstance(shape, Label)], "frame") for sheet in sheets]
    assert ["Масштаб" in stamp for stamp in stamps] == [True] + [False] * (count - 1)
    assert f"масштаб {next(word for word in stamps[0].split() if word.startswith('1:'))}." in words(labels, "notes")
    assert_every_signal_is_labelled(spacing, labels, "uk")


@pytest.mark.parametrize("name", ["А-Б", "Д-С"])
def test_a_series_figures_stand_by_its_mark_and_clear_of_the_rules(name):
    (sheet,), labels = drawn(space(course_line(name), traffic(8.2, 1250, 1), "time-marks"), "en")
    layers = ("split", "first", "series")
    marks = [shape.centre for shape in sheet.shapes if isinstance(shape, Circle) and shape.layer in layers]
    rules = [y for (_x, y), (_x, end) in strokes(sheet, "rules", None) if y == end]
    places = [box_of(label) for label in labels if label.layer in layers and label.text[:4].isdigit()]
    assert len(places) == len(marks) > 6
    for box in places:
        assert any(box.left - 2.5 < x < box.right + 2.5 and 0 < y - box.bottom < 2.5 for x, y in marks)
    for box in (box_of(label) for label in labels if label.text.startswith("I = ")):
        assert not any(box.top - 0.8 < y < box.bottom + 0.8 for y in rules)


def test_crowded_signals_and_long_names_do_not_overlap():
    stations = [{"name": "Щ" * 200, "axis": 0}, {"name": "<b>&" * 50, "axis": 12_000}]
    line = line_from(steady_document(stations=stations))
    _sheets, labels = drawn(check(line, traffic(), placement(range(3000, 4000, 50), [])), "en")
    assert any("no room" in label.text for label in labels)


def test_two_stations_side_by_side_are_both_named():
    stations = [{"name": "А", "axis": 5000}, {"name": "Б", "axis": 5050}]
    _sheets, labels = drawn(space(line_from(steady_document(stations=stations)), traffic()))
    assert sum(label.layer == "stations" for label in labels) == 2


@pytest.mark.parametrize("method", METHODS)
def test_every_variant_is_drawn_clean_and_whole(method):
    for name, *figures in sorted({(v.line, v.headway, v.useful_length, v.line_tracks) for v in variants()}):
        spacing = space(course_line(name), traffic(*figures), method)
        _sheets, labels = drawn(spacing)
        assert_every_signal_is_labelled(spacing, labels, "uk")
        assert "бракує місця" not in words(labels, "notes"), (name, figures)


@pytest.mark.parametrize(("aspects", "apart"), [(3, 2), (4, 4)])
@pytest.mark.parametrize("method", METHODS)
def test_a_long_line_with_everything_on_it_is_drawn_clean(method, aspects, apart):
    asked = Traffic(headway=2 * apart, train_length=850, tracks=aspects - 2, aspects=aspects, blocks_apart=apart)
    spacing = space(furnished(len(method) + aspects, 32_000), asked, method)
    _sheets, labels = drawn(spacing, "en")
    assert_every_signal_is_labelled(spacing, labels, "en")
    assert ("Four-aspect" in words(labels)) == (aspects == 4)
    assert f"trains {apart} blocks apart" in words(labels, "notes")
    series = {label.text for label in labels if label.text.startswith("Series ")}
    assert len(series) == (apart if method in ("time-marks", "two-curves") else 0)
    assert ("Before correction" in words(labels)) == (method != "optimal")
    assert ("typical train" in words(labels, "notes")) == (method in ("braking", "equal"))
    assert all(name in words(labels, "obstacles") for name in ("р. Вигадка", "Лісова", "level crossing", "neutral"))
    assert set(words(labels, "limits").split()) == {"60"}


@pytest.mark.parametrize("length", [400, 2500])
@pytest.mark.parametrize("method", METHODS)
def test_a_line_too_short_for_three_blocks_is_drawn(length, method):
    _sheets, labels = drawn(space(steady(length), traffic(), method), "en")
    assert "Ч (entry)" in words(labels, "names")


@pytest.mark.parametrize("name", ["А-Б", "Д-С"])
def test_the_sheet_names_its_source_and_gives_its_reader_no_orders(name):
    text = words(drawn(space(course_line(name), traffic()), "en")[1])
    assert "gradients are inferred" in text
    assert ("(81570 m)" in text) == (name == "Д-С")
    assert "your assignment" not in text


def test_time_marks_are_constructed_to_scale():
    # At 1000 m a minute, from a start at 0 and an exit signal at 1000: series I begins at 6000 − 500.
    spacing = space(steady(), traffic(6, 1000), "time-marks")
    rows = line_strip(spacing, 50, "en").ground.rows

    def at(x):
        return round((x - END_MARGIN) * 50)

    assert {at(points[0][0]) for points in strokes(rows, "split") if points[0][0] == points[1][0]} == {1000, 2500, 4000}
    assert {at(points[0][0]) for points in strokes(rows, "first") if points[0][0] == points[1][0]} == {0, 5500, 6000}
    labels = [shape for shape in rows.shapes if isinstance(shape, Label) and shape.object == "even"]
    assert [label.text for label in labels if label.layer == "split"][:3] == ["1.50"] * 3
    # Series III goes on from 2500 − 500 to 7500 + 500, and so on.
    spans = [label for label in labels if (label.layer, label.text) == ("series", "I = 6 min")]
    assert sorted(at(label.at[0] + 5) for label in spans) == pytest.approx([5000, 6500, 8000], abs=60)


@pytest.mark.parametrize("way", ["even", "odd"])
def test_each_tread_of_the_stairs_runs_from_the_head_to_the_tail(way):
    spacing = space(course_line("Д-С"), traffic(8.1, 1050), "two-curves")
    sheet = line_sheets(spacing, TitleBlock(), "en")[1]
    tail, head = strokes(sheet, "times", way)

    def height(curve, x):
        (x0, y0), (x1, y1) = next((a, b) for a, b in pairwise(curve) if a[0] <= x <= b[0])
        return y0 + (y1 - y0) * (x - x0) / (x1 - x0)

    treads = [points for points in strokes(sheet, "series", way) if points[0][0] != points[1][0]]
    assert len(treads) == len(getattr(spacing, way).series) - 3 > 0
    for tread in treads:
        start, end = tread[:: spacing.line.direction(way).sign]
        assert (start[1], end[1]) == pytest.approx((height(head, start[0]), height(tail, end[0])), abs=0.05)


def test_braking_distances_are_laid_off():
    braking = {"braking": [{"at": 1000, "distance": 1234}]}
    _sheets, labels = drawn(space(steady(even=braking, odd=braking), traffic(), "braking"), "en")
    assert set(words(labels, "series").split()) == {"1234"}
    assert "typical train" not in words(labels, "notes")


def test_the_moves_of_one_signal_are_drawn_as_one():
    moves = [
        ("B1", 100, 200),
        ("B2", None, 900),
        ("B6", 200, 250),
        ("B6", 900, 950),
        ("B1", 500, 600),
        ("B6", 600, 500),
    ]
    assert shifts(Move(*move, "") for move in moves) == [(100, 250, ("B1", "B6")), (None, 950, ("B2", "B6"))]
    spacing = space(course_line("А-Б"), traffic(8.4, 1050, 1), "time-marks")
    _sheets, labels = drawn(spacing, "en")
    assert sum(label.layer == "moves" for label in labels) == sum(len(shifts(way.moves)) for way in spacing.ways) > 0


def test_a_persons_signs_and_short_blocks_are_drawn_against_the_construction():
    signals = [{"at": 3000, "special": True}, {"at": 3700, "t_sign": True}]
    _sheets, labels = drawn(check(steady(), traffic(), placement(signals, []), method="time-marks"), "en")
    assert "700*" in words(labels, "dimensions")
    assert all(told in words(labels) for told in ("«Т» sign", "asterisk", "placed by the author", "Series III"))
    assert not any(told in words(drawn(space(steady(), traffic()), "en")[1]) for told in ("«Т»", "asterisk", "author"))


def test_a_given_speed_curve_is_drawn_and_the_marks_lie_on_it():
    curve = [{"at": 0, "speed": 0}, {"at": 4000, "speed": 80}, {"at": 12_000, "speed": 80}]
    rows = line_strip(space(steady(even={"speed_curve": curve}), traffic()), 50, "en").ground.rows
    ((start, bend, _end),) = strokes(rows, "speed")
    marks = [s.centre for s in rows.shapes if isinstance(s, Circle) and (s.layer, s.object) == ("minutes", "even")]
    assert marks[2] == pytest.approx(((start[0] + bend[0]) / 2, (start[1] + bend[1]) / 2))


def test_the_lowest_of_overlapping_limits_holds_whatever_their_order():
    limits = [(0, 5000, 80), (1000, 2000, 40), (3000, 1500, 40), (4000, 6000, 90), (7000, 8000, 90)]
    for given in (limits, limits[::-1]):
        line = line_from(steady_document(speed_limits=[{"from": a, "to": b, "speed": v} for a, b, v in given]))
        assert lowest_limits(line) == [(0, 1000, 80), (1000, 3000, 40), (3000, 5000, 80), (5000, 6000, 90), limits[-1]]


@pytest.mark.parametrize("scale", [20, 140])
@pytest.mark.parametrize("method", ["time-marks", "two-curves"])
def test_the_strip_is_clean_at_any_zoom(method, scale):
    strip = line_strip(space(furnished(2, 25_000), traffic(7, 850), method), scale, "uk")
    for band in (strip.signals, strip.ground):
        assert [str(clash) for clash in clashes(band.rows, ignored=["grid"]) if clash.other] == []


@pytest.mark.parametrize("scale", [20, 50, 110, 200])
def test_a_short_speed_limit_has_its_figure(scale):
    line = line_from(steady_document() | {"speed_limits": [{"from": 5000, "to": 5300, "speed": 40}]})
    shapes = line_strip(space(line, traffic(9)), scale, "uk").ground.rows.shapes
    assert words([shape for shape in shapes if isinstance(shape, Label)], "limits").strip("←→") == "40"
