"""The JSON routes. Unlike the pages, these are a public interface: fields may be added, but none removed."""

from django.http import Http404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import exceptions, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from interlocking.model import LocalControl, Movement, Through
from railbase.errors import InputError
from railbase.text import Text, Wording
from reports.tables.terms import full_name, through_name
from strilka.web.language import current_language
from strilka.web.results import shown_for
from strilka.web.sources import find_source

_ = Wording("strilka")

_MOVEMENT = "A route's number (`3`), a through run (`1+7`), or `local:` and the name of a local control group."


class MovementSerializer(serializers.Serializer[object]):
    id = serializers.CharField(help_text=_MOVEMENT)
    name = serializers.CharField()


class HostilitySerializer(serializers.Serializer[object]):
    first = MovementSerializer()
    second = MovementSerializer()
    hostile = serializers.BooleanField()
    reasons = serializers.ListField(child=serializers.CharField(), help_text="Empty for a compatible pair.")


class ProblemSerializer(serializers.Serializer[object]):
    detail = serializers.CharField()


class HostilityView(APIView):
    @extend_schema(
        operation_id="hostility",
        summary="Whether two movements are hostile, and why",
        description="The wording is Ukrainian unless the cookie `strilka_language` is `en`.",
        parameters=[
            OpenApiParameter(
                "source",
                location=OpenApiParameter.PATH,
                description="`variant-7`, `example-four-tracks`, or an upload's id in the session that sent it.",
            ),
            OpenApiParameter("first", required=True, description=_MOVEMENT),
            OpenApiParameter("second", required=True, description=_MOVEMENT),
        ],
        responses={200: HostilitySerializer, 400: ProblemSerializer, 404: ProblemSerializer},
    )
    def get(self, request: Request, source: str) -> Response:
        language = current_language()
        try:
            shown = shown_for(find_source(request, source))
        except Http404:
            raise exceptions.NotFound(_("There is no such result, or it has expired.").render(language)) from None
        except InputError as error:
            raise exceptions.ParseError(error.render(language)) from error
        # An unescaped plus sign in a query string arrives as a space.
        typed = [request.query_params.get(name, "").strip().rstrip("*") for name in ("first", "second")]
        ids = [name if name in shown.movements else "+".join(name.replace("+", " ").split()) for name in typed]
        if not all(ids) or ids[0] == ids[1]:
            raise exceptions.ParseError(_("Give the numbers of two different routes.").render(language))
        if unknown := [name for name in ids if name not in shown.movements]:
            raise exceptions.NotFound(_("There is no route {number}.", number=unknown[0]).render(language))
        first, second = (shown.movements[name] for name in ids)
        tables = shown.result.tables
        answer = {
            "first": {"id": ids[0], "name": _name(first).render(language)},
            "second": {"id": ids[1], "name": _name(second).render(language)},
            "hostile": tables.hostile(first, second),
            "reasons": [reason.render(language) for reason in tables.why(first, second)],
        }
        return Response(HostilitySerializer(answer).data)


def _name(movement: Movement) -> Text:
    if isinstance(movement, LocalControl):
        return _("Local control, group {name}", name=movement.name)
    return through_name(movement) if isinstance(movement, Through) else full_name(movement)
