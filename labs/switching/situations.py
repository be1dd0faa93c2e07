"""The 17 variants: what is done to the rig in each, and the moments that are asked about."""

from typing import NamedTuple

from equipment.switching.machine import OTHER, Side
from labs.switching.rig import Rig, Settings, Step, at_moment, history, resting
from railbase.text import Text, Wording

_ = Wording("labs.switching")

POSITIONS: dict[Side, Text] = {"+": _("plus"), "-": _("minus")}

_LEAD_S = 1
_RELEASED = _("The button is released")
_HELD = _("The button is held down")
_AFTERWARDS = _("The time of a throw has passed")
_MIDWAY = _("Half the time of a throw after the press; the button is released")


class Situation(NamedTuple):
    """Its times are in throws, so that it stays the same whatever a throw takes."""

    title: Text
    story: Text
    start: Side
    script: tuple[Step, ...]
    asked: tuple[tuple[float, Text], ...]

    def steps(self, settings: Settings) -> list[Step]:
        return [step._replace(at=_seconds(step.at, settings)) for step in self.script]

    def history(self, settings: Settings) -> list[Rig]:
        return list(history(resting(self.start, settings), self.steps(settings), settings))

    def moments(self, settings: Settings) -> list[tuple[Text, Rig]]:
        rigs = self.history(settings)
        return [(title, at_moment(rigs, _seconds(at, settings))) for at, title in self.asked]


def _seconds(throws: float, settings: Settings) -> float:
    return _LEAD_S + throws * settings.throw_s


def press(at: float, side: Side, held: float = 0.2) -> tuple[Step, Step]:
    return Step(at, "press", side), Step(at + held, "press")


def _occupied(side: Side) -> Situation:
    return Situation(
        _("In {position}, occupied", position=POSITIONS[side]),
        _("No route is set. A vehicle enters the switch's section."),
        side,
        (Step(0.5, "vehicle"),),
        ((0.25, _("Before the vehicle comes")), (1, _("The vehicle is in the section"))),
    )


def _in_a_route(side: Side) -> Situation:
    return Situation(
        _("In {position}, locked and occupied", position=POSITIONS[side]),
        _("A route is locked over the switch, and then its train enters the section."),
        side,
        (Step(0, "lock"), Step(0.75, "vehicle")),
        ((0.5, _("The route is locked")), (1.25, _("The train is in the section"))),
    )


def _running(to: Side) -> Situation:
    return Situation(
        _("A throw to {position}", position=POSITIONS[to]),
        _("The section is clear and no route is set. The button for the other position is pressed briefly."),
        OTHER[to],
        press(0, to),
        ((0.5, _MIDWAY), (1.25, _AFTERWARDS)),
    )


def _falsely_occupied(to: Side) -> Situation:
    sealed = Step(0.75, "unseal"), Step(1, "emergency"), *press(1, to), Step(1.2, "emergency", on=False)
    return Situation(
        _("To {position}, with false occupancy", position=POSITIONS[to]),
        _(
            "The section is empty, but shows occupied. The button for the other position is pressed alone, and "
            "then briefly together with the unsealed button ВК."
        ),
        OTHER[to],
        (Step(0, "false-occupancy"), *press(0.2, to, 0.4), *sealed),
        (
            (0.4, _("The button alone is held down")),
            (1.5, _("Half the time of a throw after the press with ВК; both are released")),
            (2.25, _AFTERWARDS),
        ),
    )


def _under_a_vehicle(to: Side) -> Situation:
    return Situation(
        _("An attempt to {position}, occupied", position=POSITIONS[to]),
        _("A vehicle stands in the section, and no route is set. The button for the other position is pressed."),
        OTHER[to],
        (Step(0, "vehicle"), *press(0.25, to, 0.5), Step(1, "vehicle", on=False)),
        ((0.5, _HELD), (1.25, _("The button is released, and then the vehicle leaves"))),
    )


_LOCKED = Situation(
    _("An attempt to plus, locked"),
    _("A route is locked over the switch, and its section is clear. The button for plus is pressed."),
    "-",
    (Step(0, "lock"), *press(0.25, "+", 0.5)),
    ((0.5, _HELD), (1, _RELEASED)),
)
_LOCKED_WITH_EMERGENCY = _LOCKED._replace(
    title=_("An attempt to plus, locked, with ВК"),
    story=_(
        "A route is locked over the switch, and its section is clear. The button for plus is pressed alone, and "
        "then together with the unsealed button ВК."
    ),
    script=(*_LOCKED.script, Step(1, "unseal"), Step(1.25, "emergency"), *press(1.25, "+", 0.5)),
    asked=((0.5, _("The button alone is held down")), (1.5, _("The button and ВК are held down"))),
)
_SHUTTER = Situation(
    _("An attempt to plus, with the shutter lowered"),
    _("The section is clear and no route is set, but the crank shutter is lowered. The button for plus is pressed."),
    "-",
    (Step(0, "shutter"), *press(0.25, "+", 0.5)),
    ((0.5, _HELD), (1, _RELEASED)),
)


def _returning(to: Side) -> Situation:
    return Situation(
        _("Back from midway to {position}", position=POSITIONS[to]),
        _("A throw is started. While the blades are between positions, the opposite button is pressed briefly."),
        to,
        (*press(0, OTHER[to]), *press(0.65, to)),
        ((0.95, _("Just after the second button is released")), (1.65, _AFTERWARDS)),
    )


def _stopped(to: Side) -> Situation:
    return Situation(
        _("Stopped midway to {position}", position=POSITIONS[to]),
        _("A throw is started by a brief press. Halfway through it the motor's circuit breaks, and is later mended."),
        OTHER[to],
        (*press(0, to), Step(0.5, "break-motor"), Step(1.5, "break-motor", on=False)),
        ((1, _("The motor's circuit is broken")), (2, _("It is mended; no button has been pressed since"))),
    )


SITUATIONS = (
    _occupied("+"),
    _running("-"),
    _falsely_occupied("+"),
    _in_a_route("+"),
    _SHUTTER,
    _under_a_vehicle("-"),
    _occupied("-"),
    _running("+"),
    _returning("-"),
    _in_a_route("-"),
    _LOCKED,
    _under_a_vehicle("+"),
    _stopped("+"),
    _LOCKED_WITH_EMERGENCY,
    _falsely_occupied("-"),
    _returning("+"),
    _stopped("-"),
)
