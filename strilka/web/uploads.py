"""Visitors' uploads. Every one is reached through `own_uploads`, which shows a session only what it sent."""

import json
import secrets
from datetime import timedelta

from django.contrib.sessions.backends.db import SessionStore
from django.db import transaction
from django.db.models import QuerySet, Sum
from django.http import HttpRequest
from django.utils import timezone

from coursework.project import Project, project_from
from railbase.errors import InputError
from railbase.files import MEGABYTE
from railbase.text import Wording
from strilka.web.models import Upload

_ = Wording("strilka")

LIFETIME_HOURS = 24
MAX_PER_VISITOR = 20
MAX_STORED_BYTES = 1024 * MEGABYTE

_VISITOR = "visitor"


def own_uploads(request: HttpRequest) -> QuerySet[Upload]:
    """The newest first."""
    if (visitor := request.session.get(_VISITOR)) is None:
        return Upload.objects.none()
    return Upload.objects.filter(visitor=visitor, expires__gt=timezone.now()).defer("project").order_by("-expires")


def keep(request: HttpRequest, file_name: str, project: Project, *, as_it_stands: bool) -> Upload:
    content = json.dumps(project.as_json(), ensure_ascii=False, separators=(",", ":")).encode()
    # Set every time, so that the session is renewed and outlives the upload.
    request.session[_VISITOR] = request.session.get(_VISITOR) or secrets.token_urlsafe(32)
    with transaction.atomic():
        forget_expired()
        if (Upload.objects.aggregate(total=Sum("size"))["total"] or 0) + len(content) > MAX_STORED_BYTES:
            raise InputError(_("the server has no room for more uploads; try again later"))
        return Upload.objects.create(
            visitor=request.session[_VISITOR],
            expires=timezone.now() + timedelta(hours=LIFETIME_HOURS),
            file_name=file_name,
            as_it_stands=as_it_stands,
            checked=only_checked(project, as_it_stands=as_it_stands),
            variant=project.assignment.variant,
            size=len(content),
            project=content,
        )


def only_checked(project: Project, *, as_it_stands: bool) -> bool:
    """Whether the station is left as the file has it, though a variant's line may be worked out beside it."""
    return as_it_stands or "station" not in project.automatic


def stored_project(upload: Upload) -> Project:
    return project_from(json.loads(bytes(upload.project)))


def forget_oldest(request: HttpRequest) -> None:
    Upload.objects.filter(id__in=[old.id for old in own_uploads(request)[MAX_PER_VISITOR:]]).delete()


def forget_expired() -> None:
    Upload.objects.filter(expires__lte=timezone.now()).delete()
    SessionStore.clear_expired()
