"""The traction calculation on an invented hilly line of 100 km, with curves and speed limits."""

from collections.abc import Iterator
from itertools import pairwise
from random import Random

from blocksignals.line import Survey
from blocksignals.traction.calculation import calculate
from blocksignals.traction.journey import Journey
from blocksignals.traction.setup import Setup
from blocksignals.traction.trains import design_train
from railbase.validation import validate
from tools.benchmarks.figures import Row, report, seconds

METRES, TRAIN_M = 100_000, 850


def hilly_survey() -> Survey:
    random = Random(1)
    bends = [0, *sorted(random.sample(range(50, METRES, 50), 300)), METRES]
    document = {
        "stations": [{"name": "К", "axis": 0}, {"name": "Л", "axis": METRES}],
        "profile": [{"from": a, "to": b, "gradient": round(random.uniform(-10, 10), 1)} for a, b in pairwise(bends)],
        "curves": [
            {"from": at, "to": at + 400, "radius": random.randrange(500, 2000)} for at in range(0, METRES, 1000)
        ],
        "speed_limits": [{"from": at, "to": at + 500, "speed": 40} for at in range(2500, METRES, 5000)],
        "even": {"exit": 500, "entry": METRES - 900},
        "odd": {"exit": METRES - 500, "entry": 900},
    }
    return validate(Survey, document)


def rows() -> Iterator[Row]:
    survey, setup = hilly_survey(), Setup()
    train = design_train(setup, TRAIN_M, diesel=False)
    if not calculate(survey, setup, TRAIN_M).line:
        raise SystemExit("FAILED: the train does not get over the benchmark's line")
    yield "A traction run of 100 km", seconds(lambda: Journey.of(survey, "even").run(train)), 0.2, "s"
    whole = seconds(lambda: calculate(survey, setup, TRAIN_M))
    yield "Its line's marks and braking distances: two trains, both directions", whole, None, "s"


def run() -> bool:
    return report(rows())
