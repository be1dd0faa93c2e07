from dataclasses import replace

import pytest

from blocksignals.traction.integrator import drive as fastest
from blocksignals.traction.relief import Relief
from blocksignals.traction.road import centre_road
from blocksignals.traction.stopping import stop_from
from equipment.cab.figures import CabFigures
from linerun.cab.film import film
from linerun.cab.run import Command, Run
from tests.cab.drives import TRAIN, careful, drive, driven, violations

GO = [Command(0, "lever", 4)]


@pytest.mark.parametrize("way", ["even", "odd"])
@pytest.mark.parametrize(
    ("to", "entry", "distant", "last"),
    [("main", ("yellow",), ("green",), "yellow-red"), ("side", ("yellow", "yellow"), ("flashing-yellow",), "white")],
)
def test_a_careful_driver_stops_on_the_track_and_the_route_releases_behind(way, to, entry, distant, last):
    planned = drive(to, way=way)
    wayside = Run(planned).wayside
    assert [wayside.lights(signal) for signal in (3, 4, 5)] == [("green",), distant, entry]
    run, _commands, aspects = driven(planned)
    assert (aspects, violations(run)) == (["green", "yellow", last], [])
    assert f"stands on track {planned.route.end}" in run.outcome.render("en")
    run.wayside.clock.run_until(run.now + 10)
    box = run.wayside.entry.simulation.box
    assert (box.routes, box.busy, run.wayside.lights(5)) == ({}, {planned.route.end}, ("red",))


def test_a_tail_that_is_left_in_the_throat_is_told():
    run, _commands, _aspects = driven(drive(), lambda run: 0 if run.place > run.path.track_from else careful(run))
    assert run.in_throat > 100 and f"{run.in_throat:.0f} m of it is in the throat" in run.outcome.render("en")


@pytest.mark.parametrize("system", ["coded", "tone"])
def test_the_entry_signal_at_red_is_announced_and_stopped_at(system):
    run, _commands, aspects = driven(drive("red", system))
    assert (aspects, violations(run)) == (["green", "yellow", "yellow-red"], [])
    assert "before the entry signal" in run.outcome.render("en")


@pytest.mark.parametrize("drawn", [True, False])
def test_passing_it_is_reported_and_red_brakes_the_train(drawn):
    planned = drive("red", start="approach")
    run, _commands, aspects = driven(planned if drawn else replace(planned, station=None), lambda _run: 35)
    passed, braked = violations(run)
    assert aspects[-1] == "red" and "Ч (entry) is passed at stop" in passed and "above 20 km/h" in braked


def test_overspeed_on_the_switch_and_the_exit_signal_are_reported():
    run, _commands, _aspects = driven(drive("side", start="approach"), lambda _run: 65)
    switch = next(each for each in run.path.switches if each.limit)
    fast, passed = violations(run)
    assert f"switch {switch.name}:" in fast and "50 is allowed" in fast
    assert run.ended and f"{run.path.signal} is passed at stop" in passed


@pytest.mark.parametrize("system", ["coded", "tone", "semi-automatic"])
@pytest.mark.parametrize("ahead", ["running", "standing"])
def test_behind_another_train_the_signals_keep_a_careful_driver_safe(system, ahead):
    run, _commands, aspects = driven(drive("side", system, ahead=ahead, minutes=12 if ahead == "standing" else 1))
    assert violations(run) == [] and "stands on track" in run.outcome.render("en")
    assert aspects == ["white"] if system == "semi-automatic" else "yellow-red" in aspects


def test_the_train_ahead_shunts_the_code_and_can_be_run_into():
    run, _commands, aspects = driven(drive(ahead="standing", minutes=30), lambda _run: 15)
    passed, collision = violations(run)
    assert aspects == ["green", "yellow", "yellow-red", "red"] and "at stop" in passed and "Collision" in collision
    assert run.place == pytest.approx(6000 - 100 - 800, abs=0.1)


def test_with_four_aspects_yellow_and_green_comes_before_the_yellow():
    wayside = Run(drive("red", aspects=4)).wayside
    assert [wayside.lights(signal) for signal in (2, 3, 4)] == [("green",), ("yellow", "green"), ("yellow",)]
    assert Run(drive("main", aspects=4)).wayside.lights(4) == ("yellow", "green")


def test_the_train_pulls_and_brakes_as_the_traction_calculation_has_it():
    planned, relief = drive(), Relief.of([(0, 2000, 4), (2000, 9000, -5)])
    planned.__dict__["journey"] = replace(planned.journey, relief=relief)
    centre = planned.origin + planned.start - TRAIN.length / 2
    motion = fastest(centre_road(relief, [], (centre, 30_000), TRAIN.length, 200), TRAIN.dynamics)
    frames = film(planned, [*GO, Command(100, "lever", -3)], 100, 300).frames
    braked = frames[0]
    assert braked.place - planned.start == pytest.approx(motion.place(100) - centre, rel=0.01)
    stop = stop_from(planned.origin + braked.place, braked.speed, 1, TRAIN.brakes, TRAIN.length, relief)
    assert frames[-1].speed == 0 and frames[-1].place - braked.place == pytest.approx(stop.distance, rel=0.01)


def test_a_replay_depends_neither_on_its_window_nor_on_later_commands():
    planned = replace(drive(ahead="running"), figures=CabFigures(decoder_s=6))
    commands = driven(planned, careful)[1]
    whole = film(planned, commands, 0, 3000)
    assert [event for event in whole.log if event.kind == "violation"] == [] and whole.frames[-1].outcome
    for start in (0, 333.3, 1000):
        part = film(planned, [each for each in commands if each.at <= start + 50], start, start + 50).frames
        assert part[0].at <= start and part[-1].at > start + 50
        assert part[:-1] == [frame for frame in whole.frames if part[0].at <= frame.at <= start + 50]


@pytest.mark.parametrize(("to", "speed"), [("red", 35), ("side", 58)])
def test_the_tape_has_each_violation_at_the_speed_that_the_log_gives(to, speed):
    planned = drive(to, start="approach")
    _run, commands, _aspects = driven(planned, lambda _run: speed)
    shown = film(planned, commands, 3000, 3000)
    told = [each for each in shown.log if each.kind == "violation" and "speed" in each.text.figures]
    assert told
    for event in told:
        mark = next(each for each in shown.tape if each.at >= event.at)
        assert (mark.at, mark.speed) == (event.at, pytest.approx(event.text.figures["speed"], abs=0.06))


def test_tone_block_has_boards_and_no_signals_to_pass():
    run, _commands, _aspects = driven(drive("red", "tone"))
    passed = [text for each in run.cab.events if "is passed" in (text := each.text.render("en"))]
    assert passed[-1].startswith("Board") and sum(each.startswith("Signal") for each in passed) <= 1
