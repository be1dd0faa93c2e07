"""A course's students, one student, and their slips."""

from collections.abc import Iterable
from urllib.parse import urlsplit
from uuid import UUID

from django.core.exceptions import BadRequest
from django.db import transaction
from django.db.models import F
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_safe

from railbase.errors import InputError
from railbase.text import Wording, alphabetical
from strilka.accounts import access_codes
from strilka.accounts.access_codes import Issued
from strilka.assignments.dealing import in_list_order
from strilka.courses import actions, claims, importing
from strilka.courses.access import account, taught_course, taught_courses, taught_enrolment
from strilka.courses.models import Course, Enrolment
from strilka.courses.pages.courses import invitation
from strilka.courses.pages.forms import answer, form_page, tell, typed, typed_person
from strilka.courses.slips import Slip, slips_pdf
from strilka.web.attachments import attachment
from strilka.web.language import current_language
from strilka.web.templatetags.wording import in_zone

_ = Wording("strilka.courses")


@form_page
def students(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)

    def submit() -> HttpResponse:
        match request.POST.get("action"):
            case "add":
                person, namesake = typed_person(request), "namesake" in request.POST
                added = importing.add_student(course, account(request), person, namesake=namesake)
                tell(request, _("Added to the course: {name}.", name=added.name))
                return redirect("course-students", course.pk)
            case "slips":
                return _slips(request, course, _issue_to_newcomers(course, typed(request, "only")))
        raise BadRequest

    def context() -> dict[str, object]:
        everyone = course.enrolments.select_related("student").annotate(expires=F("student__access_code__expires"))
        listed = sorted(everyone, key=in_list_order)
        waiting = [each for each in listed if _awaits_slip(each)]
        return {
            "course": course,
            "tab": "course-students",
            "enrolled": [each for each in listed if each.active],
            "own_accounts": {each.pk for each in listed if claims.has_own_account(each)},
            "taken_off": [each for each in listed if not each.active],
            "waiting": len(waiting),
            "waiting_groups": sorted({each.group for each in waiting} - {""}, key=alphabetical),
            "local": urlsplit(request.build_absolute_uri()).hostname in ("localhost", "127.0.0.1", "::1"),
            "now": timezone.now(),
            **invitation(request, course),
        }

    return answer(request, "students", submit, context)


@form_page
def student(request: HttpRequest, course_id: UUID, enrolment_id: int) -> HttpResponse:
    enrolment = taught_enrolment(request, course_id, enrolment_id)
    course = enrolment.course

    def submit() -> HttpResponse:
        match request.POST.get("action"):
            case "save":
                actions.require_open(course)
                actions.change_details(enrolment, **typed_person(request)._asdict())
                tell(request, _("The changes are saved."))
            case "take-off":
                actions.set_enrolled(enrolment, False)
                tell(request, _("Taken off the course: {name}. The work and the marks are kept.", name=enrolment.name))
            case "put-back":
                actions.set_enrolled(enrolment, True)
                tell(request, _("Back on the course: {name}.", name=enrolment.name))
            case "free":
                freed = claims.free_place(enrolment)
                tell(request, _("The place is free again. Give the slip to {name}.", name=freed.name))
                return redirect("course-student", course.pk, freed.pk)
            case "code":
                if not _may_reset(request, enrolment):
                    raise InputError(_("Only an administrator can give this account a code."))
                access_codes.issue(enrolment.student)
                return redirect("course-student", course.pk, enrolment.pk)
            case _:
                raise BadRequest
        return redirect("course-students", course.pk)

    def context() -> dict[str, object]:
        return {
            "course": course,
            "tab": "course-students",
            "enrolment": enrolment,
            "values": request.POST if request.POST.get("action") == "save" else enrolment,
            "own_account": claims.has_own_account(enrolment),
            "may_reset": _may_reset(request, enrolment),
            "issued": _live_code(request, enrolment),
            "code_page": request.build_absolute_uri(reverse("enter-code")),
        }

    return answer(request, "student", submit, context)


@require_safe
def slip(request: HttpRequest, course_id: UUID, enrolment_id: int) -> HttpResponse:
    enrolment = taught_enrolment(request, course_id, enrolment_id)
    if not (issued := _live_code(request, enrolment)):
        raise Http404
    return _slips(request, enrolment.course, [(enrolment, issued)])


def _is_plain(enrolment: Enrolment) -> bool:
    return enrolment.active and actions.is_plain_student(enrolment.student)


def _may_reset(request: HttpRequest, enrolment: Enrolment) -> bool:
    """A code opens the whole account, and with it the work and marks of the student's other courses."""
    elsewhere = enrolment.student.enrolments.exclude(course__in=taught_courses(request))
    return _is_plain(enrolment) and (enrolment.student.awaits_activation or not elsewhere.exists())


def _awaits_slip(enrolment: Enrolment) -> bool:
    return _is_plain(enrolment) and enrolment.student.awaits_activation


def _live_code(request: HttpRequest, enrolment: Enrolment) -> Issued | None:
    return access_codes.live_code(enrolment.student) if _may_reset(request, enrolment) else None


@transaction.atomic
def _issue_to_newcomers(course: Course, group: str) -> list[tuple[Enrolment, Issued]]:
    """Printing again leaves the slips that were handed out good."""
    actions.lock(course)
    everyone = sorted(course.enrolments.select_related("student"), key=in_list_order)
    waiting = [each for each in everyone if _awaits_slip(each) and group in ("", each.group)]
    if not waiting:
        raise InputError(_("Everyone has a password already."))
    return [(each, access_codes.issue(each.student, keep=True)) for each in waiting]


def _slips(request: HttpRequest, course: Course, issued: Iterable[tuple[Enrolment, Issued]]) -> HttpResponse:
    slips = [
        Slip(each.name, each.group, each.id_number, each.student.username, code, in_zone(expires, course.time_zone))
        for each, (code, expires) in issued
    ]
    content = slips_pdf(slips, course.name, request.build_absolute_uri(reverse("enter-code")), current_language())
    return attachment(content, "application/pdf", f"slips-{course.slug}.pdf")
