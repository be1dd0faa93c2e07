"""Confirmed commands and blocking, in the engine."""

import random

import pytest

from interlocking.simulator.commands import Command
from interlocking.simulator.display import desk_state, snapshot
from interlocking.simulator.drill_run import DrillRun
from interlocking.simulator.drills import make_drill
from tests.simulator import random_officer
from tests.simulator.running import Shift, installation


@pytest.fixture
def shift():
    return Shift(installation("passing-loop"))


def confirm(shift, **answer):
    return shift.refusal("confirm", **{"code": shift.workstation.waiting.code, "held": True} | answer)


def coded(shift, verb, **fields):
    shift.give(verb, workstation=True, **fields)
    assert len(shift.workstation.waiting.code) == 3
    return confirm(shift)


def test_an_ordinary_command_waits_for_execute_or_cancel(shift):
    shift.give("throw", switch="1", to="-", workstation=True)
    shift.give("abandon")
    assert "No command is waiting" in shift.refusal("confirm")
    shift.give("throw", switch="1", to="-", workstation=True)
    shift.run_for(100)
    assert shift.railway.detected("1") == "+"
    shift.give("confirm")
    shift.settle()
    assert shift.railway.detected("1") == "-"


@pytest.mark.parametrize(
    ("after", "answer", "why"),
    [
        (59, {}, None),
        (60, {}, "No command is waiting"),
        (0, {"code": "000"}, "the code is wrong"),
        (0, {"code": None}, "the code is wrong"),
        (0, {"held": False}, "was not held"),
    ],
)
def test_a_critical_command_needs_its_code_the_button_and_a_timely_answer(shift, after, answer, why):
    shift.give("lock-switch", switch="1")
    right = {"code": shift.workstation.waiting.code, "held": True}
    shift.run_for(after)
    refusal = shift.refusal("confirm", **right | answer)
    assert why in refusal if why else refusal is None
    assert "No command is waiting" in shift.refusal("confirm", **right)
    assert shift.box.restrictions.fixed == ({} if why else {"1": "+"})


def test_setting_a_closed_route_again_is_no_way_round_the_code(shift):
    shift.route("Н", "3П")
    buttons = (shift.ids["Н"], "3П")
    shift.give("set", buttons=buttons, workstation=True)
    shift.give("close", signal="Н")
    assert "now needs a code" in shift.refusal("confirm")
    assert coded(shift, "set", buttons=buttons) is None
    shift.give("cancel", signal="Н")
    assert coded(shift, "reopen", signal="Н") is None
    shift.settle()
    assert shift.aspect("Н") == "yellow yellow"


@pytest.mark.parametrize("thing", [{"signal": "Н"}, {"switch": "1"}, {"section": "НП"}, {"section": "3П"}])
def test_blocking_closes_the_signal_and_bars_the_route_until_a_code_lifts_it(shift, thing):
    shift.route("Н", "3П")
    shift.give("block", **thing)
    assert (shift.aspect("Н"), shift.routes()) == ("stop", {"Н→3П"})
    assert "Blocked" in coded(shift, "reopen", signal="Н")
    shift.give("cancel", signal="Н")
    shift.settle()
    assert "Blocked" in shift.try_route("Н", "3П")
    assert "Blocked" in shift.try_route("Н", "3П", verb="lock")
    assert coded(shift, "unblock", **thing) is None
    shift.route("Н", "3П")
    assert shift.aspect("Н") == "yellow yellow"


def test_the_switches_are_turned_away_from_a_blocked_track(shift):
    shift.give("throw", switch="1", to="-")
    shift.settle()
    shift.give("block", section="3П")
    shift.settle()
    assert shift.railway.detected("1") == "+"
    assert shift.refusal("emergency-throw", switch="1", to="-") == "Blocked: track 3П."
    assert "Blocked" in shift.try_route("Ч3", "НП", shunting=True)


def test_a_locked_or_unpowered_switch_serves_only_as_it_lies(shift):
    assert coded(shift, "lock-switch", switch="1") is None
    assert "locked by a command" in shift.try_route("Н", "3П")
    assert "locked by a command" in shift.refusal("emergency-throw", switch="1", to="-")
    shift.give("fault", fault="shutter", switch="1")
    assert "locked by a command" in shift.refusal("crank", switch="1", to="-")
    shift.give("repair", fault="shutter", switch="1")
    shift.give("power-off")
    assert "power" in shift.try_route("Ч", "2П")
    shift.route("Н", "IП")
    assert shift.aspect("Н") == "yellow"


def test_cutting_the_power_stops_a_running_motor_until_it_is_thrown_again(shift):
    shift.give("throw", switch="1", to="-")
    shift.run_for(1)
    shift.give("power-off")
    shift.give("fault", fault="motor", switch="1")
    shift.give("repair", fault="motor", switch="1")
    shift.run_for(30)
    shift.give("power-on")
    shift.run_for(30)
    assert shift.railway.detected("1") is None
    shift.route("Н", "3П")
    assert shift.railway.detected("1") == "-"


def test_restoring_the_power_mends_no_motor(shift):
    shift.give("fault", fault="motor", switch="1")
    shift.give("power-off")
    shift.give("power-on")
    shift.give("throw", switch="1", to="-")
    shift.run_for(30)
    assert shift.railway.detected("1") == "+"


def test_a_throat_is_closed_even_while_its_route_is_being_set(shift):
    shift.route("Ч", "2П")
    assert shift.try_route("Н", "3П") is None
    shift.give("close-throat", signal="М1")
    shift.settle()
    assert (shift.aspect("Н"), shift.aspect("Ч")) == ("stop", "yellow yellow")


def test_only_a_sealed_command_that_is_carried_out_is_counted(shift):
    shift.give("emergency-throw", switch="1", to="-")
    assert coded(shift, "call-on", signal="Н") is None
    assert shift.refusal("release", section="НП")
    assert shift.counters == {"emergency-throw": {"1": 1}, "call-on": {shift.ids["Н"]: 1}}


def test_a_drill_counts_a_last_resort_once_it_is_confirmed(shift):
    trial = DrillRun(shift, make_drill(shift.installation, "receive", 0))
    trial.do(Command("emergency-throw", switch="1", to="-", workstation=True))
    assert not trial.mistakes
    trial.do(Command("confirm", code=shift.workstation.waiting.code, held=True))
    assert len(trial.mistakes) == 1


def restriction(run, chance):
    track = run.railway.track
    thing = chance.choice(
        (
            {"signal": chance.choice(list(run.installation.signals))},
            {"switch": chance.choice(list(track.units))},
            {"sections": (chance.choice(list(track.sections)),)},
        )
    )
    if run.box.restrictions.blocked and chance.random() < 0.4:
        kind, key = min(run.box.restrictions.blocked)
        return Command("unblock", **{"sections": (key,)} if kind == "section" else {kind: key})
    return Command(chance.choice(("block", "lock-switch", "unlock-switch", "reopen", "close-throat")), **thing)


@pytest.mark.parametrize("seed", range(4))
def test_no_command_or_fault_opens_a_signal_over_a_block_and_a_replay_is_the_same(shift, seed):
    chance, deeds = random.Random(seed), random_officer.DEEDS | {restriction: 20}
    restrictions, opened = shift.box.restrictions, 0
    for _ in range(300):
        shift.run_for(chance.choice((0, 1, 8, 30)))
        random_officer.tidy(shift, chance)
        if command := chance.choices(list(deeds), list(deeds.values()))[0](shift, chance):
            shift.do(command._replace(workstation=chance.random() < 0.5))
        if shift.workstation.waiting:
            confirm(shift)
        for signal, (_aspect, number) in shift.box.shown.items():
            assert ("signal", signal) not in restrictions.blocked
            if route := shift.installation.routes.get(number):
                opened += 1
                used = {*(("switch", unit) for unit in route.switches), *(("section", s) for s in route.sections)}
                assert used.isdisjoint(restrictions.blocked)
        assert all(shift.railway.detected(unit) in (sign, None) for unit, sign in restrictions.fixed.items())
    assert opened
    assert not shift.accident
    again = Shift(shift.installation)
    shift.run_for(0)
    again.replay(shift.commands, shift.clock.now)
    assert again.journal.entries == shift.journal.entries
    assert snapshot(again, "en") | desk_state(again, "en") == snapshot(shift, "en") | desk_state(shift, "en")


def test_the_api_gives_the_code_and_the_timing_diagram(visitor):
    tab = visitor.start("example", example="passing-loop")
    commands = [
        {"at": 0, "do": "set", "route": 10},
        {"at": 1, "do": "release", "sections": ["НП"], "workstation": True},
    ]
    frame = tab.post("run/", commands=commands, since=2, until=2, timing=True).json()["frames"][0]
    assert (frame["releasing"], frame["timing"]["route"]) == (None, "No. 10 Н → IП")
    commands.append({"at": 3, "do": "confirm", "code": frame["confirming"]["code"], "held": True})
    reply = tab.post("run/", commands=commands, since=3, until=3).json()
    assert reply["frames"][0]["releasing"] == {"until": 183, "sections": ["НП"]}
    assert [line["kind"] for line in reply["log"]] == ["critical"]
