"""The routes that work a project out. They are a public interface: fields may be added, but none removed."""

from uuid import UUID

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import exceptions
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from blocksignals import rules as line_rules
from blocksignals.traction import rules as traction_rules
from coursework.circuits import rules as circuit_rules
from coursework.screening import hint_on
from coursework.starting import reassigned
from designer.rules.book import explanation
from railbase.text import Text, Wording
from reports.rule_pictures import rule_pictures
from reports.tables.station import movements_by_id
from reports.writers.svg import svg_element
from strilka.help_policy import Hint
from strilka.projects.access import own_project
from strilka.web.api_requests import sent
from strilka.web.language import current_language
from strilka.workspace import schema
from strilka.workspace.derived_tables import DERIVED_IN, allowed_tables, described
from strilka.workspace.downloads import DOWNLOADS, download, offered
from strilka.workspace.fixing import fixed, told
from strilka.workspace.plan_reply import findings_reply, plan_reply
from strilka.workspace.table_pages import table_page
from strilka.workspace.working import DraftSerializer, DraftView, refuse_unless

_ = Wording("strilka.workspace")


def _missing(what: Text) -> exceptions.NotFound:
    return exceptions.NotFound(what.render(current_language()))


class PlanView(DraftView):
    @extend_schema(
        operation_id="plan",
        summary="Do the automatic steps, and check the result",
        request=DraftSerializer,
        responses=schema.PlanSerializer,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        return Response(plan_reply(self.work(request, project_id)))


class FindingsView(DraftView):
    @extend_schema(
        operation_id="findings",
        summary="The findings of `plan/` alone, which come sooner",
        request=DraftSerializer,
        responses=schema.PlanFindingSerializer(many=True),
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        return Response(findings_reply(self.work(request, project_id)))


class FixView(DraftView):
    @extend_schema(
        operation_id="fix",
        summary="The station with one finding fixed",
        request=schema.FixRequestSerializer,
        responses=schema.FixedSerializer,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        work = self.work(request, project_id)
        index, findings = sent(request, schema.FixRequestSerializer)["finding"], list(told(work))
        finding, fix = findings[index] if index < len(findings) else (None, None)
        if not fix:
            refuse_unless(not finding or hint_on(finding, work.policy) == Hint.ANSWER, work.language)
            raise _missing(_("There is no ready fix for this finding."))
        return Response({"station": fixed(work, fix).as_json()})


class AssignmentView(DraftView):
    @extend_schema(
        operation_id="assignment",
        summary="The document with a variant's figures and line",
        request=schema.VariantRequestSerializer,
        responses=schema.AssignedSerializer,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        project = self.work(request, project_id).result.project
        variant = sent(request, schema.VariantRequestSerializer)["variant"]
        return Response({"document": reassigned(project, variant).as_json()})


class TableListView(DraftView):
    @extend_schema(
        operation_id="tables",
        summary="The list of the derived tables",
        request=DraftSerializer,
        responses=schema.TableEntrySerializer(many=True),
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        work = self.work(request, project_id)
        return Response(
            [
                {"key": table.key, "title": table.title, "rows": len(table.body), "part": part}
                for part, tables in allowed_tables(work).items()
                for table in tables
            ]
        )


class TableView(DraftView):
    @extend_schema(
        operation_id="table",
        summary="A page of a derived table",
        request=schema.PageRequestSerializer,
        responses=schema.TablePageSerializer,
    )
    def post(self, request: Request, project_id: UUID, key: str) -> Response:
        work = self.work(request, project_id)
        allowed = allowed_tables(work)
        if not (table := next((each for tables in allowed.values() for each in tables if each.key == key), None)):
            refuse_unless(len(allowed) == len(DERIVED_IN), work.language)
            raise _missing(_("There is no such table."))
        page = table_page(table, sent(request, schema.PageRequestSerializer)["page"])
        refs = {ref for cells in (*page["head"], *page["body"]) for cell in cells for ref in cell.get("refs", ())}
        known = movements_by_id(work.result.tables)
        movements = {ref: described(work.result.plan, known[ref], work.language) for ref in sorted(refs & known.keys())}
        return Response({**page, "movements": movements})


class HostilityView(DraftView):
    @extend_schema(
        operation_id="hostility",
        summary="Whether two movements are hostile, and why",
        request=schema.PairRequestSerializer,
        responses=schema.HostilitySerializer,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        work = self.work(request, project_id)
        work.require_automatic("tables")
        pair, plan, tables = sent(request, schema.PairRequestSerializer), work.result.plan, work.result.tables
        ids, known = {name: pair[name].rstrip("*") for name in ("first", "second")}, movements_by_id(tables)
        if unknown := [name for name in ids.values() if name not in known]:
            raise _missing(_("There is no route {number}.", number=unknown[0]))
        first, second = (known[name] for name in ids.values())
        if first is second:
            raise exceptions.ParseError(_("Give the numbers of two different routes.").render(work.language))
        named = {name: {"id": own, **described(plan, known[own], work.language)} for name, own in ids.items()}
        reasons = [reason.render(work.language) for reason in tables.why(first, second)]
        return Response({**named, "hostile": tables.hostile(first, second), "reasons": reasons})


class FileListView(APIView):
    @extend_schema(
        operation_id="files",
        summary="The files that the stored project has now",
        responses=schema.FileEntrySerializer(many=True),
    )
    def get(self, request: Request, project_id: UUID) -> Response:
        return Response(list(offered(request, own_project(request, project_id))))


class FileView(APIView):
    @extend_schema(
        operation_id="file",
        summary="One of the stored project's files",
        parameters=[
            OpenApiParameter("name", location=OpenApiParameter.PATH, enum=list(DOWNLOADS)),
            OpenApiParameter("inline", bool, description="Show a PDF in the browser, instead of saving it."),
        ],
        responses={(200, "application/octet-stream"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, project_id: UUID, name: str) -> HttpResponse:
        stored, inline = own_project(request, project_id), request.query_params.get("inline") in ("1", "true")
        if name not in DOWNLOADS or (reply := download(request, stored, name, inline=inline)) is None:
            raise _missing(_("There is no such file."))
        return reply


class RuleView(APIView):
    permission_classes = (AllowAny,)

    @extend_schema(
        operation_id="rule",
        summary="A rule in words, with a picture of a breach and of the right way",
        parameters=[OpenApiParameter("key", description="A finding's `key`, where a rule has unlike breaches.")],
        responses=schema.RuleSerializer,
    )
    def get(self, request: Request, rule: str) -> Response:
        language = current_language()
        others = line_rules.EXPLANATIONS | traction_rules.EXPLANATIONS | circuit_rules.EXPLANATIONS
        if not (text := explanation(rule) or others.get(rule)):
            raise _missing(_("There is no such rule."))
        drawn = rule_pictures(rule, request.query_params.get("key", ""), language) or ()
        wrong, right = [{"svg": svg_element(each.sheet), "caption": each.caption} for each in drawn] or (None, None)
        return Response({"id": rule, "explanation": text.render(language), "wrong": wrong, "right": right})
