"""One-time codes with which a person chooses a password: the first one, or one in place of a forgotten one."""

import secrets
from datetime import datetime, timedelta
from typing import NamedTuple

from django.db import transaction
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac

from railbase.text import Wording
from strilka.accounts import codes
from strilka.accounts.errors import AccountError
from strilka.accounts.models import AccessCode, User

_ = Wording("strilka")

ACTIVATION_DAYS = 30
RESET_DAYS = 3

_LENGTH = 16  # 60 bits, too many to search, so a quick hash serves where a password needs a slow one
_WRONG = _("This code is wrong, used or out of date. Check it, or ask for a new one.")


class Issued(NamedTuple):
    code: str
    expires: datetime


def issue(user: User, *, keep: bool = False) -> Issued:
    """Voids the earlier code, unless told to prolong one that still works. The old password lasts until it is used."""
    earlier = AccessCode.objects.filter(user=user).first() if keep and live_code(user) else None
    seed = earlier.seed if earlier else secrets.token_hex(16)
    expires = timezone.now() + timedelta(days=ACTIVATION_DAYS if user.awaits_activation else RESET_DAYS)
    fields = {"seed": seed, "digest": _digest(_code(seed)), "expires": expires}
    AccessCode.objects.update_or_create(user=user, defaults=fields)
    return Issued(codes.in_groups(_code(seed), 4), expires)


def live_code(user: User) -> Issued | None:
    stored = AccessCode.objects.filter(user=user, expires__gt=timezone.now()).first()
    if not stored or _digest(_code(stored.seed)) != stored.digest:  # the secret key has changed
        return None
    return Issued(codes.in_groups(_code(stored.seed), 4), stored.expires)


def holder_of(request: HttpRequest, typed: str) -> User:
    def find(code: str) -> User | None:
        live = {"access_code__digest": _digest(code), "access_code__expires__gt": timezone.now()}
        return User.objects.filter(is_active=True, **live).first()

    return codes.looked_up(request, typed, find, _WRONG)


def spend(typed: str) -> None:
    """Of two requests with one code only the first passes. A refusal later in the transaction gives the code back."""
    assert transaction.get_connection().in_atomic_block
    if not AccessCode.objects.filter(digest=_digest(codes.folded(typed))).delete()[0]:
        raise AccountError(_WRONG, "code")


def _code(seed: str) -> str:
    number = int(salted_hmac(f"{__name__}.code", seed, algorithm="sha256").hexdigest(), 16)
    base = len(codes.ALPHABET)
    return "".join(codes.ALPHABET[number // base**place % base] for place in range(_LENGTH))


def _digest(code: str) -> str:
    return salted_hmac(f"{__name__}.digest", code, algorithm="sha256").hexdigest()
