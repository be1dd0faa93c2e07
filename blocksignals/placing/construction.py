"""What each hand method draws, before any correction."""

from dataclasses import dataclass

from blocksignals.line import WAYS, Line
from blocksignals.model import Method, SeriesPoint, Traffic
from blocksignals.norms import LineNorms
from blocksignals.placing.distances import by_local_braking, by_longest_braking, longest_braking
from blocksignals.placing.series import construct
from blocksignals.running import run_of

BY_TIME: tuple[Method, ...] = ("time-marks", "two-curves")
BY_DISTANCE: tuple[Method, ...] = ("braking", "equal")


@dataclass(frozen=True, slots=True)
class Construction:
    drawn: tuple[int, ...] = ()  # chainage
    series: tuple[SeriesPoint, ...] = ()


def constructions(line: Line, traffic: Traffic, method: Method | None, norms: LineNorms) -> list[Construction]:
    """For the even and the odd direction. ``optimal`` draws nothing."""
    runs = [run_of(line.direction(way)) for way in WAYS]
    if method in BY_TIME:
        built = [construct(run, traffic, by_tail=method == "two-curves") for run in runs]
        return [Construction(tuple(point.at for point in series), series) for series in built]
    if method == "braking":
        places = [by_local_braking(run, traffic, norms) for run in runs]
    elif method == "equal":
        places = [by_longest_braking(run, traffic, norms, longest_braking(runs)) for run in runs]
    else:
        places = [[] for _run in runs]
    return [Construction(tuple(place * run.sign for place in own)) for run, own in zip(runs, places, strict=True)]


def with_braking(line: Line) -> Line:
    """The line itself if it gives braking distances both ways, and otherwise one with those of a typical train."""
    if not (lacking := [way for way in WAYS if not line.direction(way).braking]):
        return line
    from blocksignals.traction.assumed import assumed_braking

    return line.model_copy(
        update={way: line.direction(way).model_copy(update={"braking": assumed_braking(line, way)}) for way in lacking}
    )
