"""Carries a variant's commands out on the simulator, and follows a student who does the same."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Annotated, NamedTuple

from pydantic import Field

from interlocking.journal import Entry, RefusedError
from interlocking.norms import DEFAULT_OPERATION as USUAL
from interlocking.simulator.commands import Command
from interlocking.simulator.simulation import Simulation
from interlocking.simulator.workstation import asked_in_words
from labs.panels import rig
from labs.panels.shifts import shifts
from railbase.fields import FileModel
from railbase.settings import Setting
from railbase.text import Text, Wording

_ = Wording("labs.panels")

_PACE_S = 10  # between a person's commands; no throw of the rig takes as long


class Shift(FileModel):
    confirmation_s: Annotated[float, Field(ge=20, le=120), Setting(_("Time to confirm a command"), _("s"))] = (
        USUAL.confirmation_s
    )
    cancel_clear_s: Annotated[
        float, Field(ge=3, le=15), Setting(_("Short delay of cancelling"), _("s"), general=True)
    ] = USUAL.cancel_clear_s
    artificial_release_s: Annotated[
        float, Field(ge=30, le=300), Setting(_("Delay of artificial release"), _("s"), general=True)
    ] = USUAL.artificial_release_s


class Done(NamedTuple):
    command: Command
    text: Text
    coded: bool
    refusal: Text | None


class Model(NamedTuple):
    steps: tuple[Done, ...]
    log: list[Entry]


def opened(variant: int, shift: Shift) -> Simulation:
    run = rig.simulation(shift)
    for command in (command for part in shifts()[variant - 1] for command in part.opening):
        run.do(command)
        if waiting := run.workstation.waiting:
            run.do(Command("confirm", code=waiting.code, held=True))
    run.outcomes.clear()
    return run


def answered(run: Simulation, command: Command, after: float = 0, right: bool = True, held: bool = True) -> Done:
    text = asked_in_words(run.parts, command)
    run.do(command._replace(workstation=True))
    waiting = run.workstation.waiting
    assert waiting
    run.clock.run_until(run.clock.now + after)
    refusal = run.do(Command("confirm", code=waiting.code if right else "000", held=held))
    return Done(command, text, waiting.code is not None, refusal)


@lru_cache(maxsize=32)
def model(variant: int, shift: Shift) -> Model:
    run, (main, extra) = opened(variant, shift), shifts()[variant - 1]
    steps = []
    for command, waits in (*main.orders, *extra.orders, *main.ending):
        if waits:
            run.wait(lambda: False)
        run.clock.run_until(run.clock.now + _PACE_S)
        done = answered(run, command)
        steps.append(done._replace(text=_("After the delay: {command}", command=done.text)) if waits else done)
    run.clock.run_until(run.clock.now + _PACE_S)
    return Model(tuple(steps), run.journal.entries)


def progress(run: Simulation, steps: Sequence[Done]) -> int:
    """How many steps the student has got through, in order and each with the model's outcome."""
    reached = 0
    for command, refusal in run.outcomes:
        if reached < len(steps) and bool(refusal) == bool(steps[reached].refusal):
            reached += tuple(_meaning(run, command)) == tuple(_meaning(run, steps[reached].command))
    return reached


def _meaning(run: Simulation, command: Command) -> Iterator[object]:
    """A route is the same by its buttons as from a list, and a reminder whatever it says."""
    yield from (command.do, command.switch, command.to, set(command.sections), command.supply, bool(command.text))
    try:
        yield run.parts.routes(command) if command.do in ("set", "lock") else command.signal
    except RefusedError:
        yield None
