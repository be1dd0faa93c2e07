"""Trial runs: how long they take, and how far the simulated headways are from the calculated ones."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import product

from blocksignals.engine import space
from blocksignals.line import WAYS
from blocksignals.model import METHODS, Spacing, Traffic
from coursework.result import Result, work_out
from coursework.starting import project_for_variant
from coursework.variants import variants
from linerun.verdict import Validation, validation
from reports.blocking_times.diagram import diagram_at
from reports.writers.svg import svg_element
from tools.benchmarks.figures import Row, report, seconds
from tools.invented_lines import hilly

INVENTED_LINES = 50
_LONG = Traffic(headway=8, train_length=1050, tracks=2)


def validated(result: Result, spacing: Spacing) -> Validation:
    return validation(spacing, result.plan, result.tables)


def drawn(result: Result, spacing: Spacing) -> None:
    even = validated(result, spacing).ways[0]
    svg_element(diagram_at(even, even.calculated / 2, "uk", trains=10))


def by_every_method(result: Result) -> Iterator[tuple[Result, Spacing]]:
    assert result.spacing
    for method, aspects in product(METHODS, (3, 4)):
        traffic = result.spacing.traffic.model_copy(update={"aspects": aspects})
        yield result, space(result.spacing.line, traffic, method)


def greatest_difference(cases: Iterable[tuple[Result, Spacing]]) -> float:
    """In minutes, at any signal. A packet at the calculated headway must also run unhindered."""
    greatest = 0.0
    for result, spacing in cases:
        for way, each in zip(WAYS, validated(result, spacing).ways, strict=True):
            if each.difference is None or each.no_station or not each.setting.run(each.calculated * 60, 5).unhindered:
                raise SystemExit(f"{spacing.line.title}, {spacing.method}, {way}: a packet was hindered")
            greatest = max(greatest, each.difference)
    return greatest


def rows() -> Iterator[Row]:
    results = [work_out(project_for_variant(each.number)) for each in variants()]
    first, second = results[:2]
    assert first.spacing
    long = space(hilly(1, 130_000), _LONG, "time-marks")
    yield "Least headways of variant 1, both ways", seconds(partial(validated, first, first.spacing)), 0.15, "s"
    yield (
        "The same, 10 trains at half the headway, and the diagram",
        seconds(partial(drawn, first, first.spacing)),
        1,
        "s",
    )
    yield "All that on a 130 km line", seconds(partial(drawn, second, long)), 2, "s"
    course = (case for result in results for case in by_every_method(result))
    yield "Greatest difference: 40 variants, 5 methods, 3 and 4 aspects", greatest_difference(course), 0.1, "min"
    invented = (
        (second, space(hilly(seed, 8000 + 700 * seed), _LONG, METHODS[seed % len(METHODS)]))
        for seed in range(INVENTED_LINES)
    )
    yield f"Greatest difference: {INVENTED_LINES} invented lines", greatest_difference(invented), 0.1, "min"


def run() -> bool:
    return report(rows())
