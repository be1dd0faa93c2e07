"""Block signals on long, invented lines."""

from collections.abc import Iterator
from functools import partial

from blocksignals.engine import space
from blocksignals.model import METHODS, Traffic
from tools.benchmarks.figures import Row, report, seconds
from tools.invented_lines import hilly, rugged

LENGTH_M, SEEDS = 130_000, 3


def rows() -> Iterator[Row]:
    for aspects, headway in ((3, 8), (4, 10)):
        for what, make in (("hilly", hilly), ("with curves and 43 obstacles", rugged)):
            asked = [
                Traffic(headway=headway, train_length=850, tracks=1 + n % 2, aspects=aspects) for n in range(SEEDS)
            ]
            slowest = max(seconds(partial(space, make(seed, LENGTH_M), own)) for seed, own in enumerate(asked))
            yield f"`optimal` on 130 km, {what}, {aspects} aspects; the slowest of {SEEDS} lines", slowest, 5, "s"
    line, traffic = rugged(0, LENGTH_M), Traffic(headway=8, train_length=850, tracks=1)
    slowest = max(seconds(partial(space, line, traffic, method)) for method in METHODS if method != "optimal")
    yield "The slowest hand method on 130 km with obstacles", slowest, None, "s"


def run() -> bool:
    return report(rows())
