"""Every change to a stored project. None runs an engine, so whatever can be read can be saved.

A document is read before the lock is taken: on SQLite the lock is the whole database's.
"""

from collections.abc import Callable

from django.db import transaction
from django.http import Http404
from django.utils import timezone

from coursework.project import Project
from railbase.errors import InputError
from railbase.text import Wording
from strilka.accounts.models import User
from strilka.projects import history, pictures
from strilka.projects.documents import Version, document_of, picture_keys, read_draft, version_from
from strilka.projects.models import Revision, StoredProject
from strilka.projects.outline import outline_of

_ = Wording("strilka")

MAX_PROJECTS = 100
# A file's count of saves is carried on, since its proof hangs on it; but it must have room to grow within the format.
_HIGHEST_FIRST_REVISION = 10**8


class StaleBaseError(Exception):
    """The project was saved from somewhere else in the meantime."""

    def __init__(self, stored: StoredProject) -> None:
        super().__init__(stored)
        self.stored = stored


def create(owner: User, project: Project) -> StoredProject:
    version = version_from(project.as_json())
    with transaction.atomic():
        if owner.projects.count() >= MAX_PROJECTS:
            raise InputError(_("you have {limit} projects, which is the limit; delete one first", limit=MAX_PROJECTS))
        stored = owner.projects.create(revision=min(project.revision, _HIGHEST_FIRST_REVISION))
        return _write(stored, version, Revision.Kind.CREATED)


def save(stored: StoredProject, document: object, base: int, save_id: str) -> StoredProject:
    """A save whose reply never came is sent again under the same ``save_id``, and its old base is no conflict."""
    version = version_from(document)
    with transaction.atomic():
        stored = _locked(stored)
        if stored.save_id == save_id and stored.content == version.content:
            return stored
        if base != stored.revision and stored.save_id != save_id:
            raise StaleBaseError(stored)
        return _advance(stored, version, Revision.Kind.AUTOSAVE, save_id)


@transaction.atomic
def rename(stored: StoredProject, name: str) -> StoredProject:
    stored = _locked(stored)
    return _advance(stored, version_from(document_of(stored) | {"name": name}), Revision.Kind.AUTOSAVE)


@transaction.atomic
def rewrite(stored: StoredProject, change: Callable[[Project], Project]) -> StoredProject:
    stored = _locked(stored)
    changed = change(read_draft(document_of(stored)))
    return _advance(stored, version_from(changed.as_json()), Revision.Kind.AUTOSAVE)


def restore(stored: StoredProject, entry: Revision, base: int) -> StoredProject:
    """As a new revision, so that restoring can be undone in the same way."""
    version = version_from(history.document_in(entry))
    with transaction.atomic():
        stored = _locked(stored)
        if base != stored.revision:
            raise StaleBaseError(stored)
        return _advance(stored, version, Revision.Kind.RESTORED)


def set_aside(stored: StoredProject, document: object) -> Revision:
    version = version_from(document)
    with transaction.atomic():
        return _remember(_locked(stored), version, Revision.Kind.SET_ASIDE)


@transaction.atomic
def delete(stored: StoredProject) -> None:
    _locked(stored).delete()


def _locked(stored: StoredProject) -> StoredProject:
    """Read afresh. PostgreSQL locks the row; SQLite's IMMEDIATE transaction has locked everything already."""
    try:
        return StoredProject.objects.select_for_update().get(pk=stored.pk)
    except StoredProject.DoesNotExist:
        raise Http404 from None


def _advance(stored: StoredProject, version: Version, kind: Revision.Kind, save_id: str = "") -> StoredProject:
    stored.revision += 1
    stored.save_id = save_id
    return _write(stored, version, kind)


def _write(stored: StoredProject, version: Version, kind: Revision.Kind) -> StoredProject:
    project = version.project
    stored.content, stored.name, stored.updated = version.content, project.name, timezone.now()
    stored.variant = project.assignment.variant
    stored.practice = project.station.practice if project.station else None
    stored.outline = outline_of(project.station)
    stored.save(force_update=True)
    _remember(stored, version, kind)
    return stored


def _remember(stored: StoredProject, version: Version, kind: Revision.Kind) -> Revision:
    grown = pictures.take_pictures(stored, version)
    entry = history.record(stored, version, kind, timezone.now())
    if grown:
        in_use = picture_keys(read_draft(document_of(stored)))
        pictures.make_room(stored, {*in_use, *entry.picture_keys, *version.project.pictures})
    return entry
