"""How the API reads a request: who sent it, and what it holds."""

from collections.abc import Mapping
from math import isfinite
from typing import IO, Any

from drf_spectacular.authentication import SessionScheme
from rest_framework import exceptions, serializers
from rest_framework.authentication import SessionAuthentication
from rest_framework.parsers import BaseParser
from rest_framework.request import Request

from railbase.files import MAX_FILE_BYTES, Document, parse_document
from railbase.text import Wording
from strilka.web.language import current_language

_ = Wording("strilka")


class CookieAuthentication(SessionAuthentication):
    """Asks a visitor who is not signed in for the CSRF token too, or another site could sign them in as someone."""

    def authenticate(self, request: Request) -> tuple[Any, None] | None:
        try:
            self.enforce_csrf(request)
        except exceptions.PermissionDenied:
            advice = _("The page is out of date: reload it. A program must send the token in X-CSRFToken.")
            raise exceptions.PermissionDenied(advice.render(current_language()), "csrf") from None
        user = request._request.user
        return (user, None) if user.is_authenticated else None


class CookieScheme(SessionScheme):  # type: ignore[no-untyped-call]
    """Defining it is what puts the cookie into the schema."""

    target_class = "strilka.web.api_requests.CookieAuthentication"


class DocumentParser(BaseParser):
    """A body is read as a file is, within the same limits, so that nothing is saved that could not be opened again."""

    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Document:
        return parse_document(stream.read(MAX_FILE_BYTES + 1))


class FiniteField(serializers.FloatField):
    """A plain ``FloatField`` takes "nan", which passes every limit."""

    def to_internal_value(self, data: Any) -> float:
        number = super().to_internal_value(data)
        if not isfinite(number):
            self.fail("invalid")
        return number


def sent(request: Request, form: type[serializers.Serializer[Any]]) -> dict[str, Any]:
    body = form(data=request.data)
    body.is_valid(raise_exception=True)
    return dict(body.validated_data)
