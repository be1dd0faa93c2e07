"""The integrator against closed forms."""

from itertools import pairwise
from math import atanh, cosh, log, sqrt
from random import Random

import pytest
from pytest import approx

from blocksignals.line import Survey
from blocksignals.traction import integrator
from blocksignals.traction.integrator import Dynamics, drive
from blocksignals.traction.journey import Journey
from blocksignals.traction.relief import Relief
from blocksignals.traction.road import centre_road, head_road, lowest_limits
from blocksignals.traction.setup import Setup
from blocksignals.traction.tables import Table, thinned
from blocksignals.traction.trains import design_train
from railbase.errors import InputError
from railbase.validation import validate
from tests.traction.lines import hilly


def steady(pull=0.5, brake=0.25):
    return Dynamics(lambda _speed: pull, 0.01, lambda _speed, gradient: brake + 0.01 * gradient)


def road(metres, top=72, limits=(), slopes=(), length=0):
    return head_road(Relief.of(slopes), limits, (0, metres), length, top)


def test_even_acceleration_a_cruise_and_a_stop():
    motion = drive(road(5000), steady())
    assert motion.seconds == approx(40 + 80 + (5000 - 400 - 800) / 20, rel=1e-9)
    assert (motion.place(20), motion.time(100), motion.speed(100)) == approx((100, 20, 36))
    assert (motion.places[-1], motion.speeds[-1], motion.failure) == (approx(5000), 0, None)


def test_a_run_too_short_to_reach_the_limit():
    peak = sqrt(2 * 300 / (1 / 0.5 + 1 / 0.25))
    assert drive(road(300), steady()).seconds == approx(peak / 0.5 + peak / 0.25, rel=1e-9)


def test_resistance_that_grows_with_the_square_of_the_speed():
    pull, final = 0.3, 25
    train = Dynamics(lambda speed: pull * (1 - (speed / 3.6 / final) ** 2), 0, lambda *_: 1)
    motion = drive(road(20_000, top=200), train)
    for seconds in (5, 60, 300):
        assert motion.place(seconds) == approx(final**2 / pull * log(cosh(pull * seconds / final)), rel=3e-4, abs=0.005)
    place = -(final**2) / (2 * pull) * log(1 - 0.8**2)
    assert motion.time(place) == approx(final / pull * atanh(0.8), rel=2e-4)


def test_a_limit_holds_from_the_head_reaching_it_to_the_tail_leaving_it():
    limits = [(3000, 3500, 36)]
    by_head = drive(road(8000, limits=limits, length=600), steady())
    by_centre = drive(centre_road(Relief.of(()), limits, (0, 8000), 600, 72), steady())
    for motion, first in ((by_head, 3000), (by_centre, 2700)):
        speeds = [motion.speed(first + metres) for metres in (-600, 0, 1100, 1400)]
        assert speeds == approx([72, 36, 36, 72])
        assert min(motion.speed(first - 10), motion.speed(first + 1110)) > 36.5


def test_the_lowest_of_overlapping_limits_holds():
    limits = [(100, 900, 60), (300, 500, 25), (400, 700, 40), (-50, 20, 200)]
    assert lowest_limits(limits, 0, 1000, 80) == [
        *[(0, 100, 80), (100, 300, 60), (300, 500, 25)],
        *[(500, 700, 40), (700, 900, 60), (900, 1000, 80)],
    ]


def test_a_train_stalls_where_its_energy_is_spent():
    slopes = [(2000, 9000, 60)]
    point = drive(road(9000, slopes=slopes), steady()).failure
    assert (point.kind, point.place, point.gradient) == ("stall", approx(2000 + 200 / 0.1), approx(60))
    # The long train slows only once 5/6 of it are on the climb, and has lost 5 m²/s² when all of it is.
    long = drive(centre_road(Relief.of(slopes), (), (0, 9000), 600, 72), steady()).failure
    assert long.place == approx(2300 + 195 / 0.1, abs=0.01)


def test_a_train_that_cannot_start():
    assert drive(road(1000, slopes=[(0, 1000, 50)]), steady()).failure.kind == "no-start"


def test_the_limit_is_held_downhill_or_the_descent_is_begun_slowly_enough():
    assert max(drive(road(9000, slopes=[(2000, 6000, -20)]), steady()).speeds) == approx(72)
    motion = drive(road(9000, slopes=[(3000, 6000, -30)]), steady())
    assert (motion.speed(3000), motion.speed(6000)) == approx((3.6 * sqrt(400 - 2 * 0.05 * 3000), 72))
    runaway = drive(road(9000, slopes=[(1000, 6000, -30)]), steady()).failure
    assert (runaway.kind, runaway.place) == ("runaway", approx(2000))


def test_a_crawl_settles_at_the_balancing_speed():
    train = Dynamics(lambda speed: 0.2 - 0.02 * speed, 0.01, lambda *_: 0.3)
    motion = drive(road(6000, slopes=[(1000, 6000, 18)]), train)
    assert motion.time(5000) - motion.time(3000) == approx(7200, rel=1e-4)


def test_a_sheer_drop_in_the_effort_acts_as_a_limit_and_the_steps_are_bounded(monkeypatch):
    train = Dynamics(Table.of([(0, 0.5), (72, 0.5), (72.001, -0.02)]).at, 0, lambda *_: 0.25)
    assert drive(road(5000, top=160), train).seconds == approx(310, rel=2e-3)
    monkeypatch.setattr(integrator, "MOST_STEPS", 500)
    with pytest.raises(InputError, match="more than 500 steps"):
        drive(road(5000, top=160), train)


@pytest.mark.parametrize("seed", range(4))
def test_finer_steps_change_nothing_and_no_limit_is_broken(seed):
    journey = Journey.of(validate(Survey, hilly(seed, 30)), "odd")
    train = design_train(Setup(), 850, diesel=bool(seed % 2))
    motion, fine = (drive(journey.road(train), train.dynamics, fineness=fineness) for fineness in (1, 10))
    assert motion.seconds == approx(fine.seconds, abs=0.1)
    assert all(before < after for before, after in pairwise(motion.times))
    for first, last, limit in journey.limits:
        assert max(motion.speed(at) for at in range(int(first) - 425, int(last) + 426, 25)) <= limit + 1e-6


def test_a_thinned_curve_stays_within_the_tolerance():
    random, points = Random(3), [(0, 0)]
    for x in range(1, 2000):
        points.append((x, points[-1][1] + random.uniform(-0.1, 0.1)))
    kept = thinned(points, 0.3)
    curve = Table.of(kept)
    assert len(kept) < 200
    assert max(abs(curve.at(x) - y) for x, y in points) <= 0.3 + 1e-9
