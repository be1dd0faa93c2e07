import json

import pytest

from designer import engine
from designer.station import station_from
from designer.steps import STATION_STEPS
from reports.station_sheet.as_drawn import as_drawn, on_paper
from strilka.help_policy import HelpPolicy, Hint
from strilka.workspace import working
from tests.visitors import example

BY_HAND = {"format": "project/1", "automatic": [], "station": example()}


@pytest.fixture
def tab(visitor):
    return visitor.start("example", example="four-tracks")


def plan(tab, document=None):
    reply = tab.post("plan/", **({"document": document} if document else {}))
    assert reply.status_code == 200, reply.text
    return reply.json()


def without_signal(tab, name):
    station = plan(tab)["station"]
    station["signals"] = [signal for signal in station["signals"] if signal["name"] != name]
    return {**BY_HAND, "station": station}


def test_the_plan_is_the_engines_and_is_not_saved(tab):
    reply = plan(tab)
    assert reply["station"] == engine.design(station_from(example())).station.as_json()
    assert tab.another().revision == tab.revision
    assert "signals" not in tab.another().document["station"]


def test_every_signal_joint_and_switch_is_drawn_about_its_own_place(tab):
    reply = plan(tab)
    for group in ("signals", "joints", "switches"):
        assert all(reply["scene"][entry["id"]]["shapes"] for entry in reply["station"][group])
    for signal in reply["station"]["signals"]:
        figure = reply["scene"][signal["id"]]
        assert figure["label"]["shape"][2] == signal["name"]
        assert max(map(abs, figure["box"])) < 30


def test_a_dragged_label_is_where_it_was_dropped(tab):
    signal = plan(tab)["station"]["signals"][0]
    left, top, right, bottom = plan(tab, tab.document | {"labels": {signal["id"]: {"offset": [5, -2]}}})["scene"][
        signal["id"]
    ]["label"]["box"]
    assert ((left + right) / 2, (top + bottom) / 2) == pytest.approx((17, -20), abs=0.02)


def test_a_sections_name_stands_where_the_sheets_code_put_it(visitor):
    reply = plan(visitor.start("example", example="scissors-and-ladders"))
    drawn = as_drawn(engine.design(station_from(reply["station"])), "uk", {})
    wanted = {shape.object: shape.at for shape in drawn if shape.layer == "section-names"}
    assert wanted
    for section in (each for each in reply["sections"] if each["id"] in wanted):
        (x, y), (_tag, label, _text) = on_paper(section["at"]), reply["scene"][section["id"]]["label"]["shape"]
        assert (x + float(label["x"]), y + float(label["y"])) == pytest.approx(wanted[section["id"]], abs=0.02)


def test_sections_that_meet_differ_in_colour(visitor):
    sections = plan(visitor.start("example", example="scissors-and-ladders"))["sections"]
    tips = [({tuple(at) for path in each["paths"] for at in (path[0], path[-1])}, each["colour"]) for each in sections]
    meeting = [(one[1], other[1]) for i, one in enumerate(tips) for other in tips[:i] if one[0] & other[0]]
    assert len(meeting) > 20
    assert all(one != other for one, other in meeting)


def test_the_steps_are_done_one_after_another(visitor):
    tab = visitor.start("trace", variant=3)

    def states(document=None):
        steps = plan(tab, document)["steps"]
        return [steps[step] for step in ("plan", "signalling", "ordinates", "tables")]

    assert states() == ["not-started"] * 4
    assert states(BY_HAND) == ["done", "not-started", "not-started", "not-started"]
    assert states(BY_HAND | {"automatic": ["entry-signals"]})[:2] == ["done", "started"]
    assert states(BY_HAND | {"automatic": STATION_STEPS[:-1]})[:3] == ["done", "done", "not-started"]
    assert states(BY_HAND | {"automatic": ["station"]}) == ["done", "done", "done", "not-started"]
    assert states(BY_HAND | {"automatic": ["station", "tables"]}) == ["done"] * 4
    assert states(BY_HAND | {"automatic": ["station", "tables"], "station": example(ends=[])})[0] == "started"


def test_a_fix_removes_its_finding(tab):
    document = without_signal(tab, "Н")
    findings = plan(tab, document)["findings"]
    index = next(i for i, finding in enumerate(findings) if finding["rule"] == "S1")
    assert findings[index]["fix"]
    fixed = tab.post("fix/", document=document, finding=index).json()["station"]
    assert "S1" not in {finding["rule"] for finding in plan(tab, document | {"station": fixed})["findings"]}
    assert tab.post("fix/", document=document, finding=len(findings)).status_code == 404


def test_a_variant_brings_its_figures_and_line_and_keeps_the_drawing(tab):
    document = tab.post("assignment/", variant=12).json()["document"]
    assert document["station"]["lines"] == example()["lines"]
    assert document["station"]["useful_length"] == document["assignment"]["useful_length"]
    assert not document["assignment"].get("layout")
    assert tab.post("line/").status_code == 404
    assert tab.post("line/", document=document).json()["even"]["signals"]
    assert tab.post("capacity/", document=document).json()["capacity"] > 0
    assert "1 to 40" in tab.post("assignment/", variant=41).json()["detail"]


def test_every_table_has_the_paths_of_its_routes(visitor):
    tab = visitor.start("worked", variant=1)
    pages = {each["key"]: tab.post(f"tables/{each['key']}/").json() for each in tab.post("tables/").json()}
    assert {"main-routes", "block-signals"} <= pages.keys()
    for movement in pages["main-routes"]["movements"].values():
        for path in movement["paths"]:
            assert [x for x, _y in path] in (sorted(x for x, _y in path), sorted((x for x, _y in path), reverse=True))
    assert tab.post("tables/none/").status_code == 404


def test_a_pair_is_hostile_just_where_the_matrix_says_and_says_why(tab):
    rows = tab.post("tables/main-routes/").json()["body"]
    marked = {cell["refs"][1] for cell in rows[0] if len(cell.get("refs", ())) == 2}
    for other in map(str, range(2, 13)):
        reply = tab.post("hostility/", first="1", second=other).json()
        assert reply["hostile"] == bool(reply["reasons"]) == (other in marked)
    assert tab.post("hostility/", first="1", second="1").status_code == 400
    assert tab.post("hostility/", first="1", second="999").status_code == 404


def test_a_rule_comes_with_its_pictures(visitor):
    rule = visitor.get("/api/v1/rules/J3/").json()
    assert rule["wrong"]["svg"] != rule["right"]["svg"]
    assert visitor.get("/api/v1/rules/B1/").json()["explanation"]
    assert visitor.get("/api/v1/rules/Z9/").status_code == 404


def test_a_draft_that_cannot_be_read_names_the_place(tab):
    reply = tab.post("plan/", document=BY_HAND | {"station": example(spacing="wide")})
    assert reply.status_code == 400
    assert "station.spacing" in reply.json()["detail"]


@pytest.mark.parametrize("document", [{}, BY_HAND, BY_HAND | {"station": example(tracks=[], ends=[])}])
def test_every_file_comes_even_from_a_draft_with_errors(visitor, document):
    tab = visitor.start()
    tab.save(**document)
    assert tab.get("files/note.pdf").content.startswith(b"%PDF")
    assert b"<svg" in tab.get("files/station.svg").content
    assert json.loads(tab.get("files/design.json").content)["format"] == "design/1"
    assert tab.get("files/other.txt").status_code == 404


def test_a_narrowed_policy_withholds_every_answer(visitor, monkeypatch):
    tab = visitor.start("worked", variant=1)
    monkeypatch.setattr(working, "policy_for", lambda _user: HelpPolicy.throughout(Hint.WHERE))
    reply = plan(tab)
    assert (reply["may_be_automatic"], reply["gives_answers"]) == ([], False)
    assert not reply["station"].get("signals")
    assert not any(track.get("name") for track in reply["station"]["tracks"])
    assert reply["findings"]
    assert not any(finding["fix"] for finding in reply["findings"])
    for path in ("fix/", "tables/", "tables/main-routes/", "hostility/", "line/", "capacity/"):
        assert tab.post(path, finding=0, first="1", second="2").status_code == 403, path
    assert tab.get("files/design.json").status_code == 403
    assert b'data-layer="signals"' not in tab.get("files/station.svg").content
    assert "signals" not in tab.file()["station"]


def test_the_findings_alone_are_those_of_the_plan(tab):
    findings = tab.post("findings/", document=BY_HAND).json()
    assert findings
    assert findings == plan(tab, BY_HAND)["findings"]
