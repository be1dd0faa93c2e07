"""Replays a run for the display. The server keeps nothing of it: the commands are the run."""

from collections.abc import Sequence
from functools import lru_cache

from interlocking.box.table import Table
from interlocking.simulator.commands import Command
from interlocking.simulator.display import desk_state, history, snapshot
from interlocking.simulator.drill_run import Drill, DrillRun
from interlocking.simulator.drills import DrillKind, make_drill
from interlocking.simulator.film import film
from interlocking.simulator.installation import Installation
from interlocking.simulator.simulation import Simulation
from interlocking.simulator.timing import Recorder
from railbase.files import Document
from railbase.text import Language

_NO_ANSWERS = frozenset({"red", "blue", "white", "flashing-white"})


@lru_cache(maxsize=8)
def drill_for(installation: Installation, kind: DrillKind, seed: int) -> Drill | None:
    return make_drill(installation, kind, seed)


def run_reply(
    installation: Installation,
    table: Table,
    commands: Sequence[Command],
    span: tuple[float, float],
    drill: Drill | None,
    language: Language,
    veiled: bool = False,
    timing: bool = False,
) -> Document:
    run = Simulation(installation, table)
    recorder = Recorder(run) if timing else None
    trial = drill and DrillRun(run, drill)

    def shown() -> Document:
        state = snapshot(run, language) | desk_state(run, language)
        state["timing"] = recorder and recorder.as_json(language)
        return (_veiled(state) if veiled else state) | {"drill": _progress(trial, language) if trial else None}

    frames = film(run, commands, *span, shown, trial.do if trial else None)
    return {"frames": frames} | history(run, span[0], language)


def _veiled(state: Document) -> Document:
    """Without what the wiring knows and the student's tables must say: the aspects, and the way that a route is due."""

    def lights(shown: list[str]) -> list[str]:
        return shown if _NO_ANSWERS.issuperset(shown) else ["open"]

    return state | {
        "signals": {signal: lights(shown) for signal, shown in state["signals"].items()},
        "lines": {line: about | {"distant": lights(about["distant"])} for line, about in state["lines"].items()},
        "lit": {stretch: how for stretch, how in state["lit"].items() if how != "setting"},
    }


def _progress(trial: DrillRun, language: Language) -> Document:
    return {
        "reached": trial.reached,
        "finished_at": trial.finished_at,
        "mistakes": [mistake.render(language) for mistake in trial.mistakes],
    }
