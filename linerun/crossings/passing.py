"""Works a crossing by the trains of a recorded run. The crossing holds no train up, so the run need not know of it."""

from bisect import bisect_left
from dataclasses import dataclass
from math import inf, sqrt

from blocksignals.line import Direction, Way
from equipment.crossing.passages import Passage, Worked, worked
from linerun.crossings.layout import Crossing
from linerun.driving import TINY_M
from linerun.record import Journey, Record


@dataclass(frozen=True, slots=True)
class Passed:
    crossing: Crossing
    start: float  # of the approach, in metres beyond the exit signal
    near: float
    passages: tuple[Passage, ...]  # one for each train
    worked: Worked


def passed(crossing: Crossing, way: Way, direction: Direction, record: Record) -> Passed:
    section = crossing.sections[way]
    start, near, far = ((at - direction.exit) * direction.sign for at in (section.start, section.near, section.far))
    places = (start, near, far + record.road.train_length)
    passages = tuple(Passage(way, *(_reaches(journey, place) for place in places)) for journey in record.journeys)
    delays = {each.way: each.approach.delay for each in crossing.sections.values()}
    return Passed(crossing, start, near, passages, worked(crossing.design, delays, passages, record.began))


def _reaches(journey: Journey, place: float) -> float:
    """When its head is there. A train that stands beyond the place is announced as it starts."""
    if journey.started is None:
        return inf
    after = bisect_left(journey.legs, place - TINY_M, key=lambda leg: leg.place)
    if after in (0, len(journey.legs)):
        return inf if after else journey.started
    leg = journey.legs[after - 1]
    gap = place - leg.place
    speeds = leg.speed + sqrt(max(leg.speed**2 + 2 * leg.rate * gap, 0))
    return min(leg.time + 2 * gap / speeds if speeds else inf, journey.legs[after].time)
