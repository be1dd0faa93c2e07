"""The simulator's switches are this model's."""

import pytest

from interlocking.simulator.display import snapshot
from tests.simulator.running import Shift, installation


@pytest.fixture
def shift():
    return Shift(installation("passing-loop"))


def card(shift, unit="1"):
    shown = snapshot(shift, "en")
    circuit = shown["circuits"].get(unit)
    return shown["switches"].get(unit, "+"), circuit and (" ".join(circuit["up"]), circuit["motor"])


def alarms(shift):
    return [entry.text.render("en") for entry in shift.journal.entries if entry.kind == "alarm"]


def test_the_card_follows_a_route(shift):
    assert card(shift) == ("+", None)
    shift.try_route("Н", "3П")
    assert card(shift) == ("moving", ("СП З ПС", "to-minus"))
    shift.run_for(4)
    assert card(shift) == ("-", ("СП МК", "off"))


def test_an_obstructed_switch_slips_until_it_is_freed(shift):
    shift.give("fault", fault="obstruction", switch="1")
    shift.give("throw", switch="1", to="-")
    shift.run_for(30)
    assert card(shift) == ("moving", ("СП З ПС", "slipping"))
    shift.give("repair", fault="obstruction", switch="1")
    shift.run_for(1)
    assert card(shift) == ("-", ("СП З МК", "off"))


def test_an_open_motor_circuit_stops_a_throw_which_does_not_resume_unasked(shift):
    shift.give("throw", switch="1", to="-")
    shift.run_for(3)
    shift.give("fault", fault="motor", switch="1")
    shift.give("repair", fault="motor", switch="1")
    shift.settle()
    assert card(shift) == ("lost", ("СП З", "off"))
    shift.give("throw", switch="1", to="-")
    shift.run_for(1)
    assert shift.railway.detected("1") == "-"


def test_a_switch_with_a_dead_motor_is_cranked_and_then_takes_its_route(shift):
    shift.give("fault", fault="motor", switch="1")
    shift.give("throw", switch="1", to="-")
    shift.settle()
    assert alarms(shift) == ["Switch 1 has not moved: its motor does not run."]
    assert "is not lowered" in shift.refusal("crank", switch="1", to="-")
    shift.give("fault", fault="shutter", switch="1")
    assert "lacks its field" in shift.refusal("crank", switch="1")
    shift.give("crank", switch="1", to="-")
    shift.run_for(19)
    assert card(shift)[0] == "moving"
    shift.run_for(1)
    shift.route("Н", "3П")
    assert shift.aspect("Н") == "yellow yellow"
    assert "is locked in the route" in shift.refusal("crank", switch="1", to="+")


def test_nobody_cranks_a_switch_under_wagons(shift):
    shift.give("place", section=shift.box.wiring.sections_of["1"][0], shunting=True)
    shift.give("fault", fault="shutter", switch="1")
    assert "finds a vehicle" in shift.refusal("crank", switch="1", to="-")
