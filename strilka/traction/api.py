"""The route is a public interface: fields may be added, but none removed."""

from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from strilka.traction.replies import traction_reply
from strilka.workspace.working import DraftSerializer, DraftView

_FOR_THE_PAGE = "For Strilka's own page; its form may change between releases."


class SpeedCurvesSerializer(s.Serializer[object]):
    taken_from = s.CharField(help_text="`marks` or `traction`.")
    problem = s.CharField(allow_null=True, help_text="Why the line or the traction inputs cannot be read.")
    problem_in = s.CharField(
        allow_null=True, help_text="`line`, `marks` (the rest of the line is sound) or `traction`."
    )
    findings = s.JSONField(help_text="Those of rules T1 to T4.")
    summary = s.ListField(child=s.CharField(), help_text="The calculation, or the braking assumed, in sentences.")
    locomotives = s.JSONField(help_text="The shipped ones, each fit to be a project's `own_locomotive`.")
    train = s.JSONField(help_text=_FOR_THE_PAGE)
    passenger = s.JSONField(help_text=_FOR_THE_PAGE)
    ground = s.JSONField(allow_null=True, help_text=_FOR_THE_PAGE)
    ways = s.JSONField(help_text=_FOR_THE_PAGE)
    working = s.JSONField(help_text=f"Empty where the course hides answers. {_FOR_THE_PAGE}")


class TractionView(DraftView):
    @extend_schema(
        operation_id="traction",
        summary="The line's speed curves and braking distances, from its minute marks or a traction calculation",
        request=DraftSerializer,
        responses=SpeedCurvesSerializer,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        return Response(traction_reply(self.work(request, project_id)))
