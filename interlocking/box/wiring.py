"""What the interlocking knows besides its table: which equipment is wired to which. None of it is a table's cell."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from interlocking.model import Aspect, RouteKind, Sign
from railbase.text import Text


class RouteWiring(NamedTuple):
    kind: RouteKind
    name: Text
    signal: str
    way: int
    approach: str
    order: tuple[str, ...]  # the sections along the way, which gives the order of release and checks nothing
    stands_in: str | None  # the last of them, unless it has switches: it is never locked, so a vehicle may stay there
    line: str | None
    whole_line: bool  # a departure on the wrong line has no block signals to go by
    next_signal: str | None
    turns: int  # diverging moves
    aspects: tuple[Aspect, Aspect, Aspect]  # with the next signal closed, open, and open for a reduced speed
    variant: bool
    end_buttons: frozenset[str]
    via_buttons: frozenset[str]


class LineWiring(NamedTuple):
    name: str
    near: str
    far: str
    arriving: bool


class GroupWiring(NamedTuple):
    name: str
    units: tuple[str, ...]
    sections: tuple[str, ...]


class SignalWiring(NamedTuple):
    name: str
    approach: str
    stop: str  # the colour of its stop lamp
    calling_on: bool


@dataclass(frozen=True, eq=False)
class Wiring:
    routes: Mapping[int, RouteWiring]
    groups: Mapping[int, GroupWiring]
    signals: Mapping[str, SignalWiring]
    lines: Mapping[str, LineWiring]
    sections_of: Mapping[str, tuple[str, ...]]  # of each switch unit
    beside: Mapping[str, frozenset[str]]  # of each section
    leads_to: Mapping[str, tuple[tuple[str, Sign], ...]]  # of each track: how the single switches at its ends reach it

    def name_of(self, number: int) -> Text | str:
        return self.routes[number].name if number > 0 else self.groups[number].name


class Field(Protocol):
    """The equipment out on the track."""

    arriving: dict[str, bool]

    def occupied(self, section: str) -> bool: ...

    def detected(self, unit: str) -> Sign | None: ...

    def stalled(self, unit: str) -> bool: ...

    def trailed(self, unit: str) -> bool: ...

    def lamp_out(self, signal: str, colour: str) -> bool: ...

    def throw(self, unit: str, sign: Sign) -> None: ...
