"""The routes that keep projects. They are a public interface: fields may be added, but none removed."""

from http import HTTPStatus
from typing import Any
from uuid import UUID

from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.cache import get_conditional_response
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from coursework.project import Project
from railbase.errors import InputError
from railbase.files import Document
from railbase.text import Wording
from strilka.accounts.guests import user_or_new_guest
from strilka.help_policy import policy_for, without_withheld
from strilka.projects import history, saving, schema, starts
from strilka.projects.access import own_project, own_projects
from strilka.projects.documents import document_of, whole_project
from strilka.projects.models import StoredProject
from strilka.projects.turns import in_turn
from strilka.web.api_requests import DocumentParser, sent
from strilka.web.language import current_language

_ = Wording("strilka")

_OR_CONFLICT = {409: schema.ConflictSerializer}


class ProjectListView(APIView):
    permission_classes = (AllowAny,)
    parser_classes = (DocumentParser, MultiPartParser)

    @extend_schema(
        operation_id="projects",
        summary="Your projects, the last changed first",
        responses=schema.ListedProjectSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        return Response(schema.ListedProjectSerializer(own_projects(request), many=True).data)

    @extend_schema(
        operation_id="project_start",
        summary="Start a project; a visitor who is not signed in becomes a guest",
        request=schema.StartSerializer,
        responses={201: schema.ProjectSerializer},
    )
    def post(self, request: Request) -> Response:
        project = _started(sent(request, schema.StartSerializer))
        stored = saving.create(user_or_new_guest(request._request), project)
        return Response(_whole(stored), HTTPStatus.CREATED)


class ProjectView(APIView):
    @extend_schema(operation_id="project", summary="A project", responses=schema.ProjectSerializer)
    def get(self, request: Request, project_id: UUID) -> Response:
        return Response(_whole(own_project(request, project_id)))

    @extend_schema(
        operation_id="project_save",
        summary="Save a project, unless it was saved from elsewhere in the meantime",
        request=schema.SaveSerializer,
        responses={200: schema.SavedSerializer, **_OR_CONFLICT},
    )
    @in_turn()
    def put(self, request: Request, project_id: UUID) -> Response:
        stored, save = own_project(request, project_id), sent(request, schema.SaveSerializer)
        try:
            stored = saving.save(stored, save["document"], save["base_revision"], save["save_id"])
        except saving.StaleBaseError as error:
            return _conflict(error.stored)
        return Response(schema.SavedSerializer(stored).data)

    @extend_schema(
        operation_id="project_rename",
        summary="Rename a project",
        request=schema.RenameSerializer,
        responses=schema.NamedSerializer,
    )
    def patch(self, request: Request, project_id: UUID) -> Response:
        stored = saving.rename(own_project(request, project_id), sent(request, schema.RenameSerializer)["name"])
        return Response(schema.NamedSerializer(stored).data)

    @extend_schema(operation_id="project_delete", summary="Delete a project and its history", responses={204: None})
    def delete(self, request: Request, project_id: UUID) -> Response:
        saving.delete(own_project(request, project_id))
        return Response(status=HTTPStatus.NO_CONTENT)


class CopyView(APIView):
    @extend_schema(
        operation_id="project_copy",
        summary="Copy a project, without its history",
        request=None,
        responses={201: schema.ProjectSerializer},
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        stored = own_project(request, project_id)
        copy = saving.create(stored.owner, starts.copy_of(whole_project(stored), current_language()))
        return Response(_whole(copy), HTTPStatus.CREATED)


class PictureView(APIView):
    @extend_schema(
        operation_id="picture",
        summary="One of a project's pictures",
        responses={(200, "image/png", "image/jpeg"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, project_id: UUID, key: str) -> HttpResponseBase:
        pictures = own_project(request, project_id).pictures.defer("content")
        if not key.isprintable():  # PostgreSQL would fail on a null character, not merely find nothing
            raise Http404
        picture = get_object_or_404(pictures, key=key)
        tag = f'"{picture.digest}"'
        response = get_conditional_response(request, tag) or HttpResponse(bytes(picture.content), picture.media_type)
        response["ETag"], response["Cache-Control"] = tag, "private, no-cache"
        return response


class RevisionListView(APIView):
    @extend_schema(
        operation_id="revisions",
        summary="A project's versions, the newest first",
        responses=schema.RevisionSerializer(many=True),
    )
    def get(self, request: Request, project_id: UUID) -> Response:
        return Response(schema.RevisionSerializer(history.versions(own_project(request, project_id)), many=True).data)

    @extend_schema(
        operation_id="revision_set_aside",
        summary="Keep a version in the history without changing the project",
        request=schema.SetAsideSerializer,
        responses={201: schema.RevisionSerializer},
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        entry = saving.set_aside(own_project(request, project_id), sent(request, schema.SetAsideSerializer)["document"])
        return Response(schema.RevisionSerializer(entry).data, HTTPStatus.CREATED)


class RevisionView(APIView):
    @extend_schema(operation_id="revision", summary="A version", responses=schema.WholeRevisionSerializer)
    def get(self, request: Request, project_id: UUID, revision_id: int) -> Response:
        stored = own_project(request, project_id)
        entry = get_object_or_404(stored.revisions.all(), pk=revision_id)
        document = _shown(stored, history.document_in(entry))
        return Response({**schema.RevisionSerializer(entry).data, "document": document})


class RestoreView(APIView):
    @extend_schema(
        operation_id="revision_restore",
        summary="Make a version the project's next revision",
        request=schema.BaseRevisionSerializer,
        responses={200: schema.ProjectSerializer, **_OR_CONFLICT},
    )
    def post(self, request: Request, project_id: UUID, revision_id: int) -> Response:
        stored = own_project(request, project_id)
        entry = get_object_or_404(stored.revisions.all(), pk=revision_id)
        base = sent(request, schema.BaseRevisionSerializer)["base_revision"]
        try:
            return Response(_whole(saving.restore(stored, entry, base)))
        except saving.StaleBaseError as error:
            return _conflict(error.stored)


def _started(asked: dict[str, Any]) -> Project:
    language, variant = current_language(), asked.get("variant")

    def needed(name: str) -> Any:
        if asked.get(name) is None:
            raise InputError(_("a required value is missing"), name)
        return asked[name]

    if (file := asked.get("file")) is not None:
        return starts.from_file(file.read(), file.name, variant)
    match needed("start"):
        case "blank":
            return starts.blank(language, variant)
        case "labs":
            return starts.labs(language)
        case "trace":
            return starts.trace(language, needed("variant"))
        case "practice" if variant:
            return starts.practice_for_variant(language, variant)
        case "practice":
            return starts.practice(language, needed("practice"), asked["line_tracks"])
        case "worked":
            return starts.worked(language, needed("variant"))
        case _:
            return starts.example(needed("example"))


def _whole(stored: StoredProject) -> Document:
    return {**schema.NamedSerializer(stored).data, "document": _shown(stored, document_of(stored))}


def _shown(stored: StoredProject, document: Document) -> Document:
    return without_withheld(document, policy_for(stored.owner))


def _conflict(stored: StoredProject) -> Response:
    detail = _("This project was changed in another tab or on another computer.").render(current_language())
    shown = _shown(stored, document_of(stored))
    reply = {"detail": detail, "code": "conflict", "revision": stored.revision, "document": shown}
    return Response(reply, HTTPStatus.CONFLICT)
