"""Finds compact ordinates: short throats, the shortest track exactly the useful length, and the axis halving it."""

from itertools import pairwise
from math import ceil

from designer.layout import RIGHT, Way
from designer.measures import Reach
from designer.ordinates import constraints
from designer.ordinates.network import AXIS, Network
from designer.plan import Plan
from railbase.text import Wording

_ = Wording("designer")

_ATTEMPTS = 4


def solve(plan: Plan) -> Network:
    served = constraints.served_reaches(plan)
    first = _solved(plan, served, None)
    reaches = sorted(served, key=lambda each: _excess(first, *each))
    if not reaches or _excess(first, *reaches[0]) <= 0:
        return first
    # Compact throats left every track too long, as typed ordinates can: fix a track first and let a throat stretch.
    for reach, way in reaches[:_ATTEMPTS]:
        if _excess(network := _solved(plan, served, (reach, way)), reach, way) == 0:
            return network
    return first


def _wanted(plan: Plan, reach: Reach) -> int:
    return ceil(plan.station.useful_length + reach.lost)


def _excess(network: Network, reach: Reach, way: Way) -> int:
    return network.gap(reach.rear, reach.front, way) - _wanted(network.plan, reach)


def _solved(plan: Plan, served: list[tuple[Reach, Way]], shortest: tuple[Reach, Way] | None) -> Network:
    network = Network(plan, constraints.marks_of(plan))
    constraints.keep_typed(network)
    constraints.keep_order(network)
    constraints.space_switches(network)
    constraints.place_diamonds(network)
    constraints.space_joints(network, in_throat=False)
    constraints.space_signals(network, in_throat=False)
    constraints.space_entries(network)
    constraints.space_tracks(network, served)
    constraints.space_joints(network, in_throat=True)
    constraints.space_signals(network, in_throat=True)
    if shortest:
        reach, way = shortest
        network.exactly(reach.rear, reach.front, way, _wanted(plan, reach), constraints.length_reason(plan, reach))
    _tighten_throats(network)
    for reach, way in served:
        network.tighten(reach.rear, reach.front, way)
    _place_axis(network, served)
    _tighten_the_rest(network)
    return network


def _tighten_throats(network: Network) -> None:
    plan = network.plan
    site = plan.site
    approach = {signal.joint for signal in constraints.entry_signals(plan)}
    for joint in sorted(plan.joints, key=lambda joint: site.rank(joint.at)):
        switch, way = constraints.anchor(plan, joint)
        if switch and joint not in approach:
            network.tighten(joint, switch, way)
    for signal in sorted(plan.signals, key=lambda signal: site.rank(signal.at)):
        if signal.joint:
            network.tighten(signal, signal.joint, signal.way)
    for link in site.links_in_turn:
        if (both := site.layout.turnouts_of(link)) and link not in site.tracks_on:
            network.tighten(plan.switch_at[both[0]], plan.switch_at[both[1]], RIGHT)


def _place_axis(network: Network, served: list[tuple[Reach, Way]]) -> None:
    plan = network.plan
    site = plan.site
    across = [
        (reach, way) for reach, way in served if site.side(reach.front.at[0]) == way != site.side(reach.rear.at[0])
    ]
    if across:
        reach, way = min(across, key=lambda each: _excess(network, *each))
        length = plan.station.useful_length + _excess(network, reach, way)
        if not network.settled(AXIS, reach.front):
            network.exactly(
                AXIS, reach.front, way, length // 2, _("half the useful length of {metres} m", metres=length)
            )
        return
    way = site.odd_way
    behind, ahead = ([mark for mark in network.marks if mark and site.side(mark.at[0]) == side] for side in (-way, way))
    if behind and ahead:
        last = max(behind, key=lambda mark: network.gap(AXIS, mark, way))
        first = min(ahead, key=lambda mark: network.gap(AXIS, mark, way))
        if network.settled(last, first) and not network.settled(AXIS, first):
            reason = _("the axis lies midway between the objects either side of it")
            network.exactly(AXIS, first, way, network.gap(last, first, way) // 2, reason)


def _tighten_the_rest(network: Network) -> None:
    """Entry signals come last, so that a typed one moves out alone instead of dragging its throat along."""
    site = network.plan.site
    for link in site.links_in_turn:
        for first, second in pairwise(constraints.chain(network, link)):
            network.tighten(first, second, RIGHT)
    for mark in reversed(network.marks):
        if mark:
            network.tighten(AXIS, mark, site.side(mark.at[0]))
