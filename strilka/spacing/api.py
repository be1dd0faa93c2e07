from uuid import UUID

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from railbase.text import Wording
from strilka.spacing.replies import line_reply
from strilka.workspace.working import DraftSerializer, DraftView

_ = Wording("strilka.spacing")


class LineView(DraftView):
    @extend_schema(
        operation_id="line",
        summary="The block signals, as `strilka blocks` gives them, with the line's sheets",
        request=DraftSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        work = self.work(request, project_id)
        work.require_answers()
        if not work.result.spacing:
            raise NotFound(
                _("The project has no line to space. Choose a variant in the assignment.").render(work.language)
            )
        return Response(line_reply(work.result.spacing, work.language))
