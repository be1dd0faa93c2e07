"""The question “can this route come to an accident?” as clauses for a SAT solver. ``docs/proof.md`` gives the argument.

There are two parties. The *first* is a vehicle on a given route. The *second* is left to the solver: any vehicle,
standing anywhere or taking any route. Three moments matter: the first's signal is open, the second's signal is open,
and the accident.
"""

from collections import defaultdict
from collections.abc import Generator, Hashable, Iterable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from pysat.card import CardEnc, EncType
from pysat.solvers import Glucose4

from interlocking.model import OPPOSITE, Sign
from interlocking.proof.moves import Check, Move
from interlocking.railway.trackwork import Stretch, Trackwork


class OutOfBudgetError(Exception):
    pass


class Derailment(NamedTuple):
    move: Move
    unit: str
    lies: Sign


class Meeting(NamedTuple):
    first: Move
    second: Move | None  # None: a vehicle that stands still
    stands: Stretch  # where the second is at the start
    early: bool  # it is there already when the first's signal opens
    gone: int  # how many stretches the first has entered when the second's signal opens
    first_at: Stretch
    second_at: Stretch
    first_hits: bool
    lies: dict[str, Sign]  # at the first moment


Hazard = Derailment | Meeting


class Formula:
    def __init__(self, track: Trackwork, moves: Sequence[Move], conflicts: int) -> None:
        """``conflicts`` is the solver's budget for each question."""
        self._track, self._moves, self._budget = track, moves, conflicts
        self._solver = Glucose4()
        self._numbers = count(1)
        self._var: dict[Hashable, int] = defaultdict(self._numbers.__next__)
        self._add = self._solver.add_clause
        self._chosen = {move: self._var[move] for move in moves}
        self._local = [chosen for move, chosen in self._chosen.items() if not move.locking]
        self._checks_of: dict[str, dict[Check, None]] = defaultdict(dict)
        self._over: dict[Stretch, list[Move]] = defaultdict(list)
        for move in moves:
            for stretch in (move.start, *move.path):
                self._over[stretch].append(move)
            for check in move.checks:
                self._checks_of[check[0]][check] = None
        self._second()

    def close(self) -> None:
        self._solver.delete()

    def _lies(self, moment: int, unit: str, sign: Sign) -> int:
        return self._var["lies", moment, unit] * (1 if sign == "+" else -1)

    def _exactly_one(self, literals: list[int]) -> None:
        top = next(self._numbers)
        encoded = CardEnc.equals(literals, top_id=top, encoding=EncType.ladder)
        self._solver.append_formula(encoded.clauses)
        for _spare in range(top, encoded.nv):
            next(self._numbers)

    def _second(self) -> None:
        var, add, stretches = self._var, self._add, self._track.stretches
        self._exactly_one([var["still"], *self._chosen.values()])
        self._exactly_one([var["stands", stretch] for stretch in stretches])
        add([-var["still"], var["early"]])
        # What brings an accident nearer needs a route that has it; what stands in its way follows from the route.
        having: dict[Hashable, list[int]] = {(what, s): [] for s in stretches for what in ("runs", "blind")}
        having |= {("uses", section): [] for section in self._track.sections}
        for move, chosen in self._chosen.items():
            for stretch in move.path:
                having["runs", stretch].append(chosen)
            for stretch in move.trusted:
                having["blind", stretch].append(chosen)
            for section in move.uses:
                having.setdefault(("uses", section), []).append(chosen)
            for fact in self._facts(move):
                add([-chosen, fact])
        for feature, choices in having.items():
            add([-var[feature], *choices])
        # These follow from the rest, and spare the solver from finding them out route by route.
        for stretch in stretches:
            add([-var["blind", stretch], var["runs", stretch]])
            if set(having["runs", stretch]) <= set(having["uses", stretch.section]):
                add([-var["runs", stretch], var["uses", stretch.section]])
        for stretch in stretches:
            stands = var["stands", stretch]
            add([-stands, var["in", stretch.section]])
            # A vehicle came over the switches of its section, and they cannot be thrown while it is there.
            for unit, sign in stretch.lies:
                add([-stands, self._lies(1, unit, sign)])
                add([-stands, -var["early"], self._lies(0, unit, sign)])

    def _facts(self, move: Move) -> Iterator[int]:
        var = self._var
        yield var["stands", move.start]
        yield var["signal", move.start, move.way]
        yield from (self._lies(1, unit, sign) for unit, sign in move.needs)
        yield from (var["checks", section, unless] for section, unless in move.checks)
        yield from (var["uses", section] for section in move.uses)
        yield from (var["touches", section] for section, _unless in move.checks)
        yield from (var["locks", unit] for unit in move.claims)
        yield from (var["works", unit] for unit in move.works)

    def derailment(self, move: Move) -> Derailment | None:
        """Whether a switch on its way can lie wrong when the vehicle comes to it."""
        if not move.locking:
            return None
        asked = next(self._numbers)
        wrong = []
        for index, unit, sign in move.switches:
            lies = self._var["lies when passed", unit]
            wrong.append(-lies if sign == "+" else lies)
            for locked, gone in move.locks_held.items():
                if locked[0] == unit and gone >= index:
                    self._add([-asked, lies if locked[1] == "+" else -lies])
        self._add([-asked, *wrong])
        found = None
        if model := self._solve([asked]):
            # The first on its way, since the vehicle gets no further.
            unit, sign = next(
                (u, s) for (_i, u, s), literal in zip(move.switches, wrong, strict=True) if literal in model
            )
            found = Derailment(move, unit, OPPOSITE[sign])
        self._add([-asked])
        return found

    def meetings(self, first: Move, seconds: Iterable[Move | None] | None = None) -> Generator[Meeting]:
        """Each way that it can meet another vehicle, the plainest first. Raises OutOfBudgetError."""
        var, asked = self._var, next(self._numbers)
        self._opening(first, asked)
        self._under_way(first, asked)
        contacts = self._contacts(first, asked)
        if seconds is not None:
            self._add([-asked, *(self._chosen[move] if move else var["still"] for move in seconds)])
        # Long stretches leave room for vehicles that can be seen.
        roomy = sorted(contacts, key=lambda literal: -min(contacts[literal][0].length, contacts[literal][1].length))
        soonest = [-var["gone", index] for index in range(len(first.path) + 1)]
        try:
            while model := self._solve([asked]):
                wished = [asked]
                for choices in ([var["still"]], [var["early"]], soonest, roomy):
                    for literal in choices:
                        if better := self._solve([*wished, literal]):
                            model, wished = better, [*wished, literal]
                            break
                yield self._meeting(first, model, *contacts[wished[-1]])
                second = next((chosen for chosen in self._chosen.values() if chosen in model), var["still"])
                self._add([-asked, -second, -wished[-1]])
        finally:
            self._add([-asked])

    def _opening(self, first: Move, asked: int) -> None:
        """The first moment: the first's switches are in position, and what it checks is clear."""
        var = self._var
        for unit, sign in (*first.needs, *first.start.lies):
            self._add([-asked, self._lies(0, unit, sign)])
        if first.path[-1].line and not first.shunting:
            self._add([-asked, -var["in", first.path[-1].section]])  # the line's own block and direction see to that
        for section, unless in first.checks:
            self._add([-asked, -var["early"], -var["in", section], *([self._lies(0, *unless)] if unless else ())])

    def _under_way(self, first: Move, asked: int) -> None:
        """The second moment. ``gone[n]`` holds once the first has left its n-th stretch, the approach being 0."""
        var, places = self._var, (first.start, *first.path)
        gone = [var["gone", index] for index in range(len(places))]

        def add(*literals: int) -> None:
            self._add([-asked, *literals])

        for index, stretch in enumerate(places):
            here = [gone[index], *([-gone[index - 1]] if index else ())]  # negated
            if index:
                add(-gone[index], gone[index - 1])
            for unit, sign in stretch.lies:
                add(*here, self._lies(1, unit, sign))
            for check in self._checks_of.get(stretch.section, ()):
                add(*here, -var["checks", *check], *([self._lies(1, *check[1])] if check[1] else ()))
            for other in self._closed_to_newcomers(first, stretch) if index else ():
                add(gone[index], var["early"], -var["stands", other])
        add(-gone[first.last_held])
        add(-var["still"], -gone[0])
        add(-var["signal", first.start, first.way], gone[0])
        for (unit, sign), index in first.locks_held.items():
            add(gone[index], self._lies(1, unit, sign))
            add(gone[index], -var["works", unit])
        # A consist under local control that waits for a switch to be released is the second party of another question.
        for unit, sign in () if first.locking else first.needs:
            add(self._lies(1, unit, sign))
        for unit in first.works:
            add(-var["locks", unit])
        near = {move for stretch in places for other in stretch.touching for move in self._over[other]}
        lapsed = next(self._numbers)
        add(var["still"], lapsed, *sorted(self._chosen[move] for move in near if not move.is_barred_by(first)))
        add(-lapsed, -var[first])
        common = {next(self._numbers): section for section in first.passage}
        add(-lapsed, *common)
        for literal, section in common.items():
            add(-literal, var["uses", section])
            add(-literal, gone[first.sections_held[section]])
        for section, index in first.sections_held.items():
            add(-lapsed, gone[index], -var["uses", section])
            if section in first.uses:
                add(-lapsed, gone[index], -var["touches", section])
        for chosen in self._local:
            add(-lapsed, -chosen)

    def _closed_to_newcomers(self, first: Move, stretch: Stretch) -> list[Stretch]:
        """Where no vehicle can turn up once the first's signal has opened, until the first has passed.

        It would have to come by a route. Where the first does not look out, that pair of routes is itself a hazard,
        and is asked about in its turn. Elsewhere the table must let the two be set together.
        """
        if not first.locking:
            return []
        return [
            other
            for other in stretch.touching
            if stretch in first.trusted or other.section != stretch.section or not self._may_share(first, other)
        ]

    def _may_share(self, first: Move, stretch: Stretch) -> bool:
        others = (move for move in self._over[stretch] if stretch is not move.start and move is not first)
        return not all(move.is_barred_by(first) and first.is_barred_by(move) for move in others)

    def _contacts(self, first: Move, asked: int) -> dict[int, tuple[Stretch, Stretch, bool]]:
        """The accident: one of the two runs, without looking, into a place that the other has reached or not left."""
        var, contacts = self._var, {}
        for index, own in enumerate((first.start, *first.path)):
            for other in own.touching if not own.line else ():
                within = other.section == own.section
                excused = first.shunting and own.section == first.path[-1].section and within
                if index and first.locking and not excused:
                    contacts[literal := next(self._numbers)] = own, other, True
                    self._add([-literal, -var["gone", index]])
                    self._add([-literal, var["stands", other], var["runs", other]])
                contacts[literal := next(self._numbers)] = own, other, False
                self._add([-literal, -var["gone", index]])
                self._add([-literal, var["blind" if within else "runs", other]])
                for chosen in () if within else self._local:
                    self._add([-literal, -chosen])
        self._add([-asked, *contacts])
        return contacts

    def _solve(self, assumptions: list[int]) -> set[int] | None:
        self._solver.conf_budget(self._budget)
        satisfiable = self._solver.solve_limited(assumptions)
        if satisfiable is None:
            raise OutOfBudgetError
        return set(self._solver.get_model()) if satisfiable else None

    def _meeting(self, first: Move, model: set[int], first_at: Stretch, second_at: Stretch, hits: bool) -> Meeting:
        var = self._var
        return Meeting(
            first,
            next((move for move, chosen in self._chosen.items() if chosen in model), None),
            next(stretch for stretch in self._track.stretches if var["stands", stretch] in model),
            var["early"] in model,
            sum(var["gone", index] in model for index in range(len(first.path) + 1)),
            first_at,
            second_at,
            hits,
            {unit: "+" if var["lies", 0, unit] in model else "-" for unit in self._track.units},
        )
