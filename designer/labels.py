"""How sentences refer to objects that have no name of their own."""

from designer.layout import WAYS, Diamond
from designer.measures import Placed, switch_ahead
from designer.plan import Joint, Plan, Signal, Switch
from designer.spelling import by_number
from railbase.text import Text, Wording

_ = Wording("designer")


def label(plan: Plan, placed: Placed | Diamond) -> Text:
    if isinstance(placed, Switch):
        return _("switch {name}", name=placed.name)
    if isinstance(placed, Signal):
        return _("signal {name}", name=placed.name)
    if isinstance(placed, Diamond):
        beside = {s.name for link in placed.links for way in WAYS if (s := switch_ahead(plan, link, way))}
        return _("diamond by switches {names}", names=sorted(beside, key=by_number))
    if isinstance(placed, Joint):
        thing = _("counting point") if placed.kind == "counter" else _("joint")
        return _("{thing} {where}", thing=thing, where=whereabouts(plan, placed))
    return _("buffer stop {name}", name=placed.name)


def subject(plan: Plan, joint: Joint) -> Text:
    """To begin a sentence with."""
    thing = _("The counting point") if joint.kind == "counter" else _("The joint")
    return _("{thing} {where}", thing=thing, where=whereabouts(plan, joint))


def whereabouts(plan: Plan, joint: Joint) -> Text:
    if signals := sorted(signal.name for signal in plan.signals_on[joint.link] if signal.joint is joint):
        return _("at signal {name}", name=signals[0])
    names = sorted((switch.name for way in WAYS if (switch := switch_ahead(plan, joint.link, way))), key=by_number)
    if tracks := [track.name for track in plan.tracks if track.link is joint.link]:
        return _("on track {name}", name=tracks[0])
    if len(names) == 2:
        return _("between switches {first} and {second}", first=names[0], second=names[1])
    return _("by switch {name}", name=names[0]) if names else _("on plain track")
