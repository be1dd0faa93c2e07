"""R9: through runs, and what the distant, entry and exit signals show.

The references give the entry signal's aspects. The distant's, the flashing yellow, the two yellows of a
five-lamp exit signal and the wrong-line departure follow general practice.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from designer import measures
from designer.plan import Plan, Signal
from designer.station import FLAT_FROG
from interlocking.model import Aspect, AspectRow, LineState, Route, Through

_CLEAR_BLOCKS: tuple[LineState, ...] = ("one-block", "two-blocks")


class Runs:
    """Main train routes, joined end to start."""

    def __init__(self, plan: Plan, routes: Sequence[Route]) -> None:
        self._plan = plan
        self._routes = [route for route in routes if route.kind != "shunt" and not route.variant]
        self._from: dict[Signal | None, list[Route]] = defaultdict(list)
        for route in self._routes:
            self._from[route.start].append(route)

    def _next_signal(self, route: Route) -> Signal | None:
        if route.track:
            ahead = measures.on_track(self._plan, route.track, route.way)[1]
            return ahead[0] if ahead and ahead[0].kind != "shunt" else None
        return next((s for s in self._plan.signals if s.name == route.end and route.end_kind == "signal"), None)

    def _chains(self, chain: tuple[Route, ...]) -> Iterator[tuple[Route, ...]]:
        """The chain itself, and every way of carrying it on over the right line."""
        yield chain
        if chain[-1].kind != "departure" and not chain[0].wrong_line:
            onward = [route for route in self._from[self._next_signal(chain[-1])] if not route.wrong_line]
            # Beyond the first track only main and non-stop ones, or a long station's rows would multiply at each.
            for route in onward if len(chain) == 1 or _running(chain[-1]) else ():
                yield from self._chains((*chain, route))

    def through(self) -> tuple[Through, ...]:
        return tuple(
            Through(chain)
            for route in self._routes
            if route.kind == "reception" and _running(route)
            for chain in self._chains((route,))
            if chain[-1].kind == "departure" and all(map(_running, chain))
        )

    def aspects(self) -> tuple[AspectRow, ...]:
        chains = [chain for route in self._routes if route.kind == "reception" for chain in self._chains((route,))]
        shown = {route for chain in chains for route in chain}
        chains += [(route,) for route in self._routes if route not in shown]
        rows = []
        for chain in sorted(
            chains, key=lambda chain: (chain[0].parity != "odd", chain[0].kind != "reception", chain[0].wrong_line)
        ):
            last = chain[-1]
            states: tuple[LineState, ...] = (
                ("closed",) if last.kind != "departure" else ("wrong-line",) if last.wrong_line else _CLEAR_BLOCKS
            )
            rows += [self._row(chain, state) for state in states]
        return tuple(rows)

    def _row(self, chain: tuple[Route, ...], state: LineState) -> AspectRow:
        signals: list[tuple[Signal, Aspect]] = []
        if state == "closed" and (closed := self._next_signal(chain[-1])):
            signals.append((closed, ("red",)))
        next_open, next_reduced = state == "two-blocks", False
        for route in reversed(chain):
            signals.insert(0, (route.start, aspect_of(route, next_open, next_reduced)))
            next_open, next_reduced = True, bool(route.diverging_frogs)
        first = chain[0]
        distant = distant_aspect(signals[0][1]) if first.kind == "reception" and not first.wrong_line else None
        return AspectRow(first.parity, chain, state, distant, tuple(signals))


def _running(route: Route) -> bool:
    return route.track is None or route.track.role == "main" or route.track.entry.non_stop


def aspect_of(route: Route, next_open: bool, next_reduced: bool) -> Aspect:
    signal = route.start
    if signal.kind == "extra-entry":
        return ("yellow", "yellow")
    if route.wrong_line:
        return ("flashing-yellow", "white")
    if route.diverging_frogs and signal.lamps.count("yellow") > 1:
        two: Aspect = ("flashing-yellow" if next_open else "yellow", "yellow")
        return (*two, "stripe") if _striped(route) else two
    one: Aspect = ("yellow",) if not next_open else ("flashing-yellow",) if next_reduced else ("green",)
    return (*one, "stripe") if _striped(route) else one


def _striped(route: Route) -> bool:
    return route.start.stripe and set(route.diverging_frogs) == {FLAT_FROG}


def distant_aspect(entry: Aspect) -> Aspect:
    if "stripe" in entry:
        return ("flashing-green",)
    return ("flashing-yellow",) if len(entry) > 1 else ("green",)
