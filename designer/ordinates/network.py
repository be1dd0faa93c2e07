"""The solver in railway terms: objects instead of numbers, and a reason for every distance."""

from collections import defaultdict
from collections.abc import Iterator
from heapq import heappop, heappush
from math import ceil

from designer.labels import label
from designer.layout import Diamond, Way
from designer.measures import Placed
from designer.ordinates.solver import Solver
from designer.plan import Plan, Signal, Switch, Track, Working
from railbase.text import Text, Wording

_ = Wording("designer")

Mark = Placed | Diamond | None  # None is the axis
AXIS = None

_APART = 10_000  # the starting distance between neighbours in the drawing: more than any norm asks
_WEAK = 1000  # a sum is explained by the order of the drawing only where no norm explains it


class Network:
    def __init__(self, plan: Plan, marks: list[Placed | Diamond]) -> None:
        self.plan = plan
        site = plan.site
        self.marks: list[Mark] = [AXIS, *sorted(marks, key=lambda mark: site.rank(mark.at))]
        self._index = {mark: index for index, mark in enumerate(self.marks)}
        column = {x: index for index, x in enumerate(sorted({site.axis, *(mark.at[0] for mark in marks)}))}
        self._solver = Solver([_APART * column[mark.at[0] if mark else site.axis] for mark in self.marks])
        self._reasons: list[tuple[int, int, int, Text | None]] = []

    def __contains__(self, mark: Mark) -> bool:
        return mark in self._index

    def _ordered(self, first: Mark, second: Mark, way: Way) -> tuple[int, int]:
        pair = self._index[first], self._index[second]
        return pair if way > 0 else (pair[1], pair[0])

    def gap(self, first: Mark, second: Mark, way: Way) -> int:
        return self._solver.gap(*self._ordered(first, second, way))

    def settled(self, first: Mark, second: Mark) -> bool:
        return self._solver.settled(self._index[first], self._index[second])

    def at_least(self, first: Mark, second: Mark, way: Way, metres: float, reason: Text | None) -> None:
        """Going this way, ``second`` lies at least so far past ``first``."""
        pair, whole = self._ordered(first, second, way), ceil(round(metres, 6))
        got = self._solver.at_least(*pair, whole)
        self._reasons.append((*pair, got, reason if got == whole else None))

    def exactly(self, first: Mark, second: Mark, way: Way, metres: int, reason: Text | None) -> None:
        pair = self._ordered(first, second, way)
        got = self._solver.exactly(*pair, metres)
        self._reasons.append((*pair, got, reason if got == metres else None))

    def tighten(self, first: Mark, second: Mark, way: Way) -> None:
        self._solver.tighten(*self._ordered(first, second, way))

    def ordinate(self, mark: Placed | Diamond) -> int:
        return abs(self.gap(AXIS, mark, 1))

    def workings(self, named: Plan) -> Iterator[Working]:
        """Each ordinate as one step from another, along the constraints that came out tight.

        ``named`` is the same plan with its names given.
        """
        steps: dict[int, list[tuple[int, Text | None]]] = defaultdict(list)
        for first, second, metres, reason in self._reasons:
            if self._solver.gap(first, second) == metres:
                steps[first].append((second, reason))
                steps[second].append((first, reason))
        same = {(type(each), each.id): each for each in named.objects if not isinstance(each, Track)}
        marks = [
            mark if mark is None or isinstance(mark, Diamond) else same[type(mark), mark.id] for mark in self.marks
        ]
        labels = [label(named, mark) if mark else _("the axis") for mark in marks]
        fallback = _("as near as the order of the drawing and the other distances allow")
        done: set[int] = set()
        queue: list[tuple[int, int, int, int]] = [(0, 0, 0, 0)]
        while queue:
            cost, index, base, which = heappop(queue)
            if index in done:
                continue
            done.add(index)
            if mark := self.marks[index]:
                yield self._working(
                    mark, labels[index], self.marks[base], labels[base], steps[base][which][1] or fallback
                )
            for rank, (other, reason) in enumerate(steps[index]):
                heappush(queue, (cost + (1 if reason else _WEAK), other, index, rank))

    def _working(self, mark: Placed | Diamond, name: Text, base: Mark, base_name: Text, reason: Text) -> Working:
        ordinate = self.ordinate(mark)
        start = self.plan.site.side(mark.at[0]) * self.gap(AXIS, base, 1)
        if base is AXIS:
            total = str(ordinate)
        elif start < 0:
            total = f"{ordinate - start} − {-start} = {ordinate}"
        else:
            total = f"{start} {'+' if ordinate >= start else '−'} {abs(ordinate - start)} = {ordinate}"
        return Working(
            object=_identity(mark),
            kind="switch" if isinstance(mark, Switch) else "signal" if isinstance(mark, Signal) else "joint",
            label=name,
            ordinate=ordinate,
            base_object=_identity(base) if base else None,
            base_label=base_name,
            sum=total,
            reason=reason,
        )


def _identity(mark: Placed | Diamond) -> str:
    return f"diamond-{mark.at[0]:g}:{mark.at[1]:g}" if isinstance(mark, Diamond) else mark.id
