"""The routes of the note's step. They are a public interface: fields may be added, but none removed."""

from dataclasses import replace
from uuid import UUID

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from exercises.documents import own_work
from railbase.text import Wording
from reports.note.sections import SECTIONS, generated_text, stamp_of
from strilka.help_policy import policy_for
from strilka.projects.access import own_project
from strilka.simulator.verdicts import current_proof
from strilka.web.language import current_language
from strilka.workspace.working import DraftSerializer, DraftView
from strilka.writing.editions import current_edition, kept_edition
from strilka.writing.pages import WIDTHS, page_png

_ = Wording("strilka.writing")


class GeneratedSerializer(s.Serializer[object]):
    text = s.CharField(help_text="Blank lines part its paragraphs.")
    stamp = s.CharField(
        help_text="Kept as a passage's `generated`, it lets the preview tell when the text has changed."
    )


class PreviewSerializer(s.Serializer[object]):
    edition = s.CharField(help_text="Names this setting of the note in the addresses of its pages.")
    revision = s.IntegerField()
    pages = s.ListField(child=s.ListField(child=s.FloatField()), help_text="Each one's width and height, in points.")
    sections = s.JSONField(
        help_text="By key, those that the note has: the `page` of the heading, from 1; its `top`, as a part of the "
        "page's height; the `pages` up to the next heading; and the `page` and `top` of its `passages`, or null."
    )
    remarks = s.ListField(
        child=s.CharField(), help_text="What could not be printed as asked, or is amiss in the author's work."
    )
    outdated = s.ListField(child=s.CharField(), help_text="The passages' stamps whose generated text has changed.")
    findings = s.IntegerField(help_text="How many findings the note prints.")


class PageRequestSerializer(s.Serializer[object]):
    width = s.ChoiceField(WIDTHS, default=WIDTHS[2], help_text="In pixels.")


class GeneratedView(DraftView):
    @extend_schema(
        operation_id="note_generated",
        summary="The generated `introduction` or `conclusions`, as a text to start from",
        request=DraftSerializer,
        responses=GeneratedSerializer,
    )
    def post(self, request: Request, project_id: UUID, section: str) -> Response:
        work = self.work(request, project_id)
        if not any(each.key == section and each.replaces for each in SECTIONS):
            raise exceptions.NotFound(_("This section has no text to start from.").render(work.language))
        result = replace(work.result, project=work.result.project.proved(current_proof(work)))
        own = own_work(result, work.language, answers=work.policy)
        text = generated_text(section, result, work.language, own, answers=work.policy)
        return Response({"text": text, "stamp": stamp_of(text, work.language)})


class PreviewView(APIView):
    @extend_schema(
        operation_id="note_preview",
        summary="Set the stored project's note, and list its pages",
        responses=PreviewSerializer,
    )
    def get(self, request: Request, project_id: UUID) -> Response:
        edition = current_edition(request, own_project(request, project_id))
        return Response({"edition": edition.id, "revision": edition.revision, **edition.layout})


class PageView(APIView):
    @extend_schema(
        operation_id="note_page",
        summary="A page of the note, as a picture",
        parameters=[PageRequestSerializer],
        responses={(200, "image/png"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, project_id: UUID, edition: str, number: int) -> HttpResponse:
        stored, asked = own_project(request, project_id), PageRequestSerializer(data=request.query_params)
        asked.is_valid(raise_exception=True)
        found = kept_edition(stored, edition)
        if not found or found.policy != policy_for(request.user):
            found = current_edition(request, stored)
        if found.id != edition:
            raise exceptions.NotFound(_("The note has changed since. Refresh the preview.").render(current_language()))
        if not 1 <= number <= len(found.layout["pages"]):
            raise exceptions.NotFound(_("The note has no page {number}.", number=number).render(current_language()))
        return HttpResponse(page_png(found.pdf, number, asked.validated_data["width"]), "image/png")
