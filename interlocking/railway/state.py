"""The railway as it stands: how the switches lie, what the sections detect and the signals show, and its faults."""

from collections import Counter, defaultdict
from collections.abc import Callable
from functools import partial
from typing import Literal

from designer.layout import Way
from equipment.switching.circuit import Circuit
from interlocking.clock import Clock
from interlocking.model import Aspect, Sign
from interlocking.norms import OperationNorms
from interlocking.railway.machines import Change, Drive
from interlocking.railway.trackwork import Stretch, Trackwork
from interlocking.railway.vehicles import Permit, Vehicle

FaultKind = Literal[
    "false-occupancy", "shunt-loss", "miscount", "lost-detection", "obstruction", "trailed", "lamp", "motor", "shutter"
]
Fault = tuple[FaultKind, str, str]  # the kind; a section, a switch or a signal; a lamp's colour


def _nobody(*_told: object) -> None:
    """For a wire that nothing listens to."""


class Railway:
    def __init__(self, track: Trackwork, clock: Clock, norms: OperationNorms) -> None:
        self.track, self.clock = track, clock
        resting = Circuit(throw_s=norms.throw_s, crank_s=norms.crank_s)
        self.machines: dict[str, Drive] = defaultdict(partial(Drive, resting))
        self.vehicles: dict[int, Vehicle] = {}
        self.on: dict[Stretch, list[Vehicle]] = defaultdict(list)
        self.axles: Counter[str] = Counter()  # how many stretches of a section have a vehicle on them
        self.faults: dict[Fault, None] = {}
        self.aspects: dict[str, Aspect] = {}  # of the signals that do not simply show stop
        self.permits: dict[str, Permit] = {}
        self.arriving = {line.id: line.arriving for line in track.lines.values()}
        self.free_areas: dict[str, frozenset[str]] = {}  # sections under local control, by the group
        self.section_changed: Callable[[str], None] = _nobody
        self.switch_changed: Callable[[str], None] = _nobody
        self.switch_moving: Callable[[str], None] = _nobody

    def occupied(self, section: str) -> bool:
        """As it is detected."""
        if not self.faults:
            return self.axles[section] > 0
        if ("false-occupancy", section, "") in self.faults or ("miscount", section, "") in self.faults:
            return True
        return self.axles[section] > 0 and ("shunt-loss", section, "") not in self.faults

    def detected(self, unit: str) -> Sign | None:
        return self.machines[unit].detected

    def stalled(self, unit: str) -> bool:
        drive = self.machines[unit]
        return drive.detected != drive.sent and self.clock.now > drive.due

    def trailed(self, unit: str) -> bool:
        return self.machines[unit].circuit.machine.trailed

    def lamp_out(self, signal: str, colour: str) -> bool:
        return ("lamp", signal, colour) in self.faults

    def throw(self, unit: str, sign: Sign) -> None:
        """The interlocking has checked the start conditions. From then on only the circuit decides."""
        self._send(unit, sign, Circuit.pressed, self.machines[unit].circuit.throw_s)

    def crank(self, unit: str, sign: Sign) -> None:
        self._send(unit, sign, Circuit.cranked, self.machines[unit].circuit.crank_s)

    def _send(self, unit: str, sign: Sign, how: Callable[[Circuit, Sign], Circuit], seconds: float) -> None:
        drive = self.machines[unit]
        drive.sent = sign
        if drive.lies != sign:
            drive.throws, drive.due = drive.throws + 1, self.clock.now + seconds
            self.work(unit, lambda circuit: how(circuit, sign))

    def work(self, unit: str, change: Change | None = None) -> None:
        """Brings a switch's circuit up to the present, and changes it."""
        drive = self.machines[unit]
        lay, was_moving = drive.lies, drive.circuit.moving
        circuit = drive.work(self.clock.now, change)
        if (seconds := circuit.due_s) is not None:
            self.clock.after(seconds, partial(self._blades_due, unit, circuit))
            if circuit.moving != was_moving:
                self.switch_moving(unit)
        elif drive.lies and not lay:
            self.switch_changed(unit)

    def _blades_due(self, unit: str, circuit: Circuit) -> None:
        if self.machines[unit].circuit is circuit:
            self.work(unit)

    def ahead(self, stretch: Stretch, way: Way) -> Stretch | None:
        """Where the wheels would go. None at a buffer stop, and at facing blades that lie neither way."""
        if not (points := stretch.switch.get(way)):
            return stretch.next.get(way)
        if points.facing != way:
            return points.toe
        lies = self.machines[points.unit].lies
        return points.legs[lies] if lies else None

    def set_for(self, stretch: Stretch, way: Way) -> bool:
        """Whether the switch at its end, if any, can be run over."""
        if not (points := stretch.switch.get(way)):
            return True
        lies = self.machines[points.unit].lies
        return lies is not None and (points.facing == way or points.legs[lies] is stretch)

    def enter(self, vehicle: Vehicle, stretch: Stretch) -> None:
        self.on[stretch].append(vehicle)
        self.axles[stretch.section] += 1
        if self.axles[stretch.section] == 1:
            self.section_changed(stretch.section)

    def leave(self, vehicle: Vehicle, stretch: Stretch) -> None:
        self.on[stretch].remove(vehicle)
        self.axles[stretch.section] -= 1
        if not self.axles[stretch.section]:
            self.section_changed(stretch.section)
