"""The duty officer's commands."""

from interlocking.box import desk
from interlocking.journal import RefusedError
from interlocking.simulator.commands import Command, Verb
from interlocking.simulator.parts import Action, Parts, known, missing
from railbase.text import Text, Wording

_ = Wording("interlocking")


def _set(parts: Parts, command: Command) -> Text:
    box, numbers = parts.box, parts.routes(command)
    names = [box.wiring.name_of(number) for number in numbers]
    try:
        box.set(numbers, signal=command.do == "set")
    except RefusedError as refusal:
        logged = _("The route {route} was not set. {why}", route=names, why=refusal.why)
        raise RefusedError(refusal.why, logged) from None
    if command.do == "set":
        return _("Set the route {route}.", route=names)
    return _("Lock the route {route}, with its signal at stop.", route=names)


def _cancel(parts: Parts, command: Command) -> Text:
    signal = parts.signal(command)[0]
    name = parts.box.from_signal(signal).locking.wired.name
    return _("Cancel the route {route}: {seconds} s.", route=name, seconds=parts.box.cancel(signal))


def _close(parts: Parts, command: Command) -> Text:
    signal, name = parts.signal(command)
    parts.box.close(signal)
    return _("Close signal {signal}.", signal=name)


def _call_on(parts: Parts, command: Command) -> Text:
    signal, name = parts.signal(command)
    desk.call_on(parts.box, signal)
    return _("Light the calling-on signal at {signal}.", signal=name)


def _release(parts: Parts, command: Command) -> Text:
    sections = list(dict.fromkeys(parts.sections(command)))
    parts.box.release(sections)
    seconds = parts.box.norms.artificial_release_s
    return _("Release {sections} artificially: {seconds} s.", sections=sections, seconds=seconds)


def _throw(parts: Parts, command: Command) -> Text:
    unit = parts.switch(command)
    if command.to is None:
        raise missing("to")
    desk.throw(parts.box, unit, command.to, command.do == "emergency-throw", command.do == "local-throw")
    position = _("plus") if command.to == "+" else _("minus")
    if command.do == "emergency-throw" and command.workstation:
        return _("Throw switch {unit} to {position} despite occupancy.", unit=unit, position=position)
    if command.do == "emergency-throw":
        return _("Throw switch {unit} to {position} by the sealed button.", unit=unit, position=position)
    return _("Throw switch {unit} to {position}.", unit=unit, position=position)


def _local_control(parts: Parts, command: Command) -> Text:
    numbers = {group.name: number for number, group in parts.installation.groups.items()}
    name = known(command.group, numbers, "group")
    if command.do == "hand-over":
        desk.hand_over(parts.box, numbers[name])
        parts.railway.free_areas[name] = parts.installation.areas[numbers[name]]
        return _("Hand group {group} over to local control.", group=name)
    desk.take_back(parts.box, numbers[name])
    del parts.railway.free_areas[name]
    return _("Take group {group} back from local control.", group=name)


def _change_direction(parts: Parts, command: Command) -> Text:
    line = parts.line(command)
    desk.change_direction(parts.box, line.id)
    if parts.railway.arriving[line.id]:
        return _("Set the line to {line} for reception.", line=line.name)
    return _("Set the line to {line} for departure.", line=line.name)


ACTIONS: dict[Verb, Action] = {
    "set": _set,
    "lock": _set,
    "cancel": _cancel,
    "close": _close,
    "call-on": _call_on,
    "release": _release,
    "throw": _throw,
    "emergency-throw": _throw,
    "local-throw": _throw,
    "hand-over": _local_control,
    "take-back": _local_control,
    "change-direction": _change_direction,
}
