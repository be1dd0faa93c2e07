"""The movements that a table allows, as the proof sees them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from designer.layout import WAYS, Way
from interlocking.box.locking import Locking
from interlocking.box.table import Table
from interlocking.model import Sign
from interlocking.railway.trackwork import Stretch, Trackwork
from interlocking.simulator.installation import Installation

Lie = tuple[str, Sign]
Check = tuple[str, Lie | None]  # a section that must be clear, unless a switch lies so


@dataclass(frozen=True, eq=False, slots=True)
class Move:
    """A route; or, with no locking, one way into a section under local control.

    Places count from the stretch where the vehicle waits, which is 0. A ``…_held`` is the last place at which the
    shortest vehicle still holds the thing.
    """

    number: int
    start: Stretch
    path: tuple[Stretch, ...]
    way: Way
    conflicts: frozenset[int]
    switches: Sequence[tuple[int, str, Sign]]  # those run over, each with the place before it
    needs: Sequence[Lie]
    last_held: int
    shunting: bool = True
    locking: Locking | None = None
    trusted: frozenset[Stretch] = frozenset()
    checks: Sequence[Check] = ()
    uses: frozenset[str] = frozenset()
    passage: tuple[str, ...] = ()
    locks_held: Mapping[Lie, int] = field(default_factory=dict)
    sections_held: Mapping[str, int] = field(default_factory=dict)
    works: tuple[str, ...] = ()  # the switches that local control takes

    @property
    def claims(self) -> set[str]:
        return {unit for unit, _sign in self.locks_held}

    def is_barred_by(self, other: "Move") -> bool:
        return other is self or other.number in self.conflicts


def moves_of(installation: Installation, table: Table) -> list[Move]:
    routes = [_route(installation, table, number) for number in table if number > 0]
    return [*routes, *(move for number in table if number < 0 for move in _local(installation, table, number))]


def _switches(places: Sequence[Stretch], way: Way) -> list[tuple[int, str, Sign]]:
    return [
        (index, points.unit, next(sign for sign, leg in points.legs.items() if leg in places[index : index + 2]))
        for index, stretch in enumerate(places[:-1])
        if (points := stretch.switch.get(way))
    ]


def _route(installation: Installation, table: Table, number: int) -> Move:
    row, permit, start = table[number], installation.permits[number], installation.approach_of(number)
    locking = Locking(installation.wiring, number, row)
    places, wired = (start, *permit.path), locking.wired
    last_in = {stretch.section: index for index, stretch in enumerate(places)}
    first_in = {stretch.section: index for index, stretch in reversed(list(enumerate(places))) if index}
    # A section is released once it is left and the next one that the row lists is reached.
    following = [first_in[section] - 1 for section in (*locking.passage[1:], wired.order[-1])]
    held = [max(last_in[section], before) for section, before in zip(locking.passage, following, strict=False)]
    held = held or following
    return Move(
        number,
        start,
        permit.path,
        wired.way,
        row.conflicts,
        _switches(places, wired.way),
        row.locks,
        last_held=held[-1],
        shunting=wired.kind == "shunt",
        locking=locking,
        trusted=permit.trusted,
        checks=[*((section, None) for section in row.sections), *row.foul],
        uses=locking.uses,
        passage=locking.passage,
        locks_held={lock: held[until] for lock, until in locking.locks_until.items()},
        sections_held={section: held[until] for section, until in locking.sections_until.items()},
    )


def _local(installation: Installation, table: Table, number: int) -> Iterator[Move]:
    track, area = installation.track, installation.areas[number]
    for start in (stretch for stretch in track.stretches if stretch.section in area):
        for way in WAYS:
            entered = start.next.get(way)
            for path in _ways_through(track, (entered,), way) if entered and entered.section in area else ():
                switches = _switches((start, *path), way)
                needs = [(unit, sign) for _place, unit, sign in switches]
                conflicts, works = table[number].conflicts, installation.groups[number].switches
                yield Move(number, start, path, way, conflicts, switches, needs, len(path), works=works)


def _ways_through(track: Trackwork, path: tuple[Stretch, ...], way: Way) -> Iterator[tuple[Stretch, ...]]:
    onward = [each for each in track.onward(path[-1], way) if each.section == path[0].section]
    if not onward:
        yield path
    for stretch in onward:
        yield from _ways_through(track, (*path, stretch), way)
