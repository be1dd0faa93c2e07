"""The railway as it stands: how the switches lie, what the sections detect and the signals show, and its faults."""

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from designer.layout import Way
from interlocking.clock import Clock
from interlocking.model import Aspect, Sign
from interlocking.railway.trackwork import Stretch, Trackwork
from interlocking.railway.vehicles import Permit, Vehicle

FaultKind = Literal["false-occupancy", "shunt-loss", "miscount", "lost-detection", "obstruction", "trailed", "lamp"]
Fault = tuple[FaultKind, str, str]  # the kind; a section, a switch or a signal; a lamp's colour


@dataclass(slots=True)
class Machine:
    """Works a switch, or both of a pair."""

    lies: Sign | None = "+"  # None between positions
    sent: Sign = "+"
    throws: int = 0
    due: float = 0  # when the last throw should have ended


def _nobody(*_told: object) -> None:
    """For a wire that nothing listens to."""


class Railway:
    def __init__(self, track: Trackwork, clock: Clock, throw_seconds: float) -> None:
        self.track, self.clock, self._throw_seconds = track, clock, throw_seconds
        self.machines: dict[str, Machine] = defaultdict(Machine)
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
        return None if ("lost-detection", unit, "") in self.faults else self.machines[unit].lies

    def stalled(self, unit: str) -> bool:
        return self.detected(unit) is None and self.clock.now > self.machines[unit].due

    def trailed(self, unit: str) -> bool:
        return ("trailed", unit, "") in self.faults

    def lamp_out(self, signal: str, colour: str) -> bool:
        return ("lamp", signal, colour) in self.faults

    def throw(self, unit: str, sign: Sign) -> None:
        """A throw that has started finishes, whatever becomes of the section, and can be turned back."""
        machine = self.machines[unit]
        if machine.lies == sign or self.trailed(unit):
            return
        # An obstruction keeps the blades from the far position only.
        returning = machine.lies is None and machine.sent != sign
        machine.lies, machine.sent, machine.throws = None, sign, machine.throws + 1
        throws, machine.due = machine.throws, self.clock.now + self._throw_seconds

        def finish() -> None:
            if machine.throws == throws and (returning or ("obstruction", unit, "") not in self.faults):
                machine.lies = sign
                self.switch_changed(unit)

        self.clock.after(self._throw_seconds, finish)
        self.switch_moving(unit)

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
