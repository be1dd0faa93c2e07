"""An invented lab, small enough to work by hand: a relay of 2 Ω behind a resistor. The framework is tested on it."""

from typing import Annotated, Literal

from pydantic import Field, model_validator

from labs.model import Choice, Drawing, LabKind, Number, Quiz, QuizRow, Variant
from railbase.fields import FileModel
from railbase.settings import Setting
from railbase.text import Wording
from railbase.validation import RefusalError
from reports.sheet.model import Line, Sheet

_ = Wording("labs")

STATES = {"up": "ВКЛ", "down": _("fallen")}


class Bench(FileModel):
    supply_v: Annotated[float, Field(ge=1, le=4), Setting(_("Supply"), "V", general=True)] = 2
    resistor_ohm: Annotated[int, Field(ge=1, le=50), Setting(_("Resistor"), "Ω")] = 2
    carrier: Annotated[Literal[25, 50], Setting(_("Carrier"))] = 50
    lamps: Annotated[tuple[Literal[3, 5], ...], Setting(_("Lamps"))] = ()
    cut: Annotated[bool, Setting(_("Cut"))] = False

    @model_validator(mode="after")
    def _not_too_hot(self):
        if self.supply_v / self.resistor_ohm > 1.9:
            raise RefusalError(_("the resistor would burn"))
        return self

    @property
    def volts(self):
        return self.supply_v * 2 / (2 + self.resistor_ohm)


def quizzes(case):
    volts = case.settings.volts
    free = {
        "volts": Number(volts, _("The supply divides.")),
        "relay": Choice(STATES, "up" if volts > 0.27 else "down", _("It picks up at 0.27 V.")),
    }
    shunted = {"relay": Choice(STATES, "down", _("The shunt takes the current."))}
    rows = [QuizRow("free", _("Free"), free), QuizRow("shunted", _("Shunted"), shunted)]
    yield Quiz("relay", _("The relay"), _("Track"), {"volts": "U", "relay": _("State")}, rows)


def run(asked):
    shunts = [command.at for command in asked.commands if command.at <= asked.until]
    frames = [{"at": 0, "volts": asked.settings.volts, "note": _("Free"), "ballast": float("inf")}]
    return {"frames": frames + [{"at": at, "volts": 0} for at in shunts]}


LAB = LabKind(
    kind="divider",
    title=_("The divider"),
    aim=_("To divide."),
    settings=Bench,
    variants=(Variant({"resistor_ohm": 2}), Variant({"resistor_ohm": 18}, "18 Ω")),
    task=lambda case: [_("The resistor has {ohms} Ω.", ohms=case.settings.resistor_ohm)],
    quizzes=quizzes,
    commands=("shunt",),
    run=run,
    report=lambda case, language: [Drawing(Sheet(300, 40, (Line(((0, 0), (300, 40)), layer="wires"),)), _("Wiring"))],
)


def predictions(volts="1", free="up", shunted="down"):
    """By default, the first variant's right ones."""
    cells = {"free": {"volts": volts, "relay": free}, "shunted": {"relay": shunted}}
    return {"relay": [{"id": row, "cells": own} for row, own in cells.items()]}


def work(**fields):
    return {"id": "l", "kind": "divider", "variant": 1, "answers": predictions(), **fields}
