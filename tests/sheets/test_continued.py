"""The station's paper is the least that will do, and a station too large for A1 continues over several sheets."""

import re
from collections import Counter
from functools import cache

import pytest
import shapely

from designer.engine import check
from designer.station import station_from
from reports.sheet.frame import TitleBlock
from reports.sheet.model import Label, Line, Sheet, bounds
from reports.sheet.paper import PAPERS
from reports.station_sheet import station_sheet, station_sheets
from tests.sheets.stations import designed, example, mirrored, very_long
from tests.sheets.test_station_sheet import assert_complete, by_object, faults, smallest_text, words

SIZES = {(paper.width, paper.height): paper.name for paper in PAPERS}
WIRES = [{"kind": "power-line", "at": [440, 3], "length": 860, "name": "ВЛ"}]
STATIONS = {
    "long": {**very_long(), "symbols": WIRES, "platforms": [{"at": [440, 0.5], "length": 500}]},
    "long, mirrored": mirrored(very_long(23)),
    "tall": example("large"),
}


@cache
def drawn(name):
    plan = designed(STATIONS[name])
    return plan, station_sheets(plan, TitleBlock(first_sheet=3), "en")


def papers(document):
    return [SIZES[sheet.width, sheet.height] for sheet in station_sheets(designed(document), TitleBlock(), "uk")]


def tiny():
    ends = [{"at": [x, 0], "kind": "line", "towards": name, "traffic": "both"} for x, name in ((0, "А"), (40, "Б"))]
    tracks = [{"at": [20, y], "role": role, "direction": "both"} for y, role in enumerate(("main", "receiving"))]
    lines = [[[0, 0], [40, 0]], [[8, 0], [10, 1], [30, 1], [32, 0]]]
    return example("passing-loop", axis=20, lines=lines, ends=ends, tracks=tracks)


def test_the_paper_grows_with_the_station():
    assert [papers(each) for each in (tiny(), very_long(0), very_long(4), very_long(8))] == [
        ["A4"],
        ["A3"],
        ["A2"],
        ["A1"],
    ]


def test_an_a4_sheet_is_whole_and_clear():
    plan = designed(tiny())
    sheet = station_sheet(plan, TitleBlock(), "uk")
    assert faults(sheet) == []
    assert_complete(plan, sheet)


@pytest.mark.parametrize("name", STATIONS)
def test_the_parts_are_on_standard_paper_and_show_everything_once(name):
    plan, sheets = drawn(name)
    assert len(sheets) > 2
    for sheet in sheets:
        assert (sheet.width, sheet.height) in SIZES
        assert faults(sheet) == []
        assert smallest_text(sheet) >= 2.5
    assert_complete(plan, Sheet(0, 0, tuple(shape for sheet in sheets for shape in sheet.shapes)))
    assert {track.name for track in plan.tracks} <= {text for sheet in sheets for text in words(sheet, "tables")}


@pytest.mark.parametrize("name", STATIONS)
def test_each_part_lists_the_ordinates_of_its_own_objects_over_them(name):
    plan, sheets = drawn(name)
    signals = {signal.id for signal in plan.signals}
    for sheet in sheets:
        entries, symbols = by_object(sheet, "ordinates"), by_object(sheet, "signals")
        assert signals & set(entries) == signals & set(symbols)
        for shown in signals & set(symbols):
            assert entries[shown][-1].points[-1][0] == pytest.approx(bounds(symbols[shown][:1]).centre[0])


@pytest.mark.parametrize("name", STATIONS)
def test_match_lines_name_each_other_and_the_tracks_that_cross_them(name):
    _plan, sheets = drawn(name)
    links, names = set(), Counter()
    for number, sheet in enumerate(sheets, 3):
        texts = words(sheet, "match-lines")
        links |= {(number, int(found[1])) for text in texts if (found := re.match(r"Match line.* (\d+)$", text))}
        names.update(text for text in texts if not text.startswith("Match"))
        assert str(number) in words(sheet, "frame")
    assert links == {(other, one) for one, other in links}
    assert len(links) >= 2 * (len(sheets) - 2)
    assert names
    assert all(count % 2 == 0 for count in names.values())


def test_tracks_meet_at_one_height_on_both_sides_of_a_match_line():
    def at_edge(sheet, pick):
        track = [point for shape in sheet.shapes if shape.layer == "tracks" for point in shape.points]
        edge = pick(x for x, _y in track)
        lines = [shape for shape in sheet.shapes if shape.layer == "match-lines" and isinstance(shape, Line)]
        assert shapely.MultiLineString([line.points for line in lines]).distance(shapely.Point(pick(track))) < 3
        return sorted(round(y, 3) for x, y in track if abs(x - edge) < 1e-6)

    first, second = drawn("long")[1][:2]
    assert at_edge(first, max) == at_edge(second, min)


def test_one_long_track_leaves_room_for_the_match_lines_words():
    signals = [{"at": [4 + 4 * n, 0], "kind": "shunt", "facing": "left", "name": f"М{n}"} for n in range(120)]
    document = {**tiny(), "lines": [[[0, 0], [500, 0]]], "tracks": [], "ends": [], "signals": signals}
    document["buildings"] = [{"at": [20, 0.5], "kind": "signal-box"}]
    sheets = station_sheets(check(station_from(document)), TitleBlock(), "uk")
    assert len(sheets) > 2
    assert [fault for sheet in sheets for fault in faults(sheet)] == []


def test_only_the_first_sheet_has_the_full_title_block():
    first, *others = drawn("long")[1]
    assert "Designed by" in words(first, "frame")
    for sheet in others:
        assert "Designed by" not in words(sheet, "frame")
        assert bounds(s for s in sheet.shapes if s.layer == "frame" and isinstance(s, Label)).height < 15


def test_schedules_too_long_for_a1_continue_as_well():
    buildings = [{"at": [n % 50 * 8, 4 + n // 50], "name": f"Склад {n}"} for n in range(1100)]
    sheets = station_sheets(designed({**very_long(), "buildings": buildings}), TitleBlock(), "uk")
    assert [fault for sheet in sheets for fault in faults(sheet)] == []
    assert sum(bool(words(sheet, "tables")) for sheet in sheets) > 1
    assert {each["name"] for each in buildings} <= {text for sheet in sheets for text in words(sheet, "tables")}
