"""How a driver runs: by the speed curve, unless a signal at stop is near enough to brake for."""

from math import sqrt
from typing import NamedTuple

from interlocking.norms import OperationNorms

TINY_M = 1e-6
_TINY_SQUARE = 1e-6  # of a speed


class Leg(NamedTuple):
    """A run at even acceleration, which lasts until the train's next leg."""

    time: float
    place: float  # of the head
    speed: float
    rate: float

    def place_at(self, time: float) -> float:
        seconds = time - self.time
        return self.place + (self.speed + self.rate * seconds / 2) * seconds

    def speed_at(self, time: float) -> float:
        return max(self.speed + self.rate * (time - self.time), 0)


class Halt(NamedTuple):
    """Where the train must stop, and how hard its driver means to brake."""

    place: float
    rate: float


class Move(NamedTuple):
    speed: float  # at its start
    rate: float
    end: float
    end_speed: float
    on_curve: bool


def next_move(
    place: float, speed: float, on_curve: bool, curve: float, until: float, halt: Halt | None, norms: OperationNorms
) -> Move | None:
    """No further than ``until``, within which the curve's speed is ``curve``. None: the train stands.

    The curve's speed changes by steps, and a train that is on it takes them as they come.
    """
    gap = halt.place - place if halt else 0
    allowed = 2 * halt.rate * max(gap, 0) if halt else float("inf")  # a speed, squared
    speed = min(curve, max(speed, sqrt(allowed))) if on_curve else min(speed, curve)
    room = allowed - speed * speed
    if halt and room <= _TINY_SQUARE:
        if speed * speed <= 10 * _TINY_SQUARE:
            return None
        # A signal that closes too late is run past: the brakes give no more.
        rate = min(speed * speed / (2 * max(gap, TINY_M)), norms.train_braking_m_s2 * (1 + 1e-6))
        stop = place + speed * speed / (2 * rate)
        end = min(until, stop)
        return Move(speed, -rate, end, sqrt(2 * rate * (stop - end)), False)
    braking = halt.rate if halt else 1
    if curve * curve - speed * speed <= _TINY_SQUARE:
        return Move(curve, 0, min(until, place + room / (2 * braking)), curve, True)
    rate = norms.train_acceleration_m_s2
    end = min(until, place + (curve * curve - speed * speed) / (2 * rate), place + room / (2 * (rate + braking)))
    return Move(speed, rate, end, sqrt(speed * speed + 2 * rate * (end - place)), False)
