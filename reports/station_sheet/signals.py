"""Draws signals and station-limit boards beside their tracks."""

from collections.abc import Iterator
from itertools import count

from reports.sheet.model import HAIR, Line
from reports.sheet.room import Stroke
from reports.sheet.signal_symbol import HALF_HEIGHT
from reports.station_sheet import symbols
from reports.station_sheet.draft import Draft, outwards
from reports.station_sheet.stretches import symbol_length
from reports.station_sheet.symbols import Pose

_CLEAR = 0.25
_POST_REACH = 1.7
_PLAINLY_AT_ITS_JOINT = 3


def draw_signals(draft: Draft) -> None:
    for stop, pose in draft.positions.stops.items():
        for signal in stop.signals:
            half = HALF_HEIGHT if signal.mount in ("mast", "dwarf") else _POST_REACH
            foot = _stand(draft, pose, signal.way * symbol_length(signal), signal.side, half, signal.id)
            draft.feet[signal.id] = foot
            draft.shapes += symbols.signal(
                foot, signal.way, signal.side, signal.mount, signal.lamps, signal.stripe, signal.id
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

    along, extra, foot = next(
        (along, extra, foot)
        for along, extra in _shifts()
        for foot in (joint.shifted(along, side * (symbols.SIGNAL_OFFSET + extra)),)
        if all(draft.room.is_free(stroke) for stroke in outline(foot, _CLEAR))
    )
    if abs(along) + extra > _PLAINLY_AT_ITS_JOINT:
        leader = Stroke(joint.at, foot.point(0, -side * half), 0.2)
        if draft.room.is_free(leader, only_solid=True):
            draft.add([Line(leader[:2], HAIR, layer="leaders", object=shown)])
    for stroke in outline(foot, 0):
        draft.room.take(stroke, solid=True)
    return foot


def _shifts() -> Iterator[tuple[float, float]]:
    """Along the track and away from it, the least noticeable first."""
    yield from ((along, extra) for along in outwards(0.7, 3) for extra in (0, 0.4, 0.8))
    for ring in count():
        yield from ((along, 1.4 * ring) for along in outwards(2, 4 + ring))
