"""What to say about a cell that differs from the derived table."""

from typing import NamedTuple

from interlocking.box.locking import Locking
from interlocking.box.table import Cell, Row, Table
from interlocking.model import OPPOSITE
from interlocking.simulator.installation import Installation
from railbase.text import Text, Wording

_ = Wording("interlocking")


class Remark(NamedTuple):
    cell: Cell
    text: Text


def is_extra(cell: Cell, table: Table, derived: Table) -> bool:
    """Whether it asks for something where the rules ask for nothing, or for less."""
    row, due = table[cell.route], derived[cell.route]
    if cell.column == "foul":
        return all(
            foul in row.foul or foul._replace(unless=None) in row.foul for foul in due.foul if foul[0] == cell.item
        )
    return not _has(due, cell) and _has(row, cell)


def _has(row: Row, cell: Cell) -> bool:
    if cell.column == "conflicts":
        return cell.item in row.conflicts
    if cell.column == "sections":
        return cell.item in row.sections
    if cell.column == "foul":
        return any(foul.section == cell.item for foul in row.foul)
    return cell.item in row.switches or cell.item in row.flank


def mistake(installation: Installation, table: Table, cell: Cell) -> Text:
    name_of = installation.wiring.name_of
    route, item, given = name_of(cell.route), cell.item, _has(table[cell.route], cell)
    extra = is_extra(cell, table, installation.derived)
    if isinstance(item, int):
        if given:
            return _(
                "The row of {route} bars {other}, though the two can be set together.", route=route, other=name_of(item)
            )
        return _("The row of {route} does not mark {other} as hostile.", route=route, other=name_of(item))
    if cell.column == "sections":
        if given:
            return _(
                "The row of {route} lists section {section}, which it does not run over.", route=route, section=item
            )
        return _("The row of {route} does not list section {section}.", route=route, section=item)
    if cell.column == "foul":
        if extra:
            return _("The route {route} checks the foul section {section} when it need not.", route=route, section=item)
        return _("The route {route} does not always check the foul section {section}.", route=route, section=item)
    if extra:
        return _("The row of {route} locks switch {unit}, which it does not need.", route=route, unit=item)
    if not given:
        return _("The row of {route} does not lock switch {unit}.", route=route, unit=item)
    if _lies(table[cell.route], item) == _lies(installation.derived[cell.route], item):
        return _(
            "The row of {route} confuses a flank switch with one that is run over: {unit}.", route=route, unit=item
        )
    return _("The row of {route} has switch {unit} in the wrong position.", route=route, unit=item)


def _lies(row: Row, unit: str) -> set[str]:
    return {sign for name, sign in row.locks if name == unit}


def protection(installation: Installation, table: Table, cell: Cell) -> Text:
    """For a mistake in a table that has been proved safe all the same."""
    item = cell.item
    if isinstance(item, int):
        return _kept_apart(installation, table, cell.route, item)
    if cell.column == "sections" and installation.wiring.routes[cell.route].kind == "shunt":
        return _("A shunt's driver looks out in the last section, and stops short of what stands there.")
    if cell.column in ("sections", "foul"):
        return _("With the switches as this route locks them, no vehicle can stand in its way there.")
    if _lies(table[cell.route], item) == _lies(installation.derived[cell.route], item):
        return _("The switch is locked in the right position either way.")
    return _(
        "Here every vehicle stops at its signal. "
        "A flank switch is for the day that one does not, or that wagons roll away."
    )


def _kept_apart(installation: Installation, table: Table, number: int, other: int) -> Text:
    wiring = installation.wiring
    if min(number, other) < 0:
        if set(dict(table[max(number, other)].locks)) & set(wiring.groups[min(number, other)].units):
            return _("A switch cannot be both locked in a route and worked locally.")
        return _("Shunting under local control does not come into the route's way, or its driver looks out there.")
    one, two = (Locking(wiring, each, table[each]) for each in (number, other))
    if units := [unit for unit, sign in one.locks_until if (unit, OPPOSITE[sign]) in two.locks_until]:
        return _("Switch locking keeps them apart: they need {units} in opposite positions.", units=units)
    if one.wired.signal == two.wired.signal:
        return _("They start at one signal, which is open for one route at a time.")
    for waiting, checking in ((one, two), (two, one)):
        if waiting.wired.approach in checking.row.sections:
            return _(
                "Track detection keeps them apart: a vehicle for {waiting} stands in {section}, "
                "which {checking} needs clear.",
                waiting=waiting.wired.name,
                section=waiting.wired.approach,
                checking=checking.wired.name,
            )
    paths = installation.permits
    if not {each for stretch in paths[number].path for each in stretch.touching} & set(paths[other].path):
        return _("Their paths do not touch. The rule guards against a vehicle that overruns, which none does here.")
    return _("They meet only where both drivers look out, or where the first to move closes the other's signal.")
