"""What the interlocking tables hold."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from designer.layout import Way
from designer.plan import End, Piece, Signal, Track

Sign = Literal["+", "-"]
OPPOSITE: Mapping[Sign, Sign] = {"+": "-", "-": "+"}
RouteKind = Literal["reception", "departure", "transfer", "shunt"]
Parity = Literal["odd", "even"]


class Foul(NamedTuple):
    """A section beside the route that must be clear."""

    section: str
    unless: tuple[str, Sign] | None  # the switch position that lifts the check


@dataclass(frozen=True, eq=False, slots=True)
class Route:
    id: int  # its number in the tables, from 1
    key: str  # kind, start, end and path, by ids: it survives renaming and renumbering
    ends: str  # the key without the path: what a main route and its variants have in common
    kind: RouteKind
    start: Signal
    end: str  # the name of a track, a neighbour, a signal, or the section or dead end where a shunt stops
    end_kind: Literal["track", "line", "signal", "beyond"]
    track: Track | None  # the track that it ends on
    origin: Track | None  # the track that it starts from
    line: End | None  # the line that a train comes from or leaves by
    beyond: Signal | None  # the last opposing signal, for a shunt that ends behind it
    way: Way
    parity: Parity  # of the movement
    throat: Parity
    variant: bool
    wrong_line: bool
    switches: Mapping[str, Sign]  # every unit run over, in the order met
    deciding: tuple[str, ...]  # the units that tell it from the other routes of its table row group
    flank: Mapping[str, Sign]
    sections: tuple[str, ...]
    foul: tuple[Foul, ...]
    diverging_frogs: tuple[int, ...]  # of each switch where it leaves the straight
    pieces: tuple[Piece, ...]  # the path, in the order run


@dataclass(frozen=True, eq=False, slots=True)
class Through:
    """A through run: a reception, any transfers, and the departure ahead."""

    routes: tuple[Route, ...]

    @property
    def label(self) -> str:
        return "+".join(str(route.id) for route in self.routes)


@dataclass(frozen=True, eq=False, slots=True)
class LocalControl:
    """A group of switches that can be handed to local control."""

    name: str
    switches: tuple[str, ...]  # units
    tracks: tuple[str, ...]  # those that it reaches
    sections: tuple[str, ...]  # those that its switches lie in


Movement = Route | Through | LocalControl


class FoulRow(NamedTuple):
    """A row of the table of foul sections and controlled switches."""

    over: tuple[str, Sign] | None  # the movement, by a switch unit and its position
    diamond: str | None  # or by the section in which it passes a diamond
    flank: tuple[tuple[str, Sign], ...]
    foul: tuple[Foul, ...]


class HostileSignal(NamedTuple):
    """A hostile signal that switch positions do not already exclude."""

    signal: str
    shunting: bool  # hostile by its shunting routes rather than its train routes
    when: tuple[tuple[str, Sign], ...]  # the deciding switch, where only some of its routes are hostile


class Opposing(NamedTuple):
    """The tracks barred to routes from the other end."""

    trains: tuple[str, ...]
    shunts: tuple[str, ...]


Light = Literal["red", "yellow", "green", "white", "flashing-yellow", "flashing-green", "flashing-white", "stripe"]
Aspect = tuple[Light, ...]  # from the top down
LineState = Literal["closed", "one-block", "two-blocks", "wrong-line"]


class AspectRow(NamedTuple):
    """What each signal shows for one run through the station and one state of the line."""

    parity: Parity
    routes: tuple[Route, ...]  # the reception, then what is set beyond it; or a departure alone
    line: LineState  # "closed": no departure is set
    distant: Aspect | None  # None where the row has no reception, or it is from the wrong line
    signals: tuple[tuple[Signal, Aspect], ...]  # entry, any route signals, exit
