"""Exports' folders in the data folder, and how long they stay."""

import shutil
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from strilka.batch.files import ARCHIVE, BOOK, EXPORTS
from strilka.batch.models import Entry, Export
from strilka.jobs.kinds import Rank
from strilka.jobs.models import Job, finish

KEPT_DAYS = 7
KEPT = 5  # finished exports of an assignment
COMMAND_LIFE = timedelta(days=1)  # a command removes its own export, unless it is killed


def folder_of(export: Export) -> Path:
    return Path(settings.DATA_FOLDER, EXPORTS, str(export.pk))


def size_of(export: Export, name: str) -> int | None:
    try:
        return (folder_of(export) / name).stat().st_size
    except OSError:
        return None


def jobs_of(export: Export) -> QuerySet[Job]:
    """All that it waits for, the submissions' own jobs included."""
    waiting = export.entries.filter(state=Entry.State.WAITING)
    assembly = Export.objects.filter(pk=export.pk)
    return Job.objects.filter(pk__in=waiting.values("job")) | Job.objects.filter(pk__in=assembly.values("job"))


def stop_jobs(export: Export) -> None:
    """A submission's own jobs go on: its student is owed the PDF, export or no export."""
    finish(jobs_of(export).filter(rank=Rank.EXPORT), Job.State.CANCELLED)


def clear_pieces(export: Export) -> None:
    for path in folder_of(export).glob("*"):
        if path.name not in (ARCHIVE, BOOK):
            with suppress(OSError):
                path.unlink()


def discard(export: Export) -> None:
    folder = folder_of(export)
    with transaction.atomic():
        if Export.objects.select_for_update().filter(pk=export.pk).values("pk").first():
            stop_jobs(export)
            Export.objects.filter(pk=export.pk).delete()
    shutil.rmtree(folder, ignore_errors=True)  # Windows keeps a file that is being downloaded, until the next pruning


def prune() -> None:
    now = timezone.now()
    old = Export.objects.filter(finished__lt=now - timedelta(days=KEPT_DAYS))
    for export in old | Export.objects.filter(assignment=None, created__lt=now - COMMAND_LIFE):
        discard(export)
    # The folders are listed first, since a row is made before its folder.
    folders = list(Path(settings.DATA_FOLDER, EXPORTS).glob("*-*-*-*-*"))
    known = set(map(str, Export.objects.values_list("pk", flat=True))) if folders else set()
    for folder in folders:
        if folder.name not in known:
            shutil.rmtree(folder, ignore_errors=True)
