"""The proof, and a day's traffic."""

from collections.abc import Iterator
from functools import partial

from coursework.stations import example_station
from designer import engine
from designer.plan import Plan
from interlocking.proof.verdict import prove
from interlocking.simulator.commands import Command
from interlocking.simulator.installation import Installation
from interlocking.simulator.simulation import Simulation
from interlocking.tables import derive
from tools.benchmarks.figures import Row, report, seconds

TRAINS, DAY_S = 200, 24 * 3600


def proved(plan: Plan) -> None:
    installation = Installation(plan, derive(plan))
    if prove(installation, installation.derived).outcome.verdict != "safe":
        raise SystemExit(f"{plan.station.name} was not proved safe")


def day_of_trains(installation: Installation) -> list[Command]:
    """Odd and even in turn. Each stops on the next of its tracks, and is sent on five minutes after it appears."""
    routes = [route for route in installation.routes.values() if not route.variant and not route.wrong_line]
    runs = {
        way: [
            (arrival, departure)
            for arrival in routes
            for departure in routes
            if (arrival.kind, departure.kind, arrival.way) == ("reception", "departure", way)
            and departure.start.id == installation.wiring.routes[arrival.id].next_signal
        ]
        for way in (1, -1)
    }
    commands = []
    for train in range(TRAINS):
        choices, at = runs[1 if train % 2 else -1], train * DAY_S / (TRAINS + 1)
        arrival, departure = choices[train // 2 % len(choices)]
        assert arrival.line
        commands += [Command("send", at, line=arrival.line.id), Command("set", at + 60, route=arrival.id)]
        commands.append(Command("set", at + 300, route=departure.id))
    return commands


def simulated(installation: Installation, commands: list[Command]) -> None:
    simulation = Simulation(installation, installation.derived)
    simulation.replay(commands, DAY_S + 600)
    if len(simulation.departed) != TRAINS or simulation.accident:
        raise SystemExit(f"only {len(simulation.departed)} trains got through")


def rows() -> Iterator[Row]:
    plans = {name: engine.design(example_station(name)) for name in ("scissors-and-ladders", "large")}
    for (name, plan), target in zip(plans.items(), (2, 60), strict=True):
        yield f"Proof of `{name}`", seconds(partial(proved, plan)), target, "s"
    plan = plans["scissors-and-ladders"]
    installation = Installation(plan, derive(plan))
    day = partial(simulated, installation, day_of_trains(installation))
    yield f"A day of {TRAINS} trains on `scissors-and-ladders`", seconds(day), 2, "s"


def run() -> bool:
    return report(rows())
