"""The routes of the tables that are filled in by hand. None stores anything: the answers are part of the document."""

from collections.abc import Collection
from uuid import UUID

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import exceptions
from rest_framework.request import Request
from rest_framework.response import Response

from exercises import forms
from exercises.clicking import Click, click_out
from exercises.marking import Marker
from exercises.ordinates import ORDINATES
from exercises.pasting import paste, paste_ordinates
from railbase.text import Wording
from strilka.answers import schema
from strilka.answers.replies import forms_reply, in_words, marks_reply
from strilka.help_policy import Hint
from strilka.web.api_requests import sent
from strilka.workspace.working import DraftSerializer, DraftView, Work

_ = Wording("strilka.answers")

_EVERY_TABLE = (ORDINATES, *forms.TABLES)


def _key(tables: Collection[str]) -> list[OpenApiParameter]:
    return [OpenApiParameter("key", location=OpenApiParameter.PATH, enum=list(tables))]


def _require_table(work: Work, key: str, tables: Collection[str]) -> None:
    if key not in tables:
        raise exceptions.NotFound(_("There is no such table.").render(work.language))


class FormsView(DraftView):
    @extend_schema(
        operation_id="answer_forms",
        summary="The empty tables to fill in by hand, and how far each has come",
        request=DraftSerializer,
        responses=schema.FormsSerializer,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        return Response(forms_reply(self.work(request, project_id)))


class MarksView(DraftView):
    @extend_schema(
        operation_id="answer_marks",
        summary="A hand-filled table as it reads today, with hints up to the step asked for",
        parameters=_key(_EVERY_TABLE),
        request=schema.MarksRequestSerializer,
        responses=schema.MarksSerializer,
    )
    def post(self, request: Request, project_id: UUID, key: str) -> Response:
        work = self.work(request, project_id)
        _require_table(work, key, _EVERY_TABLE)
        asked = sent(request, schema.MarksRequestSerializer)
        return Response(marks_reply(work, key, Hint[asked["hint"].upper()], asked.get("mark")))


class PasteView(DraftView):
    @extend_schema(
        operation_id="answer_paste",
        summary="A pasted table as rows of answers, its columns found by their heads",
        parameters=_key(_EVERY_TABLE),
        request=schema.PasteRequestSerializer,
        responses=schema.PastedSerializer,
    )
    def post(self, request: Request, project_id: UUID, key: str) -> Response:
        work = self.work(request, project_id)
        _require_table(work, key, _EVERY_TABLE)
        grid = sent(request, schema.PasteRequestSerializer)["grid"]
        pasted = paste_ordinates(work.result.plan, grid) if key == ORDINATES else paste(Marker(work.result), key, grid)
        if pasted is None:
            return Response({"rows": None, "left_out": []})
        rows = [{"id": row.id, "cells": row.cells} for row in pasted.rows]
        return Response({"rows": rows, "left_out": pasted.left_out})


class ClicksView(DraftView):
    @extend_schema(
        operation_id="answer_clicks",
        summary="The row that says what was clicked on the plan, whether or not it is a route",
        parameters=_key(forms.ROUTE_TABLES),
        request=schema.ClicksRequestSerializer,
        responses=schema.ClickedSerializer,
    )
    def post(self, request: Request, project_id: UUID, key: str) -> Response:
        work = self.work(request, project_id)
        _require_table(work, key, forms.ROUTE_TABLES)
        work.require_hints("tables", Hint.ANSWER)  # it writes the route's name and its switches' positions
        clicks = sent(request, schema.ClicksRequestSerializer)["clicks"]
        clicked = click_out(work.result.plan, key, [Click(**click) for click in clicks])
        return Response(
            {
                "prompt": clicked.prompt.render(work.language),
                "refused": clicked.refused,
                "paths": clicked.paths,
                "cells": in_words(clicked.cells, work.language),
            }
        )
