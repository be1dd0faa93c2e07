"""The part of D1 about what the lines are for: the marks of tracks and ends, and the axis."""

from collections.abc import Iterator, Sequence

from designer import paths
from designer.ids import Ids, entries
from designer.layout import WAYS, FreeEnd, Link
from designer.patterns import frogs_face
from designer.plan import Plan
from designer.remedies.remedy import Remedy, setting, setting_parameter
from designer.rules.rule import Breaches, error, warning
from designer.site import Site
from designer.station import Direction, EndEntry, Station, TrackEntry, Traffic
from railbase.text import Wording

_ = Wording("designer")

# Without its tracks a station is all throat, and on the wrong side of the axis every number and ordinate is off.
_BY_TRACKS = ("S3", "S7", "S9", "J4", "J5", "J6", "J9", "J10", "N3", "N8", "O2", "O4", "O6")
_BY_AXIS = ("S7", "S8", "J7", "J8", "N1", "N2", "N4", "N7", "O1", "O2", "O3", "O4", "O5")
CUTS = ("vertical", "three-way", "no-toe", "touching", "stops-short")  # the flaws that no train can pass
UNMARKED_END = ("end-without-kind", *CUTS)


def unmarked(plan: Plan, link: Link) -> tuple[str, ...]:
    """The cause of whatever takes this link for a part of the throat, if it is a track that lacks its mark."""
    return ("unmarked-track",) if _looks_like_track(plan.site, link) else ()


def unmarked_tracks(plan: Plan) -> Breaches:
    site = plan.site
    links = [link for link in site.layout.links if _looks_like_track(site, link)]
    # Which tracks are main, and for which trains, shows only from the lines.
    known = bool(site.lines) and len(site.ends) == len(site.layout.free_ends)
    if site.layout.links and not plan.station.tracks:
        text = _("No track is marked; mark the main and the receiving tracks.")
        remedy = Remedy(_("Mark the tracks"), lambda plan: [_with_tracks(plan, links)]) if known and links else None
        yield error("no-tracks", text, site.layout.links[0].points[0]).fixed_by(remedy).upsetting(_BY_TRACKS)
    elif len(site.tracks) == len(plan.station.tracks):  # a mark that has slipped off is reported as that
        for link in links:
            text = _(
                "This line crosses the axis but is not marked as a track, so it gets no exit signals and no train is "
                "received on it; mark it, unless it is only a connecting track."
            )
            breach = warning("unmarked-track", text, link.point_at(site.axis))
            yield breach.fixed_by(_marking_track(site, link) if known else None)


def _looks_like_track(site: Site, link: Link) -> bool:
    """A siding may cross the axis, and so may the throat between tracks that follow one another."""
    if link in site.tracks_on or not any(left < site.axis < right for left, right in link.level_parts()):
        return False
    if any(site.end_kind(link, way) not in (None, "line") for way in WAYS):
        return False
    if not site.layout.turnouts_of(link):
        return any(site.end_kind(link, way) for way in WAYS) and not _leads_to_track(site, link)
    return link not in site.main_links and (frogs_face(site.layout, link) or not _leads_to_track(site, link))


def _leads_to_track(site: Site, link: Link) -> bool:
    return any(each in site.tracks_on for way in WAYS for each in paths.reachable(site.layout, [link], way))


def _straight_to(site: Site, link: Link) -> list[FreeEnd]:
    """The ends that this link runs to on its own row, without diverging."""
    row = link.point_at(site.axis)[1]
    found = (each for way in WAYS for each in paths.straightest(site.layout, link, way).items())
    return [end for end, path in found if not path.diverging and end.at[1] == row]


def _continued_lines(site: Site, link: Link) -> list[FreeEnd]:
    return [end for end in _straight_to(site, link) if end in site.lines]


def _marking_track(site: Site, link: Link) -> Remedy:
    label = _("Mark as a main track") if _continued_lines(site, link) else _("Mark as a receiving track")
    return Remedy(label, lambda plan: [_with_tracks(plan, [link])])


def _with_tracks(plan: Plan, links: Sequence[Link]) -> Station:
    site, ids = plan.site, Ids(entry.id for entry in entries(plan.station))
    marks = []
    for link in links:
        continued = _continued_lines(site, link)
        arrivals = continued or [end for way in WAYS for end in site.paths_to_lines(link, way)]
        ways = {end.inward for end in arrivals if site.takes(end, arriving=True)}
        direction: Direction = site.parity(ways.pop()) if len(ways) == 1 else "both"
        at = link.point_at(site.axis)
        marks.append(
            TrackEntry(id=ids.fresh("t"), at=at, role="main" if continued else "receiving", direction=direction)
        )
    return plan.station.model_copy(update={"tracks": (*plan.station.tracks, *marks)})


def unmarked_ends(plan: Plan) -> Breaches:
    site = plan.site
    flawed = {flaw.at for flaw in site.flaws}
    for end in site.layout.free_ends:
        if end not in site.ends and end.at not in flawed and not end.broken:
            text = _("This end has no kind; mark it as a line, a headshunt, a siding or a safety dead end.")
            yield error("end-without-kind", text, end.at).fixed_by(_marking_end(plan, end))


def left_behind(plan: Plan, end: FreeEnd) -> EndEntry | None:
    """The mark that stayed where this end was before its line was made longer or shorter."""
    used = set(plan.site.end_index.values())
    inner = end.link.tip(end.inward)[0]
    strays = [
        entry
        for index, entry in enumerate(plan.station.ends)
        if index not in used and entry.at[1] == end.at[1] and end.inward * (inner - entry.at[0]) > 0
    ]
    return strays[0] if len(strays) == 1 else None


def _marking_end(plan: Plan, end: FreeEnd) -> Remedy | None:
    """What a dead end is for cannot be told from the drawing, but a main track runs on into a line."""
    site = plan.site
    if mark := left_behind(plan, end):
        return setting(_("Move the mark to the end"), mark, at=end.at)
    in_row = (track for track in site.main_tracks if track.entry.at[1] == end.at[1])
    track = next((track for track in in_row if end in _straight_to(site, track.link)), None)
    if not track or len(site.main_tracks) > 2 or (len(site.main_tracks) == 2 and len(track.ways) == 2):
        return None
    traffic: Traffic = "both" if len(track.ways) == 2 else "in" if end.inward in track.ways else "out"

    def attempts(plan: Plan) -> Iterator[Station]:
        beside = (site.ends[line].towards for line in site.lines if line.inward == end.inward)
        towards = next(beside, "А" if end.inward == site.odd_way else "Б")
        identity = Ids(entry.id for entry in entries(plan.station)).fresh("e")
        entry = EndEntry(id=identity, at=end.at, kind="line", towards=towards, traffic=traffic)
        yield plan.station.model_copy(update={"ends": (*plan.station.ends, entry)})

    return Remedy(_("Mark as a line"), attempts)


def misplaced_axis(plan: Plan) -> Breaches:
    site = plan.site
    if not site.layout.links:
        return
    spans = [(link.points[0][0], link.points[-1][0]) for link in site.tracks_on]
    crosses = any(left < site.axis < right for left, right in spans)
    switch_sides = {site.side(turnout.at[0]) for turnout in site.layout.turnouts}
    track_sides = {site.side(x) for span in spans for x in span}
    if len({site.side(x) for link in site.layout.links for x, _y in link.points}) == 1:
        text = _("The axis lies outside the station; move it to the middle of the tracks, between the two throats.")
        breach = error("axis-outside", text, (site.axis, site.layout.links[0].points[0][1]))
    elif not crosses and (len(track_sides) == 1 or (len(switch_sides) == 1 and len(site.layout.turnouts) > 1)):
        text = _(
            "The axis crosses no track, and does not part the two throats, so numbers and ordinates will come out "
            "wrong; move it to the middle of the tracks."
        )
        breach = warning("axis-aside", text, (site.axis, site.layout.links[0].points[0][1]))
    else:
        return
    left, right = max((each[0] for each in spans), default=0), min((each[1] for each in spans), default=0)
    marks = sorted(track.x for track in site.tracks if left < track.x < right)
    remedy = setting_parameter(_("Move the axis"), axis=marks[len(marks) // 2]) if marks else None
    yield breach.fixed_by(remedy).upsetting(_BY_AXIS)
