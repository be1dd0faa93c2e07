"""The trips that the task asks about, made on the rig."""

from itertools import groupby
from typing import Literal, NamedTuple

from equipment.block.codes import Code
from equipment.cab.device import Cab
from equipment.cab.supervision import WHISTLE_S, CabAspect, aspect_after
from labs.cab.bench import PLACES, Bench, Place, wayside
from labs.cab.rig import Frame, Rig
from labs.model import Command

Conduct = Literal["presses", "idle", "holds"]

REACTION_S = 3
SECTION_S = 40


class Stage(NamedTuple):
    """The locomotive on one section."""

    place: Place
    code: Code | None
    before: CabAspect
    aspect: CabAspect

    @property
    def checked(self) -> bool:
        return self.aspect not in (self.before, "green")


def stages(bench: Bench) -> list[Stage]:
    """As far as the station's track, or into the first section that holds another train."""
    found: list[Stage] = []
    for place in PLACES:
        code = wayside(bench, place).code
        before = found[-1].aspect if found else aspect_after(code)
        found.append(Stage(place, code, before, aspect_after(code, before)))
        if place in bench.occupied:
            break
    return found


def braking_after(bench: Bench, earlier: Stage, stage: Stage, conduct: Conduct) -> float | None:
    """Seconds from entering the section to emergency braking, if its single check ends so."""
    cab = Cab(bench, earlier.code)  # at a stand until the aspect changes, so that the earlier one sets nothing off
    if conduct == "holds":
        cab.press()
    cab.update(0, stage.code, 0)
    cab.update(cab.next_at, stage.code, bench.speed_kmh)
    whistled = cab.now
    cab.update(whistled + REACTION_S, stage.code, bench.speed_kmh)
    if conduct != "idle":
        cab.press()
    cab.update(whistled + WHISTLE_S, stage.code, bench.speed_kmh)
    return cab.now if cab.emergency else None


def attentive_trip(bench: Bench) -> tuple[Rig, list[Frame], float]:
    """The driver answers every check and never slows down. With the seconds that it lasts."""
    places = [stage.place for stage in stages(bench)]
    length = SECTION_S * len(places) + (bench.white_period_s if stages(bench)[-1].aspect == "white" else 0)
    moves = [Command(at=SECTION_S * n, do="place", target=place) for n, place in enumerate(places) if n]
    presses: list[Command] = []
    while True:
        rig = Rig(bench)
        frames = list(rig.replay(sorted([*moves, *presses], key=lambda command: command.at), length))
        answered = presses[-1].at if presses else 0
        calls = (next(run).at for call, run in groupby(frames, lambda f: f.cab.whistle or f.cab.lamp) if call)
        asked = next((time for time in calls if time >= answered), None)
        braked = next((frame.at for frame in frames if frame.cab.emergency), length)
        if asked is not None:
            presses += [Command(at=asked + REACTION_S, do="press"), Command(at=asked + REACTION_S + 1, do="release")]
        elif moves and moves[-1].at > braked:
            moves.pop()
        else:
            return rig, frames, length
