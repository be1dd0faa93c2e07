"""A capacity case for a line whose assignment gives no capacity inputs."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import ceil

from blocksignals.line import Line, Way
from blocksignals.model import Spacing
from blocksignals.norms import UNSEEN_MIN
from blocksignals.running import run_of
from capacity import norms
from capacity.engine import compute, counted
from capacity.file import DAY_MIN, CapacityCase
from railbase.text import Text, Wording
from railbase.validation import validate

_ = Wording("capacity")

RELIABILITY = 0.96  # as in the guide's examples with automatic block
PACKET = 2
HEADWAY_ORDER: tuple[Way, Way] = ("odd", "even")  # I′, then I″

Through = Mapping[Way, float]
"""A traction calculation's minutes from axis to axis, for a train that stops at neither station."""

FROM_TRACTION = _(
    "the running times are those of the traction calculation, from axis to axis, for a train that stops at "
    "neither station"
)


@dataclass(frozen=True, slots=True)
class Assumed:
    case: CapacityCase
    assumptions: tuple[Text, ...]  # whatever shows the result must show these too


def case_for(spacing: Spacing, through: Through | None = None) -> Assumed:
    """Trains are timetabled at the assignment's headway, unless the signals cannot pass them so close."""
    line, traffic = spacing.line, spacing.traffic
    assigned = default_case(line, traffic.tracks, traffic.headway, through)
    if spacing.meets_headway:
        return assigned
    odd, even = (timetabled_headway(spacing, way) for way in HEADWAY_ORDER)
    headway = max(odd, even)
    trains = counted(assigned.case, compute(assigned.case).capacity)
    if traffic.tracks == 1 and odd != even:
        slower = default_case(line, traffic.tracks, (odd, even), through)
        reason = _(
            "odd trains run {odd} min apart and even trains {even} min: where the signals do not give the assigned "
            "headway, the achieved one is taken, rounded up (at the assigned {assigned} min the capacity would be "
            "{trains})",
            odd=odd,
            even=even,
            assigned=traffic.headway,
            trains=trains,
        )
        return Assumed(slower.case, (reason, *slower.assumptions))
    slower = default_case(line, traffic.tracks, headway, through)
    reason = _(
        "as the signals do not give the assigned headway, trains run {headway} min apart, which is the achieved "
        "{achieved:.2f} min rounded up (at the assigned {assigned} min the capacity would be {trains})",
        headway=headway,
        achieved=spacing.headway,
        assigned=traffic.headway,
        trains=trains,
    )
    return Assumed(slower.case, (reason, *slower.assumptions))


def timetabled_headway(spacing: Spacing, way: Way) -> float:
    achieved = getattr(spacing, way).headway
    return _as_headway(spacing.traffic.headway if keeps_headway(spacing, way) else ceil(round(achieved * 10, 2)) / 10)


def keeps_headway(spacing: Spacing, way: Way) -> bool:
    return (spacing.even if way == "even" else spacing.odd).headway <= spacing.traffic.headway + UNSEEN_MIN


def _as_headway(minutes: float) -> float:
    return min(max(round(minutes, 2), 0.01), DAY_MIN)


def section_of(line: Line, through: Through | None = None) -> tuple[list[str], dict[str, float]]:
    """The line's stations, first the one that odd trains leave, and its running times."""
    names = [station.name for station in line.termini("odd")]
    times = through or {way: _by_marks(line, way) for way in HEADWAY_ORDER}
    return names, {way: min(max(round(times[way], 1), 0.1), DAY_MIN) for way in HEADWAY_ORDER}


def default_case(
    line: Line, tracks: int, headway: float | tuple[float, float], through: Through | None = None
) -> Assumed:
    """Automatic block and interlocked stations, with the line as the only section."""
    stations, times = section_of(line, through)
    document: dict[str, object] = {
        "tracks": tracks,
        "block": "automatic",
        "reliability": RELIABILITY,
        "headway": headway if isinstance(headway, tuple) else _as_headway(headway),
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
            FROM_TRACTION
            if through
            else _(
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


def _by_marks(line: Line, way: Way) -> float:
    run = run_of(line.direction(way))
    leaves, reaches = (run.time(station.axis * run.sign) for station in line.termini(way))
    return reaches - leaves
