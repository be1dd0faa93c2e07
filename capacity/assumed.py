"""A capacity case for a line whose assignment gives no capacity inputs."""

from dataclasses import dataclass
from math import ceil

from blocksignals.line import Line, Way
from blocksignals.model import Spacing
from blocksignals.running import run_of
from capacity import norms
from capacity.engine import compute, counted
from capacity.file import DAY_MIN, CapacityCase
from railbase.text import Text, Wording
from railbase.validation import validate

_ = Wording("capacity")

RELIABILITY = 0.96  # as in the guide's examples with automatic block
PACKET = 2


@dataclass(frozen=True, slots=True)
class Assumed:
    case: CapacityCase
    assumptions: tuple[Text, ...]  # whatever shows the result must show these too


def case_for(spacing: Spacing) -> Assumed:
    """Trains are timetabled at the assignment's headway, unless the signals cannot pass them so close."""
    line, traffic = spacing.line, spacing.traffic
    assigned = default_case(line, traffic.tracks, traffic.headway)
    if spacing.meets_headway:
        return assigned
    headway = timetabled_headway(spacing)
    slower = default_case(line, traffic.tracks, headway)
    reason = _(
        "as the signals do not give the assigned headway, trains run {headway} min apart, which is the achieved "
        "{achieved:.2f} min rounded up (at the assigned {assigned} min the capacity would be {trains})",
        headway=headway,
        achieved=spacing.headway,
        assigned=traffic.headway,
        trains=counted(assigned.case, compute(assigned.case).capacity),
    )
    return Assumed(slower.case, (reason, *slower.assumptions))


def timetabled_headway(spacing: Spacing) -> float:
    return _as_headway(spacing.traffic.headway if spacing.meets_headway else ceil(round(spacing.headway * 10, 2)) / 10)


def _as_headway(minutes: float) -> float:
    return min(max(round(minutes, 2), 0.01), DAY_MIN)


def section_of(line: Line) -> tuple[list[str], dict[str, float]]:
    """The line's stations, first the one that odd trains leave, and its running times."""
    names = [station.name for station in line.termini("odd")]
    return names, {"odd": _running_time(line, "odd"), "even": _running_time(line, "even")}


def default_case(line: Line, tracks: int, headway: float) -> Assumed:
    """Automatic block and interlocked stations, with the line as the only section."""
    stations, times = section_of(line)
    document: dict[str, object] = {
        "tracks": tracks,
        "block": "automatic",
        "reliability": RELIABILITY,
        "headway": _as_headway(headway),
        "stations": stations,
        "sections": [times],
    }
    if tracks == 1:
        document["packet"] = PACKET
    case = validate(CapacityCase, document)
    assumptions = [
        _("the line has automatic block, and the stations have interlocking"),
        _(
            "the reliability factor is {reliability}, and the maintenance window is {window} min",
            reliability=RELIABILITY,
            window=norms.WINDOW_MIN[tracks],
        ),
        _("the graph is parallel: all trains are freight trains"),
    ]
    if tracks == 1:
        assumptions += [
            _("line {name} is the limiting section", name=line.title),
            _(
                "the running times are read from the minute marks, from axis to axis; the marks already include "
                "the start from rest, so the result errs on the safe side"
            ),
            _(
                "the station intervals are those of the table, with {start} min for starting and {stop} min "
                "for stopping",
                start=case.start,
                stop=case.stop,
            ),
            _.plural("a packet has {n} train", "a packet has {n} trains", n=PACKET),
        ]
    return Assumed(case, tuple(assumptions))


def _running_time(line: Line, way: Way) -> float:
    run = run_of(line.direction(way))
    leaves, reaches = (run.time(station.axis * run.sign) for station in line.termini(way))
    return min(max(round(reaches - leaves, 1), 0.1), DAY_MIN)
