"""The four ways to pass trains over a single-line section, and every section's period."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from blocksignals.line import Way
from capacity import norms, symbols
from capacity.file import CapacityCase
from capacity.working import Quantity, Symbol, exactly

PASSING: tuple[tuple[Way, Way], ...] = (("odd", "even"), ("even", "odd"), ("odd", "odd"), ("even", "even"))
"""By scheme, the trains that pass the section's first and its second station without stopping."""

Role = Literal["start", "running", "stop", "interval"]


@dataclass(frozen=True, slots=True)
class Part:
    """A stretch of the period, while a train of this way runs or just after it has arrived."""

    role: Role
    way: Way
    quantity: Quantity


def parts(case: CapacityCase, section: int, scheme: int) -> list[Part]:
    """In the order of time, from the odd train's entry. Schemes count from 1."""
    passing, times = PASSING[scheme - 1], case.sections[section]
    found: list[Part] = []

    def add(role: Role, way: Way, symbol: Symbol, minutes: float) -> None:
        found.append(Part(role, way, Quantity(symbol, exactly(minutes))))

    runs: tuple[tuple[Way, float], ...] = (("odd", times.odd), ("even", times.even))
    for origin, (way, running) in enumerate(runs):
        end = 1 - origin
        if passing[origin] != way:
            add("start", way, symbols.START, case.start)
        add("running", way, symbols.RUNNING[origin], running)
        if passing[end] != way:
            add("stop", way, symbols.STOP, case.stop)
            add("interval", way, symbols.ARRIVAL[end], norms.arrival(case)[end])
        else:
            add("interval", way, symbols.CROSSING[end], norms.crossing(case)[end])
    return found


def scheme_periods(case: CapacityCase, section: int) -> list[Fraction]:
    return [
        sum((part.quantity.value for part in parts(case, section, scheme + 1)), Fraction())
        for scheme in range(len(PASSING))
    ]


def section_periods(case: CapacityCase) -> list[Fraction]:
    """Without packets. There are none where the period is the headway."""
    if case.tracks == 1:
        return [min(scheme_periods(case, index)) for index in range(len(case.sections))]
    if case.by_headway:
        return []
    return [exactly(max(section.odd, section.even)) + exactly(norms.following(case)) for section in case.sections]
