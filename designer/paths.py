"""Questions about where a movement can go, which need the layout alone."""

from collections.abc import Container, Iterable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from designer.layout import FreeEnd, Layout, Link, Turnout, Way


class Path(NamedTuple):
    links: tuple[Link, ...]
    diverging: tuple[Turnout, ...]  # where it leaves the straight


def passed(layout: Layout, links: Iterable[Link], way: Way) -> Iterator[tuple[Turnout, Link]]:
    """Each switch along a run of links, with the leg that the movement uses."""
    for before, after in pairwise(links):
        turnout = layout.ahead(before, way)
        assert isinstance(turnout, Turnout)
        yield turnout, after if turnout.facing == way else before


def straightest(layout: Layout, start: Link, way: Way) -> dict[FreeEnd, Path]:
    """For each free end that can be reached, the path with the fewest diverging moves, then switches."""
    cost = {start: (0, 0, 0.0)}
    came: dict[Link, Link] = {}
    ends = []
    for link in layout.along(way):
        if link not in cost:
            continue
        node = layout.ahead(link, way)
        if isinstance(node, FreeEnd):
            ends.append(node)
        turns, switches, lateness = cost[link]
        for following in layout.onward(link, way):
            turn = isinstance(node, Turnout) and node.diverging in (link, following)
            offer = (turns + turn, switches + 1, lateness + turn * way * node.at[0])
            if following not in cost or offer < cost[following]:
                cost[following], came[following] = offer, link
    paths = {}
    for end in ends:
        links = [end.link]
        while links[-1] is not start:
            links.append(came[links[-1]])
        links.reverse()
        turned = tuple(turnout for turnout, leg in passed(layout, links, way) if leg is turnout.diverging)
        paths[end] = Path(tuple(links), turned)
    return paths


def reachable(layout: Layout, starts: Iterable[Link], way: Way, stops: Container[Link] = ()) -> set[Link]:
    """The links beyond the starts, up to and including any of the stops."""
    found: set[Link] = set()
    todo = list(starts)
    while todo:
        for link in layout.onward(todo.pop(), way):
            if link not in found:
                found.add(link)
                if link not in stops:
                    todo.append(link)
    return found


def count_paths(layout: Layout, way: Way, goals: Mapping[Link, int]) -> dict[Link, int]:
    """For each link, how many paths lead on from it to a goal. A goal that counts 0 only bars the way."""
    beyond: dict[Link, int] = {}
    through: dict[Link, int] = {}
    for link in layout.along(-way):
        beyond[link] = sum(through[following] for following in layout.onward(link, way))
        through[link] = goals.get(link, beyond[link])
    return beyond


def switches_ahead(layout: Layout, way: Way, stops: Container[Link]) -> dict[Link, int]:
    """For each link, the most switches that a movement can pass before it comes to one of the stops."""
    most: dict[Link, int] = {}
    for link in layout.along(-way):
        most[link] = max((1 + (0 if each in stops else most[each]) for each in layout.onward(link, way)), default=0)
    return most
