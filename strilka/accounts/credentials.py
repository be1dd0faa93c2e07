"""Making an account and changing it, for the pages, the API and the command line alike."""

import re
import unicodedata
from itertools import count

from axes.utils import reset
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction

from railbase.text import Wording
from strilka.accounts.errors import AccountError
from strilka.accounts.models import MAX_NAME_LENGTH, AccessCode, User
from strilka.accounts.transliteration import latin_words

_ = Wording("strilka")

MIN_PASSWORD_LENGTH = 8

_LONGEST_STEM = 40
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


def new_account(username: str, password: str | None, full_name: str = "") -> User:
    """With no password, the account waits for an access code to be used."""
    user = User(username=checked_username(username), full_name=checked_name(full_name))
    if password is None:
        user.set_unusable_password()
    else:
        _set_password(user, password, "password")
    if not _saved(user):
        raise AccountError(_("This username is taken."), "username")
    return user


def account_named_after(full_name: str) -> User:
    """A new account with no password: Вигадана Олена Петрівна is vyhadana.olena, and her namesake vyhadana.olena2."""
    words = filter(None, ("-".join(latin_words(word)) for word in full_name.split()[:2]))
    stem = ".".join(words)[:_LONGEST_STEM].strip(".-") or "student"
    taken = set(User.objects.filter(username__startswith=stem).values_list("username", flat=True))
    user = User(full_name=checked_name(full_name))
    user.set_unusable_password()
    for number in count(1):
        user.username = f"{stem}{number}" if number > 1 else stem
        if user.username not in taken and _saved(user):
            break
    return user


def checked_name(typed: str) -> str:
    name = " ".join(typed.split())
    if len(name) > MAX_NAME_LENGTH or any(unicodedata.category(c) in ("Cc", "Cs") for c in name):
        raise AccountError(_("A name is up to {limit} ordinary characters.", limit=MAX_NAME_LENGTH), "full_name")
    return name


def make_administrator(user: User) -> None:
    """Only the command line calls this: nothing that comes over the network makes an administrator."""
    user.is_staff = user.is_superuser = True
    _save_and_void_code(user, "is_staff", "is_superuser")


def set_instructor(user: User, instructor: bool) -> None:
    if user.is_instructor != instructor:
        user.is_instructor = instructor
        _save_and_void_code(user, "is_instructor")


def set_active(user: User, active: bool) -> None:
    user.is_active = active
    _save_and_void_code(user, "is_active")


def replace_password(user: User, password: str) -> None:
    """Ends the user's sessions, and any lock that the forgotten password brought on."""
    _set_password(user, password, "new_password")
    _save_and_void_code(user, "password")
    reset(username=user.username)


@transaction.atomic
def _save_and_void_code(user: User, *fields: str) -> None:
    """A code that an instructor gave to a student must not open the account once it is more than a student's."""
    user.save(update_fields=fields)
    AccessCode.objects.filter(user=user).delete()


def _saved(user: User) -> bool:
    try:
        with transaction.atomic():
            user.save()
    except IntegrityError:
        return False
    return True


def _set_password(user: User, password: str, field: str) -> None:
    if len(password) < MIN_PASSWORD_LENGTH:
        raise AccountError(_("A password needs at least {least} characters.", least=MIN_PASSWORD_LENGTH), field)
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise AccountError(_WEAKNESSES[str(error.error_list[0].code)], field) from None
    user.set_password(password)
