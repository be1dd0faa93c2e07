"""The equipment that an object gets where the file does not say: frogs, normal positions, mounts and joint kinds."""

from collections.abc import Mapping
from typing import NamedTuple

from designer.layout import WAYS, Link, Turnout, Way, way_of
from designer.site import Site
from designer.station import Frog, JointKind, Leg, Mount, SignalEntry, Station, SwitchEntry


def usual_side(site: Site, entry: SignalEntry, link: Link) -> int:
    """The driver's right, which going right is down the page; an extra entry keeps out of the gap between lines."""
    right = way_of(entry.facing)
    if entry.side:
        return right if entry.side == "right" else -right
    if entry.kind == "extra-entry" and site.gap(link, entry.at[0], right) and not site.gap(link, entry.at[0], -right):
        return -right
    return right


def guards_dead_end(site: Site, link: Link, way: Way) -> bool:
    return site.end_kind(link, -way) in ("headshunt", "siding") and link not in site.tracks_on


class Equipment(NamedTuple):
    station: Station
    site: Site

    def frogs(self, entries: Mapping[Turnout, SwitchEntry]) -> dict[Turnout, Frog]:
        """O6. The switches of a crossover or a scissors share one angle."""
        site = self.site
        usual: dict[Turnout, Frog] = {
            turnout: 11 if turnout.toe in site.main_links and not turnout.slip else 9 for turnout in entries
        }
        for track in site.tracks:
            if track.entry.passenger or track.entry.role == "main":
                used = [path for way in WAYS for path in site.running_paths(track, way)]
                usual.update({turnout: 11 for path in used for turnout in path.diverging if not turnout.slip})
        for track in site.tracks:
            usual.update({t: 18 for path in site.non_stop_paths(track) for t in path.diverging if not t.slip})
        frogs = {turnout: entry.frog or usual[turnout] for turnout, entry in entries.items()}
        for group in (*site.patterns.crossovers.values(), *(each.turnouts for each in site.patterns.scissors)):
            flattest = max(frogs[turnout] for turnout in group)
            frogs.update({turnout: flattest for turnout in group if not entries[turnout].frog and not turnout.slip})
        return frogs

    def normals(self, entries: Mapping[Turnout, SwitchEntry]) -> dict[Turnout, Leg]:
        """N8. A pair moves as one, so both ends lie the same way."""
        normals: dict[Turnout, Leg] = {}
        for turnout, entry in entries.items():
            partner = self.site.patterns.partner.get(turnout)
            wishes = {self._wish(each) for each in (turnout, partner) if each} - {None}
            usual: Leg = "diverging" if wishes == {"diverging"} else "straight"
            normals[turnout] = entry.normal or (entries[partner].normal if partner else None) or usual
        return normals

    def _wish(self, turnout: Turnout) -> Leg | None:
        site = self.site
        if leg := site.leg_to(turnout, "safety"):
            return leg
        if turnout.straight in site.main_links:
            return "straight"
        if turnout.diverging in site.main_links:
            return "diverging"
        return "straight" if turnout.toe in site.patterns.ladder_steps else None

    def joint_kind(self, link: Link) -> JointKind:
        if self.station.detection == "track-circuits":
            return "joint"
        return "both" if self.station.detection == "both" and link in self.site.coded_links else "counter"

    def mount(self, entry: SignalEntry, link: Link, striped: bool) -> Mount:
        """S9 and O7: a mast where the rules ask for one and it fits, a bracket where it does not."""
        site, way, x = self.site, way_of(entry.facing), entry.at[0]
        fits = site.distances.fits
        if entry.kind == "shunt":
            roomy = guards_dead_end(site, link, way) and fits(
                "mast_ladder", site.gap(link, x, usual_side(site, entry, link))
            )
            return "mast" if roomy else "dwarf"
        behind = [track.entry for track in site.tracks_on.get(link, ())[::way] if way * (x - track.x) > 0]
        running = behind[-1].role == "main" or behind[-1].non_stop if behind else link in site.coded_links
        if entry.kind == "extra-entry" or (entry.kind != "entry" and not running and not striped):
            return "dwarf"
        return "mast" if fits("mast_folding", site.gap(link, x, usual_side(site, entry, link))) else "bracket"
