"""The equipment of one cab: decoder ДКСВ-1, the vigilance handle, the warning lamp and valve ЕПК-150.

Its owner calls `Cab.update` whenever the code changes, when the speed crosses one of `Cab.thresholds`, and at
`Cab.next_at`. Nothing happens in between.
"""

from math import inf
from typing import Literal, NamedTuple

from equipment.block.codes import Code, rank
from equipment.cab.figures import CabFigures
from equipment.cab.supervision import ASPECT_NAMES, WHISTLE_S, CabAspect, aspect_after, supervision
from railbase.text import Text, Wording

_ = Wording("equipment.cab")

Whistle = Literal["single", "periodic", "overspeed"]
EventKind = Literal["aspect", "check", "handle", "key", "event", "violation"]


class Event(NamedTuple):
    at: float
    kind: EventKind
    text: Text


class Indications(NamedTuple):
    aspect: CabAspect
    code: Code | None  # under the coils, whether or not the decoder has accepted it
    lamp: bool
    whistle: Whistle | None
    brakes_at: float | None  # unless the whistle stops first
    emergency: bool
    held: bool
    limit: float | None


class Cab:
    """It starts settled on its first code. Speeds are km/h."""

    def __init__(self, figures: CabFigures, code: Code | None, speed: float = 0) -> None:
        self.figures, self.code, self.speed, self.now = figures, code, speed, 0.0
        self.aspect = aspect_after(code)
        self.emergency = self.held = self.lamp = False
        self.events: list[Event] = []
        self._rule, self._accepted = supervision(self.aspect, figures), code
        self._check: Whistle | None = None  # the one that is waiting for the handle
        self._overspeed = False
        self._lost_at = self._decodes_at = self._lights_at = self._whistles_at = self._brakes_at = inf
        self.update(0, code, speed)

    @property
    def next_at(self) -> float:
        return min(self._decodes_at, self._lights_at, self._whistles_at, self._brakes_at)

    @property
    def thresholds(self) -> list[float]:
        return [speed for speed in (self._rule.checked_above, self._rule.limit) if speed and speed > 0]

    @property
    def indications(self) -> Indications:
        whistle = "overspeed" if self._overspeed else self._check
        brakes_at = self._brakes_at if whistle else None
        return Indications(
            self.aspect, self.code, self.lamp, whistle, brakes_at, self.emergency, self.held, self._rule.limit
        )

    def update(self, now: float, code: Code | None, speed: float) -> None:
        self.now, self.speed = now, speed
        self._decode(code)
        if not self.emergency:
            self._watch_speed()
            self._watch_driver()
            self._work_valve()

    def press(self) -> None:
        """Only a fresh press counts, and only in answer to a check: a wedged or drummed handle proves nothing."""
        held, self.held = self.held, True
        if held or self.emergency:
            return
        if self._overspeed:
            self.note("handle", _("The handle is pressed, but it has no effect while the speed is too high."))
        elif self._check or self.lamp:
            self.note("handle", _("The handle is pressed: vigilance is confirmed."))
            self._end_checks()
            self.update(self.now, self.code, self.speed)

    def release(self) -> None:
        self.held = False

    def turn_key(self) -> None:
        if not self.emergency:
            self.note("key", _("The valve has not tripped, so its key changes nothing."))
        elif self.speed > 0:
            self.note("key", _("The key has no effect: emergency braking goes on to a stand."))
        else:
            self.emergency = False
            self.note("key", _("The key has restored the valve. The train may go on."))
            self.update(self.now, self.code, self.speed)

    def note(self, kind: EventKind, text: Text) -> None:
        self.events.append(Event(self.now, kind, text))

    def _decode(self, code: Code | None) -> None:
        """A better code must last the whole delay. Changing codes cannot keep alive an aspect whose own has gone."""
        if code != self.code:
            self.code = code
            self._lost_at = inf if code == self._accepted else min(self._lost_at, self.now)
            better = rank(code) > rank(self._accepted)
            self._decodes_at = (self.now if better else self._lost_at) + self.figures.decoder_s
        if self.now < self._decodes_at:
            return
        self._accepted, self._lost_at, self._decodes_at = code, inf, inf
        self.aspect = aspect_after(code, self.aspect)
        self._rule, self._lights_at = supervision(self.aspect, self.figures), inf
        figures = {"aspect": ASPECT_NAMES[self.aspect], "code": code}
        if code:
            self.note("aspect", _("Code {code}: the cab signal shows {aspect}.", **figures))
        else:
            self.note("aspect", _("No code: the cab signal shows {aspect}.", **figures))
        if self.aspect != "green" and not self.emergency:
            self._check, self._whistles_at, self.lamp = "single", inf, False
            self.note("check", _("Single vigilance check: the whistle sounds."))

    def _watch_speed(self) -> None:
        before, self._overspeed = self._overspeed, self._rule.overspeed(self.speed)
        if self._overspeed and not before:
            self.note("check", _("The speed is above {limit} km/h: the whistle sounds.", limit=self._rule.limit))
        elif before and not self._overspeed:
            self.note("check", _("The speed is within the limit again."))

    def _watch_driver(self) -> None:
        if self._check:
            return
        if not self._rule.periodic(self.speed):
            self.lamp, self._lights_at, self._whistles_at = False, inf, inf
        elif self.now >= self._whistles_at:
            self._check, self._whistles_at = "periodic", inf
            self.note("check", _("The lamp has not been answered: the whistle sounds."))
        elif self.now >= self._lights_at:
            self.lamp, self._lights_at, self._whistles_at = True, inf, self.now + self.figures.lamp_s
            self.note("check", _("Periodic vigilance check: the warning lamp is lit."))
        elif not self.lamp and self._lights_at == inf:
            self._lights_at = self.now + self._rule.period_s

    def _work_valve(self) -> None:
        """There is one timing chamber, so a second cause for the whistle gives no more time."""
        self._brakes_at = min(self._brakes_at, self.now + WHISTLE_S) if self._check or self._overspeed else inf
        if self.now < self._brakes_at:
            return
        if self._overspeed:
            text = _("Emergency braking: the speed stayed above {limit} km/h.", limit=self._rule.limit)
        elif self.held:
            text = _("Emergency braking: a handle that is held down confirms nothing.")
        else:
            text = _("Emergency braking: vigilance was not confirmed in {seconds} s.", seconds=WHISTLE_S)
        self.note("violation", text)
        self._end_checks()
        self.emergency, self._overspeed, self._brakes_at = True, False, inf

    def _end_checks(self) -> None:
        self._check, self.lamp, self._lights_at, self._whistles_at = None, False, inf, inf
