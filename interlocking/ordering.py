"""R2, and the order of the rows: tells main routes from variants, and numbers them all."""

from collections import defaultdict
from dataclasses import replace

from designer.plan import Plan, Track
from designer.spelling import by_number, track_number
from interlocking.conflicts import Conflicts
from interlocking.model import Route
from interlocking.routes import Traced

_EVEN_THROAT = {"reception": 0, "transfer": 1, "departure": 2, "shunt": 0}


def numbered(plan: Plan, traced: list[Traced]) -> list[Traced]:
    groups: dict[str, list[Traced]] = defaultdict(list)
    for each in traced:
        groups[each.route.ends].append(each)
    conflicts: dict[Traced, int] = {}
    if any(len({_directness(each.route) for each in group}) < len(group) for group in groups.values()):
        conflicts = {each: bits.bit_count() for each, bits in zip(traced, Conflicts(plan, traced).hostile, strict=True)}
    signal_turn = {signal: index for index, signal in enumerate(plan.signals)}
    rows = []
    for group in groups.values():
        if len(group) > 1:
            group.sort(key=lambda each: (_directness(each.route), conflicts.get(each), _spelled(each.route)))
        for rank, (each, deciding) in enumerate(zip(group, _deciding(group), strict=True)):
            route = each.route
            table = 3 if route.kind == "shunt" else 2 if route.wrong_line else int(rank > 0)
            kind = _EVEN_THROAT[route.kind] * (1 if route.throat == "even" else -1)
            line = route.line.name if route.line else ""
            if route.kind == "shunt":
                within = (signal_turn[route.start], _track_turn(route, route.track), by_number(route.end))
            else:
                within = (0, _track_turn(route, route.origin or route.track), (signal_turn[route.start], route.end))
            rows.append(((table, route.throat == "odd", kind, line, within, rank), each, rank > 0, deciding))
    rows.sort(key=lambda row: row[0])
    return [
        replace(each, route=replace(each.route, id=number, variant=variant, deciding=deciding))
        for number, (_order, each, variant, deciding) in enumerate(rows, 1)
    ]


def _directness(route: Route) -> tuple[int, int]:
    return len(route.diverging_frogs), len(route.pieces)


def _spelled(route: Route) -> list[tuple[tuple[int, str], str]]:
    return [(by_number(unit), sign) for unit, sign in route.switches.items()]


def _track_turn(route: Route, track: Track | None) -> tuple[int, bool, int]:
    """Main tracks first, then those of the movement's own parity, as the textbook lists them."""
    if track is None:
        return -1, False, 0
    number = track_number(track.name) or by_number(track.name)[0]
    return int(track.role != "main"), number % 2 != (route.parity == "odd"), number


def _deciding(group: list[Traced]) -> list[tuple[str, ...]]:
    """For a shunt, every facing switch; for a train route, those where it parts from another with its start and end."""
    if group[0].route.kind == "shunt":
        return [each.facing for each in group]
    if len(group) == 1:
        return [()]
    # Routes share a fork for as long as they have made the same choices.
    forks: dict[tuple[int, str, str], int] = {}
    choices: dict[int, set[str]] = defaultdict(set)
    met = []
    for each in group:
        fork, passed = 0, []
        for unit in each.facing:
            sign = each.route.switches[unit]
            choices[fork].add(sign)
            passed.append((unit, fork))
            fork = forks.setdefault((fork, unit, sign), len(forks) + 1)
        met.append(passed)
    return [tuple(unit for unit, fork in passed if len(choices[fork]) > 1) for passed in met]
