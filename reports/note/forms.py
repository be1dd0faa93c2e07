"""Assignment forms to hand out. They are made before any work is done, so nothing is worked out for them."""

from collections.abc import Sequence

from coursework.project import Project
from coursework.result import blank_station
from railbase.text import Language, Wording
from reports.note.assignment import assignment_form
from reports.note.composer import Composer
from reports.note.model import Block
from reports.note.sections import TITLES
from reports.note.style import page_style
from reports.note.whole import LINE_CHAPTER, STATION_CHAPTER
from reports.writers.pdf_note import write_forms

_ = Wording("reports")

_CHAPTERS = (
    (STATION_CHAPTER, ("plan", "ordinates", "routes", "proof")),
    (LINE_CHAPTER, ("line", "blocks", "capacity", "trial")),
    (TITLES["record"], ()),
)


def forms_pdf(title: str, projects: Sequence[Project], language: Language) -> bytes:
    """Of one project or more, in the first one's page settings."""
    style, outline, forms = page_style(projects[0].note.style)[0], _outline(language), []
    for project in projects:
        form = Composer(language, style)
        assignment_form(form, project, project.station or blank_station(project), project.assignment.line, outline)
        forms.append((project.title.author or title, form.blocks))
    return write_forms(title, forms, style, language)


def _outline(language: Language) -> list[Block]:
    """The headings of a finished note."""
    note = Composer(language)
    for key in ("abstract", "introduction"):
        note.heading(1, TITLES[key], numbered=False)
    for chapter, sections in _CHAPTERS:
        note.heading(1, chapter)
        for key in sections:
            note.heading(2, TITLES[key])
    note.heading(1, TITLES["conclusions"], numbered=False)
    note.heading(1, _.context("heading", "References"), numbered=False)
    return note.blocks
