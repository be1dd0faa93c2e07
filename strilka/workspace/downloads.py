"""The files that a project offers: those of ``strilka project``."""

import json
from dataclasses import replace

from rest_framework.request import Request

from interlocking.design_file import design_document
from reports.project import Documents
from strilka.project_file import project_file
from strilka.projects.documents import whole_project
from strilka.projects.models import StoredProject
from strilka.simulator.verdicts import current_proof
from strilka.workspace.working import work_on

DOWNLOADS = {
    "note.pdf": "application/pdf",
    "station.svg": "image/svg+xml",
    "design.json": "application/json",
    "project.json": "application/json",
}


def download(request: Request, stored: StoredProject, name: str) -> bytes:
    """The project file is what was stored and nothing more, so it comes even from a draft past an engine's limit."""
    project = whole_project(stored)
    if name == "project.json":
        return project_file(project)
    work = work_on(request, stored, project)
    result = replace(work.result, project=work.result.project.proved(current_proof(work)))
    documents = Documents(result, work.language)
    if name == "station.svg":
        return documents.station_svg()
    work.require_answers()
    if name == "note.pdf":
        return documents.note_pdf()
    design = design_document(result.plan, result.tables, work.language, result.extra_findings)
    # Without indents, which could take a file that was accepted past the limit for uploading it again.
    return json.dumps(design, ensure_ascii=False, separators=(",", ":")).encode() + b"\n"
