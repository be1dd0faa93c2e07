"""Crossovers, scissors and ladders: the figures that switches make together."""

from dataclasses import dataclass
from typing import NamedTuple

from designer.layout import LEFT, RIGHT, Layout, Link, Turnout


class Scissors(NamedTuple):
    crossovers: tuple[Link, Link]
    sides: tuple[Link, Link]  # the straight track between its two switches, above and below
    turnouts: tuple[Turnout, ...]


@dataclass(frozen=True, eq=False)
class Patterns:
    crossovers: dict[Link, tuple[Turnout, Turnout]]
    partner: dict[Turnout, Turnout]
    scissors: tuple[Scissors, ...]
    scissors_sides: frozenset[Link]
    scissors_crossovers: frozenset[Link]
    scissors_turnouts: frozenset[Turnout]
    ladders: tuple[tuple[Turnout, ...], ...]  # each from its head, in the order of a facing movement
    ladder_steps: dict[Link, tuple[Turnout, Turnout]]  # the switch that the link leaves, and the toe that it meets


def find_patterns(layout: Layout) -> Patterns:
    crossovers, steps = {}, {}
    for link in layout.links:
        if not (both := layout.turnouts_of(link)) or not link.slanted:
            continue
        left, right = both
        if link is left.diverging and link is right.diverging:
            crossovers[link] = both
        elif left.facing == right.facing and len(link.points) == 2:
            steps[link] = both if left.facing == RIGHT else (right, left)
    partner = {a: b for left, right in crossovers.values() for a, b in ((left, right), (right, left))}
    scissors = _scissors(layout, crossovers)
    sides = frozenset(side for each in scissors for side in each.sides)
    crossing = frozenset(link for each in scissors for link in each.crossovers)
    turnouts = frozenset(turnout for each in scissors for turnout in each.turnouts)
    return Patterns(crossovers, partner, scissors, sides, crossing, turnouts, _ladders(steps), steps)


def frogs_face(layout: Layout, link: Link) -> bool:
    both = layout.turnouts_of(link)
    return both is not None and both[0].facing == RIGHT and both[1].facing == LEFT


def toes_face(layout: Layout, link: Link) -> bool:
    both = layout.turnouts_of(link)
    return both is not None and both[0].toe is link and both[1].toe is link


def _scissors(layout: Layout, crossovers: dict[Link, tuple[Turnout, Turnout]]) -> tuple[Scissors, ...]:
    found = []
    for diamond in layout.diamonds:
        if all(link in crossovers for link in diamond.links):
            (a, d), (c, b) = (crossovers[link] for link in diamond.links)
            if a.straight is b.straight and c.straight is d.straight:
                found.append(Scissors(diamond.links, (a.straight, c.straight), (a, b, c, d)))
    return tuple(found)


def _ladders(steps: dict[Link, tuple[Turnout, Turnout]]) -> tuple[tuple[Turnout, ...], ...]:
    """Where a ladder forks, it goes on along the straight leg and the other branch is a ladder of its own."""
    following: dict[Turnout, Turnout] = {}
    for link, (first, second) in steps.items():
        if link is first.straight or first not in following:
            following[first] = second
    led_to = set(following.values())
    ladders = []
    for head in following:
        if head not in led_to:
            ladder = [head]
            while ladder[-1] in following:
                ladder.append(following[ladder[-1]])
            ladders.append(tuple(ladder))
    return tuple(ladders)
