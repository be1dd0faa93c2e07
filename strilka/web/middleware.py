from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.utils import translation
from django.utils.cache import patch_vary_headers

from strilka.web.language import known_language

View = Callable[[HttpRequest], HttpResponseBase]

POLICY = "; ".join(
    (
        "default-src 'none'",
        *(f"{kind}-src 'self'" for kind in ("script", "style", "font", "connect", "worker")),
        "img-src 'self' blob:",
        "form-action 'self'",
        "base-uri 'none'",
        "frame-ancestors 'none'",
    )
)


def content_security_policy(view: View) -> View:
    """Nothing inline, and nothing from another host."""

    def respond(request: HttpRequest) -> HttpResponseBase:
        response = view(request)
        response.setdefault("Content-Security-Policy", POLICY)
        return response

    return respond


def private_by_default(view: View) -> View:
    """Computers in a classroom are shared: after signing out, Back must not show the last person's work."""

    def respond(request: HttpRequest) -> HttpResponseBase:
        response = view(request)
        response.setdefault("Cache-Control", "private, no-store")
        return response

    return respond


def chosen_language(view: View) -> View:
    """Ukrainian until the visitor chooses otherwise. Accept-Language is ignored: many browsers are left in English."""

    def respond(request: HttpRequest) -> HttpResponseBase:
        language = known_language(request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME))
        with translation.override(language):
            response = view(request)
        response["Content-Language"] = language
        patch_vary_headers(response, ["Cookie"])
        return response

    return respond
