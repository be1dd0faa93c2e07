"""The constructions by time: a series of signals for each block between trains, a headway from one to the next."""

from itertools import cycle

from blocksignals.model import SERIES, SeriesPoint, Traffic
from blocksignals.placing.ties import from_rest, within_minutes
from blocksignals.running import Run

_CLOSEST_M = 100  # any closer and the series have run together: the headway is far too short for this stretch


def construct(run: Run, traffic: Traffic, *, by_tail: bool = False) -> tuple[SeriesPoint, ...]:
    """The points short of the entry signal, in the order passed. Series I's first is given even if it lies beyond.

    Time marks and two time curves differ only in the first signals. The one splits the time of the train's centre
    evenly, and the other, ``by_tail``, that of its tail.
    """
    half, apart = traffic.train_length / 2, traffic.apart
    first, shift = from_rest(run, traffic.headway, half), half if by_tail else 0
    leaving = run.time(run.exit + shift)
    share = (run.time(first + shift) - leaving) / apart
    places = [run.exit, *(round(run.place(leaving + k * share) - shift) for k in range(1, apart)), first]
    following = within_minutes(run, traffic.headway, half)
    points = []
    for k, series in enumerate(cycle(reversed(SERIES[:apart])), 1):
        if k > apart:
            places.append(following.up[places[k - apart]])
        place = places[k]
        if place - places[k - 1] < _CLOSEST_M or (place >= run.entry and k > apart):
            break
        start = None if k < apart else 0.0 if k == apart else run.time(places[k - apart] - half)
        centre = None if start is None else round(place + half) * run.sign
        points.append(SeriesPoint(series, place * run.sign, run.time(place), start, centre))
    return tuple(points)
