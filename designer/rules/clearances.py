"""O4 and O7: the room between a switch and its joint and signal, and between a signal and the next track."""

from math import ceil, floor

from designer import diamonds, measures
from designer.labels import subject
from designer.layout import RIGHT, WAYS
from designer.plan import Plan, Signal, Switch
from designer.remedies import moving
from designer.remedies.remedy import Remedy, setting
from designer.rules.mounts import lowering, raising
from designer.rules.rule import Breaches, error, rule, warning
from railbase.text import Wording

_ = Wording("designer")


@rule(
    "O4",
    _(
        "Before a facing switch, the signal and its joint stand 4 m from the toe (12.5 or 25 m with local control). "
        "Before a trailing switch, the joint stands 3.5 m beyond the fouling post, and the signal where the gap "
        "between the tracks is wide enough for it; the tables give both distances. A signal may stand up to 40 m "
        "before its joint, or 2 m after."
    ),
    follows=("O1",),
)
def joints_and_signals(plan: Plan) -> Breaches:
    for link, joints in plan.joints_on.items():
        for way in WAYS:
            switch = measures.switch_ahead(plan, link, way)
            if not joints or not switch or switch.turnout.toe is not link:
                continue
            joint, least = joints[::way][-1], measures.toe_distance(plan, switch)
            distance = measures.beyond(plan, joint, switch, way)
            if distance is not None and 0 < distance < int(least):
                text = _(
                    "{joint} is {distance} m from the toe of switch {switch}; at least {least} m is needed.",
                    joint=subject(plan, joint),
                    distance=distance,
                    switch=switch.name,
                    least=least,
                )
                yield error("toe", text, joint, switch).fixed_by(moving.correcting(plan, joint, switch))
    for joint in plan.joints:
        kinds = {signal.kind for signal in plan.signals_on[joint.link] if signal.joint is joint}
        on_track = joint.link in plan.site.tracks_on and not kinds
        for switch, distance in measures.fouled(plan, joint) if on_track or kinds - {"shunt"} else ():
            if distance > 0:
                text = _(
                    "{joint} is {distance} m from the toe of switch {switch}; to be beyond the fouling post "
                    "it needs {least} m.",
                    joint=subject(plan, joint),
                    distance=distance,
                    switch=switch.name,
                    least=measures.joint_distance(plan, switch),
                )
                yield error("post", text, joint, switch).fixed_by(moving.correcting(plan, joint, switch))
    yield from _on_crossovers(plan)
    yield from _at_diamonds(plan)
    for signal in plan.signals:
        yield from _beside_joint(plan, signal)
        yield from _in_gap(plan, signal)


def _on_crossovers(plan: Plan) -> Breaches:
    for link, both in plan.site.patterns.crossovers.items():
        left, right = (plan.switch_at[turnout] for turnout in both)
        least = min(plan.site.norms.joint_in_crossover_m, (measures.beyond(plan, left, right, RIGHT) or 0) // 2)
        for joint in plan.joints_on[link]:
            for switch, way in zip((left, right), WAYS, strict=True):
                if 0 < (distance := measures.beyond(plan, joint, switch, way) or 0) < least:
                    text = _(
                        "{joint} is {distance} m from the toe of switch {switch}; it belongs between the two frogs, "
                        "at least {least} m from each toe.",
                        joint=subject(plan, joint),
                        distance=distance,
                        switch=switch.name,
                        least=least,
                    )
                    yield error("crossover", text, joint, switch).fixed_by(moving.correcting(plan, joint, switch))


def _at_diamonds(plan: Plan) -> Breaches:
    """A joint that no train stops at may be nearer; routes across the diamond then check both its sections."""
    stopped_at = {signal.joint for signal in plan.signals}
    for diamond in diamonds.plain_diamonds(plan):
        for link in diamond.links:
            for joint, distance in diamonds.crowding(plan, diamond, link):
                if joint in stopped_at:
                    text = _(
                        "{joint} is {distance} m from a diamond, where a standing train would foul it; at least "
                        "{least} m is needed.",
                        joint=subject(plan, joint),
                        distance=max(distance, 0),
                        least=plan.site.norms.joint_beyond_diamond_m,
                    )
                    yield error("diamond", text, joint).fixed_by(moving.correcting(plan, joint))


def _beside_joint(plan: Plan, signal: Signal) -> Breaches:
    norms = plan.site.norms
    before = measures.beyond(plan, signal, signal.joint, signal.way) if signal.joint else None
    most = norms.signal_after_joint_m if "entry" in signal.kind else norms.signal_before_joint_m
    if before is not None and before > most:
        text = _(
            "{signal} stands {distance} m before its joint; at most {most} m is allowed.",
            signal=signal.name,
            distance=before,
            most=most,
        )
        yield error("before-joint", text, signal).fixed_by(_moving(plan, signal))
    elif before is not None and -before > norms.signal_after_joint_m:
        text = _(
            "{signal} stands {distance} m past its joint; at most {most} m is allowed.",
            signal=signal.name,
            distance=-before,
            most=norms.signal_after_joint_m,
        )
        yield error("past-joint", text, signal).fixed_by(_moving(plan, signal))


def _in_gap(plan: Plan, signal: Signal) -> Breaches:
    """Unless the file says which ladder a mast has, or which dwarf it is, the narrower one is assumed."""
    gap = measures.gap_of(plan, signal)
    profiles = [each for each in measures.profiles(signal, signal.entry.ladder) if plan.site.distances.fits(each, gap)]
    if not profiles or (signal.kind == "shunt" and signal.joint and measures.fouled(plan, signal.joint)):
        return
    for switch, way in measures.sharing_gap(plan, signal):
        distance = measures.beyond(plan, signal, switch, way)
        least = ceil(min(measures.clearance(plan, signal, profile, switch) for profile in profiles))
        if distance is not None and distance < least:
            text = _(
                "{signal} stands {distance} m from the toe of switch {switch}; the gap between the tracks is wide "
                "enough for it from {least} m.",
                signal=signal.name,
                distance=distance,
                switch=switch.name,
                least=least,
            )
            yield error("gap", text, signal, switch).fixed_by(_moving(plan, signal, switch))


def _moving(plan: Plan, signal: Signal, *others: Switch) -> Remedy | None:
    """The signal alone, as near its joint as the gap allows, if that leaves its track long enough."""
    joint, track, side = signal.joint, measures.track_behind(plan, signal), plan.site.side(signal.at[0])
    worked_out = moving.correcting(plan, signal, *filter(None, (joint,)), *others)
    if not joint or joint.ordinate is None or signal.ordinate is None or not track or side != signal.way:
        return worked_out
    profiles = measures.profiles(signal, signal.ladder)
    limits = [
        switch.ordinate - measures.clearance(plan, signal, profile, switch)
        for switch, _way in measures.sharing_gap(plan, signal)
        if switch.ordinate is not None
        for profile in profiles
        if plan.site.distances.fits(profile, measures.gap_of(plan, signal))
    ]
    ordinate = floor(min((joint.ordinate, *limits)))
    length = track.useful_length.get(signal.way)
    if length is None or plan.workings or not 0 <= joint.ordinate - ordinate <= plan.site.norms.signal_before_joint_m:
        return worked_out
    # The shortest track must stay the assignment's, so some other one has to be as short, or else this one.
    lengths = [length + ordinate - signal.ordinate] if signal.way in track.ways else []
    lengths += [
        m
        for t in plan.tracks
        for way, m in t.useful_length.items()
        if way in t.ways and (t, way) != (track, signal.way)
    ]
    suits = 0 <= min(lengths, default=0) - plan.station.useful_length <= 1
    return moving.moving_to(ordinate, signal) if suits and ordinate > 0 else worked_out


@rule(
    "O7",
    _(
        "A signal between two tracks must be clear of trains on both. A mast needs the tracks 5.20 m apart with a "
        "fixed ladder and 5.04 m with a folding one; a double dwarf needs 4.5 m, and a dwarf 4.2 m. Where no mast "
        "fits, the signal hangs on a bracket or a gantry."
    ),
)
def gaps(plan: Plan) -> Breaches:
    distances = plan.site.distances
    for signal in plan.signals:
        gap = measures.gap_of(plan, signal)
        figures = {"signal": signal.name, "gap": gap}
        profiles = measures.profiles(signal, signal.entry.ladder)
        if profiles and not distances.fits(profiles[-1], gap):
            text = _(
                "{signal} does not fit between tracks {gap} m apart: it needs {needed} m. Put it on a bracket or a "
                "gantry.",
                **figures,
                needed=distances.width(profiles[-1]),
            )
            yield error("too-narrow", text, signal).fixed_by(_narrowing(plan, signal))
        elif signal.mount == "mast" and not distances.fits("mast_ladder", gap):
            text = _(
                "The tracks at {signal} are {gap} m apart, under the {needed} m for a fixed ladder, so its mast has a "
                "folding one.",
                **figures,
                needed=distances.width("mast_ladder"),
            )
            yield warning("folding-ladder", text, signal)
        elif not profiles and not distances.fits("mast_folding", gap):
            text = _(
                "The tracks at {signal} are {gap} m apart, too close for a mast, so it hangs on a gantry.", **figures
            )
            if signal.mount == "bracket":
                text = _(
                    "The tracks at {signal} are {gap} m apart, too close for a mast, so it hangs on a bracket.",
                    **figures,
                )
            yield warning("overhead", text, signal)


def _narrowing(plan: Plan, signal: Signal) -> Remedy | None:
    if signal.mount == "dwarf":
        return None
    if signal.entry.ladder == "fixed" and plan.site.distances.fits("mast_folding", measures.gap_of(plan, signal)):
        return setting(_("Use a folding ladder"), signal.entry, ladder="folding")
    return lowering(signal) if signal.kind in ("shunt", "extra-entry") else raising(plan, signal)
