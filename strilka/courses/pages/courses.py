"""The list of a person's courses, and a course's settings."""

from functools import cache
from uuid import UUID
from zoneinfo import available_timezones

from django.core.exceptions import BadRequest, PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from railbase.errors import InputError
from railbase.text import Wording
from strilka.accounts.codes import in_groups
from strilka.courses import actions, overview
from strilka.courses.access import account, own_enrolments, taught_course
from strilka.courses.models import Course
from strilka.courses.pages.forms import answer, form_page, tell, typed

_ = Wording("strilka.courses")

LONGEST_NAME = 200


@form_page
def courses(request: HttpRequest) -> HttpResponse:
    user = account(request)

    def submit() -> HttpResponse:
        if not user.may_teach:
            raise PermissionDenied
        name = _name(request)
        if user.taught.filter(name=name, archived=False).exists():
            raise InputError(_("You already have a course of this name."))
        return redirect("course-students", actions.open_course(user, name, time_zone=_zone(request)).pk)

    def context() -> dict[str, object]:
        return {
            "taught": overview.courses_taught(user),
            "enrolments": own_enrolments(request).select_related("course").order_by("course__archived", "-joined"),
            "standings": overview.standings(user),
            "zones": _zones(),
            "zone": request.POST.get("time_zone", Course().time_zone),
        }

    return answer(request, "courses", submit, context)


@form_page
def course_settings(request: HttpRequest, course_id: UUID) -> HttpResponse:
    course = taught_course(request, course_id)

    def submit() -> HttpResponse:
        match request.POST.get("action"):
            case "save":
                actions.change_course(course, name=_name(request), time_zone=_zone(request))
                tell(request, _("The changes are saved."))
            case "new-code":
                actions.renew_join_code(course)
                tell(request, _("The course has a new join code. No earlier one works."))
            case "no-code":
                actions.change_course(course, join_code=None)
                tell(request, _("Joining by code is off."))
            case "add-instructor":
                added = actions.add_instructor(course, typed(request, "username"))
                tell(request, _("{name} now teaches this course.", name=added.get_full_name()))
            case "remove-instructor":
                removed = get_object_or_404(course.instructors, username=typed(request, "instructor"))
                actions.remove_instructor(course, removed)
                tell(request, _("{name} no longer teaches this course.", name=removed.get_full_name()))
                if removed == request.user:
                    return redirect("courses")
            case "archive" | "restore" as action:
                actions.change_course(course, archived=action == "archive")
                tell(request, _("The course is archived.") if course.archived else _("The course is running again."))
            case _:
                raise BadRequest
        return redirect("course-settings", course.pk)

    def context() -> dict[str, object]:
        return {
            "course": course,
            "tab": "course-settings",
            "name": request.POST.get("name", course.name),
            "zones": _zones(),
            "zone": request.POST.get("time_zone", course.time_zone),
            "instructors": course.instructors.order_by("full_name", "username"),
            **invitation(request, course),
        }

    return answer(request, "settings", submit, context)


def invitation(request: HttpRequest, course: Course) -> dict[str, object]:
    code = in_groups(course.join_code or "", 3)
    return {"join_code": code, "join_link": request.build_absolute_uri(f"{reverse('join')}?code={code}")}


def _name(request: HttpRequest) -> str:
    name = typed(request, "name")
    if not 0 < len(name) <= LONGEST_NAME:
        raise InputError(_("A course needs a name of up to {limit} characters.", limit=LONGEST_NAME))
    return name


def _zone(request: HttpRequest) -> str:
    zone = typed(request, "time_zone") or Course().time_zone
    if zone not in _zones():
        raise InputError(_("Choose the time zone from the list."))
    return zone


@cache
def _zones() -> list[str]:
    regions = ("Africa/", "America/", "Asia/", "Atlantic/", "Australia/", "Europe/", "Indian/", "Pacific/", "UTC")
    return sorted(zone for zone in available_timezones() - {"Europe/Kiev"} if zone.startswith(regions))
