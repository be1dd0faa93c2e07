"""The block system in the trial run's route, and the rig's commands."""

import pytest

from labs.block.lab import LAB
from labs.running import run_rig
from railbase.errors import InputError


@pytest.fixture
def tab(visitor):
    return visitor.start("worked", variant=1)


def test_the_projects_system_drives_the_run_and_the_stations_exit_signal(tab):
    document = tab.document | {"block_system": {"system": "tone", "circuit_m": "800"}}
    run = tab.post("packet/", document=document, fault="generator", fault_signal=1, mended=5).json()
    assert all(way["simulated"] > way["calculated"] + 0.5 for way in run["ways"])
    assert max(each["length"] for track in run["block"]["tracks"] for each in track["circuits"]) <= 800
    assert run["playback"]["trains"][0]["started"] == pytest.approx(300)
    frames = run["playback"]["station"]["frames"]
    assert next(each["time"] for each in frames if ["green"] in each.get("signals", {}).values()) == 300


def test_what_the_system_cannot_have_is_refused_with_what_it_can(tab):
    for asked, allowed in [
        ({"fault": "generator"}, "red-lamp, broken-rail, joint, steady-current"),
        ({"fault": "joint", "fault_signal": 0}, "from 1 to 7"),
        ({"mended": "nan"}, "mended"),
        ({"document": tab.document | {"block_system": {"decoder_s": 31}}}, "30"),
    ]:
        reply = tab.post("packet/", **asked)
        assert reply.status_code == 400 and allowed in reply.content.decode(), asked


@pytest.mark.parametrize(
    "command",
    [
        {"do": "fault", "target": "4", "value": "joint"},
        {"do": "fault", "target": "3", "value": True},
        {"do": "approach", "target": "3", "value": "flasher"},
        {"do": "entry"},
        {"do": "open", "value": 1.5},
    ],
)
def test_the_rig_refuses_a_switch_that_it_does_not_have(command):
    with pytest.raises(InputError, match="expected one of"):
        run_rig(LAB, {"commands": [command]}, "en")
