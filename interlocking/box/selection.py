"""Finds the routes that a sequence of buttons asks for: start, any variant buttons, end."""

from collections.abc import Iterator, Sequence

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
    leaving: dict[str | None, list[int]] = {}
    for number, route in wiring.routes.items():
        if (route.kind == "shunt") == shunting:
            leaving.setdefault(route.signal, []).append(number)

    def chains(signal: str | None, wanted: frozenset[str], passed: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
        # Of the routes that come to one signal past the same variant buttons, only the most direct is followed on.
        onward: dict[tuple[str | None, frozenset[str]], int] = {}
        for number in sorted(leaving.get(signal, ()), key=lambda each: (wiring.routes[each].variant, each)):
            route = wiring.routes[number]
            left = wanted - route.via_buttons
            if end in route.end_buttons and not left:
                yield (*passed, number)
            elif route.next_signal:
                onward.setdefault((route.next_signal, left - {route.next_signal}), number)
        for place, number in onward.items():
            if (place, len(passed)) not in tried:
                tried.add((place, len(passed)))
                yield from chains(*place, (*passed, number))

    def directness(chain: tuple[int, ...]) -> tuple[int, int, int]:
        routes = [wiring.routes[number] for number in chain]
        return len(chain), sum(route.variant for route in routes), sum(route.reduced for route in routes)

    tried: set[object] = set()
    name = wiring.signals[start].name
    if start not in leaving:
        if shunting:
            raise RefusedError(_("No shunting route starts at signal {signal}.", signal=name))
        raise RefusedError(_("No train route starts at signal {signal}.", signal=name))
    chain = min(chains(start, frozenset(vias), ()), key=directness, default=None)
    if chain is None:
        raise RefusedError(_("No route from signal {signal} leads there without reversing.", signal=name))
    for number in chain:
        if number not in table:
            raise RefusedError(_("The table has no row for the route {route}.", route=wiring.routes[number].name))
    return chain
