"""Finds the least headway by running trains. Times are seconds."""

from dataclasses import dataclass
from typing import Literal

from interlocking.norms import DEFAULT_OPERATION, OperationNorms
from linerun.automatic_block import DEFAULT_EQUIPMENT, STOP, Equipment, clear_blocks
from linerun.berths import Origin
from linerun.departures import PlainExit, StationExit
from linerun.packet import Packet
from linerun.record import Record
from linerun.road import Road
from railbase.text import Text

RESOLUTION_S = 0.06
_FIRST_STRIDE_S = 4
_STRIDES = 16  # each twice the last: three days in all

Limit = Literal["line", "station", "braking"]


@dataclass(frozen=True, slots=True)
class Setting:
    """A line, and what a packet runs over it from."""

    road: Road
    origin: Origin | None = None  # None: a plain exit signal
    norms: OperationNorms = DEFAULT_OPERATION
    equipment: Equipment = DEFAULT_EQUIPMENT

    def departures(self) -> PlainExit:
        return StationExit(self.road, self.origin) if self.origin else PlainExit(self.road)

    def run(self, headway: float, trains: int) -> Record:
        return Packet(self.departures(), headway, trains, self.norms, self.equipment).run()


@dataclass(frozen=True, slots=True)
class Least:
    headway: float  # at which a packet ran unhindered, while at `RESOLUTION_S` less it did not
    signals: tuple[float, ...]  # how long after a train each signal but the entry signal is fit for the next
    limit: Limit
    critical: int  # the signal at which a packet is first hindered as its headway shrinks
    exit_opens: float  # the longest from one train's start until the next one's exit signal is open
    trains: int  # in the packets that were tried


def least_headway(setting: Setting) -> Least | Text:
    """Or why trains do not get through at any headway.

    One train alone shows how long each signal takes to recover. That only tells the search where to begin: the
    result is always a headway at which a packet has run, with each of the station's tracks following another.
    """
    alone = setting.run(0, 1)
    if alone.failure:
        return alone.failure
    signals, trains = _recoveries(alone), len(setting.origin.berths) + 1 if setting.origin else 2
    low, high, stride = max(signals) - RESOLUTION_S, max(signals), _FIRST_STRIDE_S
    hindered = None
    for _stride in range(_STRIDES):
        if (free := setting.run(high, trains)).unhindered or free.failure:
            break
        low, high, stride, hindered = high, high + stride, 2 * stride, free
    if free.failure:
        return free.failure
    if hindered is None and (hindered := setting.run(low, trains)).unhindered:
        low, high, free, hindered = 0, low, hindered, setting.run(0, trains)
    while high - low > RESOLUTION_S * 1.001:
        middle = (low + high) / 2
        if (tried := setting.run(middle, trains)).unhindered:
            high, free = middle, tried
        else:
            low, hindered = middle, tried
    if hindered.failure:
        return hindered.failure
    first = hindered.restrictions[0]
    limit: Limit = "braking" if first.kind == "braked" else "line"
    if first.kind == "held" and first.clear:
        limit = "station"
    return Least(high, signals, limit, first.signal, _exit_opens(free), trains)


def _recoveries(alone: Record) -> tuple[float, ...]:
    road, (journey,) = alone.road, alone.journeys
    aspects, fit = [road.green] * len(road.signals), [True] * road.blocks
    recovered = [0.0] * road.blocks
    for time, signal, aspect in alone.changes:
        aspects[signal] = aspect
        for behind in range(max(signal - road.apart, 0), min(signal + 1, road.blocks)):
            was, fit[behind] = fit[behind], clear_blocks(aspects, behind, road) >= road.apart
            if fit[behind] and not was:
                recovered[behind] = time
    return tuple(time - journey.needs(signal) for signal, time in enumerate(recovered))


def _exit_opens(record: Record) -> float:
    opened = [time for time, _signal, aspect in record.exit_changes if aspect != STOP]
    return max(next(time for time in opened if time > each.passed[0]) - each.due for each in record.journeys[:-1])
