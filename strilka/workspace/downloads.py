"""The files that a project offers: its exports, and the project file itself."""

import json
import re
from base64 import b64decode
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from http import HTTPStatus
from threading import BoundedSemaphore
from typing import NamedTuple

from django.http import HttpResponse
from rest_framework import exceptions
from rest_framework.request import Request

from coursework.project import Project
from exercises.documents import source_of
from railbase.errors import InputError
from railbase.files import Document
from railbase.text import Text, Wording
from reports.exports import EXPORTS, Source
from reports.writers import titles
from strilka.assignments.terms import on_course_terms
from strilka.help_policy import policy_for
from strilka.jobs.environment import jobs_at_once
from strilka.jobs.process import JobProcess
from strilka.project_file import project_file
from strilka.projects.documents import document_of, read_draft, whole_project
from strilka.projects.models import StoredProject
from strilka.simulator.verdicts import current_proof
from strilka.web.attachments import named_twice
from strilka.web.language import current_language
from strilka.web.typed import visible
from strilka.workspace.working import Work, work_on

_ = Wording("strilka.workspace")

PROJECT_FILE = "project.json"
MOST_ASKED_AT_ONCE = 8  # each holds one of the server's threads while it waits
LONGEST_EXPORT = 300  # seconds

_KEPT = 8  # a preview is followed by a download of the same file
_LONGEST_OWNER = 60
_NOT_IN_FILE_NAMES = re.compile(r'[\\/:*?"<>|%;\s]+')
_asked, _running = BoundedSemaphore(MOST_ASKED_AT_ONCE), BoundedSemaphore(jobs_at_once())


class Kind(NamedTuple):
    title: Text
    media_type: str


DOWNLOADS = {name: Kind(export.title, export.media_type) for name, export in EXPORTS.items()} | {
    PROJECT_FILE: Kind(titles.PROJECT, "application/json")
}


class BusyError(exceptions.APIException):
    status_code = HTTPStatus.SERVICE_UNAVAILABLE
    default_code = "busy"


def offered(request: Request, stored: StoredProject) -> Iterator[Document]:
    """The files that this person can have of the project as it is now."""
    project, language = read_draft(document_of(stored)), current_language()
    try:
        work = work_on(request, stored, project)
    except InputError:  # past an engine's limit
        names = []
    else:
        source, allowed = _source(work), work.policy.automatic("tables")
        names = [
            name for name, export in EXPORTS.items() if (allowed or not export.holds_answers) and export.has(source)
        ]
    for name in (*names, PROJECT_FILE):
        yield {
            "name": name,
            "title": DOWNLOADS[name].title.render(language),
            "format": name.rpartition(".")[2].upper(),
            "media_type": DOWNLOADS[name].media_type,
            "file_name": _file_name(stored, project, name),
        }


def download(request: Request, stored: StoredProject, name: str, *, inline: bool) -> HttpResponse | None:
    """None if the project has no such file. Only a PDF is shown inline.

    The project file is what was stored and nothing more, so it comes even from a draft past an engine's limit.
    """
    project = on_course_terms(stored, whole_project(stored))
    if name == PROJECT_FILE:
        content: bytes | None = project_file(policy_for(request.user).without_generated(project))
    else:
        content = _exported(work_on(request, stored, project), name)
    if content is None:
        return None
    inline = inline and name.endswith(".pdf")
    named = named_twice(name, _file_name(stored, project, name))
    headers = {"Content-Disposition": f"{'inline' if inline else 'attachment'}; {named}"}
    if inline:  # the pages' own policy would forbid both the frame and the browser's viewer
        headers |= {"Content-Security-Policy": "frame-ancestors 'self'", "X-Frame-Options": "SAMEORIGIN"}
    return HttpResponse(content, DOWNLOADS[name].media_type, headers=headers)


def _file_name(stored: StoredProject, project: Project, name: str) -> str:
    """Whose it is and what it is, in characters that every system takes."""
    typed = visible(project.title.author.strip() or stored.name)
    owner = _NOT_IN_FILE_NAMES.sub(" ", typed).lstrip(". -")[:_LONGEST_OWNER].rstrip()
    what = f"{DOWNLOADS[name].title.render(current_language())}.{name.rpartition('.')[2]}"
    return f"{owner} - {what}" if owner else what


def _source(work: Work) -> Source:
    result = replace(work.result, project=work.result.project.proved(current_proof(work)))
    return source_of(result, work.language, work.policy)


def _exported(work: Work, name: str) -> bytes | None:
    export, source = EXPORTS[name], _source(work)
    if export.holds_answers:
        work.require_automatic("tables")
    if not export.has(source):
        return None
    if name in ("station.svg", "design.json"):  # quicker than starting a process
        return export.write(source)
    project, answers = source.result.project.as_json(), work.policy.as_json()
    return _written_apart(json.dumps({"name": name, "project": project, "language": work.language, "answers": answers}))


@lru_cache(maxsize=_KEPT)
def _written_apart(payload: str) -> bytes:
    return b64decode(run_apart("strilka.workspace.exporting.write_export", json.loads(payload))["content"])


def run_apart(function: str, payload: Document) -> Document:
    """In the server's own process, a writer would hold the interpreter's lock against every other request."""
    if not _asked.acquire(blocking=False):
        raise BusyError(
            _("The server is writing many files just now. Try again in a moment.").render(current_language())
        )
    try:
        with _running, JobProcess(function, payload) as process:
            ended = process.wait(LONGEST_EXPORT)
    finally:
        _asked.release()
    if not ended:
        raise BusyError(_("Writing the file took too long, and was stopped.").render(current_language()))
    if process.result is None:
        raise RuntimeError(f"an export failed: {process.error or 'its process died'}")
    return process.result
