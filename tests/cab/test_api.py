import pytest


@pytest.fixture
def tab(visitor):
    return visitor.start("worked", variant=1)


def test_a_drive_runs_over_the_projects_own_signals_system_and_figures(tab):
    scene = tab.post("cab/", way="odd").json()
    assert scene["from_station"] and scene["track"] == scene["tracks"][0][0] and len(scene["tracks"]) > 2
    assert [signal["name"] for signal in scene["signals"]][-3:] == ["3", "1", "Н"]
    asked = {"commands": [{"do": "lever", "value": 4}], "start": 50, "until": 60}
    frames = tab.post("cab/run/", **asked).json()["frames"]
    assert frames[0]["at"] <= 50 and frames[0]["speed"] > 5 and frames[0]["cab"]["aspect"] == "green"
    document = tab.document | {"block_system": {"system": "semi-automatic"}, "cab": {"white_period_s": 70}}
    run = tab.post("cab/run/", document=document, until=72).json()
    assert next(frame["at"] for frame in run["frames"] if frame["cab"]["lamp"]) == 70


def test_what_is_out_of_range_is_refused_with_the_range(tab):
    for route, asked, words in (
        ("cab/", {"figures": {"period_s": "21,5"}}, "15 to 20"),
        ("cab/", {"minutes": 31}, "30"),
        ("cab/run/", {"commands": [{"do": "lever", "value": 5}]}, "commands[0].value"),
        ("cab/run/", {"commands": "go"}, "commands"),
        ("cab/run/", {"until": 601}, "600"),
        ("cab/run/", {"until": "nan"}, "until"),
    ):
        reply = tab.post(route, **asked)
        assert reply.status_code == 400 and words in reply.json()["detail"], asked


def test_it_names_the_missing_step_and_runs_without_a_station(tab):
    assert tab.post("cab/", document=tab.document | {"line": None}).json()["needs"]["step"] == "line/survey"
    assert tab.post("cab/run/", document=tab.document | {"line": None}).status_code == 400
    scene = tab.post("cab/", document=tab.document | {"station": None}).json()
    assert not scene["from_station"] and scene["track"] == ""


def test_the_assumed_locomotive_runs_on_the_current_of_the_track_circuits(tab):
    for current, name in (("dc", "ВЛ10"), ("ac", "ВЛ80С")):
        assert name in tab.post("cab/", document=tab.document | {"circuits": {"current": current}}).json()["notes"][0]
