"""The only way from a request to a project."""

from uuid import UUID

from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from rest_framework.request import Request

from strilka.accounts.errors import SignInNeededError
from strilka.accounts.models import User
from strilka.projects.models import StoredProject


def own_project(request: HttpRequest | Request, project_id: UUID) -> StoredProject:
    """Another's project is answered exactly as one that does not exist."""
    if not isinstance(request.user, User):
        raise SignInNeededError
    try:
        return request.user.projects.get(pk=project_id)
    except StoredProject.DoesNotExist:
        raise Http404 from None


def own_projects(request: HttpRequest | Request) -> QuerySet[StoredProject]:
    """The last changed first, without their documents."""
    if not isinstance(request.user, User):
        return StoredProject.objects.none()
    return request.user.projects.defer("content").order_by("-updated")
