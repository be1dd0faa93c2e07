"""What can fail. A fault belongs to a signal, and to the section beyond it."""

from typing import Literal

from equipment.block.choice import System
from railbase.text import Text, Wording

_ = Wording("equipment.block")

Fault = Literal[
    "red-lamp",
    "yellow-lamp",
    "green-lamp",
    "broken-rail",
    "joint",
    "steady-current",
    "line-wire",
    "flasher",
    "generator",
    "arrival-sensor",
]
Faults = frozenset[Fault]
SOUND: Faults = frozenset()

FAULT_NAMES: dict[Fault, Text] = {
    "red-lamp": _("red lamp out"),
    "yellow-lamp": _("yellow lamp out"),
    "green-lamp": _("green lamp out"),
    "broken-rail": _("broken rail"),
    "joint": _("failed insulated joint"),
    "steady-current": _("steady current in the rails"),
    "line-wire": _("broken line wire"),
    "flasher": _("failed flasher"),
    "generator": _("failed generator"),
    "arrival-sensor": _("failed arrival sensor"),
}

FAULTS_OF: dict[System, tuple[Fault, ...]] = {
    "coded": ("red-lamp", "broken-rail", "joint", "steady-current", "yellow-lamp", "green-lamp"),
    "tone": ("broken-rail", "generator", "steady-current"),
    "semi-automatic": ("line-wire", "arrival-sensor", "broken-rail"),
}
DISTANT_FAULTS: tuple[Fault, ...] = ("line-wire", "flasher")  # of a distant signal, besides a block signal's
