"""Draws signals and station-limit boards beside their tracks."""

import math
from collections.abc import Iterator

from reports.sheet.model import HAIR, Line
from reports.sheet.room import Stroke
from reports.sheet.signal_symbol import HALF_HEIGHT
from reports.station_sheet import equipment, symbols
from reports.station_sheet.draft import Draft, outwards
from reports.station_sheet.stretches import symbol_length
from reports.station_sheet.symbols import Pose

_CLEAR = 0.25
_RINGS = 10
_POST_REACH = 1.7
_PLAINLY_AT_ITS_JOINT = 3


def draw_signals(draft: Draft) -> None:
    for stop, pose in draft.positions.stops.items():
        for signal in stop.signals:
            half = HALF_HEIGHT if signal.mount in ("mast", "dwarf") else _POST_REACH
            foot = _stand(draft, pose, signal.way * symbol_length(signal), signal.side, half, signal.id)
            draft.feet[signal.id] = foot
            draft.shapes += symbols.signal(
                foot,
                signal.way,
                signal.side,
                signal.mount,
                signal.lamps,
                signal.stripe,
                signal.id,
                equipment.trim_of(signal),
            )
    for stop, pose in draft.positions.stops.items():
        if end := stop.board:
            way = end.node.inward
            foot = _stand(draft, pose, way * symbols.BOARD_LENGTH, stop.board_side, HALF_HEIGHT, end.id)
            draft.shapes += symbols.limit_board(foot, way, end.id)


def _stand(draft: Draft, joint: Pose, length: float, side: int, half: float, shown: str) -> Pose:
    """Takes room for a symbol: abreast of its joint, or in a drawing too crowded for that, nearby on a leader."""

    def outline(foot: Pose, margin: float) -> list[Stroke]:
        way, base = (1 if length > 0 else -1), (0.7 if half == _POST_REACH else 0.5)
        return [
            Stroke(foot.point(0, -half + 0.3), foot.point(0, half - 0.3), base + margin),
            Stroke(foot.point(way * 0.6), foot.point(way * max(abs(length) - 0.8, 1)), HALF_HEIGHT + margin),
        ]

    usual = joint.shifted(0, side * symbols.SIGNAL_OFFSET)
    feet = (usual.shifted(along, side * extra) for along, extra in draft.room.patiently(_shifts()))
    below_all = Pose((joint.at[0], draft.room.bottom + abs(length) + 3), joint.heading)
    foot = next((foot for foot in feet if all(map(draft.room.is_free, outline(foot, _CLEAR)))), below_all)
    if math.dist(foot.at, usual.at) > _PLAINLY_AT_ITS_JOINT:
        leader = Stroke(joint.at, foot.point(0, -side * half), 0.2)
        if draft.room.is_free(leader, only_solid=True):
            draft.add([Line(leader[:2], HAIR, layer="leaders", object=shown)])
    for stroke in outline(foot, 0):
        draft.room.take(stroke, solid=True)
    return foot


def _shifts() -> Iterator[tuple[float, float]]:
    """Along the track and away from it, the least noticeable first."""
    yield from ((along, extra) for along in outwards(0.7, 3) for extra in (0, 0.4, 0.8))
    for ring in range(_RINGS):
        yield from ((along, 1.4 * ring) for along in outwards(2, 4 + ring))
