"""What the officer has put out of use. Each check gives the first reason, or None."""

from typing import Literal

from interlocking.box.locking import Locking
from interlocking.box.wiring import Wiring
from interlocking.model import Sign
from railbase.text import Text, Wording

_ = Wording("interlocking")

Thing = tuple[Literal["signal", "switch", "section"], str]


class Restrictions:
    def __init__(self, wiring: Wiring) -> None:
        self._wiring = wiring
        self.blocked: set[Thing] = set()
        self.fixed: dict[str, Sign] = {}  # switches that are locked by a command, and not by a route
        self.powered = True  # the switches' motors

    def named(self, thing: Thing) -> Text:
        kind, key = thing
        if kind == "signal":
            return _("signal {signal}", signal=self._wiring.signals[key].name)
        if kind == "switch":
            return _("switch {unit}", unit=key)
        if key in self._wiring.leads_to:
            return _("track {track}", track=key)
        lines = (line.name for line in self._wiring.lines.values() if key in (line.near, line.far))
        return _("section {section}", section=next(lines, key))

    def any_of(self, *things: Thing) -> Text | None:
        for thing in things:
            if thing in self.blocked:
                return _("Blocked: {thing}.", thing=self.named(thing))
        return None

    def route(self, locking: Locking) -> Text | None:
        """A blocked switch may still guard a flank, as it lies."""
        if not self.blocked:
            return None
        wired = locking.wired
        origin = (wired.approach,) if wired.approach in self._wiring.leads_to else ()
        return (
            self.any_of(("signal", wired.signal))
            or self.any_of(*(("switch", unit) for unit in locking.row.switches))
            or self.any_of(*(("section", section) for section in (*origin, *wired.order)))
        )

    def held(self, unit: str) -> Text | None:
        return _("Switch {unit} is locked by a command.", unit=unit) if unit in self.fixed else None

    def immovable(self, unit: str) -> Text | None:
        if not self.powered:
            return _("The power of the switches is off.")
        return self.held(unit) or self.any_of(("switch", unit))

    def leading(self, unit: str, sign: Sign) -> Text | None:
        """The switch would lead onto a blocked track."""
        tracks = self._wiring.leads_to.items()
        return self.any_of(*(("section", track) for track, lies in tracks if (unit, sign) in lies))
