"""Parts a diamond from the section in which a shunt waits to cross it, as that shunt needs the diamond clear."""

from collections.abc import Iterator

from designer import paths
from designer.layout import Link, Turnout, Way
from designer.placement.draft import Draft


def part_from_waiting_shunts(draft: Draft) -> bool:
    """Whether it placed any joint."""
    site, placed = draft.site, len(draft.new_joints)
    # A crossover across a route is locked straight, and its section is not checked.
    crossed = site.layout.crossed.keys() - site.patterns.crossovers.keys()
    for way in (site.odd_way, -site.odd_way) if crossed else ():
        signalled = [link for link in site.links_in_turn if draft.signals(link, way)]
        stops = {*signalled, *site.tracks_on}
        for start in signalled:
            if len(draft.joints(start)) == 1 and start not in site.tracks_on:
                ahead = {start} | paths.reachable(site.layout, [start], way, stops)
                for link, outward in _held_up(draft, start, way):
                    if link in crossed:
                        _part(draft, link, outward, ahead)
    return len(draft.new_joints) > placed


def _held_up(draft: Draft, link: Link, way: Way, came_over: bool = True) -> Iterator[tuple[Link, Way]]:
    """The links that a shunt at a signal makes occupied, each with the direction that leads away from the shunt.

    Not one that the section reaches only by a switch that the shunt came over: that switch leads away, and lifts the
    check (R4).
    """
    turnout = draft.site.layout.ahead(link, -way)
    if not isinstance(turnout, Turnout):
        return
    for other in (turnout.toe, turnout.straight, turnout.diverging):
        if other is link:
            continue
        outward = -turnout.facing if other is turnout.toe else turnout.facing
        if not (came_over and outward == way and draft.joints(other)):
            yield other, outward
        if not draft.joints(other):
            yield from _held_up(draft, other, -outward, came_over and outward != way)


def _part(draft: Draft, link: Link, outward: Way, ahead: set[Link]) -> None:
    tip = link.tip(-outward)[0]
    for diamond in draft.site.layout.crossed[link]:
        if diamond.across(link) in ahead and not draft.joints_between(link, tip, diamond.at[0]):
            place = draft.short_of(link, draft.plain_until(link, tip, outward), tip)
            draft.add_joint(link, place, f"{draft.link_name(link)}-diamond")
