"""The four-wire circuit: two wires drive the motor, and two bring back the detection.

buttons ─ З ─┬─ СП ─┬─ ПС, start winding
             └─ ВК ─┘
ПС, holding winding ─ ПС 11-12 ─┬─ ПС 111-112 ─ 41-42 ─┬─ motor ─ БК
                                └─ ПС 111-113 ─ 11-12 ─┘
31-32 ─ ПК        21-22 ─ МК
"""

from typing import Literal, NamedTuple

from equipment.relays import Combined, Feed, Neutral, Polarity
from equipment.switching.machine import DETECTS, DRIVES, OTHER, Machine, Side

Break = Literal["motor", "detection", "supply"]  # where a circuit is open; "supply" is the motor's power, turned off
Motor = Literal["off", "to-plus", "to-minus", "slipping"]

POLARITY: dict[Side, Polarity] = {"+": "normal", "-": "reverse"}
_SIDE: dict[Feed, Side] = {polarity: side for side, polarity in POLARITY.items()}
_INSTANT_S = 1e-9


class Controls(NamedTuple):
    button: Side | None = None
    unlocked: bool = True  # relay З is up
    clear: bool = True  # relay СП is up
    emergency: bool = False  # the sealed button ВК is held

    @property
    def feed(self) -> Feed:
        """Of the start winding. ВК bridges the contact of СП, and never that of З."""
        return POLARITY[self.button] if self.button and self.unlocked and (self.clear or self.emergency) else None


class Circuit(NamedTuple):
    """Change it with `changed`, which lets the relays settle."""

    machine: Machine = Machine()
    controls: Controls = Controls()
    start: Combined = Combined()  # ПС
    broken: frozenset[Break] = frozenset()
    crank: Side | None = None  # which way it is being cranked
    throw_s: float = 4
    crank_s: float = 20

    @property
    def powered(self) -> Side | None:
        """Which way the motor turns."""
        side, machine = _SIDE.get(self.start.passes), self.machine
        fed = "motor" not in self.broken and "supply" not in self.broken
        return side if side and fed and DRIVES[side] in machine.contacts and not machine.isolated else None

    @property
    def moving(self) -> Side | None:
        """Which way the blades go."""
        side = self.powered or self.crank
        return side if side and not self.machine.jammed(side) else None

    @property
    def motor(self) -> Motor:
        if not (side := self.powered):
            return "off"
        return "slipping" if self.machine.jammed(side) else "to-plus" if side == "+" else "to-minus"

    def detector(self, side: Side) -> Neutral:
        """ПК for plus, and МК for minus."""
        return Neutral(DETECTS[side] in self.machine.contacts and "detection" not in self.broken)

    @property
    def detected(self) -> Side | None:
        return "+" if self.detector("+").up else "-" if self.detector("-").up else None

    @property
    def relays(self) -> dict[str, bool]:
        """Whether each is up."""
        given = {"СП": self.controls.clear, "З": self.controls.unlocked, "ПС": self.start.up}
        return given | {"ПК": self.detector("+").up, "МК": self.detector("-").up}

    @property
    def bell(self) -> bool:
        """Through the back contacts of ПК, МК and ПС, so a throw does not ring it."""
        return self.detected is None and not self.start.up

    @property
    def stroke_s(self) -> float:
        """A whole throw, at the present speed."""
        return self.crank_s if self.crank else self.throw_s

    @property
    def due_s(self) -> float | None:
        """Until the blades stop, if they are moving."""
        side = self.moving
        return self.machine.left_to(side) * self.stroke_s if side else None

    def changed(self, machine: Machine | None = None, controls: Controls | None = None) -> "Circuit":
        machine, controls, start, crank = machine or self.machine, controls or self.controls, self.start, self.crank
        if crank and (not machine.shutter_down or machine.trailed or machine.locked == crank or machine.jammed(crank)):
            crank = None
        if feed := controls.feed:
            start = start.fed(feed)
        circuit = Circuit(machine, controls, start, self.broken, crank, self.throw_s, self.crank_s)
        if not (side := circuit.powered or crank):
            # With no motor current, only the button holds ПС.
            return circuit._replace(start=start.fed(feed))
        if crank and not feed:
            circuit = circuit._replace(start=start.fed(None))
        return circuit._replace(machine=machine.moved(side, 0)) if machine.locked else circuit

    def pressed(self, side: Side) -> "Circuit":
        """And let go at once."""
        _button, *rest = self.controls
        return self.changed(controls=Controls(side, *rest)).changed(controls=Controls(None, *rest))

    def cranked(self, side: Side) -> "Circuit":
        """The crank fits only under a lowered shutter."""
        return self._replace(crank=side).changed()

    def with_break(self, where: Break, broken: bool) -> "Circuit":
        return self._replace(broken=self.broken | {where} if broken else self.broken - {where}).changed()

    def obstructed(self, mm: float) -> "Circuit":
        """In the way of the throw that is running, or else of the next one."""
        side = self.powered or self.crank or OTHER[self.machine.locked or OTHER[_SIDE[self.start.polarity]]]
        return self.changed(self.machine.obstructed(mm, side))

    def after(self, seconds: float) -> "Circuit":
        if not (side := self.moving):
            return self
        return self.changed(self.machine.moved(side, _share(seconds, self.stroke_s, self.machine.left_to(side))))


def _share(seconds: float, stroke_s: float, left: float) -> float:
    """Binary fractions must not leave the blades a hair short at the very moment when they are due."""
    return left if seconds + _INSTANT_S >= left * stroke_s else seconds / stroke_s
