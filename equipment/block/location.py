"""One signal of the numeric coded block: rails → relay И → decoder → relays Ж and З → lamps and relay Т."""

from functools import cache
from typing import NamedTuple

from equipment.block.codes import Code, Entry, Light, Transmitter, code_for, light_for, promise, transmitter_of
from equipment.block.decoder import STEADY, Pulses, decode, mixed, sent
from equipment.block.faults import SOUND, Fault, Faults

_LAMPS: dict[Light, set[Fault]] = {
    "red": {"red-lamp"},
    "yellow": {"yellow-lamp"},
    "flashing-yellow": {"yellow-lamp"},
    "flashing-green": {"green-lamp"},
    "yellow-green": {"yellow-lamp"},  # the green alone would promise too much, so it is lit through the yellow's relay
    "green": {"green-lamp"},
}


class Location(NamedTuple):
    yellow_relay: bool  # Ж
    green_relay: bool  # З
    lamp_relay: bool  # О, which proves the red lamp's filament, lit or cold
    light: Light
    code: Code | None  # sent to the rear
    promise: int  # the clear blocks that a driver can read from it


def heard(fed: Code | None, occupied: bool, faults: Faults, signal: int, own: Code | None) -> Pulses:
    """What works relay И, when ``fed`` is sent into the section's far end and the signal itself sends ``own``."""
    pulses = () if occupied or "broken-rail" in faults else sent(fed, transmitter_of(signal + 1))
    if "steady-current" in faults:
        return STEADY
    return mixed(pulses, sent(own, transmitter_of(signal))) if "joint" in faults else pulses


def received(fed: Code | None, occupied: bool, faults: Faults, signal: int) -> Code | None:
    return _received(fed, occupied, faults, signal % 2)


@cache
def _received(fed: Code | None, occupied: bool, faults: Faults, signal: int) -> Code | None:
    """A code is accepted only if it still is once the signal has begun to send its answer."""
    own: Transmitter = transmitter_of(signal)
    first = decode(heard(fed, occupied, faults, signal, "КЖ"), sent("КЖ", own))
    answer = code_for(promise(first))
    return first if decode(heard(fed, occupied, faults, signal, answer), sent(answer, own)) == first else None


@cache
def location(code: Code | None, faults: Faults = SOUND, aspects: int = 3, entry: Entry | None = None) -> Location:
    """Given the code that its decoder has accepted. ``entry`` is what a distant signal learns over its line wires."""
    clear = promise(code, aspects)
    light = light_for(clear, aspects)
    if entry and clear > 1 and (warning := _warning(entry, faults)):
        light, clear = ("yellow", 1) if "flasher" in faults else (warning, clear)
    proved = "red-lamp" not in faults
    onward = code_for(clear) if clear or proved else None
    if _LAMPS[light] & faults:
        light, clear = "dark", 0
    elif light == "yellow-green" and "green-lamp" in faults:
        light, clear = "yellow", 1
    return Location(code is not None, code in ("Ж", "З"), proved, light, onward, clear)


def _warning(entry: Entry, faults: Faults) -> Light | None:
    """The line relay must be up for the main track, so a broken wire announces a side track."""
    if "line-wire" in faults or entry in ("two-yellows", "two-yellows-flashing"):
        return "flashing-yellow"
    return "flashing-green" if entry == "stripe" else None
