"""Where the rules leave a choice between routes, so that a student who chose otherwise is not marked wrong."""

from collections import defaultdict
from collections.abc import Callable

from designer.plan import Signal
from interlocking.model import Route
from interlocking.tables import Tables


class Choices:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        self._alike: dict[str, list[Route]] = defaultdict(list)
        self._from: dict[tuple[Signal, bool], list[Route]] = defaultdict(list)
        for route in tables.routes:
            self._alike[route.ends].append(route)
            self._from[route.start, route.kind == "shunt"].append(route)

    def equals(self, route: Route) -> list[Route]:
        """The other routes with its start and end that R2 ranks level with it."""
        return [
            other
            for other in self._alike[route.ends]
            if other is not route
            and (len(other.diverging_frogs), len(other.pieces)) == (len(route.diverging_frogs), len(route.pieces))
            and len(self._tables.conflicts(other)) == len(self._tables.conflicts(route))
        ]

    def exchanged(self, listed_as_main: Callable[[Route], bool]) -> dict[Route, Route]:
        """Each main route and the equal of it that the student took as the main one, both ways round."""
        swaps: dict[Route, Route] = {}
        for main, *variants in self._alike.values():
            if variants and main.kind != "shunt" and not main.wrong_line:
                chosen = next(filter(listed_as_main, self.equals(main)), None)
                if chosen and not listed_as_main(main):
                    swaps |= {main: chosen, chosen: main}
        return swaps

    def rivals(self, route: Route) -> list[Route]:
        """Those that its deciding switches must tell it from."""
        among = self._from[route.start, True] if route.kind == "shunt" else self._alike[route.ends]
        return [other for other in among if other is not route]

    def forks(self, route: Route) -> set[str]:
        """Where it parts from a rival. A facing switch whose other leg leads to no route decides nothing."""
        partings = (
            next((unit for unit, sign in route.switches.items() if other.switches.get(unit) != sign), None)
            for other in self.rivals(route)
        )
        return {unit for unit in partings if unit in route.deciding}

    def several_lines(self, route: Route) -> bool:
        """Whether a departure's signal alone leaves it open which neighbour it is for."""
        return any(other.end != route.end for other in self._from[route.start, False])
