"""The route of the crossings' tab."""

from uuid import UUID

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from strilka.workspace.working import DraftSerializer, DraftView


class CrossingsView(DraftView):
    @extend_schema(
        operation_id="crossings",
        summary="Calculate and draw the line's level crossings",
        request=DraftSerializer,
        responses=OpenApiResponse(OpenApiTypes.OBJECT, "For Strilka's own page; its form may change between releases."),
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        from strilka.crossings.replies import crossings_reply

        work = self.work(request, project_id)
        return Response(crossings_reply(work.result, work.language))
