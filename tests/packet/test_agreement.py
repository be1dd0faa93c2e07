"""The simulated headway against the calculated one."""

from dataclasses import replace

import pytest

from blocksignals import engine
from blocksignals.course import course_line
from blocksignals.line import WAYS, line_from
from blocksignals.model import METHODS
from coursework.result import work_out
from coursework.starting import project_for_variant
from coursework.variants import variants
from linerun.comparison import compare, road_of
from linerun.verdict import agreement_of, validation
from tests.blocksignals.lines import placement, steady_document, traffic
from tests.packet.cases import EVERY_2000, compared, level, scattered, station


def assert_agrees(comparison):
    assert comparison.difference is not None and comparison.difference < 0.01, agreement_of(comparison).render("en")
    assert comparison.agrees


@pytest.mark.parametrize("number", [each.number for each in variants()])
def test_every_variant_agrees_from_its_own_station(number):
    result = work_out(project_for_variant(number))
    for comparison in validation(result.spacing, result.plan, result.tables).ways:
        assert_agrees(comparison)
        assert comparison.least.limit == "line" and len(comparison.setting.origin.berths) > 1
        assert comparison.critical.headway == pytest.approx(comparison.calculated, abs=0.002)
        assert comparison.setting.run(comparison.calculated * 60, 5).unhindered
        assert not comparison.setting.run((comparison.calculated - 0.02) * 60, 2).unhindered


@pytest.mark.parametrize("aspects", [3, 4])
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", ["А-Б", "Д-С"])
def test_every_method_agrees(name, method, aspects):
    spacing = engine.space(course_line(name), traffic(9, 1050, aspects=aspects), method)
    for way in WAYS:
        assert_agrees(compared(spacing, way))


@pytest.mark.parametrize("seed", range(40))
def test_signals_placed_at_random_agree(seed):
    spacing = scattered(seed)
    for way in WAYS:
        assert_agrees(compare(spacing, way, station(3) if seed % 2 else None))


@pytest.mark.parametrize(
    ("aspects", "apart", "at_exit", "further_on"),
    [(3, None, 7.4, 6.8), (4, None, 9.4, 8.8), (3, 2, 5.4, 4.8), (4, 3, 7.4, 6.8), (4, 2, 5.4, 4.8), (3, 4, 9.4, 8.8)],
)
def test_a_level_line_gives_what_is_reckoned_by_hand(aspects, apart, at_exit, further_on):
    """Blocks of 2 min and a train of 0.8 min, whose centre starts 1 min before the exit signal."""
    comparison = compared(level(aspects=aspects, blocks_apart=apart))
    assert comparison.simulated == pytest.approx(at_exit, abs=0.002)
    assert [pair.simulated for pair in comparison.pairs[:2]] == pytest.approx([at_exit, further_on])
    assert comparison.critical.kind == "exit"


@pytest.mark.parametrize("places", [(6000,), (3000, 3000, 5000, 7000, 9000), (1100, 4000, 7000, 10_999)])
def test_too_few_doubled_and_crowded_signals_agree(places):
    assert_agrees(compare(level(places), "even", None))


def test_a_train_whose_head_would_start_beyond_the_exit_signal_waits_behind_it():
    comparison = compare(level(train_length=2400), "even", None)
    assert comparison.setting.run(600, 2).journeys[1].legs[0].place < 0
    assert_agrees(comparison)


def test_a_block_signal_beside_a_train_that_has_not_started_is_explained():
    comparison = compare(level((1200, 4000, 7000, 9000), train_length=4000), "even", None)
    assert not comparison.agrees and "head 1000 m beyond the exit signal" in agreement_of(comparison).render("en")


def test_a_shifted_line_and_its_mirror_give_the_same():
    document = steady_document()
    for direction in (document["even"], document["odd"]):
        direction.update({name: direction[name] - 50_000 for name in ("exit", "entry")})
        direction["minute_marks"] = [mark - 50_000 for mark in direction["minute_marks"]]
    document["stations"] = [each | {"axis": each["axis"] - 50_000} for each in document["stations"]]
    places = (2500, 5000, 6200, 9100)
    signals = placement([at - 50_000 for at in places], [-38_000 - at for at in places])
    shifted = engine.check(line_from(document), traffic(train_length=800), signals)
    assert road_of(shifted, "even") == road_of(shifted, "odd") == road_of(level(places), "even")


def with_headways(spacing, change):
    posts = tuple(
        replace(post, headway=post.headway and change(k, post.headway)) for k, post in enumerate(spacing.even.posts)
    )
    return replace(spacing, even=replace(spacing.even, posts=posts, headway=change(None, spacing.even.headway)))


def test_the_simulation_takes_nothing_from_the_calculated_figures():
    wrong = compared(with_headways(level(), lambda _k, _headway: 99))
    assert wrong.least == compared().least
    assert not wrong.agrees


@pytest.mark.parametrize("where", [None, 2])
def test_one_wrong_figure_is_noticed(where):
    wrong = compared(with_headways(level(), lambda k, headway: headway - 0.15 * (k == where)))
    assert not wrong.agrees
    assert "each signal's own headway too, they differ by up to 0.15 min" in agreement_of(wrong).render("en")


def test_a_signal_moved_after_the_calculation_is_noticed():
    spacing = level()
    posts = tuple(replace(post, at=post.at + 300 * (post.at == EVERY_2000[2])) for post in spacing.even.posts)
    moved = compared(replace(spacing, even=replace(spacing.even, posts=posts)))
    assert (moved.agrees, moved.difference) == (False, pytest.approx(0.3, abs=0.002))


def test_slow_switches_limit_the_headway_and_are_named():
    """The first block is clear 3.4 min after the start; then come 6 s to confirm it, and 5 min of throwing."""
    comparison = compared(throw_s=300)
    assert (comparison.least.limit, comparison.agrees) == ("station", False)
    assert comparison.simulated == pytest.approx(8.5, abs=0.002)
    assert max(pair.simulated for pair in comparison.pairs) == pytest.approx(7.4)
    assert "The station limits the headway" in agreement_of(comparison).render("en")
    assert "takes 8.50 min" in agreement_of(comparison).render("en")


def test_with_no_block_signals_the_setting_of_the_route_is_added():
    comparison = compared(level(()))
    assert comparison.least.limit == "station"
    assert comparison.simulated - comparison.calculated == pytest.approx((6 + 4) / 60, abs=0.002)


def test_blocks_too_short_to_stop_in_are_named():
    """At 60 km/h a train needs 278 m to stop, and the block beyond the signal at 3000 gives it 98."""
    comparison = compare(level((2000, 3000, 3100, 8000, 8050, 9000, 10_000), blocks_apart=2), "even", None)
    assert (comparison.least.limit, comparison.agrees) == ("braking", False)
    assert comparison.simulated - comparison.calculated == pytest.approx((278 - 98) / 1000, abs=0.003)
    assert "too short to stop in" in agreement_of(comparison).render("en")
