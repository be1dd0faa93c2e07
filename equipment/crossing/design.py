"""The time for which the road must be warned, and the length of track that gives it."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil, floor

from equipment.crossing.category import Rating, rating, usual_equipment
from equipment.crossing.site import Equipment, Norms, Rules, Site

GAUGE_M = 1.52
BEYOND_RAIL_M = 2.5
METRES_A_SECOND = 0.28  # at 1 km/h; the rule rounds 1/3.6 up, to the safe side
ROAD_SPEED: dict[Rules, float] = {"older": 1.4, "newer": 2.2}  # m/s
_LEAST_S: dict[Rules, int] = {"older": 40, "newer": 30}
ATTENDANT_S = 10  # what notification adds to the least warning, for the attendant to act
_HAIR = 1e-9


@dataclass(frozen=True, slots=True)
class Design:
    site: Site
    norms: Norms
    tracks: int
    rating: Rating
    equipment: Equipment

    @property
    def across(self) -> float:
        """From one outer rail to the other."""
        return GAUGE_M + (self.tracks - 1) * self.norms.spacing_m

    @property
    def length(self) -> float:
        return self.site.signal_m + self.across + BEYOND_RAIL_M

    @property
    def clearing(self) -> float:
        return (self.length + self.norms.vehicle_m + self.norms.stopping_m) / ROAD_SPEED[self.norms.rules]

    @property
    def summed(self) -> float:
        return self.clearing + self.norms.response_s + self.norms.reserve_s

    @property
    def least(self) -> int:
        return _LEAST_S[self.norms.rules] + ATTENDANT_S * (self.equipment == "notification")

    @property
    def warning(self) -> float:
        return max(self.summed, self.least)

    def needed(self, speed: float) -> float:
        """The approach for trains at so many km/h."""
        return METRES_A_SECOND * speed * self.warning


def design(site: Site, tracks: int, norms: Norms) -> Design:
    rated = rating(site, tracks)
    equipment = usual_equipment(rated.category) if site.equipment == "auto" else site.equipment
    return Design(site, norms, tracks, rated, equipment)


@dataclass(frozen=True, slots=True)
class Approach:
    speed: float  # km/h, the highest over the length that is needed
    needed: float
    length: float
    at_boundary: bool  # else the section is cut to the length that is needed
    outer_speed: float  # the highest over the whole length
    delay: int  # seconds from its occupation until the warning begins

    @property
    def excess(self) -> float:
        return self.length - self.needed

    @property
    def excess_s(self) -> float:
        """The least time in which a train runs the excess."""
        return self.excess / (METRES_A_SECOND * self.outer_speed)


def rounded_out(needed: float, boundaries: Iterable[float]) -> float | None:
    """The nearest of the circuit boundaries, given as distances from the crossing, that is far enough."""
    return min((each for each in boundaries if each >= needed - _HAIR), default=None)


def approach(designed: Design, speed: float, boundary: float | None, outer_speed: float = 0) -> Approach:
    """The delay is rounded down, so that it never eats into the warning."""
    needed, outer = designed.needed(speed), max(speed, outer_speed)
    if boundary is None:
        return Approach(speed, needed, ceil(needed - _HAIR), False, outer, 0)
    delay = floor((boundary - needed) / (METRES_A_SECOND * outer) + _HAIR) if designed.site.delayed else 0
    return Approach(speed, needed, boundary, True, outer, delay)
