"""Finds the routes that a sequence of buttons asks for: start, any variant buttons, end."""

from collections.abc import Mapping, Sequence
from heapq import heappop, heappush

from interlocking.box.table import Table
from interlocking.box.wiring import Wiring
from interlocking.journal import RefusedError
from railbase.text import Wording

_ = Wording("interlocking")


def selected(wiring: Wiring, table: Table, buttons: Sequence[str], shunting: bool) -> tuple[int, ...]:
    """Several, end to start, where the buttons span other signals: a through run, or a long shunt."""
    if len(buttons) < 2 or buttons[0] not in wiring.signals:
        raise RefusedError(_("Press the button of the start signal, and then that of the end."))
    start, *vias, end = buttons
    leaving: dict[str, list[int]] = {}
    for number, route in wiring.routes.items():
        if (route.kind == "shunt") == shunting:
            leaving.setdefault(route.signal, []).append(number)
    name = wiring.signals[start].name
    if start not in leaving:
        if shunting:
            raise RefusedError(_("No shunting route starts at signal {signal}.", signal=name))
        raise RefusedError(_("No train route starts at signal {signal}.", signal=name))
    if not (chain := _most_direct(wiring, leaving, start, frozenset(vias), end)):
        if vias and _most_direct(wiring, leaving, start, frozenset(), end):
            pressed = [wiring.signals[via].name if via in wiring.signals else via for via in vias]
            raise RefusedError(
                _("No route from signal {signal} leads there by way of {variants}.", signal=name, variants=pressed)
            )
        raise RefusedError(_("No route from signal {signal} leads there without reversing.", signal=name))
    for number in chain:
        if number not in table:
            raise RefusedError(_("The table has no row for the route {route}.", route=wiring.routes[number].name))
    return chain


def _most_direct(
    wiring: Wiring, leaving: Mapping[str, Sequence[int]], start: str, vias: frozenset[str], end: str
) -> tuple[int, ...]:
    """With the fewest diverging moves, and then the fewest variants."""
    waiting: list[tuple[int, int, tuple[int, ...], frozenset[str]]] = [(0, 0, (), vias)]
    followed: set[tuple[str | None, frozenset[str]]] = set()
    while waiting:
        turns, variants, chain, wanted = heappop(waiting)
        last = wiring.routes[chain[-1]] if chain else None
        if last and end in last.end_buttons and not wanted:
            return chain
        signal = last.next_signal if last else start
        if (signal, wanted) not in followed:
            followed.add((signal, wanted))
            for number in leaving.get(signal or "", ()):
                route = wiring.routes[number]
                left = wanted - route.via_buttons - {route.signal}
                heappush(waiting, (turns + route.turns, variants + route.variant, (*chain, number), left))
    return ()
