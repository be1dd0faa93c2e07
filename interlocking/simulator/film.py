"""Replays a run from its start, and records a span of it as frames."""

from collections import deque
from collections.abc import Callable, Iterable
from math import floor, inf

from interlocking.simulator.commands import Command
from interlocking.simulator.simulation import Simulation
from railbase.files import Document


def film(
    run: Simulation,
    commands: Iterable[Command],
    since: float,
    until: float,
    snapshot: Callable[[], Document],
    do: Callable[[Command], object] | None = None,
) -> list[Document]:
    """The first frame is whole. Later ones, at whole seconds and at commands, hold only the parts that have changed."""
    waiting, clock = deque(commands), run.clock
    frames: list[Document] = []
    shown: Document = {}
    time = since
    while True:
        while waiting and waiting[0].at <= time and not clock.stopped:
            clock.run_until(waiting[0].at)
            (do or run.do)(waiting.popleft())
        clock.run_until(time)
        now = snapshot()
        moving = any(vehicle.step for vehicle in run.railway.vehicles.values())
        # A vehicle that is about to move needs a frame to start from.
        changed = {
            name: part for name, part in now.items() if shown.get(name, ...) != part or (moving and name == "vehicles")
        }
        if changed or clock.stopped:
            frames.append({"time": round(clock.now, 2), **changed})
        shown = now
        if clock.stopped or time >= until:
            return frames
        quiet = 0 if moving else floor(min(clock.next_at or inf, until))
        time = min(max(floor(time) + 1, quiet), waiting[0].at if waiting else inf, until)
