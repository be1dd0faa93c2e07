"""Runs a drill beside a simulation: gives its cues, ticks off its goals, and counts the mistakes."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from interlocking.simulator.commands import Command, Verb
from interlocking.simulator.installation import Installation
from interlocking.simulator.simulation import Simulation
from railbase.text import Text, Wording

_ = Wording("interlocking")

_PATIENCE_S = 900
_RETRY_S = 5
_STAGING: tuple[Verb, ...] = ("send", "place", "remove", "fault", "repair")
_LAST_RESORTS: dict[Verb, Text] = {
    "call-on": _("The calling-on signal was used with no need."),
    "release": _("An artificial release was needed, which a sound plan avoids."),
    "emergency-throw": _("The sealed button was used to throw a switch with no need."),
    "cancel": _("A route had to be cancelled."),
}


class Cue(NamedTuple):
    """Something that happens by itself, in its turn, once its condition holds."""

    when: Callable[[Simulation], bool] | None
    command: Command


class Goal(NamedTuple):
    text: Text
    reached: Callable[[Simulation], bool]


class Drill(NamedTuple):
    task: Text
    cues: Sequence[Cue]
    goals: Sequence[Goal]  # in order
    solution: Sequence[Command | Callable[[Simulation], bool]]
    tracks: Mapping[int, str]  # where a train is to be received
    needs: tuple[Verb, ...] = ()  # the last resorts that are right here


class DrillRun:
    def __init__(self, run: Simulation, drill: Drill) -> None:
        self.run, self.drill = run, drill
        self.reached = 0  # goals
        self.finished_at: float | None = None
        self._mistakes: list[Text] = []
        self._cues = list(drill.cues)
        self._tracks = dict(drill.tracks)
        self._tick()

    @property
    def mistakes(self) -> list[Text]:
        return [*self._mistakes, *([self.run.accident.text] if self.run.accident and not self.finished_at else ())]

    def do(self, command: Command) -> Text | None:
        if self.finished_at is not None:
            return self.run.do(command)
        if command.do in _STAGING:
            why = _("In a drill, vehicles and faults come by themselves.")
            self.run.journal.write("refused", why)
            return why
        tried = len(self.run.outcomes)
        refusal = self.run.do(command)
        if len(self.run.outcomes) > tried:
            command = self.run.outcomes[-1][0]  # which may be one that has only now been confirmed
        elif not refusal:
            return None
        if refusal and not self.run.accident:
            self._mistakes.append(_("A command was refused. {why}", why=refusal))
        elif command.do in _LAST_RESORTS and command.do not in self.drill.needs:
            self._mistakes.append(_LAST_RESORTS[command.do])
        elif command.do == "call-on" and not self._has_locked_route(command.signal):
            self._mistakes.append(_("The train was called on over a route that was not locked."))
        return refusal

    def _has_locked_route(self, signal: str | None) -> bool:
        return any(route.locked and route.locking.wired.signal == signal for route in self.run.box.routes.values())

    def _tick(self) -> None:
        run, goals = self.run, self.drill.goals
        while self._cues and (not (when := self._cues[0].when) or when(run)):
            run.do(self._cues.pop(0).command)
        for number, track in list(self._tracks.items()):
            vehicle = run.railway.vehicles.get(number)
            if vehicle and vehicle.head.kind == "track":
                del self._tracks[number]
                if vehicle.head.section != track:
                    wrong = _(
                        "Train {number} went onto {wrong}, not {track}. Start the drill again.",
                        number=number,
                        wrong=vehicle.head.section,
                        track=track,
                    )
                    self._mistakes.append(wrong)
        while self.reached < len(goals) and goals[self.reached].reached(run):
            self.reached += 1
        if self.reached < len(goals):
            run.clock.after(1, self._tick)
        else:
            self.finished_at = run.clock.now
            idle = (route.locking.wired.name for route in run.box.routes.values() if not route.entered)
            self._mistakes += [_("The route {route} was set, and nothing used it.", route=name) for name in idle]
            run.journal.write("event", _("The drill is done."))


def demonstration(installation: Installation, drill: Drill) -> list[Command] | None:
    """The solution as timed commands, if it gets through on the derived tables."""
    run = Simulation(installation, installation.derived)
    trial, given = DrillRun(run, drill), []
    for step in drill.solution:
        if not isinstance(step, Command):
            if not run.wait(partial(step, run), _PATIENCE_S):
                return None
            continue
        # A person takes a few seconds over each command.
        for _attempt in range(_PATIENCE_S // _RETRY_S):
            run.clock.run_until(run.clock.now + _RETRY_S)
            if not run.do(step):
                given.append(run.commands[-1])
                break
        else:
            return None
    return given if run.wait(lambda: trial.finished_at, _PATIENCE_S) and not trial.mistakes else None
