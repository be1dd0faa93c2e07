"""What the student works out before the run."""

from collections.abc import Iterator
from math import inf

from equipment.circuits.circuit import Circuit
from labs.circuits.bench import BALLASTS, Bench, adjusted, shunt_places
from labs.model import Case, Choice, Number, Quiz, QuizRow
from railbase.text import Text, Wording

_ = Wording("labs.circuits")

_STATES = {"up": _("picked up"), "down": _("dropped")}
_LARGEST_MARGIN = 99  # a shunt can turn a phase-sensitive relay's current right out of phase


def ballast_name(ballast: float) -> str:
    return "∞" if ballast == inf else f"{ballast:g}"


def quizzes(case: Case[Bench]) -> Iterator[Quiz]:
    circuit = adjusted(case.settings)
    yield _normal(circuit)
    yield _shunted(circuit.at_ballast(inf))
    yield _states(circuit)


def _normal(circuit: Circuit) -> Quiz:
    why = _("Work back from the pick-up voltage to the feed end; R₀ takes what is left of the supply.")
    rows = [QuizRow("resistor", _("R₀ at 1 Ω·km, Ω"), {"value": Number(abs(circuit.limiter), why, margin=0.02)})]
    why = _("The drier the ballast, the less current leaks between the rails, and the less is lost in R₀.")
    for ballast in BALLASTS[1:]:
        title = _("Relay voltage at {ballast} Ω·km, V", ballast=ballast_name(ballast))
        cell = Number(circuit.at_ballast(ballast).felt(), why, decimals=3)
        rows.append(QuizRow("dry" if ballast == inf else str(ballast), title, {"value": cell}))
    return Quiz("normal", _("Normal mode"), _("Quantity"), {"value": _("Value")}, rows)


def _shunted(dry: Circuit) -> Quiz:
    why = _("It is the drop-away voltage over the voltage that the shunt leaves at the relay.")
    rows = [
        QuizRow(str(metres), str(metres), {"margin": Number(min(dry.margin((at,)), _LARGEST_MARGIN), why)})
        for at in shunt_places(dry.km)
        for metres in (round(at * 1000),)
    ]
    corner = _("From the relay end, m")
    return Quiz("shunt", _("Shunt mode, in dry ballast"), corner, {"margin": _("Sensitivity Ksh")}, rows)


def _states(circuit: Circuit) -> Quiz:
    relay, middle = circuit.receiver, circuit.km / 2

    def row(key: str, title: Text, felt: float, *, was_up: bool) -> QuizRow:
        why = _(
            "The relay gets {volts} V. It picks up at {pick_up} V, drops at {release} V, and stays as it is between.",
            volts=round(felt, 3),
            pick_up=relay.pick_up,
            release=relay.release,
        )
        return QuizRow(
            key, title, {"relay": Choice(_STATES, "up" if relay.is_up(felt, was_up=was_up) else "down", why)}
        )

    wet, shunted = circuit.at_ballast(0.7).felt(), circuit.at_ballast(inf).felt((circuit.km,))
    broken = circuit.felt(broken=middle)
    rows = (
        row("rain", _("The relay is up; rain brings the ballast to 0.7 Ω·km"), wet, was_up=True),
        row("after", _("A train then passes and leaves, still at 0.7 Ω·km"), wet, was_up=False),
        row("shunt", _("The relay is up; a shunt at the feed end, in dry ballast"), shunted, was_up=True),
        row("break", _("The relay is up; a rail breaks in the middle, at 1 Ω·km"), broken, was_up=True),
    )
    return Quiz("states", _("The relay's state"), _("Event"), {"relay": _("Relay")}, rows)
