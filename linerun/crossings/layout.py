"""Lays each crossing's approach sections out over the line's speeds and track circuits. Places are chainage."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, inf
from typing import Literal

from blocksignals.line import WAYS, Way
from blocksignals.model import Signal, Spacing
from blocksignals.running import minute_speeds
from equipment.block.choice import BlockChoice
from equipment.crossing.design import Approach, Design, approach, design, rounded_out
from equipment.crossing.site import Norms
from linerun.block_plan import frequency_plan, signalled
from linerun.crossings.entries import Crossings
from linerun.crossings.reading import Listed, listed
from railbase.settings import read_leniently


@dataclass(frozen=True, slots=True)
class Section:
    """One direction's approach."""

    way: Way
    approach: Approach
    start: float
    near: float  # the edge of the road that its trains come to first
    far: float
    signal: Signal | None  # the one at its start
    reach: Literal["line", "throat", "track"]  # how far back it goes: the last two are in the station
    in_station: float  # metres


@dataclass(frozen=True, slots=True)
class Crossing:
    listed: Listed
    design: Design
    sections: Mapping[Way, Section]  # none unless it lies between the stations' entry signals


def lay_out(spacing: Spacing, crossings: Crossings, choice: BlockChoice) -> tuple[Crossing, ...]:
    norms = read_leniently(Norms, crossings.norms)[0]
    approaches = [_Approaches(spacing, way, choice, norms) for way in WAYS]
    low, high = open_line(spacing)
    laid = []
    for each in listed(spacing.line, crossings):
        designed, ends = design(each.site, spacing.traffic.tracks, norms), each.ends
        if ends and low <= ends[0] and ends[1] <= high:
            laid.append(Crossing(each, designed, {one.way: one.section(designed, ends) for one in approaches}))
        else:
            laid.append(Crossing(each, designed, {}))
    return tuple(laid)


def open_line(spacing: Spacing) -> tuple[int, int]:
    low, high = sorted((spacing.line.even.entry, spacing.line.odd.entry))
    return low, high


class _Approaches:
    """Of one direction. Its own places are chainage times the direction's sign, and grow along the train's way."""

    def __init__(self, spacing: Spacing, way: Way, choice: BlockChoice, norms: Norms) -> None:
        direction = spacing.line.direction(way)
        self.way, self._sign = way, direction.sign
        self._exit, self._border = direction.exit * self._sign, min(at * self._sign for at in open_line(spacing))
        shared = [way] + [other for other in WAYS if other != way and spacing.traffic.tracks == 1]
        self._signals = {
            post.at * self._sign: post for each in reversed(shared) for post in signalled(spacing, each, choice).posts
        }
        joints = {post.at for post in self._signals.values() if post.kind == "block"}
        if choice.system == "tone":
            track = next(track for track in frequency_plan(spacing, choice) if way in track.ways)
            joints |= {at for circuit in track.circuits for at in (circuit.start, circuit.end)}
        # With no block circuits on the line, a crossing is given circuits of its own, which are cut to length.
        self._cut_to_length = not joints
        self._joints = {self._border, self._exit, *(at * self._sign for at in joints)}
        self._speeds = _speeds(spacing, way, norms)

    def section(self, designed: Design, ends: tuple[float, float]) -> Section:
        near, far = sorted(at * self._sign for at in ends)
        speed = self._fastest(near - 1, near)
        # A higher speed lengthens the approach, which may then take in a higher speed still.
        while (higher := self._fastest(near - designed.needed(speed), near)) > speed:
            speed = higher
        needed = designed.needed(speed)
        own = self._cut_to_length and near - needed > self._border
        boundary = None if own else rounded_out(needed, (near - joint for joint in self._joints))
        laid = approach(designed, speed, boundary, self._fastest(near - (boundary or needed), near))
        start = round(near - laid.length, 3)
        reach: Literal["line", "throat", "track"] = (
            "line" if start >= self._border else "throat" if start >= self._exit else "track"
        )
        signal, sign = self._signals.get(round(start)) if laid.at_boundary else None, self._sign
        return Section(
            self.way, laid, start * sign, near * sign, far * sign, signal, reach, max(self._border - start, 0)
        )

    def _fastest(self, start: float, end: float) -> float:
        return max(speed for low, high, speed in self._speeds if low < end and start < high)


def _speeds(spacing: Spacing, way: Way, norms: Norms) -> list[tuple[float, float, float]]:
    """Stretches and their km/h: what is permitted everywhere, and what the design train does, in case it does more."""
    direction = spacing.line.direction(way)
    sign, half = direction.sign, spacing.traffic.train_length / 2
    limits = sorted((*sorted((each.low * sign, each.high * sign)), each.speed) for each in spacing.line.speed_limits)
    speeds: list[tuple[float, float, float]] = []
    holding: list[tuple[float, ...]] = []
    for low, high in pairwise(sorted({-inf, inf, *(at for limit in limits for at in limit[:2])})):
        while limits and limits[0][0] <= low:
            holding.append(limits.pop(0))
        holding = [limit for limit in holding if limit[1] > low]
        speeds.append((low, high, min((limit[2] for limit in holding), default=norms.speed_kmh)))
    heads = pairwise(mark * sign + half for mark in direction.minute_marks)
    minutes = zip(heads, minute_speeds(direction), strict=True)
    return speeds + [(low, high, ceil(round(speed, 6))) for (low, high), speed in minutes]
