"""The course guide's worked examples whose printed results are wrong. A student who enters one will compare."""

from capacity import norms
from capacity.engine import Capacity
from railbase.text import Text, Wording

_ = Wording("capacity")

_MIXED = {("passenger", 28, 2.3), ("fast-freight", 3, 2.0), ("pick-up", 2, 1.8)}


def misprint(result: Capacity) -> Text | None:
    case = result.case
    figures = case.tracks, case.reliability, norms.window(case), result.period
    if figures == (1, 0.96, 60, 65) and case.packet == 2:
        return _(
            "These are the figures of the course guide's example 1 with packets. The guide prints 41 pairs, but "
            "40.76 is rounded down, to 40."
        )
    if figures == (2, 0.96, 120, 8) and {(each.kind, each.count, each.removal) for each in case.other_trains} == _MIXED:
        return _(
            "These are the figures of the course guide's example 2. The guide prints 90 freight trains and 128 in all; "
            "both are misprints, for 84 and 117."
        )
    return None
