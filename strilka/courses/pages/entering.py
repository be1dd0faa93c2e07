"""The two pages where a code is typed: a course's join code, and the one-time code on a slip."""

from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.debug import sensitive_post_parameters

from railbase.errors import InputError
from railbase.text import Wording
from strilka.accounts import access_codes, guests, sessions
from strilka.accounts.credentials import MIN_PASSWORD_LENGTH
from strilka.accounts.errors import AccountError
from strilka.accounts.models import User
from strilka.accounts.pages import require_repeated
from strilka.courses import joining
from strilka.courses.access import account
from strilka.courses.pages.forms import form_page, tell, typed, typed_person

_ = Wording("strilka.courses")


@form_page
def join(request: HttpRequest) -> HttpResponse:
    """A link only shows the course: it takes a click to join, since a student cannot leave."""
    user, code, course, error = account(request), request.GET.get("code", ""), None, None
    try:
        course = joining.course_by_code(request, code) if code else None
        if course and request.method == "POST":
            joining.join(course, user, typed_person(request, ("name", "group")))
            tell(request, _("You have joined “{course}”.", course=course.name))
        if course and user.enrolments.filter(course=course, active=True).exists():
            return redirect("courses")
    except AccountError as refused:
        error = refused
    except InputError as refused:
        error = AccountError(refused.cause)
    context = {"course": course, "code": code, "error": error, "name": request.POST.get("name", user.full_name)}
    return render(request, "courses/join.html", context, status=error.status if error else HTTPStatus.OK)


@form_page
@sensitive_post_parameters()
def enter_code(request: HttpRequest) -> HttpResponse:
    code, holder, error = typed(request, "code"), None, None
    try:
        holder = access_codes.holder_of(request, code) if request.method == "POST" else None
        if holder and "keep_account" in request.POST and _may_keep_account(request, holder):
            joining.take_slip(code, holder, account(request))
            tell(request, _("The course is added to your account."))
            return redirect("courses")
        if holder and "new_password" in request.POST:
            require_repeated(request, "new_password")
            shared = "shared_computer" in request.POST
            sessions.sign_in_by_code(request, code, request.POST["new_password"], shared_computer=shared)
            tell(request, _("The password is set. Your username is {username}.", username=holder.username))
            return redirect("home")
    except AccountError as refused:
        error = refused
    except InputError as refused:
        error = AccountError(refused.cause)
    guest = guests.guest_of(request)
    context = {
        "code": code,
        "holder": holder,
        "unused": holder and joining.is_unused(holder),
        "may_keep_account": holder and _may_keep_account(request, holder),
        "error": error,
        "least": MIN_PASSWORD_LENGTH,
        "guest_projects": guest.projects.count() if guest else 0,
    }
    return render(request, "courses/code.html", context, status=error.status if error else HTTPStatus.OK)


def _may_keep_account(request: HttpRequest, holder: User) -> bool:
    user = request.user
    return isinstance(user, User) and not user.is_guest and joining.is_unused(holder) and holder.enrolments.exists()
