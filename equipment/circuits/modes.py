"""Adjusts a circuit of a standard type, and works out its margins in the three modes, each in its worst case."""

from collections.abc import Mapping
from functools import lru_cache
from math import inf
from typing import Literal, NamedTuple

from equipment.circuits.circuit import Circuit, Receiver
from equipment.circuits.kinds import KINDS, Kind
from equipment.circuits.norms import FIGURES, Apparatus, Conditions
from equipment.circuits.rails import Rails, polar
from railbase.text import Text, Wording

_ = Wording("equipment.circuits")

Mode = Literal["normal", "shunt", "broken"]
MODE_NAMES: dict[Mode, Text] = {"normal": _("normal mode"), "shunt": _("shunt mode"), "broken": _("broken-rail mode")}

SHORTEST_M, LONGEST_M = 10, 10_000  # the lengths that the greatest is looked for between
_ROUNDING = 1e-9


class Design(NamedTuple):
    """A type with its figures. It holds plain values alone, since it is what results are cached by."""

    key: str
    apparatus: tuple[tuple[str, float], ...]
    conditions: tuple[tuple[str, float], ...]

    @classmethod
    def of(cls, key: str, apparatus: Apparatus | None = None, conditions: Conditions | None = None) -> "Design":
        own = apparatus or Apparatus.model_validate(FIGURES[key])
        return cls(key, tuple(own), tuple(conditions or Conditions()))

    @property
    def kind(self) -> Kind:
        return KINDS[self.key]


class Margins(NamedTuple):
    normal: float
    shunt: float
    broken: float
    supply: float  # as adjusted, in volts
    limiter: float  # ohms
    shunt_at: float  # the worst place, in metres from the relay end
    critical_ballast: float

    @property
    def by_mode(self) -> Mapping[Mode, float]:
        return {"normal": self.normal, "shunt": self.shunt, "broken": self.broken}

    @property
    def failing(self) -> tuple[Mode, ...]:
        return tuple(mode for mode, margin in self.by_mode.items() if margin < 1 - _ROUNDING)


def adjusted(design: Design, metres: float, branches: float = 0) -> Circuit:
    """In the normal mode's worst case: the greatest rail impedance, the wettest ballast and the lowest supply.

    The leakage of a branched section's ``branches``, in metres, is spread along the way from feed to relay.
    """
    kind, own = design.kind, Apparatus.model_construct(None, **dict(design.apparatus))
    common = Conditions.model_construct(None, **dict(design.conditions))
    turning = kind.hertz > 0
    rails = Rails(
        polar(own.rail_ohms, own.rail_angle * turning),
        own.ballast * metres / (metres + branches),
        bonded=kind.bonded,
        surface=common.surface,
        earth=common.earth if turning else 1,
    )
    receiver = Receiver(polar(own.relay_ohms, own.relay_angle * turning), own.pick_up_v, own.pick_up_v * own.release)
    supply, wanted = own.supply_v * (1 - common.supply_percent / 100), own.pick_up_v * common.reserve
    limiter = polar(own.feed_ohms, own.feed_angle * turning)
    circuit = Circuit(metres / 1000, rails, supply, limiter, receiver, common.shunt_ohms)
    if (volts := abs(circuit.volts())) > wanted:
        # A transformer has taps; a battery has none, so its resistor is turned up instead.
        circuit = circuit._replace(supply=supply * wanted / volts) if turning else circuit.with_resistor_for(wanted)
    return circuit.phased() if kind.receiver == "phase" else circuit


@lru_cache(maxsize=4096)
def margins(design: Design, metres: float, branches: float = 0) -> Margins:
    # Nothing works at anything like the longest length, and far beyond it the arithmetic overflows.
    wet = adjusted(design, min(max(metres, 1), 2 * LONGEST_M), min(branches, 2 * LONGEST_M))
    common = dict(design.conditions)
    swing = common["supply_percent"] / 100
    nominal = wet.supply / (1 - swing)
    rails = wet.rails._replace(impedance=wet.rails.impedance * common["rail_percent"] / 100)
    strong = wet._replace(supply=nominal * (1 + swing), rails=rails)
    # Drying raises the voltage, but also turns its phase away from the one that the relay was set for.
    normal = min(wet.felt(), wet.at_ballast(inf).felt()) / wet.receiver.pick_up
    shunt, at = strong.at_ballast(inf).worst_shunt()
    if wet.receiver.axis is not None:  # a shunt turns the phase least in wet weather
        shunt, at = min((shunt, at), *(strong.at_ballast(wet.rails.ballast * k).worst_shunt() for k in (1, 4)))
    broken, critical, _place = strong.worst_break(wet.rails.ballast)
    return Margins(normal, shunt, broken, nominal, abs(wet.limiter), at * 1000, critical)


@lru_cache(maxsize=256)
def greatest_length(design: Design) -> int:
    """In whole metres, of a circuit with no branches; 0 if not even the shortest works."""
    works, fails = SHORTEST_M, LONGEST_M + 1
    if margins(design, works).failing:
        return 0
    while fails - works > 1:
        middle = (works + fails) // 2
        works, fails = (works, middle) if margins(design, middle).failing else (middle, fails)
    return works
