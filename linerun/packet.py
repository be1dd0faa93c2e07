"""Runs the trains of a packet by the signals, on the station's clock."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Literal

from interlocking.norms import DEFAULT_OPERATION, OperationNorms
from interlocking.railway.vehicles import STOP_SHORT_M
from linerun.automatic_block import DEFAULT_EQUIPMENT, STOP, Equipment, clear_blocks
from linerun.departures import PlainExit, Trip
from linerun.driving import TINY_M, Halt, Leg, Move, next_move
from linerun.record import Change, Journey, Record, Restriction
from linerun.road import Pace
from railbase.text import Text, Wording

_ = Wording("linerun")

# Each train starts so much later than the last. A signal that clears just as a train reaches it has then cleared.
_MARGIN_S = 0.001


@dataclass(eq=False, slots=True)
class _Train:
    journey: Journey
    pace: Pace
    trips: list[Trip]  # the next one last
    place: float
    speed: float = 0
    on_curve: bool = True
    lost: float = 0  # seconds, against the speed curve
    halt: Halt | None = None
    move: Move | None = None
    restricted_at: int = -1


class Packet:
    def __init__(
        self,
        departures: PlainExit,
        headway: float,
        trains: int,
        norms: OperationNorms = DEFAULT_OPERATION,
        equipment: Equipment = DEFAULT_EQUIPMENT,
    ) -> None:
        """The headway is in seconds."""
        self._departures, self._headway, self._norms = departures, headway, norms
        self._road, self._clock = road, clock = departures.road, departures.clock
        self._aspects = [road.green] * len(road.signals)
        self.system = equipment(road, clock, self._show)
        self._holders: list[int | None] = [None] * len(road.signals)  # the train in each block
        self._trains = [self._train(number) for number in range(1, trains + 1)]
        self._running: list[_Train] = []
        self._next = 0  # the first train that has not passed the exit signal
        self._sight = max(max(train.pace.speeds) for train in self._trains) ** 2 / (2 * norms.train_braking_m_s2)
        self._easing: dict[int, float] = {}
        self._changes: list[Change] = []
        self._exit_changes: list[Change] = []
        self._restrictions: list[Restriction] = []
        self._accident: Text | None = None
        self._waking = False
        departures.changed = self._wake

    def run(self, watch: Callable[[int], None] | None = None) -> Record:
        """``watch`` is called after all that happens at each instant, with the exit signal's aspect."""
        clock, began = self._clock, self._clock.now
        self._departures.open(len(self._trains))
        self._wake()
        for train in self._trains:
            clock.after(train.journey.due - began, partial(self._due, train))
        while (time := clock.next_at) is not None:
            clock.run_until(time)
            if watch:
                watch(self._exit_changes[-1].aspect)
        journeys = tuple(train.journey for train in self._trains)
        changes = tuple(self._changes), tuple(self._exit_changes)
        restrictions = tuple(self._restrictions)
        return Record(self._road, self._headway, journeys, *changes, restrictions, self._failure(), began, clock.now)

    def _failure(self) -> Text | None:
        if self._clock.stopped:
            return self._accident or self._departures.trouble
        for train in self._trains:
            if len(train.journey.cleared) < len(self._road.signals):
                why = self._departures.trouble or _("Its signal never opened.")
                return _("Train {train} did not get through. {why}", train=train.journey.number, why=why)
        return None

    def _train(self, number: int) -> _Train:
        road, stand = self._road, self._departures.stand(number)
        journey = Journey(number, (number - 1) * (self._headway + _MARGIN_S), [Leg(self._clock.now, stand, 0, 0)])
        train = _Train(journey, road.pace.from_stand(stand, road.signals[1]), [], stand)
        trips: list[Trip] = [(place, partial(self._pass, train, k)) for k, place in enumerate(road.signals)]
        trips += [(place + road.train_length, partial(self._clear, train, k)) for k, place in enumerate(road.signals)]
        trips += [
            (road.signals[k] + reach + road.train_length, partial(self.system.leave_protective, k))
            for k, reach in enumerate(self.system.protective)
            if reach
        ]
        trips += self._departures.trips(number)
        last = max(place for place, _action in trips)
        trips += [(place, _nothing) for place in train.pace.places[1:] if place < last]
        train.trips = sorted(trips, key=lambda trip: trip[0])[::-1]
        return train

    def _show(self, signal: int, aspect: int) -> None:
        self._aspects[signal] = aspect
        self._changes.append(Change(self._clock.now, signal, aspect))
        self._wake()

    def _shown(self, train: _Train, signal: int) -> int:
        if signal:
            return self._aspects[signal]
        number = train.journey.number
        return self._departures.shows(number, self._aspects[0]) if number == self._next + 1 else STOP

    def _wake(self) -> None:
        if not self._waking:
            self._waking = True
            self._clock.after(0, self._look)

    def _look(self) -> None:
        """The drivers look again, once all that happens at this instant has happened."""
        self._waking, now = False, self._clock.now
        waiting = self._trains[self._next] if self._next < len(self._trains) else None
        aspect = self._shown(waiting, 0) if waiting else STOP
        if not self._exit_changes or self._exit_changes[-1].aspect != aspect:
            self._exit_changes.append(Change(now, 0, aspect))
        if waiting and aspect != STOP and waiting.journey.started is None and waiting.restricted_at == 0:
            self._start(waiting)
        for train in list(self._running):
            if self._halt(train) != train.halt:
                leg = train.journey.legs[-1]
                self._advance(train, leg.place_at(now), leg.speed_at(now))
                self._drive(train)

    def _due(self, train: _Train) -> None:
        if self._shown(train, 0) == STOP:
            train.journey.stops.add(0)
            return self._restrict(train, "held", 0)
        self._judge(train, 0)
        return self._start(train)

    def _start(self, train: _Train) -> None:
        train.journey.started = self._clock.now
        train.lost = self._clock.now - train.journey.due if train.journey.stops else 0
        self._running.append(train)
        self._drive(train)

    def _judge(self, train: _Train, signal: int) -> None:
        if clear_blocks(self._aspects, signal, self._road) < self._road.apart:
            self._restrict(train, "aspect", signal)

    def _restrict(self, train: _Train, kind: Literal["aspect", "held", "braked"], signal: int) -> None:
        if train.restricted_at < signal:
            train.restricted_at = signal
            clear = int(min(clear_blocks(self._aspects, signal, self._road), self._road.apart))
            shown = self._shown(train, signal), self._aspects[signal + 1]
            self._restrictions.append(Restriction(kind, train.journey.number, signal, self._clock.now, *shown, clear))

    def _halt(self, train: _Train) -> Halt | None:
        """Past a yellow light the driver eases down through the whole block; for a stop further on, he brakes late."""
        signals, ahead = self._road.signals, len(train.journey.passed)
        for signal in range(ahead, len(signals)):
            if signals[signal] - signals[ahead] > self._sight + STOP_SHORT_M:
                break
            if self._shown(train, signal) == STOP:
                rate = self._easing_rate(signal - 1) if 0 < signal == ahead else self._norms.train_braking_m_s2
                return Halt(signals[signal] - STOP_SHORT_M, rate)
        return None

    def _easing_rate(self, block: int) -> float:
        if block not in self._easing:
            (start, end), rate = self._road.signals[block : block + 2], self._norms.train_braking_m_s2
            if end - start > STOP_SHORT_M:
                pace = self._road.pace
                speed = max(pace.speed_at(start), (end - start) / pace.seconds(start, end))
                rate = min(rate, speed * speed / (2 * (end - start - STOP_SHORT_M)))
            self._easing[block] = rate
        return self._easing[block]

    def _drive(self, train: _Train) -> None:
        trips, journey, clock = train.trips, train.journey, self._clock
        train.move = None
        while trips and trips[-1][0] - train.place <= TINY_M and not clock.stopped:
            place, action = trips.pop()
            train.place = max(train.place, place)
            action()
        if not trips or clock.stopped:
            journey.legs.append(Leg(clock.now, train.place, 0, 0))
            return self._running.remove(train)
        train.halt, curve = self._halt(train), train.pace.speed_at(train.place)
        train.move = move = next_move(
            train.place, train.speed, train.on_curve, curve, trips[-1][0], train.halt, self._norms
        )
        train.on_curve = bool(move and move.on_curve)
        if not train.on_curve and train.restricted_at < 0:
            self._restrict(train, "braked", max(len(journey.passed) - 1, 0))
        if not move:
            journey.stops.add(len(journey.passed))
            return journey.legs.append(Leg(clock.now, train.place, 0, 0))
        journey.legs.append(Leg(clock.now, train.place, move.speed, move.rate))
        seconds = 2 * (move.end - train.place) / (move.speed + move.end_speed)
        return clock.after(seconds, partial(self._moved, train, move))

    def _moved(self, train: _Train, move: Move) -> None:
        if train.move is move:
            self._advance(train, move.end, move.end_speed)
            self._drive(train)

    def _advance(self, train: _Train, place: float, speed: float) -> None:
        leg = train.journey.legs[-1]
        if not train.on_curve:
            train.lost += self._clock.now - leg.time - (place - leg.place) / train.pace.speed_at(leg.place)
        train.place, train.speed = place, speed

    def _pass(self, train: _Train, signal: int) -> None:
        journey, holder = train.journey, self._holders[signal]
        if self._shown(train, signal) == STOP:
            return self._stop(_("Train {train} passed a signal at stop.", train=journey.number))
        if holder is not None:
            text = _("Train {train} entered a block that held train {other}.", train=journey.number, other=holder)
            return self._stop(text)
        if 0 < signal < self._road.blocks:
            self._judge(train, signal)
        self._next += signal == 0
        journey.passed.append(self._clock.now)
        journey.late.append(train.lost)
        self._holders[signal] = journey.number
        return self.system.detect(signal, True)

    def _clear(self, train: _Train, signal: int) -> None:
        train.journey.cleared.append(self._clock.now)
        # Nothing is known of the far station's throat, so its entry signal opens again as the tail passes it.
        for block in (signal, signal - 1) if signal == self._road.blocks else (signal - 1,) if signal else ():
            self._holders[block] = None
            self.system.detect(block, False)

    def _stop(self, accident: Text) -> None:
        self._accident, self._clock.stopped = accident, True


def _nothing() -> None:
    """Where only the curve's speed changes."""
