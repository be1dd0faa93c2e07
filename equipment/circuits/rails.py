"""The rails as a two-port. Impedances are complex ohms, lengths kilometres, and ballast ohm-kilometres."""

from cmath import cosh, rect, sinh, sqrt, tanh
from math import ceil, inf, radians
from typing import NamedTuple

LOOP_IMPEDANCE = {0: (0.2, 0), 25: (0.5, 52), 50: (0.8, 65), 480: (5.4, 80)}
"""Ohms a kilometre and degrees, by frequency, with welded bonds. The last is general practice."""


def polar(ohms: float, degrees: float) -> complex:
    return rect(ohms, radians(degrees))


class TwoPort(NamedTuple):
    """U₁ = a·U₂ + b·I₂ and I₁ = c·U₂ + d·I₂, where end 1 is towards the feed."""

    a: complex = 1
    b: complex = 0
    c: complex = 0
    d: complex = 1

    def then(self, other: "TwoPort") -> "TwoPort":
        (a, b, c, d), (e, f, g, h) = self, other
        return TwoPort(a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h)


def series(ohms: complex) -> TwoPort:
    return TwoPort(b=ohms)


def across(ohms: complex) -> TwoPort:
    return TwoPort(c=1 / ohms)


class Rails(NamedTuple):
    impedance: complex  # of the loop, a kilometre
    ballast: float  # may be infinite
    section_km: float | None = None  # a lab's line is made of T-sections no longer than this
    bonded: bool = False
    surface: float = 0  # leakage straight from rail to rail, over that from one rail to earth
    earth: float = 1  # the root of how much greater a rail's impedance is when the current returns by the earth

    def stretch(self, km: float) -> TwoPort:
        if self.ballast == inf or km <= 0:
            return series(self.impedance * km)
        if self.section_km:
            count = max(ceil(km / self.section_km - 1e-9), 1)
            arm = series(self.impedance * km / count / 2)
            section, whole = arm.then(across(self.ballast * count / km)).then(arm), TwoPort()
            for _ in range(count):
                whole = whole.then(section)
            return whole
        wave, spread = sqrt(self.impedance * self.ballast), sqrt(self.impedance / self.ballast) * km
        return TwoPort(cosh(spread), wave * sinh(spread), sinh(spread) / wave, cosh(spread))

    def bypass(self, before: float, after: float) -> complex | None:
        """The way round a break, through the ballast and the earth; None where there is none.

        The current leaves and re-enters both rails at once, so each side is a line of its own against the earth:
        open at the joints, or endless where bonds lead on into the next circuit.
        """
        if self.ballast == inf or (not self.bonded and min(before, after) <= 0):
            return None
        share = sqrt(1 + 2 * self.surface)
        wave = sqrt(self.impedance * self.ballast) * self.earth * share
        spread = sqrt(self.impedance / self.ballast) * self.earth / share
        return 2 * wave if self.bonded else wave * (1 / tanh(spread * before) + 1 / tanh(spread * after))
