"""O1 to O3, O5 and O6: typed ordinates and frogs are held against the norms, never against the solver's values."""

from itertools import pairwise

from designer import measures
from designer.distances import RADII
from designer.labels import label
from designer.layout import LEFT, RIGHT, WAYS, Link, Turnout
from designer.patterns import frogs_face, toes_face
from designer.plan import End, Joint, Plan, Signal, Switch
from designer.rules.rule import Breach, Breaches, error, rule, warning
from designer.rules.signals import entry_signal, lines, trains
from railbase.text import Wording

_ = Wording("designer")


@rule(
    "O1",
    _(
        "Every switch, signal and joint has an ordinate, and along every path the ordinates follow the order of the "
        "drawing."
    ),
)
def order(plan: Plan) -> Breaches:
    placed: tuple[Switch | Signal | Joint, ...] = (*plan.switches, *plan.signals, *plan.joints)
    if missing := [each for each in placed if each.ordinate is None]:
        yield error(
            "missing",
            _.plural("{n} object has no ordinate.", "{n} objects have no ordinate.", n=len(missing)),
            *missing,
        )
    for link, joints in plan.joints_on.items():
        along = (measures.switch_ahead(plan, link, LEFT), *joints, measures.switch_ahead(plan, link, RIGHT))
        for first, second in pairwise(each for each in along if each and each.ordinate is not None):
            if (measures.beyond(plan, first, second, RIGHT) or 0) <= 0:
                outer, inner = sorted((first, second), key=lambda each: -abs(each.at[0] - plan.site.axis))
                text = _(
                    "In the drawing, {outer} ({far} m) is further from the axis than {inner} ({near} m), so its "
                    "ordinate must be the greater.",
                    outer=label(plan, outer),
                    far=outer.ordinate,
                    inner=label(plan, inner),
                    near=inner.ordinate,
                )
                yield error("order", text, outer, inner)


@rule(
    "O2",
    _(
        "Toe to toe: exactly L3 across a crossover, L4 along a ladder, at least L1 between facing toes, and at least "
        "L2 where one switch follows another."
    ),
    follows=("O1", "O6"),
)
def switch_spacing(plan: Plan) -> Breaches:
    for link in plan.site.layout.links:
        if both := plan.site.layout.turnouts_of(link):
            left, right = (plan.switch_at[turnout] for turnout in both)
            span = measures.beyond(plan, left, right, RIGHT)
            if span is not None and span > 0 and (breach := _spacing(plan, link, left, right, span)):
                yield breach


def _spacing(plan: Plan, link: Link, left: Switch, right: Switch, span: int) -> Breach | None:
    """The guide rounds its tables to whole metres, and so may a student."""
    site, distances = plan.site, plan.site.distances
    frogs, main = (left.frog, right.frog), link in site.main_links
    figures = {"first": left.name, "second": right.name, "span": span}
    if link in site.patterns.crossovers:
        wanted = distances.crossover(frogs, link.rise)
        text = _(
            "Crossover {first}/{second} spans {span} m; with 1/{frog} frogs it must be {wanted} m.",
            **figures,
            frog=max(frogs),
            wanted=round(wanted),
        )
        return error("crossover", text, left, right) if abs(span - wanted) >= 1 else None
    if frogs_face(site.layout, link):
        room = measures.joint_distance(plan, left) + measures.joint_distance(plan, right)
        text = _(
            "The toes of switches {first} and {second} are {span} m apart; a joint in gauge between their frogs needs "
            "{wanted} m.",
            **figures,
            wanted=room,
        )
        return warning("frogs", text, left, right) if span < room and link not in site.patterns.scissors_sides else None
    if toes_face(site.layout, link):
        least = distances.facing_toes(frogs, main) if main and link.run else site.norms.facing_toes_side_m
        text = _(
            "The facing toes of switches {first} and {second} are {span} m apart; at least {wanted} m is needed.",
            **figures,
            wanted=round(least),
        )
        return error("toes", text, left, right) if span < round(least) else None
    least = distances.following(*(frogs if right.turnout.toe is link else frogs[::-1]), main)
    if link in site.patterns.ladder_steps and round(step := distances.ladder(frogs, link.rise)) >= least:
        text = _(
            "Along the ladder, switches {first} and {second} are {span} m apart; at 1/{frog} they must be {wanted} m.",
            **figures,
            frog=max(frogs),
            wanted=round(step),
        )
        # A longer step can be built, with a curve in the ladder.
        return (error if span < step else warning)("ladder", text, left, right) if abs(span - step) >= 1 else None
    text = _(
        "Switches {first} and {second} follow one another at {span} m; at least {wanted} m is needed.",
        **figures,
        wanted=round(least),
    )
    return error("following", text, left, right) if span < round(least) else None


@rule(
    "O3",
    _(
        "An entry signal stands at least 300 m (electric traction) or 50 m (diesel) from the first facing toe or "
        "trailing fouling post, "
        "and up to 400 m where the throat has no headshunt."
    ),
    follows=("O1",),
)
def entry_distance(plan: Plan) -> Breaches:
    site = plan.site
    least, most = site.distances.approach, max(site.norms.approach_longest_m, site.distances.approach)
    nearest: dict[tuple[int, str], tuple[float, Signal, Switch, End]] = {}
    for end in lines(plan):
        signal, switch = entry_signal(plan, end), measures.switch_ahead(plan, end.node.link, end.node.inward)
        if not signal or not switch or signal.link in site.tracks_on:
            continue
        if (to_toe := measures.beyond(plan, signal, switch, signal.way)) is None:
            continue
        facing = switch.turnout.toe is signal.link
        distance = to_toe if facing else to_toe - measures.post_distance(plan, switch)
        figures = {"signal": signal.name, "distance": distance, "switch": switch.name, "least": least}
        if distance < least and facing:
            yield error(
                "near",
                _("{signal} stands {distance} m from switch {switch}; at least {least} m is needed.", **figures),
                signal,
                switch,
            )
        elif distance < least:
            text = _(
                "{signal} stands {distance} m from the fouling post of switch {switch}; at least {least} m is needed.",
                **figures,
            )
            yield error("near", text, signal, switch)
        # The signals of a double line stand level, so only the one nearer its switch can be too far out.
        line = (signal.way, end.name)
        if line not in nearest or distance < nearest[line][0]:
            nearest[line] = (distance, signal, switch, end)
    for distance, signal, switch, end in nearest.values():
        if distance > most:
            text = _(
                "{signal} stands {distance} m from switch {switch}; it may be moved out to {most} m at most.",
                signal=signal.name,
                distance=distance,
                switch=switch.name,
                most=most,
            )
            headshunt = any(
                each.entry.kind == "headshunt" and site.side(each.at[0]) == site.side(end.at[0]) for each in plan.ends
            )
            yield (warning if headshunt else error)("far", text, signal, switch)


@rule(
    "O5",
    _(
        "Useful length runs from the exit signal to the fouling post, or the joint, at the other end. The shortest, "
        "over the "
        "directions that each track serves, equals the assignment's."
    ),
    follows=("O1",),
)
def useful_lengths(plan: Plan) -> Breaches:
    wanted = plan.station.useful_length
    served = [(track.useful_length.get(way), track, way) for track in plan.tracks for way in track.ways]
    known = [(length, track, way) for length, track, way in served if length is not None]
    for length, track, way in known:
        if length < wanted:
            text = _(
                "Track {track} has a useful length of {length} m for {trains}; at least {wanted} m is needed.",
                track=track.name,
                length=length,
                trains=trains(plan, way),
                wanted=wanted,
            )
            yield error("short", text, track)
    if known and len(known) == len(served):
        length, track, _way = min(known, key=lambda each: each[0])
        if length > wanted + 1:
            text = _(
                "The shortest track, {track}, has a useful length of {length} m; it must equal the assignment's "
                "{wanted} m.",
                track=track.name,
                length=length,
                wanted=wanted,
            )
            yield error("long", text, track)
    for track in plan.tracks:
        for way, length in track.useful_length.items():
            lengths = track.entry.useful_length
            stated = (lengths.odd if way == plan.site.odd_way else lengths.even) if lengths else None
            if stated is not None and abs(stated - length) > 1:
                text = _(
                    "Track {track}'s useful length for {trains} is given as {stated} m, but its ordinates make it "
                    "{length} m.",
                    track=track.name,
                    trains=trains(plan, way),
                    stated=stated,
                    length=length,
                )
                # A generated figure that an edit has left behind is nobody's mistake.
                yield (error if track.entry.typed("useful_length") else warning)("misstated", text, track)


@rule(
    "O6",
    _(
        "Frogs are no steeper than 1/11 where passenger trains diverge; 1/9 on freight tracks, on slips and where "
        "passenger trains "
        "only run straight; 1/6 on symmetric freight switches. Non-stop running over a side track needs 1/18."
    ),
)
def frogs(plan: Plan) -> Breaches:
    site = plan.site
    passenger: set[Turnout] = {
        turnout
        for both in site.patterns.crossovers.values()
        if all(each.toe in site.main_links for each in both)
        for turnout in both
    }
    non_stop: set[Turnout] = set()
    perhaps: set[Turnout] = set()
    passed: set[Link] = set(site.main_links)
    steep = any(
        switch.frog < 11 and (switch.frog < 9 or switch.turnout.toe in site.main_links) for switch in plan.switches
    )
    for track in site.tracks:
        if track.entry.role == "main" or track.entry.passenger:
            used = [path for way in WAYS for path in site.running_paths(track, way)]
            passenger.update(turnout for path in used for turnout in path.diverging)
            passed.update(link for path in used for link in path.links)
        elif track.entry.passenger is None and steep:
            perhaps.update(
                turnout for way in WAYS for path in site.running_paths(track, way) for turnout in path.diverging
            )
        non_stop.update(turnout for path in site.non_stop_paths(track) for turnout in path.diverging)
    for switch in plan.switches:
        turnout = switch.turnout
        figures = {"switch": switch.name, "frog": switch.frog}
        if turnout in non_stop and switch.frog < 18 and not turnout.slip:
            yield error(
                "non-stop",
                _(
                    "Trains pass switch {switch} onto a side track without stopping, so it needs a 1/18 frog, not "
                    "1/{frog}.",
                    **figures,
                ),
                switch,
            )
        elif turnout in passenger and switch.frog < 11 and not turnout.slip:
            yield error(
                "passenger",
                _(
                    "Passenger trains diverge at switch {switch}, so its frog must be 1/11 or flatter, not 1/{frog}.",
                    **figures,
                ),
                switch,
            )
        elif switch.frog < 9 and (not turnout.symmetric or turnout.toe in passed):
            yield error(
                "steep",
                _(
                    "Switch {switch} has a 1/{frog} frog, which is only for symmetric switches on freight tracks; use "
                    "1/9 or flatter.",
                    **figures,
                ),
                switch,
            )
        elif switch.frog < 11 and turnout in perhaps and turnout.toe in site.main_links and not turnout.slip:
            text = _(
                "Switch {switch} is on a main track; its 1/{frog} frog will do only if no passenger train diverges "
                "there. Use 1/11, or mark the tracks beyond as freight tracks.",
                **figures,
            )
            yield warning("main", text, switch)
        if switch.entry.radius and switch.entry.radius not in RADII[switch.frog]:
            text = _(
                "The tables have no curve of {radius} m for the 1/{frog} frog of switch {switch}; choose from {radii} "
                "m.",
                **figures,
                radius=switch.entry.radius,
                radii=RADII[switch.frog],
            )
            yield error("radius", text, switch)
