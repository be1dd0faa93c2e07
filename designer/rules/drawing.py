"""D1: the drawing is a railway."""

from collections import Counter
from difflib import get_close_matches

from designer import paths
from designer.ids import entries
from designer.layout import WAYS, Link
from designer.plan import Plan, Track
from designer.rules.rule import Breaches, error, rule, warning
from designer.station import MIN_SPACING, Entry
from designer.topology import FlawKind, links_under
from railbase.fields import FileModel
from railbase.text import Text, Wording

_ = Wording("designer")

_FLAWS: dict[FlawKind, Text] = {
    "dot": _("The line at this point has no length; extend it or delete it."),
    "vertical": _("This segment is vertical; draw it on a slant."),
    "doubled": _("The track is drawn twice here; delete one of the lines."),
    "three-way": _("Three tracks branch from one point; draw two switches, one after the other."),
    "no-toe": _("Lines meet here with no toe, so a train would have to reverse; continue the track beyond this point."),
    "touching": _("More lines meet here than make a switch or a diamond; move the switches apart."),
    "stops-short": _("This line stops just short of another; join them, or move them apart."),
    "stray-slip": _("A double slip is marked here, but no two tracks cross at this point."),
}


@rule(
    "D1",
    _(
        "Lines must make a railway: no vertical or doubled segments, three legs at every switch, a kind for every "
        "free end, every track reachable, and every object on plain track."
    ),
)
def drawing(plan: Plan) -> Breaches:
    site = plan.site
    if not site.layout.links:
        yield error("empty", _("The drawing is empty; draw the station's tracks."))
    elif not plan.station.tracks:
        yield error(
            "no-tracks",
            _("No track is marked; mark the main and the receiving tracks."),
            site.layout.links[0].points[0],
        )
    for flaw in site.flaws:
        yield error(flaw.kind, _FLAWS[flaw.kind], flaw.at)
    flawed = {flaw.at for flaw in site.flaws}
    for end in site.layout.free_ends:
        if end not in site.ends and end.at not in flawed and not end.broken:
            text = _("This end has no kind; mark it as a line, a headshunt, a siding or a safety dead end.")
            yield error("end-without-kind", text, end.at)
    for link in site.patterns.crossovers:
        if (width := round(link.rise * plan.station.spacing, 2)) < MIN_SPACING:
            text = _(
                "The tracks that this crossover joins are drawn {rows} rows apart, which means {width} m; draw "
                "neighbouring tracks one row apart.",
                rows=link.rise,
                width=width,
            )
            yield warning("narrow-rows", text, link.points[0])
    yield from _unjoined(plan)
    yield from _misplaced(plan)
    yield from _misspelt(plan)


def _unjoined(plan: Plan) -> Breaches:
    site, layout = plan.site, plan.site.layout
    seen: set[Link] = set()
    stranded: set[Link] = set()
    for first in layout.links:
        if first in seen:
            continue
        piece = [first]
        seen.add(first)
        for link in piece:
            fresh = [each for way in WAYS for each in layout.onward(link, way) if each not in seen]
            seen.update(fresh)
            piece += fresh
        if not any(site.end_kind(link, way) == "line" for link in piece for way in WAYS):
            stranded.update(piece)
            yield error(
                "unjoined", _("This piece of track is joined to no line; join it or delete it."), first.points[0]
            )
    # Links that a train can come to, and links from which it can get away, in each direction.
    served: dict[tuple[bool, int], set[Link]] = {}
    for way in WAYS:
        for arriving in (True, False):
            inward = way if arriving else -way
            lines = [end.link for end in site.lines if end.inward == inward and site.takes(end, arriving)]
            served[arriving, way] = {*lines, *paths.reachable(layout, lines, inward)}
    for track in plan.tracks:
        if track.link not in stranded:
            yield from _unserved(plan, track, served)


def _unserved(plan: Plan, track: Track, served: dict[tuple[bool, int], set[Link]]) -> Breaches:
    arrives = [way for way in track.ways if track.link in served[True, way]]
    leaves = [way for way in track.ways if track.link in served[False, way]]
    if not arrives:
        text = _("No train can reach track {track}; connect it to a line, or change its direction.", track=track.name)
        yield error("track-unreachable", text, track)
    elif not leaves:
        text = _("No train can leave track {track}; connect it to a line, or change its direction.", track=track.name)
        yield error("track-no-exit", text, track)
    elif plan.site.layout.turnouts_of(track.link) and not len(arrives) == len(leaves) == len(track.ways):
        text = _(
            "Track {track} is marked for both directions, but trains of one cannot reach or leave it; "
            "add a crossover, or make the track one-way.",
            track=track.name,
        )
        yield warning("track-one-way", text, track)


def _misplaced(plan: Plan) -> Breaches:
    station, site = plan.station, plan.site
    used = {id(each.entry) for each in plan.objects}
    for end in station.ends:
        if id(end) not in used:
            yield error(
                "stray-end",
                _("An end is described here, but no line ends at this point, or it is described twice."),
                end.at,
            )
    for switch in station.switches:
        if id(switch) not in used:
            text = _("A switch is described here, but the lines make none at this point, or it is described twice.")
            yield error("stray-switch", text, switch.at)
    groups: list[tuple[Text, Entry]] = [
        *((_("The mark of a track"), entry) for entry in station.tracks),
        *((_("Signal {name}", name=entry.name) if entry.name else _("A signal"), entry) for entry in station.signals),
        *((_("A joint"), entry) for entry in station.joints),
        *((_("The name of section {name}", name=entry.name), entry) for entry in station.sections),
    ]
    left = [(what, entry) for what, entry in groups if id(entry) not in used]
    points = [entry.at for _what, entry in left]
    named = {id(entry) for entry in station.sections}
    for (what, entry), under, link in zip(left, links_under(site.layout, points), site.locate(points), strict=True):
        if not under:
            yield error("off-track", _("{object} lies off the track; move it onto a line.", object=what), entry.at)
        elif not link:
            yield error(
                "on-switch", _("{object} stands on a switch or a diamond; move it aside.", object=what), entry.at
            )
        elif id(entry) not in named:
            yield error("repeated", _("{object} repeats another at the same point; delete one.", object=what), entry.at)
    counts = Counter(entry.id for entry in entries(station) if entry.id)
    for entry in entries(station):
        if entry.id and counts.pop(entry.id, 0) > 1:
            yield error("repeated-id", _("Several objects have the id “{id}”; ids must differ.", id=entry.id), entry.at)


def _misspelt(plan: Plan) -> Breaches:
    """Unknown fields are kept for other programs' sake; one that is nearly a known field is more likely a slip."""
    models: list[FileModel] = [plan.station, *entries(plan.station)]
    seen: set[tuple[type, str]] = set()
    for model in models:
        for field in model.model_extra or ():
            if (type(model), field) in seen or len(seen) > 100:
                continue
            seen.add((type(model), field))
            for known in get_close_matches(field[:40].lower(), type(model).model_fields, n=1, cutoff=0.8):
                text = _("The field “{field}” is not used; did you mean “{known}”?", field=field[:40], known=known)
                yield warning("unknown-field", text, *([model.at] if isinstance(model, Entry) else []))
