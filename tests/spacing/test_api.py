import pytest

from blocksignals.model import METHODS
from strilka.help_policy import HelpPolicy, Hint
from tests.blocksignals.lines import steady_document
from tests.visitors import Visitor

ROUTES = ["spacing/", "spacing/drawing/", "spacing/working/", "spacing/comparison/"]
SOUND = [3000, 5000, 7500, 9800]


@pytest.fixture
def tab(visitor):
    return visitor.start("blank", variant=1)


@pytest.fixture
def withheld(monkeypatch):
    monkeypatch.setattr("strilka.spacing.drafts.policy_for", lambda _user: HelpPolicy.throughout(Hint.WHY))


def own(even=SOUND, odd=(), **line):
    """On a line with its signals at 1000 and 11000."""
    even, odd = ({"signals": [at if isinstance(at, dict) else {"at": at} for at in way]} for way in (even, odd))
    return {
        "format": "project/1",
        "automatic": [],
        "assignment": {"headway": 9, "line_tracks": 2, "useful_length": 1000},
        "line": steady_document(**line),
        "blocks": {"method": "time-marks", "even": even, "odd": odd},
    }


def test_a_methods_signals_are_those_of_the_full_route_and_can_be_adopted_unchanged(tab):
    reply, full = tab.post("spacing/").json(), tab.post("line/").json()
    spacing = reply["spacing"]
    assert spacing["places"] == {way: [signal["at"] for signal in full[way]["signals"]] for way in ("even", "odd")}
    assert "Compare the line with your assignment" in reply["caveat"]
    blocks = {way: {"signals": spacing[way]["placed"]} for way in ("even", "odd")}
    adopted = tab.post("spacing/", document=tab.document | {"blocks": blocks}).json()["spacing"]
    assert adopted["method"] is None
    assert (adopted["even"], adopted["odd"]) == (spacing["even"], spacing["odd"])


def test_the_station_is_not_designed(tab, monkeypatch):
    monkeypatch.setattr("designer.engine.design", lambda *_: pytest.fail("designed"))
    assert [tab.post(route, document=own()).status_code for route in ROUTES] == [200] * 4


def test_breaches_are_marked_on_the_figures_that_make_them(tab):
    signals = [3000, {"at": 3500, "name": "7"}, 9800, {"id": "far", "at": 20_000}]
    even = tab.post("spacing/", document=own(signals)).json()["spacing"]["even"]
    assert [(post["length"], post["marks"]) for post in even["posts"]] == [
        (2000, {"headway": "error"}),
        (500, {"length": "error"}),
        (6300, {"length": "error", "name": "error"}),
        (1200, {}),
        (None, {}),
    ]
    assert even["strays"] == [{"id": "far", "at": 20_000, "chainage": "20 km PK 0+00"}]
    assert len(even["placed"]) == 4


def test_missing_and_repeated_ids_are_made_distinct(tab):
    signals = [{"at": 3000, "id": "a"}, {"at": 5000, "id": "a"}, 7000, {"at": 9000, "id": "even-exit"}]
    spacing = tab.post("spacing/", document=own(signals, [{"at": 3000, "id": "signal-1"}])).json()["spacing"]
    ids = [post["id"] for way in ("even", "odd") for post in spacing[way]["posts"]]
    assert len(set(ids)) == len(ids) == 9
    assert [signal["id"] for signal in spacing["even"]["placed"]] == ids[1:5]


@pytest.mark.parametrize("typed", ["10 км ПК 2+80", "пк 102+80", "10 280", "10280,0"])
def test_a_typed_place_is_read(tab, typed):
    assert tab.post("spacing/", document={"format": "project/1"}, place=typed).json()["place"] == 10_280


@pytest.mark.parametrize("typed", ["10 км ПК 12+80", "далеко", "1e99", "nan", "10280,5"])
def test_a_place_that_cannot_be_read_is_refused_in_words(tab, typed):
    reply = tab.post("spacing/", place=typed)
    assert reply.status_code == 400
    assert reply.json()["detail"].startswith("Chainage: ")


@pytest.mark.parametrize(
    ("change", "told"),
    [({"line": None}, "no line"), ({"assignment": {}}, "headway"), ({"line": {"format": "line/1"}}, "Stations")],
)
def test_with_nothing_to_space_the_reason_is_given(tab, change, told):
    assert tab.post("spacing/", document=own() | change).json()["spacing"] is None
    for route in ROUTES[1:]:
        reply = tab.post(route, document=own() | change)
        assert (reply.status_code, told in reply.json()["detail"]) == (404, True)


def test_the_drawing_has_the_barred_stretches_and_keeps_a_name_as_text(tab):
    document = own(obstacles=[{"kind": "bridge", "from": 6000, "to": 6100, "name": "<b>"}])
    drawing = tab.post("spacing/drawing/", document=document, scale=100).json()
    assert drawing["width"] == 120 + 2 * drawing["margin"]
    assert [(each["low"], each["high"]) for each in drawing["even"]["barred"]] == [(6000, 6100), (6099, 7100)]
    assert "&lt;b&gt;" in drawing["ground"]["rows"]
    assert "Series III" in drawing["ground"]["headings"]
    assert tab.post("spacing/drawing/", scale=0).status_code == 400


def test_the_comparison_is_of_what_each_method_gives_when_taken(tab):
    for aspects in (3, 4):
        compared = tab.post("spacing/comparison/", aspects=aspects).json()
        assert (compared["apart"], [each["method"] for each in compared["methods"]]) == (aspects, list(METHODS))
        for each in compared["methods"]:
            assignment = tab.document["assignment"] | {"aspects": aspects}
            document = tab.document | {"assignment": assignment, "blocks": {"method": each["method"]}}
            taken = tab.post("spacing/", document=document).json()["spacing"]
            assert all(taken[name] == each[name] for name in each.keys() - {"rules"})


def test_the_working_has_the_persons_own_numbers(tab):
    stages = tab.post("spacing/working/", document=own()).json()["stages"]
    blocks = next(stage for stage in stages if (stage["key"], stage["way"]) == ("blocks", "even"))
    assert "7500 − 5000 = 2500" in " ".join(blocks["lines"])


@pytest.mark.usefixtures("withheld")
def test_withheld_answers_leave_no_layout_construction_comparison_or_working(tab):
    for document in (tab.document, own([]) | {"automatic": ["blocks"]}, own() | {"automatic": ["blocks"]}):
        reply = tab.post("spacing/", document=document).json()
        spacing, given = reply["spacing"], document.get("blocks", {}).get("even", {}).get("signals", [])
        assert spacing["places"] == {"even": [signal["at"] for signal in given], "odd": []}
        assert (reply["gives_answers"], spacing["method"], spacing["drawn_by"]) == (False, None, None)
        drawing = tab.post("spacing/drawing/", document=document).text
        assert "minutes" in drawing
        assert not any(f'\\"{layer}\\"' in drawing for layer in ("split", "first", "series", "drawn", "moves"))
        assert [tab.post(route, document=document).status_code for route in ROUTES[2:]] == [403, 403]


@pytest.mark.usefixtures("withheld")
def test_withheld_answers_leave_the_findings_on_ones_own_signals(tab):
    findings = tab.post("spacing/", document=own([3000, 3500])).json()["findings"]
    assert ("B1", "short") in {(finding["rule"], finding["key"]) for finding in findings}


@pytest.mark.parametrize("route", ROUTES)
def test_anothers_project_is_not_found(tab, route):
    stranger = Visitor()
    stranger.start()
    assert stranger.send("POST", tab.address + route).status_code == 404


@pytest.mark.parametrize("typed", ["абв", "15,7", "15 км ПК 12+00"])
def test_a_mistyped_place_is_quoted_as_typed_beside_the_accepted_forms(tab, typed):
    detail = tab.post("spacing/", place=typed).json()["detail"]
    assert f"“{typed}”" in detail and "15700" in detail and "15 km PK 7+00" in detail


@pytest.mark.parametrize(("distances", "alike"), [((800, 700), True), ((1100, 1900), False)])
def test_the_comparison_says_why_two_methods_agree(tab, distances, alike):
    document = own()
    for way in ("even", "odd"):
        points = zip((1000, 11000), distances, strict=True)
        document["line"][way]["braking"] = [{"at": at, "distance": distance} for at, distance in points]
    told = tab.post("spacing/comparison/", document=document).json()["alike"]
    assert "800 m, fits in blocks of the least length, 1000 m" in told if alike else told is None
