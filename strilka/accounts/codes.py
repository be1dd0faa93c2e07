"""Codes that people read aloud and copy from paper, and the brake on guessing them."""

import re
import secrets
from collections.abc import Callable
from datetime import timedelta
from http import HTTPStatus
from typing import TypeVar

from axes.helpers import get_client_ip_address
from django.conf import settings
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac

from railbase.lookalikes import latin
from railbase.text import Text, Wording
from strilka.accounts.errors import AccountError
from strilka.accounts.models import WrongCode

_ = Wording("strilka")

# Only letters that are the same on a Ukrainian keyboard and an English one, and no 0 or 1 to take for O or I.
ALPHABET = "AEKMTX23456789"
TRIES_A_PERSON = 8
TRIES_AN_ADDRESS = 200  # a whole classroom comes from one

Found = TypeVar("Found")


def random_code(length: int) -> str:
    return "".join(secrets.choice(ALPHABET) for _place in range(length))


def folded(typed: str) -> str:
    return re.sub("[^A-Z0-9]", "", latin(typed.upper()).replace("З", "3"))


def in_groups(code: str, size: int) -> str:
    return "-".join(code[start : start + size] for start in range(0, len(code), size))


def looked_up(request: HttpRequest, typed: str, find: Callable[[str], Found | None], wrong: Text) -> Found:
    """While the brake is on a right code is refused too, or the refusal would tell the two apart."""
    visitor = f"user {request.user.pk}" if request.user.pk else f"browser {request.META.get('CSRF_COOKIE')}"
    person, address = (salted_hmac(__name__, str(key)).hexdigest() for key in (visitor, get_client_ip_address(request)))
    WrongCode.objects.filter(tried__lt=timezone.now() - timedelta(minutes=settings.LOCK_MINUTES)).delete()
    if (
        WrongCode.objects.filter(person=person).count() >= TRIES_A_PERSON
        or WrongCode.objects.filter(address=address).count() >= TRIES_AN_ADDRESS
    ):
        reason = _("Too many wrong codes. Try again in {minutes} min.", minutes=settings.LOCK_MINUTES)
        raise AccountError(reason, "code", HTTPStatus.TOO_MANY_REQUESTS)
    found = find(folded(typed))
    if found is None:
        WrongCode.objects.create(person=person, address=address)
        raise AccountError(wrong, "code")
    return found
