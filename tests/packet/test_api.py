import pytest

from strilka.help_policy import HelpPolicy, Hint
from strilka.workspace import working

OWN = {way: {"signals": [{"at": at} for at in range(12_800, 22_000, 1800)]} for way in ("even", "odd")}


@pytest.fixture
def tab(visitor):
    return visitor.start("worked", variant=1)


def test_by_default_the_packet_runs_at_the_calculated_headway_and_sees_green(tab):
    run = tab.post("packet/").json()
    assert run["unhindered"] and run["from_station"] and run["restrictions"] == []
    assert run["headway"] == run["ways"][0]["calculated"] == pytest.approx(run["ways"][0]["simulated"], abs=0.01)
    assert [way["agrees"] for way in run["ways"]] == [True, True]
    assert 'data-layer="overlap"' not in run["diagram"]["svg"]
    assert not run["playback"]["station"]["frames"][-1].get("sections")


def test_a_shorter_headway_lists_the_yellows(tab):
    run = tab.post("packet/", way="odd", trains=4, headway=7.3).json()
    assert not run["unhindered"] and {each["train"] for each in run["restrictions"]} == {2, 3, 4}
    assert {tuple(each["lights_ahead"]) for each in run["restrictions"]} == {("yellow",)}
    assert 'data-layer="overlap"' in run["diagram"]["svg"]


def test_with_four_aspects_the_stations_exit_signal_shows_yellow_and_green(tab):
    document = tab.document | {"assignment": tab.document["assignment"] | {"aspects": 4}}
    frames = tab.post("packet/", document=document).json()["playback"]["station"]["frames"]
    shown = [lights for frame in frames for lights in frame.get("signals", {}).values()]
    assert shown[:4] == [["green"], ["yellow"], ["yellow", "green"], ["green"]]


@pytest.mark.parametrize(
    "asked", [{"trains": 1}, {"trains": 11}, {"headway": 0.1}, {"headway": 121}, {"headway": "nan"}, {"way": "up"}]
)
def test_what_is_past_a_limit_is_refused_by_name(tab, asked):
    reply = tab.post("packet/", **asked)
    assert reply.status_code == 400 and next(iter(asked)) in reply.json()["detail"]


def test_it_names_the_step_that_is_missing(tab):
    def needs(**changes):
        return tab.post("packet/", document=tab.document | changes).json()["needs"]["step"]

    line = tab.document["line"]
    unmarked = line | {way: {"exit": line[way]["exit"], "entry": line[way]["entry"]} for way in ("even", "odd")}
    assert [needs(line=None), needs(line={"stations": []})] == ["line/survey"] * 2
    assert needs(line=unmarked) == "line/traction"
    assert needs(assignment={}) == "assignment"


def test_with_no_station_it_runs_from_a_plain_signal(tab):
    run = tab.post("packet/", document=tab.document | {"station": None}).json()
    assert run["unhindered"] and not run["from_station"] and run["playback"]["station"] is None
    assert "no station" in run["origin"]


def test_without_answers_only_the_students_own_signals_and_tables_are_used(tab, monkeypatch):
    monkeypatch.setattr(working, "policy_for", lambda _user: HelpPolicy.throughout(Hint.WHERE))
    reply = tab.post("packet/").json()
    assert list(reply) == ["needs"] and reply["needs"]["step"] == "line/spacing"
    half = tab.document | {"blocks": {"even": OWN["even"]}}
    assert len(tab.post("packet/", document=half, way="odd").json()["signals"]) == 2
    run = tab.post("packet/", document=tab.document | {"blocks": OWN}).json()
    assert [each["at"] for each in run["signals"][1:-1]] == [each["at"] for each in OWN["even"]["signals"]]
    assert run["playback"]["station"] is None and "withholds the station's routes" in run["origin"]
    monkeypatch.setattr(working, "policy_for", lambda _user: HelpPolicy.limiting({"tables": Hint.ANSWER}))
    run = tab.post("packet/").json()
    assert run["playback"]["station"] is None and "your own tables" in run["origin"]
    monkeypatch.setattr(working, "policy_for", lambda _user: HelpPolicy.throughout(Hint.NONE))
    assert tab.post("packet/").status_code == 403


def test_another_persons_project_is_not_found(tab, visitor):
    other = type(visitor)()
    other.start()
    assert other.send("POST", f"{tab.address}packet/").status_code == 404


def test_a_curve_from_a_traction_calculation_serves_as_well(tab):
    run = tab.post("packet/", document=tab.document | {"traction": {"use": True}}).json()
    assert run["unhindered"] and [way["agrees"] for way in run["ways"]] == [True, True]
    assert run["playback"]["ended"] != tab.post("packet/").json()["playback"]["ended"]


def test_the_verdict_names_its_direction_and_the_other_if_that_is_slower(tab):
    runs = {way: tab.post("packet/", way=way).json() for way in ("even", "odd")}
    quick, slow = sorted(runs, key=lambda way: runs[way]["headway"])
    assert all(run["outcome"][0].startswith(f"{way.title()} direction.") for way, run in runs.items())
    assert f"The {slow} direction needs a longer headway" in runs[quick]["outcome"][-1]
    assert "longer headway" not in " ".join(runs[slow]["outcome"])


@pytest.mark.parametrize("system", ["tone", "semi-automatic"])
def test_the_slower_direction_is_that_of_the_chosen_block_system(tab, system):
    document = tab.document | {"block_system": {"system": system}}
    runs = {way: tab.post("packet/", document=document, way=way).json() for way in ("even", "odd")}
    least = {each["way"]: each["simulated"] for each in runs["even"]["ways"]}
    quick, slow = sorted(least, key=least.get)
    assert f"longer headway, {least[slow]:.2f} min" in runs[quick]["outcome"][-1]
    assert "longer headway" not in " ".join(runs[slow]["outcome"])
