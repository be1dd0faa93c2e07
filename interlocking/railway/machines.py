"""The switch machines of ``equipment.switching``, on a run's clock."""

from collections.abc import Callable
from dataclasses import dataclass

from equipment.switching.circuit import Circuit
from interlocking.model import Sign

Change = Callable[[Circuit], Circuit]


@dataclass(slots=True)
class Drive:
    """Works a switch, or both of a pair. What the circuit shows is kept at hand, as every check asks for it."""

    circuit: Circuit
    since: float = 0  # when the circuit was so
    lies: Sign | None = "+"  # None between positions
    detected: Sign | None = "+"
    sent: Sign = "+"
    throws: int = 0
    due: float = 0  # when the last throw should have ended

    def work(self, now: float, change: Change | None = None) -> Circuit:
        circuit = self.circuit.after(now - self.since)
        if change:
            circuit = change(circuit)
        self.circuit, self.since, self.lies, self.detected = circuit, now, circuit.machine.locked, circuit.detected
        return circuit
