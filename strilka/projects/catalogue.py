"""What a project can be started from: the variants, the practice layouts and the examples."""

from dataclasses import asdict
from functools import cache
from typing import Any

from django.http import Http404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from coursework.stations import PRACTICE_LAYOUTS, example_names, example_station, practice_layout
from coursework.variants import variants
from designer.station import Station
from railbase.files import Document
from strilka.projects.outline import outline_of

_Serializer = serializers.Serializer[Any]


class OutlineSerializer(_Serializer):
    path = serializers.CharField(help_text="The bare lines, as SVG path data.")
    view_box = serializers.CharField()
    dense = serializers.BooleanField(help_text="Needs thinner lines.")


class CatalogueStationSerializer(_Serializer):
    name = serializers.CharField()
    tracks = serializers.IntegerField()
    outline = OutlineSerializer()


class CatalogueLayoutSerializer(CatalogueStationSerializer):
    number = serializers.IntegerField()
    line_tracks = serializers.IntegerField()


class CatalogueExampleSerializer(CatalogueStationSerializer):
    key = serializers.CharField()


class CatalogueVariantSerializer(_Serializer):
    number = serializers.IntegerField()
    practice = serializers.IntegerField(help_text="The practice layout that stands in for the guide's drawing.")
    useful_length = serializers.IntegerField()
    detection = serializers.CharField()
    spacing = serializers.FloatField()
    line = serializers.CharField()
    headway = serializers.FloatField()
    line_tracks = serializers.IntegerField()


class CatalogueSerializer(_Serializer):
    variants = CatalogueVariantSerializer(many=True)
    practice_layouts = CatalogueLayoutSerializer(many=True, help_text="Each for a single and for a double line.")
    examples = CatalogueExampleSerializer(many=True)


class LayoutQuerySerializer(_Serializer):
    line_tracks = serializers.IntegerField(min_value=1, max_value=2, default=2)


@cache
def catalogue() -> Document:
    return {
        "variants": [asdict(variant) for variant in variants()],
        "practice_layouts": [
            {"number": number, "line_tracks": line_tracks, **_described(practice_layout(number, line_tracks))}
            for number in PRACTICE_LAYOUTS
            for line_tracks in (1, 2)
        ],
        "examples": [{"key": key, **_described(example_station(key))} for key in example_names()],
    }


def _described(station: Station) -> Document:
    return {"name": station.name, "tracks": len(station.tracks), "outline": outline_of(station)}


class CatalogueView(APIView):
    permission_classes = (AllowAny,)

    @extend_schema(operation_id="catalogue", summary="What a project can start from", responses=CatalogueSerializer)
    def get(self, request: Request) -> Response:
        return Response(catalogue())


class PracticeLayoutView(APIView):
    permission_classes = (AllowAny,)

    @extend_schema(
        operation_id="practice_layout",
        summary="A practice layout, as a `station/1` object",
        parameters=[LayoutQuerySerializer],
        responses=OpenApiTypes.OBJECT,
    )
    def get(self, request: Request, number: int) -> Response:
        if number not in PRACTICE_LAYOUTS:
            raise Http404
        query = LayoutQuerySerializer(data=request.query_params)
        query.is_valid(raise_exception=True)
        return Response(practice_layout(number, query.validated_data["line_tracks"]).as_json())
