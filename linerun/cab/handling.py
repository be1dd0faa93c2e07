"""How the train answers its driver, by the traction calculation's own forces."""

from math import inf

from blocksignals.traction.formulas import FULL_SERVICE, KMH, PLANNED, RATE
from blocksignals.traction.relief import Relief
from blocksignals.traction.trains import Train

NOTCHES = 4  # of power; a lever below zero is a step of the brake
BRAKE_STEPS = 3

_FIRST_STEP = 0.3  # of the emergency braking force
_LONGEST_STEP_S = 5
_STEP_M_S = 0.6  # the most that one step changes the speed by
_FEEBLE = 1e-4  # m/s²: less does not move a standing train


class Handling:
    """Places are the head's, in metres beyond ``origin`` on the relief. Speeds are m/s."""

    def __init__(self, train: Train, relief: Relief, origin: float) -> None:
        self._relief, self._length, self._centre = relief, train.length, origin - train.length / 2
        self._pull, self._brakes, self._starts_on = train.dynamics.pull, train.brakes, train.starting_gradient
        self._top = min(train.locomotive.top_speed, train.locomotive.curve.xs[-1])
        self._shares = (0, _FIRST_STEP, PLANNED[train.service], FULL_SERVICE)
        self.lever, self._braking = -BRAKE_STEPS, FULL_SERVICE
        self.bites_at = -inf

    def gradient(self, place: float) -> float:
        return self._relief.under(self._centre + place, self._length)

    def can_start(self, place: float) -> bool:
        return self.gradient(place) < self._starts_on

    def set(self, lever: int, now: float, place: float, speed: float, emergency: bool = False) -> None:
        if not self._braking:
            self.bites_at = now + (self._brakes.preparation(speed * KMH, self.gradient(place)) if speed else 0)
        self.lever, self._braking = lever, 1 if emergency else self._shares[max(-lever, 0)]

    def step(self, now: float, place: float, speed: float) -> tuple[float, float]:
        """An acceleration, and the seconds for which it may be taken as even."""
        if self._braking and now < self.bites_at:
            return 0, min(self.bites_at - now, _LONGEST_STEP_S)
        rate = self._rate(place, speed)
        if not speed and (rate < _FEEBLE or not self.can_start(place)):
            return 0, inf
        seconds = min(_LONGEST_STEP_S, _STEP_M_S / abs(rate)) if rate else _LONGEST_STEP_S
        midway = self._rate(place + speed * seconds / 2, max(speed + rate * seconds / 2, 0))
        return midway if speed else max(midway, _FEEBLE), seconds

    def _rate(self, place: float, speed: float) -> float:
        kmh, climb = speed * KMH, RATE * self.gradient(place)
        coasting = -RATE * self._brakes.coasting.at(kmh) - climb
        if self._braking:
            return coasting - RATE * self._braking * self._brakes.force(kmh)
        rate = coasting + (self._pull(kmh) - climb - coasting) * self.lever / NOTCHES
        return rate if kmh < self._top else max(coasting, min(rate, 0))
