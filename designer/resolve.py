"""Ties the entries of a station file to the track, adding nothing."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import count
from math import dist
from typing import TypeVar

from designer import heads, measures
from designer.departures import outlook_of, outlooks
from designer.equipment import Equipment, guards_dead_end, usual_side
from designer.ids import Ids, entries
from designer.layout import WAYS, Link, Turnout, Way, facing_of, way_of
from designer.noding import TOUCH, rounded
from designer.plan import End, Joint, Plan, Signal, Switch, Track
from designer.sections import cut_sections
from designer.site import Site
from designer.spelling import by_number, track_number
from designer.station import FLAT_FROG, Entry, Mount, Point, Station, SwitchEntry
from designer.topology import NEAR_MISS

_OnLink = TypeVar("_OnLink", Joint, Signal)
_Entry = TypeVar("_Entry", bound=Entry)
_SECTION_ORDER = ("switch", "switchless", "track", "dead-end", "line")
_SIGNAL_ORDER = ("entry", "extra-entry", "route", "exit", "shunt")


def resolve(station: Station, site: Site) -> Plan:
    plan = objects_only(station, site)
    typed_names = located(site, station.sections)
    sections_on = cut_sections(
        site, plan.switch_at, plan.joints_on, plan.signals_on, plan.tracks, plan.ends, typed_names
    )
    distinct = dict.fromkeys(section for sections in sections_on.values() for section in sections)
    return replace(
        plan,
        tracks=tuple(replace(track, useful_length=_lengths(plan, track)) for track in plan.tracks),
        sections=tuple(sorted(distinct, key=lambda s: (_SECTION_ORDER.index(s.kind), _track_order(s.name)))),
        sections_on=sections_on,
    )


def objects_only(station: Station, site: Site) -> Plan:
    """A plan without its sections and useful lengths, which the steps of a design have no use for."""
    namer, usual = _Namer(station), Equipment(station, site)
    tracks = _tracks(station, site, namer)
    ends = tuple(_ends(station, site, namer))
    switch_at = _switches(station, site, namer, usual)
    joints = _joints(station, site, namer, usual)
    joints_on = _by_link(site, joints)
    signals = _signals(station, site, namer, usual, switch_at, joints_on)
    return Plan(
        station=station,
        site=site,
        switches=tuple(sorted(switch_at.values(), key=lambda switch: by_number(switch.name))),
        signals=tuple(sorted(signals, key=lambda s: (_SIGNAL_ORDER.index(s.kind), _signal_order(s)))),
        joints=tuple(joints),
        tracks=tracks,
        ends=ends,
        sections=(),
        switch_at=switch_at,
        joints_on=joints_on,
        signals_on=_by_link(site, signals),
        sections_on={},
    )


def located(site: Site, group: Sequence[_Entry]) -> list[tuple[_Entry, Link]]:
    """The entries that lie on the track, from the outside in."""
    found = zip(group, site.locate([entry.at for entry in group]), strict=True)
    return sorted(((entry, link) for entry, link in found if link), key=lambda each: site.rank(each[0].at))


def match_switches(site: Site, group: Sequence[SwitchEntry]) -> dict[Turnout, SwitchEntry]:
    matched: dict[Turnout, SwitchEntry] = {}
    at: dict[Point, list[Turnout]] = {}
    for turnout in sorted(site.layout.turnouts, key=lambda turnout: turnout.facing):
        at.setdefault(turnout.at, []).append(turnout)
    for entry in sorted(group, key=lambda entry: entry.half is None):
        nearest = entry.at if entry.at in at else min(at, key=partial(dist, entry.at), default=None)
        for node in at[nearest] if nearest and dist(nearest, entry.at) <= NEAR_MISS else ():
            if node not in matched and (not node.slip or entry.half in (None, facing_of(node.facing))):
                matched[node] = entry
                break
    return matched


def in_turn(site: Site, turnouts: Iterable[Turnout]) -> list[Turnout]:
    """From the outside in. Of switches drawn level, the one behind fewer others will lie further out on the ground."""

    def turn(turnout: Turnout) -> tuple[object, ...]:
        x = turnout.at[0]
        throat, distance, row = site.rank(turnout.at)
        behind = site.depth(turnout.toe, x) - (turnout.facing == site.side(x))
        return throat, distance, behind, row

    return sorted(turnouts, key=turn)


class _Namer:
    """Stand-in ids and names for entries that have none yet."""

    def __init__(self, station: Station) -> None:
        self._ids = Ids(entry.id for entry in entries(station))
        self._given: set[str] = set()
        self._unnamed = count(1)

    def id(self, entry: Entry, prefix: str) -> str:
        given = entry.id if entry.id and entry.id not in self._given else self._ids.fresh(prefix)
        self._given.add(given)
        return given

    def name(self, name: str | None) -> str:
        return name or f"?{next(self._unnamed)}"


def _track_order(name: str) -> tuple[int, str]:
    return track_number(name) or by_number(name)[0], name


def _signal_order(signal: Signal) -> tuple[str, tuple[int, str]]:
    return signal.name[:1], _track_order(signal.name[1:].removeprefix("М") + "П")


def _by_link(site: Site, placed: Iterable[_OnLink]) -> dict[Link, tuple[_OnLink, ...]]:
    found: dict[Link, tuple[_OnLink, ...]] = dict.fromkeys(site.layout.links, ())
    for each in sorted(placed, key=lambda each: each.at[0]):
        found[each.link] += (each,)
    return found


def _tracks(station: Station, site: Site, namer: _Namer) -> tuple[Track, ...]:
    tracks = []
    for mark in sorted(site.tracks, key=lambda mark: site.rank(mark.entry.at)):
        entry = station.tracks[mark.index]
        identity, name = namer.id(entry, "t"), namer.name(entry.name)
        tracks.append(Track(identity, name, entry.at, mark.link, entry.role, entry.direction, mark.ways, {}, entry))
    return tuple(sorted(tracks, key=lambda track: _track_order(track.name)))


def _lengths(plan: Plan, track: Track) -> dict[Way, int]:
    return {way: length for way in WAYS if (length := measures.useful_length(plan, track, way)) is not None}


def _ends(station: Station, site: Site, namer: _Namer) -> Iterable[End]:
    for node in sorted(site.ends, key=lambda node: site.rank(node.at)):
        entry = station.ends[site.end_index[node]]
        name = namer.name(entry.towards if entry.kind == "line" else entry.name)
        yield End(namer.id(entry, "e"), name, node.at, node, entry)


def _switches(station: Station, site: Site, namer: _Namer, usual: Equipment) -> dict[Turnout, Switch]:
    matched = match_switches(site, station.switches)
    given = {
        turnout: matched.get(turnout) or SwitchEntry(at=turnout.at) for turnout in in_turn(site, site.layout.turnouts)
    }
    names = {turnout: namer.name(entry.name) for turnout, entry in given.items()}
    frogs, normals = usual.frogs(given), usual.normals(given)
    switch_at = {}
    for turnout, entry in given.items():
        partner = site.patterns.partner.get(turnout)
        # A pair is worked as one only where both ends say so; anything else is N2's to report.
        paired = partner and entry.pair == names[partner] and given[partner].pair == names[turnout]
        pair = entry.pair if paired else None
        switch_at[turnout] = Switch(
            id=namer.id(entry, "w"),
            name=names[turnout],
            at=turnout.at,
            turnout=turnout,
            pair=pair,
            unit="/".join(sorted(filter(None, (names[turnout], pair)), key=by_number)),
            frog=frogs[turnout],
            normal=normals[turnout],
            ordinate=entry.ordinate,
            entry=entry,
        )
    return switch_at


def _first_of_each(found: list[tuple[_Entry, Link]], kind: Callable[[_Entry], object]) -> list[tuple[_Entry, Link]]:
    """Of entries that stand on top of one another only one counts; D1 reports the rest."""
    unique: dict[object, tuple[_Entry, Link]] = {}
    for entry, link in found:
        unique.setdefault((link, rounded(entry.at)[0], kind(entry)), (entry, link))
    return list(unique.values())


def _joints(station: Station, site: Site, namer: _Namer, usual: Equipment) -> list[Joint]:
    joints = []
    for entry, link in _first_of_each(located(site, station.joints), lambda _entry: None):
        kind = entry.kind or usual.joint_kind(link)
        joints.append(Joint(namer.id(entry, "j"), entry.at, link, kind, bool(entry.foul), entry.ordinate, entry))
    return joints


def _signals(
    station: Station,
    site: Site,
    namer: _Namer,
    usual: Equipment,
    switch_at: dict[Turnout, Switch],
    joints_on: dict[Link, tuple[Joint, ...]],
) -> list[Signal]:
    beyond = outlooks(site, frozenset(turnout for turnout, switch in switch_at.items() if switch.frog == FLAT_FROG))
    signals = []
    for entry, link in _first_of_each(located(site, station.signals), lambda entry: entry.facing):
        way, side = way_of(entry.facing), usual_side(site, entry, link)
        joint = next((each for each in joints_on[link] if abs(each.at[0] - entry.at[0]) <= TOUCH), None)
        outlook = outlook_of(site, beyond, link, entry.at[0], way)
        mount: Mount = entry.mount or usual.mount(entry, link, outlook.flat_frog)
        # The rule asks for a fifth lamp only for variants and several lines; any diverging route can use it.
        lamps = entry.lamps or heads.usual_count(entry.kind, mount == "dwarf", outlook.lines > 1 or outlook.diverges)
        red = entry.stop == "red" if entry.stop else guards_dead_end(site, link, way)
        stripe = outlook.flat_frog and mount != "dwarf" and entry.kind not in ("shunt", "extra-entry")
        fixed = site.distances.fits("mast_ladder", site.gap(link, entry.at[0], side)) if mount == "mast" else None
        signals.append(
            Signal(
                id=namer.id(entry, "s"),
                name=namer.name(entry.name),
                at=joint.at if joint else entry.at,
                link=link,
                kind=entry.kind,
                way=way,
                side=side,
                mount=mount,
                ladder=None if fixed is None else entry.ladder or ("fixed" if fixed else "folding"),
                lamps=heads.lamps(entry.kind, lamps, red),
                stripe=stripe if entry.stripe is None else entry.stripe,
                ordinate=entry.ordinate,
                joint=joint,
                entry=entry,
            )
        )
    return signals
