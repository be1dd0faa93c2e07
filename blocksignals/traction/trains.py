"""A 1520 mm train with all its figures settled, and the forces on it."""

from dataclasses import dataclass
from math import ceil

from blocksignals.traction import formulas
from blocksignals.traction.formulas import RATE, Brakes, Edition, G, Resistance, Service, Shoes, Track, Wagons, blended
from blocksignals.traction.integrator import Dynamics
from blocksignals.traction.locomotives import Locomotive, named
from blocksignals.traction.setup import Setup, TrainSetup

_WAGON_M: dict[Wagons, float] = {"four-axle": 14, "plain-bearing": 14, "eight-axle": 20, "coach": 24.5}


@dataclass(frozen=True, slots=True)
class _Usual:
    electric: str
    diesel: str
    mass: float
    axle_load: float
    top_speed: float
    # Composite shoes grip more than twice as well, and are pressed less hard.
    ratios: dict[Shoes, float]


_USUAL: dict[Service, _Usual] = {
    "freight": _Usual("ВЛ80С", "2ТЕ116", 4000, 20, 80, {"cast-iron": 0.33, "composite": 0.16}),
    "passenger": _Usual("ЧС4", "ТЕП70", 900, 15, 120, {"cast-iron": 0.6, "composite": 0.25}),
}


@dataclass(frozen=True, slots=True)
class Train:
    locomotive: Locomotive
    edited: bool  # the locomotive's figures are the project's own
    locomotives: int
    mass: float  # of the wagons, t
    wagons: Wagons
    axle_load: float
    allowed_speed: float
    shoes: Shoes
    ratio: float
    electro_pneumatic: bool
    track: Track
    edition: Edition
    given_length: float | None

    @property
    def service(self) -> Service:
        return _service(self.wagons)

    @property
    def locomotive_mass(self) -> float:
        return self.locomotive.mass_t * self.locomotives

    @property
    def whole_mass(self) -> float:
        return self.locomotive_mass + self.mass

    @property
    def axles(self) -> int:
        return self.wagon_count * formulas.AXLES[self.wagons]

    @property
    def wagon_count(self) -> int:
        return max(ceil(round(self.mass / self.axle_load) / formulas.AXLES[self.wagons]), 1)

    @property
    def own_length(self) -> float:
        """With wagons of a usual length."""
        return self.locomotive.length_m * self.locomotives + self.wagon_count * _WAGON_M[self.wagons]

    @property
    def length(self) -> float:
        return self.given_length or self.own_length

    @property
    def top_speed(self) -> float:
        return min(self.allowed_speed, self.locomotive.top_speed, self.locomotive.curve.xs[-1])

    @property
    def wagon_resistance(self) -> Resistance:
        return formulas.wagon_resistance(self.wagons, self.axle_load, self.track, self.edition)

    @property
    def resistance(self) -> Resistance:
        return blended([(self.locomotive_mass, formulas.PULLING[self.track]), (self.mass, self.wagon_resistance)])

    @property
    def starting_resistance(self) -> float:
        return formulas.starting_constant(self.wagons) / (self.axle_load + 7)

    @property
    def starting_gradient(self) -> float:
        """The steepest climb on which it starts from rest."""
        return 1000 * self.force(0) / (self.whole_mass * G) - self.starting_resistance

    @property
    def brakes(self) -> Brakes:
        if self.service == "freight":
            delay = formulas.freight_delay(self.axles)
        else:
            delay = formulas.ELECTRO_PNEUMATIC_DELAY if self.electro_pneumatic else formulas.AIR_DELAY
        coasting = blended([(self.locomotive_mass, formulas.COASTING[self.track]), (self.mass, self.wagon_resistance)])
        return Brakes(self.shoes, self.ratio, delay, coasting)

    @property
    def dynamics(self) -> Dynamics:
        effort, resistance, brakes = self.locomotive.curve.at, self.resistance.at, self.brakes
        specific, share = 1000 * self.locomotives / (self.whole_mass * G), formulas.PLANNED[self.service]
        return Dynamics(
            lambda speed: RATE * (specific * effort(speed) - resistance(speed)),
            RATE,
            lambda speed, gradient: RATE * (share * brakes.force(speed) + brakes.coasting.at(speed) + gradient),
        )

    def force(self, speed: float) -> float:
        """Of all the locomotives, kN."""
        return self.locomotive.curve.at(speed) * self.locomotives

    def design_mass(self, gradient: float) -> float:
        """The wagons that the locomotives haul up an endless climb at the design speed."""
        speed = self.locomotive.design_speed
        spare = 1000 * self.force(speed) / G - self.locomotive_mass * (
            formulas.PULLING[self.track].at(speed) + gradient
        )
        return spare / (self.wagon_resistance.at(speed) + gradient)


def design_train(setup: Setup, length: float, *, diesel: bool) -> Train:
    """``diesel`` only chooses the locomotive where none is named."""
    return _train(setup, setup, "four-axle", length, diesel=diesel)


def passenger_train(setup: Setup, design: Train) -> Train:
    """Unless named, its locomotive runs on the same power as the design train's."""
    own, power = setup.passenger, design.locomotive.power
    if power == "dc" and not own.locomotive:
        own = own.model_copy(update={"locomotive": "ЧС7"})
    return _train(own, setup, "coach", None, diesel=power == "diesel")


def _service(wagons: Wagons) -> Service:
    return "passenger" if wagons == "coach" else "freight"


def _train(own: TrainSetup, setup: Setup, usual_wagons: Wagons, length: float | None, *, diesel: bool) -> Train:
    locomotive = own.own_locomotive or named(own.locomotive)
    wagons = own.wagons or ("coach" if locomotive and locomotive.service == "passenger" else usual_wagons)
    usual = _USUAL[_service(wagons)]
    locomotive = locomotive or named(usual.diesel if diesel else usual.electric)
    assert locomotive
    return Train(
        locomotive=locomotive,
        edited=own.own_locomotive is not None,
        locomotives=own.locomotives,
        mass=own.mass_t or usual.mass,
        wagons=wagons,
        axle_load=own.axle_load_t or usual.axle_load,
        allowed_speed=own.top_speed or usual.top_speed,
        shoes=own.shoes,
        ratio=own.braking_ratio or usual.ratios[own.shoes],
        electro_pneumatic=own.brake == "electro-pneumatic",
        track=setup.track,
        edition=setup.edition,
        given_length=length,
    )
