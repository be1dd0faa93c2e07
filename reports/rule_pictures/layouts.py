"""The tiny stations that the pictures show a part of.

x is in millimetres of the picture, so that the joints given here leave room for the symbols. Only the odd throat is
drawn; the even one is its mirror image.
"""

from collections.abc import Sequence
from typing import NamedTuple

from designer import engine
from designer.editing import GROUPS
from designer.station import Point, station_from
from railbase.files import Document


class Layout(NamedTuple):
    mains: tuple[int, ...]  # rows
    throat: Sequence[Sequence[Point]]  # a line that ends on the axis is a receiving track
    joints: Sequence[Point] = ()
    dead_ends: Sequence[tuple[Point, str]] = ()
    axis: float = 150
    changes: Document | None = None
    one_way: bool = False  # the receiving tracks take only odd trains
    non_stop: bool = False

    def but(self, **changes: object) -> "Layout":
        return self._replace(changes=changes)

    def signalled(self) -> Document:
        """The finished design, as if a person had typed it all."""
        station = engine.design(station_from(self._drawing())).station.as_json()
        for entry in (entry for group in GROUPS for entry in station.get(group, ())):
            entry.pop("auto", None)
            entry.pop("useful_length", None)
        return station

    def _drawing(self) -> Document:
        axis, single = self.axis, len(self.mains) == 1

        def both(point: Point) -> list[Point]:
            return [point, (2 * axis - point[0], point[1])]

        tracks: list[Document] = [
            {"at": (axis, row), "role": "main", "direction": "both" if single else "odd" if row else "even"}
            for row in self.mains
        ]
        tracks += [
            {
                "at": line[-1],
                "role": "receiving",
                "direction": "odd" if self.one_way else "both",
                "non_stop": self.non_stop,
            }
            for line in self.throat
            if line[-1][0] == axis
        ]
        ends: list[Document] = [
            {"at": at, "kind": "line", "towards": towards, "traffic": "both" if single else traffic}
            for row in self.mains
            for at, towards, traffic in zip(both((0, row)), "АБ", ("in", "out") if row else ("out", "in"), strict=True)
        ]
        return {
            "traction": "electric",
            "detection": "track-circuits",
            "spacing": 5.3,
            "useful_length": 850,
            "odd_direction": "right",
            "format": "station/1",
            "axis": axis,
            "lines": [
                *(both((0, row)) for row in self.mains),
                *(side for line in self.throat for side in zip(*map(both, line), strict=True)),
            ],
            "tracks": tracks,
            "ends": [*ends, *({"at": at, "kind": kind} for point, kind in self.dead_ends for at in both(point))],
            "joints": [{"at": at} for point in self.joints for at in both(point)],
        } | (self.changes or {})


LOOP = Layout((0,), [[(36, 0), (45, 1), (150, 1)]], [(7, 0), (29, 0), (58, 0), (58, 1)])
ONE_WAY_LOOP = LOOP._replace(one_way=True)
NON_STOP = LOOP._replace(non_stop=True)
SHORT_LOOP = Layout((0,), [[(19, 0), (24, 1), (50, 1)]], [(4, 0), (14, 0), (34, 0), (34, 1)], axis=50)
DOUBLE = Layout(
    (0, 1),
    [
        [(44, 1), (58, 0)],
        [(74, 0), (88, 1)],
        [(102, 1), (111, 2), (150, 2)],
        [(102, 0), (111, -1), (150, -1)],
    ],
    [(17, 0), (17, 1), (38, 0), (38, 1), *((124, row) for row in (-1, 0, 1, 2))],
)
PARALLEL = Layout(
    (0, 1),
    [[(40, 1), (54, 2), (150, 2)], [(62, 0), (76, 1)], [(30, 1), (36, 0)]],
    [(4, 0), (4, 1), (20, 0), (20, 1), (58, 1), *((100, row) for row in (0, 1, 2))],
    changes={"advised_signals": False},
)
SCISSORS = Layout(
    (0, 1),
    [[(50, 0), (80, 1)], [(50, 1), (80, 0)]],
    [(7, 0), (7, 1), (42, 0), (42, 1), (88, 0), (88, 1)],
)
LADDER = Layout(
    (0,),
    [[(40, 0), (80, 2), (150, 2)], [(60, 1), (150, 1)]],
    [(7, 0), (31, 0), (52, 0.6), (98, 0), (98, 1), (98, 2)],
)
# Large enough for the advised signals: a ladder off a track that a crossover leads to.
YARD = Layout(
    (0,),
    [
        [(20, 1), (150, 1)],
        [(40, 0), (50, 1)],
        [(78, 1), (108, 4), (150, 4)],
        [(88, 2), (150, 2)],
        [(98, 3), (150, 3)],
    ],
    [(7, 0), (31, 0), (36, 1), (70, 1), *((124, row) for row in range(5))],
    [((20, 1), "headshunt")],
)
FAN = Layout(
    (0,),
    [
        [(40, 0), (56, 2), (150, 2)],
        [(52, 0), (68, -2), (150, -2)],
        [(68, 0), (76, 1), (150, 1)],
        [(80, 0), (88, -1), (150, -1)],
    ],
    [(7, 0), (34, 0), (62, 0), *((98, row) for row in range(-2, 3))],
    changes={"advised_signals": False},
)
HEADSHUNT = Layout(
    (0,),
    [[(32, 1), (150, 1)], [(60, 0), (72, 1)]],
    [(7, 0), (31, 0), (54, 1), (80, 1), (88, 0)],
    [((32, 1), "headshunt")],
)
SAFETY = HEADSHUNT._replace(joints=[(7, 0), (50, 0), (80, 1), (88, 0)], dead_ends=[((32, 1), "safety")])
SAFETY_AND_SWITCH = Layout(
    (0,),
    [[(39, 1), (150, 1)], [(62, 0), (74, 1)], [(92, 1), (101, 2), (150, 2)]],
    [(7, 0), (52, 0), (84, 1), *((116, row) for row in range(3))],
    [((39, 1), "safety")],
)
