"""An assignment's stages and students, and its forms."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse, QueryDict
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from grading.model import PARTS
from grading.terms import PART_NAMES
from railbase.errors import InputError
from railbase.text import Wording
from reports.note.forms import forms_pdf
from strilka.assignments.access import taught_assignment, taught_course_project
from strilka.assignments.actions import deal, delete_assignment
from strilka.assignments.dealing import in_list_order
from strilka.assignments.models import Assignment, Task
from strilka.assignments.replies import SAVED, done, download, shown
from strilka.assignments.stages import MOST_STAGES, TypedStage, set_stages, typed_stages
from strilka.assignments.standing import standings, with_standings
from strilka.assignments.terms import as_assigned, given_project
from strilka.assignments.typed import whole_number
from strilka.assignments.variants import variants_of
from strilka.web.language import current_language

_ = Wording("strilka.assignments")


@require_http_methods(["GET", "HEAD", "POST"])
def assignment_page(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    if request.method != "POST":
        return _page(request, assignment)
    typed = _typed_stages(request.POST)
    try:
        set_stages(assignment, request.POST.get("name", ""), typed)
    except InputError as error:
        return _page(request, assignment, error, typed=typed)
    return done(request, SAVED, "assignment", assignment.pk)


@require_POST
def remove_assignment(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    try:
        delete_assignment(assignment)
    except InputError as error:
        return _page(request, assignment, error)
    return done(request, _("The assignment is deleted."), "course", assignment.course_id)


@require_safe
def group_forms(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_course_project(request, assignment_id)
    deal(assignment)
    tasks = assignment.tasks.filter(enrolment__active=True).select_related("enrolment")
    if group := request.GET.get("group"):
        tasks = tasks.filter(enrolment__group=group.replace("\x00", ""))
    listed = sorted(
        tasks.prefetch_related("extensions", "assignment__stages"), key=lambda task: in_list_order(task.enrolment)
    )
    if not listed:
        return done(request, _("There are no students to print forms for."), "assignment", assignment.pk)
    return forms_of(listed, group or assignment.name)


def forms_of(tasks: list[Task], whose: str) -> HttpResponse:
    language = current_language()
    title = _("Assignment - {whose}", whose=whose[:80]).render(language)
    content = forms_pdf(title, [as_assigned(task, given_project(task.given)) for task in tasks], language)
    return download(content, "application/pdf", f"{title}.pdf")


def _page(
    request: HttpRequest, assignment: Assignment, *refusals: InputError, typed: list[TypedStage] | None = None
) -> HttpResponse:
    deal(assignment)
    variants, stages = variants_of(assignment), list(assignment.stages.all())
    tasks = with_standings(assignment.tasks.filter(enrolment__active=True).select_related("enrolment"))
    students = [
        {
            "task": task,
            "layout": variants.called(task.variant) if task.variant in variants.rows else "",
            "traced": task.variant in variants.rows and variants.is_traced(task.variant),
            "standings": standings(task, stages),
        }
        for task in sorted(tasks, key=lambda task: in_list_order(task.enrolment))
    ]
    earlier = {part for stage in stages[:-1] for part in stage.parts} - set(stages[-1].parts)
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "tab": "assignment",
        "rows": typed or [*typed_stages(assignment), *([] if assignment.lab else [TypedStage()])],
        "parts": [(part, PART_NAMES[part]) for part in PARTS],
        "uncounted": [name for part, name in PART_NAMES.items() if part in earlier],
        "stages": stages,
        "students": students,
        "groups": list(dict.fromkeys(group for task in tasks if (group := task.enrolment.group))),
    }
    return shown(request, "assignment", context, *refusals)


def _typed_stages(form: QueryDict) -> list[TypedStage]:
    return [
        TypedStage(
            id=whole_number(form.get(f"id-{index}", "")) or None,
            order=form.get(f"order-{index}", ""),
            name=form.get(f"name-{index}", ""),
            parts=form.getlist(f"parts-{index}"),
            day=form.get(f"day-{index}", ""),
            clock=form.get(f"clock-{index}", ""),
            removed=f"removed-{index}" in form,
        )
        for index in range(MOST_STAGES + 1)
        if f"name-{index}" in form
    ]
