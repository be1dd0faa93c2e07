"""The fastest run over a road.

The unknown is the energy e = v²/2 as a function of the place, since de/ds is simply the acceleration. A pass backwards
under the brakes gives the most that the train may have at each place; a pass forwards at full power keeps under it.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from math import sqrt
from typing import Literal

from blocksignals.traction.formulas import KMH
from blocksignals.traction.road import Piece
from railbase.errors import InputError
from railbase.text import Wording

_ = Wording("blocksignals.traction")

MOST_STEPS = 300_000
_STEP_M = 50.0
_BEND = 0.002  # how far a step may stray from even acceleration, as a share of its energy
_LEAST_STEP_M, _LEAST_STEP_S = 0.02, 0.1
_STILL = (0.1 / KMH) ** 2 / 2  # below 0.1 km/h a train that gains no speed has stopped
_FEEBLE = 1e-5  # m/s²
_TOUCH = 1e-9

Rate = Callable[[float, float], float]  # de/ds at a distance and an energy


@dataclass(frozen=True, slots=True)
class Dynamics:
    """Accelerations in m/s², of speeds in km/h and gradients in ‰."""

    pull: Callable[[float], float]  # at full power on the level, less the resistance
    gravity: float  # lost for each ‰ of climb
    brake: Callable[[float, float], float]  # the slowing under planned braking, at a speed on a gradient


@dataclass(frozen=True, slots=True)
class Failure:
    kind: Literal["no-start", "stall", "runaway"]
    place: float
    gradient: float


@dataclass(frozen=True, slots=True)
class Motion:
    """The acceleration is even between places. After a failure these reach as far as the train got."""

    places: tuple[float, ...]
    speeds: tuple[float, ...]  # km/h
    times: tuple[float, ...]  # seconds
    held: tuple[bool, ...]  # whether a limit or the brakes set the speed on the way to that place
    failure: Failure | None = None

    @property
    def seconds(self) -> float:
        return self.times[-1]

    def speed(self, place: float) -> float:
        n = bisect_right(self.places, place)
        if n in (0, len(self.places)):
            return self.speeds[max(n - 1, 0)]
        share = (place - self.places[n - 1]) / (self.places[n] - self.places[n - 1])
        return sqrt((1 - share) * self.speeds[n - 1] ** 2 + share * self.speeds[n] ** 2)

    def time(self, place: float) -> float:
        n = max(bisect_right(self.places, place) - 1, 0)
        if place <= self.places[n] or n == len(self.places) - 1:
            return self.times[n]
        return self.times[n] + 2 * KMH * (place - self.places[n]) / (self.speeds[n] + self.speed(place))

    def place(self, time: float) -> float:
        n = max(bisect_right(self.times, time) - 1, 0)
        if n == len(self.times) - 1:
            return self.places[n]
        passed = time - self.times[n]
        gain = (self.speeds[n + 1] - self.speeds[n]) * passed / (self.times[n + 1] - self.times[n])
        return self.places[n] + (self.speeds[n] + gain / 2) / KMH * passed


@dataclass(frozen=True, slots=True)
class _Span:
    """The most energy allowed changes evenly over it, and so does the gradient."""

    start: float
    length: float
    most: tuple[float, float]
    gradient: float
    steepening: float  # ‰ a metre


def drive(road: Sequence[Piece], train: Dynamics, *, stops: bool = True, fineness: float = 1) -> Motion:
    """From rest to rest, or else through both ends as fast as is allowed. ``fineness`` divides the steps."""
    spans = _allowed(road, train, stops, fineness)
    if isinstance(spans, Failure):
        return Motion((road[0].start,), (0.0,), (0.0,), (False,), spans)
    energy = 0.0 if stops else spans[0].most[0]
    places, speeds, times, held = [road[0].start], [_speed(energy)], [0.0], [False]
    failure = None
    for span in spans:
        steps = _steps(_pulling(train, span), span.length, min(energy, span.most[0]), span.most, fineness)
        for done, energy, state in steps:
            place, speed = span.start + done, _speed(energy)
            if place > places[-1] and speed + speeds[-1]:
                times.append(times[-1] + 2 * KMH * (place - places[-1]) / (speed + speeds[-1]))
                places.append(place)
                speeds.append(speed)
                held.append(state == "held")
                _within_limit(places)
            if state == "stopped":
                kind: Literal["no-start", "stall"] = "stall" if len(places) > 1 else "no-start"
                failure = Failure(kind, places[-1], span.gradient + span.steepening * done)
        if failure:
            break
    return Motion(tuple(places), tuple(speeds), tuple(times), tuple(held), failure)


def _allowed(road: Sequence[Piece], train: Dynamics, stops: bool, fineness: float) -> list[_Span] | Failure:
    spans: list[_Span] = []
    energy = 0.0 if stops else float("inf")
    for piece in reversed(road):
        length, limit = piece.end - piece.start, (piece.limit / KMH) ** 2 / 2
        last = piece.gradients[1]
        steepening = (last - piece.gradients[0]) / length
        behind, energy = 0.0, min(energy, limit)
        for back, before, state in _steps(_braking(train, last, steepening), length, energy, (limit, limit), fineness):
            gradient = last - steepening * back
            if state == "stopped":
                return Failure("runaway", piece.end - back, gradient)
            if back > behind:
                spans.append(_Span(piece.end - back, back - behind, (before, energy), gradient, steepening))
                _within_limit(spans)
            behind, energy = back, before
    return spans[::-1]


def _pulling(train: Dynamics, span: _Span) -> Rate:
    pull, climb, steepening = train.pull, train.gravity * span.gradient, train.gravity * span.steepening
    return lambda done, energy: pull(_speed(energy)) - climb - steepening * done


def _braking(train: Dynamics, last: float, steepening: float) -> Rate:
    return lambda back, energy: train.brake(_speed(energy), last - steepening * back)


def _steps(
    rate: Rate, length: float, energy: float, most: tuple[float, float], fineness: float
) -> Iterator[tuple[float, float, Literal["free", "held", "stopped"]]]:
    """The distance and the energy after each Runge-Kutta step, kept under the straight line ``most``."""
    slope = (most[1] - most[0]) / length
    longest, bend = _STEP_M / fineness, _BEND / fineness**2
    done, step = 0.0, longest
    while done < length:
        k1 = rate(done, energy)
        room = most[0] + slope * done - energy
        if room <= _TOUCH and k1 >= slope:
            if (at_end := rate(length, most[1])) >= slope:
                yield length, most[1], "held"
                return
            if (hold := (length - done) * (k1 - slope) / (k1 - at_end)) > _LEAST_STEP_M:
                done += hold
                energy = most[0] + slope * done
                yield done, energy, "held"
                continue
        least = (_LEAST_STEP_M + _LEAST_STEP_S * sqrt(2 * energy)) / fineness
        while True:
            h = min(step, length - done)
            k2 = rate(done + h / 2, energy + h / 2 * k1)
            k3 = rate(done + h / 2, energy + h / 2 * k2)
            k4 = rate(done + h, energy + h * k3)
            after = energy + h * (k1 + 2 * (k2 + k3) + k4) / 6
            if h <= least or h * (abs(k2 - k1) + abs(k4 - k2)) <= bend * (energy + max(after, 0)):
                break
            step = h / 2
        reached = length if h == length - done else done + h
        over = after - (most[0] + slope * reached)
        if over >= 0:
            done = done + h * room / (room + over) if room > _TOUCH else reached
            energy = max(most[0] + slope * done, 0)
            yield done, energy, "free"
        elif after <= 0 or (after <= _STILL and k4 < _FEEBLE):
            yield done + (h * energy / (energy - after) if after < 0 else h * bool(energy)), 0.0, "stopped"
            return
        else:
            done, energy = reached, after
            yield done, energy, "free"
        step = min(2 * step, longest)


def _speed(energy: float) -> float:
    return KMH * sqrt(2 * energy) if energy > 0 else 0.0


def _within_limit(steps: Sequence[object]) -> None:
    if len(steps) > MOST_STEPS:
        raise InputError(
            _(
                "the run takes more than {limit} steps to work out; look for a sheer drop in the tractive effort",
                limit=MOST_STEPS,
            )
        )
