"""Lays the chosen block system out over a line whose signals are spaced."""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from blocksignals.line import WAYS, Way
from blocksignals.model import Block, Spacing, WaySpacing
from equipment.block.choice import BlockChoice
from equipment.block.frequencies import Circuit, circuits_of, protective_section
from linerun.automatic_block import Installed


class TrackPlan(NamedTuple):
    """The tone circuits of one track, from one station's entry signal to the other's."""

    number: int
    ways: tuple[Way, ...]
    circuits: tuple[Circuit, ...]


def signalled(spacing: Spacing, way: Way, choice: BlockChoice) -> WaySpacing:
    """Semi-automatic block has no block signals, wherever they were placed."""
    own = spacing.even if way == "even" else spacing.odd
    if choice.system != "semi-automatic":
        return own
    first, last = own.posts[0], own.posts[-1]
    whole = Block(first, last, abs(last.at - first.at), last.minute - first.minute, False)
    return replace(own, posts=(first, last), blocks=(whole,))


def frequency_plan(spacing: Spacing, choice: BlockChoice) -> tuple[TrackPlan, ...]:
    """Track I is the odd one. A single track is cut at the boundaries of both directions."""
    low, high = sorted(way.posts[-1].at for way in spacing.ways)
    tracks: tuple[tuple[Way, ...], ...] = (("odd",), ("even",)) if spacing.traffic.tracks == 2 else (WAYS,)

    def boundaries(ways: tuple[Way, ...]) -> list[int]:
        places = (signal.at for each in spacing.ways if each.way in ways for signal in each.signals)
        return [low, high, *(place for place in places if low < place < high)]

    return tuple(
        TrackPlan(number, ways, circuits_of(boundaries(ways), number, choice)) for number, ways in enumerate(tracks, 1)
    )


def protective_sections(spacing: Spacing, way: Way, choice: BlockChoice) -> tuple[int, ...]:
    """The length of the one beyond each block boundary, in the order passed."""
    circuits = next(track.circuits for track in frequency_plan(spacing, choice) if way in track.ways)
    boundaries = pairwise(post.at for post in signalled(spacing, way, choice).posts[1:])
    return tuple(protective_section(circuits, at, following, choice) for at, following in boundaries)


def installed(spacing: Spacing, way: Way, choice: BlockChoice) -> Installed:
    if choice.system != "tone":
        return Installed(choice)
    own = signalled(spacing, way, choice)
    # A tail shunts a circuit until it is a zone's length past its end; but the entry signal has insulated joints.
    held = (
        min(length + choice.zone_m, abs(own.posts[-1].at - signal.at))
        for signal, length in zip(own.signals, protective_sections(spacing, way, choice), strict=True)
    )
    return Installed(choice, (0, *held, 0))
