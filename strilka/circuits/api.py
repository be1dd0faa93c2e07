from uuid import UUID

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from strilka.circuits.replies import circuits_reply
from strilka.workspace.working import DraftSerializer, DraftView


class CircuitsView(DraftView):
    @extend_schema(
        operation_id="track_circuits",
        summary="The track circuits of the station and the line, with their types and margins",
        description="The reply is for Strilka's own page, and may change in any release.",
        request=DraftSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        return Response(circuits_reply(self.work(request, project_id)))
