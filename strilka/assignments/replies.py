"""What the pages share in answering a form."""

from collections.abc import Callable
from http import HTTPStatus
from typing import Any, TypeVar

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from railbase.errors import InputError
from railbase.text import Text, Wording
from strilka.web.attachments import attachment
from strilka.web.language import current_language

_ = Wording("strilka.assignments")

Context = dict[str, Any]
Used = TypeVar("Used")

SAVED = _("Saved.")


def done(request: HttpRequest, told: Text, address: str, *keys: object) -> HttpResponse:
    messages.success(request, told.render(current_language()))
    return redirect(address, *keys)


def shown(request: HttpRequest, template: str, context: Context, *refusals: InputError) -> HttpResponse:
    """A page that answers a form is one that refuses it; it keeps what was typed."""
    problems = [
        _sentence(error.render(current_language())) if not error.file else error.render(current_language())
        for error in refusals
    ]
    status = HTTPStatus.BAD_REQUEST if request.method == "POST" else HTTPStatus.OK
    context = {"refusals": problems, "typed": request.POST, **context}
    return render(request, f"assignments/{template}.html", context, status=status)


def with_upload(request: HttpRequest, use: Callable[[bytes, str], Used]) -> Used:
    """``use`` is given the file's content and name, and a refusal is made to name the file."""
    if not (file := request.FILES.get("file")):
        raise InputError(_("Choose a file."))
    try:
        return use(file.read(), file.name or "")
    except InputError as error:
        raise InputError(error.cause, error.place, file.name) from error


def download(content: bytes, media_type: str, name: str) -> HttpResponse:
    safe = " ".join("".join(each if each.isalnum() or each in ".-'’" else " " for each in name).split())
    return attachment(content, media_type, safe.lstrip(". ")[-120:])


def _sentence(words: str) -> str:
    return words[:1].upper() + words[1:]
