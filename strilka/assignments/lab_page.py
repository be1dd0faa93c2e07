"""The page of an assigned lab's settings and variants."""

from collections import Counter
from collections.abc import Mapping
from uuid import UUID

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_http_methods

from labs.attempt import assigned_attempt
from labs.catalogue import lab_kind
from railbase.errors import InputError
from railbase.settings import Declared, declared, read_leniently
from railbase.text import Wording, say
from strilka.assignments.access import taught_assignment
from strilka.assignments.dealing import begun_tasks, changing_variants, deal
from strilka.assignments.lab_variants import LabVariants
from strilka.assignments.models import Assignment
from strilka.assignments.replies import SAVED, done, shown
from strilka.assignments.terms import given_project
from strilka.web.language import current_language

_ = Wording("strilka.assignments")


@require_http_methods(["GET", "HEAD", "POST"])
def lab_page(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    if not assignment.lab:
        raise Http404
    if request.method != "POST":
        return _page(request, assignment, assignment.lab_settings)
    typed = {each.name: _typed(each, request.POST.getlist(each.name)) for each in _free_settings(assignment)}
    read, refusals = read_leniently(lab_kind(assignment.lab).settings, typed)
    if refusals:
        return _page(request, assignment, typed, *refusals.values())
    try:
        with changing_variants(assignment, despite_work="despite_work" in request.POST) as current:
            current.lab_settings = read.model_dump(mode="json", exclude_defaults=True)
            _require_every_variant(current)
    except InputError as error:
        return _page(request, assignment, typed, error)
    return done(request, SAVED, "assignment-lab", assignment.pk)


def _require_every_variant(assignment: Assignment) -> None:
    """Those that nobody has yet would otherwise be refused when a student joins."""
    variants = LabVariants(assignment)
    for number in variants.rows:
        try:
            variants.given(number)
        except InputError as error:
            raise InputError(error.cause, _("Variant {number}", number=number)) from error


def _free_settings(assignment: Assignment) -> list[Declared]:
    kind = lab_kind(assignment.lab)
    return [each for each in declared(kind.settings) if not any(each.name in one.settings for one in kind.variants)]


def _typed(setting: Declared, texts: list[str]) -> object:
    by_text = {str(choice): choice for choice in setting.choices}
    if setting.kind == "flag":
        return bool(texts)
    if setting.kind == "several":
        return [choice for text, choice in by_text.items() if text in texts]
    text = texts[0].strip() if texts else ""
    return by_text.get(text, text or None)


def _field(setting: Declared, value: object) -> dict[str, object]:
    value = setting.default if value is None else value
    chosen = value if isinstance(value, list | tuple) else [value]
    return {
        "declared": setting,
        "value": say(value, current_language(), ".10g") if isinstance(value, float) else value,
        "usual": setting.in_words(setting.default),
        "options": [(str(each), setting.in_words(each), each in chosen) for each in setting.choices],
    }


def _page(
    request: HttpRequest, assignment: Assignment, values: Mapping[str, object], *refusals: InputError
) -> HttpResponse:
    deal(assignment)
    variants, language = LabVariants(assignment), current_language()
    dealt = Counter(assignment.tasks.filter(enrolment__active=True).values_list("variant", flat=True))
    cases = {number: assigned_attempt(given_project(variants.given(number))).case for number in variants.rows}
    tasks = {number: [say(each, language) for each in variants.kind.task(case)] for number, case in cases.items()}
    common = [each for each in tasks[1] if all(each in task for task in tasks.values())]
    fields = [_field(each, values.get(each.name)) for each in _free_settings(assignment)]
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "tab": "assignment-lab",
        "lab": variants.kind,
        "common": common,
        "variants": [
            (number, variants.called(number), [each for each in task if each not in common], dealt[number])
            for number, task in tasks.items()
        ],
        "fields": fields,
        "general": any(each.setting.general for each in _free_settings(assignment)),
        "begun": begun_tasks(assignment).count(),
        "open_doors": settings.GUESTS or settings.SIGN_UP,
    }
    return shown(request, "lab", context, *refusals)
