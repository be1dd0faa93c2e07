"""The ways in: space a line's block signals, compare the methods, or judge the signals that someone placed."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from blocksignals.line import WAYS, Line
from blocksignals.measure import measure
from blocksignals.model import METHODS, Method, Move, PlacedSignal, PlacedWay, Placement, Spacing, Traffic
from blocksignals.norms import DEFAULT_LINE_NORMS, LineNorms
from blocksignals.placing.chain import HEADWAY_STEP_MIN
from blocksignals.placing.construction import BY_DISTANCE, BY_TIME, Construction, constructions, with_braking
from blocksignals.placing.correction import corrected_distances, corrected_series
from blocksignals.placing.distances import with_longest_braking
from blocksignals.placing.optimal import optimal
from blocksignals.placing.scope import Scope, open_scope, scope_of
from blocksignals.rules import judge
from railbase.findings import Finding, gravest_first
from railbase.text import Wording

_ = Wording("blocksignals")

# An editor asks about one line at every move of a signal, and at every edit to the station.
kept_scope = lru_cache(maxsize=8)(scope_of)


def space(line: Line, traffic: Traffic, method: Method = "optimal", norms: LineNorms = DEFAULT_LINE_NORMS) -> Spacing:
    given, line = line, with_braking(line) if method in BY_DISTANCE else line
    scope, built = scope_of(line, traffic, norms), constructions(line, traffic, method, norms)
    drawn = [[at * chain.run.sign for at in own.drawn] for chain, own in zip(scope.chains, built, strict=True)]
    moves: Sequence[tuple[Move, ...]] = ((), ())
    least_sites = None
    if method == "optimal":
        optimum = optimal(scope)
        places, least_sites = optimum.places, optimum.least_sites
    else:
        own_scope = _equal_scope(line, traffic, norms, scope) if method == "equal" else scope
        corrected = corrected_series(scope, drawn) if method in BY_TIME else corrected_distances(own_scope, drawn)
        places, moves = corrected.places, corrected.moves
    spacing = _judged(line, traffic, _placement(scope, places), norms, scope, method, built)
    even, odd = (replace(way, moves=own) for way, own in zip(spacing.ways, moves, strict=True))
    remarks = [_assumed_braking()] if line is not given else []
    if least_sites is not None and least_sites < spacing.sites:
        remarks.append(_unproved(spacing, least_sites))
    return replace(spacing, method=method, even=even, odd=odd, findings=(*spacing.findings, *remarks))


def _equal_scope(line: Line, traffic: Traffic, norms: LineNorms, ordinary: Scope) -> Scope:
    """Blocks stay as long as the longest braking distance, unless that would break a rule of length or B5."""
    own = scope_of(with_longest_braking(line), traffic, norms)
    return own if not any(own.waived) and own.keeps_b5 == ordinary.keeps_b5 else ordinary


kept_spacing = lru_cache(maxsize=64)(space)


def compare(line: Line, traffic: Traffic, norms: LineNorms = DEFAULT_LINE_NORMS) -> tuple[Spacing, ...]:
    return tuple(kept_spacing(line, traffic, method, norms) for method in METHODS)


def check(
    line: Line,
    traffic: Traffic,
    placement: Placement,
    norms: LineNorms = DEFAULT_LINE_NORMS,
    method: Method | None = None,
) -> Spacing:
    """``method`` is the one that the person follows. Its construction comes with the result."""
    built = _kept_constructions(line, traffic, method, norms)
    return _judged(line, traffic, placement, norms, kept_scope(line, traffic, norms), method, built)


@lru_cache(maxsize=8)
def _kept_constructions(line: Line, traffic: Traffic, method: Method | None, norms: LineNorms) -> list[Construction]:
    return constructions(with_braking(line) if method in BY_DISTANCE else line, traffic, method, norms)


def least_headways(spacing: Spacing) -> tuple[float, float]:
    """The shortest that any layout within the rules gives, for even and for odd trains."""
    hurried = spacing.traffic.model_copy(update={"headway": HEADWAY_STEP_MIN})
    scope = open_scope(spacing.line, hurried, spacing.norms)
    return scope.best_headway(0), scope.best_headway(1)


def _placement(scope: Scope, places: Sequence[Sequence[int]]) -> Placement:
    """A signal left on a steep climb gets its «Т» sign, unless it is the distant signal, which may not bear one."""
    even, odd = (
        PlacedWay(
            signals=tuple(
                PlacedSignal(at=place * chain.run.sign, t_sign=place != own[-2] and bool(siting.too_steep(place)))
                for place in own[1:-1]
            )
        )
        for chain, siting, own in zip(scope.chains, scope.sitings, places, strict=True)
    )
    return Placement(even=even, odd=odd)


def _judged(
    line: Line,
    traffic: Traffic,
    placement: Placement,
    norms: LineNorms,
    scope: Scope,
    method: Method | None,
    built: Sequence[Construction],
) -> Spacing:
    even, odd = (
        replace(measure(line, way, placement, traffic), drawn=own.drawn, series=own.series)
        for way, own in zip(WAYS, built, strict=True)
    )
    spacing = Spacing(line, traffic, norms, None, even, odd, (), None if method == "optimal" else method)
    return replace(spacing, findings=gravest_first(judge(spacing, placement, scope)))


def _assumed_braking() -> Finding:
    from blocksignals.traction.assumed import ASSUMED_BRAKING

    return Finding("B1", "assumed-braking", "advice", ASSUMED_BRAKING)


def _unproved(spacing: Spacing, least_sites: int) -> Finding:
    text = _(
        "The line is too long and uneven for every pairing to be tried. The number of signal sites is {sites}; "
        "a layout with fewer may exist, but not with fewer than {least}.",
        sites=spacing.sites,
        least=least_sites,
    )
    return Finding("B6", "unproved", "advice", text)
