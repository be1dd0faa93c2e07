"""The 1520 mm formulas. Speeds are km/h, gradients ‰, and specific forces N/kN. ``docs/traction.md`` has sources."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

G = 9.81
KMH = 3.6  # in one metre a second
RATE = 120 / 3600 / KMH  # m/s² for each N/kN: 120 km/h an hour, rotating masses included
CURVE = 700  # over the radius in metres
FULL_SERVICE = 0.8  # of the emergency braking force
EMPTY_AXLE_T = 6

Track = Literal["jointed", "welded"]
Edition = Literal["1985", "2016"]
Wagons = Literal["four-axle", "plain-bearing", "eight-axle", "coach"]
Shoes = Literal["cast-iron", "composite"]
Service = Literal["freight", "passenger"]

PLANNED: dict[Service, float] = {"freight": 0.5, "passenger": 0.6}  # of the emergency braking force
AXLES: dict[Wagons, int] = {"four-axle": 4, "plain-bearing": 4, "eight-axle": 8, "coach": 4}


@dataclass(frozen=True, slots=True)
class Resistance:
    """a + b·v + c·v²"""

    a: float
    b: float
    c: float

    def at(self, speed: float) -> float:
        return self.a + speed * (self.b + speed * self.c)


def blended(parts: Iterable[tuple[float, Resistance]]) -> Resistance:
    """The mean by mass."""
    rows = list(parts)
    whole = sum(mass for mass, _part in rows)
    return Resistance(*(sum(mass * getattr(part, term) for mass, part in rows) / whole for term in "abc"))


PULLING: dict[Track, Resistance] = {"jointed": Resistance(1.9, 0.01, 0.0003), "welded": Resistance(1.9, 0.008, 0.00025)}
COASTING: dict[Track, Resistance] = {
    "jointed": Resistance(2.4, 0.011, 0.00035),
    "welded": Resistance(2.4, 0.009, 0.00035),
}
_EMPTY: dict[Track, Resistance] = {"jointed": Resistance(1, 0.044, 0.00024), "welded": Resistance(1, 0.042, 0.00016)}
_LOADED: dict[tuple[Wagons, Track], Resistance] = {
    ("four-axle", "jointed"): Resistance(3, 0.1, 0.0025),
    ("four-axle", "welded"): Resistance(3, 0.09, 0.002),
    ("plain-bearing", "jointed"): Resistance(8, 0.1, 0.0025),
    ("plain-bearing", "welded"): Resistance(8, 0.08, 0.002),
    ("eight-axle", "jointed"): Resistance(6, 0.038, 0.0021),
    ("eight-axle", "welded"): Resistance(6, 0.026, 0.0017),
    ("coach", "jointed"): Resistance(8, 0.18, 0.003),
    ("coach", "welded"): Resistance(8, 0.16, 0.0023),
}
_LOADED_2016: dict[Track, Resistance] = {
    "jointed": Resistance(3.6, 0.08, 0.0028),
    "welded": Resistance(3.5, 0.074, 0.0022),
}


def wagon_formula(wagons: Wagons, axle_load: float, track: Track, edition: Edition) -> tuple[float | None, Resistance]:
    """The constant and the polynomial of "constant + polynomial / axle load"; for empties, None and the whole."""
    if wagons in ("four-axle", "plain-bearing") and axle_load <= EMPTY_AXLE_T:
        return None, _EMPTY[track]
    if wagons == "four-axle" and edition == "2016":
        return 0.53, _LOADED_2016[track]
    return 0.7, _LOADED[wagons, track]


def wagon_resistance(wagons: Wagons, axle_load: float, track: Track, edition: Edition) -> Resistance:
    constant, terms = wagon_formula(wagons, axle_load, track, edition)
    if constant is None:
        return terms
    return Resistance(constant + terms.a / axle_load, terms.b / axle_load, terms.c / axle_load)


def starting_constant(wagons: Wagons) -> int:
    """The resistance to starting is this over the axle load plus 7."""
    return 142 if wagons == "plain-bearing" else 28


FRICTION: dict[Shoes, tuple[float, int, int]] = {"cast-iron": (0.27, 100, 5), "composite": (0.36, 150, 2)}
"""k, m and n of the design friction k·(v + m)/(n·v + m)."""


@dataclass(frozen=True, slots=True)
class Brakes:
    shoes: Shoes
    ratio: float  # ϑ: the shoes' design force over the train's weight
    delay: tuple[int, int]  # a and c of the preparation time a − c·i/b, in seconds
    coasting: Resistance  # the whole train's, with the power off

    def friction(self, speed: float) -> float:
        k, m, n = FRICTION[self.shoes]
        return k * (speed + m) / (n * speed + m)

    def force(self, speed: float) -> float:
        """In an emergency."""
        return 1000 * self.ratio * self.friction(speed)

    def preparation(self, speed: float, gradient: float) -> float:
        """Seconds for which the train is taken to run on at its speed before the brakes act."""
        return max(self.delay[0] - self.delay[1] * gradient / self.force(speed), 0)


def freight_delay(axles: float) -> tuple[int, int]:
    return (7, 10) if axles <= 200 else (10, 15) if axles <= 300 else (12, 18)


AIR_DELAY = (4, 5)
ELECTRO_PNEUMATIC_DELAY = (2, 3)
