"""A project's documents with the student's own tables in them."""

from dataclasses import replace

from coursework.result import Result
from exercises.judging import standings
from exercises.own_table import own_table, started_tables
from exercises.printing import own_capacity, own_tables
from railbase.text import Language
from reports.note.own_work import OwnWork
from reports.project import Documents


def documents_of(result: Result, language: Language, *, answers: bool = True) -> Documents:
    """``answers`` is whether the help policy gives them."""
    return Documents(result, language, own_work(result, language, answers=answers), answers=answers)


def own_work(result: Result, language: Language, *, answers: bool = True) -> OwnWork:
    interlocking = None
    if result.spacing and result.plan.station.lines and started_tables(result):
        own = own_table(result, derived_too=answers)
        interlocking = own.installation, own.table
    work = OwnWork(own_tables(result, language), own_capacity(result), interlocking)
    return replace(work, judge=lambda: standings(result, work))
