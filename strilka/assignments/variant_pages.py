"""The page of an assignment's variants, with the instructor's own table, layouts and lines."""

import json
from collections import Counter
from pathlib import PurePath
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_http_methods, require_safe

from coursework.stations import PRACTICE_LAYOUTS
from coursework.variants import variants as course_variants
from designer.station import station_from
from railbase.errors import InputError
from railbase.spreadsheets import write_csv
from railbase.text import Text, Wording
from railbase.workbooks import write_workbook
from strilka.assignments import materials
from strilka.assignments.access import posted_project, taught_course_project
from strilka.assignments.dealing import begun_tasks, deal
from strilka.assignments.models import Assignment, Material
from strilka.assignments.replies import SAVED, done, download, shown, with_upload
from strilka.assignments.table import HEADINGS, WORDS, TableError, written
from strilka.assignments.typed import whole_number
from strilka.assignments.variants import Variants
from strilka.projects import starts
from strilka.projects.access import own_projects
from strilka.projects.documents import document_of, read_draft
from strilka.projects.outline import outline_of
from strilka.web.attachments import XLSX
from strilka.web.language import current_language

_ = Wording("strilka.assignments")


@require_http_methods(["GET", "HEAD", "POST"])
def variants_page(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_course_project(request, assignment_id)
    if request.method != "POST":
        return _page(request, assignment)
    try:
        told = _change(request, assignment)
    except InputError as error:
        return _page(request, assignment, error)
    except TableError as error:
        return _page(request, assignment, *error.problems)
    return done(request, told, "assignment-variants", assignment.pk)


@require_safe
def table_file(request: HttpRequest, assignment_id: UUID, extension: str) -> HttpResponse:
    language, variants = current_language(), Variants(taught_course_project(request, assignment_id))
    rows, name = written(list(variants.rows.values()), language), _("Variants").render(language)
    if extension == "csv":
        return download(write_csv(rows, language), "text/csv; charset=utf-8", f"{name}.csv")
    if extension == "xlsx":
        return download(write_workbook({name: rows}), XLSX, f"{name}.xlsx")
    raise Http404


def _change(request: HttpRequest, assignment: Assignment) -> Text:
    typed = request.POST
    sure, name = "despite_work" in typed, typed.get("name", "").strip()
    stands_for = whole_number(typed.get("stands_for", "")) or None
    match typed.get("do"):
        case "course":
            materials.use_course_variants(assignment, traced=typed.get("layouts") == "traced", despite_work=sure)
        case "table":
            lacking = with_upload(request, lambda data, _file: materials.use_table(assignment, data, despite_work=sure))
            if lacking:
                return _(
                    "Saved. These columns were not found, so check them in the table below: {names}.", names=lacking
                )
        case "line":
            with_upload(request, lambda data, _file: materials.add_line(assignment, name, data, despite_work=sure))
        case "layout" if typed.get("project") and "file" not in request.FILES:
            project = read_draft(document_of(posted_project(request)))
            materials.add_layout(assignment, name or project.name, project, stands_for, despite_work=sure)
        case "layout":

            def add(data: bytes, file: str) -> None:
                called = name or PurePath(file).name.partition(".")[0]
                materials.add_layout(assignment, called, starts.from_file(data, file), stands_for, despite_work=sure)

            with_upload(request, add)
        case _:
            material = get_object_or_404(assignment.materials.all(), pk=whole_number(typed.get("remove", "")))
            materials.remove_material(material, despite_work=sure)
    return SAVED


def _page(request: HttpRequest, assignment: Assignment, *refusals: InputError) -> HttpResponse:
    deal(assignment)
    variants = Variants(assignment)
    dealt = Counter(assignment.tasks.filter(enrolment__active=True).values_list("variant", flat=True))
    sharing = {n: [each.number for each in course_variants() if each.practice == n] for n in PRACTICE_LAYOUTS}
    layouts = {row.variant: variants.layout(row) for row in variants.rows.values()}
    lines = {row.variant: variants.line(row.line) for row in variants.rows.values()}
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "tab": "assignment-variants",
        "begun": begun_tasks(assignment).filter(enrolment__active=True).count(),
        "headings": HEADINGS.values(),
        "rows": [
            (row, variants.layout_name(row), WORDS[row.detection], WORDS[row.traction], dealt[row.variant])
            for row in variants.rows.values()
        ],
        "misfits": [
            number
            for number, own in layouts.items()
            if isinstance(own, Material) and variants.rows[number].line_tracks not in own.line_tracks
        ],
        "materials": [
            {
                "material": each,
                "outline": each.kind == Material.Kind.LAYOUT and outline_of(station_from(json.loads(each.content))),
                "used": [number for number in variants.rows if each in (layouts[number], lines[number])],
            }
            for each in variants.materials
        ],
        "guide_layouts": [(str(number), numbers) for number, numbers in sharing.items()],
        "projects": own_projects(request).filter(outline__isnull=False),
    }
    return shown(request, "variants", context, *refusals)
