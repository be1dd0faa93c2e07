"""The files that a result offers: those of ``strilka project``."""

import json
from collections.abc import Callable

from coursework.result import Result
from interlocking.design_file import design_document
from railbase.files import Document
from railbase.text import Language
from reports.project import Documents, note_pdf
from strilka.project_file import project_file


def _station_svg(result: Result, language: Language) -> bytes:
    return Documents(result, language).station_svg()


def _design(result: Result, language: Language) -> bytes:
    return _json(design_document(result.plan, result.tables, language, result.extra_findings))


def _project(result: Result, language: Language) -> bytes:
    return project_file(result.project)


def _json(document: Document) -> bytes:
    """Without indents, which could take a file that was accepted past the limit for uploading it again."""
    return json.dumps(document, ensure_ascii=False, separators=(",", ":")).encode() + b"\n"


DOWNLOADS: dict[str, tuple[str, Callable[[Result, Language], bytes]]] = {
    "note.pdf": ("application/pdf", note_pdf),
    "station.svg": ("image/svg+xml", _station_svg),
    "design.json": ("application/json", _design),
    "project.json": ("application/json", _project),
}
