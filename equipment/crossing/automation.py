"""The crossing at work: lights, bell and booms, by its approach sections, the attendant's buttons and its faults."""

from collections.abc import Mapping
from math import inf
from typing import Literal, NamedTuple, get_args

from equipment.crossing.design import Design

Way = Literal["even", "odd"]
Button = Literal["close", "hold", "obstruction", "bell-off"]
Fault = Literal["red-lamp", "white-lamp", "flasher", "main-power", "reserve-power", "even-approach", "odd-approach"]
Light = Literal["dark", "white", "red", "one-red", "steady-red"]  # white and the first two reds flash
Booms = Literal["none", "up", "falling", "down", "rising", "stuck"]

WAYS: tuple[Way, ...] = get_args(Way)
BUTTONS: tuple[Button, ...] = get_args(Button)
FAULTS: tuple[Fault, ...] = get_args(Fault)
SEALED: tuple[Button, ...] = ("obstruction", "bell-off")
REDS: tuple[Light, ...] = ("red", "one-red", "steady-red")

_HAIR = 1e-9


class Outputs(NamedTuple):
    approaching: tuple[Way, ...]  # the panel's approach lamps
    notice: bool  # an approach has been occupied for longer than its delay
    light: Light
    bell: bool
    booms: Booms
    obstruction: bool
    power: Literal["main", "reserve", "none"]

    @property
    def closed(self) -> bool:
        return self.light in REDS


class Automation:
    """Call `run_until`, then change an input. ``history`` holds each change of the outputs, with its time."""

    def __init__(self, design: Design, delays: Mapping[Way, float], start: float = 0) -> None:
        self._design, self._delays, self.now = design, delays, start
        self.pressed: set[Button] = set()
        self.broken_seals: set[Button] = set()
        self.faults: set[Fault] = set()
        self.direction: Way = "even"  # of a single line's traffic
        self.lowered = 0.0  # of the booms' travel
        self._occupied: set[Way] = set()
        self._since: dict[Way, float] = {}
        self._closing_since: float | None = None
        self._lowering = self._cranked = False
        self.history: list[tuple[float, Outputs]] = []
        self._settle()

    @property
    def outputs(self) -> Outputs:
        return self.history[-1][1]

    def detect(self, way: Way, occupied: bool) -> None:
        """The section by which that direction's trains come. It ends at the far side of the road."""
        (self._occupied.add if occupied else self._occupied.discard)(way)
        self._settle()

    def turn(self, direction: Way) -> None:
        self.direction = direction
        self._settle()

    def press(self, button: Button, down: bool = True) -> None:
        """The close button stays in until `open`."""
        if down:
            self.pressed.add(button)
            self.broken_seals |= {button} & set(SEALED)
        elif button != "close":
            self.pressed.discard(button)
        self._settle()

    def open(self) -> bool:
        """Takes back the attendant's own closing; never while a train is announced."""
        if self._notice:
            return False
        self.pressed.discard("close")
        self._settle()
        return True

    def crank(self) -> None:
        """Turns the booms to their other end by hand, which can be done only with no power."""
        if self._power == "none" and self._design.equipment != "lights":
            self._cranked, self._lowering = True, not self._lowering
            self._settle()

    def fail(self, fault: Fault, failed: bool = True) -> None:
        (self.faults.add if failed else self.faults.discard)(fault)
        self._settle()

    def run_until(self, time: float) -> None:
        while self.now < time:
            step = min(self._next_change(), time)
            moved = self.lowered + self._motion * (step - self.now) / self._design.norms.boom_travel_s
            self.now, self.lowered = step, 1.0 if moved > 1 - _HAIR else 0.0 if moved < _HAIR else moved
            self._settle()

    def _next_change(self) -> float:
        norms, motion = self._design.norms, self._motion
        due = [since + self._delays[way] for way, since in self._since.items()]
        if self._closing_since is not None:
            due.append(self._closing_since + norms.boom_delay_s)
        if motion:
            due.append(self.now + (1 - self.lowered if motion > 0 else self.lowered) * norms.boom_travel_s)
        return min((time for time in due if time > self.now), default=inf)

    @property
    def _power(self) -> Literal["main", "reserve", "none"]:
        return "main" if "main-power" not in self.faults else "none" if "reserve-power" in self.faults else "reserve"

    @property
    def _notice(self) -> bool:
        return any(self.now >= since + self._delays[way] for way, since in self._since.items())

    @property
    def _motion(self) -> int:
        if self._power == "none" and not self._cranked:
            return 0
        return int(self.lowered < 1) if self._lowering else -(self.lowered > 0)

    def _announces(self, way: Way) -> bool:
        """On a single line, the section against the direction of traffic holds only trains that are going away."""
        occupied = way in self._occupied or f"{way}-approach" in self.faults
        return occupied and (self._design.tracks > 1 or way == self.direction)

    def _settle(self) -> None:
        equipment = self._design.equipment
        self._since = {way: self._since.get(way, self.now) for way in WAYS if self._announces(way)}
        closing = "close" in self.pressed or (self._notice and equipment != "notification")
        if self._power == "none":
            self._closing_since = None  # when the power is back, the road is warned afresh
        elif not closing:
            self._closing_since, self._lowering, self._cranked = None, False, False
        else:
            self._closing_since = self.now if self._closing_since is None else self._closing_since
            due = self.now >= self._closing_since + self._design.norms.boom_delay_s
            self._lowering |= due and equipment != "lights" and "hold" not in self.pressed
            self._cranked = False
        outputs = self._outputs(closing)
        if not self.history or outputs != self.outputs:
            self.history.append((self.now, outputs))

    def _outputs(self, closing: bool) -> Outputs:
        equipment, power, motion = self._design.equipment, self._power, self._motion
        ends: dict[float, Booms] = {0: "up", 1: "down"}
        booms: Booms = "falling" if motion > 0 else "rising" if motion else ends.get(self.lowered, "stuck")
        booms = "none" if equipment == "lights" else booms
        if power == "none":
            return Outputs((), False, "dark", False, booms, False, power)
        silenced = equipment == "notification" and "bell-off" in self.pressed
        bell = (closing or self._notice) and booms != "down" and not silenced
        light = self._light(closing or self.lowered > 0)
        return Outputs(tuple(self._since), self._notice, light, bell, booms, "obstruction" in self.pressed, power)

    def _light(self, closed: bool) -> Light:
        if closed:
            return "one-red" if "red-lamp" in self.faults else "steady-red" if "flasher" in self.faults else "red"
        # The white light vouches for the whole signal.
        sound = not self.faults & {"red-lamp", "white-lamp", "flasher"}
        return "white" if self._design.equipment == "lights" and sound else "dark"
