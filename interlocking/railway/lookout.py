"""What a driver makes of the way ahead: how far the vehicle may go, and how fast."""

from math import inf
from typing import NamedTuple

from interlocking.railway.state import Railway
from interlocking.railway.trackwork import Stretch, Zone
from interlocking.railway.vehicles import STOP_SHORT_M, Permit, Vehicle, overlap

_GAP_M = 5  # left to a vehicle ahead


class Outlook(NamedTuple):
    limit: float  # metres from the front
    signals: list[tuple[float, str, Permit]]  # the open ones within it, each with its distance


def look_ahead(railway: Railway, vehicle: Vehicle, horizon: float) -> Outlook:
    way, stretch, permit = vehicle.way, vehicle.head, vehicle.permit
    start = -vehicle.front
    signals: list[tuple[float, str, Permit]] = []
    while True:
        looking = not permit or not (stretch in permit.trusted or _astray(permit, stretch))
        if looking and (metres := _obstacle(railway, vehicle, stretch, start, permit)) < inf:
            return Outlook(metres, signals)
        end = start + stretch.length
        if end > horizon:
            return Outlook(inf, signals)
        following = railway.ahead(stretch, way)
        if permit and permit.path and stretch is not permit.path[-1] and not stretch.line:
            if following is None:
                return Outlook(inf, signals)
        elif (signal := stretch.signal.get(way)) and (opened := _shown(railway, vehicle, signal)):
            permit = opened
            signals.append((end, signal, permit))
        elif stretch.line and following is None:
            return Outlook(inf, signals)
        elif following is None or not _may_cross(railway, vehicle, stretch, following, permit):
            return Outlook(end - STOP_SHORT_M, signals)
        assert following is not None
        stretch, start = following, end


def _shown(railway: Railway, vehicle: Vehicle, signal: str) -> Permit | None:
    return vehicle.accepted.get(signal) or railway.permits.get(signal)


def _astray(permit: Permit, stretch: Stretch) -> bool:
    return bool(permit.path) and not stretch.line and stretch not in permit.path


def _may_cross(railway: Railway, vehicle: Vehicle, stretch: Stretch, following: Stretch, permit: Permit | None) -> bool:
    """With no open signal to go by."""
    way = vehicle.way
    if not railway.set_for(stretch, way):
        return False
    if line := following.line:
        called_on = permit is not None and not permit.path
        in_direction = railway.arriving[line.id] == (way == line.inward)
        return in_direction and bool(stretch.line or called_on) and not railway.on[following]
    if any(stretch.section in area and following.section in area for area in railway.free_areas.values()):
        return True
    if permit and not permit.path:
        # A train that is called on passes shunting signals, and stops on the first track that it comes to.
        return stretch.kind != "track" and following.kind != "dead-end"
    if way in stretch.signal:
        return False
    return following.section == stretch.section or _draws_up_to_open_signal(railway, vehicle, stretch)


def _draws_up_to_open_signal(railway: Railway, vehicle: Vehicle, stretch: Stretch) -> bool:
    """Along a track that has a joint in its middle."""
    way = vehicle.way
    while way not in stretch.signal:
        if stretch.kind == "switch" or way not in stretch.next:
            return False
        stretch = stretch.next[way]
    return stretch.kind != "switch" and _shown(railway, vehicle, stretch.signal[way]) is not None


def _obstacle(railway: Railway, vehicle: Vehicle, stretch: Stretch, start: float, permit: Permit | None) -> float:
    """Metres to where the driver must stop for another vehicle, on this stretch or foul of it."""
    now, way, nearest = railway.clock.now, vehicle.way, inf

    def reach(zone: Zone) -> tuple[float, float]:
        near, far = stretch.turned(way, zone.low, zone.high)
        return start + near, start + far

    for other in railway.on[stretch]:
        near, far = reach(other.part_on(stretch, now))
        if other is vehicle or far <= 0:
            continue
        if other.step and other.way != way:
            # A train that is still running in does not look out, so nobody goes to meet it.
            running_in = other.permit is not None and stretch in other.permit.trusted
            near = start if running_in else near / 2
        nearest = min(nearest, near - _GAP_M)
    for own, foul in stretch.foulings:
        # Under a signal the driver looks out only within the last section.
        if permit and permit.path and foul.stretch.section != stretch.section:
            continue
        near, far = reach(own)
        if far > 0 and any(
            other is not vehicle and (other.step or overlap(other.part_on(foul.stretch, now), foul))
            for other in railway.on[foul.stretch]
        ):
            nearest = min(nearest, near - STOP_SHORT_M)
    return nearest
