"""Commands that break the equipment, mend it, and work a switch by hand meanwhile."""

from functools import partial

from equipment.switching.circuit import Circuit
from interlocking.box.signal_box import refuse
from interlocking.journal import RefusedError
from interlocking.railway.state import Fault, FaultKind
from interlocking.simulator.commands import Command, Verb
from interlocking.simulator.installation import Installation
from interlocking.simulator.parts import Action, Parts, known, missing
from railbase.text import Text, Wording

_ = Wording("interlocking")

OF_SECTIONS: tuple[FaultKind, ...] = ("false-occupancy", "shunt-loss", "miscount")
OF_SWITCHES: tuple[FaultKind, ...] = ("lost-detection", "obstruction", "trailed", "motor", "shutter")
_STONE_MM = 20
_COLOURS = {
    "red": _.context("lamp", "red"),
    "yellow": _.context("lamp", "yellow"),
    "green": _.context("lamp", "green"),
    "white": _.context("lamp", "white"),
    "blue": _.context("lamp", "blue"),
    "stripe": _.context("lamp", "green stripe"),
}


def described(installation: Installation, fault: Fault) -> Text:
    kind, thing, lamp = fault
    if kind in OF_SECTIONS:
        line = installation.track.sections[thing][0].line
        thing = line.name if line else thing
    match kind:
        case "false-occupancy":
            return _("false occupancy of {section}", section=thing)
        case "shunt-loss":
            return _("a brief loss of shunt in {section}", section=thing)
        case "miscount":
            return _("an axle miscount in {section}", section=thing)
        case "lost-detection":
            return _("lost detection of switch {unit}", unit=thing)
        case "obstruction":
            return _("an obstruction in switch {unit}", unit=thing)
        case "trailed":
            return _("switch {unit} trailed", unit=thing)
        case "motor":
            return _("an open motor circuit in switch {unit}", unit=thing)
        case "shutter":
            return _("the crank shutter of switch {unit} lowered", unit=thing)
    return _(
        "a failed lamp of signal {signal}: {colour}", signal=installation.signals[thing].name, colour=_COLOURS[lamp]
    )


def lamps_of(installation: Installation, signal: str) -> list[str]:
    found = installation.signals[signal]
    return [colour for colour in _COLOURS if colour in found.lamps or (colour == "stripe" and found.stripe)]


def _named(parts: Parts, command: Command) -> Fault:
    if command.fault is None:
        raise missing("fault")
    if command.fault in OF_SECTIONS:
        return command.fault, parts.sections(command)[0], ""
    if command.fault in OF_SWITCHES:
        return command.fault, parts.switch(command), ""
    signal = parts.signal(command)[0]
    return "lamp", signal, known(command.lamp, lamps_of(parts.installation, signal), "lamp")


def _impossible(parts: Parts, fault: Fault) -> Text | None:
    kind, thing, _lamp = fault
    detection = parts.installation.plan.station.detection
    if fault in parts.railway.faults:
        return _("That fault is there already.")
    if kind == "miscount" and detection == "track-circuits":
        return _("The station has no axle counters.")
    if kind == "shunt-loss" and detection == "axle-counters":
        return _("The station has no track circuits.")
    if kind == "shunt-loss" and not parts.railway.axles[thing]:
        return _("There is no vehicle there to lose its shunt.")
    if kind == "trailed" and (parts.box.checks.locked(thing) or parts.box.checks.unthrowable(thing)):
        return _("A switch is trailed by a stray movement, so not while it is locked or occupied.")
    return None


def _fault(parts: Parts, command: Command) -> Text:
    fault = _named(parts, command)
    if why := _impossible(parts, fault):
        raise RefusedError(why)
    railway = parts.railway
    railway.faults[fault] = None
    if fault[0] == "shunt-loss":
        railway.clock.after(parts.box.norms.shunt_loss_s, partial(_end, parts, fault))
    if fault[0] in OF_SWITCHES:
        railway.work(fault[1], partial(_broken, fault[0]))
    _tell(parts, fault)
    return _("Fault: {fault}.", fault=described(parts.installation, fault))


def _repair(parts: Parts, command: Command) -> Text:
    fault = _named(parts, command)
    if fault not in parts.railway.faults:
        raise RefusedError(_("There is no such fault."))
    if fault[0] == "miscount":
        raise RefusedError(_("A miscount is not mended, but reset."))
    _end(parts, fault)
    return _("Mended: {fault}.", fault=described(parts.installation, fault))


def _reset_counter(parts: Parts, command: Command) -> Text:
    section = parts.sections(command)[0]
    if ("miscount", section, "") not in parts.railway.faults:
        raise RefusedError(_("The count of {section} is not in error.", section=section))
    if parts.railway.axles[section]:
        raise RefusedError(_("The check on the spot finds a vehicle in {section}.", section=section))
    _end(parts, ("miscount", section, ""))
    return _("Reset the axle count of {section}.", section=section)


def _end(parts: Parts, fault: Fault) -> None:
    railway = parts.railway
    if fault not in railway.faults:
        return
    del railway.faults[fault]
    if fault[0] in OF_SWITCHES:
        railway.work(fault[1], partial(_mended, fault[0]))
    if fault[0] == "trailed":  # the maintainer tries it
        railway.throw(fault[1], railway.machines[fault[1]].sent)
    _tell(parts, fault)


def _broken(kind: FaultKind, circuit: Circuit) -> Circuit:
    match kind:
        case "obstruction":
            return circuit.obstructed(_STONE_MM)
        case "trailed":
            return circuit.changed(circuit.machine.run_through())
        case "shutter":
            return circuit.changed(circuit.machine.with_shutter(True))
    return circuit.with_break("motor" if kind == "motor" else "detection", True)


def _mended(kind: FaultKind, circuit: Circuit) -> Circuit:
    match kind:
        case "obstruction":
            return circuit.changed(circuit.machine.cleared())
        case "trailed":
            return circuit.changed(circuit.machine.repaired())
        case "shutter":
            return circuit.changed(circuit.machine.with_shutter(False).reclosed())
    return circuit.with_break("motor" if kind == "motor" else "detection", False)


def _crank(parts: Parts, command: Command) -> Text:
    """Whoever turns the crank sees the track itself, and has the officer's word that no route holds the switch."""
    unit, railway, checks = parts.switch(command), parts.railway, parts.box.checks
    if command.to is None:
        raise missing("to")
    if ("shutter", unit, "") not in railway.faults:
        raise RefusedError(_("The crank does not fit: the shutter of switch {unit} is not lowered.", unit=unit))
    if railway.machines[unit].lies == command.to:
        raise RefusedError(_("Switch {unit} lies that way already.", unit=unit))
    refuse(checks.locked(unit) or checks.restrictions.held(unit) or checks.unthrowable(unit, sealed=True))
    for section in parts.installation.wiring.sections_of[unit]:
        if railway.axles[section]:
            raise RefusedError(_("The check on the spot finds a vehicle in {section}.", section=section))
    railway.crank(unit, command.to)
    parts.box.update()
    position = _("plus") if command.to == "+" else _("minus")
    return _("Crank switch {unit} to {position} by hand.", unit=unit, position=position)


def _tell(parts: Parts, fault: Fault) -> None:
    if fault[0] in OF_SECTIONS:
        parts.box.section_changed(fault[1])
    else:
        parts.box.update()


ACTIONS: dict[Verb, Action] = {"fault": _fault, "repair": _repair, "reset-counter": _reset_counter, "crank": _crank}
