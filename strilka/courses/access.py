"""The only way from a request to a course. What is not a person's is answered exactly as what does not exist."""

from uuid import UUID

from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from strilka.accounts.errors import SignInNeededError
from strilka.accounts.models import User
from strilka.courses.models import Course, Enrolment


def account(request: HttpRequest) -> User:
    """A guest takes no part in a course."""
    if not isinstance(request.user, User) or request.user.is_guest:
        raise SignInNeededError
    return request.user


def taught_courses(request: HttpRequest) -> QuerySet[Course]:
    """An administrator too sees the work only of the courses that they teach."""
    return account(request).taught.all()


def taught_course(request: HttpRequest, course_id: UUID) -> Course:
    return get_object_or_404(taught_courses(request), pk=course_id)


def own_enrolments(request: HttpRequest) -> QuerySet[Enrolment]:
    return account(request).enrolments.filter(active=True)


def taught_enrolment(request: HttpRequest, course_id: UUID, enrolment_id: int) -> Enrolment:
    return get_object_or_404(taught_course(request, course_id).enrolments.select_related("student"), pk=enrolment_id)


def administered_accounts(request: HttpRequest) -> QuerySet[User]:
    _require_administrator(request)
    return User.objects.filter(is_guest=False)


def administered_courses(request: HttpRequest) -> QuerySet[Course]:
    """For their names and instructors, and never as a way to the work in them."""
    _require_administrator(request)
    return Course.objects.all()


def _require_administrator(request: HttpRequest) -> None:
    if not account(request).is_superuser:
        raise Http404
