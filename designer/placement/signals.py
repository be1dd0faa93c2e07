"""Places signals: the required ones (S1 to S6), then the advised ones (S7)."""

from collections.abc import Container

from designer import paths
from designer.departures import outlooks
from designer.ids import purpose
from designer.layout import WAYS, FreeEnd, Link, Turnout, Way
from designer.patterns import frogs_face
from designer.placement.draft import Draft
from designer.plan import End
from designer.station import SignalKind

_ENTRY_FROM_END = 1.5  # drawing steps


def place_required(draft: Draft) -> None:
    for signal in draft.plan.signals:
        draft.add_joint_at(signal.link, signal.entry.at, purpose(signal.id))
    _at_track_ends(draft)
    for end in draft.plan.ends:
        if end.entry.kind == "line":
            _from_line(draft, end)
        elif end.entry.kind != "safety":
            _from_dead_end(draft, end)


def _at_track_ends(draft: Draft) -> None:
    site, beyond = draft.site, outlooks(draft.site, frozenset())
    for track in sorted(draft.plan.tracks, key=lambda track: site.rank(track.at)):
        link, x = track.link, track.at[0]
        for way in (site.odd_way, -site.odd_way):
            marks = [mark.x for mark in site.tracks_on[link][::way] if way * (mark.x - x) > 0]
            limit = marks[0] if marks else link.tip(way)[0]
            if limit == x or any(way * x < way * s.at[0] <= way * limit for s in draft.signals(link, way)):
                continue
            if not marks and isinstance(site.layout.ahead(link, way), FreeEnd) and site.end_kind(link, way) != "line":
                continue
            kind: SignalKind = "exit"
            if way not in track.ways:
                kind = "shunt"
            elif marks or (beyond[link, way].tracks and not beyond[link, way].lines):
                kind = "route"
            finish = draft.plain_until(link, x, way)
            if joints := draft.joints_between(link, x, finish):
                place = joints[0]
            elif marks and finish == limit:
                place = (x + finish) / 2
            elif finish == limit and site.end_kind(link, way) == "line":
                place = (x + 2 * finish) / 3
            else:
                place = draft.short_of(link, x, finish)
            if not any(abs(s.at[0] - place) < 1e-3 for s in draft.signals(link, way)):
                draft.add_signal(link, place, way, kind, f"{track.id}-{draft.site.parity(way)}")


def _from_line(draft: Draft, end: End) -> None:
    link, way, start = end.node.link, end.node.inward, end.at[0]
    finish = draft.plain_until(link, start, way)
    inward = [entry for entry in draft.signals(link, way) if way * entry.at[0] < way * finish]
    entry = next((each.at[0] for each in inward if "entry" in each.kind), None)
    if entry is None:
        entry = _entry_place(draft, end, finish)
        kind: SignalKind = "extra-entry" if end.entry.traffic == "out" else "entry"
        draft.add_signal(link, entry, way, kind, end.id)
    if not any(each.kind == "shunt" and way * each.at[0] > way * entry for each in inward):
        joints = [x for x in draft.joints_between(link, entry, finish) if abs(x - entry) > 1e-3]
        draft.add_signal(
            link, joints[0] if joints else draft.short_of(link, entry, finish), way, "shunt", f"{end.id}-inner"
        )


def _entry_place(draft: Draft, end: End, finish: float) -> float:
    link, way, start = end.node.link, end.node.inward, end.at[0]
    joints = draft.joints_between(link, start, finish)
    signalled = [entry.at[0] for each in WAYS for entry in draft.signals(link, each)]
    if joints and joints[0] not in signalled and (len(joints) > 1 or abs(joints[0] - start) < abs(finish - joints[0])):
        return joints[0]
    room = abs((joints[0] if joints else finish) - start)
    # Level with the signal of the line beside it, if that is placed already.
    for other in draft.site.lines:
        if other.inward == way and draft.site.ends[other].towards == end.entry.towards:
            for entry in draft.signals(other.link, way):
                if "entry" in entry.kind and 0 < way * (entry.at[0] - start) < 0.45 * room:
                    return entry.at[0]
    return start + way * min(_ENTRY_FROM_END * draft.step, room / 4)


def _from_dead_end(draft: Draft, end: End) -> None:
    link, way = end.node.link, end.node.inward
    if link in draft.site.tracks_on or not isinstance(draft.site.layout.ahead(link, way), Turnout):
        return
    if not draft.signals(link, way):
        finish = draft.plain_until(link, end.at[0], way)
        joints = draft.joints_between(link, end.at[0], finish)
        draft.add_signal(link, joints[-1] if joints else draft.short_of(link, end.at[0], finish), way, "shunt", end.id)


def place_advised(draft: Draft, cramped: Container[str]) -> None:
    """Those that bring a joint with them. ``cramped`` names the links where that joint proved to be foul."""
    site = draft.site
    heads = {ladder[0].toe: ladder[0] for ladder in site.patterns.ladders}
    for link in site.layout.links:
        if not site.has_signal_room(link) or draft.link_name(link) in cramped:
            continue
        left, right = link.points[0][0], link.points[-1][0]
        if left < site.axis < right and not draft.joints(link):
            _enclose(draft, link)
        elif len(joints := sorted(draft.joints(link))) > 1:
            for way in WAYS:
                _advise(draft, link, way, joints[-1 if way > 0 else 0])
        elif link in heads and heads[link].facing == -site.side(heads[link].at[0]):
            way = heads[link].facing
            start = draft.plain_until(link, link.tip(way)[0], -way)
            _advise(draft, link, way, joints[0] if joints else draft.short_of(link, start, link.tip(way)[0]))
        elif frogs_face(site.layout, link):
            place = joints[0] if joints else draft.midway(link)
            _advise(draft, link, -site.side(place), place)


def _enclose(draft: Draft, link: Link) -> None:
    """A connecting track from throat to throat is a switchless section, with a signal out of it at each end."""
    for way in (draft.site.odd_way, -draft.site.odd_way):
        _advise(draft, link, way, draft.short_of(link, draft.site.axis, draft.plain_until(link, draft.site.axis, way)))


def place_dividing(draft: Draft, cramped: Container[str]) -> None:
    """Cuts long shunting routes at about every third switch, using only joints that are there already."""
    site, layout = draft.site, draft.site.layout
    for way in (site.odd_way, -site.odd_way):
        stops = {link for link in layout.links if link in site.tracks_on or draft.signals(link, way)}
        ahead = paths.switches_ahead(layout, way, stops)
        behind: dict[Link, int] = {}
        for link in layout.along(way):
            # Out of a safety dead end nothing comes.
            earlier = [each for each in layout.onward(link, -way) if each in behind]
            if link in stops:
                behind[link] = 0
            elif earlier:
                behind[link] = 1 + max(behind[each] for each in earlier)
                due = min(behind[link], ahead[link]) >= site.norms.switches_between_signals
                if due and draft.joints(link) and site.has_signal_room(link) and draft.link_name(link) not in cramped:
                    _advise(draft, link, way, max(draft.joints(link), key=lambda x: way * x))
                    behind[link] = 0


def _advise(draft: Draft, link: Link, way: Way, x: float) -> None:
    if not draft.signals(link, way):
        identity = draft.add_signal(link, x, way, "shunt", f"{draft.link_name(link)}-{draft.site.parity(way)}")
        draft.advised[identity] = link
