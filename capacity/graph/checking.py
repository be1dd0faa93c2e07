"""Judges a laid-out graph by its paths and the case alone. It shares no logic with the laying out."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from blocksignals.line import WAYS
from capacity import norms
from capacity.file import DAY_MIN, CapacityCase
from capacity.graph.model import Call, Path, TrainGraph

_SLACK_MIN = 1e-4
_OTHER_SPEEDS = (0.6, 1.6)  # another train's running time on a double line, as a share of a freight train's

Fault = Literal[
    "count", "number", "course", "running", "opposing", "interval", "headway", "packet", "window", "span", "removal"
]


@dataclass(frozen=True, slots=True)
class Breach:
    fault: Fault
    trains: tuple[int, ...] = ()
    section: int | None = None


@dataclass(frozen=True, slots=True)
class _Run:
    """A train on a section."""

    path: Path
    origin: Call
    end: Call

    @property
    def enters(self) -> float:
        return self.origin.leaves % DAY_MIN

    @property
    def takes(self) -> float:
        return self.end.arrives - self.origin.leaves


def breaches(graph: TrainGraph) -> list[Breach]:
    found = [*_counts(graph), *_courses(graph)]
    if any(breach.fault == "course" for breach in found):
        return found
    runs: list[list[_Run]] = [[] for _section in graph.sections]
    for path in graph.paths:
        for origin, end in pairwise(path.calls):
            runs[min(origin.station, end.station)].append(_Run(path, origin, end))
    case = graph.capacity.case
    for section, on_it in enumerate(runs):
        on_it.sort(key=lambda run: run.enters)
        found += _running(graph, section, on_it)
        found += _clear(graph, section, on_it)
        for way in WAYS:
            found += _following(case, section, [run for run in on_it if run.path.way == way])
        if case.tracks == 1:
            found += _opposing(case, section, on_it, case.packet + graph.longer)
    return [*found, *(_arrivals(graph) if case.tracks == 1 else ()), *_removals(graph)]


def _in_turn(runs: list[_Run]) -> Iterator[tuple[_Run, _Run, float]]:
    """Each run, the next and the time between their entries. The first of the day follows the last."""
    for ahead, behind in pairwise(runs):
        yield ahead, behind, behind.enters - ahead.enters
    if runs:
        yield runs[-1], runs[0], runs[0].enters + DAY_MIN - runs[-1].enters


def _counts(graph: TrainGraph) -> Iterator[Breach]:
    capacity = graph.capacity
    due = Counter[str](freight=capacity.capacity if capacity.freight is None else capacity.freight)
    for trains in capacity.case.other_trains:
        due[trains.kind] += trains.count
    for way in WAYS:
        laid = Counter[str](path.category for path in graph.paths if path.way == way)
        if laid.total() != graph.held or due.total() != graph.wanted or laid - due:
            yield Breach("count")
    used = Counter(path.number for path in graph.paths)
    for path in graph.paths:
        if used[path.number] > 1 or path.number % 2 != (path.way == "odd"):
            yield Breach("number", (path.number,))


def _courses(graph: TrainGraph) -> Iterator[Breach]:
    for path in graph.paths:
        stations = sorted(range(len(graph.stations)), reverse=path.way == "even")
        stands = [(call.leaves - call.arrives, call.stops) for call in path.calls]
        if [call.station for call in path.calls] != stations or any(
            time < -_SLACK_MIN or (time > _SLACK_MIN and not stops) for time, stops in stands
        ):
            yield Breach("course", (path.number,))


def _running(graph: TrainGraph, section: int, runs: list[_Run]) -> Iterator[Breach]:
    case = graph.capacity.case
    for run in runs:
        due = getattr(graph.sections[section], run.path.way) + case.start * run.origin.stops + case.stop * run.end.stops
        least, most = _OTHER_SPEEDS if case.tracks == 2 and run.path.category != "freight" else (1, 1)
        if not due * least - _SLACK_MIN <= run.takes <= due * most + _SLACK_MIN:
            yield Breach("running", (run.path.number,), section)


def _following(case: CapacityCase, section: int, runs: list[_Run]) -> Iterator[Breach]:
    for ahead, behind, apart in _in_turn(runs):
        if case.headway and (case.by_headway or (case.tracks == 1 and case.packet > 1)):
            spare = min(apart, apart + behind.takes - ahead.takes) - case.headway[behind.path.way == "even"]
        else:
            spare = apart - ahead.takes - (norms.following(case) if case.tracks == 2 else 0)
        if spare < -_SLACK_MIN:
            yield Breach("headway", (ahead.path.number, behind.path.number), section)


def _opposing(case: CapacityCase, section: int, runs: list[_Run], longest: int) -> Iterator[Breach]:
    in_a_row = 1
    for ahead, behind, apart in [*_in_turn(runs)] * 2:  # twice, to count a packet that midnight divides
        trains = ahead.path.number, behind.path.number
        if ahead.path.way == behind.path.way:
            in_a_row += 1
            if in_a_row > longest:
                yield Breach("packet", trains, section)
            continue
        in_a_row = 1
        intervals = norms.crossing(case) if behind.origin.stops else norms.arrival(case)
        if apart < ahead.takes - _SLACK_MIN:
            yield Breach("opposing", trains, section)
        elif apart < ahead.takes + intervals[behind.origin.station - section] - _SLACK_MIN:
            yield Breach("interval", trains, section)


def _arrivals(graph: TrainGraph) -> Iterator[Breach]:
    """Opposing trains that both stop at a station must not arrive together either."""
    intervals = norms.arrival(graph.capacity.case)
    for station in range(1, len(graph.sections)):
        stopping = [
            (path, call) for path in graph.paths for call in path.calls if call.station == station and call.stops
        ]
        odd, even = ([each for each in stopping if each[0].way == way] for way in ("odd", "even"))
        for down, one in odd:
            for up, other in even:
                later = (other.arrives - one.arrives) % DAY_MIN
                if later < intervals[1] - _SLACK_MIN or DAY_MIN - later < intervals[0] - _SLACK_MIN:
                    yield Breach("interval", (down.number, up.number), station)


def _clear(graph: TrainGraph, section: int, runs: list[_Run]) -> Iterator[Breach]:
    case = graph.capacity.case
    spans = [span for span in graph.spans if span.section == section]
    for track in WAYS if case.tracks == 2 else (None,):
        windows = [span for span in spans if span.kind == "window" and span.track == track]
        slanted = not case.by_headway and any(span.opens[0] != span.opens[1] for span in windows)
        if slanted or max((span.length for span in windows), default=0) < norms.window(case) - _SLACK_MIN:
            yield Breach("window", (), section)
    for span in spans:
        for run in runs:
            if span.track in (None, run.path.way):
                near, far = (span.opens[call.station - section] + span.length for call in (run.origin, run.end))
                entering = (run.origin.leaves - near + _SLACK_MIN) % DAY_MIN
                leaving = entering + run.takes - (far - near)
                if leaving < 0 or max(entering, leaving) > DAY_MIN - span.length + 2 * _SLACK_MIN:
                    yield Breach("window" if span.kind == "window" else "span", (run.path.number,), section)


def _removals(graph: TrainGraph) -> Iterator[Breach]:
    """Each other train must take its ε freight paths: of several factors for one kind, at least the least."""
    case, period = graph.capacity.case, graph.capacity.period
    factors = {trains.kind: trains.removal for trains in sorted(case.other_trains, key=lambda each: -each.removal)}

    def paths_taken(path: Path) -> float:
        return 1 if path.category == "freight" else factors.get(path.category, 1)

    if case.tracks == 1:
        due = sum(paths_taken(path) - 1 for path in graph.paths if path.way == "odd") * period / case.packet
        if sum(span.length for span in graph.spans if span.kind == "removal") < due - _SLACK_MIN:
            yield Breach("removal")
        return
    for way in WAYS:
        paths = sorted((path for path in graph.paths if path.way == way), key=lambda path: path.calls[0].leaves)
        day = [(path.calls[0].leaves + late, path) for late in (0, DAY_MIN) for path in paths]
        freight = [index for index, (_time, path) in enumerate(day) if path.category == "freight"]
        for one, other in pairwise(freight):
            due = sum(paths_taken(path) for _time, path in day[one:other]) * period
            if day[other][0] - day[one][0] < due - _SLACK_MIN:
                yield Breach("removal", (day[one][1].number, day[other][1].number))
