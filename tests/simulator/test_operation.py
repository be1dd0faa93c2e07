"""Whole runs: at random, replayed, filmed, and as drills."""

import pytest

from coursework.stations import PRACTICE_LAYOUTS, practice_layout
from interlocking.simulator.commands import Command, command_from
from interlocking.simulator.display import snapshot
from interlocking.simulator.drill_run import DrillRun, demonstration
from interlocking.simulator.drills import DRILL_KINDS, make_drill
from interlocking.simulator.film import film
from interlocking.simulator.simulation import Simulation
from tests import stations
from tests.random_stations import random_station
from tests.simulator.random_officer import operate
from tests.simulator.running import Shift, changed, installation, installed, number


def under_local_control(name):
    station = stations.design(stations.example(name, detection="both"))["station"]
    station["switches"][-1]["local_control"] = "МК"
    return station


STATIONS = {
    **{
        name: lambda name=name: under_local_control(name)
        for name in ("passing-loop", "four-tracks", "scissors-and-ladders", "junction")
    },
    "longitudinal": stations.longitudinal,
    "diamond": stations.with_diamond,
    "slip": lambda: stations.with_diamond(slip=True),
    "stub": stations.with_stub_track,
    **{f"random {seed}": lambda seed=seed: random_station(seed) for seed in range(6)},
}


def told(run):
    return [(entry.at, entry.kind, entry.text.render("en")) for entry in run.journal.entries]


@pytest.mark.parametrize("name", STATIONS)
def test_random_operation_with_faults_never_trips_the_monitor(name):
    station = installed(STATIONS[name]())
    runs = [operate(station, station.derived, seed, 600) for seed in range(4)]
    assert [run.accident for run in runs] == [None] * 4
    lines = [text for run in runs for _at, _kind, text in told(run)]
    assert sum(text.endswith("is released.") for text in lines) >= 10
    assert sum(text.startswith("Fault:") for text in lines) >= 40


def test_the_same_operation_trips_it_on_tables_that_check_no_sections():
    station = installation("passing-loop")
    table = station.derived
    for route in station.routes:
        table = changed(table, route, sections=())
    assert any(operate(station, table, seed, 600).accident for seed in range(4))


def test_a_run_replays_from_its_commands_as_json():
    station = installation("four-tracks")
    first, again = operate(station, station.derived, 1), Simulation(station, station.derived)
    again.replay([command_from(command.as_json()) for command in first.commands], first.clock.now)
    assert told(again) == told(first)
    assert snapshot(again, "uk") == snapshot(first, "uk")


def test_a_film_is_the_same_however_it_is_cut_into_spans():
    station = installation("four-tracks")
    commands = operate(station, station.derived, 2, 120).commands

    def state_at(since, until):
        run, state = Simulation(station, station.derived), {}
        for frame in film(run, commands, since, until, lambda: snapshot(run, "en")):
            state |= frame
        return state | {"time": None}

    for until in (100, 400.5, 900):
        assert state_at(0, until) == state_at(until - 7.3, until) == state_at(until, until)


def test_the_monitor_sees_a_switch_moved_under_a_train():
    shift = Shift(installation("passing-loop"))
    shift.give("place", signal="Н", length=200)
    shift.give("call-on", signal="Н")
    shift.give("go", vehicle=1, metres=90)
    shift.settle()
    shift.refusal("emergency-throw", switch="1", to="-")
    assert shift.accident.kind == "moved-under"
    assert shift.refusal("go", vehicle=1) == "The run has ended in an accident."


def test_a_vehicle_cannot_appear_in_the_way_of_a_route():
    shift = Shift(installation("passing-loop"))
    shift.route("Н", "IП")
    assert "in the way of a route" in shift.refusal("place", section="IП", shunting=True)
    shift.give("place", section="3П", shunting=True)
    assert "no room" in shift.refusal("place", section="3П", shunting=True)


@pytest.mark.parametrize(
    "command",
    [Command(verb) for verb in ("set", "cancel", "throw", "release", "hand-over", "send", "place", "go", "fault")]
    + [Command("set", route=999), Command("place", stretch=-1), Command("fault", fault="lamp", signal="?", lamp="red")],
)
def test_a_command_that_names_nothing_is_refused(command):
    assert Shift(installation("passing-loop")).do(command)


@pytest.mark.parametrize("layout", PRACTICE_LAYOUTS)
def test_every_layout_has_every_drill_and_its_solution_makes_no_mistake(layout):
    station = installed(practice_layout(layout, 1 + layout % 2).as_json())
    for kind in DRILL_KINDS:
        drill = make_drill(station, kind, layout)
        assert drill, kind
        run = Simulation(station, station.derived)
        trial = DrillRun(run, drill)
        film(run, demonstration(station, drill), 3000, 3000, dict, trial.do)
        assert (trial.reached, trial.mistakes) == (len(drill.goals), []), kind


def test_a_drill_counts_mistakes():
    station = installation("passing-loop")
    drill = make_drill(station, "receive", 0)
    run = Simulation(station, station.derived)
    trial, right = DrillRun(run, drill), station.routes[drill.solution[0].route]
    wrong = number(station, right.start.name, next(name for name in ("IП", "3П") if name != right.end))
    assert trial.do(Command("remove", vehicle=1))
    assert trial.mistakes == []
    trial.do(Command("set", route=wrong))
    trial.do(Command("set", route=right.id))
    run.clock.run_until(600)
    assert [text.render("en")[:18] for text in trial.mistakes] == ["A command was refu", "Train 1 went onto "]
    assert trial.finished_at is None


def test_calling_on_over_no_route_and_leaving_a_route_unused_are_mistakes():
    station = installation("passing-loop")
    drills = (make_drill(station, "fault", seed) for seed in range(99))
    drill = next(each for each in drills if "call-on" in each.needs and each.tracks == {1: "IП"})
    entry = station.routes[next(step.route for step in drill.solution if getattr(step, "route", None))].start
    run = Simulation(station, station.derived)
    trial = DrillRun(run, drill)
    trial.do(Command("call-on", signal=entry.id))
    run.clock.run_until(900)
    assert (bool(trial.finished_at), [text.render("en")[:20] for text in trial.mistakes]) == (
        True,
        ["The train was called"],
    )

    drill, run = make_drill(station, "receive", 0), Simulation(station, station.derived)
    trial, needed = DrillRun(run, drill), drill.solution[0]
    trial.do(needed)
    trial.do(Command("set", route=max(set(station.routes) - station.derived[needed.route].conflicts - {needed.route})))
    run.clock.run_until(900)
    assert ["nothing used it" in text.render("en") for text in trial.mistakes] == [True]
