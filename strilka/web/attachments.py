"""A reply that the browser saves as a file."""

from urllib.parse import quote

from django.http import HttpResponse
from django.utils.http import content_disposition_header

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def attachment(content: bytes, media_type: str, name: str) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, name) or ""}
    return HttpResponse(content, media_type, headers=headers)


def named_twice(plain: str, name: str) -> str:
    """For an API route's ``Content-Disposition``: a program may read only the plain name, which is ASCII."""
    return f"filename=\"{plain}\"; filename*=utf-8''{quote(name, safe='')}"
