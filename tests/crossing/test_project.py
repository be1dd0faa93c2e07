"""Line А-Б: even trains run from the exit signal at 10930 to 22905, and odd ones from 23175 to 11315."""

import json
from importlib.resources import files
from random import Random

import pytest

from blocksignals.line import WAYS
from coursework.line_crossings import crossings_of
from coursework.line_work import line_work
from coursework.project import project_from
from coursework.result import work_out
from linerun.comparison import compare
from linerun.crossings.passing import passed
from reports.line_sheet.sheets import line_sheets
from reports.project import Documents
from reports.sheet.clashes import clashes
from reports.sheet.frame import TitleBlock
from reports.sheet.model import Label
from strilka.help_policy import HelpPolicy, Hint
from strilka.workspace import working

LINE = files("blocksignals") / "data" / "a-b.line.json"
BASE = {
    "assignment": {"headway": 8, "line_tracks": 2, "useful_length": 850},
    "line": json.loads(LINE.read_text(encoding="utf-8")),
}
SIGNALS = {
    "even": {"signals": [{"at": at} for at in (12_800, 14_600, 16_400, 18_200, 20_000, 21_800)]},
    "odd": {"signals": [{"at": at} for at in (12_700, 14_900, 17_000, 19_100, 21_200)]},
}


def laid(*items, line=None, tracks=2, **parts):
    document = BASE | {"format": "project/1", "blocks": SIGNALS, "crossings": {"items": items}} | parts
    document["line"] = BASE["line"] | (line or {})
    document["assignment"] = BASE["assignment"] | {"line_tracks": tracks}
    project = project_from(document)
    spacing = line_work(project, 850, complete=True).spacing
    return spacing, *crossings_of(project, spacing)


def starts(crossing):
    return [crossing.sections[way].start for way in WAYS]


def keys(findings):
    return {finding.key.removeprefix("crossing-") for finding in findings}


def test_each_approach_begins_at_a_signal_of_its_own_track():
    _spacing, (crossing,), findings = laid({"at": "18 км ПК 0+00", "road": {"signal_m": "6,88"}})
    assert starts(crossing) == [16_400, 21_200]
    assert [crossing.sections[way].approach.delay for way in WAYS] == [2, 49]
    assert keys(findings) == {"blocked"}


def test_the_boundaries_follow_the_tracks_and_the_block_system():
    item = {"at": 18_000, "road": {"signal_m": 6.88}}
    assert starts(laid(item, tracks=1)[1][0]) == [16_400, 20_000]
    assert starts(laid(item, block_system={"system": "tone"})[1][0]) == [16_400, 19_800]
    assert starts(laid(item, block_system={"system": "semi-automatic"})[1][0]) == [16_473, 19_527]


def test_the_speed_is_the_highest_over_the_whole_approach():
    def speeds(start):
        line = {"speed_limits": [{"from": start, "to": 22_000, "speed": 80}]}
        return [each.approach.speed for each in laid({"at": 18_000}, line=line)[1][0].sections.values()]

    assert (speeds(16_000), speeds(17_500)) == ([80, 80], [120, 80])


@pytest.mark.parametrize(
    ("item", "key"),
    [
        ({"at": 12_600}, "into-station"),
        ({"at": 11_600}, "past-exit"),
        ({"at": 11_000}, "off-line"),
        ({"at": "біля лісу"}, "place"),
        ({"at": 15_500}, "no-road"),
        ({"at": 15_500, "road": {"vehicles": -1}}, "value"),
        ({"at": 15_500, "road": {"tram": True, "equipment": "lights"}}, "equipment"),
        ({"at": 15_500, "road": {"delayed": False}}, "early"),
    ],
)
def test_findings(item, key):
    assert key in keys(laid(item)[2])
    assert not laid({"at": 15_500, "road": {"vehicles": 5}})[2][1:]


def test_the_project_adds_to_the_road_of_the_lines_crossing_even_when_that_is_moved():
    line = {"obstacles": [{"kind": "crossing", "from": 15_500, "to": 15_510, "name": "Гай", "road": {"tram": True}}]}
    for at in (15_500, 15_000):
        (crossing,) = laid({"of_line": True, "at": at, "name": "Гай", "road": {"signal_m": 9}}, line=line)[1]
        assert (crossing.design.rating.category, crossing.design.site.signal_m) == ("I", 9)
        assert [crossing.sections[way].near for way in WAYS] == [15_500, 15_510]


@pytest.mark.parametrize("way", WAYS)
def test_every_simulated_train_gives_the_full_warning_and_finds_the_booms_down(way):
    random = Random(way)
    roads = [{"equipment": each} for each in ("barriers", "notification")] * 6
    items = [{"at": random.uniform(12_900, 21_400), "road": road} for road in roads]
    slow = {"speed_limits": [{"from": 10_000, "to": 24_000, "speed": 20}]}  # the design train's own speed rules
    spacing, crossings, _findings = laid(*items, line=slow)
    setting = compare(spacing, way, None).setting
    for record in (setting.run(600, 2), setting.run(200, 3)):
        for crossing in crossings:
            run = passed(crossing, way, spacing.line.direction(way), record)
            for journey, passage in zip(record.journeys, run.passages, strict=True):
                assert journey.place_at(passage.arrived) == pytest.approx(run.near, abs=0.01)
                assert run.worked.warning(passage) >= crossing.design.warning
                assert [each for time, each in run.worked.history if time <= passage.arrived][-1].booms == "down"
                assert run.worked.closure(passage)[1] > passage.cleared


@pytest.mark.parametrize(("step", "blocks", "count"), [(6000, SIGNALS, 1), (1500, {"method": "time-marks"}, 2)])
def test_the_approaches_are_on_the_sheet_or_on_one_of_their_own(step, blocks, count):
    places = range(12_000, 22_000, step)
    spacing, crossings, _findings = laid(*({"at": at, "name": "Довга назва " * 9} for at in places), blocks=blocks)
    sheets = line_sheets(spacing, TitleBlock(), "uk", crossings)
    labels = [shape.text for shape in sheets[-1].shapes if isinstance(shape, Label) and shape.layer == "crossings"]
    assert (len(sheets), len(labels)) == (count, 3 * len(places))
    assert "1506 м" in labels
    assert not clashes(sheets[-1], ignored=("grid",))


def test_the_note_has_the_table_only_with_crossings():
    for items, count in (([], 0), ([{"at": 15_500}, {"at": 5}], 1)):
        result = work_out(project_from(BASE | {"format": "project/1", "crossings": {"items": items}}))
        tables = [table for table in Documents(result, "uk").tables if table.key == "crossings"]
        assert [len(table.body) for table in tables] == [3] * count


def test_the_tab_and_the_trial_run(visitor, monkeypatch):
    tab = visitor.start("worked", variant=1)
    document = tab.document | {
        "station": None,
        "crossings": {"items": [{"at": 11_400, "road": {"signal_m": 50}}, {"at": 18_000, "name": "<b>"}]},
    }
    reply = tab.post("crossings/", document=document).json()
    assert reply["crossings"][1]["sections"]["even"]["delay"] and "<b>" not in reply["drawing"]["svg"]
    near, far = tab.post("packet/", document=document).json()["playback"]["crossings"]
    assert [train["short"] for each in (near, far) for train in each["trains"]] == [True] * 3 + [False] * 3
    assert tab.post("crossings/", document=document | {"line": None}).json()["needs"]["step"] == "line/survey"

    monkeypatch.setattr(working, "policy_for", lambda _user: HelpPolicy.limiting({"line": Hint.NONE}))
    withheld = tab.post("crossings/", document=document).json()
    assert withheld["crossings"][1]["sections"]["even"] == {
        "needed": pytest.approx(1407, abs=1),
        "length": 1407,
        "delay": 0,
    }
    assert "14 km" not in withheld["drawing"]["svg"] and "14 km" in reply["drawing"]["svg"]
