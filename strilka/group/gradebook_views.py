"""The gradebook's page and its two files."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from railbase.text import Wording
from strilka.assignments.replies import download
from strilka.courses.access import taught_course
from strilka.group import moodle
from strilka.group.choice import Choice, choice_of
from strilka.group.gradebook import Gradebook, gradebook_of
from strilka.group.mark_sheets import mark_sheets
from strilka.web.attachments import XLSX
from strilka.web.language import current_language

_ = Wording("strilka.group")


@require_safe
def gradebook_page(request: HttpRequest, course_id: UUID) -> HttpResponse:
    book, choice, known = _chosen(request, course_id)
    students = [line.enrolment for line in book.lines]
    nameless = [each for each in students if not any(each.pk in found for found in known.values())]
    files = [
        (field, name, [each for each in students if each.pk not in known[field] and each not in nameless])
        for field, name in moodle.IDENTIFIERS.items()
        if any(each.pk in known[field] for each in students)
    ]
    chosen = request.GET.get("assignment", "")
    chosen = chosen if chosen in (str(each.pk) for each in book.assignments) else ""
    context = {
        "course": book.course,
        "tab": "gradebook",
        "book": book,
        "choice": choice,
        "assignments": [
            (str(pk), name) for pk, name in book.course.assignments.order_by("created").values_list("pk", "name")
        ],
        "chosen": chosen,
        "query": choice.query(assignment=chosen),
        "files": [(choice.query(assignment=chosen, by=field), name, left_out) for field, name, left_out in files],
        "nameless": nameless,
        "drafts": sum(entry.draft is not None for line in book.lines for entry in line.entries),
        "demo": book.course.invented_people.exists(),
    }
    return render(request, "group/gradebook.html", context)


@require_safe
def workbook(request: HttpRequest, course_id: UUID) -> HttpResponse:
    from reports.writers.xlsx import write_xlsx

    (book, choice, _known), language = _chosen(request, course_id), current_language()
    instructors = [each.get_full_name() for each in book.course.instructors.order_by("pk")]
    content = write_xlsx(list(mark_sheets(book, instructors, language)), language, book.course.name)
    return download(content, XLSX, f"{_file_name(book, choice)}.xlsx")


@require_safe
def moodle_file(request: HttpRequest, course_id: UUID) -> HttpResponse:
    book, choice, known = _chosen(request, course_id)
    identifier = by if (by := request.GET.get("by", "")) in known else moodle.best_identifier(book, known)
    content = moodle.moodle_csv(book, known, identifier, current_language())
    return download(content, "text/csv; charset=utf-8", f"{_file_name(book, choice)} Moodle.csv")


def _chosen(request: HttpRequest, course_id: UUID) -> tuple[Gradebook, Choice, moodle.Known]:
    course = taught_course(request, course_id)
    choice, asked = choice_of(request, course), request.GET.get("assignment")
    book = gradebook_of(
        course, next((each for each in course.assignments.only("course_id") if str(each.pk) == asked), None)
    )
    known = moodle.known_by(line.enrolment for line in book.lines)
    return book.of_group(choice.group) if choice.group else book, choice, known


def _file_name(book: Gradebook, choice: Choice) -> str:
    return f"{_('Gradebook').render(current_language())} {book.course.slug} {choice.group[:30]}".strip()
