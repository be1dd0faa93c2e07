"""Adds one signal or joint, where a design would put it."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from designer.ids import Ids, entries, purpose
from designer.layout import Link, Way
from designer.placement.draft import Draft
from designer.placement.joints import cut, place_joints, splits
from designer.placement.signals import place_required
from designer.plan import Plan, Section, Signal
from designer.remedies.remedy import Remedy
from designer.station import JointEntry, SignalEntry, Station
from railbase.text import Text, Wording

_ = Wording("designer")

_Placed = TypeVar("_Placed", SignalEntry, JointEntry)

ADD_SIGNAL = _("Add the signal")


def _with(plan: Plan, signals: Iterable[SignalEntry], joints: Iterable[JointEntry]) -> Station:
    """As a person's own, under ids that no design will generate."""
    station, ids = plan.station, Ids((*(e.id for e in entries(plan.station)), *(each.id for each in plan.objects)))

    def own(entry: _Placed, prefix: str) -> _Placed:
        return entry.model_copy(update={"id": ids.fresh(prefix), "auto": ()})

    return station.model_copy(
        update={
            "signals": (*station.signals, *(own(entry, "s") for entry in signals)),
            "joints": (*station.joints, *(own(entry, "j") for entry in joints)),
        }
    )


def _placing(label: Text, place: Callable[[Draft], object]) -> Remedy:
    def attempts(plan: Plan) -> Iterator[Station]:
        place(draft := Draft(plan))
        yield _with(plan, (entry for entry, _link in draft.new_signals), draft.new_joints)

    return Remedy(label, attempts)


def required_signal(name: str) -> Remedy:
    """``name`` is what the placer calls the signal."""

    def attempts(plan: Plan) -> Iterator[Station]:
        place_required(draft := Draft(plan))
        signals = [entry for entry, _link in draft.new_signals if purpose(entry.id or "") == purpose(f"s-{name}")]
        yield _with(plan, signals, draft.joints_of(signals))

    return Remedy(ADD_SIGNAL, attempts)


def shunting_signals(link: Link, ways: list[Way]) -> Remedy:
    """Each at the last joint before the switch that it faces, or with a joint of its own."""

    def place(draft: Draft) -> None:
        for way in ways:
            tip = link.tip(way)[0]
            joints = sorted(draft.joints(link))[::way]
            x = joints[-1] if joints else draft.short_of(link, draft.plain_until(link, tip, -way), tip)
            draft.add_signal(link, x, way, "shunt", "")

    return _placing(ADD_SIGNAL if len(ways) == 1 else _("Add the signals"), place)


def _add_joint(plan: Plan) -> Text:
    return _("Add the counting point") if plan.station.detection == "axle-counters" else _("Add the joint")


def joint_at(plan: Plan, signal: Signal) -> Remedy:
    return _placing(_add_joint(plan), lambda draft: draft.add_joint_at(signal.link, signal.entry.at, ""))


def joint_after(plan: Plan, link: Link, x: float, way: Way) -> Remedy:
    """Where plain track ends, going this way from this point."""

    def place(draft: Draft) -> None:
        finish = draft.plain_until(link, x, way)
        by_mark = any(mark.x == finish for mark in plan.site.tracks_on.get(link, ()))
        draft.add_joint(link, (x + finish) / 2 if by_mark else draft.short_of(link, x, finish), "")

    return _placing(_add_joint(plan), place)


def joints_on(plan: Plan, *links: Link) -> Remedy:
    return _placing(_add_joint(plan) if len(links) == 1 else _("Cut it off"), lambda draft: _cut_all(draft, links))


def _cut_all(draft: Draft, links: Iterable[Link]) -> None:
    for link in links:
        cut(draft, link)


def dividing(section: Section) -> Remedy:
    def attempts(plan: Plan) -> Iterator[Station]:
        place_joints(full := Draft(plan))
        inside = [piece.link for piece in section.pieces if not plan.joints_on[piece.link]]
        for links in (splits(Draft(plan)), [link for link in inside if full.joints(link)]):
            _cut_all(draft := Draft(plan), (link for link in links if link in inside))
            yield _with(plan, (), draft.new_joints)

    return Remedy(_("Divide the section"), attempts)
