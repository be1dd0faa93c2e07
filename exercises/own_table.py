"""The table that a student's answers make, for the interlocking to obey: mistakes and all.

What the hand tables do not ask for, and any table that has not been started, is taken from the derived ones.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from coursework.result import Result
from exercises import forms
from exercises.marking import Marker
from exercises.matching import is_empty
from exercises.names import Typed
from exercises.notation import read_hostile, read_numbers, row_number
from exercises.phrases import read_phrase
from exercises.positions import Lies
from exercises.progress import is_filled
from exercises.route_rows import table_of
from exercises.spelling import fold
from interlocking.box.table import Cell, Row, Table, differing, with_cells
from interlocking.model import Foul, FoulRow, LocalControl, Route, Sign
from interlocking.simulator.installation import Installation
from railbase.text import Text


class Place(NamedTuple):
    """In the hand tables. A row that is missing has no id."""

    table: str
    row: str | None
    column: str | None


@dataclass(frozen=True, eq=False)
class OwnTable:
    installation: Installation
    table: Table
    started: tuple[str, ...]  # the hand tables that it follows
    derived: tuple[str, ...]  # those that the station needs, and that are derived for want of a start
    places: Mapping[Cell, Place]  # of the cells that differ from the derived table

    def cells_at(self, place: Place) -> list[Cell]:
        return [cell for cell, own in self.places.items() if place in (own, own._replace(column=None))]

    def only(self, place: Place) -> Table:
        """The derived table with this one mistake."""
        return with_cells(self.installation.derived, self.cells_at(place), self.table)


def started_tables(result: Result) -> tuple[str, ...]:
    answers = result.project.answers
    return tuple(table for table in (*forms.ROUTE_TABLES, forms.FOUL) if any(map(is_filled, answers.get(table, ()))))


def own_table(result: Result, derived_too: bool = True) -> OwnTable:
    """Unless ``derived_too``, nothing stands in for what was not typed, and no row is put right to make a route."""
    return _Reader(result, derived_too).read()


class _Reader:
    def __init__(self, result: Result, derived_too: bool) -> None:
        self._marker, self._started = Marker(result), started_tables(result)
        self._units = self._marker.routes.units
        groups = {group: -index for index, group in enumerate(result.tables.local, 1)}
        # With the table that each stands in. A through run is set as its routes, so its row is not used.
        self._rows: dict[int, tuple[str, Typed]] = {}
        for table in forms.ROUTE_TABLES:
            dues = self._marker.dues(table)
            for row in self._marker.rows(table):
                subject = dues[row.id].subject if row.id in dues else None
                if isinstance(subject, Route | LocalControl) and (derived_too or dues[row.id].named_by(row)):
                    self._rows[subject.id if isinstance(subject, Route) else groups[subject]] = table, row
        numbers = {n: own for n, (_table, row) in self._rows.items() if (own := row.cells.get("number", "").strip())}
        norms = result.project.norms.operation
        self._installation = Installation(
            result.plan, result.tables, norms, numbers if self._started else None, telling=derived_too
        )
        self._obeys_foul_table = forms.FOUL in self._started or not derived_too
        tables = {number: table_of(route) for number, route in self._installation.routes.items()}
        self._numbers = [
            number
            for number in self._installation.derived
            if number in self._rows or (derived_too and tables.get(number, forms.MAIN) not in self._started)
        ]
        needed = {*tables.values(), *([forms.FOUL] if result.tables.foul_rows else ())} - set(self._started)
        self._unstarted = tuple(table for table in (*forms.ROUTE_TABLES, forms.FOUL) if derived_too and table in needed)
        self._places: dict[Cell, Place] = {}

    def read(self) -> OwnTable:
        table = {number: self._installation.derived[number] for number in self._numbers}
        if self._obeys_foul_table:
            self._apply_foul_table(table)
        for number in table:
            if number in self._rows:
                table[number] = self._typed_row(number, table[number])
        cells = differing(table, self._installation.derived)
        places = {cell: self._places.get(cell) or self._place_in_row(cell) for cell in cells}
        return OwnTable(self._installation, table, self._started, self._unstarted, places)

    def _place_in_row(self, cell: Cell) -> Place:
        table, row = self._rows[cell.route]
        if table != forms.MAIN:
            return Place(table, row.id, "hostile" if cell.column == "conflicts" else "switches")
        if isinstance(cell.item, int):
            return Place(table, row.id, forms.HOSTILE + self._rows[cell.item][1].id)
        return Place(table, row.id, self._units.columns[cell.item])

    def _typed_row(self, number: int, derived: Row) -> Row:
        table, row = self._rows[number]
        if table == forms.MAIN:
            asked = {n: other for n, (its, other) in self._rows.items() if its == forms.MAIN}
            marked = {n for n, other in asked.items() if read_hostile(row.cells.get(forms.HOSTILE + other.id, ""))}
            derived = replace(derived, conflicts=derived.conflicts - asked.keys() | marked)
            return self._with_switches(number, derived, self._units.in_row(row)) if number > 0 else derived
        if table == forms.WRONG_LINE:
            return self._with_switches(number, self._with_listed_conflicts(derived, row), self._units.in_row(row))
        if not self._marker.dues(table)[row.id].fault_in(row, "switches"):
            return derived
        # Only the deciding switches are asked for, so the others keep their derived positions.
        typed, deciding = self._units.in_row(row), self._installation.routes[number].deciding
        kept = {unit: sign for unit, sign in derived.switches.items() if unit not in deciding and unit not in typed}
        flank = {unit: sign for unit, sign in derived.flank.items() if unit not in typed}
        running, guarding = _split(typed)
        return replace(derived, switches=kept | running, flank=flank | guarding)

    def _with_switches(self, number: int, row: Row, typed: Lies) -> Row:
        """These rows give their own flank switches, whatever the table of foul sections says."""
        for cell in [cell for cell in self._places if cell.route == number and cell.column == "flank"]:
            del self._places[cell]
        running, flank = _split(typed)
        return replace(row, switches=running, flank=flank)

    def _with_listed_conflicts(self, derived: Row, row: Typed) -> Row:
        listed = set(read_numbers(row.cells.get("hostile", "")) or ())
        asked = {
            number: own
            for number, (table, other) in self._rows.items()
            if number > 0 and table in forms.TRAIN_TABLES and (own := row_number(other.cells.get("number", "")))
        }
        marked = {number for number, own in asked.items() if own in listed}
        return replace(derived, conflicts=derived.conflicts - asked.keys() | marked)

    def _apply_foul_table(self, table: dict[int, Row]) -> None:
        """Each route loses what the student's table leaves out for a movement that it makes, and gains what it adds."""
        due = {entry.over or entry.diamond: entry for entry in self._installation.tables.foul_rows}
        typed: dict[tuple[str, Sign] | str | None, list[tuple[str, FoulRow]]] = {over: [] for over in due}
        for identity, entry in self._foul_rows():
            typed.setdefault(entry.over or entry.diamond, []).append((identity, entry))
        for over, entries in typed.items():
            flank = {lock: identity for identity, entry in entries for lock in entry.flank}
            fouls = {foul: identity for identity, entry in entries for foul in entry.foul}
            right, first = due.get(over, FoulRow(None, None, (), ())), entries[0][0] if entries else None
            for number, row in table.items():
                route = self._installation.routes.get(number)
                if not route or over not in (*route.sections, *route.switches.items()):
                    continue
                locks = {u: s for u, s in row.flank.items() if (u, s) in flank or (u, s) not in right.flank}
                locks |= {u: s for u, s in flank if (u, s) not in right.flank}
                checked = [foul for foul in row.foul if foul in fouls or foul not in right.foul]
                checked += [foul for foul in fouls if foul not in right.foul and foul not in checked]
                table[number] = replace(row, flank=locks, foul=tuple(checked))
                for cell in differing({number: table[number]}, {number: row}):
                    by_item = {
                        key[0]: identity for key, identity in (fouls if cell.column == "foul" else flank).items()
                    }
                    column = "flank" if cell.column != "foul" else "unless" if cell.item in by_item else "section"
                    if column == "unless" and all(foul.section != cell.item for foul in right.foul):
                        column = "section"
                    at = by_item.get(str(cell.item), first)
                    self._places[cell] = Place(forms.FOUL, at, column if at else None)

    def _foul_rows(self) -> Iterator[tuple[str, FoulRow]]:
        sections = {fold(name): name for name in self._installation.track.sections}
        places = self._marker.reading.now.places

        def lies(row: Typed, column: str) -> tuple[tuple[str, Sign], ...]:
            read = self._units.read(row.cells.get(column, ""))
            return () if isinstance(read, Text) else tuple((unit, sign) for unit, (sign, _flank) in read.items())

        def named(row: Typed, column: str) -> list[str]:
            mentions = read_phrase(row.cells.get(column, ""), places).mentions
            return [sections[mention.name] for mention in mentions if mention.name in sections]

        for row in self._marker.rows(forms.FOUL):
            over, unless = next(iter(lies(row, "over")), None), next(iter(lies(row, "unless")), None)
            diamond = None if over else next(iter(named(row, "over")), None)
            if not is_empty(row) and (over or diamond):
                fouls = tuple(Foul(section, unless) for section in named(row, "section"))
                yield row.id, FoulRow(over, diamond, lies(row, "flank"), fouls)


def _split(typed: Lies) -> tuple[dict[str, Sign], dict[str, Sign]]:
    running, flank = ({u: sign for u, (sign, aside) in typed.items() if aside == wanted} for wanted in (False, True))
    return running, flank
