"""What a switch's card shows of its circuit."""

from functools import lru_cache

from equipment.switching.circuit import Circuit, Controls
from interlocking.simulator.simulation import Simulation
from railbase.files import Document


def circuits(run: Simulation) -> Document:
    """A switch that rests in plus, clear and unlocked, is left out."""
    box, shown = run.box, {}
    routes = (route for route in box.routes.values() if route.locked)
    locked = {unit for route in routes for unit, _sign in route.locking.locks_until if route.holds(unit)}
    for unit, sections in box.wiring.sections_of.items():
        state = _state(run.railway.machines[unit].circuit, unit not in locked, box.busy.isdisjoint(sections))
        if state != _RESTING:
            shown[unit] = state
    return shown


@lru_cache(maxsize=256)
def _state(circuit: Circuit, unlocked: bool, clear: bool) -> Document:
    circuit = circuit._replace(controls=Controls(unlocked=unlocked, clear=clear))
    return {
        "up": [name for name, up in circuit.relays.items() if up],
        "closed": [*circuit.machine.contacts, *(() if circuit.machine.isolated else ("БК",))],
        "motor": circuit.motor,
    }


_RESTING = _state(Circuit(), True, True)
