"""Signing in, up and out. The pages and the API both come here."""

from http import HTTPStatus

from django.conf import settings
from django.contrib import auth
from django.db import transaction
from django.http import HttpRequest, HttpResponse

from railbase.text import Text, Wording
from strilka.accounts import access_codes, guests
from strilka.accounts.credentials import new_account, replace_password
from strilka.accounts.errors import AccountError, SignInNeededError
from strilka.accounts.models import MAX_NAME_LENGTH, User

_ = Wording("strilka")


def account_of(request: HttpRequest) -> User:
    """The signed-in user, who is not a guest."""
    if not isinstance(request.user, User) or request.user.is_guest:
        raise SignInNeededError
    return request.user


def sign_in(request: HttpRequest, username: str, password: str, *, shared_computer: bool = False) -> User:
    wrong = _("The username or the password is wrong. Check the keyboard's language and Caps Lock.")
    user = _authenticated(request, username, password, wrong)
    _enter(request, user, shared_computer)
    return user


def sign_up(
    request: HttpRequest, username: str, password: str, full_name: str = "", *, shared_computer: bool = False
) -> User:
    require_open_sign_up()
    user = new_account(username, password, full_name)
    _enter(request, user, shared_computer)
    return user


def sign_in_by_code(request: HttpRequest, code: str, new_password: str, *, shared_computer: bool = False) -> User:
    user = access_codes.holder_of(request, code)
    with transaction.atomic():
        access_codes.spend(code)
        replace_password(user, new_password)
    _enter(request, user, shared_computer)
    return user


def require_open_sign_up() -> None:
    if not settings.SIGN_UP:
        reason = _("This server takes no sign-ups. Ask your instructor for an account.")
        raise AccountError(reason, status=HTTPStatus.FORBIDDEN)


def sign_out(request: HttpRequest) -> None:
    """A guest has no way back in, so the work goes too."""
    guest = guests.guest_of(request)
    auth.logout(request)
    if guest:
        guest.delete()


def change_password(request: HttpRequest, password: str, new_password: str) -> None:
    wrong = _("This is not your present password.")
    user = _authenticated(request, account_of(request).username, password, wrong, "password")
    replace_password(user, new_password)
    request.user = user
    auth.update_session_auth_hash(request, user)


def locked_out(request: HttpRequest, response: HttpResponse, credentials: object) -> HttpResponse:
    """For axes, which would put a bare English line in place of the form that already gives the reason."""
    return response


def _authenticated(request: HttpRequest, username: str, password: str, wrong: Text, field: str = "") -> User:
    # axes stores the name as it is given, and PostgreSQL takes neither a null nor an overlong one.
    username = User.normalize_username(username).replace("\0", "")[:MAX_NAME_LENGTH]
    user = auth.authenticate(request, username=username, password=password) if username else None
    if isinstance(user, User):
        return user
    if getattr(request, "axes_locked_out", False):
        reason = _("Too many wrong passwords. Try again in {minutes} min.", minutes=settings.LOCK_MINUTES)
        raise AccountError(reason, status=HTTPStatus.TOO_MANY_REQUESTS)
    raise AccountError(wrong, field)


def _enter(request: HttpRequest, user: User, shared_computer: bool) -> None:
    guest = guests.guest_of(request)
    auth.login(request, user, guests.PASSWORD_BACKEND)
    request.session.set_expiry(0 if shared_computer else None)
    if guest:
        guests.carry_over(guest, user)
