from django.conf import settings
from django.http import HttpRequest


def admission(request: HttpRequest) -> dict[str, object]:
    """For every template: the ways in that this server leaves open."""
    return {"guests_allowed": settings.GUESTS, "sign_up_allowed": settings.SIGN_UP, "guest_days": settings.SESSION_DAYS}
