"""The distances that the norms and the tables in ``data/`` ask for, in metres."""

import csv
from bisect import bisect_right
from functools import cache, lru_cache
from importlib import resources
from typing import Literal, NamedTuple

from designer.norms import StationNorms
from designer.station import Conditions, Frog, Rail, Traction

Profile = Literal["mast_ladder", "mast_folding", "double_dwarf", "dwarf"]
"""How much room a signal takes beside the track; the names head the tables' columns."""

RADII: dict[Frog, tuple[int, ...]] = {6: (200, 300), 9: (200, 300), 11: (300, 400), 18: (1000,)}

# Table 3.1 of the course guide, less the insert: toe to toe by the number of 1/18 frogs, and a switch's length.
_TOES: dict[Rail, tuple[float, float, float]] = {
    "R65": (5.54, 6.61, 7.67),
    "R50": (8.65, 8.16, 7.67),
    "R43": (8.65, 8.16, 7.67),
}
_LENGTHS: dict[Rail, dict[int, float]] = {
    "R65": {9: 31.04, 11: 33.37, 18: 57.52},
    "R50": {9: 31.06, 11: 33.53, 18: 57.52},
    "R43": {9: 31.06, 11: 33.53, 18: 57.52},
}
_SHORTER_BEFORE_STEEPER = 1.07
_SLACK = 1e-9


def _tabled(frog: Frog) -> int:
    """The tables have no 1/6; the 1/9 distances are longer, so they are safe for it."""
    return max(frog, 9)


def radius_of(frog: Frog, stated: int | None) -> int:
    return stated if stated and stated in RADII[frog] else RADII[frog][0]


def _rows(name: str) -> list[dict[str, str]]:
    source = resources.files("designer") / "data" / f"{name}.csv"
    return list(csv.DictReader(source.read_text(encoding="utf-8").splitlines()))


@cache
def _spans() -> dict[tuple[str, str, int], list[tuple[float, int]]]:
    return {
        (row["distance"], row["rail"], int(row["frog"])): [(float(k), int(v)) for k, v in row.items() if k[0].isdigit()]
        for row in _rows("crossover-and-ladder")
    }


@cache
def _columns() -> dict[str, list[tuple[float, int]]]:
    columns: dict[str, list[tuple[float, int]]] = {}
    for row in _rows("toe-to-joint-and-mast") + _rows("toe-to-signal"):
        for name, value in row.items():
            if value and name != "spacing":
                columns.setdefault(name, []).append((float(row["spacing"]), int(value)))
    return columns


def _interpolated(row: list[tuple[float, int]], width: float, frog: int) -> float:
    """Beyond the table, every metre of width takes as many metres of length as the frog's number."""
    index = bisect_right(row, (width,))
    if index in (0, len(row)):
        edge, span = row[min(index, len(row) - 1)]
        return span + (width - edge) * frog
    (x0, y0), (x1, y1) = row[index - 1], row[index]
    return y0 + (y1 - y0) * (width - x0) / (x1 - x0)


@lru_cache(maxsize=1024)
def _looked_up(what: str, frog: Frog, radius: int | None, gap: float) -> int | None:
    """The row of the next smaller gap; under the first row, the first row."""
    column = _columns().get(f"{what}_{_tabled(frog)}_r{radius_of(frog, radius)}")
    return column[max(bisect_right(column, (gap + _SLACK,)) - 1, 0)][1] if column else None


class Distances(NamedTuple):
    norms: StationNorms
    spacing: float
    rail: Rail
    conditions: Conditions
    traction: Traction

    @property
    def approach(self) -> float:
        return self.norms.approach_electric_m if self.traction == "electric" else self.norms.approach_diesel_m

    def crossover(self, frogs: tuple[Frog, Frog], rise: float) -> float:
        """L3. A rail type that the table omits for this frog takes the R65 row."""
        frog = _tabled(max(frogs))
        return _interpolated(
            _spans().get(("L3", self.rail, frog)) or _spans()["L3", "R65", frog], self.spacing * rise, frog
        )

    def ladder(self, frogs: tuple[Frog, Frog], rise: float) -> float:
        """L4, which is the width times the frog's number where the table has no row."""
        frog, width = _tabled(max(frogs)), self.spacing * rise
        row = _spans().get(("L4", "any", frog))
        return _interpolated(row, width, frog) if row else width * frog

    def toe_to_row(self, frog: Frog, rise: float) -> float:
        """How far a leg runs to lie so many rows aside: half of a crossover over twice as many."""
        return self.crossover((frog, frog), 2 * rise) / 2

    def insert(self, main: bool) -> float:
        if not main or self.conditions == "cramped":
            return self.norms.insert_side_m
        return self.norms.insert_high_speed_m if self.conditions == "high-speed" else self.norms.insert_main_m

    def facing_toes(self, frogs: tuple[Frog, Frog], main: bool) -> float:
        """L1."""
        return _TOES[self.rail][frogs.count(18)] + self.insert(main)

    def following(self, first: Frog, second: Frog, main: bool) -> float:
        """L2."""
        shorter = _SHORTER_BEFORE_STEEPER if first == 18 and second != 18 else 0
        return _LENGTHS[self.rail][_tabled(first)] - shorter + self.insert(main)

    def before_toe(self, local_control: bool, thrown_last: bool) -> float:
        if not local_control:
            return self.norms.joint_before_toe_m
        return self.norms.joint_before_local_pair_toe_m if thrown_last else self.norms.joint_before_local_toe_m

    def post(self, frog: Frog, radius: int | None) -> float:
        """Toe to fouling post. The table gives the joint, which it puts 3.5 m beyond."""
        joint = _looked_up("joint", frog, radius, self.spacing)
        assert joint is not None
        return joint - 3.5

    def joint(self, frog: Frog, radius: int | None) -> float:
        """Toe to the nearest joint on a leg that is not foul."""
        return self.post(frog, radius) + self.norms.joint_beyond_post_m

    def signal(self, profile: Profile, frog: Frog, radius: int | None, gap: float) -> float:
        """Toe to where the gap between the legs is wide enough for the signal."""
        if profile == "dwarf" and gap < _columns()["dwarf_9_r200"][0][0]:
            profile = "double_dwarf"  # the single dwarf's column starts later, and the double one is no narrower
        return _looked_up(profile, frog, radius, gap) or self.joint(frog, radius)

    def width(self, profile: Profile) -> float:
        return {
            "mast_ladder": self.norms.gap_fixed_ladder_m,
            "mast_folding": self.norms.gap_folding_ladder_m,
            "double_dwarf": self.norms.gap_double_dwarf_m,
            "dwarf": self.norms.gap_dwarf_m,
        }[profile]

    def fits(self, profile: Profile, gap: float | None) -> bool:
        """``gap`` is None where no track lies on that side."""
        return gap is None or gap + _SLACK >= self.width(profile)
