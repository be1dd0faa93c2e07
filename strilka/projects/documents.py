"""Between ``project/1`` documents and what is stored of them."""

import json
from base64 import b64encode
from dataclasses import dataclass

from coursework.pictures import Picture
from coursework.project import Project, project_from
from railbase.errors import InputError
from railbase.files import Document
from railbase.text import Wording
from strilka.projects.models import StoredProject

_ = Wording("strilka")

_KEPT_APART = ("pictures", "revision")


@dataclass(frozen=True)
class Version:
    """A document that was found fit to store."""

    content: str
    project: Project  # with the pictures that came along

    @property
    def size(self) -> int:
        return len(self.content.encode())


def version_from(document: object) -> Version:
    """The content stays as it was sent, so that a client reads back exactly what it saved."""
    document = _as_object(document)
    project = project_from(document)
    kept = {name: part for name, part in document.items() if name not in _KEPT_APART}
    return Version(json.dumps(kept, ensure_ascii=False, separators=(",", ":")), project)


def document_of(stored: StoredProject) -> Document:
    """Without the pictures and the revision."""
    document: Document = json.loads(stored.content)
    return document


def read_draft(document: object) -> Project:
    """Pictures are left unread: nothing is worked out from them."""
    return project_from({name: part for name, part in _as_object(document).items() if name != "pictures"})


def whole_project(stored: StoredProject) -> Project:
    """As it goes into a file: with its revision, and the pictures that it refers to."""
    project = read_draft(document_of(stored))
    rows = stored.pictures.filter(key__in=picture_keys(project)).order_by("key")
    pictures = {row.key: Picture(data=b64encode(row.content).decode()) for row in rows}
    return project.model_copy(update={"revision": stored.revision} | ({"pictures": pictures} if pictures else {}))


def picture_keys(project: Project) -> set[str]:
    """Those that the document refers to."""
    keys = {passage.picture for passages in project.note.sections.values() for passage in passages if passage.picture}
    return keys | {project.scan.picture} if project.scan else keys


def _as_object(document: object) -> Document:
    if not isinstance(document, dict):
        raise InputError(_("a JSON object is needed, in curly brackets"), "document")
    return document
