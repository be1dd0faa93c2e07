"""R4: what must be locked or clear beside a path, worked out once for each switch leg and diamond."""

from functools import cache
from typing import NamedTuple

from designer import diamonds, measures
from designer.layout import RIGHT, WAYS, Diamond, Link, Turnout
from designer.plan import Joint, Piece, Plan
from interlocking.model import Foul, Sign

Lock = tuple[str, Sign]


class Guard(NamedTuple):
    flank: tuple[Lock, ...] = ()
    foul: tuple[Foul, ...] = ()
    zones: tuple[Piece, ...] = ()  # track beyond a foul joint, which no other movement may use meanwhile


class Guards:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._site = plan, plan.site
        self.at_switch = cache(self._at_switch)
        self.at_diamond = cache(self._at_diamond)

    def lock(self, turnout: Turnout, leg: Link) -> Lock:
        switch = self._plan.switch_at[turnout]
        return switch.unit, "+" if turnout.leg(switch.normal) is leg else "-"

    def _at_switch(self, turnout: Turnout, leg: Link) -> Guard:
        """For a movement over this leg, against whatever could come down the other."""
        side = turnout.other_leg(leg)
        flank = self._diverting(side, turnout.facing)
        foul, zones = [], []
        joints = self._foul_joints(turnout, side)
        beyond = self._site.layout.ahead(side, turnout.facing)
        for joint in joints:
            section = self._plan.sections_on[side][self._plan.joints_on[side].index(joint) + (turnout.facing == RIGHT)]
            zone = next(
                piece
                for piece in section.pieces
                if piece.link is side and joint.at[0] == (piece.left if turnout.facing == RIGHT else piece.right)
            )
            zones.append(zone)
            unless = None
            if (
                isinstance(beyond, Turnout)
                and beyond.toe is not side
                and self._plan.switch_at[beyond] in section.switches
            ):
                away = beyond.other_leg(side)
                unless = self.lock(beyond, away)
                if self._free_to_lock(beyond, away):
                    flank.append(unless)
                    continue
            foul.append(Foul(section.name, unless))
        return Guard(tuple(dict.fromkeys(flank)), tuple(foul), tuple(zones))

    def _free_to_lock(self, turnout: Turnout, away: Link) -> bool:
        """Locking it must bar no safe movement: none past its pair, and none that needs it turned the other way."""
        across = self._site.layout.ahead(away, turnout.facing)
        contested = isinstance(across, Turnout) and across.toe is not away and self._foul_joints(across, away)
        return not contested and not self._plan.switch_at[turnout].pair

    def _foul_joints(self, turnout: Turnout, leg: Link) -> list[Joint]:
        """By the ordinates; a draft that has none yet goes by its marks."""
        plan, switch = self._plan, self._plan.switch_at[turnout]
        if leg in self._site.patterns.crossovers:
            return []
        return [
            joint
            for joint in plan.joints_on[leg]
            if (
                joint.foul
                if None in (joint.ordinate, switch.ordinate)
                else switch in dict(measures.fouled(plan, joint))
            )
        ]

    def _diverting(self, link: Link, way: int) -> list[Lock]:
        """Switches that turn a movement coming down this link into a dead end instead.

        The search stops at a signal: a route may end there, and a lock beyond it would bar that route for nothing.
        """
        locks, todo = [], [link]
        while todo:
            link = todo.pop()
            node = self._site.layout.ahead(link, way)
            if self._plan.signals_on[link] or not isinstance(node, Turnout):
                continue
            if node.toe is link:
                todo += (node.diverging, node.straight)
            elif (leg := self._site.leg_to(node, "safety", "headshunt")) and node.leg(leg) is not link:
                locks.append(self.lock(node, node.leg(leg)))
        return locks

    def _at_diamond(self, diamond: Diamond, link: Link) -> Guard:
        """A crossover across the path is locked straight; any other track across it must be clear."""
        across = diamond.across(link)
        if both := self._site.patterns.crossovers.get(across):
            return Guard(flank=tuple(dict.fromkeys(self.lock(turnout, turnout.straight) for turnout in both)))
        plan = self._plan
        joints = plan.joints_on[across]
        places = {plan.joints_before(across, diamond.at[0])}
        for joint, _distance in diamonds.crowding(plan, diamond, across):
            places |= {joints.index(joint), joints.index(joint) + 1}
        foul = []
        for place in sorted(places)[:: self._site.odd_way]:
            # Its switch leads away where the section reaches one by a leg.
            tips = [
                self._site.layout.ahead(across, way)
                for way, last in zip(WAYS, (0, len(joints)), strict=True)
                if place == last
            ]
            away = [
                self.lock(tip, tip.other_leg(across))
                for tip in tips
                if isinstance(tip, Turnout) and tip.toe is not across
            ]
            foul.append(Foul(plan.sections_on[across][place].name, min(away, default=None)))
        return Guard(foul=tuple(foul))
