from collections.abc import Callable

from django.conf import settings
from django.contrib.auth.models import AnonymousUser
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils import timezone

from strilka.accounts.errors import SignInNeededError
from strilka.accounts.models import User

_RENEWED = "renewed"


class VisitorMiddleware:
    """Keeps the session of someone who comes back, and sends to the sign-in page whoever must sign in."""

    def __init__(self, view: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.view = view

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        user, today = request.user, timezone.localdate()
        if isinstance(user, User):
            if user.is_guest and not settings.GUESTS:
                request.user = AnonymousUser()
            elif request.session.get(_RENEWED) != today.isoformat():
                # Once a day, or every save would write to three tables.
                request.session[_RENEWED] = today.isoformat()
                User.objects.filter(pk=user.pk).update(last_seen=today)
        return self.view(request)

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        return redirect_to_login(request.get_full_path()) if isinstance(exception, SignInNeededError) else None
