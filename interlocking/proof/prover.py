"""Asks the solver about every route, and the simulator about whatever the solver finds."""

import time
from collections.abc import Callable, Collection, Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Literal, NamedTuple

from interlocking.box.table import Table
from interlocking.proof.formula import Derailment, Formula, Hazard, OutOfBudgetError
from interlocking.proof.moves import Move, moves_of
from interlocking.proof.scenarios import acted_out, run_through
from interlocking.simulator.installation import Installation
from interlocking.simulator.simulation import Simulation
from railbase.text import Text, Wording

_ = Wording("interlocking")

Verdict = Literal["safe", "unsafe", "undecided"]
Report = Callable[[float], None]

_MOST_REHEARSED = 40  # of one route's hazards
_ROUTES_TO_A_SOLVER = 50
_SHARES = (0.05, 0.7, 0.25)  # of the time: switches, meetings, and running each route


class Budget(NamedTuple):
    seconds: float = 240
    conflicts: int = 1_000_000  # of the solver, for each question


USUAL_BUDGET = Budget()


@dataclass(frozen=True, eq=False)
class Outcome:
    verdict: Verdict
    run: Simulation | None = None  # to the accident, or to the point where a route sticks
    routes: tuple[int, ...] = ()  # those that take part
    why: Text | None = None  # a route sticks, or the question is left open


def decide(
    installation: Installation,
    table: Table,
    budget: Budget = USUAL_BUDGET,
    report: Report = lambda _share: None,
    involving: Collection[int] | None = None,
) -> Outcome:
    """With ``involving``, only about runs in which one of those routes takes part."""
    moves = moves_of(installation, table)
    asked = [move for move in moves if involving is None or move.number in involving]
    pace = _Pace(budget.seconds, report)
    unshown: Hazard | None = None
    try:
        formulas = _Formulas(partial(Formula, installation.track, moves, budget.conflicts))
        with closing(formulas), closing(_hazards(formulas, moves, asked, pace)) as hazards:
            for hazard in hazards:
                if run := acted_out(installation, table, hazard):
                    return Outcome("unsafe", run, _parties(hazard))
                unshown = unshown or hazard
        for move in pace.over([move for move in asked if move.locking], 2):
            run, why = run_through(installation, table, move)
            if why or run.accident:
                return Outcome("unsafe", run, (move.number,), why)
    except OutOfBudgetError:
        return Outcome("undecided", why=_("The budget has run out."))
    if unshown:
        names = [installation.wiring.name_of(number) for number in _parties(unshown)]
        why = _("The solver suspects {routes}, but no run was found that ends in an accident.", routes=names)
        return Outcome("undecided", None, _parties(unshown), why)
    return Outcome("safe")


def _hazards(formulas: "_Formulas", moves: Sequence[Move], asked: Sequence[Move], pace: "_Pace") -> Generator[Hazard]:
    for move in pace.over(asked, 0):
        if derailment := formulas.current.derailment(move):
            yield derailment
    among = set(asked)
    near = {other for move in asked for stretch in (move.start, *move.path) for other in stretch.touching}
    others = [move for move in moves if move not in among and not near.isdisjoint((move.start, *move.path))]
    for move in pace.over([*asked, *others], 1):
        formula = formulas.for_next_route()
        with closing(formula.meetings(move, None if move in among else asked)) as meetings:
            for meeting in islice(meetings, _MOST_REHEARSED):
                # If the second route would run into anything that stood there, the first is beside the point.
                if meeting.second and meeting.second in among:
                    with closing(formula.meetings(meeting.second, [None])) as alone:
                        yield from islice(alone, 1)
                yield meeting


def _parties(hazard: Hazard) -> tuple[int, ...]:
    if isinstance(hazard, Derailment):
        return (hazard.move.number,)
    return tuple(move.number for move in (hazard.first, hazard.second) if move)


class _Formulas:
    """The solver slows as the variables of questions already answered pile up, so it is renewed now and then."""

    def __init__(self, make: Callable[[], Formula]) -> None:
        self._make, self._asked = make, 0
        self.current = make()

    def for_next_route(self) -> Formula:
        self._asked += 1
        if self._asked % _ROUTES_TO_A_SOLVER == 0:
            self.close()
            self.current = self._make()
        return self.current

    def close(self) -> None:
        self.current.close()


class _Pace:
    def __init__(self, seconds: float, report: Report) -> None:
        self._deadline, self._report = time.monotonic() + seconds, report

    def over(self, moves: Sequence[Move], stage: int) -> Iterator[Move]:
        for index, move in enumerate(moves):
            if time.monotonic() >= self._deadline:
                raise OutOfBudgetError
            self._report(sum(_SHARES[:stage]) + _SHARES[stage] * index / len(moves))
            yield move
