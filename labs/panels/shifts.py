"""The fourteen variants of the workstation's lab: a main task and an extra one, each a few commands."""

from functools import cache
from typing import NamedTuple

from interlocking.model import Sign
from interlocking.simulator.commands import Command, Verb
from labs.panels import rig
from railbase.text import Text, Wording

_ = Wording("labs.panels")


class Order(NamedTuple):
    command: Command
    waits: bool = False  # for every delay that is running to end


class Part(NamedTuple):
    title: Text
    orders: tuple[Order, ...]
    ending: tuple[Order, ...] = ()  # of a main task, after the extra one
    opening: tuple[Command, ...] = ()  # the state that the rig starts in
    situation: Text | None = None


def _route(start: str, end: str, verb: Verb = "set", waits: bool = False) -> Order:
    return Order(Command(verb, route=rig.route(start, end)), waits)


def _signal(verb: Verb, name: str) -> Order:
    return Order(Command(verb, signal=rig.signal(name)))


def _throw(unit: str, to: Sign, verb: Verb = "throw", waits: bool = False) -> Order:
    return Order(Command(verb, switch=unit, to=to), waits)


def _switch(verb: Verb, text: str | None = None) -> Order:
    return Order(Command(verb, switch="2", text=text))


@cache
def shifts() -> tuple[tuple[Part, Part], ...]:
    outward = (Command("change-direction", line=rig.station().wiring.routes[rig.route("ЧI", "А")].line),)
    turned = _("The line to А is set for departure.")
    reception = Part(
        _("Set and cancel a reception"),
        (_route("Н", "2П"), _throw("1", "+")),
        (_signal("cancel", "Н"), _throw("1", "+", waits=True)),
    )
    special = Part(_("Special reception route"), (_route("Н", "IП", "lock"), _route("Ч", "IП"), _throw("1", "-")))
    release = Part(
        _("Artificial release"),
        (_route("Н", "2П"), Order(Command("release", sections=("НП", "1СП"))), _route("Н", "2П", waits=True)),
        opening=(Command("lock", route=rig.route("Н", "IП")),),
        situation=_("The route Н → IП is locked with its signal at stop."),
    )
    departure = Part(
        _("Set and cancel a departure"),
        (_route("Ч2", "А"), _route("Н", "IП")),
        (_signal("cancel", "Ч2"), _throw("1", "+", waits=True)),
        outward,
        turned,
    )
    unsignalled = Part(
        _("Special departure route"),
        (_route("ЧI", "А", "lock"), _throw("1", "-"), _throw("3", "-")),
        (),
        outward,
        turned,
    )
    minus, main_track = _throw("2", "-"), ("IП",)
    occupied = Part(
        _("throw an occupied switch"),
        (minus, _throw("2", "-", "emergency-throw")),
        opening=(Command("fault", fault="false-occupancy", sections=("2СП",)),),
        situation=_("Section 2СП shows occupied, but has been found clear."),
    )
    unblock = Part(
        _("unblock a signal"),
        (_route("Ч", "IП"), _signal("unblock", "Ч"), _route("Ч", "IП")),
        opening=(Command("block", signal=rig.signal("Ч")),),
        situation=_("Signal Ч is blocked."),
    )
    unlock = Part(
        _("unlock a switch"),
        (minus, _switch("unlock-switch"), minus),
        opening=(Command("lock-switch", switch="2"),),
        situation=_("Switch 2 is locked by a command."),
    )
    block_track = (Order(Command("block", sections=main_track)), _route("Ч", "IП"))
    unblock_track = (Order(Command("unblock", sections=main_track)), _route("Ч", "IП"))
    supply = (Order(Command("lamp-supply", supply="dimmed")), _signal("close", "Ч2"), _signal("reopen", "Ч2"))
    throat = (_signal("reopen", "Н"), _route("Ч", "2П"), _signal("close-throat", "Н"))
    return (
        (reception, Part(_("close a signal"), (_signal("close", "Н"), _throw("3", "-"), _signal("reopen", "Н")))),
        (special, Part(_("re-open a signal"), (_signal("reopen", "Н"), _signal("close", "Н")))),
        (release, Part(_("throw a switch"), (minus, _throw("3", "-")))),
        (departure, Part(_("dim the lamps"), supply)),
        (unsignalled, Part(_("switch power"), (Order(Command("power-off")), minus, Order(Command("power-on")), minus))),
        (release, occupied),
        (reception, Part(_("lock a switch"), (_switch("lock-switch"), minus, _route("Ч", "IП")))),
        (
            special,
            Part(_("block a switch"), (_switch("block"), _route("Ч", "2П"), _switch("unblock"), _route("Ч", "2П"))),
        ),
        (release, unblock),
        (departure, Part(_("block and unblock a track"), (*block_track, *unblock_track))),
        (unsignalled, unlock),
        (release, Part(_("a reminder"), (_switch("remind", "ДУ-46"), minus, _switch("remind")))),
        (departure, occupied),
        (special, Part(_("close a throat's signals"), (*throat, _signal("close", "Н"), _signal("close", "Ч")))),
    )
