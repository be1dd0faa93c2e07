"""The station's sheet shows everything, in the right place, with nothing touching."""

import math
import random
from collections import defaultdict
from itertools import pairwise

import pytest
import shapely

from coursework.stations import example_names, practice_layout
from designer.engine import check, design
from designer.station import PlatformEntry, station_from
from reports.sheet.clashes import clashes
from reports.sheet.frame import TitleBlock
from reports.sheet.model import Label, Line, Polygon, bounds, box_of
from reports.station_sheet import station_sheet, station_sheets
from reports.station_sheet.draft import UNIT
from reports.station_sheet.ordinate_table import ENTRY_PITCH, spread
from reports.station_sheet.structures import structures_of
from tests.sheets.stations import (
    damaged,
    designed,
    example,
    long_throats,
    longitudinal,
    mirrored,
    transformed,
    with_everything,
)

BLOCK = TitleBlock()
A3 = (420, 297)
STATIONS = {name: example(name) for name in example_names()} | {
    "everything": with_everything(),
    "longitudinal": longitudinal(),
    "long throats": long_throats(),
}
SMALL = [name for name in STATIONS if name != "large"]


def faults(sheet):
    return [str(clash) for clash in clashes(sheet, apart=["signals", "symbols", "equipment"])]


def by_object(sheet, layer):
    found = defaultdict(list)
    for shape in sheet.shapes:
        if shape.layer == layer:
            found[shape.object].append(shape)
    return found


def words(sheet, *layers):
    return [s.text for s in sheet.shapes if isinstance(s, Label) and (not layers or s.layer in layers)]


def smallest_text(sheet):
    return min(shape.size for shape in sheet.shapes if isinstance(shape, Label))


def assert_complete(plan, sheet):
    assert sorted(words(sheet, "signal-names")) == sorted(signal.name for signal in plan.signals)
    assert sorted(words(sheet, "switch-numbers")) == sorted(switch.name for switch in plan.switches)
    assert set(by_object(sheet, "joints")) == {joint.id for joint in plan.joints}
    assert set(by_object(sheet, "normal-positions")) == {switch.id for switch in plan.switches}
    assert {section.name for section in plan.sections if section.kind != "line"} <= set(words(sheet))
    assert {named.name for named in (*plan.tracks, *plan.ends)} <= set(words(sheet, "track-names", "neighbours"))
    entries = by_object(sheet, "ordinates")
    for placed in (*plan.switches, *plan.signals):
        assert [s.text for s in entries[placed.id] if isinstance(s, Label)] == [str(placed.ordinate), placed.name]
    for joint in plan.joints:
        written = [shape.text for shape in entries[joint.id] if isinstance(shape, Label)]
        assert written == [f"({joint.ordinate})"] * joint.foul


def assert_true_to_the_station(plan, sheet):
    """Joints lie on the track and in order along it; a signal stands by its joint, on its side, facing its way."""
    track = shapely.MultiLineString([line.points for lines in by_object(sheet, "tracks").values() for line in lines])
    joints = {shown: bounds(shapes).centre for shown, shapes in by_object(sheet, "joints").items()}
    toes = {shown: shapes[0].points[0] for shown, shapes in by_object(sheet, "switches").items()}
    assert all(track.distance(shapely.Point(at)) < 0.05 for at in (*joints.values(), *toes.values()))
    for on_link in plan.joints_on.values():
        assert all(joints[left.id][0] < joints[right.id][0] for left, right in pairwise(on_link))
    for one, other in pairwise(sorted(plan.switches, key=lambda switch: switch.at)):
        assert (toes[one.id][0] < toes[other.id][0]) == (one.at[0] < other.at[0])
    symbols, entries = by_object(sheet, "signals"), by_object(sheet, "ordinates")
    for signal in plan.signals:
        foot, joint = bounds(symbols[signal.id][:1]).centre, joints[signal.joint.id]
        assert math.dist(foot, joint) < 5.5
        assert (foot[1] - joint[1]) * signal.side > 0
        assert (bounds(symbols[signal.id]).centre[0] - foot[0]) * signal.way > 0
        assert entries[signal.id][-1].points[-1][0] == pytest.approx(foot[0])


@pytest.mark.parametrize("mirror", [False, True])
@pytest.mark.parametrize("name", STATIONS)
def test_every_sample_is_drawn_whole_with_nothing_touching(name, mirror):
    plan = designed(mirrored(STATIONS[name]) if mirror else STATIONS[name])
    sheet = station_sheet(plan, BLOCK, "en" if mirror else "uk")
    assert faults(sheet) == []
    assert_complete(plan, sheet)
    assert_true_to_the_station(plan, sheet)
    assert smallest_text(sheet) >= 2.5
    assert ((sheet.width, sheet.height) == A3) == (name != "large")


@pytest.mark.parametrize("line_tracks", [1, 2])
@pytest.mark.parametrize("number", range(1, 20))
def test_every_practice_layout_fits_one_a3_sheet(number, line_tracks):
    changes = {"spacing": (4.8, 5.1, 5.3)[number % 3], "detection": ("track-circuits", "both")[number % 2]}
    plan = designed({**practice_layout(number, line_tracks).as_json(), **changes})
    (sheet,) = station_sheets(plan, BLOCK, "uk")
    assert (sheet.width, sheet.height) == A3
    assert faults(sheet) == []
    assert_complete(plan, sheet)
    assert_true_to_the_station(plan, sheet)
    assert smallest_text(sheet) >= 2.5
    assert f"Це навчальна схема № {number}." in " ".join(words(sheet, "heading"))


def test_ladders_stay_straight_and_main_tracks_are_thicker():
    plan = designed(example("scissors-and-ladders"))
    sheet = station_sheet(plan, BLOCK, "uk")
    toes = by_object(sheet, "switches")
    ladder = [toes[s.id][0].points[0] for s in plan.switches if s.at in ((80, 2), (78, 3))]
    (outer,) = next(by_object(sheet, "tracks")[track.id] for track in plan.tracks if track.at[1] == 4)
    assert shapely.LineString([max(ladder), outer.points[-2]]).distance(shapely.Point(min(ladder))) < 0.01
    widths = {track.role: by_object(sheet, "tracks")[track.id][0].width for track in plan.tracks}
    assert widths["main"] > 1.5 * widths["receiving"]


def test_the_plus_stands_by_the_normal_leg():
    document = designed(example("four-tracks")).station.as_json()
    heights = {}
    for normal in ("straight", "diverging"):
        switch = next(entry for entry in document["switches"] if entry["at"] == [20, 1])
        switch["normal"] = normal
        sheet = station_sheet(check(station_from(document)), BLOCK, "uk")
        toe = by_object(sheet, "switches")[switch["id"]][0].points[0]
        heights[normal] = bounds(by_object(sheet, "normal-positions")[switch["id"]]).centre[1] - toe[1]
    assert heights["straight"] < 0 < heights["diverging"]


def test_the_legend_shows_only_what_is_used():
    plain, rich = (
        " ".join(words(station_sheet(designed(document), BLOCK, "en"), "legend"))
        for document in (example("passing-loop"), with_everything())
    )
    for symbol in ("Double slip", "Level crossing", "Platform", "counting point", "Station-limit board", "stripe"):
        assert symbol in rich
        assert symbol not in plain
    assert "Insulated joint" in plain


def test_the_schedules_agree_with_the_plan():
    plan = designed(example("four-tracks"))
    cells = words(station_sheet(plan, BLOCK, "en"), "tables")
    assert cells[cells.index("Powered switches") + 1] == "12"
    assert cells[cells.index("– exit") + 1] == "6"
    for track in plan.tracks:
        assert str(min(track.useful_length[way] for way in track.ways)) in cells[cells.index(track.name) + 2]


@pytest.mark.parametrize(
    "document",
    [
        example("four-tracks"),
        example("four-tracks", lines=[]),
        example("four-tracks", lines=[[[3, 3]], [[5, 0], [5, 2]]], tracks=[], ends=[]),
        example("four-tracks", tracks=[], ends=[], axis=-900_000),
        {**with_everything(), "lines": []},
        transformed(with_everything(), lambda x, y: [x * 1000, y * 1000]),
        transformed(with_everything(), lambda x, y: [x / 10, y / 2]),
    ],
)
def test_a_bare_or_empty_draft_is_drawn(document):
    plan = check(station_from(document))
    for sheet in station_sheets(plan, BLOCK, "uk"):
        assert faults(sheet) == []
        assert sheet.width <= 420
        assert len(words(sheet, "switch-numbers")) == len(plan.switches)


def test_a_line_that_is_no_track_is_still_shown():
    document = example("four-tracks")
    sound = station_sheet(check(station_from(document)), BLOCK, "uk")
    document["lines"].append([[30, 0], [30, 1]])
    (loose,) = by_object(station_sheet(check(station_from(document)), BLOCK, "uk"), "loose-lines")[None]
    assert isinstance(loose, Line)
    assert loose.points[0][0] == loose.points[1][0]
    assert not by_object(sound, "loose-lines")


@pytest.mark.parametrize("seed", range(18))
def test_a_damaged_design_is_drawn_with_nothing_touching(seed):
    plan = check(station_from(damaged(designed(STATIONS[SMALL[seed % len(SMALL)]]).station.as_json(), seed)))
    sheet = station_sheet(plan, BLOCK, "uk")
    assert faults(sheet) == []
    assert len(words(sheet, "signal-names")) == len(plan.signals)


def test_the_longest_names_touch_nothing():
    document = designed(with_everything()).station.as_json()
    document["name"] = "Щ" * 200
    for field in ("tracks", "ends", "switches", "signals", "platforms", "buildings", "crossings"):
        for number, entry in enumerate(document[field]):
            entry["towards" if entry.get("kind") == "line" else "name"] = f"{number}✓" + "Щ" * 190
    for sheet in station_sheets(check(station_from(document)), BLOCK, "uk"):
        assert faults(sheet) == []


def test_a_heap_of_buildings_on_one_spot_is_drawn_apart():
    plan = designed(example("four-tracks", buildings=[{"at": [40, -2], "name": "Склад"}] * 150))
    sheet = station_sheet(plan, BLOCK, "uk")
    assert faults(sheet) == []
    assert words(sheet, "captions").count("Склад") == 150


def test_a_length_known_for_one_of_two_directions_says_which():
    document = designed(example("four-tracks")).station.as_json()
    next(signal for signal in document["signals"] if signal["name"] == "Ч3").pop("ordinate")
    plan = check(station_from(document))
    (track,) = (track for track in plan.tracks if track.name == "3П")
    labels = by_object(station_sheet(plan, BLOCK, "en"), "track-names")[track.id]
    assert [label.text for label in labels] == ["3П", f"{track.useful_length[1]} m →"]


def test_a_dragged_name_is_drawn_where_it_was_put_unless_it_would_touch_something():
    plan = designed(example("four-tracks"))
    signal = next(signal for signal in plan.signals if signal.name == "Н")

    def from_joint(offset):
        sheet = station_sheet(plan, BLOCK, "uk", {signal.id: offset})
        assert faults(sheet) == []
        name, joint = by_object(sheet, "signal-names")[signal.id], by_object(sheet, "joints")[signal.joint.id]
        return [a - b for a, b in zip(bounds(name).centre, bounds(joint).centre, strict=True)]

    # The plan is enlarged to fill the sheet, so it is the direction that is kept.
    right, down = from_joint((1, 1.2))
    assert down > 1.2 * UNIT[1] - 0.1
    assert right / down == pytest.approx(UNIT[0] / (1.2 * UNIT[1]), abs=0.01)
    assert abs(from_joint((1, 0))[1]) > 1


@pytest.mark.parametrize("seed", range(10))
def test_ordinate_entries_keep_their_order_and_their_distance(seed):
    chance = random.Random(seed)
    places = spread(sorted(chance.choice((0, 50, 100, chance.uniform(0, 100))) for _ in range(25)), 10, 100)
    assert all(right - left >= ENTRY_PITCH - 1e-9 for left, right in pairwise([10 - ENTRY_PITCH, *places]))
    assert places[-1] <= 100 + 1e-9
    assert spread([20, 50, 50], 0, 100) == pytest.approx([20, 50 - ENTRY_PITCH / 2, 50 + ENTRY_PITCH / 2])


@pytest.mark.parametrize(("number", "tracks"), [(19, 2), (11, 1), (2, 1)])
def test_platforms_are_numbered_clearly_and_the_axis_passes_them_by(number, tracks):
    plan = design(practice_layout(number, tracks))
    sheet = station_sheet(plan, BLOCK, "en")
    outlines, captions, leaders = (by_object(sheet, layer) for layer in ("structures", "captions", "leaders"))
    axis = [shapely.LineString(line.points) for line in sheet.shapes if line.layer == "axis"]
    platforms = [each.id for each in structures_of(plan, "en") if isinstance(each.entry, PlatformEntry)]
    assert platforms
    for key in platforms:
        outline = next(shapely.Polygon(shape.points) for shape in outlines[key] if isinstance(shape, Polygon))
        label = shapely.box(*box_of(captions[key][0]))
        assert label.distance(outline.exterior) > 0.4
        assert outline.contains(label) != (key in leaders)
        assert not any(outline.intersects(line) for line in axis)


@pytest.mark.parametrize(
    ("change", "subject"),
    [({}, "Practice layout 2"), ({"name": "Вербова"}, "Station “Вербова” (practice layout 2)")],
)
def test_a_practice_layout_shows_the_name_that_it_was_given(change, subject):
    sheet = station_sheet(design(practice_layout(2, 1).model_copy(update=change)), BLOCK, "en")
    assert words(sheet, "heading")[0].startswith(subject)
    assert subject in " ".join(words(sheet, "frame"))
    assert "This is practice layout 2." in " ".join(words(sheet, "heading"))


def test_dead_ends_of_one_kind_share_a_row_and_an_island_platform_has_its_note():
    station = practice_layout(19, 2)
    sheet = station_sheet(design(station), BLOCK, "en")
    assert words(sheet, "tables").count("Siding") == 1
    assert "island" in " ".join(words(sheet, "notes"))
    outer = station.model_copy(update={"platforms": station.platforms[:1]})
    assert "island" not in " ".join(words(station_sheet(design(outer), BLOCK, "en"), "notes"))
