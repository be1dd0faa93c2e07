"""The forces on a railtoolkit train: a point mass, fully loaded unless its file says otherwise."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf

from blocksignals.traction.formulas import KMH, Resistance
from blocksignals.traction.integrator import Dynamics
from blocksignals.traction.railtoolkit.files import Effort, Formation, Vehicle
from blocksignals.traction.tables import Table

G = 9.80665
ADHESION = 0.2  # gives the force of a unit that has no tractive effort of its own
_FREIGHT_BRAKING, _OTHER_BRAKING = 0.225, 0.375  # m/s²
_POWERED_ROTATION, _OTHER_ROTATION = 1.09, 1.06
_HEADWIND = 15  # km/h


@dataclass(frozen=True, slots=True)
class Stock:
    length: float
    top_speed: float
    dynamics: Dynamics


def stock_of(train: Formation, vehicles: Sequence[Vehicle]) -> Stock:
    if not vehicles and (plain := train.simplified_characteristics):
        dynamics = Dynamics(lambda _speed: plain.acceleration, 0, lambda _speed, _gradient: -plain.deceleration)
        return Stock(plain.length, plain.speed_limit, dynamics)
    factors = train.loading_factor or (1,)
    loaded = [each.mass + each.load_limit * factors[n % len(factors)] for n, each in enumerate(vehicles)]
    rotation = sum(each.mass * _rotation(each) for each in vehicles) / sum(each.mass for each in vehicles)
    inertia = 1000 * sum(loaded) * rotation
    parts = [_resistance(vehicle, mass) for vehicle, mass in zip(vehicles, loaded, strict=True)]
    resistance = Resistance(*(G * sum(getattr(part, term) for part in parts) for term in "abc")).at
    counts, kinds = Counter(each.id for each in vehicles), {each.id: each for each in vehicles}.values()
    forces = [(counts[each.id], _effort(each)) for each in kinds if each.powered]
    forces += [(-counts[each.id], _table(each.resistance_effort)) for each in kinds if each.resistance_effort]
    passenger = any(each.vehicle_type in ("passenger", "multiple unit") for each in kinds)
    stated = [abs(each.a_braking) for each in kinds if each.a_braking]
    braking = min(stated, default=_OTHER_BRAKING if passenger else _FREIGHT_BRAKING)

    def pull(speed: float) -> float:
        net = -resistance(speed)
        for count, force in forces:
            net += count * force(speed)
        return net / inertia

    return Stock(
        sum(each.length for each in vehicles),
        min(each.speed_limit or inf for each in kinds),
        Dynamics(pull, G * sum(loaded) / inertia, lambda _speed, _gradient: braking),
    )


def _rotation(vehicle: Vehicle) -> float:
    return vehicle.rotation_mass or (_POWERED_ROTATION if vehicle.powered else _OTHER_ROTATION)


def _driven(vehicle: Vehicle) -> float:
    return min(vehicle.mass_traction or vehicle.mass, vehicle.mass)


def _resistance(vehicle: Vehicle, loaded: float) -> Resistance:
    """In tonnes times N/kN."""
    base, rolling, air = vehicle.base_resistance, vehicle.rolling_resistance, vehicle.air_resistance / 100**2
    if vehicle.resistance_effort:
        return Resistance(0, 0, 0)
    if vehicle.powered:
        mass, wind = vehicle.mass, _HEADWIND
        constant, linear = base * _driven(vehicle) + rolling * (mass - _driven(vehicle)), 0.0
    elif vehicle.vehicle_type == "passenger":
        mass, wind, constant, linear = loaded, _HEADWIND, base * loaded, rolling * loaded / 100
    else:
        mass, wind, constant, linear = loaded, 0, base * loaded, 0
    return Resistance(constant + mass * air * wind**2, linear + 2 * mass * air * wind, mass * air)


def _table(points: Sequence[Effort]) -> Callable[[float], float]:
    return Table.of((point.speed, point.force * point.newtons) for point in points).at


def _effort(vehicle: Vehicle) -> Callable[[float], float]:
    """In newtons."""
    if vehicle.tractive_effort:
        return _table(vehicle.tractive_effort)
    most = 1000 * (vehicle.initial_tractive_force or ADHESION * G * _driven(vehicle))
    power = 1000 * KMH * (vehicle.rated_power or inf)
    return lambda speed: power / speed if speed * most > power else most
