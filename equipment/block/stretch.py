"""A few signals of the numeric coded block once their relays have settled, and the change of their direction."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from equipment.block.codes import ENTRY_CODES, Code, Entry, Transmitter, transmitter_of
from equipment.block.decoder import Pulses
from equipment.block.faults import SOUND, Faults
from equipment.block.location import Location, heard, location, received

Refusal = Literal["occupied", "exit-open", "line-wire"]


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


def refusal(sections: Sequence[Section], exit_open: bool, wire_broken: bool = False) -> Refusal | None:
    """Why a single line cannot be turned. Two wires prove it clear, through a contact of each section's decoder."""
    if wire_broken:
        return "line-wire"
    if not all(received("КЖ", occupied, faults, k) for k, (occupied, faults) in enumerate(sections)):
        return "occupied"
    return "exit-open" if exit_open else None


class SingleLine(NamedTuple):
    """Its sections are in the order that an odd train passes them."""

    sections: tuple[Section, ...]
    odd: bool = True  # the direction that is set
    exit_open: bool = False  # at the station that is sending
    wire_broken: bool = False

    def turned(self) -> "SingleLine | Refusal":
        return refusal(self.sections, self.exit_open, self.wire_broken) or self._replace(odd=not self.odd)

    def signals(self, odd: bool, entry: Entry = "red") -> list[Settled] | None:
        """Of that direction, in the order passed. None: the other is set, so its block signals are dark."""
        return approach(self.sections if odd else self.sections[::-1], entry) if odd == self.odd else None
