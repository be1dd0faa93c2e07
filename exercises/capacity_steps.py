"""The steps of a capacity calculation done by hand: what each should come to, and the usual slips.

Every step is worked from the figures before it, so the same code gives the right answer and the one that follows
from a student's own earlier mistake.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor
from typing import Literal

from capacity import norms, symbols
from capacity.engine import SCHEMES
from capacity.file import DAY_MIN, CapacityCase
from capacity.schemes import parts, scheme_periods, section_periods
from capacity.working import Symbol, exactly
from railbase.text import Text, Wording

_ = Wording("exercises")

Figures = Mapping[str, Fraction]
"""The earlier steps' results, by key."""
Slips = Iterator[tuple[Fraction, Text]]
Kind = Literal["section", "minutes", "exact", "whole"]


@dataclass(frozen=True, slots=True)
class Question:
    key: str
    title: Text
    symbol: Symbol | None
    kind: Kind  # a section goes by its number, from 1
    method: Text  # the hint where no slip is recognised
    value: Callable[[Figures], Fraction]
    slips: Callable[[Figures], Slips] = lambda _figures: iter(())


def questions(case: CapacityCase) -> list[Question]:
    asked = [_limiting(case)] if len(section_periods(case)) > 1 else []
    if case.tracks == 1:
        asked += [*(_scheme(case, index + 1) for index in range(len(SCHEMES))), _least()]
        asked += [_with_packets(case)] if case.packet > 1 else []
    else:
        asked.append(_double_period(case))
    asked += [_exact(case, asked[-1].key), _rounded()]
    return [*asked, _freight(case), _total(case)] if case.other_trains else asked


def _section(figures: Figures) -> int:
    return int(figures.get("limiting", 1)) - 1


def _limiting(case: CapacityCase) -> Question:
    periods = section_periods(case)

    def slips(_figures: Figures) -> Slips:
        yield (
            Fraction(periods.index(min(periods)) + 1),
            _("This section has the shortest period. The one with the longest limits the line."),
        )

    method = (
        _("Add the odd and the even running time of each section, and take the section with the greatest sum.")
        if case.tracks == 1
        else _("Take the section with the longest running time, of either direction.")
    )
    right = Fraction(periods.index(max(periods)) + 1)
    return Question("limiting", _("The limiting section"), None, "section", method, lambda _figures: right, slips)


def _scheme(case: CapacityCase, scheme: int) -> Question:
    def slips(figures: Figures) -> Slips:
        stretches, periods = parts(case, _section(figures), scheme), scheme_periods(case, _section(figures))

        def without(*roles: str) -> Fraction:
            return sum((part.quantity.value for part in stretches if part.role not in roles), Fraction())

        yield without("start", "stop"), _("The time for starting and stopping is left out.")
        yield without("interval"), _("The station intervals are left out.")
        for other, period in enumerate(periods, 1):
            yield (
                period,
                _("This is the period of scheme {scheme}. See which train stops at each station.", scheme=other),
            )

    methods = (
        _("To both running times add both arrival intervals and two stops."),
        _("To both running times add both crossing intervals and two starts."),
        _(
            "To both running times add the first station's arrival interval, the second's crossing interval, a "
            "start and a stop."
        ),
        _(
            "To both running times add the first station's crossing interval, the second's arrival interval, a "
            "start and a stop."
        ),
    )
    return Question(
        f"scheme-{scheme}",
        SCHEMES[scheme - 1],
        Symbol("T", str(scheme)),
        "minutes",
        methods[scheme - 1],
        lambda figures: scheme_periods(case, _section(figures))[scheme - 1],
        slips,
    )


def _least() -> Question:
    def periods(figures: Figures) -> list[Fraction]:
        return [figures[f"scheme-{index + 1}"] for index in range(len(SCHEMES))]

    def slips(figures: Figures) -> Slips:
        yield (
            max(periods(figures)),
            _("This is the longest of the four periods. Trains are passed by the scheme with the shortest."),
        )

    method = _("Take the shortest of the four schemes' periods.")
    return Question(
        "period",
        _("Period of the graph"),
        symbols.PERIOD,
        "minutes",
        method,
        lambda figures: min(periods(figures)),
        slips,
    )


def _with_packets(case: CapacityCase) -> Question:
    odd, even = map(exactly, case.headway or (0, 0))

    def slips(figures: Figures) -> Slips:
        yield figures["period"] + case.packet * (odd + even), _("A packet of k trains has k − 1 headways, and not k.")
        for headway in (odd, even):
            yield (
                figures["period"] + (case.packet - 1) * headway,
                _("Only one direction's headways are added. The period holds a packet each way."),
            )

    return Question(
        "packet-period",
        _("Period of the graph with packets"),
        symbols.PACKET_PERIOD,
        "minutes",
        _("To the period add k − 1 headways of each direction."),
        lambda figures: figures["period"] + (case.packet - 1) * (odd + even),
        slips,
    )


def _double_period(case: CapacityCase) -> Question:
    def value(figures: Figures) -> Fraction:
        return exactly(max(case.headway or (0,))) if case.by_headway else section_periods(case)[_section(figures)]

    def slips(figures: Figures) -> Slips:
        if case.by_headway:
            yield (
                exactly(min(case.headway or (0,))),
                _("The figure holds for both directions, so the longer headway sets it."),
            )
            return
        times, following = case.sections[_section(figures)], exactly(norms.following(case))
        yield value(figures) - following, _("The following interval is left out.")
        yield (
            exactly(times.odd) + exactly(times.even) + following,
            _("On a double line each direction has its own track, so the two running times are not added."),
        )

    method = (
        _("With automatic block on a double line, the period is the headway.")
        if case.by_headway
        else _("To the longest running time add the following interval.")
    )
    return Question("period", _("Period of the graph"), symbols.PERIOD, "minutes", method, value, slips)


def _exact(case: CapacityCase, period: str) -> Question:
    reliability, window = exactly(case.reliability), exactly(norms.window(case))
    packet = case.packet if case.tracks == 1 else 1

    def value(figures: Figures) -> Fraction:
        return reliability * packet * (DAY_MIN - window) / figures[period]

    def slips(figures: Figures) -> Slips:
        right = value(figures)
        whole_day = right * DAY_MIN / (DAY_MIN - window)
        yield right / reliability, _("The reliability factor is left out.")
        yield whole_day, _("The maintenance window is not taken off the day.")
        yield whole_day / reliability, _("Both the reliability factor and the maintenance window are left out.")
        for other in norms.WINDOW_MIN.values():
            yield (
                whole_day * (DAY_MIN - other) / DAY_MIN,
                _(
                    "This comes of a window of {taken} min, but here it is {window} min.",
                    taken=other,
                    window=norms.window(case),
                ),
            )
        yield right / packet, _("A period holds k pairs of trains, and the factor k is left out.")
        yield (
            right * figures[period] / figures["period"],
            _("The period without packets is used in place of that with packets."),
        )
        yield right * 2, _("This counts the trains of both directions together.")
        yield Fraction(floor(right)), _("Give this figure before rounding, with one or two decimals.")

    method = _(
        "Take the window off the day's 1440 min, multiply by the reliability factor and by the trains in a "
        "packet, and divide by the period."
    )
    symbol = symbols.PACKET_CAPACITY if packet > 1 else symbols.CAPACITY
    return Question("exact", _("Capacity before rounding"), symbol, "exact", method, value, slips)


def _rounding_slips(exact: Fraction) -> Slips:
    yield (
        Fraction(ceil(exact)),
        _("This is rounded up. Part of a train cannot run, so capacity is always rounded down."),
    )


def _rounded() -> Question:
    return Question(
        "capacity",
        _("Capacity in whole trains"),
        symbols.CAPACITY,
        "whole",
        _("Round the capacity down to a whole number."),
        lambda figures: Fraction(floor(figures["exact"])),
        lambda figures: _rounding_slips(figures["exact"]),
    )


def _freight(case: CapacityCase) -> Question:
    removed = sum((exactly(trains.removal) * trains.count for trains in case.other_trains), Fraction())
    others = sum(trains.count for trains in case.other_trains)

    def slips(figures: Figures) -> Slips:
        yield from _rounding_slips(figures["exact"] - removed)
        yield (
            Fraction(floor(figures["capacity"] - removed)),
            _("This is rounded twice. Start from the capacity before rounding."),
        )
        yield (
            figures["capacity"] - others,
            _("The removal factors are left out: each other train takes ε paths, and not one."),
        )

    return Question(
        "freight",
        _("Freight trains"),
        symbols.FREIGHT,
        "whole",
        _("From the capacity before rounding take each kind's number times its removal factor, and round down."),
        lambda figures: Fraction(max(floor(figures["exact"] - removed), 0)),
        slips,
    )


def _total(case: CapacityCase) -> Question:
    others = sum(trains.count for trains in case.other_trains)

    def slips(figures: Figures) -> Slips:
        yield (
            figures["capacity"],
            _("This is the capacity of a parallel graph. Here each train counts once, without its removal factor."),
        )

    return Question(
        "total",
        _("Trains of all kinds"),
        symbols.TOTAL,
        "whole",
        _("To the freight trains add the numbers of all the other trains."),
        lambda figures: figures["freight"] + others,
        slips,
    )
