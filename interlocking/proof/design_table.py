"""Reads the tables of a ``design/1`` file as they stand. The station gives only where each route is meant to lead."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Annotated, NamedTuple

from pydantic import BeforeValidator, Field

from designer.limits import MAX_ROUTES
from designer.plan import Plan
from interlocking.box.table import Row, Table
from interlocking.model import Foul, Route, RouteKind, Sign
from interlocking.simulator.installation import Installation
from interlocking.tables import derive
from railbase.errors import InputError
from railbase.fields import TYPED_KEYWORD, FileModel, Label, Whole
from railbase.files import Document
from railbase.lookalikes import cyrillic
from railbase.text import Text, Wording
from railbase.validation import validate

_ = Wording("interlocking")

_Sign = Annotated[Sign, TYPED_KEYWORD]
_OrNone = BeforeValidator(lambda value: () if value is None else value)
_Lies = Annotated[dict[Label, _Sign], BeforeValidator(lambda value: value or {})]
_DASHES = str.maketrans("−–—‑", "----", " ")


class _RouteRow(FileModel):
    id: Whole
    key: str = ""
    kind: Annotated[RouteKind, TYPED_KEYWORD]
    start: Label
    end: Label
    variant: bool = False
    wrong_line: bool = False
    switches: _Lies = Field(default_factory=dict)
    flank: _Lies = Field(default_factory=dict)
    sections: Annotated[tuple[Label, ...], _OrNone] = ()
    foul: Annotated[tuple[Label, ...], _OrNone] = ()
    foul_unless: dict[Label, _Lies] = Field(default_factory=dict)
    conflicts: Annotated[tuple[Whole, ...], _OrNone] = ()


class _GroupRow(FileModel):
    name: Label
    conflicts: tuple[Whole, ...] = ()


class _Design(FileModel):
    routes: Annotated[tuple[_RouteRow, ...], Field(max_length=MAX_ROUTES)]
    local_control: tuple[_GroupRow, ...] = ()


class DesignTable(NamedTuple):
    installation: Installation
    table: Table
    numbers: Mapping[int, int]  # the file's own, by the derived ones
    notices: tuple[Text, ...]


def design_table(plan: Plan, document: Document) -> DesignTable:
    design, tables = validate(_Design, document), derive(plan)
    routes = _identified(design.routes, tables.routes)
    numbers = {route.id: row.id for row, route in zip(design.routes, routes, strict=True)}
    installation = Installation(plan, tables, numbers={number: str(own) for number, own in numbers.items()})
    derived_of = {own: number for number, own in numbers.items()}
    names = _Names(installation)
    groups = {_folded(group.name): number for number, group in installation.groups.items()}
    table: dict[int, Row] = {}
    for index, group in enumerate(design.local_control):
        if _folded(group.name) not in groups:
            raise InputError(
                _("the station has no such group: {name}", name=group.name), f"local_control[{index}].name"
            )
        table[groups[_folded(group.name)]] = Row(conflicts=frozenset(derived_of.get(n, 0) for n in group.conflicts))
    local = dict(table)
    for index, (row, route) in enumerate(zip(design.routes, routes, strict=True)):
        if route.id not in installation.routes:
            raise _no_such_route(row, index)
        conflicts = {derived_of[own] for own in row.conflicts if own in derived_of}
        conflicts |= {number for number, group in local.items() if route.id in group.conflicts}
        table[route.id] = names.row(row, frozenset(conflicts), f"routes[{index}]")
    listed = {own for row in design.routes for own in row.conflicts}
    listed |= {own for group in design.local_control for own in group.conflicts}
    unknown = sorted(listed - derived_of.keys())
    notice = _("The conflicts name routes that the file does not have, and so bar nothing: {numbers}.", numbers=unknown)
    return DesignTable(installation, table, numbers, (notice,) * bool(unknown))


def _folded(name: str) -> str:
    return cyrillic(name).translate(_DASHES).upper()


def _identified(rows: Sequence[_RouteRow], derived: Sequence[Route]) -> list[Route]:
    """By its key; or, in a file that has none, the path between its start and end that its switches are nearest to."""
    alike: dict[tuple[str, str, str], list[Route]] = defaultdict(list)
    for route in derived:
        alike[route.kind, _folded(route.start.name), _folded(route.end)].append(route)
    offers = []
    seen: set[int] = set()
    for index, row in enumerate(rows):
        if row.id in seen:
            raise InputError(_("another route has the number {number} too", number=row.id), f"routes[{index}].id")
        seen.add(row.id)
        for route in alike[row.kind, _folded(row.start), _folded(row.end)]:
            unlike = len(row.switches.items() ^ route.switches.items())
            flags = (row.wrong_line != route.wrong_line) + (row.variant != route.variant)
            offers.append((row.key != route.key, unlike, flags, index, route.id))
    found: dict[int, Route] = {}
    taken: set[int] = set()
    for *_distance, index, number in sorted(offers):
        if index not in found and number not in taken:
            found[index] = derived[number - 1]
            taken.add(number)
    for index, row in enumerate(rows):
        if index not in found:
            raise _no_such_route(row, index)
    return [found[index] for index in range(len(rows))]


def _no_such_route(row: _RouteRow, index: int) -> InputError:
    cause = _("the station has no route from {start} to {end}, or the file has it twice", start=row.start, end=row.end)
    return InputError(cause, f"routes[{index}]")


class _Names:
    def __init__(self, installation: Installation) -> None:
        track = installation.track
        self._sections = {_folded(name): name for name in track.sections} | {name: name for name in track.sections}
        # Either switch of a pair stands for both.
        self._units = {_folded(points.name): points.unit for points in track.switches}
        self._units |= {_folded("/".join(unit.split("/")[::turn])): unit for unit in track.units for turn in (1, -1)}

    def row(self, row: _RouteRow, conflicts: frozenset[int], place: str) -> Row:
        unless = {
            self._section(section, f"{place}.foul_unless"): next(
                iter(self._lies(lies, f"{place}.foul_unless").items()), None
            )
            for section, lies in row.foul_unless.items()
        }
        fouls = (self._section(name, f"{place}.foul") for name in row.foul)
        return Row(
            self._lies(row.switches, f"{place}.switches"),
            self._lies(row.flank, f"{place}.flank"),
            tuple(dict.fromkeys(self._section(name, f"{place}.sections") for name in row.sections)),
            tuple(Foul(section, unless.get(section)) for section in fouls),
            conflicts,
        )

    def _section(self, name: str, place: str) -> str:
        if found := self._sections.get(name) or self._sections.get(_folded(name)):
            return found
        raise InputError(_("the station has no section {name}", name=name), place)

    def _lies(self, lies: Mapping[str, Sign], place: str) -> dict[str, Sign]:
        read: dict[str, Sign] = {}
        for name, sign in lies.items():
            if _folded(name) not in self._units:
                raise InputError(_("the station has no switch {name}", name=name), place)
            if read.setdefault(self._units[_folded(name)], sign) != sign:
                raise InputError(_("the pair of switch {name} is given in the other position", name=name), place)
        return read
