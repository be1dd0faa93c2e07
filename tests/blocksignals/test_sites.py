"""Rule B7. The line runs from the even exit signal at 1000 to its entry signal at 11000."""

import pytest

from blocksignals.engine import check, space
from blocksignals.line import line_from
from blocksignals.model import METHODS
from blocksignals.norms import DEFAULT_LINE_NORMS
from blocksignals.obstacles import barred
from blocksignals.siting import Siting
from tests.blocksignals.lines import breaches, placement, steady_document, traffic


def line_with(**ground):
    return line_from(steady_document(**ground))


def obstacle(kind, start=5000, end=5200):
    return {"kind": kind, "from": start, "to": end}


def slopes(*pieces):
    return [{"from": start, "to": end, "gradient": gradient} for start, end, gradient in pieces]


def advice(line, even=(), odd=()):
    return [f.key for f in check(line, traffic(), placement(even, odd)).findings if f.rule == "B7"]


@pytest.mark.parametrize(
    ("kind", "even", "odd"),
    [
        ("bridge", (5000, 6200), (4000, 5200)),
        ("tunnel", (5000, 6200), (4000, 5200)),
        ("crossing", (5000, 6200), (4000, 5200)),
        ("cutting", (5000, 5200), (5000, 5200)),
        ("platform", (4700, 5200), (5000, 5500)),
        ("neutral-section", (4700, 5500), (4700, 5500)),
    ],
)
def test_what_each_obstacle_bars(kind, even, odd):
    line = line_with(obstacles=[obstacle(kind)])
    for way, (low, high) in {"even": even, "odd": odd}.items():
        found = barred(line, way, 1000, DEFAULT_LINE_NORMS)
        assert (min(each.low for each in found), max(each.high for each in found)) == (low, high)
        assert [advice(line, **{way: [at]}) for at in (low, low + 1, high - 1, high)] == [[], [kind], [kind], []]


def test_a_crossing_may_be_a_point():
    line = line_with(obstacles=[{"kind": "crossing", "from": 5000, "name": "<b>"}])
    assert [advice(line, [at]) for at in (4999, 5000, 5999, 6000)] == [[], ["crossing"], ["crossing"], []]
    (found,) = (f for f in check(line, traffic(), placement([5000], [])).findings if f.rule == "B7")
    assert "level crossing “<b>”" in found.text.render("en")


@pytest.mark.parametrize("method", METHODS)
def test_every_method_moves_a_signal_off_a_bridge(method):
    at = space(line_with(), traffic(), method).even.signals[2].at
    spacing = space(line_with(obstacles=[obstacle("bridge", at - 50, at + 50)]), traffic(), method)
    assert not [s.at for s in spacing.even.signals if at - 50 < s.at < at + 1050]
    assert not [s.at for s in spacing.odd.signals if at - 1050 < s.at < at + 50]
    assert not breaches(spacing, "error")


def test_a_move_off_an_obstacle_takes_the_nearer_side_and_says_why():
    spacing = space(line_with(obstacles=[obstacle("cutting", 2900, 3250)]), traffic(), "time-marks")
    move = spacing.even.moves[0]
    assert (move.rule, move.before, move.after) == ("B7", 3167, 3250)
    assert "cutting" in move.reason.render("en")


def test_an_obstacle_that_no_block_can_span_yields_and_the_others_are_kept():
    line = line_with(obstacles=[obstacle("tunnel", 4000, 7000), obstacle("cutting", 9400, 9800)])
    spacing = space(line, traffic())
    assert breaches(spacing) == {("B7", "tunnel")}
    assert "No layout was found" in spacing.findings[0].text.render("en")


def test_a_signal_that_cannot_clear_a_tunnels_margin_stands_at_its_portal_and_not_inside():
    spacing = space(line_with(obstacles=[obstacle("tunnel", 4000, 6600)]), traffic())
    for way in spacing.ways:
        assert {4000, 6600} <= {signal.at for signal in way.signals}


def test_an_obstacle_yields_to_the_headway():
    line = line_with(obstacles=[obstacle("bridge", 5000, 6000)])
    assert not breaches(space(line, traffic(8)))
    hurried = space(line, traffic(4.6))
    assert hurried.meets_headway
    assert breaches(hurried) == {("B7", "bridge")}


@pytest.mark.parametrize(("radius", "cutting", "sighted"), [(1000, False, 400), (500, False, 300), (1000, True, 200)])
def test_the_sight_in_a_curve_is_the_chord_that_its_clear_width_allows(radius, cutting, sighted):
    # A chord c strays c² / 8R from the track: 25 m in the open gives 447 and 316 m, and 6 m in a cutting 219 m.
    curve = {"from": 4000, "to": 5000, "radius": radius}
    line = line_with(curves=[curve], obstacles=[obstacle("cutting", 4000, 5000)] * cutting)
    assert Siting(line, "even", 1000, DEFAULT_LINE_NORMS).sighted(5000) == sighted
    assert advice(line, [5000]) == ([] if sighted >= 400 else ["sighting"])
    assert advice(line_from(line.as_json() | {"broken_country": True}), [5000]) == []
    assert (advice(line, [4000]), advice(line, [4500])) == ([], ["cutting" if cutting else "curve"])


def test_a_crest_hides_a_signal_on_a_straight():
    line = line_with(profile=slopes((0, 5000, 12), (5000, 12_000, -12)), starting_gradient=20)
    assert [advice(line, [at]) for at in (5000, 5500, 6000)] == [[], ["sighting"], []]


def test_a_signal_on_a_steep_climb_needs_the_t_sign():
    profile = slopes((0, 4000, 0), (4000, 12_000, 10))
    line = line_with(profile=profile)
    assert advice(line, [4800, 9500], [6000]) == ["climb"]  # 8 ‰ under a train held at 4800, and the distant signal
    assert advice(line, [4900, 9500]) == ["climb", "climb"]
    assert advice(line, [{"at": 4900, "t_sign": True}, {"at": 9500, "t_sign": True}]) == ["distant-sign"]
    assert advice(line, [{"at": 3000, "t_sign": True}, 4000]) == ["needless-sign"]
    assert advice(line_with(profile=profile, starting_gradient=10), [4900, 9500]) == []
    spacing = space(line, traffic())
    assert [s.t_sign for s in spacing.even.signals] == [4800 < s.at < 9500 for s in spacing.even.signals]


@pytest.mark.parametrize("method", ["time-marks", "two-curves"])
def test_a_pair_moves_out_of_a_curve_together(method):
    plain = space(line_with(), traffic(), method)
    at = plain.even.signals[1].at
    curved = space(line_with(curves=[{"from": at - 100, "to": at + 300, "radius": 2000}]), traffic(), method)
    assert (curved.even.signals[1].at, curved.sites, curved.findings) == (at - 100, plain.sites, ())
    assert [move.rule for move in curved.even.moves if move.before == at] == ["B7"]
