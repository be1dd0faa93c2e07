"""Changes every single cell of two stations' tables, and prints the tables of `docs/proof.md`.

    python tools/cell_study.py

Exits 1 if a change is left undecided, an accident does not replay, or the exhaustive search disagrees.
"""

import sys
from collections import Counter

from coursework.stations import example_station
from designer import engine
from interlocking.proof.prover import decide
from interlocking.simulator.installation import Installation
from interlocking.simulator.simulation import Simulation
from interlocking.tables import derive
from tools.cell_changes import Change, changes
from tools.exhaustive_search import Search

SMALLEST, LARGER = "passing-loop", "scissors-and-ladders"
OUTCOMES = ("Proved safe", "Accident replayed", "Route cannot be set", "Undecided")


def outcome_of(installation: Installation, change: Change) -> str:
    """The rest of the table is proved first, so only runs in which the changed row takes part are in question."""
    table = change.applied(installation.derived)
    outcome = decide(installation, table, involving={change.cell.route})
    if not outcome.run:
        return OUTCOMES[0] if outcome.verdict == "safe" else OUTCOMES[3]
    again = Simulation(installation, {**installation.derived, **table})
    again.replay(outcome.run.commands, outcome.run.clock.now)
    if outcome.run.accident:
        return OUTCOMES[1] if again.accident == outcome.run.accident else OUTCOMES[3]
    return OUTCOMES[2] if again.journal.entries[-1].kind == "refused" else OUTCOMES[3]


def search_agrees(installation: Installation, change: Change, outcome: str) -> bool:
    search = Search(installation, {**installation.derived, change.cell.route: change.row})
    return search.is_safe(tied_to=change.cell.route) == (outcome == OUTCOMES[0])


def study(name: str) -> bool:
    plan = engine.design(example_station(name))
    installation = Installation(plan, derive(plan))
    sound = decide(installation, installation.derived).verdict == "safe"
    counts: Counter[tuple[str, str]] = Counter()
    disagreements = 0
    for change in changes(installation):
        outcome = outcome_of(installation, change)
        counts[change.kind, outcome] += 1
        disagreements += name == SMALLEST and not search_agrees(installation, change, outcome)
    print(f"\n`{name}`: {counts.total()} changes\n\n| Change | {' | '.join(OUTCOMES)} |\n|---|---|---|---|---|")
    for kind in sorted({kind for kind, _outcome in counts}):
        print(f"| {kind} | {' | '.join(str(counts[kind, outcome]) for outcome in OUTCOMES)} |")
    if name == SMALLEST:
        print(f"\nThe exhaustive search disagrees on {disagreements}.")
        for vehicles in (2, 3):
            search = Search(installation, installation.derived)
            sound &= (safe := search.is_safe(vehicles))
            print(f"Derived tables, {vehicles} vehicles: {'safe' if safe else 'UNSAFE'} in {search.states} states.")
    sys.stdout.flush()
    return sound and not disagreements and not any(outcome == OUTCOMES[3] for _kind, outcome in counts)


if __name__ == "__main__":
    sys.exit(not all([study(SMALLEST), study(LARGER)]))
