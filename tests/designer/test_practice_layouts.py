from itertools import combinations

import pytest

from coursework.stations import PRACTICE_LAYOUTS, practice_layout
from designer.engine import design
from designer.measures import switch_ahead
from designer.spelling import shunt_number


@pytest.fixture(scope="module")
def plans():
    return [design(practice_layout(number, tracks)) for number in PRACTICE_LAYOUTS for tracks in (1, 2)]


def test_a_spur_from_outside_the_station_joins_through_a_safety_dead_end(plans):
    spurs = [
        (plan, switch_ahead(plan, end.node.link, end.node.inward))
        for plan in plans
        for end in plan.ends
        if end.entry.kind == "siding" and end.node.inward != plan.site.side(end.at[0])
    ]
    assert len(spurs) >= 30
    assert [plan.station.practice for plan, switch in spurs if not plan.site.leg_to(switch.turnout, "safety")] == []


def test_shunting_signals_drawn_level_are_numbered_by_their_ordinates(plans):
    level = [
        sorted(pair, key=lambda signal: shunt_number(signal.name))
        for plan in plans
        for pair in combinations([signal for signal in plan.signals if signal.kind == "shunt"], 2)
        if pair[0].at[0] == pair[1].at[0] and pair[0].ordinate != pair[1].ordinate
    ]
    assert level
    assert all(lower.ordinate > higher.ordinate for lower, higher in level)
