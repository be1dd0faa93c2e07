"""The course's construction: three series of signals, each signal one headway on from the last of its series."""

from itertools import cycle

from blocksignals.model import Series, SeriesPoint, Traffic
from blocksignals.norms import BLOCKS_APART
from blocksignals.placing.ties import from_rest, within_minutes
from blocksignals.running import Run

_ORDER: tuple[Series, ...] = ("III", "II", "I")
_CLOSEST_M = 100  # any closer and the series have run together: the headway is far too short for this stretch


def construct(run: Run, traffic: Traffic) -> tuple[SeriesPoint, ...]:
    """The points short of the entry signal, in the order passed. Series I's first is given even if it lies beyond."""
    half, leaving = traffic.train_length / 2, run.time(run.exit)
    first = from_rest(run, traffic.headway, half)
    third = (run.time(first) - leaving) / BLOCKS_APART
    places = [run.exit, round(run.place(leaving + third)), round(run.place(leaving + 2 * third)), first]
    following = within_minutes(run, traffic.headway, half)
    points = []
    for k, series in enumerate(cycle(_ORDER), 1):
        if k > BLOCKS_APART:
            places.append(following.up[places[k - BLOCKS_APART]])
        place = places[k]
        if place - places[k - 1] < _CLOSEST_M or (place >= run.entry and k > BLOCKS_APART):
            break
        start = None if k < BLOCKS_APART else 0.0 if k == BLOCKS_APART else run.time(places[k - BLOCKS_APART] - half)
        centre = None if start is None else round(place + half) * run.sign
        points.append(SeriesPoint(series, place * run.sign, run.time(place), start, centre))
    return tuple(points)
