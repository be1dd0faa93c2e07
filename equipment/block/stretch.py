"""A few signals of the numeric coded block once their relays have settled."""

from collections.abc import Sequence
from typing import NamedTuple

from equipment.block.codes import ENTRY_CODES, Code, Entry, Transmitter, transmitter_of
from equipment.block.decoder import Pulses
from equipment.block.faults import SOUND, Faults
from equipment.block.location import Location, heard, location, received


class Section(NamedTuple):
    """With the signal that guards it."""

    occupied: bool = False
    faults: Faults = SOUND


class Settled(NamedTuple):
    fed: Code | None  # into the section's far end
    heard: Pulses  # by relay И
    accepted: Code | None
    transmitter: Transmitter
    location: Location


def settle(sections: Sequence[Section], ahead: Code | None = "З", aspects: int = 3) -> list[Settled]:
    """The sections are in the order passed, and ``ahead`` is fed into the last."""
    return _settle(sections, ahead, aspects, None)


def approach(sections: Sequence[Section], entry: Entry, aspects: int = 3) -> list[Settled]:
    """The last section ends at the entry signal, so its signal is the distant."""
    return _settle(sections, ENTRY_CODES[entry], aspects, entry)


def _settle(sections: Sequence[Section], fed: Code | None, aspects: int, entry: Entry | None) -> list[Settled]:
    settled = []
    for signal, (occupied, faults) in reversed(list(enumerate(sections))):
        accepted = received(fed, occupied, faults, signal)
        state = location(accepted, faults, aspects, entry)
        pulses = heard(fed, occupied, faults, signal, state.code)
        settled.append(Settled(fed, pulses, accepted, transmitter_of(signal), state))
        fed, entry = state.code, None
    return settled[::-1]
