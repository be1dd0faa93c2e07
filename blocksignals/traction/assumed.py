"""Braking distances for a line that has minute marks but says nothing of its train's brakes."""

from blocksignals.line import Braking, Line, Way
from blocksignals.running import speed_curve
from blocksignals.traction.formulas import COASTING, FULL_SERVICE, Brakes, blended, freight_delay, wagon_resistance
from blocksignals.traction.relief import relief_of
from blocksignals.traction.stopping import Stop, as_braking, braking_places, stop_from
from blocksignals.traction.tables import Table
from railbase.text import Text, Wording

_ = Wording("blocksignals.traction")

_MASS_T, _LOCOMOTIVE_T, _AXLE_T, _LENGTH_M, _RATIO = 4000, 192, 20, 750, 0.33
_WAGONS = wagon_resistance("four-axle", _AXLE_T, "jointed", "1985")
BRAKES = Brakes(
    "cast-iron",
    _RATIO,
    freight_delay(_MASS_T / _AXLE_T),
    blended([(_LOCOMOTIVE_T, COASTING["jointed"]), (_MASS_T, _WAGONS)]),
)

ASSUMED_BRAKING: Text = _(
    "The line gives no braking distances, so they are worked out for a freight train of {mass} t and {axles} axles "
    "with cast-iron shoes and a braking ratio of {ratio}, under full service braking ({share} of the emergency force), "
    "from the speeds of the minute marks and over the line's own gradients.",
    mass=_MASS_T,
    axles=_MASS_T // _AXLE_T,
    ratio=_RATIO,
    share=FULL_SERVICE,
)


def assumed_stops(line: Line, way: Way) -> tuple[Stop, ...]:
    direction, relief = line.direction(way), relief_of(line, way)
    sign = direction.sign
    speeds = Table.of((at * sign, speed) for at, speed in speed_curve(direction))
    return tuple(
        stop_from(at, speeds.at(at * sign - _LENGTH_M / 2), sign, BRAKES, _LENGTH_M, relief)
        for at in braking_places(direction)
    )


def assumed_braking(line: Line, way: Way) -> tuple[Braking, ...]:
    """From the exit signal to the entry signal, and valid as ``Direction.braking``."""
    return as_braking((stop.at, stop.distance) for stop in assumed_stops(line, way))
