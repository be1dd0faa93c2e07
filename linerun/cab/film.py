"""What the driver sees of a run: its frames, its log and the speedometer's tape."""

from collections.abc import Sequence
from typing import NamedTuple

from blocksignals.traction.formulas import KMH
from equipment.cab.device import Event, Indications
from equipment.cab.supervision import CabAspect
from interlocking.model import Aspect
from linerun.cab.journey import Drive
from linerun.cab.receptions import Path
from linerun.cab.run import LONGEST_STEP_S, Command, Run
from railbase.text import Text

_SIGHT_M = 4700  # either way, since the display stops moving at the end of the track
_TAPE_KMH, _TAPE_M = 2, 500


class Frame(NamedTuple):
    """It holds until the next, at even acceleration."""

    at: float
    place: float
    speed: float  # km/h
    rate: float  # m/s²
    lever: int
    gradient: float
    limit: float
    cab: Indications
    facing: int
    signals: dict[int, Aspect]  # those in sight
    leader: float | None  # its tail's place, if that is in sight
    outcome: Text | None
    in_throat: bool
    ended: bool


class Mark(NamedTuple):
    at: float
    place: int
    speed: float
    aspect: CabAspect


class Film(NamedTuple):
    frames: list[Frame]
    log: list[Event]
    tape: list[Mark]
    path: Path


def film(drive: Drive, commands: Sequence[Command], start: float, until: float) -> Film:
    """The frames cover ``start`` to ``until``; the log and the tape begin with the run."""
    run = Run(drive)
    frames: list[Frame] = []
    tape: list[Mark] = []
    logged = 0
    for _step in run.replay(commands, until):
        if run.now <= start:
            frames.clear()
        # A step that began earlier than this cannot be the frame at ``start``.
        if run.now >= start - LONGEST_STEP_S or run.ended:
            frames.append(_frame(run))
        mark = Mark(run.now, round(run.place), round(run.speed * KMH, 1), run.cab.aspect)
        violated = any(event.kind == "violation" for event in run.cab.events[logged:])
        logged = len(run.cab.events)
        if run.ended:
            tape.append(mark._replace(speed=round(run.last_speed * KMH, 1)))
        if not tape or violated or _differs(mark, tape[-1]):
            tape.append(mark)
    return Film(frames, run.cab.events, tape, run.path)


def _differs(mark: Mark, last: Mark) -> bool:
    return (
        mark.aspect != last.aspect
        or abs(mark.speed - last.speed) >= _TAPE_KMH
        or bool(mark.speed) != bool(last.speed)
        or mark.place - last.place >= _TAPE_M
    )


def _frame(run: Run) -> Frame:
    wayside, place = run.wayside, run.place
    first, last = wayside.facing(place - _SIGHT_M), max(wayside.facing(place + _SIGHT_M), run.facing + 1)
    tail = wayside.leader_tail(run.now)
    return Frame(
        run.now,
        round(place, 2),
        round(run.speed * KMH, 3),
        round(run.step[0], 5),
        run.handling.lever,
        round(run.handling.gradient(place), 1),
        run.limit[0],
        run.cab.indications,
        run.facing,
        {signal: wayside.lights(signal) for signal in range(first, min(last, wayside.last + 1))},
        round(tail, 1) if tail < place + _SIGHT_M else None,
        run.outcome,
        run.in_throat > 0,
        run.ended,
    )
