"""Visitors who work without an account. The session's cookie is a guest's only key."""

import secrets
from datetime import timedelta

from django.conf import settings
from django.contrib import auth
from django.contrib.sessions.backends.db import SessionStore
from django.db import transaction
from django.http import HttpRequest
from django.utils import timezone

from strilka.accounts.errors import SignInNeededError
from strilka.accounts.models import User

PASSWORD_BACKEND = "django.contrib.auth.backends.ModelBackend"


def user_or_new_guest(request: HttpRequest) -> User:
    if isinstance(request.user, User):
        return request.user
    if not settings.GUESTS:
        raise SignInNeededError
    forget_abandoned()
    # No one can sign up with a colon in the name.
    guest = User.objects.create_user(f"guest:{secrets.token_hex(16)}", is_guest=True)
    auth.login(request, guest, PASSWORD_BACKEND)
    return guest


def guest_of(request: HttpRequest) -> User | None:
    """Read from the session, so that work begun before guests were turned off still carries over."""
    user = auth.get_user(request)
    return user if isinstance(user, User) and user.is_guest else None


@transaction.atomic
def carry_over(guest: User, user: User) -> None:
    guest.projects.update(owner=user)
    guest.delete()


def forget_abandoned() -> None:
    """Their sessions have ended, so no one can reach their projects any more."""
    cutoff = timezone.localdate() - timedelta(days=settings.SESSION_DAYS + 1)
    User.objects.filter(is_guest=True, last_seen__lt=cutoff).delete()
    SessionStore.clear_expired()
