"""What is done with a route on the relay panel, and the timing diagram that the run leaves."""

from functools import lru_cache
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from interlocking.journal import Entry
from interlocking.norms import DEFAULT_OPERATION as USUAL
from interlocking.simulator.commands import Command
from interlocking.simulator.timing import Recorder, Timing
from labs.panels import rig
from railbase.fields import FileModel
from railbase.settings import Setting
from railbase.text import Wording

_ = Wording("labs.panels")

RouteKey = Literal["in-odd", "in-even", "out-odd", "out-even", "shunt-out", "shunt-in"]
Action = Literal["pass", "cancel", "cancel-occupied", "release"]

_ENDS: dict[RouteKey, tuple[str, str, bool]] = {
    "in-odd": ("Н", "2П", False),
    "in-even": ("Ч", "2П", False),
    "out-odd": ("Н2", "Б", False),
    "out-even": ("Ч2", "А", False),
    "shunt-out": ("Ч2", "НП", True),
    "shunt-in": ("М2", "2П", True),
}
ROUTES = {
    "in-odd": _("Reception Н → 2П"),
    "in-even": _("Reception Ч → 2П"),
    "out-odd": _("Departure Н2 → Б"),
    "out-even": _("Departure Ч2 → А"),
    "shunt-out": _("Shunting Ч2 → НП"),
    "shunt-in": _("Shunting М2 → 2П"),
}
ACTIONS = {
    "pass": _("passage"),
    "cancel": _("cancelling, approach clear"),
    "cancel-occupied": _("cancelling, approach occupied"),
    "release": _("artificial release"),
}
SET_AT, ACTS_AT = 5, 25
_S = _("s")


class Desk(FileModel):
    route: Annotated[RouteKey, Setting(_("Route"), options=ROUTES)] = "in-odd"
    action: Annotated[Action, Setting(_("Action"), options=ACTIONS)] = "pass"
    cancel_clear_s: Annotated[float, Field(ge=3, le=15), Setting(_("Short delay of cancelling"), _S)] = (
        USUAL.cancel_clear_s
    )
    cancel_shunt_s: Annotated[float, Field(ge=30, le=120), Setting(_("Middle delay of cancelling"), _S)] = (
        USUAL.cancel_shunt_s
    )
    cancel_train_s: Annotated[float, Field(ge=150, le=300), Setting(_("Long delay of cancelling"), _S)] = (
        USUAL.cancel_train_s
    )
    artificial_release_s: Annotated[float, Field(ge=60, le=300), Setting(_("Delay of artificial release"), _S)] = (
        USUAL.artificial_release_s
    )
    throw_s: Annotated[float, Field(ge=2, le=8), Setting(_("Throw of a switch"), _S, general=True)] = USUAL.throw_s
    clear_confirmation_s: Annotated[
        float, Field(ge=4, le=10), Setting(_("Confirmation that a section is clear"), _S, general=True)
    ] = USUAL.clear_confirmation_s


class Trial(NamedTuple):
    log: list[Entry]
    timing: Timing


def script(desk: Desk) -> list[Command]:
    number = rig.route(*_ENDS[desk.route])
    wired = rig.station().wiring.routes[number]
    commands = [Command("set", SET_AT, route=number)]
    if wired.kind == "departure":
        commands.insert(0, Command("change-direction", line=wired.line))
    if desk.action in ("pass", "cancel-occupied"):
        commands.append(Command("place", ACTS_AT - 5, signal=wired.signal, shunting=wired.kind == "shunt"))
    if desk.action == "pass":
        return [*commands, Command("go", ACTS_AT, vehicle=1)]
    if desk.action == "release":
        sections = tuple(section for section in wired.order if section != wired.stands_in)
        return [*commands, Command("release", ACTS_AT, sections=sections)]
    return [*commands, Command("cancel", ACTS_AT, signal=wired.signal)]


@lru_cache(maxsize=32)
def trial(desk: Desk) -> Trial:
    run, commands = rig.simulation(desk), script(desk)
    recorder = Recorder(run)
    run.replay(commands, ACTS_AT)
    run.wait(lambda: not run.box.routes)
    assert recorder.timing
    return Trial(run.journal.entries, recorder.timing)
