"""The pulses at the pulse relay И, and what the decoder makes of them. Times are hundredths of a second."""

from itertools import cycle, pairwise

from equipment.block.codes import CODES, PULSES, Code, Transmitter

Pulses = tuple[tuple[int, int], ...]
"""When each begins and ends."""

WINDOW = 1000  # long enough for the two kinds of transmitter to drift apart
STEADY: Pulses = ((0, WINDOW),)
_LONG_GAP = 30  # between the gaps within a cycle and the gap that ends it


def sent(code: Code | None, transmitter: Transmitter) -> Pulses:
    """While the transmitter relay Т is up."""
    if code is None:
        return ()
    edges, durations = [0], cycle(PULSES[transmitter][code])
    while edges[-1] < WINDOW:
        edges.append(min(edges[-1] + round(100 * next(durations)), WINDOW))
    return tuple(zip(edges[::2], edges[1::2], strict=False))


def mixed(one: Pulses, other: Pulses) -> Pulses:
    """Two currents in the same rails."""
    joined: list[tuple[int, int]] = []
    for start, end in sorted((*one, *other)):
        if joined and start <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(end, joined[-1][1])
        else:
            joined.append((start, end))
    return tuple(joined)


def decode(heard: Pulses, own: Pulses) -> Code | None:
    """Counts the pulses of each whole cycle; all must agree.

    If И is up whenever the signal's own Т is, its own code is leaking in, and nothing is accepted.
    """
    if own and mixed(heard, own) == heard:
        return None
    counts, pulses = set(), 1
    for (_start, end), (following, _end) in pairwise(heard):
        if following - end > _LONG_GAP:
            counts.add(pulses)
            pulses = 0
        pulses += 1
    return CODES[count - 1] if len(counts) == 1 and (count := counts.pop()) <= len(CODES) else None
