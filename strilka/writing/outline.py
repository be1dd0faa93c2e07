"""What the note's forms are built from. Being the same for every project, it comes with the page, even offline."""

from coursework.pictures import MAX_PICTURES_MB
from railbase.files import Document
from railbase.text import Language
from reports.note.model import PageStyle
from reports.note.sections import SECTIONS
from reports.note.sources import SOURCES
from reports.note.style import SETTINGS
from strilka.projects.pictures import MAX_PICTURES
from strilka.writing.pages import WIDTHS


def outline(language: Language) -> Document:
    return {
        "sections": [
            {"key": each.key, "title": each.title.render(language), "replaces": each.replaces} for each in SECTIONS
        ],
        "sources": [{"id": key, "text": text} for key, text in SOURCES.items()],
        "settings": [
            {
                "key": key,
                "title": setting.title.render(language),
                "least": setting.least,
                "most": setting.most,
                "usual": getattr(PageStyle(), key),
            }
            for key, setting in SETTINGS.items()
        ],
        "pictures": {"most": MAX_PICTURES, "megabytes": MAX_PICTURES_MB},
        "widths": WIDTHS,
    }
