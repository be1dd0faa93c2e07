"""What lies beyond a signal, as far as its kind and its lamps depend on that (S3, S9)."""

from functools import lru_cache
from typing import NamedTuple

from designer.layout import WAYS, FreeEnd, Link, Turnout, Way
from designer.site import Site

_SEVERAL = 2


class Outlook(NamedTuple):
    """Where trains can go from a link, as far as the next track."""

    tracks: bool = False  # some track that serves this direction
    lines: int = 0  # paths to lines that take them, counted up to two
    straight: bool = False  # one of these paths never diverges
    flat_frog: bool = False  # one diverges, and only over 1/18 frogs
    diverges: bool = False  # one on the right line diverges at all


@lru_cache(maxsize=4)
def outlooks(site: Site, flat: frozenset[Turnout]) -> dict[tuple[Link, Way], Outlook]:
    """The outlook from the far tip of each link. ``flat`` holds the switches with 1/18 frogs."""
    found: dict[tuple[Link, Way], Outlook] = {}
    for way in WAYS:
        for link in site.layout.along(-way):
            node = site.layout.ahead(link, way)
            if isinstance(node, FreeEnd):
                line = site.end_kind(link, way) == "line"
                found[link, way] = Outlook(lines=int(site.takes(node, arriving=False)), straight=line)
                continue
            tracks, lines, straight, flat_frog, diverges = False, 0, False, False, False
            for following in site.layout.onward(link, way):
                if marks := site.tracks_on.get(following):
                    served = way in marks[::way][0].ways
                    beyond = Outlook(tracks=served, straight=served)
                else:
                    beyond = found[following, way]
                tracks, lines = tracks or beyond.tracks, lines + beyond.lines
                turns = node.diverging in (link, following)
                diverges = diverges or beyond.diverges or (turns and (beyond.tracks or beyond.lines > 0))
                if not turns:
                    straight, flat_frog = straight or beyond.straight, flat_frog or beyond.flat_frog
                elif node in flat:
                    flat_frog = flat_frog or beyond.straight or beyond.flat_frog
            found[link, way] = Outlook(tracks, min(lines, _SEVERAL), straight, flat_frog, diverges)
    return found


def outlook_of(site: Site, beyond: dict[tuple[Link, Way], Outlook], link: Link, x: float, way: Way) -> Outlook:
    """From a signal, which may have a track ahead of it on its own link."""
    ahead = [mark for mark in site.tracks_on.get(link, ())[::way] if way * (mark.x - x) > 0]
    return Outlook(tracks=way in ahead[0].ways, straight=True) if ahead else beyond[link, way]
