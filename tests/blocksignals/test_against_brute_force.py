"""Lines are shrunk until a block is 4 to 10 m long, so that every layout in whole metres can be tried."""

import math
import random
from itertools import pairwise, product

import pytest

from blocksignals.engine import space
from blocksignals.line import OBSTACLE_NAMES, WAYS, line_from
from blocksignals.norms import LineNorms
from blocksignals.running import run_of
from tests.blocksignals.lines import breaches, hilly, traffic

NORMS = LineNorms.model_construct(
    shortest_block_m=4, longest_block_m=10, longest_approach_m=6, platform_margin_m=2, neutral_margin_m=2
)
TRAIN = 4
SLACK = 1e-9


def every_layout(run, aspects=3, apart=3):
    def stops(places):
        warned = places[: 2 - aspects][-1:] if len(places) > aspects - 2 else ()
        return all(places[-1] - start >= run.braking(start) - SLACK for start in warned)

    unfinished = [(run.exit,)]
    while unfinished:
        places = unfinished.pop()
        if len(places) >= apart and 4 <= run.entry - places[-1] <= 6 and stops((*places, run.entry)):
            yield (*places, run.entry)
        unfinished += filter(
            stops, [(*places, places[-1] + n) for n in range(4, 11) if places[-1] + n <= run.entry - 4]
        )


def headway_of(run, places, apart=3):
    starts = [0, *(run.time(place - TRAIN / 2) for place in places[1:])]
    return max(run.time(cleared + TRAIN / 2) - start for cleared, start in zip(places[apart:], starts, strict=False))


def is_clear(line, run, places):
    margins = {"platform": (2, 0), "neutral-section": (2, 2), "cutting": (0, 0)}
    for obstacle, place in product(line.obstacles, places[1:-1]):
        near, far = sorted((obstacle.low * run.sign, obstacle.high * run.sign))
        before, beyond = margins.get(obstacle.kind, (0, TRAIN))
        if near - before < place < far + beyond:
            return False
    return True


def unevenness(run, places):
    times = [run.time(end) - run.time(start) for start, end in pairwise(places)]
    return math.ceil(max(abs(time - sum(times) / len(times)) for time in times) * 100 - 1e-6)


def keeps_b5(even, odd):
    return even[1] >= -odd[-2] and odd[1] >= -even[-2]


def size(even, odd):
    return len({*even[1:-1], *(-place for place in odd[1:-1])}), len(even) + len(odd)


def gap(runs, layout):
    return max(unevenness(run, places) for run, places in zip(runs, layout, strict=True))


def case(seed, aspects=3, apart=3):
    chance = random.Random(seed)
    line = hilly(seed, chance.randrange(6000, 9000), metre=1 / 250)
    if seed % 3 == 0 or aspects == 4:
        document = line.as_json()
        low, high = line.extent
        ends = {"even": chance.uniform(3, 5), "odd": chance.uniform(3, 5)}
        for way, distance in ends.items():
            points = (low, distance), ((low + high) / 2, chance.uniform(4, 6)), (high, distance)
            document[way]["braking"] = [{"at": at, "distance": metres * (aspects - 2)} for at, metres in points]
        line = line_from(document)
    runs = [run_of(line.direction(way)) for way in WAYS]
    layouts = [{places: headway_of(run, places, apart) for places in every_layout(run, aspects, apart)} for run in runs]
    # A line with no layout at all is another test's subject.
    return (chance, line, runs, layouts) if all(layouts) else case(seed + 3000, aspects, apart)


def placed(spacing, runs):
    return [tuple(post.at * run.sign for post in way.posts) for way, run in zip(spacing.ways, runs, strict=True)]


@pytest.mark.parametrize(
    ("seed", "aspects", "apart"),
    [(seed, 3, 3) for seed in range(60)] + [(seed, *kind) for seed in range(15) for kind in ((4, 4), (4, 3), (3, 2))],
)
def test_optimal_has_the_fewest_sites_then_signals_then_the_most_even_times(seed, aspects, apart):
    chance, line, runs, layouts = case(seed, aspects, apart)
    asked = round(max(min(own.values()) for own in layouts) + chance.uniform(0.01, 1.5), 2)
    assert_optimal(line, runs, layouts, traffic(asked, TRAIN, 1 + seed % 2, aspects=aspects, blocks_apart=apart))


@pytest.mark.parametrize("seed", range(300, 380))
def test_optimal_keeps_clear_of_obstacles_and_is_the_best_that_does(seed):
    aspects = 4 if seed % 4 == 1 else 3
    chance, line, runs, layouts = case(seed, aspects, aspects)
    obstacles, clear = [], layouts
    for _try in range(4):
        start = chance.uniform(*line.extent)
        more = {"kind": chance.choice(list(OBSTACLE_NAMES)), "from": start, "to": start + chance.uniform(0, 2.5)}
        tried = line_from(line.as_json() | {"obstacles": [*obstacles, more]})
        left = [{p: h for p, h in own.items() if is_clear(tried, run, p)} for run, own in zip(runs, clear, strict=True)]
        if all(left):
            line, obstacles, clear = tried, [*obstacles, more], left
    asked = round(max(min(own.values()) for own in clear) + chance.uniform(0.01, 1.5), 2)
    assert_optimal(line, runs, clear, traffic(asked, TRAIN, 1 + (seed % 5 > 0), aspects=aspects))


def assert_optimal(line, runs, layouts, wanted):
    asked, tracks = wanted.headway, wanted.tracks
    quick = [[places for places, headway in own.items() if headway <= asked + SLACK] for own in layouts]
    allowed = [[places for places in own if len(places) <= min(map(len, own)) + 1] for own in quick]
    both = [(even, odd) for even, odd in product(*allowed) if tracks == 2 or keeps_b5(even, odd)]

    spacing = space(line, wanted, norms=NORMS)

    if both:
        found, sizes = tuple(placed(spacing, runs)), [size(*layout) for layout in both]
        assert found in both
        assert size(*found) == (least := min(sizes))
        assert gap(runs, found) == min(gap(runs, both[n]) for n, own in enumerate(sizes) if own == least)
        assert not breaches(spacing, "error", "warning")
        assert "B7" not in {rule for rule, _key in breaches(spacing)}
    else:
        assert {rule for rule, _key in breaches(spacing)} & {"B3", "B5", "B7"}


@pytest.mark.parametrize("seed", range(100, 130))
def test_a_headway_out_of_reach_gives_the_best_possible(seed):
    _chance, line, runs, layouts = case(seed)

    spacing = space(line, traffic(1, TRAIN), norms=NORMS)

    for way, own, places in zip(spacing.ways, layouts, placed(spacing, runs), strict=True):
        assert places in own
        assert way.headway == pytest.approx(min(own.values()), abs=0.001)


@pytest.mark.parametrize("seed", range(200, 230))
def test_on_a_single_line_the_best_possible_keeps_b5(seed):
    _chance, line, _runs, (even, odd) = case(seed)
    by_ends = [{}, {}]
    for ends, own in zip(by_ends, (even, odd), strict=True):
        for places in sorted(own, key=own.get, reverse=True):
            ends[places[1], places[-2]] = places
    headways = [max(even[e], odd[o]) for e, o in product(*(ends.values() for ends in by_ends)) if keeps_b5(e, o)]

    spacing = space(line, traffic(1, TRAIN, tracks=1), norms=NORMS)

    assert spacing.headway == pytest.approx(min(headways), abs=0.001)
    assert ("B5", "first-too-near") not in breaches(spacing)
