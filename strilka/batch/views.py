"""The instructor's page of an assignment's exports."""

from collections.abc import Callable
from uuid import UUID

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from railbase.errors import InputError
from railbase.text import Wording, alphabetical
from strilka.assignments.access import taught_assignment
from strilka.assignments.models import Assignment
from strilka.batch import actions, storage
from strilka.batch.access import taught_export
from strilka.batch.models import Export
from strilka.batch.preparing import title_of
from strilka.batch.standing import DOWNLOADS, standing_of
from strilka.web.language import current_language
from strilka.web.typed import safe_name

_ = Wording("strilka.batch")


@require_http_methods(["GET", "HEAD", "POST"])
def exports(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, refusal = taught_assignment(request, assignment_id), ""
    if request.method == "POST":
        try:
            _start(request, assignment)
            return redirect("assignment-exports", assignment.pk)
        except InputError as error:
            refusal = error.render(current_language())
    students = assignment.course.enrolments.filter(active=True)
    handed_in = students.filter(tasks__assignment=assignment, tasks__submissions__isnull=False).distinct()
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "tab": "assignment-exports",
        "stages": assignment.stages.all(),
        "groups": sorted(set(students.exclude(group="").values_list("group", flat=True)), key=alphabetical),
        "students": students.count(),
        "handed_in": handed_in.count(),
        "chosen": request.POST,
        "refusal": refusal,
        "standings": [standing_of(each) for each in Export.objects.filter(assignment=assignment).order_by("-created")],
        "kept": storage.KEPT,
        "kept_days": storage.KEPT_DAYS,
    }
    return render(request, "batch/exports.html", context, status=400 if refusal else 200)


@require_safe
def progress(request: HttpRequest, export_id: UUID) -> HttpResponse:
    export = taught_export(request, export_id)
    return render(request, "batch/export.html", {"standing": standing_of(export), "course": export.course})


@require_POST
def change(request: HttpRequest, export_id: UUID, action: Callable[[Export], None]) -> HttpResponse:
    export = taught_export(request, export_id)
    action(export)
    return redirect("assignment-exports", export.assignment_id)


@require_safe
def download(request: HttpRequest, export_id: UUID, name: str) -> HttpResponseBase:
    export = taught_export(request, export_id)
    if name not in DOWNLOADS or export.state != Export.State.DONE:
        raise Http404
    path, title = storage.folder_of(export) / name, _("Notes - {title}", title=title_of(export))
    if export.assignment and export.assignment.lab:
        title = _("Reports - {title}", title=title_of(export))
    try:
        file = path.open("rb")
    except FileNotFoundError:
        messages.error(request, _("The files are no longer on the server. Export again.").render(current_language()))
        return redirect("assignment-exports", export.assignment_id)
    named = safe_name(title.render(current_language())) + path.suffix
    return FileResponse(file, as_attachment=True, filename=named, content_type=f"application/{path.suffix[1:]}")


def _start(request: HttpRequest, assignment: Assignment) -> None:
    asked, group = request.POST.get("stage", ""), request.POST.get("group", "")
    stage = next((each for each in assignment.stages.all() if str(each.pk) == asked), None)
    if asked and not stage:
        raise InputError(_("The assignment no longer has this stage. Choose another."))
    export = Export(
        course=assignment.course,
        assignment=assignment,
        stage_name=stage.name if stage else "",
        group=group,
        with_review="review" in request.POST,
        language=current_language(),
    )
    actions.start_export(export, actions.chosen_submissions([assignment], stage, group))
