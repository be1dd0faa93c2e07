"""The block rules as ties between two signals, and the bounds that follow from them.

Every rule says that one signal stands no further on than a rising function of another. So of two valid layouts,
the one that takes each signal from whichever has it further on is valid too. There is thus a furthest layout, and
it is found exactly by lowering upper bounds until nothing moves. A stretch that is barred to signals fits the same
form: a signal stands no further on than the last free place at or behind itself.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from heapq import heapify, heappop, heappush
from math import ceil, floor

from blocksignals.running import Run

FAR = 10**12
_SLACK = 1e-9  # keeps a layout that meets a limit exactly from being lost to binary fractions


class Table(dict[int, int]):
    """A function of whole metres that remembers its values; a look-up is several times quicker than a call."""

    def __init__(self, function: Callable[[int], int]) -> None:
        self.function = function

    def __missing__(self, place: int) -> int:
        self[place] = value = self.function(place)
        return value


@dataclass(frozen=True, slots=True)
class Tie:
    """``b <= up[a]``, which is the same as ``a >= down[b]``."""

    up: Table
    down: Table

    def mirrored(self) -> "Tie":
        """The same tie when places are counted the other way; it then runs from ``b`` to ``a``."""
        up, down = self.up.function, self.down.function
        return Tie(Table(lambda b: -down(-b)), Table(lambda a: -up(-a)))


def within_metres(metres: int) -> Tie:
    return Tie(Table(lambda a: a + metres), Table(lambda b: b - metres))


def within_minutes(run: Run, minutes: float, overhang: float = 0) -> Tie:
    """``t(b + overhang) <= t(a - overhang) + minutes``."""

    def up(a: int) -> int:
        time = run.time(a - overhang) + minutes + _SLACK
        return floor(run.place(time) - overhang) if time >= 0 else -FAR

    def down(b: int) -> int:
        time = run.time(b + overhang) - minutes - _SLACK
        return ceil(run.place(time) + overhang) if time > 0 else -FAR

    return Tie(Table(up), Table(down))


def from_rest(run: Run, minutes: float, overhang: float) -> int:
    """The furthest signal that a train's tail has passed so many minutes after it starts."""
    return floor(run.place(minutes + _SLACK) - overhang)


def within_braking(run: Run) -> Tie:
    """A train that brakes at ``b`` stops by ``a``."""
    return Tie(
        Table(lambda a: floor(run.brakes_at(a) + 10 * _SLACK)), Table(lambda b: ceil(b + run.braking(b) - 10 * _SLACK))
    )


def clear_of(stretches: Iterable[tuple[int, int]]) -> Tie:
    """A signal's tie to itself, which keeps it off these stretches, their first and last metres included."""
    firsts, lasts = list[int](), list[int]()
    for first, last in sorted(stretch for stretch in stretches if stretch[0] <= stretch[1]):
        if lasts and first <= lasts[-1] + 1:
            lasts[-1] = max(lasts[-1], last)
        else:
            firsts.append(first)
            lasts.append(last)

    def stepping(ends: list[int], step: int) -> Table:
        def free(place: int) -> int:
            index = bisect_right(firsts, place) - 1
            return ends[index] + step if index >= 0 and place <= lasts[index] else place

        return Table(free)

    return Tie(stepping(firsts, -1), stepping(lasts, 1))


def all_of(ties: Sequence[Tie]) -> Tie:
    if len(ties) == 1:
        return ties[0]
    ups, downs = [tie.up.function for tie in ties], [tie.down.function for tie in ties]
    return Tie(Table(lambda a: min([up(a) for up in ups])), Table(lambda b: max([down(b) for down in downs])))


SAME_PLACE = within_metres(0)

Link = tuple[int, int, Tie]
"""The indices of signals ``a`` and ``b``, and their tie."""
Edge = tuple[int, Table]
Edges = list[list[Edge]] | dict[int, list[Edge]]
"""For each signal, the signals whose upper bound follows from its own."""


def edges_of(count: int, links: Iterable[Link]) -> list[list[Edge]]:
    edges: list[list[Edge]] = [[] for _signal in range(count)]
    for a, b, tie in links:
        edges[a].append((b, tie.up))
    return edges


def lower(
    high: list[int], low: Sequence[int], edges: Edges, moved: list[int], partners: Mapping[int, int] | None = None
) -> bool:
    """Lowers ``high`` until every tie holds and partners stand together. False if there is no such layout."""
    # Lowest index first, so that signals which push one another settle before the rest of the line is moved.
    heapify(moved)
    while moved:
        signal = heappop(moved)
        while moved and moved[0] == signal:
            heappop(moved)
        place = high[signal]
        if place < low[signal]:
            return False
        for other, table in edges[signal]:
            if (bound := table[place]) < high[other]:
                high[other] = bound
                heappush(moved, other)
        if partners and (other := partners.get(signal, signal)) != signal and place < high[other]:
            high[other] = place
            heappush(moved, other)
    return True


def lift(low: list[int], links: Iterable[Link]) -> None:
    """Raises ``low`` to the nearest layout. There must be one."""
    edges: list[list[Edge]] = [[] for _signal in low]
    for a, b, tie in links:
        edges[b].append((a, tie.down))
    moved = [-signal for signal in reversed(range(len(low)))]
    while moved:
        signal = -heappop(moved)
        for other, table in edges[signal]:
            if (bound := table[low[signal]]) > low[other]:
                low[other] = bound
                heappush(moved, -other)
