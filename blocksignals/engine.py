"""The two ways in: space a line's block signals, or judge those that someone placed."""

from collections.abc import Sequence
from dataclasses import replace

from blocksignals.line import WAYS, Line
from blocksignals.measure import measure
from blocksignals.model import Method, PlacedSignal, PlacedWay, Placement, Spacing, Traffic
from blocksignals.norms import DEFAULT_LINE_NORMS, LineNorms
from blocksignals.placing.chain import HEADWAY_STEP_MIN
from blocksignals.placing.optimal import optimal
from blocksignals.placing.scope import Scope, scope_of
from blocksignals.placing.time_marks import time_marks
from blocksignals.rules import judge
from railbase.findings import Finding, gravest_first
from railbase.text import Wording

_ = Wording("blocksignals")


def space(line: Line, traffic: Traffic, method: Method = "optimal", norms: LineNorms = DEFAULT_LINE_NORMS) -> Spacing:
    scope = scope_of(line, traffic, norms)
    if method == "time-marks":
        corrected = time_marks(scope, traffic)
        spacing = _judged(line, traffic, _placement(line, corrected.places), norms, scope)
        even, odd = (
            replace(way, series=series, moves=moves)
            for way, series, moves in zip(spacing.ways, corrected.series, corrected.moves, strict=True)
        )
        return replace(spacing, method=method, even=even, odd=odd)
    optimum = optimal(scope)
    spacing = replace(_judged(line, traffic, _placement(line, optimum.places), norms, scope), method=method)
    if optimum.least_sites >= spacing.sites:
        return spacing
    text = _(
        "The line is too long and uneven for every pairing to be tried. The number of signal sites is {sites}; "
        "a layout with fewer may exist, but not with fewer than {least}.",
        sites=spacing.sites,
        least=optimum.least_sites,
    )
    return replace(spacing, findings=(*spacing.findings, Finding("B6", "unproved", "advice", text)))


def check(line: Line, traffic: Traffic, placement: Placement, norms: LineNorms = DEFAULT_LINE_NORMS) -> Spacing:
    return _judged(line, traffic, placement, norms, scope_of(line, traffic, norms))


def least_headways(spacing: Spacing) -> tuple[float, float]:
    """The shortest that any layout within the rules gives, for even and for odd trains."""
    hurried = spacing.traffic.model_copy(update={"headway": HEADWAY_STEP_MIN})
    scope = scope_of(spacing.line, hurried, spacing.norms)
    return scope.best_headway(0), scope.best_headway(1)


def _placement(line: Line, places: Sequence[Sequence[int]]) -> Placement:
    even, odd = (
        PlacedWay(signals=tuple(PlacedSignal(at=place * line.direction(way).sign) for place in own[1:-1]))
        for way, own in zip(WAYS, places, strict=True)
    )
    return Placement(even=even, odd=odd)


def _judged(line: Line, traffic: Traffic, placement: Placement, norms: LineNorms, scope: Scope) -> Spacing:
    even, odd = (measure(line, way, placement, traffic.train_length) for way in WAYS)
    spacing = Spacing(line, traffic, norms, None, even, odd, ())
    return replace(spacing, findings=gravest_first(judge(spacing, placement, scope)))
