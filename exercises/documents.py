"""A project's documents with the student's own tables in them."""

from dataclasses import replace

from coursework.help_policy import HelpPolicy
from coursework.result import Result
from coursework.screening import screened
from exercises.judging import standings
from exercises.own_table import own_table, started_tables
from exercises.printing import own_capacity, own_tables
from railbase.text import Language
from reports.exports import Source
from reports.note.own_work import OwnWork
from reports.project import Documents


def source_of(result: Result, language: Language, policy: HelpPolicy) -> Source:
    return Source(screened(result, policy), language, documents_of(result, language, answers=policy))


def documents_of(result: Result, language: Language, *, answers: HelpPolicy | bool = True) -> Documents:
    """``answers`` is the help policy; True withholds nothing, and False everything."""
    return Documents(result, language, own_work(result, language, answers=answers), answers=answers)


def own_work(result: Result, language: Language, *, answers: HelpPolicy | bool = True) -> OwnWork:
    interlocking, policy = None, HelpPolicy.of(answers)
    if result.spacing and result.plan.station.lines and started_tables(result) and policy.runs_from_station:
        own = own_table(result, derived_too=policy.automatic("tables"))
        interlocking = own.installation, own.table
    work = OwnWork(own_tables(result, language), own_capacity(result), interlocking)
    return replace(work, judge=lambda: standings(result, work))
