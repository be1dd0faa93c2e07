"""Places the joints that no signal has brought with it (J3 to J6), and no others."""

from designer.layout import Link, Turnout
from designer.patterns import frogs_face
from designer.placement.draft import Draft

# What a joint costs when a section must be split: fewest joints, then none foul, then none on a main track.
_JOINT, _FOUL, _ON_MAIN = 10**12, 10**9, 10**6

_Plan = tuple[int, tuple[Link, ...]]  # its cost, and the links that it cuts


def place_joints(draft: Draft) -> None:
    for link in _always_cut(draft):
        cut(draft, link)
    for link in splits(draft):
        cut(draft, link)


def _always_cut(draft: Draft) -> list[Link]:
    site, patterns = draft.site, draft.site.patterns
    links = [
        link for link in site.layout.links if frogs_face(site.layout, link) and link not in patterns.scissors_sides
    ]
    links += [turnout.toe for each in patterns.scissors for turnout in each.turnouts]
    links += [
        link
        for link, (first, _second) in patterns.ladder_steps.items()
        if first.toe in site.main_links and link not in site.main_links
    ]
    for turnout in site.layout.turnouts:
        if turnout.slip or site.leg_to(turnout, "safety"):
            around = (turnout.toe, turnout.straight, turnout.diverging)
            links += [link for link in around if site.layout.turnouts_of(link) and link not in patterns.scissors_sides]
    return [link for link in links if link.run]


def cut(draft: Draft, link: Link) -> None:
    if draft.joints(link):
        return
    toes = [turnout for turnout in draft.site.layout.turnouts_of(link) or () if turnout.toe is link]
    place = draft.midway(link)
    if len(toes) == 1 and not link.slanted:
        toe = toes[0]
        place = draft.short_of(link, draft.plain_until(link, toe.at[0], -toe.facing), toe.at[0])
    draft.add_joint(link, place, draft.link_name(link))


def splits(draft: Draft) -> list[Link]:
    """The cheapest cuts that leave no section with too many switches.

    With frogs never facing inside a section, what is still joined forms trees, so the best cuts are found exactly.
    """
    site = draft.site
    joined: dict[Turnout, list[tuple[Link, Turnout]]] = {turnout: [] for turnout in site.layout.turnouts}
    for link in site.layout.links:
        if (both := site.layout.turnouts_of(link)) and not draft.joints(link):
            joined[both[0]].append((link, both[1]))
            joined[both[1]].append((link, both[0]))
    turnouts = sorted(joined, key=lambda turnout: site.rank(turnout.at))
    turn = {turnout: index for index, turnout in enumerate(turnouts)}
    cuts: list[Link] = []
    best: dict[Turnout, dict[int, _Plan]] = {}  # by the size of the section that the switch is left in
    for root in turnouts:
        if root in best:
            continue
        order, children = [root], dict[Turnout, list[tuple[Link, Turnout]]]()
        for turnout in order:
            children[turnout] = sorted((e for e in joined[turnout] if e[1] not in order), key=lambda e: turn[e[1]])
            order += [child for _link, child in children[turnout]]
        for turnout in reversed(order):
            best[turnout] = {1: (0, ())}
            for link, child in children[turnout]:
                cost = _JOINT + _FOUL * (link in site.patterns.ladder_steps) + _ON_MAIN * (link in site.main_links)
                best[turnout] = _combine(
                    best[turnout], best[child], link, cost - turn[child], site.norms.section_switches
                )
        cuts += min(best[root].values(), key=lambda plan: plan[0])[1]
    return cuts


def _combine(own: dict[int, _Plan], child: dict[int, _Plan], link: Link, cost: int, most: int) -> dict[int, _Plan]:
    combined: dict[int, _Plan] = {}
    for size, (own_cost, own_cuts) in own.items():
        for child_size, (child_cost, child_cuts) in child.items():
            offers = [(size + child_size, own_cost + child_cost, own_cuts + child_cuts)]
            if link.run:  # there is no room for a joint between the two halves of a slip
                offers.append((size, own_cost + child_cost + cost, (*own_cuts, *child_cuts, link)))
            for total, price, cuts in offers:
                if total <= most and (total not in combined or price < combined[total][0]):
                    combined[total] = (price, cuts)
    return combined
