"""The crossing with its trains, replayed from the student's commands."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from math import ceil
from typing import TypeVar

from equipment.crossing.automation import BUTTONS, FAULTS, WAYS, Automation, Button, Fault, Outputs, Way
from equipment.crossing.panel import panel_lamps
from equipment.crossing.site import EQUIPMENT_NAMES
from labs.crossing.bench import FAULT_NAMES, Bench
from labs.crossing.trains import HALF_ROAD_M, OBSTRUCTION_M, Train
from labs.crossing.words import BOOMS, LIGHTS
from labs.model import Command, Run
from railbase.errors import InputError
from railbase.text import Text, Wording

_ = Wording("labs.crossing")

COMMANDS = ("send", "press", "open", "crank", "fail")

_Name = TypeVar("_Name", bound=str)
_TRAINS: dict[Way, Text] = {"even": _("The even train"), "odd": _("The odd train")}
_LEAD_M = 120
_FRAME_S = 0.5
_LOGGED = 40


class Rig:
    def __init__(self, bench: Bench) -> None:
        self.bench, self.design = bench, bench.design
        self.crossing = Automation(self.design, bench.delays)
        self.trains: dict[Way, Train] = {}
        self.events: list[tuple[float, Text]] = []
        self._lengths = {way: bench.approach(way).length for way in WAYS}

    @property
    def buttons(self) -> tuple[Button, ...]:
        """Lights alone have no attendant, and so no panel."""
        return {"lights": (), "barriers": BUTTONS[:-1], "notification": BUTTONS}[self.design.equipment]

    @property
    def faults(self) -> tuple[Fault, ...]:
        return tuple(each for each in FAULTS if each != "white-lamp" or self.design.equipment == "lights")

    def obey(self, command: Command) -> None:
        crossing, on = self.crossing, command.value is not False
        self.run_until(command.at)
        if command.do == "send":
            self._send(_named(command.target, WAYS), slow=command.value == "slow")
        elif command.do == "fail":
            crossing.fail(fault := _named(command.target, self.faults), on)
            name = FAULT_NAMES[fault]
            self._log(_("Fault: {fault}.", fault=name) if on else _("No longer so: {fault}.", fault=name))
        elif not self.buttons:
            raise InputError(_("this crossing has no attendant"))
        elif command.do == "press":
            crossing.press(_named(command.target, self.buttons), on)
        elif command.do == "crank":
            if crossing.outputs.power != "none":
                raise InputError(_("the booms are turned by hand only when there is no power"))
            crossing.crank()
        elif not crossing.open():
            self._log(_("The crossing does not open while a train is announced."))
        for train in self.trains.values():
            train.obey(crossing.outputs.obstruction)

    def run_until(self, time: float) -> None:
        crossing = self.crossing
        while crossing.now < time:
            seconds = min((time - crossing.now, *(train.steady_for for train in self.trains.values())))
            crossing.run_until(time if seconds == time - crossing.now else crossing.now + seconds)
            for train in list(self.trains.values()):
                for mark in train.run(seconds):
                    self._reach(train, mark)

    def _send(self, way: Way, *, slow: bool) -> None:
        if way in self.trains or (self.trains and self.bench.tracks == 1):
            raise InputError(_("wait until the train on that track has gone"))
        start, beyond = -HALF_ROAD_M - self._lengths[way], self._lengths["odd" if way == "even" else "even"]
        cleared, speed = HALF_ROAD_M + self.bench.train_m, self.bench.speed_kmh / 3.6 / (2 if slow else 1)
        marks = [(start, "entered"), (-OBSTRUCTION_M, "signal"), (-HALF_ROAD_M, "arrived"), (cleared, "cleared")]
        self.trains[way] = Train(way, speed, speed, start - _LEAD_M, [*marks, (cleared + beyond, "gone")])
        self.crossing.turn(way)

    def _reach(self, train: Train, mark: str) -> None:
        crossing, name = self.crossing, _TRAINS[train.way]
        if mark == "entered":
            self._log(_("{train} is on its approach.", train=name))
            crossing.detect(train.way, True)
        elif mark == "signal" and train.held:
            self._log(_("{train} could not stop at the obstruction signal.", train=name))
        elif mark == "arrived":
            self._log(_("{train} is at the road. {state}", train=name, state=self._protection()))
        elif mark == "cleared":
            self._log(_("{train} has cleared the road.", train=name))
            crossing.detect(train.way, False)
        elif mark == "gone":
            del self.trains[train.way]

    def _protection(self) -> Text:
        crossing = self.crossing
        if not crossing.outputs.closed:
            return _("Danger: the road has no red lights!")
        opened = [later for (_time, outputs), (later, _next) in pairwise(crossing.history) if not outputs.closed]
        return _("The red lights have been on for {time:.1f} s.", time=crossing.now - opened[-1])

    def _log(self, text: Text) -> None:
        self.events.append((self.crossing.now, text))

    def frame(self) -> dict[str, object]:
        crossing = self.crossing
        trains = {way: {"head": each.place, "kmh": round(each.speed * 3.6)} for way, each in self.trains.items()}
        return crossing.outputs._asdict() | {
            "at": crossing.now,
            "lowered": crossing.lowered,
            "lamps": panel_lamps(crossing),
            "pressed": sorted(crossing.pressed),
            "unsealed": sorted(crossing.broken_seals),
            "faults": sorted(crossing.faults),
            "direction": crossing.direction,
            "trains": trains,
        }


def _named(name: str, names: Iterable[_Name]) -> _Name:
    for each in names:
        if each == name:
            return each
    raise InputError(_("this crossing has no “{name}”", name=name))


def run(asked: Run[Bench]) -> dict[str, object]:
    bench, rig, waiting = asked.settings, Rig(asked.settings), list(asked.commands)
    steps = range(ceil((asked.until - asked.start) / _FRAME_S) + 1)
    frames = []
    for time in (min(asked.start + step * _FRAME_S, asked.until) for step in steps):
        while waiting and waiting[0].at <= time:
            rig.obey(waiting.pop(0))
        rig.run_until(time)
        frames.append(rig.frame())
    log = sorted((*rig.events, *_changes(rig.crossing.history)), key=lambda entry: entry[0])
    past = sum(time <= asked.start for time, _text in log)
    return {
        "frames": frames,
        "log": log[max(past - _LOGGED, 0) :],
        "equipment": rig.design.equipment,
        "title": _(
            "Category {category}; {equipment}; T = {time:.1f} s",
            category=rig.design.rating.category,
            equipment=EQUIPMENT_NAMES[rig.design.equipment],
            time=rig.design.warning,
        ),
        "approaches": {way: bench.approach(way) for way in WAYS},
        "buttons": rig.buttons,
        "faults": {fault: FAULT_NAMES[fault] for fault in rig.faults},
        "words": {"light": LIGHTS, "booms": BOOMS},
    }


def _changes(history: list[tuple[float, Outputs]]) -> Iterator[tuple[float, Text]]:
    for (_before, old), (time, new) in pairwise(history):
        if new.booms != old.booms:
            yield time, _("Booms: {state}.", state=BOOMS[new.booms])
        if new.light != old.light:
            yield time, _("Road signals: {state}.", state=LIGHTS[new.light])
        if new.bell != old.bell:
            yield time, _("The bell rings.") if new.bell else _("The bell has stopped.")
        if new.obstruction != old.obstruction:
            yield (
                time,
                _("The obstruction signals are red.") if new.obstruction else _("The obstruction signals are off."),
            )
