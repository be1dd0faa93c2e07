"""A project's earlier versions: many of the last hour, few of last month.

The newest version is always the project as it stands. The next save takes its place, unless it is worth keeping.
"""

import json
import zlib
from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime, timedelta

from django.db.models import QuerySet

from coursework.project import Project
from exercises.names import NAMES
from railbase.files import Document
from strilka.projects.documents import Version, picture_keys
from strilka.projects.models import Revision, StoredProject

PAUSE = timedelta(seconds=30)
LONGEST_RUN = timedelta(minutes=2)
NEWEST_KEPT = 20
SET_ASIDE_KEPT = 20

_NOTABLE_SHRINKING = 0.02
# Up to each age, the span of time of which two versions are kept.
_SPANS = (
    (timedelta(hours=1), timedelta(minutes=10)),
    (timedelta(days=1), timedelta(hours=1)),
    (timedelta(days=30), timedelta(days=1)),
    (timedelta.max, timedelta(days=30)),
)


def record(stored: StoredProject, version: Version, kind: Revision.Kind, now: datetime) -> Revision:
    """The caller holds the project's lock."""
    entry = Revision(
        project=stored,
        revision=stored.revision,
        kind=kind,
        begun=now,
        saved=now,
        counts=_counts(version.project),
        size=version.size,
        picture_keys=sorted(picture_keys(version.project)),
        packed=zlib.compress(version.content.encode(), 1),
    )
    last = versions(stored).first()
    if last and _continues(last, entry):
        entry.pk, entry.begun = last.pk, last.begun
        entry.save(force_update=True)
    else:
        entry.save()
        stored.revisions.filter(pk__in=[old.pk for old in _thinned_out(list(versions(stored)), now)]).delete()
    return entry


def versions(stored: StoredProject) -> QuerySet[Revision]:
    """The newest first, without their documents."""
    return stored.revisions.defer("packed").order_by("-pk")


def document_in(entry: Revision) -> Document:
    document: Document = json.loads(zlib.decompress(entry.packed))
    return document


def _counts(project: Project) -> dict[str, int]:
    station, rows = project.station, (row for key, table in project.answers.items() if key != NAMES for row in table)
    return {
        "switches": len(station.switches) if station else 0,
        "signals": len(station.signals) if station else 0,
        "joints": len(station.joints) if station else 0,
        "answers": sum(cell is not None for row in rows for cell in row.cells.values()),
        "lines": len(station.lines) if station else 0,
    }


def _continues(last: Revision, new: Revision) -> bool:
    """Whether the new version only adds to a run of edits, so that nothing is lost with the last."""
    return (
        last.kind == new.kind == Revision.Kind.AUTOSAVE
        and new.saved - last.saved < PAUSE
        and new.saved - last.begun < LONGEST_RUN
        and new.size >= last.size * (1 - _NOTABLE_SHRINKING)
        and all(new.counts[name] >= count for name, count in last.counts.items())
        and set(last.picture_keys) <= set(new.picture_keys)
    )


def _thinned_out(entries: Sequence[Revision], now: datetime) -> list[Revision]:
    """Of each span the last version stays, and the fullest: what there was before a run of deletions."""
    aside = [entry for entry in entries if entry.kind == Revision.Kind.SET_ASIDE]
    saves = [entry for entry in entries if entry.kind in (Revision.Kind.AUTOSAVE, Revision.Kind.RESTORED)]
    spans: defaultdict[tuple[timedelta, float], list[Revision]] = defaultdict(list)
    for entry in saves[NEWEST_KEPT:]:
        span = next(span for age, span in _SPANS if now - entry.saved <= age)
        spans[span, entry.saved.timestamp() // span.total_seconds()].append(entry)
    dropped = aside[SET_ASIDE_KEPT:]
    for within in spans.values():
        fullest = max(within, key=lambda entry: entry.size)
        dropped += [entry for entry in within[1:] if entry is not fullest]
    return dropped
