"""A proof as it is handed out: the verdict, with the cell to blame or the cells to remark on."""

import time
from collections.abc import Collection
from dataclasses import dataclass, replace

from interlocking.box.table import Cell, Table, differing, with_cells
from interlocking.proof.prover import USUAL_BUDGET, Budget, Outcome, Report, decide
from interlocking.proof.remarks import Remark, is_extra, mistake, protection
from interlocking.proof.scenarios import kept_apart
from interlocking.simulator.installation import Installation
from interlocking.simulator.simulation import Simulation
from railbase.text import Text, Wording

_ = Wording("interlocking")

_AFTERWARDS_S = 60  # a mended table is watched this much longer, in case it only delays the accident
_MOST_TRIED = 200


@dataclass(frozen=True, eq=False)
class Proof:
    outcome: Outcome
    routes: int
    plan_errors: int
    protected: Simulation | None = None  # a run in which a harmless mistake is refused all the same
    blame: tuple[Remark, ...] = ()  # none where the derived table has the same fault, which is then the plan's
    harmless: tuple[Remark, ...] = ()
    strict: tuple[Remark, ...] = ()

    @property
    def summary(self) -> Text:
        outcome = self.outcome
        if outcome.run and outcome.run.accident:
            return outcome.run.accident.text
        if outcome.run:
            name = outcome.run.installation.wiring.name_of(outcome.routes[0])
            return _("The route {route} cannot be set, run and released. {why}", route=name, why=outcome.why)
        if outcome.why:
            return outcome.why
        safe = _.plural(
            "No accident can be reached, and {n} route can be set, run and released.",
            "No accident can be reached, and all {n} routes can be set, run and released.",
            n=self.routes,
        )
        if not self.plan_errors:
            return safe
        return _.plural(
            "{safe} The plan itself still has {n} error, which the proof does not judge.",
            "{safe} The plan itself still has {n} errors, which the proof does not judge.",
            n=self.plan_errors,
            safe=safe,
        )


def prove(
    installation: Installation,
    table: Table,
    budget: Budget = USUAL_BUDGET,
    report: Report = lambda _share: None,
    involving: Collection[int] | None = None,
) -> Proof:
    deadline, routes = time.monotonic() + budget.seconds, sum(number > 0 for number in table)
    errors = sum(finding.severity == "error" for finding in installation.plan.findings)
    if not routes:
        return Proof(Outcome("undecided", why=_("There are no routes to prove.")), routes, errors)
    outcome = decide(installation, table, budget, report, involving)
    proof, derived = Proof(outcome, routes, errors), installation.derived
    if outcome.run:
        cells = _to_blame(installation, table, outcome.run, outcome.routes)
        return replace(proof, blame=tuple(Remark(cell, mistake(installation, table, cell)) for cell in cells))
    if outcome.verdict != "safe":
        return proof
    cells = differing(table, derived)
    extra = dict.fromkeys(cell for cell in cells if is_extra(cell, table, derived))
    needless = _needless(installation, table, list(extra), budget, deadline)
    return replace(
        proof,
        harmless=tuple(Remark(cell, _harmless(installation, table, cell)) for cell in cells if cell not in extra),
        strict=tuple(Remark(cell, mistake(installation, table, cell)) for cell in needless),
    )


def with_protection_shown(installation: Installation, table: Table, proof: Proof) -> Proof:
    for (route, _column, other), _text in proof.harmless:
        if isinstance(other, int) and (run := kept_apart(installation, table, other, route)):
            return replace(proof, protected=run)
    return proof


def _harmless(installation: Installation, table: Table, cell: Cell) -> Text:
    said = mistake(installation, table, cell), protection(installation, table, cell)
    return _("{mistake} {protection}", mistake=said[0], protection=said[1])


def _to_blame(installation: Installation, table: Table, run: Simulation, routes: Collection[int]) -> list[Cell]:
    """The fewest cells that, put right, make the same commands end well."""
    derived = installation.derived
    suspects = [
        cell for cell in differing(table, derived, set(routes)) if cell.column != "conflicts" or cell.item in routes
    ]

    def mends(cells: list[Cell]) -> bool:
        again = Simulation(installation, with_cells(table, cells, derived))
        again.replay(run.commands, run.clock.now + _AFTERWARDS_S)
        if run.accident:
            return not again.accident or again.accident.at != run.accident.at
        return not any(entry.kind in ("refused", "alarm") for entry in again.journal.entries)

    if single := next((cell for cell in suspects[:_MOST_TRIED] if mends([cell])), None):
        return [single]
    if not suspects or not mends(suspects):
        return []
    for cell in suspects[:_MOST_TRIED]:
        if mends(fewer := [each for each in suspects if each != cell]):
            suspects = fewer
    return suspects


def _needless(
    installation: Installation, table: Table, extra: list[Cell], budget: Budget, deadline: float
) -> list[Cell]:
    """Those that the table is proved safe without. An extra cell may be what makes up for a missing one."""
    while extra:
        lenient = with_cells(table, extra, installation.derived)
        left = budget._replace(seconds=deadline - time.monotonic())
        outcome = decide(installation, lenient, left, involving={cell.route for cell in extra})
        if outcome.verdict == "safe":
            break
        parties = set(outcome.routes)
        needed = {c for c in extra if c.route in parties and (c.column != "conflicts" or c.item in parties)}
        extra = [cell for cell in extra if cell not in needed] if needed else []
    return extra
