"""The forms for the title page and for the norms."""

from collections.abc import Iterable, Mapping
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_http_methods

from railbase.errors import InputError
from railbase.text import Wording
from strilka.assignments.access import taught_course_project
from strilka.assignments.figures import Figure, Problems, norm_figures, read_figures, read_norms, style_figures
from strilka.assignments.norm_titles import GROUPS
from strilka.assignments.papers import TITLE_FIELDS, read_title, set_norms, set_title_page
from strilka.assignments.replies import SAVED, Context, done, shown

_ = Wording("strilka.assignments")

_MARKED = _("Nothing is saved yet: correct the marked fields.")


@require_http_methods(["GET", "HEAD", "POST"])
def title_page(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_course_project(request, assignment_id)
    values = assignment.title | assignment.style | {"committee": "\n".join(assignment.title.get("committee", ()))}
    problems: Problems = {}
    refusals = []
    if request.method == "POST":
        values = typed = {name: request.POST.get(name, "") for name in request.POST}
        (title, of_title), (style, of_style) = read_title(typed), read_figures(style_figures(), typed)
        try:
            if problems := of_title | of_style:
                raise InputError(_MARKED)
            set_title_page(assignment, title, style)
            return done(request, SAVED, "assignment-title", assignment.pk)
        except InputError as error:
            refusals.append(error)
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "tab": "assignment-title",
        "fields": [(name, label, values.get(name, ""), problems.get(name)) for name, label in TITLE_FIELDS.items()],
        "committee": values.get("committee", ""),
        "committee_problem": problems.get("committee"),
        "settings": _fields(style_figures(), values, problems),
    }
    return shown(request, "title", context, *refusals)


@require_http_methods(["GET", "HEAD", "POST"])
def norms_page(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_course_project(request, assignment_id)
    values = {name: value for group in assignment.norms.values() for name, value in group.items()}
    own_speeds, refusals = assignment.own_speeds, []
    problems: Problems = {}
    if request.method == "POST":
        values, own_speeds = {name: request.POST.get(name, "") for name in request.POST}, "own_speeds" in request.POST
        norms, problems = read_norms(values)
        try:
            if problems:
                raise InputError(_MARKED)
            set_norms(assignment, norms, own_speeds=own_speeds)
            return done(request, SAVED, "assignment-norms", assignment.pk)
        except InputError as error:
            refusals.append(error)
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "tab": "assignment-norms",
        "groups": [(GROUPS[group], _fields(figures, values, problems)) for group, figures in norm_figures().items()],
        "own_speeds": own_speeds,
    }
    return shown(request, "norms", context, *refusals)


def _fields(figures: Iterable[Figure], values: Mapping[str, object], problems: Problems) -> list[Context]:
    return [{"figure": each, "value": values.get(each.name), "problem": problems.get(each.name)} for each in figures]
