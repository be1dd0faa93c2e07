"""The distances of O1 to O5 and J8 as constraints, the most binding first.

One that cannot be met with those before it is met as nearly as it can be, and the checker reports it.
"""

from itertools import pairwise
from math import ceil

from designer import measures
from designer.diamonds import approaches, plain_diamonds
from designer.distances import radius_of
from designer.layout import RIGHT, WAYS, Diamond, Link, Way
from designer.measures import Placed, Reach, switch_ahead
from designer.noding import TOUCH
from designer.ordinates.network import AXIS, Network
from designer.patterns import frogs_face, toes_face
from designer.plan import Joint, Plan, Signal, Switch
from railbase.text import Text, Wording

_ = Wording("designer")


def marks_of(plan: Plan) -> list[Placed | Diamond]:
    stops = [end for end in plan.ends if end.entry.kind != "line" and end.node.link in plan.site.tracks_on]
    return [*plan.switches, *plan.joints, *plan.signals, *plain_diamonds(plan), *stops]


def chain(network: Network, link: Link) -> list[Placed | Diamond]:
    """What lies along a link from left to right, signals aside."""
    plan = network.plan
    diamonds = [diamond for diamond in plan.site.layout.crossed.get(link, ()) if diamond in network]
    inner: list[Placed | Diamond] = sorted((*plan.joints_on[link], *diamonds), key=lambda mark: mark.at[0])

    def tip(way: Way) -> list[Placed]:
        if switch := switch_ahead(plan, link, way):
            return [switch]
        return [end for end in plan.ends if end.node is plan.site.layout.ahead(link, way) and end in network]

    return [*tip(-RIGHT), *inner, *tip(RIGHT)]


def keep_typed(network: Network) -> None:
    for mark in network.marks:
        if mark and not isinstance(mark, Diamond) and mark.ordinate is not None:
            network.exactly(AXIS, mark, network.plan.site.side(mark.at[0]), mark.ordinate, _("set by the author"))


def keep_order(network: Network) -> None:
    site = network.plan.site
    for mark in network.marks:
        if mark:
            network.at_least(AXIS, mark, site.side(mark.at[0]), int(mark.at[0] != site.axis), None)
    for link in site.layout.links:
        for first, second in pairwise(chain(network, link)):
            network.at_least(first, second, RIGHT, 1, None)


def space_switches(network: Network) -> None:
    plan = network.plan
    site, distances = plan.site, plan.site.distances
    spans = [
        (link, plan.switch_at[both[0]], plan.switch_at[both[1]])
        for link in site.links_in_turn
        if (both := site.layout.turnouts_of(link))
    ]
    for link, left, right in spans:
        if link in site.patterns.crossovers:
            metres = _nearest(distances.crossover((left.frog, right.frog), link.rise))
            network.exactly(
                left, right, RIGHT, metres, _("crossover with 1/{frog} frogs (L3)", frog=max(left.frog, right.frog))
            )
    for link, left, right in spans:
        main = link in site.main_links
        if not link.run:
            network.at_least(left, right, RIGHT, site.norms.facing_toes_side_m, _("the two halves of a double slip"))
        elif toes_face(site.layout, link):
            reason = _("toes facing each other, with an insert of {insert} m (L1)", insert=distances.insert(main))
            network.at_least(left, right, RIGHT, distances.facing_toes((left.frog, right.frog), main), reason)
        elif not frogs_face(site.layout, link):
            first, second = (left, right) if right.turnout.toe is link else (right, left)
            least = distances.following(first.frog, second.frog, main)
            if (
                link in site.patterns.ladder_steps
                and (step := _nearest(distances.ladder((left.frog, right.frog), link.rise))) >= least
            ):
                network.exactly(left, right, RIGHT, step, _("ladder at 1/{frog} (L4)", frog=max(left.frog, right.frog)))
            else:
                reason = _("one switch after another, with an insert of {insert} m (L2)", insert=distances.insert(main))
                network.at_least(left, right, RIGHT, least, reason)
                if link.rise > TOUCH and link not in site.patterns.ladder_steps:
                    step = _nearest(distances.ladder((first.frog, first.frog), link.rise))
                    network.at_least(
                        left,
                        right,
                        RIGHT,
                        step,
                        _("the run that a 1/{frog} leg needs to reach that track (L4)", frog=first.frog),
                    )
    for scissors in site.patterns.scissors:
        span = min(network.gap(left, right, RIGHT) for link, left, right in spans if link in scissors.crossovers)
        for link, left, right in spans:
            if link in scissors.sides:
                network.at_least(left, right, RIGHT, span, _("the side of a scissors crossover (L3)"))


def place_diamonds(network: Network) -> None:
    reason = _("where the leg comes to the track that it crosses")
    for diamond in sorted(plain_diamonds(network.plan), key=lambda diamond: network.plan.site.rank(diamond.at)):
        for approach in approaches(network.plan, diamond):
            hold = network.exactly if approach.exact else network.at_least
            hold(approach.switch, diamond, approach.way, approach.metres, reason)


def _nearest(metres: float) -> int:
    return int(metres + 0.5 + 1e-6)


def space_joints(network: Network, in_throat: bool) -> None:
    """The joints between two switches come last, as the layout may leave no room for them to be in gauge."""
    plan = network.plan
    site, norms = plan.site, plan.site.norms
    for link in site.links_in_turn:
        joints = plan.joints_on[link]
        if site.in_throat(link) != in_throat:
            continue
        if link in site.patterns.crossovers and len(joints) <= 1:
            _divide_crossover(network, link)
            continue
        for first, second in pairwise(joints):
            reason = _("a switchless section of {metres} m", metres=norms.switchless_section_m)
            network.at_least(first, second, RIGHT, norms.switchless_section_m, reason)
        ends = [(switch, way) for way in WAYS if (switch := switch_ahead(plan, link, way))]
        for switch, way in sorted(ends, key=lambda each: (each[0].turnout.toe is not link, site.rank(each[0].at))):
            if joints and switch.turnout.toe is link:
                network.at_least(
                    joints[::way][-1], switch, way, measures.toe_distance(plan, switch), _("before the toe")
                )
            elif joints:
                reason = _(
                    "{metres} m beyond the fouling post, by the table for {switch}",
                    metres=norms.joint_beyond_post_m,
                    switch=_table_column(switch),
                )
                network.at_least(joints[::way][-1], switch, way, measures.joint_distance(plan, switch), reason)
        for earlier, later in pairwise(chain(network, link)):
            if isinstance(earlier, Diamond) != isinstance(later, Diamond):
                network.at_least(earlier, later, RIGHT, norms.joint_beyond_diamond_m, _("clear of the diamond"))
        if (
            in_throat
            and not joints
            and len(ends) == 2
            and frogs_face(site.layout, link)
            and link not in site.patterns.scissors_sides
        ):
            room = sum(measures.joint_distance(plan, switch) for switch, _way in ends)
            network.at_least(ends[0][0], ends[1][0], RIGHT, room, _("room for a joint in gauge between the frogs"))


def _divide_crossover(network: Network, link: Link) -> None:
    marks = chain(network, link)
    if network.plan.site.rank(marks[0].at) > network.plan.site.rank(marks[-1].at):
        marks.reverse()
    outer, way = marks[0], 1 if marks[-1].at[0] > marks[0].at[0] else -1
    span = network.gap(outer, marks[-1], way)
    least = min(ceil(network.plan.site.norms.joint_in_crossover_m), span // 2)
    for joint in network.plan.joints_on[link]:
        share = abs(joint.at[0] - outer.at[0]) / link.run
        if len(marks) == 3:
            # The drawing keeps a scissors' joints off the diamond; on the ground they stand close by it.
            share = 0.5 + round(share - 0.5, 2) / 4
        metres = min(max(round(span * round(share, 3)), least), span - least)
        network.exactly(outer, joint, way, metres, _("on the crossover, between its switches"))


def space_signals(network: Network, in_throat: bool) -> None:
    plan = network.plan
    site = plan.site
    for signal in sorted(plan.signals, key=lambda signal: site.rank(signal.at)):
        if site.in_throat(signal.link) != in_throat or signal.joint is None:
            continue
        reason = _("level with its counting point") if signal.joint.kind == "counter" else _("level with its joint")
        network.at_least(signal, signal.joint, signal.way, 0, reason)
        most = 0 if "entry" in signal.kind else site.norms.signal_before_joint_m
        reason = _("a signal stands at most {metres} m before its joint", metres=most) if most else reason
        network.at_least(signal.joint, signal, signal.way, -most, reason)
        for switch, way in measures.sharing_gap(plan, signal):
            for profile in measures.profiles(signal, signal.ladder):
                reason = _(
                    "where the gap between the tracks is wide enough for {signal}, by the table for {switch}",
                    signal=_PROFILES[profile],
                    switch=_table_column(switch),
                )
                network.at_least(signal, switch, way, measures.clearance(plan, signal, profile, switch), reason)


def _table_column(switch: Switch) -> Text:
    return _("1/{frog}, R {radius} m", frog=switch.frog, radius=radius_of(switch.frog, switch.entry.radius))


_PROFILES: dict[str, Text] = {
    "mast_ladder": _("a mast with a fixed ladder"),
    "mast_folding": _("a mast with a folding ladder"),
    "double_dwarf": _("a double dwarf signal"),
    "dwarf": _("a dwarf signal"),
}


def entry_signals(plan: Plan) -> list[Signal]:
    return sorted((s for s in plan.signals if "entry" in s.kind), key=lambda signal: plan.site.rank(signal.at))


def space_entries(network: Network) -> None:
    plan = network.plan
    site, approach = plan.site, plan.site.distances.approach
    entries = entry_signals(plan)
    for signal in entries:
        switch = switch_ahead(plan, signal.link, signal.way)
        if signal.link in site.tracks_on:
            inner = [
                joint
                for joint in plan.joints_on[signal.link][:: signal.way]
                if signal.way * (joint.at[0] - signal.at[0]) > 0
            ]
            for joint in inner[:1]:
                network.at_least(signal, joint, signal.way, approach, _("{metres} m before the track", metres=approach))
        elif switch and switch.turnout.toe is signal.link:
            network.at_least(
                signal, switch, signal.way, approach, _("{metres} m before the first facing toe", metres=approach)
            )
        elif switch:
            post = measures.post_distance(plan, switch)
            reason = _("{metres} m before the fouling post, which is {post} m from the toe", metres=approach, post=post)
            network.at_least(signal, switch, signal.way, approach + post, reason)
    for line in site.lines:
        if site.ends[line].traffic == "out" and (arrival := site.arrival_beside(line)):
            pair = [
                next((s for s in entries if s.link is end.link and s.way == end.inward), None)
                for end in (arrival, line)
            ]
            if all(pair):
                network.exactly(pair[0], pair[1], RIGHT, 0, _("the entry and extra entry signals stand level"))


def served_reaches(plan: Plan) -> list[tuple[Reach, Way]]:
    """The odd direction first."""
    return [
        (reach, way)
        for way in (plan.site.odd_way, -plan.site.odd_way)
        for track in sorted(plan.tracks, key=lambda track: plan.site.rank(track.at))
        if way in track.ways and (reach := measures.useful_reach(plan, track, way))
    ]


def length_reason(plan: Plan, reach: Reach) -> Text:
    if reach.lost:
        return _(
            "{total} m: useful length {metres} m, and {post} m from the fouling post to the toe",
            total=ceil(plan.station.useful_length + reach.lost),
            metres=plan.station.useful_length,
            post=reach.lost,
        )
    return _("useful length {metres} m", metres=plan.station.useful_length)


def space_tracks(network: Network, served: list[tuple[Reach, Way]]) -> None:
    plan = network.plan
    for reach, way in served:
        network.at_least(
            reach.rear, reach.front, way, plan.station.useful_length + reach.lost, length_reason(plan, reach)
        )


def anchor(plan: Plan, joint: Joint) -> tuple[Switch | None, Way]:
    """What a joint belongs to: the toe that it stands before, else the switch that its signal faces."""
    signals = [signal.way for signal in plan.signals_on[joint.link] if signal.joint is joint]
    options = []
    for way in WAYS:
        switch = switch_ahead(plan, joint.link, way)
        if switch and all(way * (track.x - joint.at[0]) < 0 for track in plan.site.tracks_on.get(joint.link, ())):
            last = plan.joints_on[joint.link][::way][-1] is joint
            merit = (not last, switch.turnout.toe is not joint.link, way not in signals, plan.site.rank(switch.at))
            options.append((merit, way, switch))
    if not options:
        return None, RIGHT
    _merit, way, switch = min(options, key=lambda option: option[:2])
    return switch, way
