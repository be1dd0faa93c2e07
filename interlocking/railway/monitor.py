"""Watches the railway, and nothing else, for accidents. The first one ends the run."""

from typing import Literal, NamedTuple

from designer.layout import RIGHT
from designer.station import Point
from interlocking.railway.state import Railway
from interlocking.railway.trackwork import Stretch
from interlocking.railway.vehicles import Vehicle, overlap
from railbase.text import Text, Wording

_ = Wording("interlocking")

AccidentKind = Literal["head-on", "rear", "flank", "foul-joint", "moved-under", "run-through", "wrong-place"]

_ASTRAY_M = 25  # by then it is plain to see where the train is going


class Accident(NamedTuple):
    kind: AccidentKind
    time: float
    at: Point
    vehicles: tuple[int, ...]
    text: Text


def name_of(vehicle: Vehicle) -> Text:
    if vehicle.train:
        return _("train {number}", number=vehicle.number)
    return _("consist {number}", number=vehicle.number)


def named_first(vehicle: Vehicle) -> Text:
    """To begin a sentence with."""
    if vehicle.train:
        return _("Train {number}", number=vehicle.number)
    return _("Consist {number}", number=vehicle.number)


class Monitor:
    def __init__(self, railway: Railway) -> None:
        self._railway = railway
        self.accident: Accident | None = None

    def _report(self, kind: AccidentKind, at: Point, text: Text, *vehicles: Vehicle) -> None:
        clock = self._railway.clock
        self.accident = self.accident or Accident(kind, clock.now, at, tuple(each.number for each in vehicles), text)
        clock.stopped = True

    def passing(self, vehicle: Vehicle) -> None:
        head, way = vehicle.head, vehicle.way
        if _is_astray(vehicle):
            return self._astray(vehicle)
        if (points := head.switch.get(way)) and not self._railway.set_for(head, way):
            if points.facing == way:
                text = _(
                    "Derailment: {who} ran onto switch {switch}, which lay neither way.",
                    who=name_of(vehicle),
                    switch=points.name,
                )
            else:
                text = _(
                    "Switch {switch} was run through: it lay against {who}.", who=name_of(vehicle), switch=points.name
                )
            self._report("run-through", points.at, text, vehicle)
        return None

    def switch_moving(self, unit: str) -> None:
        on = self._railway.on
        for points in self._railway.track.units[unit]:
            for vehicle in on[points.toe]:
                if any(vehicle in on[leg] for leg in points.legs.values()):
                    text = _("Derailment: switch {switch} moved under {who}.", switch=points.name, who=name_of(vehicle))
                    self._report("moved-under", points.at, text, vehicle)

    def moved(self, vehicle: Vehicle) -> None:
        on, head, now = self._railway.on, vehicle.head, self._railway.clock.now
        for other in on[head]:
            if other is not vehicle and overlap(vehicle.part_on(head, now), other.part_on(head, now)):
                return self._collision(vehicle, other, head)
        for own, foul in head.foulings:
            for other in on[foul.stretch]:
                if (
                    other is not vehicle
                    and overlap(vehicle.part_on(head, now), own)
                    and overlap(other.part_on(foul.stretch, now), foul)
                ):
                    return self._collision(vehicle, other, foul.stretch)
        if vehicle.front >= _ASTRAY_M and _is_astray(vehicle):
            self._astray(vehicle)
        return None

    def _collision(self, vehicle: Vehicle, other: Vehicle, place: Stretch) -> None:
        head, who, whom = vehicle.head, name_of(vehicle), name_of(other)
        kind: AccidentKind
        if place is head and other.way != vehicle.way and other.head is head:
            kind, text = (
                "head-on",
                _("Head-on collision in {at}: {who} and {whom}.", at=head.section, who=who, whom=whom),
            )
        elif place is head:
            kind, text = (
                "rear",
                _(
                    "Rear collision in {at}: {who} ran into {whom}.",
                    at=head.section,
                    who=who,
                    whom=whom,
                ),
            )
        elif place.section == head.section or not _across_joint(vehicle, other, place):
            kind, text = "flank", _("Flank collision in {at}: {who} and {whom}.", at=head.section, who=who, whom=whom)
        else:
            kind = "foul-joint"
            text = _(
                "Collision at the foul joint between {at} and {beside}: {who} and {whom}.",
                at=head.section,
                beside=place.section,
                who=who,
                whom=whom,
            )
        self._report(kind, _front_of(vehicle), text, vehicle, other)

    def _astray(self, vehicle: Vehicle) -> None:
        assert vehicle.permit
        turn = vehicle.head.switch.get(-vehicle.way)
        text = _(
            "Wrong way: {who} was bound for {destination}, but switch {switch} sent it elsewhere.",
            who=name_of(vehicle),
            destination=vehicle.permit.destination,
            switch=turn.name if turn else "?",
        )
        self._report("wrong-place", _front_of(vehicle), text, vehicle)


def _is_astray(vehicle: Vehicle) -> bool:
    permit = vehicle.permit
    return bool(permit and permit.path and vehicle.head not in permit.path and not vehicle.head.line)


def _across_joint(vehicle: Vehicle, other: Vehicle, place: Stretch) -> bool:
    """Whether a joint, and not a diamond, parts the two sections; and neither vehicle is across it."""
    joined = any(each.section == vehicle.head.section for each in place.next.values()) or any(
        each.section == place.section for each in vehicle.head.next.values()
    )
    return joined and not {each.section for each in vehicle.stretches} & {each.section for each in other.stretches}


def _front_of(vehicle: Vehicle) -> Point:
    head = vehicle.head
    return head.point_at(vehicle.front if vehicle.way == RIGHT else head.length - vehicle.front)
