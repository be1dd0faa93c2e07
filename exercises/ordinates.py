"""The table of ordinates. Its cells are the station's own fields, and its marks are the plan's findings."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import NamedTuple

from designer import engine
from designer.labels import label
from designer.plan import End, Joint, Plan, Signal, Switch
from designer.station import Entry
from exercises.marks import Mark, Marking
from interlocking.model import Parity
from railbase.findings import Finding
from railbase.text import Text, Wording

_ = Wording("exercises")

ORDINATES, ORDINATE = "ordinates", "ordinate"
TITLE = _("Ordinates of the station's objects")

_RULES = ("O1", "O2", "O3", "O4", "O5", "J7", "J8", "S8")
_GROUPS = ("switches", "signals", "joints", "ends")


class Measured(NamedTuple):
    placed: Switch | Signal | Joint | End
    label: Text
    throat: Parity


def measured(plan: Plan) -> list[Measured]:
    """Each throat from the axis outwards, which is the order of the work."""
    site = plan.site
    stops = [end for end in plan.ends if end.entry.kind != "line" and end.node.link in site.tracks_on]
    objects: list[Switch | Signal | Joint | End] = [*plan.switches, *plan.signals, *plan.joints, *stops]
    objects.sort(key=lambda each: (not site.odd_throat(each.at[0]), abs(each.at[0] - site.axis), each.at[1]))
    return [Measured(each, label(plan, each), "odd" if site.odd_throat(each.at[0]) else "even") for each in objects]


def ordinate_marking(plan: Plan, words: Callable[[Finding], Text] = lambda finding: finding.text) -> Marking:
    """A distance is between two objects, and either may be the one to move: both are marked, as one mistake."""
    rows = {each.placed.id: each.placed for each in measured(plan)}
    marks: dict[str, Mark] = {}
    for finding in _breaches(plan):
        # A useful length is found on a track, which has a row but nothing to type.
        tracks = [track.id for track in plan.tracks if track.id in finding.objects]
        placed_wrong = [each for each in (*finding.objects, *_own_joints(plan, finding)) if each in rows]
        for identity in placed_wrong or tracks:
            answer = partial(_fitting, plan, identity) if identity in rows else dict
            why = partial(_text_of, finding, words, several=len(placed_wrong) > 1)
            marks.setdefault(identity, Mark("wrong", identity, ORDINATE, why, answer, finding.cause or finding))
    for identity, placed in rows.items():
        if placed.ordinate is None:
            marks[identity] = Mark("blank", identity, ORDINATE, _not_given, partial(_fitting, plan, identity))
    turn = {identity: index for index, identity in enumerate(rows)}
    return Marking(tuple(marks[identity] for identity in sorted(marks, key=lambda each: turn.get(each, len(turn)))))


def _breaches(plan: Plan) -> Iterator[Finding]:
    """Causes come first, so that a cell is explained by the mistake and not by what follows from it."""
    for finding in sorted(plan.findings, key=lambda finding: finding.cause is not None):
        about_ordinates = finding.rule in _RULES or finding.key == "not-level"
        if about_ordinates and finding.severity == "error" and (finding.rule, finding.key) != ("O1", "missing"):
            yield finding


def _own_joints(plan: Plan, finding: Finding) -> list[str]:
    """The finding that a signal is too far from its joint lists only the signal."""
    if finding.key not in ("before-joint", "past-joint"):
        return []
    return [signal.joint.id for signal in plan.signals if signal.joint and signal.id in finding.objects]


def _text_of(finding: Finding, words: Callable[[Finding], Text], several: bool) -> Text:
    return _("{breach} Either object may be the one to move.", breach=words(finding)) if several else words(finding)


def _not_given() -> Text:
    return _("Measure it from a neighbour whose ordinate you know, starting at the exit signals of the shortest track.")


def _fitting(plan: Plan, identity: str) -> Mapping[str, object]:
    """A value that fits the student's other ordinates, if there is one. There are usually many right ones."""

    def kept(entry: Entry) -> Entry:
        if entry.id == identity:
            return entry.model_copy(update={ORDINATE: None, **({"foul": None} if hasattr(entry, "foul") else {})})
        return entry.model_copy(update={"auto": tuple(name for name in entry.auto if name != ORDINATE)})

    station = plan.station
    station = station.model_copy(update={group: tuple(map(kept, getattr(station, group))) for group in _GROUPS})
    solved = engine.design(station, plan.site.norms, frozenset({"ordinates"}))
    placed = next((each.placed for each in measured(solved) if each.placed.id == identity), None)
    if not placed or placed.ordinate is None or any(identity in finding.objects for finding in _breaches(solved)):
        return {}
    return {ORDINATE: f"({placed.ordinate})" if isinstance(placed, Joint) and placed.foul else str(placed.ordinate)}
