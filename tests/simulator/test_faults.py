"""Faults, on the passing loop that `test_routes` draws."""

import pytest

from interlocking.simulator import faults
from interlocking.simulator.display import snapshot
from tests.simulator.running import Shift, installation

PERMISSIVENESS = ["stop", "white", "yellow yellow", "flashing-yellow yellow", "yellow", "flashing-yellow", "green"]


@pytest.fixture
def shift():
    return Shift(installation("passing-loop", detection="both"))


def test_under_false_occupancy_a_train_is_called_on_and_its_route_released_artificially(shift):
    shift.give("fault", fault="false-occupancy", section="1-3СП")
    assert "section 1-3СП is occupied" in shift.refusal("throw", switch="1", to="-")
    shift.give("emergency-throw", switch="1", to="-")
    shift.run_for(4)
    assert shift.try_route("Н", "3П") == "Section 1-3СП is occupied."
    shift.route("Н", "3П", verb="lock")
    shift.give("send", entry="Н")
    shift.settle()
    shift.give("call-on", signal="Н")
    assert shift.aspect("Н") == "red flashing-white"
    shift.run_for(100)
    assert shift.railway.vehicles[1].speed == pytest.approx(20 / 3.6)
    shift.settle()
    assert (shift.under(1), shift.aspect("Н"), shift.locked()) == ({"3П"}, "stop", {"1-3СП"})
    assert "or else artificially" in shift.refusal("cancel", signal="Н")
    assert shift.refusal("release", section="НП") == "Section НП is not locked."
    shift.give("release", section="1-3СП")
    shift.run_for(179)
    assert shift.locked() == {"1-3СП"}
    shift.run_for(1)
    assert shift.routes() == set()
    assert sum(entry.kind == "sealed" for entry in shift.journal.entries) == 3


def test_a_train_that_is_called_on_stops_short_of_a_switch_that_lies_against_it(shift):
    shift.give("throw", switch="6", to="-")
    shift.give("place", signal="НI", length=50)
    shift.give("call-on", signal="НI")
    shift.give("go", vehicle=1)
    shift.settle()
    assert (shift.railway.vehicles[1].head.section, shift.accident) == ("2-6СП", None)


def test_a_brief_loss_of_shunt_frees_nothing(shift):
    shift.give("place", section="IП", shunting=True)
    shift.give("fault", fault="shunt-loss", section="IП")
    assert not shift.railway.occupied("IП")
    for _second in range(10):
        assert shift.try_route("Н", "IП") == "Section IП is occupied."
        shift.run_for(1)
    assert shift.railway.occupied("IП")


def test_lost_detection_closes_the_signal_for_good(shift):
    shift.route("Н", "3П")
    shift.give("fault", fault="lost-detection", switch="3/5")  # a flank switch
    shift.give("repair", fault="lost-detection", switch="3/5")
    assert (shift.aspect("Н"), shift.routes()) == ("stop", {"Н→3П"})


def test_an_obstructed_switch_fails_its_route_and_can_be_thrown_back(shift):
    shift.give("fault", fault="obstruction", switch="1")
    shift.route("Н", "3П")
    shift.run_for(5)
    assert (shift.routes(), shift.railway.detected("1")) == (set(), None)
    shift.route("Н", "IП")
    assert shift.aspect("Н") == "yellow"


def test_a_trailed_switch_cannot_be_thrown_until_it_is_mended(shift):
    shift.give("fault", fault="trailed", switch="1")
    assert "has been trailed" in shift.try_route("Н", "IП")
    assert "has been trailed" in shift.refusal("emergency-throw", switch="1", to="-")
    shift.give("repair", fault="trailed", switch="1")
    shift.route("Н", "IП")
    assert shift.aspect("Н") == "yellow"


def test_a_miscount_holds_the_section_until_it_is_found_empty_and_reset(shift):
    shift.give("place", section="IП", shunting=True)
    shift.give("fault", fault="miscount", section="IП")
    assert "finds a vehicle" in shift.refusal("reset-counter", section="IП")
    shift.give("remove", vehicle=1)
    shift.run_for(60)
    assert shift.try_route("Н", "IП") == "Section IП is occupied."
    shift.give("reset-counter", section="IП")
    shift.run_for(6)
    shift.route("Н", "IП")
    assert "no axle counters" in Shift(installation("passing-loop", detection="track-circuits")).refusal(
        "fault", fault="miscount", section="IП"
    )


@pytest.mark.parametrize(
    ("track", "signal", "lamp", "shown"),
    [
        ("IП", "Н", "green", ("yellow", "green")),
        ("IП", "НI", "green", ("green", "yellow")),
        ("3П", "Н", "yellow", ("stop", "green")),
    ],
)
def test_a_failed_lamp_gives_a_lesser_aspect(shift, track, signal, lamp, shown):
    exit_signal = "Н" + track.removesuffix("П")
    shift.give("change-direction", entry="Ч")
    shift.route("Н", track, shift.line_at("Ч").id)
    shift.give("fault", fault="lamp", signal=signal, lamp=lamp)
    assert (shift.aspect("Н"), shift.aspect(exit_signal)) == shown


def every_fault(station):
    for kind in faults.OF_SECTIONS:
        yield from ({"fault": kind, "section": section} for section in station.track.sections)
    for kind in faults.OF_SWITCHES:
        yield from ({"fault": kind, "switch": unit} for unit in station.track.units)
    for identity, signal in station.signals.items():
        yield from (
            {"fault": "lamp", "signal": signal.name, "lamp": each} for each in faults.lamps_of(station, identity)
        )


def test_no_single_fault_gives_a_more_permissive_aspect():
    station = installation("passing-loop", detection="both")
    chains = {row.routes for row in station.tables.aspects} | {(route,) for route in station.routes.values()}

    def aspects(chain, wagons, fault):
        shift = Shift(station)
        for line in station.track.lines:
            shift.railway.arriving[line] = chain[-1].kind != "departure"
        if wagons:
            shift.refusal("place", section=station.wiring.routes[chain[-1].id].order[-1], shunting=True)
        if fault:
            shift.refusal("fault", **fault)
        for route in chain:
            shift.refusal("set", route=route.id)
        seen = []
        for _second in range(8):
            shift.run_for(1)
            seen += [PERMISSIVENESS.index(shift.aspect(route.start.name)) for route in chain]
        return seen

    for chain in chains:
        for wagons in (False, True):
            sound = aspects(chain, wagons, None)
            for fault in every_fault(station):
                assert all(a <= b for a, b in zip(aspects(chain, wagons, fault), sound, strict=True)), (chain, fault)


def test_a_dark_entry_signal_turns_its_distant_red(shift):
    assert snapshot(shift, "en")["lines"][shift.line_at("Ч").id]["distant"] == ["yellow"]
    shift.give("fault", fault="lamp", signal="Ч", lamp="red")
    shown = snapshot(shift, "en")
    assert (shown["signals"][shift.ids["Ч"]], shown["lines"][shift.line_at("Ч").id]["distant"]) == ([], ["red"])


def test_only_a_throw_that_stalls_raises_an_alarm(shift):
    shift.give("fault", fault="obstruction", switch="1")
    for unit in ("1", "2"):
        shift.give("throw", switch=unit, to="-")
    shift.settle()
    assert [entry.text.figures["unit"] for entry in shift.journal.entries if entry.kind == "alarm"] == ["1"]
