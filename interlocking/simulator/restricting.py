"""The commands that only the processor workstation has."""

from collections.abc import Callable

from interlocking.box import blocking
from interlocking.box.restrictions import Thing
from interlocking.journal import RefusedError
from interlocking.simulator.commands import Command, Supply, Verb
from interlocking.simulator.parts import Action, Parts, missing
from railbase.text import Text, Wording

_ = Wording("interlocking")

_SUPPLIES: dict[Supply, Text] = {"day": _("day"), "night": _("night"), "dimmed": _("double dimming")}


def _thing(parts: Parts, command: Command) -> Thing:
    if command.signal:
        return "signal", parts.signal(command)[0]
    return ("switch", parts.switch(command)) if command.switch else ("section", parts.sections(command)[0])


def _note(command: Command) -> str:
    return "".join(filter(str.isprintable, " ".join((command.text or "").split())))


def in_words(parts: Parts, command: Command) -> Text:
    match command.do:
        case "reopen":
            return _("Open signal {signal} again", signal=parts.signal(command)[1])
        case "close-throat":
            return _("Close all signals in the throat of {signal}", signal=parts.signal(command)[1])
        case "lock-switch":
            return _("Lock switch {unit} in its position", unit=parts.switch(command))
        case "unlock-switch":
            return _("Unlock switch {unit}", unit=parts.switch(command))
        case "power-on":
            return _("Turn the power of the switches on")
        case "power-off":
            return _("Turn the power of the switches off")
        case "lamp-supply":
            if command.supply is None:
                raise missing("supply")
            return _("Supply of the lamps: {supply}", supply=_SUPPLIES[command.supply])
    thing = parts.box.restrictions.named(_thing(parts, command))
    if command.do == "remind" and _note(command):
        return _("Put a reminder ({thing}): {text}", thing=thing, text=_note(command))
    if command.do == "remind":
        return _("Remove the reminder ({thing})", thing=thing)
    return _("Block: {thing}", thing=thing) if command.do == "block" else _("Unblock: {thing}", thing=thing)


def _reopen(parts: Parts, command: Command) -> None:
    parts.box.set((parts.box.from_signal(parts.signal(command)[0]).locking.number,))


def _close_throat(parts: Parts, command: Command) -> None:
    signals, axis = parts.installation.signals, parts.installation.plan.station.axis
    left = signals[parts.signal(command)[0]].at[0] < axis
    opened = [signal for signal in parts.box.shown if (signals[signal].at[0] < axis) == left]
    # A signal whose route is still being set would open a moment later.
    coming = [
        route
        for route in parts.box.routes.values()
        if route.wanted and not route.locked and (signals[route.locking.wired.signal].at[0] < axis) == left
    ]
    if not opened and not coming:
        raise RefusedError(_("No signal is open in that throat."))
    for route in coming:
        route.wanted = False
    for signal in opened:
        if signal in parts.box.shown:
            parts.box.close(signal)


def _power(parts: Parts, command: Command) -> None:
    restrictions, wanted = parts.box.restrictions, command.do == "power-on"
    if restrictions.powered == wanted:
        raise RefusedError(_("The power of the switches is on.") if wanted else _("The power of the switches is off."))
    restrictions.powered = wanted
    for unit in parts.railway.track.units:
        parts.railway.work(unit, lambda circuit: circuit.with_break("supply", not wanted))


def _lamp_supply(parts: Parts, command: Command) -> None:
    parts.supply = command.supply or parts.supply


def _remind(parts: Parts, command: Command) -> None:
    thing = _thing(parts, command)
    if text := _note(command):
        parts.reminders[thing] = text
    elif not parts.reminders.pop(thing, None):
        raise RefusedError(_("There is no reminder there."))


def _logged(deed: Callable[[Parts, Command], None]) -> Action:
    def action(parts: Parts, command: Command) -> Text:
        text = _("{command}.", command=in_words(parts, command))
        deed(parts, command)
        return text

    return action


ACTIONS: dict[Verb, Action] = {
    "reopen": _logged(_reopen),
    "close-throat": _logged(_close_throat),
    "block": _logged(lambda parts, command: blocking.block(parts.box, _thing(parts, command))),
    "unblock": _logged(lambda parts, command: blocking.unblock(parts.box, _thing(parts, command))),
    "lock-switch": _logged(lambda parts, command: blocking.fix(parts.box, parts.switch(command))),
    "unlock-switch": _logged(lambda parts, command: blocking.unfix(parts.box, parts.switch(command))),
    "power-on": _logged(_power),
    "power-off": _logged(_power),
    "lamp-supply": _logged(_lamp_supply),
    "remind": _logged(_remind),
}
