import random

import pytest

from blocksignals.engine import check, compare, space
from blocksignals.line import line_from
from blocksignals.model import METHODS
from blocksignals.working import working
from tests.blocksignals.lines import breaches, hilly, placement, rugged, steady, traffic

HAND_METHODS = METHODS[1:]


def lengths(way):
    return [block.length for block in way.blocks]


def braking(*points):
    return {"braking": [{"at": at, "distance": distance} for at, distance in points]}


def told(spacing, key, way="even"):
    return [
        line.render("en") for stage in working(spacing) if (stage.key, stage.way) == (key, way) for line in stage.lines
    ]


def test_two_curves_split_the_tails_time_and_time_marks_the_centres():
    # 250 m a minute as far as 1500, and 1000 m a minute from there.
    line = steady(20_000, even={"minute_marks": [*range(0, 1500, 250), *range(1500, 23_000, 1000)]})
    by_centre, by_tail = (space(line, traffic(12), method).even for method in ("time-marks", "two-curves"))
    # Series I is at X(12) − 500 = 7000. The centre passes from minute 4 to 11.5, and the tail from 6 to 12.
    assert by_centre.drawn[:3] == (2000, 4500, 7000)
    assert by_tail.drawn[:3] == (3000, 5000, 7000)


@pytest.mark.parametrize("method", ["time-marks", "two-curves"])
def test_four_aspects_have_four_series_and_four_blocks_between_trains(method):
    spacing = space(steady(15_000), traffic(7.5, aspects=4), method)
    assert [(p.series, p.at) for p in spacing.even.series[:5]] == [
        ("IV", 2500),
        ("III", 4000),
        ("II", 5500),
        ("I", 7000),
        ("IV", 9000),
    ]
    places = [post.at for post in spacing.even.posts]
    assert spacing.even.posts[1].headway == pytest.approx((places[5] - places[1] + 1000) / 1000)


def test_braking_makes_each_block_its_own_braking_distance():
    line = steady(7300, even=braking((1000, 1800), (2800, 1500), (4300, 1200), (5500, 700)), odd=braking((0, 900)))
    spacing = space(line, traffic(), "braking")
    assert spacing.even.drawn == (2800, 4300, 5500, 6500, 7500)
    assert lengths(spacing.even) == [1800, 1500, 1200, 1300, 1500]
    assert breaches(spacing, "error", "warning") == {("B4", "by-method")}
    assert told(spacing, "distances")[-2] == "From 5500 m: braking distance 700 m, block 1000 m, signal at 6500 m."


def test_equal_makes_every_block_the_longest_braking_distance_of_either_direction():
    line = steady(8400, even=braking((0, 800)), odd=braking((2000, 900), (5000, 1400), (8000, 900)))
    spacing = space(line, traffic(), "equal")
    assert lengths(spacing.even) == lengths(spacing.odd) == [1400] * 6


def test_equal_keeps_its_length_after_a_correction_and_shortens_only_the_approach():
    line = steady(10_500, even=braking((1000, 1800), (9000, 900)), odd=braking((0, 900)))
    line = line_from(line.as_json() | {"obstacles": [{"kind": "cutting", "from": 2700, "to": 2900}]})
    assert lengths(space(line, traffic(9), "equal").even) == [1900, 1800, 1800, 1800, 1800, 1400]


def test_with_four_aspects_two_blocks_hold_the_braking_distance():
    line = steady(7500, even=braking((0, 2500)), odd=braking((0, 2500)))
    assert lengths(space(line, traffic(aspects=4), "braking").even) == [1250] * 6
    close = placement([2200, 3400, 4800, 6000, 7400], [7250, 6000, 4750, 3500, 2250])
    (found,) = (f for f in check(line, traffic(aspects=4), close).findings if f.rule == "B1")
    assert (found.key, found.objects) == ("braking", ("even-exit", "even-8"))
    assert "2400 m apart" in found.text.render("en")


def test_a_line_without_braking_data_says_what_is_assumed():
    keys = {each.method: ("B1", "assumed-braking") in breaches(each) for each in compare(steady(), traffic())}
    assert keys == {"optimal": False, "time-marks": False, "two-curves": False, "braking": True, "equal": True}


def test_more_signals_than_needed_are_a_warning_only_for_one_who_follows_a_braking_method():
    line, dense = steady(), placement(range(2000, 11_000, 1000), range(2000, 11_000, 1000))
    assert breaches(check(line, traffic(), dense), "error") == {("B4", "too-many")}
    following = check(line, traffic(), dense, method="braking")
    assert breaches(following, "error", "warning") == {("B4", "by-method")}
    assert (following.method, following.drawn_by, following.even.drawn[0]) == (None, "braking", 2000)


def test_two_blocks_apart_no_excess_is_tolerated():
    signals = placement([2500, 4500, 6500, 8500], [8500, 6500, 4500, 2500])
    assert breaches(check(steady(9000), traffic(4.8, blocks_apart=2), signals), "error") == {("B3", "exceeded")}
    assert breaches(check(steady(9000), traffic(6.8), signals), "error", "warning") == {("B3", "exceeded")}
    assert not breaches(check(steady(9000), traffic(6.8), signals), "error")


@pytest.mark.parametrize("seed", range(10))
def test_two_blocks_apart_pairing_shortens_a_headway_by_half_a_minute_at_most(seed):
    line, asked = hilly(seed, 16_000), traffic(6, 600, blocks_apart=2)
    spacing = space(line, asked, "time-marks")
    unpaired = []
    for way in spacing.ways:
        places = [signal.at for signal in way.signals]
        for move in reversed(way.moves):
            if move.rule == "B6":
                places[places.index(move.after)] = move.before
        unpaired.append(places)
    before = check(line, asked, placement(*unpaired))
    for now, earlier in zip(spacing.ways, before.ways, strict=True):
        for signal, was in zip(now.posts, earlier.posts, strict=True):
            assert signal.headway is None or was.headway - 0.501 <= signal.headway <= 6.001


@pytest.mark.parametrize("method", HAND_METHODS)
@pytest.mark.parametrize("seed", range(8))
def test_the_moves_lead_from_what_is_drawn_to_signals_that_keep_the_rules(seed, method):
    asked = traffic(9 + seed % 2 * 2, 850, 1 + seed // 4, aspects=3 + seed % 2)
    spacing = space(rugged(seed, 12_000 + 2000 * seed), asked, method)
    for way in spacing.ways:
        places = list(way.drawn)
        for move in way.moves:
            if move.before is not None:
                places.remove(move.before)
            if move.after is not None:
                places.append(move.after)
        assert sorted(places) == sorted(signal.at for signal in way.signals)
    assert not breaches(spacing, "error")


@pytest.mark.parametrize(("seed", "headway"), [(5, 7), (3, 8), (1, 11)])
def test_corrections_do_not_pile_up_along_a_long_line(seed, headway):
    spacing = space(rugged(seed, 80_000), traffic(headway, 850), "time-marks")
    moves = [move for way in spacing.ways for move in way.moves if move.before and move.after and move.rule != "B6"]
    assert max(abs(move.after - move.before) for move in moves) <= 2600


def transformed(value, sign, shift, chance, key=None):
    if isinstance(value, dict):
        return {name: transformed(each, sign, shift, chance, name) for name, each in value.items()}
    if isinstance(value, list):
        items = [transformed(each, sign, shift, chance, key) for each in value]
        return items if key == "minute_marks" else chance.sample(items, len(items))
    if key in ("from", "to", "axis", "exit", "entry", "minute_marks"):
        return value * sign + shift
    return value * sign if key == "gradient" else value


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(4))
def test_a_line_mirrored_shifted_and_listed_in_another_order_gets_the_same_signals(seed, method):
    line, asked = rugged(seed, 15_000), traffic(10, 850, 1 + seed % 2, aspects=3 + seed // 2)
    other = line_from(transformed(line.as_json(), -1, 77_777, random.Random(seed)))
    one, two = space(line, asked, method), space(other, asked, method)
    for way, mirrored in zip(one.ways, two.ways, strict=True):
        assert [(s.name, 77_777 - s.at, s.t_sign) for s in way.signals] == [
            (s.name, s.at, s.t_sign) for s in mirrored.signals
        ]
    assert [(f.rule, f.key, f.objects) for f in one.findings] == [(f.rule, f.key, f.objects) for f in two.findings]


def test_the_working_has_the_guides_figures():
    marks = [0, 150, 450, 950, 1600, 2350, 3150, 3950, 4750, 5550, 6350, 7150, 7950, 8750]
    line = steady(even={"exit": 650, "entry": 8000, "minute_marks": marks})
    assert told(space(line, traffic(7.5, 800), "time-marks"), "first-signals")[2:] == [
        "Each block takes (7.00 − 2.40) / 3 = 1.53 min.",
        "Series III begins at minute 3.93: 1557 m.",
        "Series II begins at minute 5.47: 2723 m.",
    ]


def test_the_working_of_odd_trains_counts_towards_lesser_chainage():
    spacing = space(steady(9000), traffic(8.5))
    assert told(spacing, "headways", "odd")[1] == "Signal 7: I = t(2000) − t(9000) = 9.000 − 2.000 = 7.00 min."
