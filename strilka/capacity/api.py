from uuid import UUID

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from railbase.text import Wording
from strilka.capacity.replies import capacity_reply
from strilka.workspace.working import DraftSerializer, DraftView

_ = Wording("strilka.capacity")


class CapacityView(DraftView):
    @extend_schema(
        operation_id="capacity",
        summary="The capacity, as `strilka capacity` gives it, with its working",
        request=DraftSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        work = self.work(request, project_id)
        work.require_answers()
        if not work.result.capacity:
            raise NotFound(
                _("The capacity follows from the line. Choose a variant in the assignment.").render(work.language)
            )
        return Response(capacity_reply(work.result, work.result.capacity, work.language))
