"""Importing a roster. The preview carries what was read, signed, so the server keeps nothing in between."""

from collections import Counter
from uuid import UUID

from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from railbase.errors import InputError
from railbase.spreadsheets import read_sheets
from railbase.text import Wording
from strilka.assignments.typed import whole_number
from strilka.courses import actions, importing
from strilka.courses.access import account, taught_course
from strilka.courses.models import Course
from strilka.courses.pages.forms import answer, form_page, tell, typed
from strilka.courses.roster.person import Person
from strilka.courses.roster.reading import Row, read_roster

_ = Wording("strilka.courses")


@form_page
def roster(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)

    def submit() -> HttpResponse:
        actions.require_open(course)
        return _import(request, course) if "people" in request.POST else _preview(request, course)

    return answer(request, "roster", submit, lambda: {"course": course, "tab": "course-students"})


def _preview(request: HttpRequest, course: Course) -> HttpResponse:
    rows = _read(request)
    people = [row.person for row in rows if row.person and not row.fault]
    planned = enumerate(importing.plan(course, account(request), people, {}))
    lines: list[tuple[Row, int | None, importing.Step | None]] = [
        (row, None, None) if row.fault else (row, *next(planned)) for row in rows if row.person
    ]
    places = [place for place, row in enumerate(rows) if row.person]
    counts = Counter(step.outcome if step else "problem" for _row, _place, step in lines)
    context = {
        "course": course,
        "tab": "course-students",
        "lines": sorted(lines, key=lambda line: line[2] is not None and line[2].outcome != "doubt"),
        "counts": dict(counts),
        "skipped": [row for row in rows if not row.person],
        "skipped_among_students": places[-1] - places[0] >= len(places),
        "people": signing.dumps(people, salt=str(course.pk), compress=True),
    }
    return render(request, "courses/preview.html", context)


def _read(request: HttpRequest) -> list[Row]:
    file, pasted = request.FILES.get("file"), request.POST.get("pasted", "")
    if not file and not pasted.strip():
        raise InputError(_("Choose a file, or paste the list."))
    try:
        return read_roster(read_sheets(file.read() if file else pasted.encode()), typed(request, "group"))
    except InputError as error:
        raise InputError(error.cause, error.place, file.name if file else None) from error


def _import(request: HttpRequest, course: Course) -> HttpResponse:
    try:
        people = [Person(*fields) for fields in signing.loads(request.POST["people"], salt=str(course.pk))]
    except signing.BadSignature:
        raise InputError(_("The preview is out of date. Give the list again.")) from None
    answers = {place: typed(request, f"answer-{place}") for place in range(len(people))}
    counts = Counter(step.outcome for step in importing.carry_out(course, account(request), people, answers))
    done = _(
        "The list is imported. Added: {new}, changed: {changed}, already there: {present}, left out: {left}.",
        new=counts["new"],
        changed=counts["changed"],
        present=counts["present"],
        left=counts["doubt"] + counts["off"] + whole_number(typed(request, "problems")),
    )
    tell(request, done)
    return redirect("course-students", course.pk)
