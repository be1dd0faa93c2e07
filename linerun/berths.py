"""Which of a station's tracks and departure routes a packet leaves by."""

from dataclasses import dataclass
from typing import NamedTuple

from interlocking.box.table import Table
from interlocking.model import Parity, Route
from interlocking.railway.trackwork import Line, Stretch
from interlocking.simulator.installation import Installation
from railbase.text import Text, Wording

_ = Wording("linerun")

MOST_TRACKS = 3
OVERHANG_M = 10  # detection goes by the outer axles, so a train of the useful length fits between the joints


class Berth(NamedTuple):
    route: Route
    track: tuple[Stretch, ...]  # up to the exit signal, in the order run
    throat: tuple[Stretch, ...]  # from it to the line

    @property
    def name(self) -> str:
        return self.track[-1].section

    @property
    def room(self) -> float:
        return sum(stretch.length for stretch in self.track)


@dataclass(frozen=True, eq=False)
class Origin:
    """The station that the trains leave. They take the berths in turn."""

    installation: Installation
    table: Table
    line: Line
    berths: tuple[Berth, ...]


def origin_at(installation: Installation, table: Table, parity: Parity, train_length: float) -> Origin | Text:
    """Or the reason why no packet can leave this station."""
    routes = [
        route
        for number, route in installation.routes.items()
        if (route.kind, route.parity) == ("departure", parity) and not route.wrong_line and number in table
    ]
    berths = [berth for route in sorted(routes, key=_preference) if (berth := _berth(installation, route))]
    if not berths:
        return _("The station has no departure route for trains of this direction.")
    fitting = [berth for berth in berths if berth.room + OVERHANG_M >= train_length]
    if not fitting:
        return _(
            "A train of {length:.0f} m fits on none of the station's departure tracks; the longest holds {room:.0f} m.",
            length=train_length,
            room=max(berth.room for berth in berths),
        )
    chosen = fitting[:1]
    for berth in fitting[1:]:
        if berth.route.line is chosen[0].route.line and all(_apart(berth, other, table) for other in chosen):
            chosen.append(berth)
    line = installation.permits[chosen[0].route.id].path[-1].line
    assert line
    return Origin(installation, table, line, tuple(chosen[:MOST_TRACKS]))


def _preference(route: Route) -> tuple[bool, int, int]:
    return route.variant, len(route.diverging_frogs), route.id


def _berth(installation: Installation, route: Route) -> Berth | None:
    *throat, last = installation.permits[route.id].path
    track = [installation.approach_of(route.id)]
    if not last.line or track[0].kind != "track":
        return None
    while (behind := track[0].next.get(-route.way)) and behind.kind == "track":
        track.insert(0, behind)
    return Berth(route, tuple(track), tuple(throat))


def _apart(one: Berth, other: Berth, table: Table) -> bool:
    """A train that waits on either is not in the way of the other's route."""

    def blocks(waiting: Berth, leaving: Berth) -> bool:
        row = table[leaving.route.id]
        wanted = {stretch.section for stretch in (*leaving.track, *leaving.throat)}
        wanted |= {*row.sections, *(foul.section for foul in row.foul)}
        return any(stretch.section in wanted for stretch in waiting.track)

    return not blocks(one, other) and not blocks(other, one)
