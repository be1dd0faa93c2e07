"""The forms for signing in, up and out, and for changing the password. They need no script."""

from collections.abc import Callable
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods, require_safe

from railbase.text import Wording
from strilka.accounts import guests, sessions
from strilka.accounts.credentials import MIN_PASSWORD_LENGTH
from strilka.accounts.errors import AccountError

_ = Wording("strilka")

_form_page = require_http_methods(["GET", "HEAD", "POST"])


@_form_page
@sensitive_post_parameters()
def sign_in(request: HttpRequest) -> HttpResponse:
    def submit() -> HttpResponse:
        username, password = _typed(request, "username", "password")
        sessions.sign_in(request, username, password, shared_computer="shared_computer" in request.POST)
        return redirect(_next(request))

    return _form(request, "accounts/sign_in.html", submit)


@_form_page
@sensitive_post_parameters()
def sign_up(request: HttpRequest) -> HttpResponse:
    def submit() -> HttpResponse:
        sessions.require_open_sign_up()
        require_repeated(request, "password")
        username, password, full_name = _typed(request, "username", "password", "full_name")
        sessions.sign_up(request, username, password, full_name, shared_computer="shared_computer" in request.POST)
        return redirect(_next(request))

    return _form(request, "accounts/sign_up.html", submit)


@_form_page
@sensitive_post_parameters()
def change_password(request: HttpRequest) -> HttpResponse:
    def submit() -> HttpResponse:
        require_repeated(request, "new_password")
        sessions.change_password(request, *_typed(request, "password", "new_password"))
        return redirect("password-changed")

    sessions.account_of(request)
    return _form(request, "accounts/password.html", submit)


@require_safe
def password_changed(request: HttpRequest) -> HttpResponse:
    sessions.account_of(request)
    return render(request, "accounts/password_changed.html")


@_form_page
def sign_out(request: HttpRequest) -> HttpResponse:
    def submit() -> HttpResponse:
        sessions.sign_out(request)
        return redirect("signed-out")

    if not request.user.is_authenticated:
        return redirect("signed-out")
    return _form(request, "accounts/sign_out.html", submit)


@require_safe
def signed_out(request: HttpRequest) -> HttpResponse:
    """Its script clears what the workspace left in the browser; by now no workspace page can write there again."""
    return redirect("home") if request.user.is_authenticated else render(request, "accounts/signed_out.html")


def _form(request: HttpRequest, template: str, submit: Callable[[], HttpResponse]) -> HttpResponse:
    error = None
    if request.method == "POST":
        try:
            return submit()
        except AccountError as refused:
            error = refused
    guest = guests.guest_of(request)
    context = {
        "error": error,
        "next": _next(request),
        "guest_projects": guest.projects.count() if guest else 0,
        "least": MIN_PASSWORD_LENGTH,
    }
    return render(request, template, context, status=error.status if error else HTTPStatus.OK)


def _typed(request: HttpRequest, *fields: str) -> list[str]:
    return [request.POST.get(field, "") for field in fields]


def require_repeated(request: HttpRequest, field: str) -> None:
    """There is no mail server, so a slip in a new password costs a visit to the administrator."""
    password, repeated = _typed(request, field, "repeated_password")
    if password != repeated:
        raise AccountError(_("The two passwords differ."), "repeated_password")


def _next(request: HttpRequest) -> str:
    wanted = request.GET.get("next", "")
    return wanted if wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None) else "/"
