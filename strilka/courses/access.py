"""The only way from a request to a course. What is not a person's is answered exactly as what does not exist."""

from uuid import UUID

from django.db.models import QuerySet
from django.http import HttpRequest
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
