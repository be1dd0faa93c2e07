"""The tone block's frequency plan: a track's circuits, their generators and its protective sections."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from equipment.block.choice import BlockChoice


class Tone(NamedTuple):
    carrier: int  # Hz
    keying: int


TONES = {1: (Tone(420, 8), Tone(480, 12)), 2: (Tone(420, 12), Tone(480, 8))}
"""Of each track's generators, by turns."""


class Circuit(NamedTuple):
    """Its ends are chainage, the lower first."""

    start: int
    end: int
    generator: int  # from 1; each feeds the circuit on either side of it
    fed_at: int  # the generator's end; the receiver is at the other
    tone: Tone


def circuits_of(boundaries: Iterable[int], track: int, choice: BlockChoice) -> tuple[Circuit, ...]:
    """Each stretch between two boundaries is cut into the fewest equal circuits."""
    places = sorted(set(boundaries))
    cuts = places[:1]
    for start, end in pairwise(places):
        count = ceil((end - start) / choice.circuit_m)
        cuts += [start + (end - start) * part // count for part in range(1, count + 1)]
    return tuple(
        Circuit(start, end, k // 2 + 1, start if k % 2 else end, TONES[track][k // 2 % 2])
        for k, (start, end) in enumerate(pairwise(cuts))
    )


def protective_section(circuits: Sequence[Circuit], boundary: int, following: int, choice: BlockChoice) -> int:
    """Its length: the fewest whole circuits beyond the boundary that are long enough, but no more than the block."""
    sign, block = (1 if following > boundary else -1), abs(following - boundary)
    reaches = ((end - boundary) * sign for circuit in circuits for end in (circuit.start, circuit.end))
    return min((reach for reach in reaches if choice.protective_m <= reach < block), default=block)
