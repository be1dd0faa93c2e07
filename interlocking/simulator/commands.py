"""What can be done in a run. A run is its list of commands, and nothing else, so it can always be replayed."""

from typing import Literal, NamedTuple

from designer.station import Facing
from interlocking.model import Sign
from interlocking.railway.state import FaultKind
from railbase.files import Document

Verb = Literal[
    "set",
    "lock",
    "cancel",
    "close",
    "call-on",
    "release",
    "throw",
    "emergency-throw",
    "local-throw",
    "crank",
    "hand-over",
    "take-back",
    "change-direction",
    "reset-counter",
    "fault",
    "repair",
    "send",
    "place",
    "go",
    "stop",
    "reverse",
    "remove",
    "reopen",
    "close-throat",
    "block",
    "unblock",
    "lock-switch",
    "unlock-switch",
    "power-on",
    "power-off",
    "lamp-supply",
    "remind",
    "confirm",
    "abandon",
]
Supply = Literal["day", "night", "dimmed"]


class Command(NamedTuple):
    """``docs/simulator.md`` says which fields each verb takes. Signals and lines go by id, the rest by name."""

    do: Verb
    at: float = 0
    route: int | None = None
    buttons: tuple[str, ...] = ()
    shunting: bool = False
    signal: str | None = None
    switch: str | None = None
    to: Sign | None = None
    sections: tuple[str, ...] = ()
    group: str | None = None
    line: str | None = None
    fault: FaultKind | None = None
    lamp: str | None = None
    vehicle: int | None = None
    length: float | None = None
    stretch: int | None = None
    facing: Facing | None = None
    metres: float | None = None
    workstation: bool = False
    code: str | None = None
    held: bool = False
    text: str | None = None
    supply: Supply | None = None

    def as_json(self) -> Document:
        given = {name: value for name, value in self._asdict().items() if value != self._field_defaults.get(name)}
        return {"at": self.at} | {name: list(v) if isinstance(v, tuple) else v for name, v in given.items()}


def command_from(document: Document) -> Command:
    """Of one that has been validated."""
    fields: Document = {name: tuple(v) if isinstance(v, list) else v for name, v in document.items()}
    return Command(**{name: fields[name] for name in Command._fields if name in fields})
