"""The labs that there are. Each is loaded when it is first asked for."""

from importlib import import_module
from typing import Any

from labs.model import LabKind

# One line a lab, in the gallery's order: its kind, and the module that has its `LAB`.
MODULES: dict[str, str] = {
    # Track circuit, coded block, cab signal, switch machine, crossing, route relays, workstation.
    "track-circuit": "labs.circuits.lab",
    "coded-block": "labs.block.lab",
    "cab-signal": "labs.cab.lab",
    "switch-machine": "labs.switching.lab",
    "crossing": "labs.crossing.lab",
    "route-relays": "labs.panels.route_relays",
    "workstation": "labs.panels.workstation",
}


def lab_kind(kind: str) -> LabKind[Any]:
    lab: LabKind[Any] = import_module(MODULES[kind]).LAB
    return lab
