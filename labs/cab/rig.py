"""Works the rig. As on the real one, nothing moves: buttons place the locomotive, and a knob sets its speed."""

from collections.abc import Iterable, Iterator, Sequence
from math import inf
from typing import NamedTuple, TypeVar

from blocksignals.traction.formulas import KMH
from equipment.cab.device import Cab, Indications
from labs.cab.bench import PLACE_NAMES, PLACES, RECEPTION_NAMES, TOP_KMH, Bench, Place, Wayside, wayside
from labs.model import Command, Run
from railbase.errors import InputError
from railbase.text import Wording

_ = Wording("labs.cab")

COMMANDS = ("place", "occupy", "reception", "speed", "press", "release", "key")

Option = TypeVar("Option", bound=str)


class Frame(NamedTuple):
    at: float
    speed: float  # km/h
    rate: float  # m/s²
    cab: Indications
    place: Place
    occupied: tuple[str, ...]
    reception: str
    wayside: Wayside


class Rig:
    def __init__(self, bench: Bench) -> None:
        self.bench, self.place = bench, PLACES[0]
        self.wayside = wayside(bench, self.place)
        self.cab = Cab(bench, self.wayside.code, bench.speed_kmh)

    def replay(self, commands: Sequence[Command], until: float) -> Iterator[Frame]:
        """A frame for each change."""
        cab, waiting = self.cab, list(commands[::-1])
        while True:
            while waiting and waiting[-1].at <= cab.now:
                self._do(waiting.pop())
            rate = -self.bench.braking if cab.emergency and cab.speed else 0
            bench = self.bench
            yield Frame(
                cab.now, cab.speed, rate, cab.indications, self.place, bench.occupied, bench.reception, self.wayside
            )
            stands_at = cab.now - cab.speed / KMH / rate if rate else inf
            time = min(cab.next_at, stands_at, waiting[-1].at if waiting else inf)
            if time > until:
                return
            cab.update(time, cab.code, 0 if time == stands_at else cab.speed + rate * KMH * (time - cab.now))

    def _do(self, command: Command) -> None:
        cab, speed = self.cab, self.cab.speed
        match command.do:
            case "place":
                self.place = _one_of(command.target, PLACES)
                cab.note("event", _("The locomotive enters: {place}.", place=PLACE_NAMES[self.place]))
            case "occupy":
                others = set(self.bench.occupied) ^ {_one_of(command.target, PLACES)}
                self.bench = self.bench.model_copy(update={"occupied": tuple(sorted(others))})
            case "reception":
                self.bench = self.bench.model_copy(update={"reception": _one_of(command.target, RECEPTION_NAMES)})
            case "speed":
                speed = speed if cab.emergency else _speed_of(command)
            case _:
                {"press": cab.press, "release": cab.release, "key": cab.turn_key}[command.do]()
        self.wayside = wayside(self.bench, self.place)
        cab.update(cab.now, self.wayside.code, speed)


def _speed_of(command: Command) -> float:
    speed = command.value
    if isinstance(speed, int | float) and not isinstance(speed, bool) and 0 <= speed <= TOP_KMH:
        return speed
    raise InputError(_("expected a speed from 0 to {top} km/h", top=TOP_KMH), "value")


def _one_of(target: str, options: Iterable[Option]) -> Option:
    for option in options:
        if option == target:
            return option
    raise InputError(_("expected one of {options}", options=list(options)), "target")


def run(asked: Run[Bench]) -> dict[str, object]:
    rig = Rig(asked.settings)
    frames = list(rig.replay(asked.commands, asked.until))
    first = max(index for index, frame in enumerate(frames) if frame.at <= asked.start)
    return {"frames": frames[first:], "log": rig.cab.events}
