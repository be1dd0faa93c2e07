"""What the duty officer's display shows of a run, as JSON. Stretches of track go by their index."""

from collections.abc import Iterator

from interlocking.aspects import distant_aspect
from interlocking.box.set_route import SetRoute
from interlocking.railway.state import Fault
from interlocking.railway.trackwork import Line, Stretch
from interlocking.railway.traffic import KMH
from interlocking.railway.vehicles import Vehicle
from interlocking.simulator import faults
from interlocking.simulator.circuits import circuits
from interlocking.simulator.commands import Command
from interlocking.simulator.simulation import Simulation
from railbase.files import Document
from railbase.text import Language


def snapshot(run: Simulation, language: Language) -> Document:
    """Whatever is in its resting state is left out."""
    railway, box, wiring = run.railway, run.box, run.installation.wiring
    locked = {unit for route in box.routes.values() for unit, _sign in route.locking.locks_until if route.holds(unit)}
    dark = (signal for kind, signal, lamp in railway.faults if kind == "lamp" and lamp == wiring.signals[signal].stop)
    return {
        "sections": {name: "occupied" if railway.occupied(name) else "clearing" for name in sorted(box.busy)},
        "lit": dict(pair for route in box.routes.values() for pair in _lit(run, route)),
        "switches": {unit: state for unit in railway.track.units if (state := _switch(run, unit)) != "+"},
        "locked": sorted(locked),
        "circuits": circuits(run),
        "signals": {signal: [] for signal in dark} | {signal: list(each) for signal, each in railway.aspects.items()},
        "lines": {line.id: _line(run, line) for line in railway.track.lines.values()},
        "routes": [_route(run, route, language) for route in box.routes.values()],
        "releasing": box.releasing and {"until": box.releasing[0], "sections": list(box.releasing[1])},
        "local": sorted(railway.free_areas),
        "faults": [_fault(run, fault, language) for fault in railway.faults],
        "vehicles": [_vehicle(vehicle, run.clock.now) for vehicle in railway.vehicles.values()],
    }


def desk_state(run: Simulation, language: Language) -> Document:
    """What the two styles of panel show besides the track."""
    restrictions, waiting = run.box.restrictions, run.workstation.waiting
    return {
        "blocked": sorted(" ".join(thing) for thing in restrictions.blocked),
        "fixed": sorted(restrictions.fixed),
        "reminders": {" ".join(thing): text for thing, text in run.parts.reminders.items()},
        "powered": restrictions.powered,
        "supply": run.parts.supply,
        "counters": {verb: dict(counts) for verb, counts in run.counters.items()},
        "confirming": waiting and {"text": waiting.text.render(language), "code": waiting.code, "until": waiting.until},
    }


def history(run: Simulation, since: float, language: Language) -> Document:
    accident = run.accident
    return {
        "log": [
            {"index": index, "time": entry.at, "kind": entry.kind, "text": entry.text.render(language)}
            for index, entry in enumerate(run.journal.entries)
            if entry.at >= since
        ],
        "accident": accident
        and {
            "kind": accident.kind,
            "time": round(accident.time, 2),
            "at": accident.at,
            "message": accident.text.render(language),
        },
    }


def _switch(run: Simulation, unit: str) -> str:
    drive = run.railway.machines[unit]
    return drive.detected or ("moving" if drive.circuit.powered or drive.circuit.crank else "lost")


def _lit(run: Simulation, route: SetRoute) -> Iterator[tuple[int, str]]:
    """A locked route lights the way that its switches really lie, so a wrong one can be seen."""
    wired, path = route.locking.wired, run.installation.permits[route.locking.number].path
    if not route.locked:
        yield from ((stretch.index, "setting") for stretch in path)
        return
    behind = set(route.locking.passage) - set(route.unreleased)
    stretch: Stretch | None = next((each for each in path if each.section not in behind), None)
    while stretch and stretch.section in wired.order and not stretch.line:
        if stretch.section not in behind:
            yield stretch.index, "shunt" if wired.kind == "shunt" else "train"
        stretch = run.railway.ahead(stretch, wired.way) if run.railway.set_for(stretch, wired.way) else None


def _line(run: Simulation, line: Line) -> Document:
    arriving, entry = run.railway.arriving[line.id], line.near.signal.get(line.inward)
    aspect = run.railway.aspects.get(entry or "")
    distant = ("yellow",) if not aspect or "red" in aspect else distant_aspect(aspect)
    # An entry signal that is dark hands its red back to the signal before it.
    if line.near.section in run.box.busy or (entry and not aspect and run.railway.lamp_out(entry, "red")):
        distant = ("red",)
    return {"arriving": arriving, "distant": list(distant) if arriving and line.arriving else []}


def _route(run: Simulation, route: SetRoute, language: Language) -> Document:
    wired = route.locking.wired
    return {
        "id": route.locking.number,
        "name": wired.name.render(language),
        "signal": wired.signal,
        "phase": run.box.phase(route),
        "open": route.wanted,
        "until": None if route.cancelled_at is None else route.cancelled_at + route.cancel_delay,
        "sections": list(route.unreleased),
        "timer": None if route.cancelled_at is None else _timer(run, route),
    }


def _timer(run: Simulation, route: SetRoute) -> str:
    """Which of the three delays a cancellation is running on."""
    if route.cancel_delay <= run.box.norms.cancel_clear_s:
        return "clear"
    return "shunt" if route.locking.wired.kind == "shunt" else "train"


def _fault(run: Simulation, fault: Fault, language: Language) -> Document:
    kind, thing, lamp = fault
    if kind in faults.OF_SECTIONS:
        mend = Command("reset-counter" if kind == "miscount" else "repair", fault=kind, sections=(thing,))
    elif kind in faults.OF_SWITCHES:
        mend = Command("repair", fault=kind, switch=thing)
    else:
        mend = Command("repair", fault=kind, signal=thing, lamp=lamp)
    return {"text": faults.described(run.installation, fault).render(language), "mend": mend.as_json()}


def _vehicle(vehicle: Vehicle, now: float) -> Document:
    body = list(vehicle.body(now))[:: vehicle.way]
    return {
        "number": vehicle.number,
        "train": vehicle.train,
        "way": vehicle.way,
        "stretches": [zone.stretch.index for zone in body],
        "span": [round(body[0].stretch.x_at(body[0].low), 3), round(body[-1].stretch.x_at(body[-1].high), 3)],
        "kmh": round(vehicle.progress(now)[1] / KMH),
        "driving": vehicle.driving,
    }
