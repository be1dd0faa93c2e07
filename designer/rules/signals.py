"""S1 to S8: where signals must, may and must not stand."""

from math import ceil, floor

from designer import measures, paths
from designer.departures import outlook_of, outlooks
from designer.layout import WAYS, Link, Turnout, Way
from designer.patterns import frogs_face
from designer.plan import End, Plan, Signal
from designer.remedies import adding, moving
from designer.remedies.remedy import Remedy, deleting, routine, setting
from designer.rules import signal_fixes as fixes
from designer.rules.marks import UNMARKED_END, unmarked
from designer.rules.rule import Breaches, advice, error, rule, warning
from designer.station import SignalKind
from railbase.text import Text, Wording

_ = Wording("designer")


def inward_signals(plan: Plan, end: End) -> list[Signal]:
    """Those that a movement from this end meets before any switch or track."""
    link, way = end.node.link, end.node.inward
    limit = min((way * mark.x for mark in plan.site.tracks_on.get(link, ())), default=float("inf"))
    return [signal for signal in plan.signals_on[link][::way] if signal.way == way and way * signal.at[0] < limit]


def entry_signal(plan: Plan, end: End) -> Signal | None:
    return next((signal for signal in inward_signals(plan, end) if "entry" in signal.kind), None)


def lines(plan: Plan) -> list[End]:
    return [end for end in plan.ends if end.entry.kind == "line"]


def trains(plan: Plan, way: Way) -> Text:
    return _("odd trains") if way == plan.site.odd_way else _("even trains")


def _strays(plan: Plan, kind: str) -> list[Signal]:
    proper = {entry_signal(plan, end) for end in lines(plan)}
    return [signal for signal in plan.signals if signal.kind == kind and signal not in proper]


def _outward_signals(plan: Plan, end: End) -> list[Signal]:
    link, way = end.node.link, end.node.inward
    limit = min((way * mark.x for mark in plan.site.tracks_on.get(link, ())), default=float("inf"))
    return [signal for signal in plan.signals_on[link][::way] if signal.way != way and way * signal.at[0] < limit]


def _providing_entry(plan: Plan, end: End, kind: SignalKind) -> Remedy:
    """A shunting signal that stands alone is the one behind the entry signal, and stays so."""
    inward = inward_signals(plan, end)
    miscast = inward[:1] if len(inward) > 1 or any(signal.kind != "shunt" for signal in inward) else []
    return fixes.providing(kind, miscast, [s for s in _outward_signals(plan, end) if "entry" in s.kind], end.id)


def _removing(plan: Plan, signal: Signal) -> Remedy | None:
    """A signal is not offered for deleting where one is wanted: the finding about that place turns or recasts it."""
    for end in plan.ends:
        if end.node.link is signal.link and end.entry.kind != "safety" and signal.link not in plan.site.tracks_on:
            kinds = {each.kind for each in inward_signals(plan, end) if each is not signal}
            if "shunt" not in kinds or (end.entry.kind == "line" and kinds.isdisjoint(("entry", "extra-entry"))):
                return None
    if len(plan.tracks) < len(plan.station.tracks):
        return None  # it may be the signal of the track whose mark has slipped off
    for track in (track for track in plan.tracks if track.link is signal.link):
        way = 1 if signal.at[0] > track.at[0] else -1
        if measures.on_track(plan, track, way)[1][:1] in ([], [signal]):
            return None
    return deleting(fixes.DELETE, signal.entry)


def levelling(plan: Plan, end: End) -> Remedy | None:
    """Puts the entry signals of this end's line, with their joints, at the nearest ordinate that suits them all."""
    site, least, most = plan.site, [], []
    beside = [each for each in lines(plan) if (each.name, each.node.inward) == (end.name, end.node.inward)]
    signals = sorted(filter(None, (entry_signal(plan, each) for each in beside)), key=lambda signal: signal.kind)
    for signal in signals:
        switch = measures.switch_ahead(plan, signal.link, signal.way)
        if not switch or switch.ordinate is None or signal.ordinate is None or signal.link in site.tracks_on:
            return moving.correcting(plan, *signals)
        start = switch.ordinate + (0 if switch.turnout.toe is signal.link else measures.post_distance(plan, switch))
        inner = (
            joint.ordinate for joint in plan.joints_on[signal.link] if signal.way * (joint.at[0] - signal.at[0]) > 0
        )
        least += [start + site.distances.approach, *(each + site.norms.switchless_section_m for each in inner if each)]
        most.append(start + max(site.norms.approach_longest_m, site.distances.approach))
    low, high = ceil(max(least)), floor(max(most))
    if low > high or any(site.side(signal.at[0]) == signal.way for signal in signals):
        return moving.correcting(plan, *signals)
    ordinates = [signal.ordinate or 0 for signal in signals]
    ordinate = next((each for each in ordinates if low <= each <= high), min(max(ordinates[0], low), high))
    return moving.moving_to(ordinate, *signals, *filter(None, (signal.joint for signal in signals)))


@rule(
    "S1",
    _(
        "An entry signal protects the station from trains on the line, so every line track that trains arrive by has "
        "one, facing the station. On a double line, a station-limit board marks where the station ends on the outgoing "
        "track."
    ),
)
def entry_signals(plan: Plan) -> Breaches:
    for end in lines(plan):
        signal = entry_signal(plan, end)
        if end.entry.traffic == "out":
            if not end.entry.limit_board:
                # A file that does not mention the board may come from a program that has no such field.
                report = warning if end.entry.limit_board is None else error
                yield report(
                    "no-board",
                    _("The outgoing track to {neighbour} has no station-limit board; place one.", neighbour=end.name),
                    end.at,
                    end,
                ).fixed_by(routine(setting(_("Add the board"), end.entry, limit_board=True)))
        elif not signal:
            yield error(
                "missing",
                _("The line from {neighbour} has no entry signal; place one facing the station.", neighbour=end.name),
                end,
            ).fixed_by(_providing_entry(plan, end, "entry"))
        elif signal.kind != "entry":
            text = _(
                "Trains from {neighbour} arrive by this track, so {signal} must be an entry signal, not an extra one.",
                neighbour=end.name,
                signal=signal.name,
            )
            yield error("wrong-kind", text, signal, end).fixed_by(fixes.making(signal, "entry"))
        if signal and (first := inward_signals(plan, end)[0]) is not signal:
            text = _(
                "{signal} stands on the line, outside {entry}; move it into the station.",
                signal=first.name,
                entry=signal.name,
            )
            yield error("outside", text, first, end)
    for signal in _strays(plan, "entry"):
        text = _(
            "Entry signal {signal} guards no line; there is one to each line, facing the station.", signal=signal.name
        )
        yield error("stray", text, signal).fixed_by(_removing(plan, signal)).following(*UNMARKED_END)


@rule(
    "S2",
    _(
        "When one track of a double line is closed, trains arrive by the other, on the wrong line. The outgoing track "
        "therefore has an extra entry signal, at the same ordinate as the entry signal."
    ),
)
def extra_entry_signals(plan: Plan) -> Breaches:
    by_node = {end.node: end for end in plan.ends}
    for end in lines(plan):
        if end.entry.traffic != "out":
            continue
        signal, beside = entry_signal(plan, end), plan.site.arrival_beside(end.node)
        entry = entry_signal(plan, by_node[beside]) if beside else None
        if not signal:
            text = _(
                "The outgoing track to {neighbour} has no extra entry signal; place one facing the station.",
                neighbour=end.name,
            )
            yield error("missing", text, end).fixed_by(_providing_entry(plan, end, "extra-entry"))
        elif signal.kind != "extra-entry":
            text = _("{signal} stands on the outgoing track, so it must be an extra entry signal.", signal=signal.name)
            yield error("wrong-kind", text, signal, end).fixed_by(fixes.making(signal, "extra-entry"))
        elif entry and measures.beyond(plan, entry, signal, signal.way):
            text = _(
                "{signal} stands at {ordinate} m and {entry} at {wanted} m; they must have one ordinate.",
                signal=signal.name,
                ordinate=signal.ordinate,
                entry=entry.name,
                wanted=entry.ordinate,
            )
            yield error("not-level", text, signal, entry).fixed_by(levelling(plan, end))
    for signal in _strays(plan, "extra-entry"):
        text = _(
            "Extra entry signal {signal} guards no line; it belongs on a double line's outgoing track, facing the "
            "station.",
            signal=signal.name,
        )
        yield error("stray", text, signal).fixed_by(_removing(plan, signal)).following(*UNMARKED_END)


@rule(
    "S3",
    _(
        "A train may leave a track only on a signal, so each track end that trains leave by has an exit signal. It "
        "serves as a shunting signal too. Where one track leads on to another instead of to a line, the signal between "
        "them is a route signal."
    ),
)
def exit_signals(plan: Plan) -> Breaches:
    beyond = outlooks(plan.site, frozenset())
    proper = set()
    for track in plan.tracks:
        for way in track.ways:
            if measures.buffer_stop(plan, track, way):
                continue
            signal = next(iter(measures.on_track(plan, track, way)[1]), None)
            outlook = outlook_of(plan.site, beyond, track.link, track.at[0], way)
            proper.add(signal)
            if outlook.tracks and not outlook.lines:
                if not signal or signal.kind != "route":
                    text = _(
                        "Track {track} leads on to another track; it needs a route signal for {trains}.",
                        track=track.name,
                        trains=trains(plan, way),
                    )
                    yield error("no-route-signal", text, signal or track, track).fixed_by(
                        fixes.at_track_end(plan, track, way, "route")
                    )
            elif not signal or signal.kind not in (
                ("exit", "route") if outlook.tracks or not outlook.lines else ("exit",)
            ):
                text = _("Track {track} needs an exit signal for {trains}.", track=track.name, trains=trains(plan, way))
                yield error("missing", text, signal or track, track).fixed_by(
                    fixes.at_track_end(plan, track, way, "exit")
                )
    for signal in plan.signals:
        if signal.kind not in ("exit", "route") or signal in proper:
            continue
        behind = measures.track_behind(plan, signal)
        if behind and signal.way not in behind.ways:
            text = _(
                "Track {track} does not serve {trains}, so {signal} must be a shunting signal.",
                track=behind.name,
                trains=trains(plan, signal.way),
                signal=signal.name,
            )
            yield error("wrong-direction", text, signal, behind).fixed_by(fixes.making(signal, "shunt"))
        elif signal.kind == "exit":
            text = _(
                "Exit signal {signal} is not the first signal out of a track; move or delete it.", signal=signal.name
            )
            yield error("stray", text, signal).fixed_by(_removing(plan, signal)).following(*unmarked(plan, signal.link))


@rule(
    "S4",
    _(
        "No movement may enter the throat without a signal. Where trains do not leave by a track's end, so that it has "
        "no exit signal, a shunting signal guards the throat instead."
    ),
)
def track_end_signals(plan: Plan) -> Breaches:
    for track in plan.tracks:
        for way in WAYS:
            if (
                way not in track.ways
                and not measures.buffer_stop(plan, track, way)
                and not measures.on_track(plan, track, way)[1]
            ):
                text = _(
                    "Track {track} has no exit signal for {trains}, so that end needs a shunting signal.",
                    track=track.name,
                    trains=trains(plan, way),
                )
                yield error("missing", text, track).fixed_by(fixes.at_track_end(plan, track, way, "shunt"))


@rule(
    "S5",
    _(
        "A shunting signal guards the throat from every headshunt and siding; it usually stands on a mast and shows "
        "red for stop. A safety dead end only catches runaway vehicles and is kept empty, so no signal leads out of "
        "it."
    ),
)
def dead_end_signals(plan: Plan) -> Breaches:
    for end in plan.ends:
        link = end.node.link
        if (
            end.entry.kind == "line"
            or link in plan.site.tracks_on
            or not measures.switch_ahead(plan, link, end.node.inward)
        ):
            continue
        signals = inward_signals(plan, end)
        if end.entry.kind == "safety":
            for signal in signals:
                text = _(
                    "Nothing may stand in safety dead end {end}, so no signal leads out of it; delete {signal}.",
                    end=end.name,
                    signal=signal.name,
                )
                yield error("out-of-safety", text, signal, end).fixed_by(deleting(fixes.DELETE, signal.entry))
        elif not any(signal.kind == "shunt" for signal in signals):
            yield error(
                "missing",
                _("Nothing guards the throat from dead end {end}; place a shunting signal out of it.", end=end.name),
                end,
            ).fixed_by(fixes.providing("shunt", signals[-1:], _outward_signals(plan, end), end.id))
        elif signals[0].entry.stop == "blue":
            yield advice(
                "blue",
                _(
                    "{signal} leads out of a dead end; such a signal usually shows red for stop.",
                    signal=signals[0].name,
                ),
                signals[0],
            ).fixed_by(setting(_("Make it red"), signals[0].entry, stop="red"))


@rule(
    "S6",
    _(
        "Behind each entry signal lies a switchless section, where a shunting movement can draw out beyond the first "
        "switch and reverse without leaving the station. A shunting signal at its inner end, facing the axis, lets the "
        "movement back in."
    ),
)
def signals_behind_entries(plan: Plan) -> Breaches:
    for end in lines(plan):
        signals, entry = inward_signals(plan, end), entry_signal(plan, end)
        if entry and not any(signal.kind == "shunt" for signal in signals[signals.index(entry) :]):
            text = _(
                "Behind {entry} there must be a switchless section with a shunting signal at its inner end, facing "
                "the axis.",
                entry=entry.name,
            )
            behind = [s for s in _outward_signals(plan, end) if entry.way * (s.at[0] - entry.at[0]) > 0]
            turned = [] if end.node.link in plan.site.tracks_on else behind
            remedy = fixes.providing("shunt", signals[signals.index(entry) + 1 :], turned, f"{end.id}-inner")
            yield (warning if end.entry.traffic == "out" else error)("missing", text, entry, end).fixed_by(remedy)


@rule(
    "S7",
    _(
        "More shunting signals let a movement reverse sooner and hold less of the throat. They are advised before a "
        "ladder, at both ends of a switchless section, between switches whose frogs face each other, and at about "
        "every third switch. A small station may go without."
    ),
)
def advised_signals(plan: Plan) -> Breaches:
    site = plan.site
    if len(plan.switches) <= site.norms.small_station_switches or not plan.station.advised_signals:
        return
    heads: dict[Link, Turnout] = {
        each[0].toe: each[0] for each in site.patterns.ladders if each[0].facing == -site.side(each[0].at[0])
    }
    stops = {
        way: {link for link, on in plan.signals_on.items() if any(s.way == way for s in on)} | site.tracks_on.keys()
        for way in WAYS
    }
    ahead = {way: paths.switches_ahead(site.layout, way, stops[way]) for way in WAYS}
    behind = {way: paths.switches_ahead(site.layout, -way, stops[way]) for way in WAYS}
    for link, joints in plan.joints_on.items():
        both = site.layout.turnouts_of(link)
        if not both or not site.has_signal_room(link) or any(measures.fouled(plan, joint) for joint in joints):
            continue
        left, right = (plan.switch_at[turnout] for turnout in both)
        open_ways = [way for way in WAYS if link not in stops[way]]
        if len(joints) > 1 and open_ways:
            text = _(
                "Place a shunting signal at each end of switchless section {section}.",
                section=plan.sections_on[link][1].name,
            )
            yield advice("switchless", text, plan.sections_on[link][1]).fixed_by(
                adding.shunting_signals(link, open_ways)
            )
        elif link in heads and heads[link].facing in open_ways:
            head = plan.switch_at[heads[link]]
            yield advice(
                "ladder",
                _(
                    "Place a shunting signal before the ladder, at switch {switch}, for reversing between tracks.",
                    switch=head.name,
                ),
                head,
            ).fixed_by(fixes.advised(plan, link, head.turnout.facing))
        elif joints and frogs_face(site.layout, link) and len(open_ways) == len(WAYS):
            text = _(
                "Place a shunting signal between switches {first} and {second}, whose frogs face each other.",
                first=left.name,
                second=right.name,
            )
            yield advice("frogs", text, joints[0], left, right).fixed_by(
                fixes.advised(plan, link, -site.side(joints[0].at[0]))
            )
        elif joints and (
            long := [
                way
                for way in open_ways
                if min(ahead[way][link], behind[way][link] - 1) >= site.norms.switches_between_signals
            ]
        ):
            text = _(
                "Shunting routes are long here; divide them with a signal between switches {first} and {second}.",
                first=left.name,
                second=right.name,
            )
            yield advice("long-route", text, joints[0], left, right).fixed_by(adding.shunting_signals(link, long))


@rule(
    "S8",
    _(
        "Vehicles wait at a shunting signal right up to its joint. At a foul joint they would stand in the way of "
        "movements on the next track, so no shunting signal stands there."
    ),
)
def signals_at_foul_joints(plan: Plan) -> Breaches:
    for signal in plan.signals:
        joint = signal.joint
        if (
            signal.kind == "shunt"
            and joint
            and (measures.fouled(plan, joint) or (joint.foul and joint.ordinate is None))
        ):
            text = _(
                "Shunting signal {signal} stands at a foul joint; move the joint clear, or delete the signal.",
                signal=signal.name,
            )
            yield error("at-foul-joint", text, signal, joint)
