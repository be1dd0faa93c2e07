"""Runs a station by the names on its plan."""

from dataclasses import replace
from functools import cache

from designer import engine
from designer.station import station_from
from interlocking.simulator.commands import Command
from interlocking.simulator.installation import Installation
from interlocking.simulator.simulation import Simulation
from interlocking.tables import derive
from tests.stations import example


def installed(document):
    plan = engine.design(station_from(document))
    return Installation(plan, derive(plan))


@cache
def installation(name, **changes):
    return installed(example(name, **changes))


def number(station, start, end, shunt=False, variant=False):
    """Of a route."""
    wanted = (start, end, shunt, variant)
    found = [n for n, r in station.routes.items() if (r.start.name, r.end, r.kind == "shunt", r.variant) == wanted]
    return min(found, key=lambda n: station.routes[n].wrong_line)


def changed(table, route, **cells):
    return {**table, route: replace(table[route], **cells)}


def without_conflict(table, route, other):
    return changed(table, route, conflicts=table[route].conflicts - {other})


class Shift(Simulation):
    def __init__(self, station, table=None):
        super().__init__(station, table or station.derived)
        self.ids = {signal.name: identity for identity, signal in station.signals.items()}

    def line_at(self, entry):
        return self.installation.track.before[self.ids[entry]][0].line

    def refusal(self, verb, signal=None, entry=None, section=None, **fields):
        """`entry` names a line by its entry signal."""
        named = {"signal": self.ids.get(signal), "line": entry and self.line_at(entry).id}
        why = self.do(Command(verb, **named, **({"sections": (section,)} if section else {}), **fields))
        self.run_for(0)
        return why and why.render("en")

    def give(self, verb, **fields):
        assert self.refusal(verb, **fields) is None

    def try_route(self, *buttons, shunting=False, verb="set"):
        return self.refusal(verb, buttons=tuple(self.ids.get(name, name) for name in buttons), shunting=shunting)

    def route(self, *buttons, **how):
        assert self.try_route(*buttons, **how) is None
        self.run_for(5)

    def run_for(self, seconds):
        self.clock.run_until(self.clock.now + seconds)

    def until(self, done):
        assert self.wait(done)

    def settle(self):
        self.wait(lambda: False)

    def aspect(self, name):
        return " ".join(self.railway.aspects.get(self.ids[name], ("stop",)))

    def routes(self):
        routes = (self.installation.routes[number] for number in self.box.routes)
        return {f"{route.start.name}→{route.end}" for route in routes}

    def locked(self):
        return {section for route in self.box.routes.values() for section in route.unreleased}

    def phases(self):
        return [self.box.phase(route) for route in self.box.routes.values()]

    def under(self, vehicle):
        return {stretch.section for stretch in self.railway.vehicles[vehicle].stretches}
