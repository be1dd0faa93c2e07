"""Replays a drive from its commands.

It goes in steps of even acceleration, each cut short by whatever happens next. A step's rate does not depend on what
cuts it, so a later command never changes the past.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import partial
from heapq import heappop, heappush
from itertools import count
from math import inf, sqrt
from typing import Literal, NamedTuple

from blocksignals.traction.formulas import KMH
from equipment.cab.device import Cab
from linerun.berths import OVERHANG_M
from linerun.cab.arrivals import RED
from linerun.cab.handling import BRAKE_STEPS, Handling
from linerun.cab.journey import Drive
from linerun.cab.wayside import DRIVEN, Wayside
from linerun.departures import Trip
from railbase.text import Text, Wording

_ = Wording("linerun.cab")

_TOLERATED_KMH = 2  # over a limit of the track: a speedometer reads no finer
_PAST_KMH = 0.01  # a step that crosses a threshold ends this far beyond it
_AT_SIGNAL_M = 300
_TOUCH_M = 0.05
LONGEST_STEP_S = 60


class Command(NamedTuple):
    at: float
    do: Literal["lever", "press", "release", "key"]
    value: int = 0


class Run:
    def __init__(self, drive: Drive) -> None:
        self.drive, self.wayside = drive, Wayside(drive)
        self.handling = Handling(drive.train, drive.journey.relief, drive.origin)
        self.now, self.place, self.speed = 0.0, drive.start, 0.0
        self.facing = drive.first_signal  # one more than the entry signal's number, in the station
        self.outcome: Text | None = None  # of a train that stands where it should, or of a run that has ended
        self.ended = False
        self.last_speed = 0.0  # as the run was ended
        self._limit_places = [first for first, _last, _speed in drive.limits]
        self._trips: list[tuple[float, int, Trip]] = []
        self._turns = count()
        self._speeding: str | None = None
        self._tripped = False
        told: list[Text] = []
        self.wayside.entry.told = told.append
        self.wayside.open()
        self.path = self.wayside.entry.path()
        signals = list(enumerate(drive.road.signals))[self.facing :]
        self._expect([(place, partial(self._pass, signal)) for signal, place in signals])
        self._expect([*self.wayside.trips(self.place), *((place, lambda: None) for place in self._limit_places)])
        self._take_trips()
        self.cab = Cab(drive.figures, self.wayside.code(self.facing))
        self.wayside.entry.told = self._tell
        for text in told:
            self._tell(text)

    def replay(self, commands: Sequence[Command], until: float) -> Iterator[None]:
        """Pauses at the start of each step; the last is the first beyond ``until``."""
        waiting = sorted(commands, key=lambda command: command.at)[::-1]
        while True:
            self._review()
            while waiting and waiting[-1].at <= self.now and not self.ended:
                self.do(waiting.pop())
                self._review()
            yield
            if self.ended or self.now > until:
                return
            rate, seconds = self.step
            due = (self.cab.next_at, self.wayside.clock.next_at or inf, waiting[-1].at if waiting else inf)
            self._advance(rate, min(self.now + min(seconds, LONGEST_STEP_S), *due))

    @property
    def step(self) -> tuple[float, float]:
        return (0, 0) if self.ended else self.handling.step(self.now, self.place, self.speed)

    @property
    def in_throat(self) -> float:
        """Metres of a train on its track that have not cleared the switches."""
        outside = self.path.track_from - self.place + self.drive.train.length
        return outside if self.place >= self.path.track_from and outside > OVERHANG_M else 0

    @property
    def limit(self) -> tuple[float, str]:
        """In km/h, with the name of the switch that sets it, if one does."""
        limit = self.drive.limits[max(bisect_right(self._limit_places, self.place) - 1, 0)][2], ""
        for name, at, speed in self.path.switches if self.facing > self.wayside.last else ():
            if speed and speed < limit[0] and at <= self.place < at + self.drive.train.length:
                limit = speed, name
        return limit

    def _advance(self, rate: float, time: float) -> None:
        speed, seconds = self.speed, time - self.now
        gap = self.wayside.leader_tail(self.now) - self.place
        reach = min(self._trips[0][0] - self.place if self._trips else inf, gap)
        if rate:
            for kmh in (*self.cab.thresholds, self.limit[0] + _TOLERATED_KMH):
                if (speed * KMH > kmh) == (rate < 0):
                    seconds = min(seconds, ((kmh + _PAST_KMH * (1 if rate > 0 else -1)) / KMH - speed) / rate)
        stops = rate < 0 and speed <= -rate * seconds
        seconds = -speed / rate if stops else seconds
        metres = (speed + rate * seconds / 2) * seconds
        if metres >= reach:
            final = sqrt(max(speed * speed + 2 * rate * reach, 0))
            seconds, self.speed = 2 * reach / (speed + final), final
            self.place = self._trips[0][0] if reach < gap else self.place + gap
        else:
            self.place, self.speed = self.place + metres, 0 if stops else speed + rate * seconds
        self.now = time if seconds >= time - self.now else self.now + seconds

    def _review(self) -> None:
        wayside, cab = self.wayside, self.cab
        wayside.clock.run_until(self.now)
        cab.now = self.now
        self._take_trips()
        if accident := wayside.entry.accident:
            self._end(accident)
        elif wayside.leader_tail(self.now) - self.place < _TOUCH_M:
            self._end(_("Collision: the train ran into the one ahead at {speed:.0f} km/h.", speed=self.speed * KMH))
        if self.ended:
            return
        coded = self.path.coded_from is not None and self.place >= self.path.coded_from
        # The signal at the end of the track is at stop.
        code = wayside.code(self.facing) if self.facing <= wayside.last else "КЖ" if coded else None
        cab.update(self.now, code, self.speed * KMH)
        if cab.emergency != self._tripped:
            self._tripped = cab.emergency
            self.handling.set(-BRAKE_STEPS, self.now, self.place, self.speed, cab.emergency)
        self._watch_limit()
        outcome = None if self.speed else self._standing()
        if outcome and not self.outcome:
            self._tell(outcome)
        self.outcome = outcome

    def do(self, command: Command) -> None:
        if command.do != "lever":
            {"press": self.cab.press, "release": self.cab.release, "key": self.cab.turn_key}[command.do]()
        elif not self.cab.emergency:
            self.handling.set(command.value, self.now, self.place, self.speed)
            if command.value > 0 and not self.speed and not self.handling.can_start(self.place):
                gradient = self.handling.gradient(self.place)
                self._tell(_("The train cannot start on this climb of {gradient:.1f} ‰.", gradient=gradient))

    def _expect(self, trips: list[Trip]) -> None:
        for trip in trips:
            heappush(self._trips, (trip[0], next(self._turns), trip))

    def _take_trips(self) -> None:
        while self._trips and self._trips[0][0] <= self.place and not self.ended:
            heappop(self._trips)[2][1]()

    def _pass(self, signal: int) -> None:
        wayside, self.facing = self.wayside, signal + 1
        figures = {"signal": self.drive.posts[signal].called, "speed": self.speed * KMH}
        board = self.drive.choice.system == "tone" and 0 < signal < wayside.last
        if board and wayside.lights(signal) == RED:
            self.cab.note(
                "violation", _("Board {signal} is passed into a closed block, at {speed:.0f} km/h.", **figures)
            )
        elif board:
            self._tell(_("Board {signal} is passed at {speed:.0f} km/h.", **figures))
        elif wayside.lights(signal) == RED:
            self.cab.note("violation", _("Signal {signal} is passed at stop, at {speed:.0f} km/h.", **figures))
        else:
            self._tell(_("Signal {signal} is passed at {speed:.0f} km/h.", **figures))
        if signal == wayside.last:
            self.path = path = wayside.entry.pass_signal()
            self._expect([*wayside.entry.trips(DRIVEN, self.drive.train.length, path), (path.end, self._overrun)])

    def _overrun(self) -> None:
        figures = {"signal": self.path.signal, "speed": self.speed * KMH}
        if accident := self.wayside.entry.accident:
            self._end(accident)
        elif self.path.signal:
            self._end(_("Signal {signal} is passed at stop, at {speed:.0f} km/h.", **figures))
        else:
            self._end(_("The train ran to the end of its track at {speed:.0f} km/h.", **figures))

    def _watch_limit(self) -> None:
        (limit, switch), speed, before = self.limit, self.speed * KMH, self._speeding
        if speed <= limit:
            self._speeding = None
        elif speed > limit + _TOLERATED_KMH and (before is None or (switch and not before)):
            self._speeding, figures = switch, {"speed": speed, "limit": limit, "switch": switch}
            if switch:
                text = _("Overspeed on switch {switch}: {speed:.0f} km/h, where {limit} is allowed.", **figures)
            else:
                text = _("Overspeed: {speed:.0f} km/h, where {limit} is allowed.", **figures)
            self.cab.note("violation", text)

    def _standing(self) -> Text | None:
        path, short = self.path, self.wayside.entry.entry - self.place
        if self.facing <= self.wayside.last:
            waits = self.facing == self.wayside.last and short <= _AT_SIGNAL_M and self.wayside.entry.lights == RED
            return _("The train stands {metres:.0f} m before the entry signal.", metres=short) if waits else None
        figures = {"track": path.track, "metres": path.end - self.place}
        if not path.track or self.place < path.track_from:
            return None
        if not self.in_throat:
            return _("The train stands on track {track}, {metres:.0f} m from its end.", **figures)
        return _(
            "The train stands {metres:.0f} m from the end of track {track}; {outside:.0f} m of it is in the throat.",
            outside=self.in_throat,
            **figures,
        )

    def _tell(self, text: Text) -> None:
        self.cab.now = max(self.cab.now, self.wayside.clock.now)
        self.cab.note("event", text)

    def _end(self, text: Text) -> None:
        if not self.ended:
            self.cab.note("violation", text)
            self.ended, self.outcome, self.last_speed, self.speed = True, text, self.speed, 0
