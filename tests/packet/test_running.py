"""What the trains, the signals and the station do in a run."""

import random
from dataclasses import replace
from itertools import pairwise

import pytest

from blocksignals.line import WAYS
from coursework.stations import example_names, example_station
from designer.engine import design
from equipment.block.coded import CodedBlock
from interlocking.model import OPPOSITE
from interlocking.simulator.installation import Installation
from interlocking.tables import derive
from linerun.automatic_block import STOP, lights
from linerun.comparison import compare
from linerun.least import least_headway
from linerun.packet import Packet
from linerun.verdict import agreement_of, origin_of, outcome_of
from tests.packet.cases import compared, level, scattered, station


def aspect_at(record, signal, time):
    changes = record.changes if signal else record.exit_changes
    shown = [each.aspect for each in changes if each.signal == signal and each.time < time]
    return shown[-1] if shown else record.road.green


@pytest.mark.parametrize("seed", range(40))
def test_at_any_headway_no_train_passes_a_red_shares_a_block_or_outruns_its_curve(seed):
    chance = random.Random(seed)
    braking = chance.choice((0.1, 0.5, 2))
    comparison = compare(scattered(seed), chance.choice(WAYS), station(3, train_braking_m_s2=braking))
    record = comparison.setting.run(chance.uniform(0.05, 1) * comparison.least.headway, 6)
    road = record.road
    assert record.failure is None
    delayed = {each.number for each in record.journeys if each.late[-1] > 0}
    assert delayed <= {each.train for each in record.restrictions}
    for first, second in pairwise(record.journeys):
        assert all(second.passed[block] >= first.cleared[block + 1] for block in range(road.blocks))
    for journey in record.journeys:
        for signal, time in enumerate(journey.passed):
            assert aspect_at(record, signal, time) != STOP
            assert journey.place_at(time) == pytest.approx(road.signals[signal], abs=0.01)
        for leg, following in pairwise(journey.legs):
            assert leg.place_at(following.time) == pytest.approx(following.place, abs=0.01)
            assert leg.rate >= -braking * 1.001
            assert leg.place < road.signals[1] or leg.speed <= road.pace.speed_at(leg.place) + 1e-9
        on_time = journey.due + road.pace.seconds(road.pace.places[0], road.signals[-1])
        assert journey.passed[-1] - on_time == pytest.approx(journey.late[-1], abs=0.01)


@pytest.mark.parametrize("seed", range(15))
def test_blocking_times_overlap_just_where_a_restrictive_aspect_is_met(seed):
    comparison = compare(scattered(seed), "even", None)
    record = comparison.setting.run(comparison.least.headway * 0.8, 3)
    apart = record.road.apart
    met = {(each.train, each.signal) for each in record.restrictions if each.signal + apart <= record.road.blocks}
    assert met and met == {(each.train, max(each.block + 1 - apart, 0)) for each in record.overlaps()}


def test_at_the_headway_the_next_signal_turns_green_as_the_follower_passes():
    comparison = compared(level((2000, 4000, 6500, 9000)))
    record = comparison.setting.run(comparison.calculated * 60, 2)
    assert comparison.critical.at == 2000 and not record.overlaps()
    passing = record.journeys[1].passed[1]
    assert [aspect_at(record, 2, passing + shift) for shift in (-0.1, 0)] == [1, 2]
    assert "see only green" in outcome_of(comparison, record)[0].render("en")


def test_a_little_sooner_the_follower_sees_yellow_ahead_and_loses_no_time():
    comparison = compared(level((2000, 4000, 6500, 9000)))
    record = comparison.setting.run(comparison.calculated * 60 - 5, 2)
    first = record.restrictions[0]
    assert (first.train, first.signal, first.shown, first.ahead, first.clear) == (2, 1, 2, 1, 2)
    assert record.overlaps()[0][:2] == (2, 3)
    assert record.overlaps()[0].end - record.overlaps()[0].start == pytest.approx(5, abs=0.01)
    assert record.journeys[1].late[-1] == 0


def test_a_driver_slows_from_the_yellow_stops_at_the_red_and_restarts():
    record = compare(level((2000, 3000)), "even", None).setting.run(180, 2)
    leader, follower = record.journeys
    assert 2 in follower.stops and follower.late[-1] > 60
    assert next(leg for leg in follower.legs if leg.time == follower.passed[1]).rate < 0
    assert follower.place_at(leader.cleared[3]) == pytest.approx(1998)
    assert leader.cleared[3] < follower.passed[2] < leader.cleared[3] + 5


def test_four_aspects_step_down_through_yellow_and_green():
    record = compared(level(aspects=4)).setting.run(3600, 1)
    shown = [lights(each.aspect, record.road) for each in record.changes if each.signal == 1]
    assert shown == [("red",), ("yellow",), ("yellow", "green"), ("green",)]


def test_two_blocks_apart_a_yellow_ahead_is_the_plan():
    comparison = compared(level(blocks_apart=2))
    record = comparison.setting.run(comparison.calculated * 60, 3)
    assert record.unhindered and aspect_at(record, 2, record.journeys[1].passed[1]) == 1
    assert "2 blocks apart, as planned" in outcome_of(comparison, record)[0].render("en")


@pytest.mark.parametrize("number", [1, 2])
def test_each_train_leaves_by_a_route_that_is_set_locked_and_released(number):
    comparison = compare(level(), "odd", station(number))
    departures = comparison.setting.departures()
    assert Packet(departures, 450, 4).run().unhindered
    run, berths = departures.simulation, comparison.setting.origin.berths
    log = [entry.text.render("en") for entry in run.journal.entries]
    assert [sum(word in line for line in log) for word in ("Set the route", "is locked", "is released")] == [4, 4, 4]
    assert [berths[n % 3].route.start.name in line for n, line in enumerate(log[::3])] == [True] * 4
    assert sum(machine.throws for machine in run.railway.machines.values()) > 2
    assert not (run.box.routes or run.box.busy or run.railway.vehicles)


@pytest.mark.parametrize("name", example_names())
def test_a_packet_leaves_every_example_station(name):
    plan = design(example_station(name))
    for way in WAYS:
        comparison = compare(level(train_length=600), way, Installation(plan, derive(plan)))
        assert comparison.setting.origin and comparison.agrees


def test_one_track_serves_train_after_train():
    comparison = compare(level(train_length=1300), "odd", station())
    assert [berth.name for berth in comparison.setting.origin.berths] == ["IП"]
    assert comparison.agrees and comparison.setting.run(60, 5).failure is None


@pytest.mark.parametrize(
    ("installation", "table", "length", "why"),
    [(False, None, 800, "no station"), (True, {}, 800, "no departure route"), (True, None, 1500, "fits on none")],
)
def test_with_no_way_out_of_the_station_a_plain_signal_serves_and_is_labelled(installation, table, length, why):
    comparison = compare(level(train_length=length), "even", station() if installation else None, table)
    said = origin_of(comparison).render("en")
    assert comparison.agrees and why in said and "plain exit signal" in said


def test_a_wrong_switch_in_the_table_ends_the_run_in_the_stations_monitor():
    installation = station()
    route = compared().setting.origin.berths[0].route
    for unit, sign in route.switches.items():
        row = installation.derived[route.id]
        table = {**installation.derived, route.id: replace(row, switches={**row.switches, unit: OPPOSITE[sign]})}
        comparison = compare(level(), "even", installation, table)
        assert comparison.least is None and not comparison.agrees
        assert any(word in agreement_of(comparison).render("en") for word in ("run through", "Wrong way"))


class Blind(CodedBlock):
    def detect(self, block, occupied):
        super().detect(block, occupied and block != 2)


class Fickle(CodedBlock):
    """Throws a signal to stop 4 s before the first train reaches it."""

    def __init__(self, road, clock, show):
        super().__init__(road, clock, show)
        clock.after(152 - clock.now, lambda: show(1, STOP))


class Sluggish(CodedBlock):
    def __init__(self, road, clock, show):
        super().__init__(
            road, clock, lambda signal, aspect: clock.after(12 * bool(aspect), lambda: show(signal, aspect))
        )


def test_the_monitor_catches_a_shared_block_and_a_passed_red():
    setting = compare(level((2000, 3000)), "even", None).setting
    assert "entered a block that held train 1" in replace(setting, equipment=Blind).run(120, 2).failure.render("en")
    fickle = replace(compare(level(), "even", None).setting, equipment=Fickle)
    assert fickle.run(600, 2).failure.render("en") == "Train 1 passed a signal at stop."


def test_slower_equipment_lengthens_the_headway():
    comparison = compared()
    slower = least_headway(replace(comparison.setting, equipment=Sluggish))
    assert slower.headway - comparison.least.headway == pytest.approx(12, abs=0.1)


def test_a_curve_that_is_too_fast_for_the_switches_is_remarked_on():
    assert "reaches 60 km/h over the switches from track 4П, where 50" in origin_of(compared()).render("en")
    assert "km/h" not in origin_of(compared(level(speed=800))).render("en")
