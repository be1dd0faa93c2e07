"""One track circuit as it stands: a source, a limiter, the rails and a relay. Places are from the relay end."""

from cmath import phase, rect
from collections.abc import Callable, Iterable
from math import inf, sqrt
from typing import NamedTuple

from equipment.circuits.rails import Rails, TwoPort, across, series

_ROUNDING = 1e-9  # a feed adjusted for exactly the pick-up voltage does pick the relay up
HIGHEST_BALLAST = 100.0  # in service


class Receiver(NamedTuple):
    """The track relay, with its figures as they are at the rails."""

    impedance: complex
    pick_up: float
    release: float
    axis: float | None = None  # a phase-sensitive relay's best phase, in radians

    def felt(self, volts: complex) -> float:
        """A phase-sensitive relay is turned only by the part that is in phase with its local winding."""
        return abs(volts) if self.axis is None else max((volts * rect(1, -self.axis)).real, 0)

    def is_up(self, felt: float, *, was_up: bool) -> bool:
        return felt >= self.pick_up - _ROUNDING or (was_up and felt > self.release)


class Circuit(NamedTuple):
    km: float
    rails: Rails
    supply: float
    limiter: complex
    receiver: Receiver
    shunt_ohms: float = 0.06

    def at_ballast(self, ballast: float) -> "Circuit":
        return self._replace(rails=self.rails._replace(ballast=ballast))

    def line(self, shunts: Iterable[float] = (), broken: float | None = None) -> TwoPort | None:
        """From the feed end to the relay end; None if a break leaves no way through."""
        parts = [(at, across(self.shunt_ohms)) for at in shunts]
        if broken is not None:
            if (bypass := self.rails.bypass(broken, self.km - broken)) is None:
                return None
            parts.append((broken, series(bypass)))
        whole, reached = TwoPort(), self.km
        for at, part in sorted(parts, key=lambda each: -each[0]):
            whole, reached = whole.then(self.rails.stretch(reached - at)).then(part), at
        return whole.then(self.rails.stretch(reached))

    def per_volt(self, line: TwoPort) -> tuple[complex, complex]:
        """The voltage and the current at the feed end of the rails, for one volt at the relay."""
        load = self.receiver.impedance
        return line.a + line.b / load, line.c + line.d / load

    def volts(self, shunts: Iterable[float] = (), broken: float | None = None) -> complex:
        if (line := self.line(shunts, broken)) is None:
            return 0
        volts, amperes = self.per_volt(line)
        return self.supply / (volts + self.limiter * amperes)

    def felt(self, shunts: Iterable[float] = (), broken: float | None = None) -> float:
        return self.receiver.felt(self.volts(shunts, broken))

    def margin(self, shunts: Iterable[float] = (), broken: float | None = None) -> float:
        """The release voltage over what is left at the relay, which must be 1 or more."""
        left = self.felt(shunts, broken)
        return self.receiver.release / left if left else inf

    def phased(self) -> "Circuit":
        """With a phase-sensitive relay whose local winding suits the circuit as it is now."""
        return self._replace(receiver=self.receiver._replace(axis=phase(self.volts())))

    def with_resistor_for(self, wanted: float) -> "Circuit":
        """The limiter is the resistor that leaves these volts at the relay, or none if even that is too much."""
        volts, amperes = self.per_volt(self.rails.stretch(self.km))
        # |volts + R·amperes| = supply / wanted is a quadratic in R.
        square, half = abs(amperes) ** 2, (volts * amperes.conjugate()).real
        spare = (self.supply / wanted) ** 2 - abs(volts) ** 2
        return self._replace(limiter=(sqrt(half**2 + square * spare) - half) / square if spare > 0 else 0)

    def worst_shunt(self) -> tuple[float, float]:
        """The least margin, and where."""
        return _least(lambda at: self.margin((at,)), 0, self.km, 8)

    def worst_break(self, lowest_ballast: float) -> tuple[float, float, float]:
        """The least margin, the critical ballast and the place.

        Wet ballast carries the current round the break but also drains it, so the worst lies between wet and dry.
        """

        def by_ballast(at: float) -> tuple[float, float]:
            def ballast(share: float) -> float:
                return float(lowest_ballast * (HIGHEST_BALLAST / lowest_ballast) ** share)

            margin, share = _least(lambda share: self.at_ballast(ballast(share)).margin(broken=at), 0, 1, 8)
            return margin, ballast(share)

        # With bonds the worst place may be an end, and the two have critical ballasts of their own.
        margin, ballast, at = min((*by_ballast(at), at) for at in (self.km / 2, 0, self.km))
        wet = self.at_ballast(ballast)
        _margin, place = _least(lambda at: wet.margin(broken=at), 0, self.km, 4)
        return min((margin, ballast, at), (*by_ballast(place), place))


def _least(measure: Callable[[float], float], low: float, high: float, steps: int) -> tuple[float, float]:
    """The least value and its argument: the best of a grid, and then by halving the step around it."""
    step = (high - low) / steps
    best = min((measure(at), at) for at in (*(low + step * k for k in range(steps)), high))
    for _ in range(4):
        step /= 2
        best = min([best, *((measure(at), at) for at in (best[1] - step, best[1] + step) if low <= at <= high)])
    return best
