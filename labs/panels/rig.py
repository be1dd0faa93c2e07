"""The rig's station, and a run of the simulator on it."""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import Annotated, Any

from pydantic import Field

from designer import engine
from designer.station import station_from
from interlocking.model import Sign
from interlocking.norms import OperationNorms
from interlocking.railway.state import FaultKind
from interlocking.simulator.commands import Supply, Verb, command_from
from interlocking.simulator.display import desk_state, history, snapshot
from interlocking.simulator.film import film
from interlocking.simulator.installation import Installation
from interlocking.simulator.layout import layout
from interlocking.simulator.simulation import Simulation
from interlocking.tables import derive
from labs.model import Run
from railbase.fields import FileModel, Label
from railbase.files import Document
from railbase.text import Language
from railbase.validation import validate

#      1Т ----\
#        /--3--\---- 2П ----\
# А ----1----------- IП -----2---- Б
_STATION: Document = {
    "format": "station/1",
    "traction": "diesel",
    "detection": "track-circuits",
    "spacing": 5.3,
    "useful_length": 850,
    "odd_direction": "right",
    "axis": 28,
    "lines": [[[0, 0], [48, 0]], [[9, 0], [11, -1], [37, -1], [39, 0]], [[9, -2], [16, -2], [18, -1]]],
    "tracks": [
        {"at": [28, 0], "role": "main", "direction": "both"},
        {"at": [28, -1], "role": "receiving", "direction": "both"},
    ],
    "ends": [
        {"at": [0, 0], "kind": "line", "towards": "А", "traffic": "both"},
        {"at": [48, 0], "kind": "line", "towards": "Б", "traffic": "both"},
        {"at": [9, -2], "kind": "siding"},
    ],
}
_Names = Annotated[tuple[Label, ...], Field(max_length=20)]


class _Given(FileModel):
    """The fields of a command that the panels send."""

    do: Verb
    at: float = 0
    route: int | None = None
    buttons: _Names = ()
    shunting: bool = False
    signal: Label | None = None
    switch: Label | None = None
    to: Sign | None = None
    sections: _Names = ()
    group: Label | None = None
    line: Label | None = None
    fault: FaultKind | None = None
    lamp: Label | None = None
    vehicle: int | None = None
    workstation: bool = False
    code: Label | None = None
    held: bool = False
    text: Label | None = None
    supply: Supply | None = None


@cache
def station() -> Installation:
    plan = engine.design(station_from(_STATION))
    return Installation(plan, derive(plan), numbers={})


@lru_cache(maxsize=16)
def _installed(norms: OperationNorms) -> Installation:
    return Installation(station().plan, station().tables, norms, numbers={})


def simulation(settings: FileModel) -> Simulation:
    """Settings that are named as the simulator's figures take their place."""
    installation = _installed(OperationNorms(**settings.model_dump(include=set(OperationNorms.model_fields))))
    return Simulation(installation, installation.derived)


def signal(name: str) -> str:
    return next(identity for identity, each in station().signals.items() if each.name == name)


def route(start: str, end: str, shunting: bool = False) -> int:
    wanted = start, end, shunting
    return next(
        n for n, each in station().routes.items() if (each.start.name, each.end, each.kind == "shunt") == wanted
    )


def display(language: Language) -> Document:
    return layout(station(), station().derived, language)


def played(run: Simulation, asked: Run[Any], more: Callable[[], Document]) -> Document:
    """In the form of the simulator's own reply, so that its player and its panels serve unchanged."""
    given = (
        validate(_Given, each.model_dump()).model_dump(include=set(_Given.model_fields)) for each in asked.commands
    )
    commands, language = list(map(command_from, given)), asked.language

    def shown() -> Document:
        return snapshot(run, language) | desk_state(run, language) | more()

    frames = film(run, commands, asked.start, asked.until, shown)
    return {"frames": frames, "layout": display(language)} | history(run, asked.start, language)
