"""Stations with their hand tables filled in rightly, and ways to spoil and mark them."""

import random
from functools import cache

from coursework.result import work_out_draft
from coursework.starting import project_for_station, project_for_variant
from designer.station import station_from
from exercises import forms
from exercises.marking import Marker
from grading.invented.filling import answering, copied, grid_of, pasted_back, printed, stamped, with_cell
from tests import stations

__all__ = ["answering", "copied", "grid_of", "pasted_back", "printed", "stamped", "with_cell"]


def _with_local_control():
    station = stations.design(stations.example("passing-loop"))["station"]
    stations.named(station["switches"], "5")["local_control"] = "1"
    return station


def _with_preposition_names():
    """Its entry signals НА and НВ and its lines В and З are spelled as prepositions are."""
    station = stations.example("junction")
    station["ends"] = [end | {"towards": "З"} if end.get("towards") == "Б" else end for end in station["ends"]]
    return station


_SKETCHES = {
    "longitudinal": stations.longitudinal,
    "diamond": stations.with_diamond,
    "slip": lambda: stations.with_diamond(slip=True),
    "safety": stations.with_safety_dead_end,
    "stub": stations.with_stub_track,
    "flat-crossing": stations.with_flat_crossing,
    "local-control": _with_local_control,
    "prepositions": _with_preposition_names,
}
STATIONS = (*stations.EXAMPLES, *_SKETCHES, 3, 12, 19, 26, 37)


def result_of(station):
    return work_out_draft(project_for_station(station_from(station)))


@cache
def worked_out(name):
    """An example, a sketch, or the number of a variant."""
    if isinstance(name, int):
        return work_out_draft(project_for_variant(name))
    return result_of(_SKETCHES[name]() if name in _SKETCHES else stations.example(name))


@cache
def right_answers(name):
    return pasted_back(worked_out(name))


def row_with(answers, table, **cells):
    return next(row for row in answers[table] if cells.items() <= row.cells.items())


def marks(result, answers, tables=forms.TABLES):
    marker = Marker(answering(result, answers))
    return [(key, mark.verdict, mark.row, mark.column) for key in tables for mark in marker.marking(key).marks]


_ALIKE = {"Н": "НHh", "I": "IІі", "М": "МMм", "×": "×xXхХ", "−": "−-–—", "–": "–-—−", "С": "СC", "А": "АA", "В": "ВB"}


def sloppily(text, chance: random.Random):
    """The same answer, in other look-alikes, case and spacing."""
    text = "".join(chance.choice(_ALIKE.get(letter, letter)) for letter in text)
    text = chance.choice((str, str.upper, str.lower))(text)
    text = text.replace(", ", chance.choice((",", " , ", "; "))).replace("/", chance.choice(("/", " / ")))
    return chance.choice(("", " ")) + text.replace(" ", chance.choice((" ", "  ", "\u00a0"))) + chance.choice(("", " "))
