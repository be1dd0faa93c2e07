import pytest

from blocksignals.course import course_line
from blocksignals.engine import check, space
from blocksignals.line import line_from
from blocksignals.model import METHODS
from blocksignals.norms import DEFAULT_LINE_NORMS, LineNorms
from blocksignals.placing.scope import scope_of
from blocksignals.placing.series import construct
from blocksignals.running import run_of, slowest_stretch, speed_curve
from coursework.variants import variants
from tests.blocksignals.lines import breaches, hilly, placement, steady, steady_document, traffic

ASSIGNMENTS = sorted({(v.line, v.headway, v.useful_length, v.line_tracks) for v in variants()})
FEWEST_BLOCKS = {"А-Б": (8, 7), "Д-С": (6, 6)}


def lengths(way):
    return [block.length for block in way.blocks]


def message(spacing, key):
    return next(finding for finding in spacing.findings if finding.key == key).text.render("en")


@pytest.mark.parametrize(("name", "headway", "length", "tracks"), ASSIGNMENTS)
def test_every_variant(name, headway, length, tracks):
    line, asked = course_line(name), traffic(headway, length, tracks)
    best, by_hand = space(line, asked), space(line, asked, "time-marks")
    assert scope_of(line, asked, DEFAULT_LINE_NORMS).fewest == FEWEST_BLOCKS[name]
    assert breaches(best) <= {("B7", "curve")}
    assert best.headway <= headway + 1e-6
    assert breaches(by_hand) <= {("B7", "curve")}
    assert not breaches(by_hand, "error")


def test_the_guides_series_example():
    # The exit signal is passed at 2.4 min; from minute 7 to 7.5 the train runs 400 m, half its length.
    marks = [0, 150, 450, 950, 1600, 2350, 3150, 3950, 4750, 5550, 6350, 7150, 7950, 8750]
    line = steady(even={"exit": 650, "entry": 8000, "minute_marks": marks})
    run = run_of(line.even)

    third, second, first, fourth, *_later = construct(run, traffic(7.5, 800))

    assert run.time(run.exit) == pytest.approx(2.4)
    assert [(p.series, round(p.minute, 2)) for p in (third, second, first)] == [("III", 3.93), ("II", 5.47), ("I", 7)]
    assert (first.centre, first.at) == (4350, 3950)
    # 1557 − 400 is passed at 3.318 min; at 10.818 min the centre is at 7004.
    assert (third.at, fourth.series, fourth.at) == (1557, "III", 6604)


def test_the_time_and_speed_curves():
    line = steady(odd={"minute_marks": [12_000, 11_500, 10_500, 9000]})
    run = run_of(line.odd)
    assert [run.time(-at) for at in (12_500, 12_000, 11_000, 6000)] == [0, 0, 1.5, 5]
    assert [-run.place(minute) for minute in (0, 1.5, 5)] == [12_000, 11_000, 6000]
    assert speed_curve(line.odd) == ((12_000, 0), (11_500, 45), (10_500, 75), (9000, 90))
    slowest = slowest_stretch(run, 3000, 1000)
    assert (slowest.start, slowest.end, slowest.headway, slowest.speed) == (11_000, 8000, 3, 80)


def test_a_level_line_gets_even_blocks_all_in_pairs():
    spacing = space(steady(9000), traffic(8.5))
    assert lengths(spacing.even) == lengths(spacing.odd) == [1500, 2000, 2000, 2000, 1500]
    assert [(s.name, s.paired_with) for s in spacing.even.signals] == [("8", "1"), ("6", "3"), ("4", "5"), ("2", "7")]
    assert (spacing.sites, spacing.pairs, spacing.findings) == (4, 4, ())


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("length", "blocks", "errors"),
    [
        (400, 1, {("B1", "short")}),
        (1000, 1, set()),
        (1500, 1, set()),
        (1800, 1, {("B2", "long-approach")}),
        (2000, 2, set()),
        (2999, 2, set()),
        (3000, 3, set()),
    ],
)
def test_short_lines(method, length, blocks, errors):
    spacing = space(steady(length), traffic(), method)
    assert len(spacing.even.blocks) == len(spacing.odd.blocks) == blocks
    assert breaches(spacing, "error") == errors
    assert (("B1", "no-layout") in breaches(spacing)) == bool(errors)
    assert (("B3", "few-blocks") in breaches(spacing)) == (blocks < 3)
    assert spacing.headway == pytest.approx((1000 + length + 500) / 1000)


@pytest.mark.parametrize("method", METHODS)
def test_a_headway_out_of_reach_names_the_slow_stretch(method):
    crawl = [*range(0, 10_000, 1000), *range(10_000, 16_000, 400), *range(16_000, 28_000, 1000)]
    spacing = space(steady(25_000, even={"minute_marks": crawl}), traffic(8), method)
    (finding,) = (finding for finding in spacing.findings if finding.key == "out-of-reach")
    assert finding.severity == "error"
    assert 10_000 <= finding.at <= 13_000
    assert "Even direction" in finding.text.render("en")
    assert "best possible is 10.00 min" in finding.text.render("en")  # (3 · 1000 + 1000) / 400
    assert spacing.even.headway == pytest.approx(10, abs=0.002)


def test_b5_moves_the_first_signal_out_even_at_the_cost_of_the_headway():
    line = steady(12_000, odd={"entry": 2400})
    double, single = space(line, traffic(5)), space(line, traffic(5, tracks=1))
    assert double.headway <= 5 + 1e-6
    assert single.even.signals[0].at == single.odd.signals[-1].at == 3400
    assert breaches(single) == {("B3", "out-of-reach")}
    assert "best possible is 5.90 min" in message(single, "out-of-reach")
    assert "B5" in message(single, "out-of-reach")


def test_b5_can_leave_a_short_line_with_two_blocks():
    line = steady(3400, even={"exit": 500, "entry": 3900}, odd={"exit": 4900, "entry": 1500})
    double, single = space(line, traffic()), space(line, traffic(tracks=1))
    assert [len(way.blocks) for way in (*double.ways, *single.ways)] == [3, 3, 2, 2]
    assert breaches(single) == {("B3", "few-blocks")}


def test_b5_that_no_layout_keeps_is_reported():
    spacing = space(steady(12_000, odd={"entry": 2700}), traffic(tracks=1))
    assert breaches(spacing, "error") == {("B5", "first-too-near")}
    assert "no layout can keep" in message(spacing, "first-too-near")


@pytest.mark.parametrize("method", METHODS)
def test_blocks_are_no_shorter_than_the_braking_distance(method):
    braking = [{"at": 1000, "distance": 1900}, {"at": 9000, "distance": 1900}, {"at": 10_000, "distance": 1200}]
    spacing = space(steady(12_000, even={"braking": braking}), traffic(), method)
    assert min(block.length for block in spacing.even.blocks if block.start.at <= 9000) >= 1900
    assert not breaches(spacing, "error")


def test_the_approach_limit_yields_to_the_braking_distance():
    spacing = space(steady(even={"braking": [{"at": 0, "distance": 1700}]}), traffic())
    assert min(lengths(spacing.even)) >= 1700
    assert breaches(spacing, "error") == {("B2", "long-approach")}


def test_a_course_can_override_the_norms():
    spacing = space(steady(), traffic(), norms=LineNorms(longest_block_m=1250, longest_approach_m=1250))
    assert lengths(spacing.even) == [1250] * 8


@pytest.mark.parametrize("method", METHODS)
def test_the_longest_line(method):
    spacing = space(line_from(steady_document(198_000)), traffic(), method)
    assert len(spacing.even.blocks) in ((198,) if method in ("braking", "equal") else (85, 86, 87))
    assert not breaches(spacing, "error")


@pytest.mark.parametrize("seed", range(30))
def test_the_recorded_moves_lead_from_the_series_to_the_signals(seed):
    line, asked = hilly(seed, 8000 + 900 * seed), traffic(7 + seed % 4, tracks=1 + seed % 2)
    spacing = space(line, asked, "time-marks")
    for way in spacing.ways:
        places = [point.at for point in way.series]
        for move in way.moves:
            if move.before is not None:
                places.remove(move.before)
            if move.after is not None:
                places.append(move.after)
        assert sorted(places) == sorted(signal.at for signal in way.signals)
    assert breaches(spacing, "error") <= {("B3", "out-of-reach")}
    assert ("B6", "unpaired") not in breaches(spacing)
    again = check(line, asked, placement(*([signal.at for signal in way.signals] for way in spacing.ways)))
    assert again.findings == spacing.findings


def test_time_marks_pairs_signals_on_a_line_so_fast_that_every_block_is_the_longest():
    spacing = space(steady(40_000, speed=1500), traffic(10), "time-marks")
    assert spacing.pairs >= len(spacing.even.signals) - 2
    assert not breaches(spacing, "error", "warning")


def test_a_correction_says_why():
    spacing = space(course_line("Д-С"), traffic(8, 850), "time-marks")
    moves = [(move.rule, move.before, move.after, move.reason.render("en")) for move in spacing.odd.moves]
    assert moves[:3] == [
        ("B1", 73_072, 74_060, "the block before it would be 3588 m long; at most 2600 m is allowed"),
        ("B2", None, 72_680, "the block before the entry signal would be 2610 m long; at most 1500 m is allowed"),
        ("B6", 79_940, 79_675, "to pair it with the opposing signal"),
    ]


@pytest.mark.parametrize(("name", "tracks", "sites"), [("А-Б", 1, 7), ("Д-С", 2, 6)])
def test_time_marks_pairs_signals_without_exceeding_the_headway(name, tracks, sites):
    spacing = space(course_line(name), traffic(8, 850, tracks), "time-marks")
    assert spacing.findings == ()
    assert max(way.headway for way in spacing.ways) <= 8.005
    assert spacing.sites == sites


@pytest.mark.parametrize(("length", "expected"), [(1.05, [("short-train", "warning")]), (20, [])])
def test_a_train_length_in_kilometres_is_pointed_out(length, expected):
    assert [(f.key, f.severity) for f in space(steady(9000), traffic(8.5, length)).findings] == expected
