"""A project's documents."""

from coursework.result import Result
from railbase.text import Language
from reports.note.whole import compose
from reports.writers.pdf_note import write_pdf


def note_pdf(result: Result, language: Language) -> bytes:
    """The explanatory note with its sheets."""
    return write_pdf(compose(result, language, (), ()))
