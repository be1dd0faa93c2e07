"""Every way of getting one cell of a table wrong."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from interlocking.box.table import Cell, Row, Table
from interlocking.model import Foul, Sign
from interlocking.simulator.installation import Installation


class Change(NamedTuple):
    kind: str
    cell: Cell
    row: Row

    def applied(self, table: Table) -> Table:
        """A conflict concerns its two routes alone, so the others are left out."""
        if isinstance(self.cell.item, int):
            return {self.cell.route: self.row, self.cell.item: table[self.cell.item]}
        return {**table, self.cell.route: self.row}


def changes(installation: Installation) -> Iterator[Change]:
    table = installation.derived
    sections = [s.name for s in installation.plan.sections if s.kind not in ("line", "dead-end")]
    for number, row in table.items():
        for other in table:
            if other != number:
                kind = "Conflict left out" if other in row.conflicts else "Conflict added"
                yield Change(kind, Cell(number, "conflicts", other), replace(row, conflicts=row.conflicts ^ {other}))
        if number > 0:
            for unit in installation.track.units:
                yield from _of_switch(number, row, unit)
            for section in sections:
                yield from _of_section(number, row, section)


def _of_switch(number: int, row: Row, unit: str) -> Iterator[Change]:
    running = unit in row.switches
    given = row.switches if running else row.flank
    rest = {name: sign for name, sign in given.items() if name != unit}
    what = "Switch" if running else "Flank switch"
    signs: tuple[Sign | None, ...] = ("+", "-", None)
    for sign in signs:
        if sign != given.get(unit):
            kind = "Switch added" if unit not in given else f"{what} reversed" if sign else f"{what} left out"
            lies = rest | {unit: sign} if sign else rest
            changed = replace(row, switches=lies) if running else replace(row, flank=lies)
            yield Change(kind, Cell(number, "switches" if running else "flank", unit), changed)


def _of_section(number: int, row: Row, section: str) -> Iterator[Change]:
    sections = tuple(name for name in row.sections if name != section)
    if sections == row.sections:
        yield Change("Section added", Cell(number, "sections", section), replace(row, sections=(*sections, section)))
    else:
        yield Change("Section left out", Cell(number, "sections", section), replace(row, sections=sections))
    fouls = tuple(foul for foul in row.foul if foul.section != section)
    if fouls == row.foul:
        added = replace(row, foul=(*fouls, Foul(section, None)))
        yield Change("Foul section added", Cell(number, "foul", section), added)
    else:
        yield Change("Foul section left out", Cell(number, "foul", section), replace(row, foul=fouls))
