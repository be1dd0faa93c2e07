"""Works a crossing by trains whose times are known, with an attendant who does his duty."""

from collections.abc import Mapping, Sequence
from math import inf
from typing import NamedTuple

from equipment.crossing.automation import WAYS, Automation, Outputs, Way
from equipment.crossing.design import ATTENDANT_S, Design


class Passage(NamedTuple):
    """A time is infinite if the train never got so far."""

    way: Way
    entered: float  # its head, on the approach
    arrived: float  # at the road
    cleared: float  # its tail, off the road


class Worked(NamedTuple):
    history: Sequence[tuple[float, Outputs]]

    def warning(self, passage: Passage) -> float | None:
        """For how long the train had been announced when it reached the road."""
        if passage.arrived == inf:
            return None
        span = self._span("notice", passage.arrived)
        return passage.arrived - span[0] if span else 0

    def closure(self, passage: Passage) -> tuple[float, float] | None:
        """The unbroken time of red lights in which the train reached the road."""
        return self._span("closed", passage.arrived) if passage.arrived < inf else None

    def spans(self, output: str) -> list[tuple[float, float]]:
        spans: list[tuple[float, float]] = []
        for time, outputs in self.history:
            lasting = bool(spans) and spans[-1][1] == inf
            if getattr(outputs, output) and not lasting:
                spans.append((time, inf))
            elif lasting and not getattr(outputs, output):
                spans[-1] = (spans[-1][0], time)
        return spans

    def _span(self, output: str, time: float) -> tuple[float, float] | None:
        return next((span for span in self.spans(output) if span[0] <= time <= span[1]), None)


def worked(design: Design, delays: Mapping[Way, float], passages: Sequence[Passage], start: float = 0) -> Worked:
    crossing, by_hand = Automation(design, delays, start), design.equipment == "notification"

    def acts_at(passage: Passage) -> float:
        return passage.entered + delays[passage.way] + ATTENDANT_S

    moments = {time for each in passages for time in (each.entered, each.cleared, acts_at(each)) if time < inf}
    for time in sorted(moments):
        crossing.run_until(time)
        present = [each for each in passages if each.entered <= time < each.cleared]
        if present:
            crossing.turn(present[-1].way)
        for way in WAYS:
            crossing.detect(way, any(each.way == way for each in present))
        if by_hand and not crossing.open() and any(acts_at(each) <= time for each in present):
            crossing.press("close")
    crossing.run_until(crossing.now + design.norms.boom_delay_s + design.norms.boom_travel_s + 1)
    return Worked(crossing.history)
