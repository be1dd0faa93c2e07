"""A station as it stands, with every object tied to the track: what rules, routes and sheets read.

A broken draft has a plan too. Objects that lie off the track are left out of it, an ordinate that was not
given is None, and an object with no name yet is called ``?1``, ``?2``…
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple

from designer.layout import FreeEnd, Link, Turnout, Way
from designer.station import (
    Direction,
    EndEntry,
    Frog,
    JointEntry,
    JointKind,
    Leg,
    MastLadder,
    Mount,
    Point,
    Role,
    SignalEntry,
    SignalKind,
    Station,
    SwitchEntry,
    TrackEntry,
)
from railbase.findings import Finding
from railbase.text import Text

if TYPE_CHECKING:
    from designer.site import Site

Lamp = Literal["red", "yellow", "green", "white", "blue", "blank"]
SectionKind = Literal["switch", "switchless", "track", "dead-end", "line"]


@dataclass(frozen=True, eq=False, slots=True)
class Switch:
    id: str
    name: str
    at: Point
    turnout: Turnout
    pair: str | None
    unit: str  # as route tables write it: "9", or "1/3" for both switches of a pair
    frog: Frog
    normal: Leg
    ordinate: int | None
    entry: SwitchEntry


@dataclass(frozen=True, eq=False, slots=True)
class Joint:
    id: str
    at: Point
    link: Link
    kind: JointKind
    foul: bool  # as marked, which a rule compares with the ordinates
    ordinate: int | None
    entry: JointEntry


@dataclass(frozen=True, eq=False, slots=True)
class Signal:
    id: str
    name: str
    at: Point
    link: Link
    kind: SignalKind
    way: Way  # of the movement that it governs
    side: int  # +1 where it stands below its track in the drawing, -1 above
    mount: Mount
    ladder: MastLadder | None  # a mast's
    lamps: tuple[Lamp, ...]  # from the foot to the top
    stripe: bool
    ordinate: int | None
    joint: Joint | None
    entry: SignalEntry


@dataclass(frozen=True, eq=False, slots=True)
class Track:
    id: str
    name: str
    at: Point
    link: Link
    role: Role
    direction: Direction
    ways: tuple[Way, ...]  # the directions that it serves
    useful_length: Mapping[Way, int]  # from the ordinates, where they are given
    entry: TrackEntry


@dataclass(frozen=True, eq=False, slots=True)
class End:
    id: str
    name: str  # a dead end's own ("1Т"), or a line's neighbour
    at: Point
    node: FreeEnd
    entry: EndEntry  # kind, traffic, limit_board…

    @property
    def ordinate(self) -> int | None:
        """Only the buffer stop of a receiving track has one."""
        return self.entry.ordinate


class Piece(NamedTuple):
    """The part of a link between two values of x."""

    link: Link
    left: float
    right: float

    @property
    def points(self) -> tuple[Point, ...]:
        return self.link.between(self.left, self.right)


@dataclass(frozen=True, eq=False, slots=True)
class Section:
    """Track between joints. Lines and dead ends are listed too, though they are not the station's to detect."""

    id: str
    name: str
    kind: SectionKind
    switches: tuple[Switch, ...]
    pieces: tuple[Piece, ...]
    at: Point  # a point on it, for a label or a finding


class Working(NamedTuple):
    """The sum that gave an ordinate: ``base + step = ordinate``, or its negation where the sum crosses the axis."""

    object: str  # id
    kind: Literal["switch", "signal", "joint"]  # a buffer stop or a diamond counts as a joint
    label: Text  # "switch 5", "signal НI", "joint at signal М3"
    ordinate: int
    base_object: str | None  # id; None for the axis
    base_label: Text
    sum: str  # "425 + 82 = 507"
    reason: Text  # why the step is what it is


@dataclass(frozen=True, eq=False)
class Plan:
    station: Station
    site: "Site"  # .layout is the graph; .main_links, .odd_way and .odd_throat(x) are what a sheet needs
    switches: tuple[Switch, ...]  # by number
    signals: tuple[Signal, ...]  # train signals, then shunting signals by number
    joints: tuple[Joint, ...]
    tracks: tuple[Track, ...]  # by number
    ends: tuple[End, ...]
    sections: tuple[Section, ...]
    switch_at: Mapping[Turnout, Switch]
    joints_on: Mapping[Link, tuple[Joint, ...]]  # left to right; every link is a key
    signals_on: Mapping[Link, tuple[Signal, ...]]
    sections_on: Mapping[Link, tuple[Section, ...]]  # one more than the link has joints
    findings: tuple[Finding, ...] = ()
    workings: tuple[Working, ...] = ()  # each after the one that it builds on; only `design` has them
    notices: tuple[Text, ...] = ()  # about this run rather than about the station, so they are no findings

    @property
    def objects(self) -> tuple[Track | End | Switch | Signal | Joint, ...]:
        return (*self.tracks, *self.ends, *self.switches, *self.signals, *self.joints)

    def joints_before(self, link: Link, x: float) -> int:
        """Which is also the index, in ``sections_on``, of the section at this point."""
        return sum(joint.at[0] < x for joint in self.joints_on[link])

    def section_at(self, link: Link, x: float) -> Section:
        return self.sections_on[link][self.joints_before(link, x)]

    def position(self, placed: Switch | Signal | Joint | End) -> int | None:
        """Metres from the axis, negative on its left."""
        return None if placed.ordinate is None else self.site.side(placed.at[0]) * placed.ordinate
