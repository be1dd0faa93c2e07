"""The page on which an assignment's rubric is edited."""

from collections.abc import Mapping
from itertools import zip_longest
from textwrap import shorten
from uuid import UUID

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from grading.rubric import Rubric
from grading.terms import RULE_TITLES
from railbase.files import Document
from railbase.text import Language, Text, Wording, say
from strilka.accounts.models import User
from strilka.assignments.access import taught_assignment
from strilka.assignments.models import Assignment
from strilka.courses.access import account
from strilka.reviewing import rubric_form as form
from strilka.submissions.marking import repropose
from strilka.submissions.models import Submission
from strilka.submissions.reading import assessment_of, latest_submissions
from strilka.web.language import current_language

_ = Wording("strilka.reviewing")

_BLANK_LINES = 3
_LONGEST_EXAMPLE = 120


@require_http_methods(["GET", "HEAD", "POST"])
def rubric(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, language = taught_assignment(request, assignment_id), current_language()
    if request.method != "POST":
        stored = Rubric.model_validate(assignment.rubric)
        rules = [(rule, say(points, language)) for rule, points in stored.rules.items()]
        return _page(request, assignment, form.values_of(stored, language), rules, {})
    if "reset" in request.POST:  # it only fills the form, so that a slip of the hand changes no mark
        return _page(request, assignment, form.values_of(Rubric(), language), [], {})
    typed = {name: str(value) for name, value in request.POST.items()}
    rules = list(zip_longest(request.POST.getlist("rule"), request.POST.getlist("rule-points"), fillvalue=""))
    reading = form.read(typed, rules)
    if not reading.rubric:
        return _page(request, assignment, typed, rules, reading.errors)
    chosen = {} if reading.rubric == Rubric() else reading.rubric.model_dump(mode="json")
    request.session[_outcome_key(assignment)] = set_rubric(assignment, account(request), chosen)
    return redirect("assignment-rubric", assignment.pk)


@transaction.atomic
def set_rubric(assignment: Assignment, actor: User, chosen: Document) -> Document:
    """Says whose proposed points or mark changed, and how many released marks were left alone."""
    submissions = Submission.objects.filter(task__assignment=assignment)
    before = {key: figures for key, *figures in submissions.values_list("pk", "proposed", "mark")}
    assignment.rubric = chosen
    assignment.save(update_fields=["rubric"])
    repropose(assignment, actor)
    after = submissions.order_by("task__enrolment__name", "number").values_list(
        "pk", "task__enrolment__name", "number", "proposed", "mark"
    )
    changed = [
        {"id": str(key), "name": name, "number": number, "before": before[key], "after": figures}
        for key, name, number, *figures in after
        if before.get(key, figures) != figures
    ]
    return {"changed": changed, "released": submissions.filter(state=Submission.State.RELEASED).count()}


def _outcome_key(assignment: Assignment) -> str:
    return f"rubric_outcome:{assignment.pk}"


def _page(
    request: HttpRequest,
    assignment: Assignment,
    values: Mapping[str, str],
    rules: list[tuple[str, str]],
    errors: Mapping[str, Text],
) -> HttpResponse:
    language = current_language()
    usual = form.values_of(Rubric(), language)
    groups = {"weights": form.WEIGHTS, "prices": form.PRICES, "lateness": form.LATENESS}
    lines = rules + [("", "")] * (0 if errors else _BLANK_LINES)
    choices = _choices(assignment, language)
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "tab": "assignment-rubric",
        "reset": "reset" in request.POST,
        "refused": bool(errors),
        "outcome": request.session.pop(_outcome_key(assignment), None),
        "rules": [(rule, points, errors.get(f"rule-{index}")) for index, (rule, points) in enumerate(lines)],
        "choices": list((choices | {rule: rule for rule, _points in rules if rule and rule not in choices}).items()),
        **{
            name: [(each, values.get(each.name, ""), usual[each.name], errors.get(each.name)) for each in settings]
            for name, settings in groups.items()
        },
    }
    return render(request, "reviewing/rubric.html", context, status=400 if errors else 200)


def _choices(assignment: Assignment, language: Language) -> dict[str, str]:
    """Every rule of the book, and then the particular kinds of mistake that this group has made."""
    assessments = filter(None, map(assessment_of, latest_submissions(assignment)))
    faults = (fault for each in assessments for fault in each.faults if not fault.omission)
    met = {fault.kind: shorten(fault.message[language], _LONGEST_EXAMPLE, placeholder="…") for fault in faults}
    book = {rule: f"{rule}. {say(title, language)}" for rule, title in RULE_TITLES.items()}
    return book | {kind: say(_("Mistakes like: {example}", example=met[kind]), language) for kind in sorted(met)}
