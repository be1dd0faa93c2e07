"""How S1 to S7 supply a missing signal: by recasting or turning one that stands there, or else by adding one."""

from collections.abc import Sequence

from designer import measures
from designer.layout import WAYS, Link, Way, facing_of
from designer.plan import Plan, Signal, Track
from designer.remedies import adding
from designer.remedies.remedy import Remedy, setting
from designer.station import SignalKind
from railbase.text import Text, Wording

_ = Wording("designer")

DELETE = _("Delete the signal")

_MAKE: dict[SignalKind, Text] = {
    "entry": _("Make it an entry signal"),
    "extra-entry": _("Make it an extra entry signal"),
    "exit": _("Make it an exit signal"),
    "route": _("Make it a route signal"),
    "shunt": _("Make it a shunting signal"),
}


def making(signal: Signal, kind: SignalKind) -> Remedy:
    """A train signal's name cannot be a shunting signal's, so then it is named afresh."""
    shunting_name = signal.name.startswith("М")
    afresh = {"name": None} if signal.entry.name and shunting_name != (kind == "shunt") else {}
    return setting(_MAKE[kind], signal.entry, kind=kind, **afresh)


def providing(kind: SignalKind, miscast: Sequence[Signal], turned_away: Sequence[Signal], name: str) -> Remedy:
    if miscast:
        return making(miscast[0], kind)
    for signal in turned_away:
        if signal.kind == kind:
            return setting(_("Turn {signal} round", signal=signal.name), signal.entry, facing=facing_of(-signal.way))
    return adding.required_signal(name)


def at_track_end(plan: Plan, track: Track, way: Way, kind: SignalKind) -> Remedy:
    # Towards a line or another track, a signal that faces this one has its own work to do.
    alone = plan.site.tracks_on[track.link][::way][-1].x == track.at[0] and not plan.site.end_kind(track.link, way)
    facing = [s for s in plan.signals_on[track.link] if alone and s.way != way and way * (s.at[0] - track.at[0]) > 0]
    return providing(kind, measures.on_track(plan, track, way)[1], facing, f"{track.id}-{plan.site.parity(way)}")


def advised(plan: Plan, link: Link, way: Way) -> Remedy | None:
    """None where the ordinates leave no room for the joint that the signal would bring."""
    left, right = (measures.switch_ahead(plan, link, each) for each in WAYS)
    if left and right and not plan.joints_on[link] and (span := measures.beyond(plan, left, right, 1)) is not None:
        room = (measures.toe_distance if s.turnout.toe is link else measures.joint_distance for s in (left, right))
        if span < sum(distance(plan, switch) for distance, switch in zip(room, (left, right), strict=True)):
            return None
    return adding.shunting_signals(link, [way])
