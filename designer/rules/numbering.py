"""What the naming rules have in common."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import TypeVar

from designer.plan import End, Plan, Signal, Switch, Track
from designer.remedies.renaming import naming_all, renumbering
from designer.rules.rule import Breaches, error
from railbase.text import Text, Wording

_ = Wording("designer")

_Named = TypeVar("_Named", bound=Switch | Signal | Track | End)
_Numbered = TypeVar("_Numbered", Switch, Signal)
_PARK = 100


def repeats(named: Sequence[_Named]) -> Breaches:
    first: dict[str, _Named] = {}
    for each in named:
        if (other := first.setdefault(each.name, each)) is not each:
            text = _("The name {name} is used twice; names must differ.", name=each.name)
            yield error("repeated", text, each, other).fixed_by(renumbering(each, other))


def unnamed(named: Sequence[Switch | Signal | Track | End], text: Callable[[int], Text]) -> Breaches:
    if missing := [each for each in named if not each.entry.name]:
        yield error("unnamed", text(len(missing)), *missing).fixed_by(naming_all(missing))


def wrong_parity(plan: Plan, x: float, name: str) -> Text:
    if plan.site.odd_throat(x):
        return _("{name} is in the odd throat, so its number must be odd.", name=name)
    return _("{name} is in the even throat, so its number must be even.", name=name)


def _further_out(plan: Plan, first: Switch | Signal, second: Switch | Signal) -> bool:
    """By the drawing and the ordinates alike; on different tracks the two may disagree, and then either order does."""
    axis = plan.site.axis
    drawn = round(abs(first.at[0] - axis) - abs(second.at[0] - axis), 3) > 0
    return drawn and (first.ordinate is None or second.ordinate is None or first.ordinate > second.ordinate)


def out_of_turn(plan: Plan, numbered: dict[_Numbered, int]) -> Iterator[tuple[_Numbered, _Numbered, bool]]:
    """The fewest objects to renumber, each with one that it is out of turn with, and whether it is the outer one.

    Only numbers of one throat and one park are compared.
    """
    parks: dict[tuple[int, int], list[_Numbered]] = {}
    # A number used twice is reported as that, so one holder of each is enough here.
    for _number, each in sorted({number: each for each, number in numbered.items()}.items()):
        if numbered[each] % 2 == plan.site.odd_throat(each.at[0]):
            parks.setdefault((numbered[each] % 2, numbered[each] // _PARK), []).append(each)
    for park in parks.values():
        clashes = [(a, b) for b, a in combinations(park, 2) if _further_out(plan, a, b)]
        while clashes:
            worst = Counter(each for pair in clashes for each in pair).most_common(1)[0][0]
            outer, inner = next(pair for pair in clashes if worst in pair)
            yield (outer, inner, True) if worst is outer else (inner, outer, False)
            clashes = [pair for pair in clashes if worst not in pair]
