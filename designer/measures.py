"""What the norms ask of one object of a plan, and what its ordinates make of a track."""

from typing import NamedTuple

from designer.distances import Profile
from designer.layout import WAYS, Diamond, Link, Turnout, Way
from designer.plan import End, Joint, Plan, Signal, Switch, Track
from designer.station import Entry, MastLadder

Placed = Switch | Signal | Joint | End


def switch_ahead(plan: Plan, link: Link, way: Way) -> Switch | None:
    node = plan.site.layout.ahead(link, way)
    return plan.switch_at[node] if isinstance(node, Turnout) else None


def beyond(plan: Plan, first: Placed, second: Placed, way: Way) -> int | None:
    """How far the second object lies past the first, going this way."""
    start, finish = plan.position(first), plan.position(second)
    return None if start is None or finish is None else way * (finish - start)


def post_distance(plan: Plan, switch: Switch) -> float:
    return plan.site.distances.post(switch.frog, switch.entry.radius)


def joint_distance(plan: Plan, switch: Switch) -> float:
    return plan.site.distances.joint(switch.frog, switch.entry.radius)


def toe_distance(plan: Plan, switch: Switch) -> float:
    """Of a locally controlled pair, the switch nearer the axis is taken to be thrown last."""
    site = plan.site
    partner = site.patterns.partner.get(switch.turnout)
    last = partner is not None and site.rank(switch.at)[1:] > site.rank(partner.at)[1:]
    local = switch.entry.local_control or (partner and plan.switch_at[partner].entry.local_control)
    return site.distances.before_toe(bool(local), last)


def posts_beside(plan: Plan, joint: Joint) -> list[tuple[Switch, Way]]:
    """The switches on whose legs a joint lies, each with the direction towards it. A crossover's own is never foul."""
    if joint.link in plan.site.patterns.crossovers:
        return []
    return [(s, way) for way in WAYS if (s := switch_ahead(plan, joint.link, way)) and s.turnout.toe is not joint.link]


def fouled(plan: Plan, joint: Joint) -> list[tuple[Switch, int]]:
    """The switches whose fouling post this joint is too near, each with its distance from the toe."""
    distances = ((switch, beyond(plan, joint, switch, way)) for switch, way in posts_beside(plan, joint))
    return [(s, metres) for s, metres in distances if metres is not None and metres < joint_distance(plan, s)]


def gap_of(plan: Plan, signal: Signal) -> float | None:
    return plan.site.gap(signal.link, signal.at[0], signal.side)


def sharing_gap(plan: Plan, signal: Signal) -> list[tuple[Switch, Way]]:
    """The switches between whose legs the signal stands, each with the direction towards it."""
    return [
        (switch, way)
        for way in WAYS
        if (switch := switch_ahead(plan, signal.link, way))
        and switch.turnout.toe is not signal.link
        and switch.turnout.side_of_other_leg(signal.link) == signal.side
        and not any(way * (track.x - signal.at[0]) > 0 for track in plan.site.tracks_on.get(signal.link, ()))
    ]


def profiles(signal: Signal, ladder: MastLadder | None) -> tuple[Profile, ...]:
    """The table columns that may describe it, the narrowest first. A bracket or gantry takes no room in the gap."""
    if signal.mount == "mast":
        return ("mast_ladder",) if ladder == "fixed" else ("mast_folding",)
    if signal.mount == "dwarf":
        return ("dwarf",) if len(signal.lamps) <= 3 else ("dwarf", "double_dwarf")
    return ()


def clearance(plan: Plan, signal: Signal, profile: Profile, switch: Switch) -> float:
    distances = plan.site.distances
    return distances.signal(profile, switch.frog, switch.entry.radius, gap_of(plan, signal) or distances.spacing)


def on_track(plan: Plan, track: Track, way: Way) -> tuple[list[Joint], list[Signal]]:
    """The joints, and the signals facing this way, from a track's mark to the next mark or switch."""
    reach = [way * (mark.x - track.at[0]) for mark in plan.site.tracks_on[track.link]]
    limit = min((each for each in reach if each > 0), default=float("inf"))

    def within(placed: Joint | Signal) -> bool:
        return 0 < way * (placed.at[0] - track.at[0]) < limit

    signals = [signal for signal in plan.signals_on[track.link][::way] if signal.way == way and within(signal)]
    return [joint for joint in plan.joints_on[track.link][::way] if within(joint)], signals


def track_behind(plan: Plan, signal: Signal) -> Track | None:
    """The track that a signal leads out of."""
    if signal.link not in plan.site.tracks_on:
        return None
    behind = [t for t in plan.tracks if t.link is signal.link and signal.way * (signal.at[0] - t.at[0]) > 0]
    return max(behind, key=lambda track: signal.way * track.at[0], default=None)


def buffer_stop(plan: Plan, track: Track, way: Way) -> End | None:
    """The dead end at which the track itself stops."""
    node = plan.site.layout.ahead(track.link, way)
    if isinstance(node, Turnout) or plan.site.tracks_on[track.link][-1 if way > 0 else 0].x != track.at[0]:
        return None
    return next((end for end in plan.ends if end.node is node and end.entry.kind != "line"), None)


class Reach(NamedTuple):
    """What a useful length runs between: ``front − rear − lost``."""

    front: Signal | End
    rear: Switch | Joint | End
    lost: float  # from the rear switch's toe to its fouling post


def useful_reach(plan: Plan, track: Track, way: Way) -> Reach | None:
    signals = on_track(plan, track, way)[1]
    front = signals[0] if signals else buffer_stop(plan, track, way)
    joints = on_track(plan, track, -way)[0]
    if front is None:
        return None
    if not joints:
        stop = buffer_stop(plan, track, -way)
        return Reach(front, stop, 0) if stop else None
    link, joint = track.link, joints[0]
    switch = switch_ahead(plan, link, -way)
    others: tuple[Joint | Diamond | Entry, ...] = (
        *plan.joints_on[link],
        *plan.site.layout.crossed.get(link, ()),
        *(t.entry for t in plan.site.tracks_on[link]),
    )
    if switch and switch.turnout.toe is not link and all(way * (each.at[0] - joint.at[0]) >= 0 for each in others):
        return Reach(front, switch, post_distance(plan, switch))
    return Reach(front, joint, 0)


def useful_length(plan: Plan, track: Track, way: Way) -> int | None:
    reach = useful_reach(plan, track, way)
    span = beyond(plan, reach.rear, reach.front, way) if reach else None
    return None if reach is None or span is None else int(span - reach.lost)
