"""Records the relay timing diagram of a run's latest route."""

from itertools import groupby
from typing import NamedTuple

from interlocking.box.set_route import SetRoute
from interlocking.simulator.route_relays import RouteRelays
from interlocking.simulator.simulation import Simulation
from railbase.files import Document
from railbase.text import Language


class Step(NamedTuple):
    """Relays that change together. Steps of one instant stand in the order of cause and effect."""

    at: float
    changes: dict[str, bool]


class Timing:
    def __init__(self, run: Simulation, route: SetRoute) -> None:
        self._clock, self._chain = run.clock, RouteRelays(run, route)
        self.route, self.relays, self.began = route, self._chain.relays, run.clock.now
        self.initial = {relay.key: relay.is_up() for relay in self.relays}
        self.steps: list[Step] = []
        self.ended = False
        self._up = dict(self.initial)
        self._chain.begun = self._chain.selecting = True

    def follow(self) -> None:
        self._sample()
        if self._chain.selecting and (self.route.locked or not self._chain.live):
            self._chain.selecting = False
            self._sample()
        self.ended = not self._chain.live

    def _sample(self) -> None:
        now = ((relay, relay.is_up()) for relay in self.relays)
        turns = sorted((self._chain.turn(r, up), r.key, up) for r, up in now if up != self._up[r.key])
        for _turn, together in groupby(turns, lambda each: each[0]):
            self.steps.append(Step(self._clock.now, {key: up for _turn, key, up in together}))
            self._up |= self.steps[-1].changes

    def step_of(self, key: str, up: bool) -> int:
        """The first in which the relay goes that way."""
        return next(index for index, step in enumerate(self.steps) if step.changes.get(key) == up)

    def state_at(self, time: float) -> dict[str, bool]:
        return self.initial | {key: up for step in self.steps if step.at <= time for key, up in step.changes.items()}

    def as_json(self, language: Language) -> Document:
        return {
            "route": self.route.locking.wired.name.render(language),
            "relays": [
                {"key": r.key, "name": r.name, "about": r.about.render(language), "up": self.initial[r.key]}
                for r in self.relays
            ],
            "steps": [{"at": round(step.at, 1), "changes": step.changes} for step in self.steps],
        }


class Recorder:
    def __init__(self, run: Simulation) -> None:
        self._run = run
        self._known: list[SetRoute] = []
        self.timing: Timing | None = None
        run.box.changed = self._follow

    def _follow(self) -> None:
        """Of routes that are set together, it takes the first."""
        routes = list(self._run.box.routes.values())
        if fresh := next((route for route in routes if route not in self._known), None):
            self.timing = Timing(self._run, fresh)
        self._known = routes
        if self.timing and not self.timing.ended:
            self.timing.follow()

    def as_json(self, language: Language) -> Document | None:
        return self.timing.as_json(language) if self.timing else None
