"""The numeric codes: their pulses, the aspect that each gives, and the code that each aspect sends to the rear."""

from typing import Literal

Code = Literal["З", "Ж", "КЖ"]
CODES: tuple[Code, ...] = ("КЖ", "Ж", "З")  # of one, two and three pulses

Transmitter = Literal["КПТШ-515", "КПТШ-715"]
TRANSMITTERS: tuple[Transmitter, ...] = ("КПТШ-515", "КПТШ-715")

PULSES: dict[Transmitter, dict[Code, tuple[float, ...]]] = {
    "КПТШ-515": {"З": (0.35, 0.12, 0.22, 0.12, 0.22, 0.57), "Ж": (0.38, 0.12, 0.38, 0.72), "КЖ": (0.23, 0.57)},
    "КПТШ-715": {"З": (0.35, 0.12, 0.24, 0.12, 0.24, 0.79), "Ж": (0.35, 0.12, 0.60, 0.79), "КЖ": (0.30, 0.63)},
}
"""One cycle, in seconds on and off by turns. The durations are general practice."""

Light = Literal["dark", "red", "yellow", "flashing-yellow", "flashing-green", "yellow-green", "green"]
LIGHTS: tuple[Light, ...] = ("dark", "red", "yellow", "flashing-yellow", "flashing-green", "yellow-green", "green")
"""What a block signal can show, the most restrictive first."""

Entry = Literal["dark", "red", "calling-on", "two-yellows", "two-yellows-flashing", "stripe", "yellow", "green"]
ENTRY_CODES: dict[Entry, Code | None] = {
    "dark": None,
    "red": "КЖ",
    "calling-on": "КЖ",
    "two-yellows": "Ж",
    "two-yellows-flashing": "Ж",
    "stripe": "Ж",  # two yellows and a green stripe: a side track over high-speed switches
    "yellow": "Ж",
    "green": "З",
}
"""What the entry signal sends into its approach section. The mapping is general practice."""


def transmitter_of(signal: int) -> Transmitter:
    """Neighbours differ, so that a decoder can tell its own pulses from those that come from ahead."""
    return TRANSMITTERS[signal % 2]


def rank(code: Code | None) -> int:
    """Its pulses in a cycle: the more, the more permissive."""
    return CODES.index(code) + 1 if code else 0


def promise(received: Code | None, aspects: int = 3) -> int:
    """The clear blocks that a signal promises when it receives this code."""
    return min(rank(received), aspects - 1)


def light_for(clear_blocks: int, aspects: int = 3) -> Light:
    if clear_blocks >= aspects - 1:
        return "green"
    return "red" if clear_blocks == 0 else "yellow" if clear_blocks == 1 else "yellow-green"


def code_for(clear_blocks: int) -> Code:
    """What a sound signal sends to the rear when it promises so many clear blocks."""
    return CODES[min(clear_blocks, len(CODES) - 1)]


def entry_of(lights: tuple[str, ...]) -> Entry:
    """Of an entry signal's lit lamps, from the top down, as the interlocking names them."""
    if "flashing-white" in lights:
        return "calling-on"
    if not lights or "red" in lights:
        return "red" if lights else "dark"
    if "stripe" in lights:
        return "stripe"
    if len(lights) > 1 and lights[-1] == "yellow":
        return "two-yellows" if lights[0] == "yellow" else "two-yellows-flashing"
    return "yellow" if lights == ("yellow",) else "green"
