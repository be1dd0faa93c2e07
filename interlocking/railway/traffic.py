"""Moves the vehicles, in steps that end wherever something can happen."""

from collections import deque
from collections.abc import Callable
from functools import partial
from math import inf, sqrt
from typing import Protocol

from designer.layout import RIGHT, Way
from interlocking.norms import OperationNorms
from interlocking.railway.lookout import Outlook, look_ahead
from interlocking.railway.state import Railway
from interlocking.railway.trackwork import Stretch
from interlocking.railway.vehicles import STOP_SHORT_M, Step, Vehicle

KMH = 1 / 3.6
_TINY_M = 1e-6
_CRUISE_M = 400
_CHANGING_S = 6  # a step's length while the speed changes
_CLOSE_M = 2  # near another vehicle; less than the shortest one, so that none can pass through another unseen


class Witness(Protocol):
    def passing(self, vehicle: Vehicle) -> None:
        """Its front is about to leave its stretch."""

    def moved(self, vehicle: Vehicle) -> None: ...


class Traffic:
    def __init__(self, railway: Railway, norms: OperationNorms, witness: Witness) -> None:
        self._railway, self._clock, self._norms, self._witness = railway, railway.clock, norms, witness
        self.overran: Callable[[Vehicle, str], None] = lambda _vehicle, _signal: None
        self.left: Callable[[Vehicle], None] = lambda _vehicle: None
        self._waking = False

    def add(self, number: int, train: bool, length: float, stretch: Stretch, way: Way, front: float) -> Vehicle:
        """Wholly on one stretch."""
        vehicle = Vehicle(number, train, length, way, deque([stretch]), front, front - length)
        self._railway.vehicles[number] = vehicle
        self._railway.enter(vehicle, stretch)
        return vehicle

    def remove(self, vehicle: Vehicle) -> None:
        del self._railway.vehicles[vehicle.number]
        vehicle.step, vehicle.driving = None, False
        for stretch in vehicle.stretches:
            self._railway.leave(vehicle, stretch)
        self.wake()

    def go(self, vehicle: Vehicle, metres: float | None = None) -> None:
        self._interrupt(vehicle)
        vehicle.driving, vehicle.halt_at = True, None if metres is None else vehicle.run + metres
        self._plan(vehicle)

    def stop(self, vehicle: Vehicle) -> None:
        self.go(vehicle, self._braking_metres(vehicle, vehicle.progress(self._clock.now)[1]))

    def wake(self) -> None:
        """Drivers who are waiting look again, once all that happens at this instant has happened."""
        if not self._waking and any(each.driving and not each.step for each in self._railway.vehicles.values()):
            self._waking = True
            self._clock.after(0, self._woken)

    def _woken(self) -> None:
        self._waking = False
        for vehicle in list(self._railway.vehicles.values()):
            if vehicle.driving and not vehicle.step:
                self._plan(vehicle)

    def _rates(self, vehicle: Vehicle) -> tuple[float, float]:
        norms = self._norms
        if vehicle.train:
            return norms.train_acceleration_m_s2, norms.train_braking_m_s2
        return norms.shunt_acceleration_m_s2, norms.shunt_braking_m_s2

    def _braking_metres(self, vehicle: Vehicle, speed: float) -> float:
        return speed * speed / (2 * self._rates(vehicle)[1])

    def _top_speed(self, vehicle: Vehicle) -> float:
        if vehicle.stretches[0].line and vehicle.head.line and vehicle.train:
            return self._norms.line_kmh * KMH
        return vehicle.permit.speed if vehicle.permit else self._norms.shunting_kmh * KMH

    def _plan(self, vehicle: Vehicle) -> None:
        while not self._clock.stopped:
            top = self._top_speed(vehicle)
            horizon = self._braking_metres(vehicle, max(top, vehicle.speed)) + _CRUISE_M
            outlook = look_ahead(self._railway, vehicle, horizon)
            limit = min(outlook.limit, inf if vehicle.halt_at is None else vehicle.halt_at - vehicle.run)
            if limit <= _TINY_M:
                return self._rest(vehicle)
            if vehicle.head.length - vehicle.front > _TINY_M:
                return self._start_step(vehicle, outlook, limit, top)
            if not self._cross(vehicle):
                break
        return None

    def _rest(self, vehicle: Vehicle) -> None:
        was_moving, vehicle.speed = vehicle.speed > 0, 0
        vehicle.accepted.clear()
        if vehicle.halt_at is not None and vehicle.halt_at - vehicle.run <= _TINY_M:
            vehicle.driving, vehicle.halt_at = False, None
        permit, head = vehicle.permit, vehicle.head
        if permit and (head.section == permit.path[-1].section if permit.path else head.kind in ("track", "line")):
            vehicle.permit = None
        if was_moving:
            self.wake()

    def _start_step(self, vehicle: Vehicle, outlook: Outlook, limit: float, top: float) -> None:
        accelerating, braking = self._rates(vehicle)
        speed = vehicle.speed
        # How far it can run on before it must brake, for the stop or for a slower route.
        slack = limit - speed * speed / (2 * braking)
        for distance, _signal, permit in outlook.signals:
            if permit.speed < speed:
                slack = min(slack, distance - (speed * speed - permit.speed**2) / (2 * braking))
        changing = max(speed * _CHANGING_S, accelerating * _CHANGING_S**2 / 2)
        metres = min(
            min(slack, _CRUISE_M) if speed == top and slack > 1 else changing,
            limit,
            vehicle.head.length - vehicle.front,
            vehicle.stretches[0].length - vehicle.rear,
            self._caution(vehicle),
        )
        reached = min(top, sqrt(speed * speed + 2 * accelerating * metres), sqrt(2 * braking * (limit - metres)))
        for distance, _signal, permit in outlook.signals:
            reached = min(reached, sqrt(permit.speed**2 + 2 * braking * max(distance - metres, 0)))
        for distance, signal, permit in outlook.signals:
            if distance - STOP_SHORT_M - metres < reached * reached / (2 * braking):
                vehicle.accepted[signal] = permit
        seconds = 2 * metres / (speed + reached) if speed + reached > _TINY_M else 2 * sqrt(metres / accelerating)
        vehicle.step = Step(self._clock.now, seconds, metres, reached)
        self._clock.after(seconds, partial(self._finish_step, vehicle, vehicle.step))

    def _caution(self, vehicle: Vehicle) -> float:
        on, head = self._railway.on, vehicle.head
        if any(other is not vehicle for _own, foul in head.foulings for other in on[foul.stretch]):
            return _CLOSE_M
        if len(on[head]) == 1:
            return inf
        front = vehicle.front if vehicle.way == RIGHT else head.length - vehicle.front
        parts = (other.part_on(head, self._clock.now) for other in on[head] if other is not vehicle)
        return max(_CLOSE_M, min(min(abs(part.low - front), abs(part.high - front)) for part in parts) / 3)

    def _finish_step(self, vehicle: Vehicle, step: Step) -> None:
        if vehicle.step is step:
            self._advance(vehicle, step.metres, step.speed)
            self._witness.moved(vehicle)
            self._plan(vehicle)
            if not vehicle.step:
                self.wake()

    def _interrupt(self, vehicle: Vehicle) -> None:
        if vehicle.step:
            self._advance(vehicle, *vehicle.progress(self._clock.now))

    def _advance(self, vehicle: Vehicle, metres: float, speed: float) -> None:
        vehicle.step, vehicle.speed = None, speed
        vehicle.front, vehicle.rear, vehicle.run = vehicle.front + metres, vehicle.rear + metres, vehicle.run + metres
        if vehicle.stretches[0].length - vehicle.rear <= _TINY_M:
            vehicle.rear = 0
            self._railway.leave(vehicle, vehicle.stretches.popleft())
            self.wake()

    def _cross(self, vehicle: Vehicle) -> bool:
        """Into the next stretch. False if the vehicle goes no further."""
        railway, head = self._railway, vehicle.head
        following = railway.ahead(head, vehicle.way)
        if head.line and following is None:
            self.remove(vehicle)
            self.left(vehicle)
            return False
        self._witness.passing(vehicle)
        if following is None or self._clock.stopped:
            return False
        if signal := head.signal.get(vehicle.way):
            self._pass_signal(vehicle, signal)
        if head.line and following.line:
            vehicle.permit = vehicle.permit if len(vehicle.stretches) > 1 and not vehicle.stretches[0].line else None
        near = [other for each in following.touching for other in railway.on[each] if other is not vehicle]
        vehicle.stretches.append(following)
        vehicle.front = 0
        railway.enter(vehicle, following)
        for other in near:
            if other.step:
                self._interrupt(other)
                self._clock.after(0, partial(self._resume, other))
        return True

    def _resume(self, vehicle: Vehicle) -> None:
        if vehicle.driving and not vehicle.step:
            self._plan(vehicle)

    def _pass_signal(self, vehicle: Vehicle, signal: str) -> None:
        current = vehicle.permit
        if current and current.path and vehicle.head is not current.path[-1] and not vehicle.head.line:
            return  # a shunting signal within its route
        shown = self._railway.permits.get(signal)
        accepted = vehicle.accepted.pop(signal, shown)
        vehicle.permit = accepted or (current if current and not current.path else None)
        if accepted and not shown:
            vehicle.halt_at = vehicle.run + max(self._braking_metres(vehicle, vehicle.speed), 1)
            self.overran(vehicle, signal)
