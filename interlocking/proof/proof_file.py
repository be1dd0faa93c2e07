"""Writes a proof as JSON: the output of ``prove``. ``docs/proof.md`` describes it."""

from collections.abc import Callable, Iterable

from interlocking.proof.remarks import Remark
from interlocking.proof.verdict import Proof
from interlocking.simulator.simulation import Simulation
from railbase.files import Document
from railbase.text import Language

_OF_COMMANDS = ("command", "sealed", "refused")


def proof_document(proof: Proof, language: Language, numbered: Callable[[int], int] = int) -> Document:
    """``numbered`` gives a route the number that the reader knows it by."""
    run = proof.outcome.run

    def remarks(given: Iterable[Remark]) -> list[Document]:
        return [
            {
                "route": numbered(route),
                "column": column,
                "item": numbered(item) if isinstance(item, int) else item,
                "message": text.render(language),
            }
            for (route, column, item), text in given
        ]

    return {
        "verdict": proof.outcome.verdict,
        "message": proof.summary.render(language),
        "accident": _accident(proof, run, language) if run else None,
        "steps": _steps(shown, language, numbered) if (shown := run or proof.protected) else [],
        "blame": remarks(proof.blame),
        "harmless": remarks(proof.harmless),
        "strict": remarks(proof.strict),
        "routes": proof.routes,
    }


def _accident(proof: Proof, run: Simulation, language: Language) -> Document:
    accident = run.accident
    at = accident.at if accident else run.installation.routes[proof.outcome.routes[0]].start.at
    return {
        "kind": accident.kind if accident else "stuck-route",
        "time": round(run.clock.now, 1),
        "at": [round(each, 2) for each in at],
        "message": proof.summary.render(language),
    }


def _steps(run: Simulation, language: Language, numbered: Callable[[int], int]) -> list[Document]:
    lines = (entry for entry in run.journal.entries if entry.kind in _OF_COMMANDS)
    return [
        command._replace(route=command.route and numbered(command.route)).as_json()
        | {"text": line.text.render(language)}
        for command, line in zip(run.commands, lines, strict=True)
    ]
