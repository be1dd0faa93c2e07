"""A project's documents with the student's own tables in them."""

from coursework.result import Result
from railbase.text import Language
from reports.note.own_work import OwnWork
from reports.project import Documents


def documents_of(result: Result, language: Language, *, answers: bool = True) -> Documents:
    """``answers`` is whether the help policy gives them."""
    return Documents(result, language, OwnWork(), answers=answers)
