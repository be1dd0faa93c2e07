"""Where a plain diamond lies on the ground. The file gives it no ordinate, but the switches beside it fix one."""

from typing import NamedTuple

from designer import measures
from designer.layout import WAYS, Diamond, Link, Way
from designer.plan import Joint, Plan, Switch


class Approach(NamedTuple):
    """From a switch's toe, along its leg, to a diamond."""

    switch: Switch
    way: Way  # towards the diamond
    metres: int
    exact: bool  # the leg runs straight there; after a bend it may take longer


def plain_diamonds(plan: Plan) -> list[Diamond]:
    """A scissors' own diamond is left out: its crossovers fix it, and no other track passes it."""
    in_scissors = plan.site.patterns.scissors_crossovers
    return [diamond for diamond in plan.site.layout.diamonds if not in_scissors.issuperset(diamond.links)]


def approaches(plan: Plan, diamond: Diamond) -> list[Approach]:
    """Those of the switches whose legs must cross some rows to come to it; a crossover's first, as it is rigid."""
    site, found = plan.site, []
    for link in diamond.links:
        for way in WAYS:
            switch = measures.switch_ahead(plan, link, -way)
            if switch and switch.turnout.toe is not link and (rise := round(abs(switch.at[1] - diamond.at[1]), 2)):
                straight = len(link.between(*sorted((switch.at[0], diamond.at[0])))) == 2
                found.append(Approach(switch, way, round(site.distances.toe_to_row(switch.frog, rise)), straight))
    return sorted(found, key=lambda each: (each.switch.turnout not in site.patterns.partner, site.rank(each.switch.at)))


def clearance(plan: Plan, joint: Joint, diamond: Diamond) -> int | None:
    """The most that the joint can be from the diamond; None where the ordinates do not tell."""
    away = 1 if joint.at[0] > diamond.at[0] else -1
    limits = []
    for approach in approaches(plan, diamond):
        distance = measures.beyond(plan, approach.switch, joint, away)
        if distance is None:
            continue
        metres = distance - away * approach.way * approach.metres
        if approach.exact:
            return metres
        if approach.way == away:
            limits.append(metres)
    return min(limits, default=None)


def crowding(plan: Plan, diamond: Diamond, link: Link) -> list[tuple[Joint, int]]:
    """The joints of one of its lines that stand too near it, each with its distance. A crossover's own is exempt."""
    if link in plan.site.patterns.crossovers:
        return []
    distances = ((joint, clearance(plan, joint, diamond)) for joint in plan.joints_on[link])
    least = plan.site.norms.joint_beyond_diamond_m
    return [(joint, metres) for joint, metres in distances if metres is not None and metres < least]
