"""The routes behind placing block signals. They are a public interface: fields may be added, but none removed."""

from uuid import UUID

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from blocksignals.chainage import WholeChainage
from railbase.errors import InputError
from railbase.fields import FileModel
from railbase.text import Wording
from railbase.validation import validate
from strilka.spacing.drafts import LineDraftView
from strilka.spacing.drawing_reply import drawing_reply
from strilka.spacing.replies import comparison_reply, line_reply, working_reply
from strilka.spacing.signals_reply import signals_reply
from strilka.web.api_requests import sent
from strilka.workspace.working import DraftSerializer, DraftView

_ = Wording("strilka.spacing")


class SpacingRequestSerializer(DraftSerializer):
    place = serializers.CharField(
        required=False, max_length=200, help_text="A chainage as someone typed it. The reply's `place` is its metres."
    )


class SpacingDrawingRequestSerializer(DraftSerializer):
    scale = serializers.IntegerField(default=50, min_value=10, max_value=200, help_text="Metres to a millimetre.")


class SpacingComparisonRequestSerializer(DraftSerializer):
    aspects = serializers.IntegerField(required=False, min_value=3, max_value=4, help_text="Left out: the project's.")


class _Typed(FileModel):
    place: WholeChainage


def _metres(typed: str) -> int:
    try:
        return validate(_Typed, {"place": typed}).place
    except InputError:
        cause = _(
            "“{text}” is not a chainage; write whole metres (15700), “15 km PK 7+00” or “PK 157+00”, with a picket "
            "of 0 to 9 after the kilometre and under 100 m after the plus",
            text=typed[:40],
        )
        raise InputError(cause, _("Chainage")) from None


class LineView(DraftView):
    @extend_schema(
        operation_id="line",
        summary="The block signals, as `strilka blocks` gives them, with the line's sheets",
        request=DraftSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        work = self.work(request, project_id)
        work.require_automatic("line")
        if not work.result.spacing:
            raise NotFound(
                _("The project has no line to space. Choose a variant in the assignment.").render(work.language)
            )
        return Response(line_reply(work.result.spacing, work.language, work.result.crossings))


class SpacingView(LineDraftView):
    @extend_schema(
        operation_id="spacing",
        summary="The block signals with their lengths, headways and findings, quickly",
        request=SpacingRequestSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        draft, typed = self.draft(request, project_id), sent(request, SpacingRequestSerializer).get("place")
        place = None if typed is None else _metres(typed)
        return Response({**signals_reply(draft), "place": place})


class DrawingView(LineDraftView):
    @extend_schema(
        operation_id="spacing_drawing",
        summary="The line's drawing in one piece, with empty rows for the signals",
        request=SpacingDrawingRequestSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        draft, scale = self.draft(request, project_id), sent(request, SpacingDrawingRequestSerializer)["scale"]
        return Response(drawing_reply(draft.spacing(), scale, draft.language, draft.policy.shown("line")))


class WorkingView(LineDraftView):
    @extend_schema(
        operation_id="spacing_working",
        summary="The spacing worked step by step",
        request=DraftSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        draft = self.draft(request, project_id)
        draft.require_automatic()
        return Response(working_reply(draft.spacing(), draft.language))


class ComparisonView(LineDraftView):
    @extend_schema(
        operation_id="spacing_comparison",
        summary="The five methods side by side; on a long line it takes seconds",
        request=SpacingComparisonRequestSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        draft = self.draft(request, project_id)
        draft.require_automatic()
        return Response(comparison_reply(draft, sent(request, SpacingComparisonRequestSerializer).get("aspects")))
