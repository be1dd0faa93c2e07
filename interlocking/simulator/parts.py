"""What a command acts on, and how it finds the things that it names."""

from collections.abc import Callable, Container
from dataclasses import dataclass, field
from typing import TypeVar

from interlocking.box.restrictions import Thing
from interlocking.box.selection import selected
from interlocking.box.signal_box import SignalBox
from interlocking.journal import RefusedError
from interlocking.railway.state import Railway
from interlocking.railway.trackwork import Line
from interlocking.railway.traffic import Traffic
from interlocking.railway.vehicles import Vehicle
from interlocking.simulator.commands import Command, Supply
from interlocking.simulator.installation import Installation
from railbase.text import Text, Wording

_ = Wording("interlocking")

_Name = TypeVar("_Name", str, int)


@dataclass(slots=True)
class Parts:
    installation: Installation
    railway: Railway
    traffic: Traffic
    box: SignalBox
    numbered: int = 0  # vehicles so far
    supply: Supply = "day"
    reminders: dict[Thing, str] = field(default_factory=dict)

    def routes(self, command: Command) -> tuple[int, ...]:
        box = self.box
        if command.route is None:
            return selected(box.wiring, box.table, command.buttons, command.shunting)
        if known(command.route, box.wiring.routes, "route") not in box.table:
            raise RefusedError(
                _("The table has no row for the route {route}.", route=box.wiring.name_of(command.route))
            )
        return (command.route,)

    def signal(self, command: Command) -> tuple[str, str]:
        """Its id and its name."""
        signal = known(command.signal, self.installation.signals, "signal")
        return signal, self.installation.signals[signal].name

    def switch(self, command: Command) -> str:
        return known(command.switch, self.railway.track.units, "switch")

    def sections(self, command: Command) -> list[str]:
        return [known(each, self.railway.track.sections, "sections") for each in command.sections or (None,)]

    def line(self, command: Command) -> Line:
        lines = self.railway.track.lines
        return lines[known(command.line, lines, "line")]

    def vehicle(self, command: Command) -> Vehicle:
        return self.railway.vehicles[known(command.vehicle, self.railway.vehicles, "vehicle")]


Action = Callable[[Parts, Command], Text]
"""Carries a command out and says what was done, or raises RefusedError."""


def known(name: _Name | None, among: Container[_Name], field: str) -> _Name:
    if name is None:
        raise missing(field)
    if name not in among:
        raise RefusedError(_("There is no “{name}” here ({field}).", name=str(name), field=field))
    return name


def missing(field: str) -> RefusedError:
    return RefusedError(_("The command lacks its field “{field}”.", field=field))
