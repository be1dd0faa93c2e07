"""An invented student's documents: one that asks Strilka to do everything, and others each with one mistake."""

from copy import deepcopy

from coursework.project import STEPS
from exercises import forms
from interlocking.simulator.drills import TITLES
from tests import stations
from tests.blocksignals.lines import steady_document
from tests.capacity.test_capacity import PACKETS
from tests.exercises.filling import right_answers, row_with, with_cell, worked_out

NAME = "passing-loop"
GENERATED = worked_out(NAME).plan.station.as_json()
PLAN, ROUTES = worked_out(NAME).plan, worked_out(NAME).tables.routes
DRILL = next(iter(TITLES))
BRIDGE = {"kind": "bridge", "from": 6000, "to": 6200}
LINE = {
    "assignment": {"headway": 9, "line_tracks": 1},
    "line": steady_document(obstacles=[BRIDGE]),
}


def document(automatic=(), **parts):
    return {"format": "project/1", "automatic": list(automatic), **parts}


def as_typed():
    station = deepcopy(GENERATED)
    for group in ("tracks", "ends", "switches", "signals", "joints", "sections"):
        for entry in station.get(group, ()):
            entry.pop("auto", None)
    return station


def with_value(group, name, /, **fields):
    station = as_typed()
    stations.named(station[group], name).update(fields)
    return station


def stored(answers):
    return {key: [row.model_dump(mode="json") for row in rows] for key, rows in answers.items()}


def _without_a_signal():
    station = as_typed()
    station["signals"].remove(stations.named(station["signals"], "Ч2"))
    return station


def _with_a_stray_joint():
    station = as_typed()
    station["joints"].append({"id": "stray", "at": [0, 40]})
    return station


_RIGHT = right_answers(NAME)
_ROW, _OPPOSING = (row_with(_RIGHT, forms.MAIN, name="На колію IП", signal=signal) for signal in "ЧН")
CELL = {"table": forms.MAIN, "row": _ROW.id, "column": forms.HOSTILE + _OPPOSING.id}
RIGHT = stored(_RIGHT)
HEAD_ON = stored(with_cell(_RIGHT, *CELL.values(), None))
ENTRY = stations.named(GENERATED["signals"], "Н")
SHORT_BLOCK = {
    "even": {"signals": [{"at": at} for at in (3000, 3500, 5500, 7500, 9800)]},
    "odd": {"signals": [{"at": at} for at in (9000, 7000, 5000, 2200)]},
}
CAPACITY = {"capacity": PACKETS, "answers": {"capacity": [{"id": "steps", "cells": {"exact": "42,46"}}]}}

ASKING = document(STEPS, station=stations.example(NAME), **LINE)
IMPORTED = document(station=GENERATED)
UNMEASURED = document(station=as_typed() | {"switches": [e | {"ordinate": None} for e in as_typed()["switches"]]})
WITHOUT_SIGNAL = document(station=_without_a_signal())
BY_HAND = document(STEPS, station=as_typed(), **LINE)
WRONG = {
    "plan": document(station=_with_a_stray_joint()),
    "signalling": document(station=with_value("signals", "Ч2", name="Ч9")),
    "ordinates": document(station=with_value("signals", "Н", ordinate=ENTRY["ordinate"] - 40)),
    "tables": document(station=as_typed(), answers=HEAD_ON),
    "line": document(station=as_typed(), blocks=SHORT_BLOCK, **LINE),
    "capacity": document(**CAPACITY),
}
