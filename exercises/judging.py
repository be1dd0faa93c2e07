"""How the student's own tables and capacity stand, for the note: counts only, with no place and no answer."""

from collections.abc import Iterator

from coursework.result import Result
from exercises import forms
from exercises.capacity_marking import mark, typed_answers
from exercises.marking import Marker
from reports.note.own_work import OwnWork, Standing


def standings(result: Result, own: OwnWork) -> Iterator[Standing]:
    """Of each part that the note prints as typed."""
    marker = Marker(result) if own.tables else None
    for key in forms.TABLES:
        if marker and key in own.tables:
            marking = marker.marking(key)
            wrong = (each for each in marking.marks if each.verdict not in ("blank", "missing"))
            yield Standing(key, len({each.mistake or id(each) for each in wrong}), marking.unfinished)
    if own.capacity and own.capacity.case:
        verdicts = [each.verdict for each in mark(own.capacity.case, typed_answers(result.project.answers))]
        yield Standing("capacity", verdicts.count("wrong"), "blank" in verdicts)
