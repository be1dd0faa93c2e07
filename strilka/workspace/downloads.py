"""The files that a project offers: those of ``strilka project``."""

import json

from rest_framework.request import Request

from coursework.project import Project
from interlocking.design_file import design_document
from reports.project import Documents
from strilka.project_file import project_file
from strilka.workspace.working import work_on

DOWNLOADS = {
    "note.pdf": "application/pdf",
    "station.svg": "image/svg+xml",
    "design.json": "application/json",
    "project.json": "application/json",
}


def download(request: Request, project: Project, name: str) -> bytes:
    """The project file is what was stored and nothing more, so it comes even from a draft past an engine's limit."""
    if name == "project.json":
        return project_file(project)
    work = work_on(request, project)
    result, documents = work.result, Documents(work.result, work.language)
    if name == "station.svg":
        return documents.station_svg()
    work.require_answers()
    if name == "note.pdf":
        return documents.note_pdf()
    design = design_document(result.plan, result.tables, work.language, result.extra_findings)
    # Without indents, which could take a file that was accepted past the limit for uploading it again.
    return json.dumps(design, ensure_ascii=False, separators=(",", ":")).encode() + b"\n"
