"""Making an account and changing it, for the pages, the API and the command line alike."""

import re
import unicodedata

from axes.utils import reset
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction

from railbase.text import Wording
from strilka.accounts.errors import AccountError
from strilka.accounts.models import MAX_NAME_LENGTH, User

_ = Wording("strilka")

MIN_PASSWORD_LENGTH = 8

_USERNAME = re.compile(rf"[\w.@+-]{{1,{MAX_NAME_LENGTH}}}")
# By Django's codes: its own Ukrainian is incomplete, and follows the request's language where there may be no request.
_WEAKNESSES = {
    "password_too_common": _("This password is among the commonest, and would be guessed. Choose another."),
    "password_entirely_numeric": _("A password must not be all digits."),
    "password_too_similar": _("The password is too like your name or username."),
}


def checked_username(typed: str) -> str:
    username = User.normalize_username(typed)
    if not _USERNAME.fullmatch(username):
        reason = _("A username is one word of up to {limit} letters, digits and . _ - + @", limit=MAX_NAME_LENGTH)
        raise AccountError(reason, "username")
    return username


def new_account(username: str, password: str, full_name: str = "") -> User:
    user = User(username=checked_username(username), full_name=" ".join(full_name.split()))
    if len(user.full_name) > MAX_NAME_LENGTH or any(unicodedata.category(c) in ("Cc", "Cs") for c in user.full_name):
        raise AccountError(_("A name is up to {limit} ordinary characters.", limit=MAX_NAME_LENGTH), "full_name")
    _set_password(user, password, "password")
    try:
        with transaction.atomic():
            user.save()
    except IntegrityError:
        raise AccountError(_("This username is taken."), "username") from None
    return user


def make_administrator(user: User) -> None:
    """Only the command line calls this: nothing that comes over the network makes an administrator."""
    user.is_staff = user.is_superuser = True
    user.save(update_fields=["is_staff", "is_superuser"])


def replace_password(user: User, password: str) -> None:
    """Ends the user's sessions, and any lock that the forgotten password brought on."""
    _set_password(user, password, "new_password")
    user.save(update_fields=["password"])
    reset(username=user.username)


def _set_password(user: User, password: str, field: str) -> None:
    if len(password) < MIN_PASSWORD_LENGTH:
        raise AccountError(_("A password needs at least {least} characters.", least=MIN_PASSWORD_LENGTH), field)
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise AccountError(_WEAKNESSES[str(error.error_list[0].code)], field) from None
    user.set_password(password)
