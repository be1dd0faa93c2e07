"""Runs the rig for the browser."""

from collections.abc import Iterator

from equipment.relays import Relay
from equipment.switching.circuit import Circuit
from labs.model import Command, Run
from labs.switching.questions import MOTOR, terminals
from labs.switching.rig import FEEDS, SIDES, Rig, Settings, Step, at_moment, history, resting
from labs.switching.situations import SITUATIONS
from railbase.errors import InputError
from railbase.files import Document
from railbase.text import Wording

_ = Wording("labs.switching")

_TARGETS = {"press": (*SIDES,), "crank": (*SIDES,), "feed": (*FEEDS, "off")}
_TOGGLES = ("emergency", "lock", "vehicle", "false-occupancy", "obstruct", "trail", "shutter")
COMMANDS = (*_TARGETS, *_TOGGLES, "break-motor", "break-detection", "unseal", "reclose")

_PRESS_S = 0.8


def run(asked: Run[Settings]) -> Document:
    settings, situation = asked.settings, SITUATIONS[asked.variant - 1]
    rigs = list(history(resting(situation.start, settings), _steps(asked), settings))
    shown = [at_moment(rigs, asked.start), *(rig for rig in rigs if asked.start < rig.at <= asked.until)]
    return {"frames": [_frame(rig) for rig in shown]}


def _steps(asked: Run[Settings]) -> list[Step]:
    """The variant plays by itself until the student first touches the switch or its panel."""
    own = [_step(command) for command in asked.commands]
    taken_over = min((step.at for step in own if step.do != "feed"), default=float("inf"))
    script = SITUATIONS[asked.variant - 1].steps(asked.settings)
    steps = [*(step for step in script if step.at < taken_over), *own]
    if any(step.at >= taken_over for step in script):
        steps.insert(len(steps) - len(own), Step(taken_over, "press"))
    presses = [step.at for step in own if step.do == "press"]
    for at, following in zip(presses, (*presses[1:], float("inf")), strict=False):
        if at + _PRESS_S < following:
            steps.append(Step(at + _PRESS_S, "press"))
    return sorted(steps, key=lambda step: step.at)


def _step(command: Command) -> Step:
    if (targets := _TARGETS.get(command.do)) and command.target not in targets:
        raise InputError(_("the target of “{name}” must be one of: {targets}", name=command.do, targets=targets))
    if not isinstance(command.value, bool | None):
        raise InputError(_("the value of “{name}” must be true or false", name=command.do))
    return Step(command.at, command.do, command.target, command.value is not False)


def _live(circuit: Circuit) -> Iterator[str]:
    """The paths that carry current."""
    controls = circuit.controls
    if controls.feed:
        yield from ("start", f"button{controls.button}")
        yield from (path for path, on in (("clear", controls.clear), ("emergency", controls.emergency)) if on)
    if circuit.powered:
        yield from ("motor", f"drive{circuit.powered}")
    if circuit.detected:
        yield f"detect{circuit.detected}"
    if circuit.bell:
        yield "bell"


def _frame(rig: Rig) -> Document:
    circuit, bench = rig.circuit, rig.bench
    machine, controls = circuit.machine, circuit.controls
    relays: dict[str, Relay] = {"neutral": bench.neutral, "polarised": bench.polarised, "combined": bench.combined}
    return {
        "at": rig.at,
        "relays": circuit.relays,
        "polarity": circuit.start.polarity,
        "button": controls.button,
        "contacts": [*machine.contacts, *(() if machine.isolated else ("БК",))],
        "live": list(_live(circuit)),
        "motor": circuit.motor,
        "motor_text": MOTOR[circuit.motor],
        "travel": machine.travel,
        "speed": {"+": -1, None: 0, "-": 1}[circuit.moving] / circuit.stroke_s,
        "locked": machine.locked,
        "obstruction": machine.obstruction,
        "crank": circuit.crank,
        "sealed": rig.sealed,
        "notice": rig.notice,
        "on": {
            "emergency": controls.emergency,
            "lock": not controls.unlocked,
            "vehicle": rig.vehicle,
            "false-occupancy": rig.false_occupancy,
            "obstruct": machine.obstruction is not None,
            "trail": machine.trailed,
            "shutter": machine.shutter_down,
            "break-motor": "motor" in circuit.broken,
            "break-detection": "detection" in circuit.broken,
        },
        "bench": {
            "feed": bench.feed or "off",
            "lamp": bench.combined.lamp,
            **{name: [terminals(each) for each in relay.closed()] for name, relay in relays.items()},
        },
    }
