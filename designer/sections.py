"""Cuts the track at the joints, and names the parts (N6)."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from designer.layout import LEFT, RIGHT, WAYS, Link, Turnout
from designer.plan import End, Joint, Piece, Section, SectionKind, Signal, Switch, Track
from designer.site import Site
from designer.spelling import by_number
from designer.station import Point, SectionEntry

_SUFFIXES = "АБВГДЕЖИКЛМНРСТУФ"


def cut_sections(
    site: Site,
    switch_at: Mapping[Turnout, Switch],
    joints_on: Mapping[Link, Sequence[Joint]],
    signals_on: Mapping[Link, Sequence[Signal]],
    tracks: Sequence[Track],
    ends: Sequence[End],
    typed_names: Sequence[tuple[SectionEntry, Link]],
) -> dict[Link, tuple[Section, ...]]:
    pieces_on = {}
    for link in site.layout.links:
        cuts = (link.points[0][0], *(joint.at[0] for joint in joints_on[link]), link.points[-1][0])
        pieces_on[link] = [Piece(link, left, right) for left, right in pairwise(cuts)]

    def piece_at(link: Link, x: float) -> Piece:
        return next((piece for piece in pieces_on[link] if x <= piece.right), pieces_on[link][-1])

    track_on = {piece_at(track.link, track.at[0]): track for track in reversed(tracks)}
    end_on = {pieces_on[end.node.link][0 if end.node.inward == RIGHT else -1]: end for end in ends}
    sections: list[Section] = []
    for turnouts, pieces in _switch_groups(site, pieces_on):
        switches = tuple(sorted((switch_at[turnout] for turnout in turnouts), key=lambda s: by_number(s.name)))
        name = "-".join(dict.fromkeys((switches[0].name, switches[-1].name))) + "СП"
        identity = "+".join(sorted(switch.id for switch in switches))
        sections.append(Section(f"sec-{identity}", name, "switch", switches, pieces, switches[0].at))
    sections.sort(key=lambda section: by_number(section.name))
    grouped = {piece for section in sections for piece in section.pieces}
    loose = [
        (piece, index) for pieces in pieces_on.values() for index, piece in enumerate(pieces) if piece not in grouped
    ]
    for piece, index in sorted(loose, key=lambda each: site.rank(_middle(each[0]))):
        kind: SectionKind
        if track := track_on.get(piece):
            identity, name, kind = track.id, track.name, "track"
        elif end := end_on.get(piece):
            identity, name, kind = end.id, end.name, "line" if end.entry.kind == "line" else "dead-end"
        else:
            bounds = joints_on[piece.link][max(index - 1, 0) : index + 1]
            identity = "+".join(sorted(joint.id for joint in bounds)) or f"{piece.left}:{_middle(piece)[1]}"
            name, kind = _switchless_name(site, switch_at, signals_on[piece.link], piece), "switchless"
        sections.append(Section(f"sec-{identity}", name, kind, (), (piece,), track.at if track else _middle(piece)))
    typed = {piece_at(link, entry.at[0]): entry.typed("name") for entry, link in typed_names}
    section_of = {piece: section for section in _told_apart(sections, typed) for piece in section.pieces}
    return {link: tuple(section_of[piece] for piece in pieces) for link, pieces in pieces_on.items()}


def _middle(piece: Piece) -> Point:
    return piece.link.point_at((piece.left + piece.right) / 2)


def _switch_groups(site: Site, pieces_on: Mapping[Link, list[Piece]]) -> list[tuple[list[Turnout], tuple[Piece, ...]]]:
    """A diamond joins nothing: its two lines stay in their own sections."""
    groups = []
    seen: set[Turnout] = set()
    for first in site.layout.turnouts:
        if first in seen:
            continue
        seen.add(first)
        group, pieces = [first], []
        for turnout in group:
            for link in (turnout.toe, turnout.straight, turnout.diverging):
                away = -turnout.facing if link is turnout.toe else turnout.facing
                pieces.append(pieces_on[link][0 if away == RIGHT else -1])
                beyond = site.layout.ahead(link, away)
                if len(pieces_on[link]) == 1 and isinstance(beyond, Turnout) and beyond not in seen:
                    seen.add(beyond)
                    group.append(beyond)
        groups.append((group, tuple(dict.fromkeys(pieces))))
    return groups


def _switchless_name(site: Site, switch_at: Mapping[Turnout, Switch], signals: Sequence[Signal], piece: Piece) -> str:
    edge = {RIGHT: piece.left, LEFT: piece.right}
    bounding = [signal for signal in signals if signal.at[0] in (piece.left, piece.right)]
    for signal in bounding:
        if "entry" in signal.kind and signal.at[0] == edge[signal.way]:
            return f"{signal.name}П"
    nodes = (site.layout.ahead(piece.link, way) for way in WAYS)
    beside = sorted((switch_at[node].name for node in nodes if isinstance(node, Turnout)), key=by_number)
    if len(beside) == 2 and piece.link not in site.tracks_on:
        return "/".join(beside) + "П"
    # Between a switch and a track or a dead end the rule gives no name, so it takes a signal's, or Б for switchless.
    return min((signal.name for signal in bounding), default="Б") + "П"


def _told_apart(sections: list[Section], typed: Mapping[Piece, str | None]) -> list[Section]:
    """Typed names win; switchless sections that would share a name take a letter, as 2/12П and 2/12АП."""
    seen: Counter[str] = Counter(section.name for section in sections if section.kind != "switchless")
    named = []
    for section in sections:
        name = section.name
        if section.kind == "switchless":
            if repeat := seen[name]:
                suffix = _SUFFIXES[repeat - 1] if repeat <= len(_SUFFIXES) else f".{repeat}"
                name = f"{name[:-1]}{suffix}П"
            seen[section.name] += 1
        if section.kind in ("switch", "switchless"):
            name = next(filter(None, map(typed.get, section.pieces)), name)
        named.append(section if name == section.name else replace(section, name=name))
    return named
