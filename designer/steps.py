"""The course guide's steps of signalling a station, each of which may be done automatically or by hand."""

from collections.abc import Iterable
from typing import Literal, get_args

from designer.ids import purpose
from designer.layout import Link
from designer.plan import Joint, Plan, Signal
from designer.site import Site
from designer.station import EndEntry, Entry, JointEntry, SignalEntry, SignalKind, SwitchEntry, TrackEntry

Step = Literal[
    "entry-signals",
    "exit-signals",
    "shunting-signals",
    "advised-signals",
    "joints",
    "switches",
    "signal-names",
    "track-names",
    "ordinates",
]
STATION_STEPS: tuple[Step, ...] = get_args(Step)
Steps = frozenset[Step]
EVERY_STEP: Steps = frozenset(STATION_STEPS)
PLACING: Steps = frozenset({"entry-signals", "exit-signals", "shunting-signals", "advised-signals", "joints"})

_MEASURED = ("ordinate", "foul", "useful_length")
_DESCRIBING: dict[type[Entry], Step] = {
    SwitchEntry: "switches",
    SignalEntry: "signal-names",
    JointEntry: "joints",
    TrackEntry: "track-names",
    EndEntry: "track-names",
}


def steps_in(automatic: Iterable[str]) -> Steps:
    """Of a project's list, in which ``station`` stands for them all."""
    listed = set(automatic)
    return EVERY_STEP if "station" in listed else frozenset(step for step in STATION_STEPS if step in listed)


def filling(entry: Entry, field: str) -> Step:
    """The step that generates this field."""
    if field in _MEASURED:
        return "ordinates"
    return "entry-signals" if field == "limit_board" else _DESCRIBING[type(entry)]


def placing_signal(site: Site, kind: SignalKind, link: Link | None) -> Step:
    if "entry" in kind:
        return "entry-signals"
    if kind != "shunt":
        return "exit-signals"
    return "advised-signals" if link and site.in_throat(link) else "shunting-signals"


def placing(plan: Plan, placed: Signal | Joint) -> Steps:
    """The steps that would put this object where it stands. A generated signal brings its joint with it."""
    if isinstance(placed, Signal):
        return frozenset({placing_signal(plan.site, placed.kind, placed.link)})
    own = (s for s in plan.signals_on[placed.link] if s.joint is placed and "at" in s.entry.auto)
    brought = (signal for signal in own if purpose(signal.id) == purpose(placed.id))
    return next((placing(plan, signal) for signal in brought), frozenset({"joints"}))
