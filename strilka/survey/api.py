"""The routes of the line's tables. They read only what the student entered, so they work nothing else out."""

import json
from collections import Counter
from typing import Any
from uuid import UUID

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from blocksignals.course import COURSE_LINES, caveat, course_line
from blocksignals.entering.exporting import as_csv, as_workbook
from blocksignals.entering.importing import import_cells, import_file
from blocksignals.entering.problem import Problem
from blocksignals.entering.problems import problems
from blocksignals.entering.reading import Imported
from blocksignals.entering.tables import MARKS, PROFILE, TABLES, Table, stored
from blocksignals.entering.tidying import tidied
from blocksignals.line import OBSTACLE_NAMES
from coursework.project import Project
from railbase.errors import InputError
from railbase.files import Document
from railbase.text import Language, Text, Wording
from strilka.projects.access import own_project
from strilka.projects.documents import document_of, read_draft
from strilka.survey import schema
from strilka.web.api_requests import DocumentParser, sent
from strilka.web.attachments import XLSX
from strilka.web.language import current_language
from strilka.workspace.working import DraftSerializer

_ = Wording("strilka.survey")

_MOST_LISTED = 1000


def _draft(request: Request, project_id: UUID) -> Project:
    project = own_project(request, project_id)
    return read_draft(sent(request, DraftSerializer).get("document") or document_of(project))


class SurveyView(APIView):
    @extend_schema(
        operation_id="survey",
        summary="The line's tables, and everything that is wrong in them by row",
        request=DraftSerializer,
        responses=schema.SurveySerializer,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        project, language = _draft(request, project_id), current_language()
        line = None if project.line is None else tidied(project.line)
        needs_marks = (project.traction or {}).get("use") is not True
        found = [] if line is None else problems(line, needs_marks=needs_marks)
        warning = _caveat(line or {})
        return Response(
            {
                "tables": [_form(table, language) for table in TABLES.values()],
                "kinds": {kind: name.render(language) for kind, name in OBSTACLE_NAMES.items()},
                "courses": list(COURSE_LINES),
                "tidied": None if line == project.line else line,
                "problems": [_listed(problem, language) for problem in found[:_MOST_LISTED]],
                "counts": {key: Counter(each.severity for each in found if each.table.key == key) for key in TABLES},
                "caveat": warning and warning.render(language),
            }
        )


class ImportView(APIView):
    parser_classes = (DocumentParser, MultiPartParser)

    @extend_schema(
        operation_id="survey_import",
        summary="Recognise a line's tables in a file or in pasted cells; nothing is saved",
        request=schema.SurveySourceSerializer,
        responses=schema.SurveyImportSerializer,
    )
    def post(self, request: Request, project_id: UUID) -> Response:
        line = _draft(request, project_id).line or {}
        imported = _imported(sent(request, schema.SurveySourceSerializer), line)
        notes = [note.render(current_language()) for note in imported.notes]
        return Response(
            {"tables": imported.tables, "whole": imported.whole, "by_position": imported.by_position, "notes": notes}
        )


class ExportView(APIView):
    @extend_schema(
        operation_id="survey_export",
        summary="The line as a `line/1` file, or its tables as CSV or XLSX",
        request=schema.SurveyExportSerializer,
        responses={(200, "application/octet-stream"): OpenApiTypes.BINARY},
    )
    def post(self, request: Request, project_id: UUID) -> HttpResponse:
        line, language = tidied(_draft(request, project_id).line or {}), current_language()
        extension = sent(request, schema.SurveyExportSerializer)["extension"]
        if extension == "json":
            text = json.dumps({"format": "line/1"} | line, ensure_ascii=False, indent=2)
            content, kind = f"{text}\n".encode(), "application/json"
        elif extension == "csv":
            content, kind = as_csv(line, language), "text/csv; charset=utf-8"
        else:
            content, kind = as_workbook(line, language), XLSX
        return HttpResponse(content, kind, headers={"Content-Disposition": f'attachment; filename="line.{extension}"'})


def _imported(asked: dict[str, Any], line: Document) -> Imported:
    table, rows = TABLES.get(asked.get("table", "")), asked.get("rows")
    if "course" in asked:
        return Imported(whole=course_line(asked["course"]).as_json())
    if file := asked.get("file"):
        try:
            return import_file(file.read(), line, table)
        except InputError as error:
            raise InputError(error.cause, error.place, file.name) from error
    if isinstance(rows, list) and all(type(row) is list and all(type(cell) is str for cell in row) for row in rows):
        return import_cells(rows, line, table)
    raise InputError(_("send a file, the name of a course line, or rows as lists of texts"))


def _caveat(line: Document) -> Text | None:
    """It holds while the profile or the marks are the rebuilt ones, even if another table is half typed."""
    for name in COURSE_LINES:
        rebuilt = course_line(name)
        document = rebuilt.as_json()
        if any(stored(line, table) == stored(document, table) for table in (PROFILE, *MARKS.values())):
            return caveat(rebuilt)
    return None


def _form(table: Table, language: Language) -> dict[str, object]:
    columns = [{"key": each.key, "title": each.title.render(language), "holds": each.holds} for each in table.columns]
    return {"key": table.key, "title": table.title.render(language), "path": table.path, "columns": columns}


def _listed(problem: Problem, language: Language) -> dict[str, object]:
    return {
        "key": problem.key,
        "severity": problem.severity,
        "table": problem.table.key,
        "row": problem.row,
        "column": problem.column,
        "message": problem.text.render(language),
        "span": problem.span,
    }
