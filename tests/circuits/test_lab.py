"""The track circuit's rig and predictions."""

import pytest

from labs.circuits.bench import Bench
from labs.circuits.lab import LAB
from labs.model import Case
from labs.running import run_rig
from railbase.errors import InputError


def rig(knobs, **settings):
    commands = [{"do": name, "value": value} for name, value in knobs.items()]
    return run_rig(LAB, {"commands": commands, "settings": settings}, "en")


def test_the_feed_is_adjusted_by_the_resistor():
    assert [rig({"resistor": ohms})["up"] for ohms in (4, "3,936", 3)] == [False, True, True]
    assert rig({"resistor": 0, "ballast": "dry"})["overloaded"]


def test_the_relay_remembers():
    replies = [rig({"ballast": 0.7, "was-up": was}) for was in (True, False)]
    assert [(each["up"], each["holding"]) for each in replies] == [(True, True), (False, True)]


def test_a_shunt_or_a_break_drops_the_relay_unless_the_feed_is_too_strong():
    assert [rig({fault: 0.37, "was-up": True})["up"] for fault in ("shunt", "break")] == [False, False]
    assert rig({"break": 0, "was-up": True})["volts"] == 0
    assert rig({"resistor": 0.2, "shunt": 1, "was-up": True})["false_clear"]


@pytest.mark.parametrize(
    ("knobs", "allowed"),
    [({"shunt": 1.5}, "0 to 1"), ({"resistor": "nan"}, "0 to 100"), ({"ballast": 0}, "0.25 to 100")],
)
def test_a_knob_out_of_range_is_refused(knobs, allowed):
    with pytest.raises(InputError, match=allowed):
        rig(knobs)


@pytest.mark.parametrize("hertz", [0, 25, 50])
def test_a_feed_too_weak_to_adjust_still_runs_and_is_reported(hertz):
    settings = {"hertz": hertz, "length_km": 2.5, "supply_v": 1, "pick_up_v": 0.8, "phase_sensitive": True}
    assert (rig({}, **settings)["resistor"], rig({}, **settings)["up"]) == (0, False)
    parts = LAB.report(Case(1, Bench(**settings)), "en")
    assert any("normal mode is not met" in part.render("en") for part in parts if hasattr(part, "render"))


def test_the_predicted_states():
    states = list(LAB.quizzes(Case(1, Bench())))[-1]
    assert [row.cells["relay"].right for row in states.rows] == ["up", "down", "down", "down"]
