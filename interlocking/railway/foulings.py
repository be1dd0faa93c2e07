"""Where vehicles on different tracks strike one another: inside a fouling post, and at a diamond.

Vehicles are measured between their outer axles, so each zone includes the overhang that rule J7 allows for.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, product

from designer import diamonds, measures
from designer.layout import Diamond, Link
from designer.plan import Joint, Plan, Switch
from interlocking.railway.trackwork import Stretch, Trackwork, Zone

_LEAST_M = 1  # beyond a joint that is foul


def measured_trackwork(plan: Plan) -> Trackwork:
    track = Trackwork(plan)
    places = [
        [list(_on_leg(plan, switch, leg, track.on[leg])) for leg in (switch.turnout.straight, switch.turnout.diverging)]
        for switch in plan.switches
    ]
    places += [
        [list(_at_diamond(plan, diamond, link, track.on[link])) for link in diamond.links]
        for diamond in plan.site.layout.diamonds
    ]
    for first, second in places:
        for one, other in product(first, second):
            one.stretch.foulings.append((one, other))
            other.stretch.foulings.append((other, one))
    return track


def _on_leg(plan: Plan, switch: Switch, leg: Link, stretches: Sequence[Stretch]) -> Iterator[Zone]:
    way, left = switch.turnout.facing, measures.joint_distance(plan, switch)
    joints = {joint.at[0]: joint for joint in plan.joints_on[leg]}
    for stretch in stretches[::way]:
        reach = min(max(left, _LEAST_M), stretch.length)
        yield Zone(stretch, *stretch.turned(way, 0, reach))
        left -= stretch.length
        if not _goes_past(switch, joints.get(stretch.tip(way)[0]), left):
            return


def _goes_past(switch: Switch, joint: Joint | None, left: float) -> bool:
    """A draft with no ordinates goes by its marks."""
    return joint.foul if joint and None in (joint.ordinate, switch.ordinate) else left > 0


def _at_diamond(plan: Plan, diamond: Diamond, link: Link, stretches: Sequence[Stretch]) -> Iterator[Zone]:
    if link in plan.site.patterns.crossovers:
        yield from (Zone(stretch, 0, stretch.length) for stretch in stretches)
        return
    x, reach = diamond.at[0], plan.site.norms.joint_beyond_diamond_m
    crowding = {joint.at[0] for joint, _metres in diamonds.crowding(plan, diamond, link)}
    starts = list(accumulate((stretch.length for stretch in stretches), initial=0.0))
    place = next((i for i, stretch in enumerate(stretches) if x <= stretch.points[-1][0]), len(stretches) - 1)
    left, right = stretches[place].points[0][0], stretches[place].points[-1][0]
    centre = starts[place] + stretches[place].length * (x - left) / (right - left)
    for index, stretch in enumerate(stretches):
        if index == place or crowding & {stretch.points[0][0], stretch.points[-1][0]}:
            low = min(max(centre - reach - starts[index], 0), stretch.length - _LEAST_M)
            yield Zone(stretch, low, max(min(centre + reach - starts[index], stretch.length), low + _LEAST_M))
