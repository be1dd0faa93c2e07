from typing import Any
from urllib.parse import quote
from uuid import UUID

from django.http import Http404, HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from coursework.project import Project
from labs.attempt import attempt, work_in
from labs.catalogue import MODULES, lab_kind
from labs.model import LabKind
from labs.report import TITLE, report_pdf
from labs.running import run_rig
from railbase.settings import read_settings
from strilka.assignments.terms import on_course_terms
from strilka.labs.holding import Standing
from strilka.labs.replies import card_reply, task_reply
from strilka.projects.access import own_project
from strilka.projects.documents import document_of, read_draft
from strilka.web.api_requests import sent
from strilka.web.language import current_language
from strilka.workspace.working import DraftSerializer, DraftView

_OWN_PAGE = "For Strilka's own page: the reply may change between releases."


def _known(kind: str) -> LabKind[Any]:
    if kind not in MODULES:
        raise Http404
    return lab_kind(kind)


class SettingsSerializer(serializers.Serializer[object]):
    settings = serializers.DictField(default=dict)


class LabView(DraftView):
    def draft(self, request: Request, project_id: UUID) -> Project:
        """A lab needs no station, so none is worked out."""
        stored = own_project(request, project_id)
        return on_course_terms(
            stored, read_draft(sent(request, DraftSerializer).get("document") or document_of(stored))
        )


class GalleryView(LabView):
    @extend_schema(
        operation_id="labs",
        summary="The labs, and how far each has come",
        description=_OWN_PAGE,
        request=DraftSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        project = self.draft(request, project_id)
        attempts = [attempt(lab_kind(kind), work_in(project, kind)) for kind in MODULES]
        return Response({"labs": [card_reply(each, Standing(), current_language()) for each in attempts]})


class TaskView(LabView):
    @extend_schema(
        operation_id="lab",
        summary="A lab's task, settings and tables of predictions, with their marks once it has been run",
        description=_OWN_PAGE,
        request=DraftSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID, kind: str) -> Response:
        project = self.draft(request, project_id)
        return Response(task_reply(attempt(_known(kind), work_in(project, kind)), Standing(), current_language()))


class SettingsView(LabView):
    @extend_schema(
        operation_id="lab_settings",
        summary="Reads a rig's settings as they were typed, or refuses one with its allowed range",
        description=_OWN_PAGE,
        request=SettingsSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID, kind: str) -> Response:
        own_project(request, project_id)
        settings = read_settings(_known(kind).settings, sent(request, SettingsSerializer)["settings"])
        return Response({"settings": settings.model_dump(mode="json")})


class RunView(LabView):
    @extend_schema(
        operation_id="lab_run",
        summary="Replays a lab's rig from its settings and timed commands",
        description=_OWN_PAGE,
        request=OpenApiTypes.OBJECT,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID, kind: str) -> Response:
        own_project(request, project_id)
        return Response(run_rig(_known(kind), request.data, current_language()))


class ReportView(LabView):
    @extend_schema(
        operation_id="lab_report",
        summary="A lab's report",
        request=DraftSerializer,
        responses={(200, "application/pdf"): OpenApiTypes.BINARY},
    )
    def post(self, request: Request, project_id: UUID, kind: str) -> HttpResponse:
        project, language = self.draft(request, project_id), current_language()
        lab = _known(kind)
        content = report_pdf(attempt(lab, work_in(project, kind)), project.title, language)
        name = quote(f"{TITLE.render(language)} - {lab.title.render(language)}.pdf".replace(":", ","), safe="")
        named = f"attachment; filename=\"{kind}.pdf\"; filename*=utf-8''{name}"
        return HttpResponse(content, "application/pdf", headers={"Content-Disposition": named})
