"""O1 to O3, O5 and O6: typed ordinates and frogs are held against the norms, never against the solver's values."""

from itertools import pairwise

from designer import measures
from designer.distances import RADII
from designer.labels import label
from designer.layout import LEFT, RIGHT, WAYS, Link, Turnout, Way
from designer.patterns import frogs_face, toes_face
from designer.plan import End, Joint, Plan, Signal, Switch, Track
from designer.remedies import moving
from designer.remedies.remedy import Remedy, routine, setting
from designer.rules.rule import Breach, Breaches, error, rule, warning
from designer.rules.signals import entry_signal, levelling, lines, trains
from designer.station import Frog, UsefulLength
from railbase.text import Wording

_ = Wording("designer")


@rule(
    "O1",
    _(
        "An ordinate is the distance from the station's axis, in metres. Every switch, signal and joint has one. Along "
        "any one path, what is drawn further from the axis must have the greater ordinate."
    ),
)
def order(plan: Plan) -> Breaches:
    placed: tuple[Switch | Signal | Joint, ...] = (*plan.switches, *plan.signals, *plan.joints)
    if missing := [each for each in placed if each.ordinate is None]:
        yield error(
            "missing",
            _.plural("{n} object has no ordinate.", "{n} objects have no ordinate.", n=len(missing)),
            *missing,
        ).fixed_by(moving.filling(missing))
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
                yield error("order", text, outer, inner).fixed_by(moving.correcting(plan, outer, inner))


@rule(
    "O2",
    _(
        "Distances between switches are measured from toe to toe, and come from the tables. A crossover spans exactly "
        "L3 and a ladder's step L4, both fixed by the frogs and the track spacing. Facing toes are at least L1 apart, "
        "and a switch follows another at no less than L2."
    ),
    follows=("O1", "O6"),
)
def switch_spacing(plan: Plan) -> Breaches:
    for link in plan.site.layout.links:
        if both := plan.site.layout.turnouts_of(link):
            left, right = (plan.switch_at[turnout] for turnout in both)
            span = measures.beyond(plan, left, right, RIGHT)
            if span is not None and span > 0 and (breach := _spacing(plan, link, left, right, span)):
                # Whether frogs can be far enough apart depends on the layout, which is why that is only a warning.
                outer_first = sorted((left, right), key=lambda switch: plan.site.rank(switch.at))
                yield breach.fixed_by(moving.correcting(plan, *outer_first) if breach.severity == "error" else None)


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
        "An entry signal stands well before the first switch: at least 300 m with electric traction, or 50 m with "
        "diesel. The distance is measured to the toe of a facing switch, or to the fouling post of a trailing one. "
        "Where the throat has no headshunt, the signal may be moved out as far as 400 m to leave room for shunting."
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
            ).fixed_by(levelling(plan, end))
        elif distance < least:
            text = _(
                "{signal} stands {distance} m from the fouling post of switch {switch}; at least {least} m is needed.",
                **figures,
            )
            yield error("near", text, signal, switch).fixed_by(levelling(plan, end))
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
            yield (warning if headshunt else error)("far", text, signal, switch).fixed_by(levelling(plan, end))


@rule(
    "O5",
    _(
        "Useful length is the part of a track where a train can stand clear: from the exit signal to the fouling post "
        "at the other end, or to the joint where a toe faces the track. The shortest, over all tracks and the "
        "directions that they serve, equals the assignment's, and all other ordinates follow from it."
    ),
    follows=("O1",),
)
def useful_lengths(plan: Plan) -> Breaches:
    wanted, norms = plan.station.useful_length, plan.site.norms
    if not norms.useful_length_least_m <= wanted <= norms.useful_length_most_m:
        text = _(
            "The useful length is set to {length} m; check it, as tracks are built for 850, 1050 or 1250 m.",
            length=wanted,
        )
        yield warning("implausible", text)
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
            yield error("short", text, track).fixed_by(_resizing(plan, track, way))
    if known and len(known) == len(served):
        length, track, way = min(known, key=lambda each: each[0])
        if length > wanted + 1:
            text = _(
                "The shortest track, {track}, has a useful length of {length} m; it must equal the assignment's "
                "{wanted} m.",
                track=track.name,
                length=length,
                wanted=wanted,
            )
            yield error("long", text, track).fixed_by(_resizing(plan, track, way))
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
                report = error if track.entry.typed("useful_length") else warning
                yield report("misstated", text, track).fixed_by(_restating(plan, track, length))


def _resizing(plan: Plan, track: Track, way: Way) -> Remedy | None:
    reach = measures.useful_reach(plan, track, way)
    return moving.correcting(plan, reach.front, reach.rear) if reach else None


def _restating(plan: Plan, track: Track, length: int) -> Remedy:
    lengths = {plan.site.parity(way): metres for way, metres in track.useful_length.items() if metres >= 0}
    stated = UsefulLength(odd=lengths.get("odd"), even=lengths.get("even"))
    return routine(setting(_("Set {metres} m", metres=length), track.entry, useful_length=stated))


def _flattening(plan: Plan, switch: Switch, least: Frog) -> Remedy:
    """A crossover's other switch shows which frog was meant."""
    partner = plan.site.patterns.partner.get(switch.turnout)
    frog = max(least, plan.switch_at[partner].frog) if partner and not partner.slip else least
    radius = {"radius": None} if switch.entry.radius and switch.entry.radius not in RADII[frog] else {}
    return setting(_("Set 1/{frog}", frog=frog), switch.entry, frog=frog, **radius)


@rule(
    "O6",
    _(
        "The flatter the frog, the faster a train may diverge. Where passenger trains diverge it is no steeper than "
        "1/11. 1/9 will do on freight tracks, on slips and where passenger trains only run straight, and 1/6 on "
        "symmetric freight switches. Non-stop running over a side track needs 1/18."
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
            ).fixed_by(_flattening(plan, switch, 18))
        elif turnout in passenger and switch.frog < 11 and not turnout.slip:
            yield error(
                "passenger",
                _(
                    "Passenger trains diverge at switch {switch}, so its frog must be 1/11 or flatter, not 1/{frog}.",
                    **figures,
                ),
                switch,
            ).fixed_by(_flattening(plan, switch, 11))
        elif switch.frog < 9 and (not turnout.symmetric or turnout.toe in passed):
            yield error(
                "steep",
                _(
                    "Switch {switch} has a 1/{frog} frog, which is only for symmetric switches on freight tracks; use "
                    "1/9 or flatter.",
                    **figures,
                ),
                switch,
            ).fixed_by(_flattening(plan, switch, 11 if turnout.toe in site.main_links and not turnout.slip else 9))
        elif switch.frog < 11 and turnout in perhaps and turnout.toe in site.main_links and not turnout.slip:
            text = _(
                "Switch {switch} is on a main track; its 1/{frog} frog will do only if no passenger train diverges "
                "there. Use 1/11, or mark the tracks beyond as freight tracks.",
                **figures,
            )
            yield warning("main", text, switch).fixed_by(_flattening(plan, switch, 11))
        if switch.entry.radius and switch.entry.radius not in RADII[switch.frog]:
            text = _(
                "The tables have no curve of {radius} m for the 1/{frog} frog of switch {switch}; choose from {radii} "
                "m.",
                **figures,
                radius=switch.entry.radius,
                radii=RADII[switch.frog],
            )
            yield error("radius", text, switch).fixed_by(setting(_("Use the usual curve"), switch.entry, radius=None))
