"""Typical mistakes on a station's plan. Each gives the station unchanged where it has no room for that mistake."""

from collections.abc import Callable, Sequence
from random import Random

from designer import measures
from designer.editing import replaced, without
from designer.plan import Joint, Plan, Signal, Switch
from designer.spelling import shunt_number
from designer.station import Station

Slip = Callable[[Plan, Random], Station]


def _setting(plan: Plan, objects: Sequence[Signal | Switch | Joint | None], **values: object) -> Station:
    return replaced(plan.station, {id(each.entry): each.entry.given(**values) for each in objects if each})


def forgotten_signal(plan: Plan, chance: Random) -> Station:
    ends = {end.node.link for end in plan.ends if end.entry.traffic != "out"} | plan.site.tracks_on.keys()
    signals = [signal for signal in plan.signals if signal.kind == "shunt" and signal.link in ends]
    return without(plan.station, [chance.choice(signals).entry]) if signals else plan.station


def forgotten_joint(plan: Plan, chance: Random) -> Station:
    signalled = {signal.joint for signal in plan.signals}
    joints = [j for j in plan.joints if j not in signalled and j.link in plan.site.patterns.crossovers]
    return without(plan.station, [chance.choice(joints).entry]) if joints else plan.station


def miscounted_switch(plan: Plan, chance: Random) -> Station:
    if not (switches := [switch for switch in plan.switches if switch.pair and switch.ordinate]):
        return plan.station
    switch = chance.choice(switches)
    return _setting(plan, [switch], ordinate=max((switch.ordinate or 0) + chance.choice((-9, -4, -3, 3, 6, 10)), 1))


def signal_too_near(plan: Plan, chance: Random) -> Station:
    """An exit signal is measured from the wrong column of the table."""
    if not (signals := [signal for signal in plan.signals if signal.kind == "exit" and signal.ordinate]):
        return plan.station
    signal = chance.choice(signals)
    return _setting(plan, [signal], ordinate=(signal.ordinate or 0) + chance.randint(8, 24))


def short_approach(plan: Plan, chance: Random) -> Station:
    entries = [
        s for s in plan.signals if s.kind == "entry" and s.ordinate and measures.switch_ahead(plan, s.link, s.way)
    ]
    if not entries:
        return plan.station
    signal = chance.choice(entries)
    return _setting(plan, [signal], ordinate=max((signal.ordinate or 0) - chance.randrange(20, 60, 5), 1))


def swapped_numbers(plan: Plan, chance: Random) -> Station:
    """Two shunting signals are numbered from the axis outwards."""
    shunts = [signal for signal in plan.signals if signal.kind == "shunt" and signal.ordinate]
    pairs = [
        (outer, inner)
        for outer in shunts
        for inner in shunts
        if (shunt_number(inner.name) or 0) - (shunt_number(outer.name) or 0) == 2
        and (outer.ordinate or 0) > (inner.ordinate or 0)
        and abs(outer.at[0] - plan.site.axis) > abs(inner.at[0] - plan.site.axis)
    ]
    if not pairs:
        return plan.station
    outer, inner = chance.choice(pairs)
    swapped = {id(outer.entry): outer.entry.given(name=inner.name), id(inner.entry): inner.entry.given(name=outer.name)}
    return replaced(plan.station, swapped)


def misnamed_exit(plan: Plan, chance: Random) -> Station:
    """It takes the number of a track that the station does not have."""
    if not (signals := [signal for signal in plan.signals if signal.kind == "exit"]):
        return plan.station
    signal = chance.choice(signals)
    return _setting(plan, [signal], name=f"{signal.name[0]}{2 * len(plan.tracks) + chance.randint(1, 2)}")


def dwarf_on_the_main(plan: Plan, chance: Random) -> Station:
    signals = [s for s in plan.signals if s.kind == "exit" and s.mount != "dwarf" and s.link in plan.site.main_links]
    return _setting(plan, [chance.choice(signals)], mount="dwarf") if signals else plan.station


def unmarked_foul_joint(plan: Plan, chance: Random) -> Station:
    joints = [joint for joint in plan.joints if joint.foul]
    return _setting(plan, [chance.choice(joints)], foul=False) if joints else plan.station


def wrong_normal_position(plan: Plan, chance: Random) -> Station:
    """A crossover is shown lying across."""
    if not (units := [switch.unit for switch in plan.switches if switch.pair and switch.normal == "straight"]):
        return plan.station
    unit = chance.choice(units)
    return _setting(plan, [switch for switch in plan.switches if switch.unit == unit], normal="diverging")


# With how often each is made.
SLIPS: dict[Slip, int] = {
    forgotten_signal: 4,
    forgotten_joint: 3,
    miscounted_switch: 4,
    signal_too_near: 4,
    short_approach: 2,
    swapped_numbers: 3,
    misnamed_exit: 1,
    dwarf_on_the_main: 2,
    unmarked_foul_joint: 2,
    wrong_normal_position: 1,
}
