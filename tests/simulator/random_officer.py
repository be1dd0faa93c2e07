"""A duty officer who presses buttons at random, while the equipment fails at random, one fault at a time.

He keeps only the rules that no interlocking can keep for him: he releases artificially only a route that no vehicle
is still to run over, uses the sealed throw only on a section that he has found clear, and calls a train on only over
a locked route.
"""

import random

from interlocking.simulator import faults
from interlocking.simulator.commands import Command
from interlocking.simulator.simulation import Simulation


def operate(station, table, seed, commands=400):
    run, chance = Simulation(station, table), random.Random(seed)
    for _ in range(commands):
        run.clock.run_until(run.clock.now + chance.choice((0, 0.5, 1, 3, 8, 20, 45)))
        tidy(run, chance)
        if command := chance.choices(list(DEEDS), list(DEEDS.values()))[0](run, chance):
            run.do(command)
    return run


def tidy(run, chance):
    """Or the station would soon fill up with vehicles that wait for one another."""
    waiting = [each for each in run.railway.vehicles.values() if not each.step]
    if len(waiting) > 3:
        run.do(Command("remove", vehicle=chance.choice(waiting).number))
    for vehicle in waiting:
        if (
            not vehicle.driving
            and vehicle.head.signal.get(vehicle.way) in run.railway.permits
            and chance.random() < 0.7
        ):
            run.do(Command("go", vehicle=vehicle.number))
    idle = [route for route in run.box.routes.values() if not run.box.approached(route) and not route.entered]
    if len(idle) > 1:
        run.do(Command("cancel", signal=chance.choice(idle).locking.wired.signal))


def one_of(chance, things):
    things = list(things)
    return chance.choice(things) if things else None


def route_for_a_vehicle(run, chance):
    """Mostly from a signal that something is coming to, or nothing would ever move."""
    station = run.installation
    near = {
        (stretch.section, each.way)
        for each in run.railway.vehicles.values()
        for stretch in (each.head, *each.head.next.values())
    }
    near |= {(route.locking.wired.order[-1], route.locking.wired.way) for route in run.box.routes.values()}
    wanted = [n for n, route in station.wiring.routes.items() if (route.approach, route.way) in near]
    for route in chance.sample(wanted, min(len(wanted), 4)):
        run.do(Command("set", route=route))
    return Command("lock", route=one_of(chance, wanted)) if chance.random() < 0.15 else None


def any_route(run, chance):
    return Command("set", route=one_of(chance, run.installation.routes))


def at_a_signal(run, chance):
    if route := one_of(chance, run.box.routes.values()):
        verb = chance.choice(("cancel", "cancel", "close", "call-on"))
        latest = run.box.from_signal(route.locking.wired.signal)
        if verb != "call-on" or (
            latest.locked and not latest.entered and latest.cancelled_at is None and not run.box.releasing
        ):
            return Command(verb, signal=route.locking.wired.signal)
    return None


def release(run, chance):
    route = one_of(chance, run.box.routes.values())
    if not route or not route.unreleased or run.box.called_on:
        return None
    permits = (run.installation.permits[route.locking.number], run.installation.calling_on)
    if any(
        permit in (each.permit, *each.accepted.values()) for each in run.railway.vehicles.values() for permit in permits
    ):
        return None
    return Command("release", sections=tuple(route.unreleased))


def throw(run, chance):
    unit = one_of(chance, run.railway.track.units)
    verb = chance.choice(("throw", "local-throw", "emergency-throw"))
    if verb == "emergency-throw" and any(run.railway.axles[s] for s in run.box.wiring.sections_of[unit]):
        return None
    return Command(verb, switch=unit, to=chance.choice("+-"))


def local_control(run, chance):
    group = one_of(chance, run.installation.groups.values())
    return group and Command(chance.choice(("hand-over", "take-back")), group=group.name)


def on_a_line(run, chance):
    return Command(chance.choice(("send", "send", "change-direction")), line=one_of(chance, run.railway.track.lines))


def place(run, chance):
    if chance.random() < 0.7:
        signal = one_of(chance, run.installation.signals)
        return Command("place", signal=signal, shunting=chance.random() < 0.6, length=chance.choice((17, 60, 400)))
    return Command(
        "place", stretch=chance.randrange(len(run.railway.track.stretches)), shunting=True, metres=chance.uniform(3, 80)
    )


def drive(run, chance):
    verb = chance.choice(("go", "go", "go", "go", "stop", "reverse", "remove"))
    return Command(
        verb, vehicle=one_of(chance, run.railway.vehicles), metres=chance.choice((None, None, None, 30, 120))
    )


def fault(run, chance):
    if run.railway.faults:
        kind, thing, lamp = next(iter(run.railway.faults))
        verb = "reset-counter" if kind == "miscount" else "repair"
    else:
        verb, kind = "fault", chance.choice((*faults.OF_SECTIONS, *faults.OF_SWITCHES, "lamp"))
        things = (
            run.installation.signals
            if kind == "lamp"
            else run.railway.track.units
            if kind in faults.OF_SWITCHES
            else run.railway.track.sections
        )
        in_use = [section for route in run.box.routes.values() for section in route.locking.wired.order]
        thing = one_of(chance, (in_use if kind in faults.OF_SECTIONS else ()) or things)
        lamp = kind == "lamp" and one_of(chance, faults.lamps_of(run.installation, thing))
    return Command(verb, fault=kind, sections=(thing,), switch=thing, signal=thing, lamp=lamp or None)


DEEDS = {
    route_for_a_vehicle: 22,
    any_route: 4,
    at_a_signal: 9,
    release: 6,
    throw: 5,
    local_control: 2,
    on_a_line: 7,
    place: 7,
    drive: 28,
    fault: 10,
}
