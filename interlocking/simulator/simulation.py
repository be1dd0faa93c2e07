"""A run: the interlocking, the railway and the monitor on one clock."""

from collections import Counter
from collections.abc import Callable, Iterable

from interlocking.box.signal_box import SignalBox
from interlocking.box.table import Table
from interlocking.clock import Clock
from interlocking.journal import EntryKind, Journal, RefusedError
from interlocking.railway.monitor import Accident, Monitor, name_of, named_first
from interlocking.railway.state import Railway
from interlocking.railway.traffic import Traffic
from interlocking.railway.vehicles import Vehicle
from interlocking.simulator import faults, officer, restricting, yard
from interlocking.simulator.commands import Command
from interlocking.simulator.installation import Installation
from interlocking.simulator.parts import Parts
from interlocking.simulator.workstation import SEALED, Workstation
from railbase.text import Text, Wording

_ = Wording("interlocking")

_ACTIONS = {**officer.ACTIONS, **restricting.ACTIONS, **yard.ACTIONS, **faults.ACTIONS}


class Simulation:
    def __init__(self, installation: Installation, table: Table) -> None:
        self.installation, norms = installation, installation.norms
        self.clock = Clock()
        self.journal = Journal(self.clock)
        self.railway = Railway(installation.track, self.clock, norms)
        self.monitor = Monitor(self.railway)
        self.traffic = Traffic(self.railway, norms, self.monitor)
        self.box = SignalBox(installation.wiring, table, self.railway, self.clock, self.journal, norms)
        self.commands: list[Command] = []
        self.departed: list[tuple[int, str]] = []  # each train that has gone, with its line
        self.outcomes: list[tuple[Command, Text | None]] = []  # of those that got past any confirmation
        self.counters: dict[str, Counter[str]] = {}  # of the sealed buttons, by verb and object
        self.parts = Parts(installation, self.railway, self.traffic, self.box)
        self.workstation = Workstation(self.parts)
        self.railway.section_changed = self.box.section_changed
        self.railway.switch_moving = self.monitor.switch_moving
        self.railway.switch_changed = self._switch_changed
        self.box.signals_changed = self._show_signals
        self.traffic.overran = self._overran
        self.traffic.left = self._left

    @property
    def accident(self) -> Accident | None:
        return self.monitor.accident

    def do(self, command: Command) -> Text | None:
        """Now, whatever time the command bears. Gives the reason if it is refused."""
        # Whatever is due at this instant comes first, just as it does in a replay.
        self.clock.run_until(self.clock.now)
        if self.accident:
            return _("The run has ended in an accident.")
        self.commands.append(command._replace(at=self.clock.now))
        try:
            if command.do == "confirm":
                waiting = self.workstation.confirmed(command)
                self._carry_out(waiting.command, "critical" if waiting.code else "command")
            elif command.do == "abandon":
                self.workstation.abandon()
            elif self.workstation.holds_back(command):
                self.workstation.ask(command)
            else:
                self._carry_out(command, "sealed" if command.do in SEALED else "command")
        except RefusedError as refusal:
            self.journal.write("refused", refusal.logged)
            return refusal.why
        return None

    def _carry_out(self, command: Command, kind: EntryKind) -> None:
        # The command's own line stands before whatever it brings about.
        entries, written = self.journal.entries, len(self.journal.entries)
        try:
            self.journal.write(kind, _ACTIONS[command.do](self.parts, command))
        except RefusedError as refusal:
            self.outcomes.append((command, refusal.why))
            raise
        entries.insert(written, entries.pop())
        self.outcomes.append((command, None))
        if command.do in SEALED:
            used = {"call-on": (command.signal,), "emergency-throw": (command.switch,)}.get(
                command.do, command.sections
            )
            self.counters.setdefault(command.do, Counter()).update(dict.fromkeys(filter(None, used), 1))
        self.traffic.wake()

    def replay(self, commands: Iterable[Command], until: float) -> None:
        for command in commands:
            if command.at <= until:
                self.clock.run_until(command.at)
                self.do(command)
        self.clock.run_until(until)

    def wait(self, done: Callable[[], object], seconds: float = 3600) -> bool:
        """Runs whole seconds until it holds, or nothing more can happen."""
        deadline = self.clock.now + seconds
        self.clock.run_until(self.clock.now)
        while not done():
            if (time := self.clock.next_at) is None or time > deadline:
                return False
            self.clock.run_until(-(-time // 1))
        return True

    def _switch_changed(self, _unit: str) -> None:
        self.box.update()
        self.traffic.wake()

    def _show_signals(self) -> None:
        installation, box, railway = self.installation, self.box, self.railway
        railway.aspects = {signal: aspect for signal, (aspect, _route) in box.shown.items()}
        railway.permits = dict.fromkeys(box.called_on, installation.calling_on)
        railway.permits |= {signal: installation.permits[n] for signal, (_aspect, n) in box.shown.items() if n}
        self.traffic.wake()

    def _overran(self, vehicle: Vehicle, signal: str) -> None:
        name = self.installation.signals[signal].name
        text = _("Signal {signal} closed too late for {who} to stop at it.", signal=name, who=name_of(vehicle))
        self.journal.write("alarm", text)

    def _left(self, vehicle: Vehicle) -> None:
        line = vehicle.head.line
        assert line
        self.departed.append((vehicle.number, line.id))
        self.journal.write("event", _("{who} has gone on to {line}.", line=line.name, who=named_first(vehicle)))
