from uuid import UUID

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from capacity.assumed import case_for
from capacity.engine import Capacity, compute
from coursework.line_work import known_of
from railbase.text import Text, Wording
from strilka.answers.schema import HINTS
from strilka.capacity.form_reply import form_reply
from strilka.capacity.replies import capacity_reply, graph_reply
from strilka.help_policy import Hint
from strilka.web.api_requests import sent
from strilka.workspace.working import DraftSerializer, DraftView, Work

_ = Wording("strilka.capacity")


class CapacityHintSerializer(DraftSerializer):
    hint = serializers.ChoiceField(HINTS, default="none", help_text="More than is allowed gives as much as is allowed.")
    mark = serializers.CharField(required=False, help_text="The step to give the reason and the answer for.")


def _capacity(work: Work) -> tuple[Capacity, tuple[Text, ...]]:
    """With its assumptions. A student who works by hand may ask to see it too."""
    work.require_automatic("capacity")
    result = work.result
    if result.capacity:
        return result.capacity, result.capacity_assumptions
    if result.spacing and result.project.capacity is None:
        known = known_of(result.project, result.plan.station.useful_length, result.line, result.spacing)
        assumed = case_for(result.spacing, known.through)
        return compute(assumed.case), assumed.assumptions
    if result.project.line is not None and not result.line:
        why = _("The line has no speed curves to work from. Mend its data, or a train that stalls, at the step “Line”.")
        raise NotFound(why.render(work.language))
    raise NotFound(_("Fill in the inputs, or choose a variant in the assignment.").render(work.language))


class CapacityView(DraftView):
    @extend_schema(
        operation_id="capacity",
        summary="The capacity, as `strilka capacity` gives it, with its working, schemes and comparison",
        request=DraftSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        work = self.work(request, project_id)
        return Response(capacity_reply(*_capacity(work), work.language))


class GraphView(DraftView):
    @extend_schema(
        operation_id="capacity_graph",
        summary="A day's train graph for the capacity, drawn and checked",
        request=DraftSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        work = self.work(request, project_id)
        return Response(graph_reply(_capacity(work)[0], work.language))


class FormView(DraftView):
    @extend_schema(
        operation_id="capacity_form",
        summary="The fields of the capacity's inputs, the steps to work by hand, and hints on the answers typed",
        request=CapacityHintSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        work, asked = self.work(request, project_id), sent(request, CapacityHintSerializer)
        hint = min(Hint[asked["hint"].upper()], work.policy.shown("capacity"))
        return Response(form_reply(work, hint, asked.get("mark")))
