"""The live rig. It has no clock: the commands are where the knobs stand, and what the relay was before."""

from cmath import phase
from math import degrees, inf

from labs.circuits.bench import BALLASTS, HIGHEST_VOLTS, LOWEST_BALLAST, Bench, adjusted, curves, shunt_places
from labs.model import Command, Run
from railbase.errors import InputError
from railbase.fields import typed_number
from railbase.text import Text, Wording

_ = Wording("labs.circuits")

COMMANDS = ("resistor", "ballast", "shunt", "break", "was-up")
MOST_OHMS = 100


def run(asked: Run[Bench]) -> dict[str, object]:
    bench, knobs = asked.settings, {command.do: command for command in asked.commands}
    circuit = right = adjusted(bench)
    resistor = _read(knobs.get("resistor"), _("Resistor R₀, Ω"), 0, MOST_OHMS)
    if resistor is not None:
        circuit = circuit._replace(limiter=resistor)
    if (knob := knobs.get("ballast")) and knob.value == "dry":
        circuit = circuit.at_ballast(inf)
    elif ballast := _read(knob, _("Ballast resistance, Ω·km"), LOWEST_BALLAST, 100):
        circuit = circuit.at_ballast(ballast)
    shunt = _read(knobs.get("shunt"), _("Place of the shunt, km"), 0, circuit.km)
    broken = _read(knobs.get("break"), _("Place of the break, km"), 0, circuit.km)
    shunts = () if shunt is None else (shunt,)
    volts, felt = circuit.volts(shunts, broken), circuit.felt(shunts, broken)
    was_up = "was-up" in knobs and knobs["was-up"].value is True
    felt = round(felt, 3)  # the relay obeys the voltmeter, or an R₀ that is right to its last digit might not do
    up, dry = circuit.receiver.is_up(felt, was_up=was_up), circuit.at_ballast(inf)
    return {
        "resistor": abs(circuit.limiter),
        "right_resistor": abs(right.limiter),
        "most_ohms": MOST_OHMS,
        "ballast": circuit.rails.ballast,
        "volts": felt,
        "phase": degrees(phase(volts)) if bench.hertz and volts else None,
        "up": up,
        "holding": bench.release_v < felt and not circuit.receiver.is_up(felt, was_up=False),
        "overloaded": abs(volts) > HIGHEST_VOLTS,
        "false_clear": up and (shunt is not None or broken is not None),
        "margin": circuit.margin(shunts, broken) if shunts or broken is not None else None,
        "curves": curves(circuit),
        "broken_curve": None if broken is None else curves(circuit, broken).volts,
        "measured_volts": [(each, circuit.at_ballast(each).felt()) for each in BALLASTS[:-1]],
        "measured_sensitivity": [(at, dry.margin((at,))) for at in shunt_places(circuit.km)],
    }


def _read(command: Command | None, title: Text, low: float, high: float) -> float | None:
    if command is None or command.value is None:
        return None
    try:
        value = float(str(typed_number(command.value)))
    except ValueError:
        value = inf
    if not low <= value <= high:
        raise InputError(_("expected a number from {low} to {high}", low=low, high=high), title)
    return value
