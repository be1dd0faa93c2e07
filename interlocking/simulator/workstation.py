"""The workstation's dialogue: a command waits to be confirmed, and a safety-critical one for its code."""

from functools import partial
from random import Random
from typing import NamedTuple

from interlocking.journal import RefusedError
from interlocking.simulator import officer, restricting
from interlocking.simulator.commands import Command, Verb
from interlocking.simulator.parts import Parts
from railbase.text import Text, Wording

_ = Wording("interlocking")

SEALED: tuple[Verb, ...] = ("call-on", "release", "emergency-throw", "reset-counter")
_ALWAYS_BY_CODE: tuple[Verb, ...] = ("reopen", "unblock", "lock-switch", "unlock-switch")
_OFFICERS = frozenset((*officer.ACTIONS, *restricting.ACTIONS, *SEALED))


class Waiting(NamedTuple):
    command: Command
    text: Text
    code: str | None = None
    until: float | None = None


class Workstation:
    def __init__(self, parts: Parts) -> None:
        self._parts = parts
        self._codes = 0
        self.waiting: Waiting | None = None

    def holds_back(self, command: Command) -> bool:
        return command.do in _ALWAYS_BY_CODE or (command.workstation and command.do in _OFFICERS)

    def ask(self, command: Command) -> None:
        """The interlocking checks it only once it is confirmed, as the railway may change meanwhile."""
        box, text = self._parts.box, asked_in_words(self._parts, command)
        self.abandon()
        if not self._is_critical(command):
            self.waiting = Waiting(command, text)
            return
        self._codes += 1
        code = str(Random(f"{self._codes} {box.clock.now:.1f} {command.do}").randrange(100, 1000))
        self.waiting = Waiting(command, text, code, box.clock.now + box.norms.confirmation_s)
        box.clock.after(box.norms.confirmation_s, partial(self._expire, self.waiting))
        box.journal.write("event", _("“{command}” waits for its code.", command=text))

    def confirmed(self, answer: Command) -> Waiting:
        """A wrong answer rejects the command, so a code cannot be tried twice."""
        waiting, self.waiting = self.waiting, None
        if waiting is None:
            raise RefusedError(_("No command is waiting to be confirmed."))
        if waiting.code is None and self._is_critical(waiting.command):
            raise RefusedError(_("“{command}” is rejected: it now needs a code.", command=waiting.text))
        if waiting.code and (answer.code or "").strip() != waiting.code:
            raise RefusedError(_("“{command}” is rejected: the code is wrong.", command=waiting.text))
        if waiting.code and not answer.held:
            raise RefusedError(_("“{command}” is rejected: the hardware button was not held.", command=waiting.text))
        return waiting

    def abandon(self) -> None:
        if self.waiting and self.waiting.code:
            self._parts.box.journal.write("event", _("“{command}” is withdrawn.", command=self.waiting.text))
        self.waiting = None

    def _expire(self, waiting: Waiting) -> None:
        if self.waiting is waiting:
            self.waiting, box = None, self._parts.box
            text = _(
                "“{command}” is rejected: it was not confirmed in {seconds} s.",
                command=waiting.text,
                seconds=box.norms.confirmation_s,
            )
            box.journal.write("refused", text)

    def _is_critical(self, command: Command) -> bool:
        if command.do != "set":
            return command.do in (*SEALED, *_ALWAYS_BY_CODE)
        # Setting a route that is there already would open its signal again.
        routes = self._parts.box.routes
        return any(number in routes and not routes[number].wanted for number in self._parts.routes(command))


def asked_in_words(parts: Parts, command: Command) -> Text:
    match command.do:
        case "set" | "lock":
            names = [parts.box.wiring.name_of(number) for number in parts.routes(command)]
            if command.do == "set":
                return _("Set the route {route}", route=names)
            return _("Set the special route {route}", route=names)
        case "throw" | "local-throw" | "emergency-throw":
            unit, position = parts.switch(command), _("plus") if command.to == "+" else _("minus")
            if command.do == "emergency-throw":
                return _("Throw switch {unit} to {position} despite occupancy", unit=unit, position=position)
            return _("Throw switch {unit} to {position}", unit=unit, position=position)
        case "cancel":
            return _("Cancel the route from signal {signal}", signal=parts.signal(command)[1])
        case "close":
            return _("Close signal {signal}", signal=parts.signal(command)[1])
        case "call-on":
            return _("Light the calling-on signal at {signal}", signal=parts.signal(command)[1])
        case "release":
            return _("Release {sections} artificially", sections=parts.sections(command))
        case "reset-counter":
            return _("Reset the axle count of {section}", section=parts.sections(command)[0])
        case "hand-over":
            return _("Hand group {group} over to local control", group=command.group)
        case "take-back":
            return _("Take group {group} back from local control", group=command.group)
        case "change-direction":
            return _("Change the direction of the line to {line}", line=parts.line(command).name)
    return restricting.in_words(parts, command)
