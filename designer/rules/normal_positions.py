"""N8: which way each switch normally lies."""

from itertools import combinations

from designer import measures
from designer.plan import Plan, Switch, Track
from designer.remedies.remedy import Remedy, with_values
from designer.rules.rule import Breaches, advice, error, rule
from designer.station import Leg
from railbase.text import Text, Wording

_ = Wording("designer")


@rule(
    "N8",
    _(
        "The plus shows a switch's normal position, from which the route tables count. A switch normally lies along "
        "the main track or along its ladder; one that leads to a safety dead end lies towards it, to catch runaway "
        "vehicles. On a single line the two entry switches are best set to different tracks."
    ),
)
def normal_positions(plan: Plan) -> Breaches:
    site = plan.site
    entries = [
        switch
        for end in site.lines
        if site.ends[end].traffic == "both"
        and (switch := measures.switch_ahead(plan, end.link, end.inward))
        and switch.turnout.toe is end.link
    ]
    for switch in plan.switches:
        partner = plan.switch_at[site.patterns.partner[switch.turnout]] if switch.pair else None
        wanted = [
            found for each in (switch, partner) if each and (found := _wanted_normal(plan, each, each in entries))
        ]
        own = _wanted_normal(plan, switch, switch in entries)
        if own and own[0] != switch.normal and all(leg == own[0] or leg == "diverging" for leg, _why in wanted):
            if partner not in entries or own[0] == "diverging" or site.leg_to(switch.turnout, "safety"):
                yield error("position", own[1], switch).fixed_by(_laying(own[0], switch, partner))
        elif partner and partner.normal != switch.normal == "diverging":
            text = _(
                "Paired switches {first} and {second} move together, so their normal positions must agree.",
                first=switch.name,
                second=partner.name,
            )
            yield error("pair", text, switch, partner).fixed_by(_agreeing(switch, partner))
    # Where the positions were generated there is nobody to advise.
    for first, second in combinations(entries, 2):
        if all("normal" in each.entry.auto for each in (first, second)):
            continue
        track = _normally_reached(plan, first)
        if first.turnout.facing != second.turnout.facing and track and track is _normally_reached(plan, second):
            text = _(
                "Entry switches {first} and {second} both lie towards track {track}; on a single line the course "
                "guide sets them to different tracks.",
                first=first.name,
                second=second.name,
                track=track.name,
            )
            yield advice("entry-switches", text, first, second)


def _laying(leg: Leg, *pair: Switch | None) -> Remedy:
    settings = [(each.entry, {"normal": leg}) for each in pair if each and each.normal != leg]
    label = _("Set it straight") if leg == "straight" else _("Set it diverging")
    return Remedy(label, lambda plan: [with_values(plan, settings)])


def _agreeing(diverging: Switch, straight: Switch) -> Remedy:
    ways = [(diverging.entry, {"normal": "straight"}), (straight.entry, {"normal": "diverging"})]
    return Remedy(_("Make them agree"), lambda plan: (with_values(plan, [each]) for each in ways))


def _wanted_normal(plan: Plan, switch: Switch, entry: bool) -> tuple[Leg, Text] | None:
    site, turnout = plan.site, switch.turnout
    if leg := site.leg_to(turnout, "safety"):
        return leg, _("Switch {switch} must normally lie towards the safety dead end.", switch=switch.name)
    if turnout.straight in site.main_links or turnout.diverging in site.main_links:
        text = _("Switch {switch} must normally lie along the main track.", switch=switch.name)
        return None if entry else ("straight" if turnout.straight in site.main_links else "diverging", text)
    if turnout.toe in site.patterns.ladder_steps:
        return "straight", _("Switch {switch} must normally lie along the ladder.", switch=switch.name)
    return None


def _normally_reached(plan: Plan, switch: Switch) -> Track | None:
    link, way = switch.turnout.toe, switch.turnout.facing
    while ahead := measures.switch_ahead(plan, link, way):
        link = ahead.turnout.leg(ahead.normal) if ahead.turnout.facing == way else ahead.turnout.toe
        if link in plan.site.tracks_on:
            return next(track for track in plan.tracks if track.link is link)
    return None
