"""Braking distances under full service braking, over the gradients that really lie ahead."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil

from blocksignals.line import Braking, Ends
from blocksignals.traction.formulas import FULL_SERVICE, KMH, RATE, Brakes
from blocksignals.traction.relief import Relief

LONGEST_M = 10_000  # a train that needs more is taken not to stop
_PITCH_M = 100
_MOST_PLACES = 400
_STEP_KMH = 10
_STEP_S = 12


@dataclass(frozen=True, slots=True)
class Stop:
    at: float  # the chainage of the head when the driver brakes
    speed: float
    gradient: float  # under the train at that moment
    preparation: float  # metres run before the brakes act
    actual: float  # metres run under the brakes

    @property
    def distance(self) -> int:
        return min(max(ceil(self.preparation + self.actual), 1), LONGEST_M)


def braking_places(ends: Ends) -> list[int]:
    """Chainage from the exit signal to the entry signal, at round figures between them."""
    low, high = sorted((ends.exit, ends.entry))
    pitch = _PITCH_M * ceil((high - low) / _MOST_PLACES / _PITCH_M)
    return [low, *range((low // pitch + 1) * pitch, high, pitch), high][:: ends.sign]


def stop_from(at: float, speed: float, sign: int, brakes: Brakes, length: float, relief: Relief) -> Stop:
    centre = at * sign - length / 2
    gradient = relief.under(centre, length)
    preparation = speed / KMH * brakes.preparation(speed, gradient)

    def slowing(place: float, speed: float) -> float:
        """In km/h a second."""
        return (
            RATE * KMH * (FULL_SERVICE * brakes.force(speed) + brakes.coasting.at(speed) + relief.under(place, length))
        )

    start = place = centre + preparation
    now = speed
    # By time, not by speed: on a steep descent the speed may rise under the brakes before it falls.
    while now > 0 and place - start < LONGEST_M:
        rate = slowing(place, now)
        seconds = min(_STEP_S, min(_STEP_KMH, now / 2 + 1) / abs(rate)) if rate else _STEP_S
        midway = max(now - rate * seconds / 2, 0)
        mean = slowing(place + (now + midway) / KMH * seconds / 4, midway)
        if mean * seconds >= now:
            place += now * now / mean / KMH / 2
            break
        place += (now - (rate + 2 * mean) * seconds / 6) / KMH * seconds
        now -= mean * seconds
    return Stop(at, speed, gradient, preparation, place - start)


def as_braking(distances: Iterable[tuple[float, int]]) -> tuple[Braking, ...]:
    """From chainage and distance in the order passed. A train that brakes later is never taken to stop sooner."""
    points: list[Braking] = []
    for at, distance in distances:
        least = ceil(points[-1].distance - abs(at - points[-1].at)) + 1 if points else 1
        points.append(Braking(at=at, distance=min(max(distance, least), LONGEST_M)))
    return tuple(points)
