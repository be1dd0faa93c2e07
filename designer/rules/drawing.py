"""D1: the drawing is a railway."""

from collections import Counter
from collections.abc import Iterator
from difflib import get_close_matches

from designer import paths
from designer.ids import Ids, entries
from designer.layout import WAYS, Link
from designer.noding import rounded
from designer.plan import Plan, Track
from designer.remedies.remedy import Remedy, deleting, setting_parameter, with_values
from designer.rules import marks
from designer.rules.rule import Breaches, error, rule, warning
from designer.station import MIN_SPACING, Entry, SignalEntry, Station
from designer.topology import Flaw, FlawKind, links_under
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
_DELETE_MARK = _("Delete the mark")


@rule(
    "D1",
    _(
        "Everything else is worked out from the drawing, so its lines must make a railway. Three legs meet at every "
        "switch, and no segment is vertical or drawn twice. Every free end is marked as a line or a dead end, and "
        "every track is marked and can be reached and left. Signals and joints stand on plain track, and the axis "
        "crosses the tracks between the two throats."
    ),
)
def drawing(plan: Plan) -> Breaches:
    site = plan.site
    if not site.layout.links:
        yield error("empty", _("The drawing is empty; draw the station's tracks."))
    yield from marks.unmarked_tracks(plan)
    for flaw in site.flaws:
        yield error(flaw.kind, _FLAWS[flaw.kind], flaw.at).fixed_by(_mending(plan, flaw))
    yield from marks.unmarked_ends(plan)
    yield from marks.misplaced_axis(plan)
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


def _mending(plan: Plan, flaw: Flaw) -> Remedy | None:
    lines = plan.station.lines
    if flaw.kind == "stray-slip":
        return deleting(_DELETE_MARK, *(slip for slip in plan.station.slips if slip.at == flaw.at))
    if flaw.kind == "dot":
        left = tuple(line for line in lines if set(map(rounded, line)) != {flaw.at})
        return setting_parameter(_("Delete the line"), lines=left)
    return None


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
            text = _("This piece of track is joined to no line; join it or delete it.")
            # The whole station is joined to no line until its ends are marked.
            causes = marks.CUTS if site.lines else marks.UNMARKED_END
            yield error("unjoined", text, first.points[0]).following(*causes)
    # Links that a train can come to, and links from which it can get away, in each direction.
    served: dict[tuple[bool, int], set[Link]] = {}
    for way in WAYS:
        for arriving in (True, False):
            inward = way if arriving else -way
            lines = [end.link for end in site.lines if end.inward == inward and site.takes(end, arriving)]
            served[arriving, way] = {*lines, *paths.reachable(layout, lines, inward)}
    for track in plan.tracks:
        if track.link not in stranded:
            yield from (breach.following(*marks.UNMARKED_END) for breach in _unserved(plan, track, served))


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
    bare = (end for end in site.layout.free_ends if end not in site.ends)
    wanted = {id(marks.left_behind(plan, end)) for end in bare} if len(site.ends) < len(station.ends) else set()
    for end in station.ends:
        if id(end) not in used:
            text = _("An end is described here, but no line ends at this point, or it is described twice.")
            breach = error("stray-end", text, end.at).fixed_by(deleting(_DELETE_MARK, end))
            yield breach.following("end-without-kind") if id(end) in wanted else breach
    for switch in station.switches:
        if id(switch) not in used:
            text = _("A switch is described here, but the lines make none at this point, or it is described twice.")
            yield error("stray-switch", text, switch.at).fixed_by(deleting(_DELETE_MARK, switch)).following(*marks.CUTS)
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
            text = _("{object} lies off the track; move it onto a line.", object=what)
            yield error("off-track", text, entry.at).fixed_by(_clearing(entry))
        elif not link:
            yield error(
                "on-switch", _("{object} stands on a switch or a diamond; move it aside.", object=what), entry.at
            )
        elif id(entry) not in named:
            text = _("{object} repeats another at the same point; delete one.", object=what)
            yield error("repeated", text, entry.at).fixed_by(deleting(_("Delete the copy"), _copy(plan, entry)))
    counts = Counter(entry.id for entry in entries(station) if entry.id)
    for entry in entries(station):
        if entry.id and counts.pop(entry.id, 0) > 1:
            text = _("Several objects have the id “{id}”; ids must differ.", id=entry.id)
            yield error("repeated-id", text, entry.at).fixed_by(_telling_apart(entry.id))


def _copy(plan: Plan, entry: Entry) -> Entry:
    """A generated signal would only come back, so it is the one that was turned onto it that goes."""
    if isinstance(entry, SignalEntry) and "facing" in entry.auto:
        twins = (s.entry for s in plan.signals if (s.at, s.entry.facing) == (entry.at, entry.facing))
        return next((twin for twin in twins if "at" in twin.auto and "facing" not in twin.auto), entry)
    return entry


def _clearing(entry: Entry) -> Remedy | None:
    """What a person placed may be wanted elsewhere; what was generated has merely outlived its track."""
    return deleting(_("Delete it"), entry) if "at" in entry.auto else None


def _telling_apart(identity: str) -> Remedy:
    def attempts(plan: Plan) -> Iterator[Station]:
        ids = Ids(entry.id for entry in entries(plan.station))
        _first, *others = (entry for entry in entries(plan.station) if entry.id == identity)
        yield with_values(plan, [(entry, {"id": ids.claim(identity)}) for entry in others])

    return Remedy(_("Give new ids"), attempts)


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
