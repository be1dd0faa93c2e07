"""A level line: the exit signal is at 0, block signals stand every 2000 m, and the entry signal is at 10 000."""

from blocksignals.traction.setup import Setup
from blocksignals.traction.trains import design_train
from equipment.block.choice import BlockChoice
from equipment.cab.figures import CabFigures
from linerun.cab.journey import Drive, Order
from linerun.cab.receptions import is_coded, station_for
from linerun.cab.run import Command, Run
from tests.packet.cases import level, station

TRAIN = design_train(Setup(mass_t=2000), 800, diesel=False)


def drive(to="main", system="coded", aspects=3, **order):
    installation = station()
    own = station_for(installation, installation.derived, order.get("way", "even"))
    route = {"main": own.routes[0], "side": next(r for r in own.routes if not is_coded(r)), "red": None}[to]
    return Drive(level(aspects=aspects), BlockChoice(system=system), TRAIN, CabFigures(), Order(**order), own, route)


def careful(run):
    """The speed that a driver aims at, who sees the signals and knows the route."""
    ahead = run.facing <= run.wayside.last
    signal = run.drive.road.signals[run.facing] if ahead else run.path.end
    closed = not ahead or run.wayside.lights(run.facing) == ("red",)
    gap = signal - run.place
    return min(38, run.limit[0] - 7, 0 if closed and gap < 90 else 12 if closed and gap < 450 else 38)


def driven(drive, aim=careful, until=3600):
    """By a driver who answers every check. Gives the run once it has an outcome, its commands and the cab's aspects."""
    run, commands, aspects = Run(drive), [], []

    def give(*command):
        commands.append(Command(run.now, *command))
        run.do(commands[-1])

    for _step in run.replay([], until):
        shown, speed, wanted = run.cab.indications, run.speed * 3.6, aim(run)
        aspects += [shown.aspect] * (aspects[-1:] != [shown.aspect])
        if run.ended or (run.outcome and not wanted) or (shown.emergency and not speed):
            break
        if shown.lamp or shown.whistle:
            give("press")
            give("release")
        lever = -3 if speed > wanted + 3 or not wanted else 3 if speed < wanted - 2 else 0
        if lever != run.handling.lever:
            give("lever", lever)
    return run, commands, aspects


def violations(run):
    return [event.text.render("en") for event in run.cab.events if event.kind == "violation"]
