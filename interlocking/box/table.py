"""The table that the interlocking obeys, whoever wrote it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from interlocking.model import Foul, Sign

Column = Literal["switches", "flank", "sections", "foul", "conflicts"]


@dataclass(frozen=True, slots=True)
class Row:
    """A row's conflicts bar that row alone: one that is marked on one side only holds in one order only."""

    switches: Mapping[str, Sign] = field(default_factory=dict)
    flank: Mapping[str, Sign] = field(default_factory=dict)
    sections: tuple[str, ...] = ()
    foul: tuple[Foul, ...] = ()
    conflicts: frozenset[int] = frozenset()

    @property
    def locks(self) -> list[tuple[str, Sign]]:
        return list(dict.fromkeys((*self.switches.items(), *self.flank.items())))


Table = Mapping[int, Row]
"""By the derived number of the route. The groups under local control are −1, −2… and have only conflicts."""


class Cell(NamedTuple):
    route: int
    column: Column
    item: str | int  # a switch, a section, or another route


def differing(table: Table, other: Table, routes: set[int] | None = None) -> list[Cell]:
    """Only between routes that both tables have."""
    cells = []
    for number, row in table.items():
        twin = other.get(number)
        if twin is None or twin is row or (routes is not None and number not in routes):
            continue
        units = dict.fromkeys((*twin.switches, *row.switches, *twin.flank, *row.flank))
        for unit in units:
            if (row.switches.get(unit), row.flank.get(unit)) != (twin.switches.get(unit), twin.flank.get(unit)):
                running = unit in twin.switches or (unit in row.switches and unit not in twin.flank)
                cells.append(Cell(number, "switches" if running else "flank", unit))
        cells += [Cell(number, "sections", name) for name in sorted(set(row.sections) ^ set(twin.sections))]
        cells += [Cell(number, "foul", name) for name in sorted({f.section for f in set(row.foul) ^ set(twin.foul)})]
        hostile = sorted(each for each in row.conflicts ^ twin.conflicts if each in table and each != number)
        cells += [Cell(number, "conflicts", each) for each in hostile]
    return cells


def with_cells(table: Table, cells: list[Cell], source: Table) -> Table:
    """The table, with these cells as the source has them."""
    rows = dict(table)
    for number, column, item in cells:
        row, given = rows[number], source[number]
        if isinstance(item, int):
            row = replace(row, conflicts=row.conflicts - {item} | given.conflicts & {item})
        elif column == "sections":
            kept = [name for name in row.sections if name != item]
            row = replace(row, sections=(*kept, *(name for name in given.sections if name == item)))
        elif column == "foul":
            others = [foul for foul in row.foul if foul.section != item]
            row = replace(row, foul=(*others, *(foul for foul in given.foul if foul.section == item)))
        else:
            row = replace(
                row, switches=_taken(row.switches, item, given.switches), flank=_taken(row.flank, item, given.flank)
            )
        rows[number] = row
    return rows


def _taken(lies: Mapping[str, Sign], unit: str, source: Mapping[str, Sign]) -> dict[str, Sign]:
    others = {name: sign for name, sign in lies.items() if name != unit}
    return others | {unit: source[unit]} if unit in source else others
