"""Every refusal of the API is ``{detail, code}``: a sentence in the visitor's language, and a word for programs."""

from http import HTTPStatus
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404
from django.http.multipartparser import MultiPartParserError
from rest_framework import exceptions
from rest_framework.response import Response

from railbase.errors import InputError
from railbase.text import Text, Wording
from strilka.accounts.errors import AccountError, SignInNeededError
from strilka.web.language import current_language

_ = Wording("strilka")

# DRF's own Ukrainian for these is missing, or speaks of credentials and media types.
_STOCK: dict[str, Text] = {
    "not_authenticated": _("Sign in to go on."),
    "permission_denied": _("You may not do that."),
    "not_found": _("There is no such thing among your projects. It may have been deleted."),
    "method_not_allowed": _("This address does not take that method."),
    "not_acceptable": _("This address answers only in JSON."),
    "unsupported_media_type": _("The request must be sent as application/json."),
}


def refusal(error: Exception, context: dict[str, Any]) -> Response | None:
    """DRF's exception handler. Whatever it leaves is a fault of the server's."""
    language = current_language()
    match error:
        case InputError():
            return _reply(HTTPStatus.BAD_REQUEST, error.render(language), "unreadable")
        case AccountError():
            code = "locked" if error.status == HTTPStatus.TOO_MANY_REQUESTS else "refused"
            return _reply(error.status, error.reason.render(language), code, field=error.field)
        case SignInNeededError():
            return refusal(exceptions.NotAuthenticated(), context)
        case Http404():
            return refusal(exceptions.NotFound(), context)
        case PermissionDenied():
            return refusal(exceptions.PermissionDenied(), context)
        case exceptions.ValidationError():
            return _reply(error.status_code, _first_fault(error.detail), "invalid")
        case exceptions.ParseError() if isinstance(error.__context__, MultiPartParserError):
            return refusal(InputError(_("The file did not arrive whole. Send it again.")), context)
        case exceptions.APIException():
            code = getattr(error.detail, "code", error.default_code)
            worded = code in ("not_found", "permission_denied") and error.detail != str(error.default_detail)
            detail = _STOCK[code].render(language) if code in _STOCK and not worded else str(error.detail)
            # 401 would have to name an HTTP scheme of authentication, and a cookie is none.
            status = HTTPStatus.FORBIDDEN if code == "not_authenticated" else error.status_code
            return _reply(status, detail, code)
    return None


def _reply(status: int, detail: str, code: str, **more: str) -> Response:
    return Response({"detail": detail, "code": code, **more}, status)


def _first_fault(faults: Any, place: str = "") -> str:
    if isinstance(faults, dict):
        name, inner = next(iter(faults.items()))
        return _first_fault(inner, place if name == "non_field_errors" else f"{place}.{name}".lstrip("."))
    if isinstance(faults, list):
        return _first_fault(next(filter(None, faults)), place)
    return f"{place}: {faults}" if place else str(faults)
