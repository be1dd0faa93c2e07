"""1520 mm trains over whole lines."""

from dataclasses import replace

import pytest
from pytest import approx

from blocksignals.course import COURSE_LINES, course_line
from blocksignals.line import WAYS, Ends
from blocksignals.running import run_of
from blocksignals.traction.assumed import assumed_braking
from blocksignals.traction.formulas import Brakes, Resistance, wagon_resistance
from blocksignals.traction.locomotives import named, shipped
from blocksignals.traction.relief import Relief
from blocksignals.traction.stopping import as_braking, stop_from
from blocksignals.traction.summary import summary
from blocksignals.traction.working import working
from railbase.errors import InputError
from tests.traction.lines import calculated, hilly, line, moved

CLIMB = line((3000, 0), (9000, 14), (2000, 0))
OWN = {"name": "Свій", "mass_t": 200, "length_m": 30, "top_speed": 100, "design_speed": 40}


def keys(calculation):
    return [(finding.rule, finding.key, finding.severity) for finding in calculation.findings]


def effort(*points):
    return [{"speed": speed, "force": force} for speed, force in points]


@pytest.mark.parametrize(
    ("wagons", "load", "track", "edition", "expected"),
    [
        ("four-axle", 20, "jointed", "1985", 0.7 + (3 + 5 + 6.25) / 20),
        ("four-axle", 20, "welded", "1985", 0.7 + (3 + 4.5 + 5) / 20),
        ("four-axle", 20, "jointed", "2016", 0.53 + (3.6 + 4 + 7) / 20),
        ("four-axle", 6, "jointed", "1985", 1 + 2.2 + 0.6),
        ("plain-bearing", 20, "jointed", "2016", 0.7 + (8 + 5 + 6.25) / 20),
        ("eight-axle", 21, "welded", "1985", 0.7 + (6 + 1.3 + 4.25) / 21),
        ("coach", 15, "jointed", "1985", 0.7 + (8 + 9 + 7.5) / 15),
    ],
)
def test_resistance_at_50_kmh(wagons, load, track, edition, expected):
    assert wagon_resistance(wagons, load, track, edition).at(50) == approx(expected)


def test_the_design_mass_settles_at_the_design_speed_with_a_curve_as_a_climb():
    long_climb = line((2000, 0), (40_000, 8), (2000, 0), curves=[{"from": 2000, "to": 42_000, "radius": 700}])
    mass = calculated(long_climb).train.design_mass(9)
    assert mass == approx((51_200 - 192 * (2.90 + 9)) / (1.304 + 9), rel=2e-3)
    assert calculated(long_climb, mass_t=mass).even.motion.speed(40_000) == approx(43.5, abs=0.05)


@pytest.mark.parametrize(("speed", "gradient"), [(80, 0), (80, -10), (120, 6), (15, -4)])
def test_a_braking_distance_is_the_textbook_sum(speed, gradient):
    def force(v):
        return 1000 * 0.33 * 0.27 * (v + 100) / (5 * v + 100)

    steps = [(n + 0.5) / 10 for n in range(speed * 10)]
    actual = sum(1000 / 120 * v * 0.1 / (0.8 * force(v) + 1.5 + gradient) for v in steps)
    brakes = Brakes("cast-iron", 0.33, (7, 10), Resistance(1.5, 0, 0))
    stop = stop_from(0, speed, 1, brakes, 800, Relief.of([(-5000, 9000, gradient)]))
    assert stop.preparation == approx(speed / 3.6 * (7 - 10 * gradient / force(speed)))
    assert stop.actual == approx(actual, rel=3e-3, abs=0.5)


def test_braking_feels_the_descent_ahead():
    stops = {stop.at: stop for stop in calculated(line((6000, 0), (3000, -12), (3000, 0))).even.stops}
    assert stops[6000].gradient == 0
    assert stops[4000].distance + 100 < stops[6000].distance < stops[7000].distance


def test_a_train_that_brakes_later_never_stops_sooner():
    points = as_braking([(1000, 900), (900, 500), (800, 850)])
    assert [point.distance for point in points] == [900, 801, 850]


@pytest.mark.parametrize("name", COURSE_LINES)
@pytest.mark.parametrize("way", WAYS)
def test_assumed_braking_is_fit_for_the_line(name, way):
    direction = course_line(name).direction(way)
    braking = Ends(exit=direction.exit, entry=direction.entry, braking=assumed_braking(course_line(name), way)).braking
    assert (braking[0].at, braking[-1].at) == (direction.exit, direction.entry)
    assert 400 < max(point.distance for point in braking) < 1000


def test_the_line_takes_the_greater_braking_distance_unless_it_has_its_own():
    document = line((10_000, 0), starting_gradient=7)
    document["odd"]["braking"] = [{"at": 5000, "distance": 777}]
    both, alone = calculated(document), calculated(document, passenger={"runs": False})
    assert both.line.even.braking[5].distance == both.even.passenger_stops[5].distance > both.even.stops[5].distance
    assert alone.line.even.braking[5].distance == both.even.stops[5].distance
    assert ([point.distance for point in both.line.odd.braking], both.line.starting_gradient) == ([777], 7)
    assert calculated(line((10_000, 0))).line.starting_gradient == 15.4  # 678 / (4192 · 9.81) − 28 / 27


@pytest.mark.parametrize("metres", range(6000, 7400, 140))
@pytest.mark.parametrize("length", [850, 1500, 2200])
def test_the_marks_give_the_time_at_which_the_tail_clears_the_entry_signal(metres, length):
    result = calculated(line((metres, 0)), length, passenger={"runs": False})
    marks, motion, clears = run_of(result.line.even), result.even.motion, metres - 900 + length / 2
    assert marks.marks[0] == 0
    assert marks.time(clears) == approx(motion.time(clears) / 60, abs=0.2)
    assert marks.time(3000) == approx(motion.time(3000) / 60, abs=0.03)
    assert motion.places[-1] == approx(max(metres, clears + 50))
    assert (("T4", "beyond-axis", "advice") in keys(result)) == (length == 2200)


@pytest.mark.parametrize(("seed", "sign", "shift"), [(1, -1, 0), (2, 1, -7000), (3, -1, 500_000)])
def test_chainage_and_the_order_of_rows_change_nothing(seed, sign, shift):
    document = hilly(seed, 20)
    other = moved(document, sign, shift)
    for name in ("stations", "profile", "curves", "speed_limits"):
        other[name].reverse()
    one, two = calculated(document).line, calculated(other).line
    for way in WAYS:
        expected = [sign * mark + shift for mark in one.direction(way).minute_marks]
        assert two.direction(way).minute_marks == approx(expected, abs=1)
        distances = [[point.distance for point in each.direction(way).braking] for each in (one, two)]
        assert distances[0] == approx(distances[1], abs=1)


def test_a_stall_names_its_place_and_the_mass_that_gets_through():
    result = calculated(CLIMB, 1500, mass_t=6000)
    stall = result.findings[0]
    assert (result.line, stall.rule, stall.key, stall.objects) == (None, "T1", "stall", ("even",))
    assert 4000 < stall.at < 12_000
    most = result.even.journey.greatest_mass(result.train)
    assert "14.0 ‰" in stall.text.render("en") and f"Up to {most} t" in stall.text.render("en")
    assert result.even.journey.run(replace(result.train, mass=most + 50)).failure
    assert keys(calculated(CLIMB, 1500, mass_t=most)) == [("T3", "below-design-speed", "warning")]
    assert keys(calculated(CLIMB, 1500, mass_t=6000, locomotives=2)) == []


def test_plain_bearings_keep_a_train_from_starting():
    document = line((3000, 12), (5000, 0))
    assert calculated(document).line
    result = calculated(document, wagons="plain-bearing")
    assert (result.findings[0].key, result.findings[0].at) == ("no-start", 0)


def test_brakes_that_hold_badly_or_not_at_all():
    descent = line((2000, 0), (6000, -22), (2000, 0))
    assert ("T2", "weak-brakes", "warning") in keys(calculated(descent, mass_t=2000))
    assert ("T2", "runaway", "error") in keys(calculated(descent, mass_t=2000, braking_ratio=0.1))


def test_a_passenger_train_that_stalls_only_warns():
    result = calculated(CLIMB, mass_t=2000, passenger={"mass_t": 9000})
    assert keys(result) == [("T1", "passenger", "warning")]
    assert result.line and not result.even.passenger_stops and result.odd.passenger_stops


def test_missing_profile_and_an_overlong_train_are_told():
    document = line((4000, 0), (4000, 3))
    del document["profile"][1]
    result = calculated(document, mass_t=6000)
    assert keys(result) == [("T4", "no-profile", "warning"), ("T4", "too-long", "advice")]
    assert "from 4 km PK 0+00 to 8 km PK 0+00" in result.findings[0].text.render("en")


@pytest.mark.parametrize("locomotive", shipped(), ids=lambda each: each.name)
def test_every_locomotive_takes_its_usual_train_over_a_course_line(locomotive):
    result = calculated(course_line("Д-С").as_json(), locomotive=locomotive.name)
    assert result.train.service == locomotive.service
    assert 7 < result.even.minutes < 20
    assert sorted(locomotive.curve.ys, reverse=True) == list(locomotive.curve.ys)
    assert set(locomotive.sources) == {"mass_t", "length_m", "top_speed", "design_speed", "effort"}
    assert "approximate" in summary(result)[0].render("en")


def test_names_and_numbers_are_read_as_people_type_them():
    assert (named("2тэ 116").name, named("BЛ-80c").name) == ("2ТЕ116", "ВЛ80С")
    train = calculated(line((5000, 0)), mass_t="4 200", braking_ratio="0,4", edition=2016, track="Welded").train
    assert (train.mass, train.ratio, train.edition, train.track) == (4200, 0.4, "2016", "welded")


def test_an_edited_locomotive_takes_the_named_ones_place():
    own = OWN | {"effort": effort((60, 300), (0, 600))}
    result = calculated(line((9000, 0)), locomotive="ВЛ10", own_locomotive=own)
    assert (result.train.force(30), max(result.even.motion.speeds)) == approx((450, 60))


@pytest.mark.parametrize(
    ("setup", "message"),
    [
        ({"locomotive": "ВЛ99"}, "locomotive: there is no locomotive “ВЛ99”; choose from ВЛ10"),
        ({"passenger": {"mass_t": 0}}, "passenger.mass_t: expected at least 10"),
        ({"own_locomotive": OWN | {"effort": effort((0, 1), (50, 2), (50, 3))}}, "given twice at 50"),
        ({"own_locomotive": OWN | {"effort": effort((10, 1), (50, 2))}}, "must begin at 0"),
        ({"own_locomotive": OWN | {"effort": effort((0, 1), (30, 2))}}, "design speed, 40"),
    ],
)
def test_bad_inputs_are_named(setup, message):
    with pytest.raises(InputError, match=message):
        calculated(line((5000, 0)), **setup)


def test_the_working_has_the_results_own_numbers():
    result = calculated(line((3000, 0), (4000, 6), (3000, 0)))
    formulas = [step.formula.render("en") for part in working(result) for step in part.steps if step.formula]
    assert (
        "w″_(0) = 0.7 + (3 + 0.1·v + 0.0025·v²) / q_(0) = 0.7 + (3 + 0.1·43.5 + 0.0025·43.5²) / 20 = 1.30 N/kN"
        in formulas
    )
    assert "i_(r) = 6.00 ‰" in formulas
    assert formulas[-1].endswith(f"= {max(stop.distance for stop in result.odd.stops)} m")
