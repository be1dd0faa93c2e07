"""What these pages share: a form is posted to its own page, and a refusal shows it again as it was typed."""

from collections.abc import Callable
from http import HTTPStatus

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_http_methods

from railbase.errors import InputError
from railbase.text import Text
from strilka.accounts.errors import AccountError
from strilka.courses.roster.names import tidy
from strilka.courses.roster.person import Person, fault_in
from strilka.web.language import current_language
from strilka.web.typed import on_one_line

form_page = require_http_methods(["GET", "HEAD", "POST"])


def answer(
    request: HttpRequest, template: str, submit: Callable[[], HttpResponse], context: Callable[[], dict[str, object]]
) -> HttpResponse:
    refusal, status = "", HTTPStatus.OK
    if request.method == "POST":
        try:
            return submit()
        except InputError as error:
            refusal, status = error.render(current_language()), HTTPStatus.BAD_REQUEST
        except AccountError as error:
            refusal, status = error.reason.render(current_language()), error.status
    return render(request, f"courses/{template}.html", context() | {"refusal": refusal}, status=status)


def typed(request: HttpRequest, field: str) -> str:
    return on_one_line(request.POST.get(field, ""))


def typed_person(request: HttpRequest, fields: tuple[str, ...] = Person._fields) -> Person:
    person = Person(*(typed(request, field) for field in fields))
    person = person._replace(name=tidy(person.name))
    if fault := fault_in(person):
        raise InputError(fault)
    return person


def tell(request: HttpRequest, done: Text) -> None:
    messages.success(request, done.render(current_language()))
