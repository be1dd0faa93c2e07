from collections import defaultdict
from typing import Any
from uuid import UUID

from django.http import Http404, HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from coursework.project import Project
from labs.attempt import attempt
from labs.catalogue import MODULES, lab_kind
from labs.model import LabKind
from labs.report import TITLE, report_pdf
from labs.running import run_rig
from railbase.settings import read_settings
from strilka.assignments.terms import on_course_terms
from strilka.labs.holding import Standing, standings
from strilka.labs.replies import card_reply, task_reply
from strilka.projects.access import own_project
from strilka.projects.documents import document_of, read_draft
from strilka.web.api_requests import sent
from strilka.web.attachments import named_twice
from strilka.web.language import current_language
from strilka.web.typed import safe_name
from strilka.workspace.working import DraftSerializer, DraftView

_OWN_PAGE = "For Strilka's own page: the reply may change between releases."


def _known(kind: str) -> LabKind[Any]:
    if kind not in MODULES:
        raise Http404
    return lab_kind(kind)


class SettingsSerializer(serializers.Serializer[object]):
    settings = serializers.DictField(default=dict)


class LabView(DraftView):
    def draft(self, request: Request, project_id: UUID) -> tuple[Project, dict[str, Standing]]:
        """A lab needs no station, so none is worked out."""
        stored = own_project(request, project_id)
        project = read_draft(sent(request, DraftSerializer).get("document") or document_of(stored))
        return on_course_terms(stored, project), defaultdict(Standing, standings(stored))


class GalleryView(LabView):
    @extend_schema(
        operation_id="labs",
        summary="The labs, and how far each has come",
        description=_OWN_PAGE,
        request=DraftSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        project, standing = self.draft(request, project_id)
        attempts = {kind: attempt(lab_kind(kind), standing[kind].work(project, kind)) for kind in MODULES}
        cards = [card_reply(each, standing[kind], current_language()) for kind, each in attempts.items()]
        return Response({"labs": cards})


class TaskView(LabView):
    @extend_schema(
        operation_id="lab",
        summary="A lab's task, settings and tables of predictions, with their marks once it has been run",
        description=_OWN_PAGE,
        request=DraftSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID, kind: str) -> Response:
        project, standing = self.draft(request, project_id)
        work = attempt(_known(kind), standing[kind].work(project, kind))
        return Response(task_reply(work, standing[kind], current_language()))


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
        standings(own_project(request, project_id)).get(kind, Standing()).require_open(current_language())
        return Response(run_rig(_known(kind), request.data, current_language()))


class ReportView(LabView):
    @extend_schema(
        operation_id="lab_report",
        summary="A lab's report",
        description=_OWN_PAGE,
        request=DraftSerializer,
        responses={(200, "application/pdf"): OpenApiTypes.BINARY},
    )
    def post(self, request: Request, project_id: UUID, kind: str) -> HttpResponse:
        (project, standing), language, lab = self.draft(request, project_id), current_language(), _known(kind)
        standing[kind].require_open(language)
        title = project.title
        if not title.author:
            title = title.model_copy(update={"author": getattr(request.user, "full_name", "")})
        content = report_pdf(attempt(lab, standing[kind].work(project, kind)), title, language)
        name = safe_name(f"{TITLE.render(language)} - {lab.title.render(language)}")
        named = "attachment; " + named_twice(f"{kind}.pdf", f"{name}.pdf")
        return HttpResponse(content, "application/pdf", headers={"Content-Disposition": named})
