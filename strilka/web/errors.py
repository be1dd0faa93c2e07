"""The pages for requests that went wrong."""

from http import HTTPStatus

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from railbase.text import Text, Wording
from strilka.web.language import current_language

_ = Wording("strilka")


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = _("If you opened Strilka by a network name, the server must list that name in STRILKA_HOSTS.")
    return problem(request, 400, _("The server cannot accept this request"), advice)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = _("Open the page again and resend the form. Cookies must be allowed for this site.")
    return problem(request, 403, _("The form is out of date"), advice)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return problem(request, 403, _("You may not do that."), _("Check that you are signed in under your own name."))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = _(
        "Check the address, and whose account you are in. A project opens only for its owner, and a guest's only in "
        "the browser that made it. A course and its work open only for those they belong to."
    )
    return problem(request, 404, _("There is no such page"), advice)


def server_error(request: HttpRequest) -> HttpResponse:
    advice = _("The fault is Strilka's, not yours. The details are in the server's console.")
    return problem(request, 500, _("Something went wrong"), advice)


def problem(request: HttpRequest, status: int, title: Text, advice: Text | str) -> HttpResponse:
    if request.path.startswith("/api/"):
        reply = {"detail": title.render(current_language()), "code": HTTPStatus(status).name.lower()}
        return JsonResponse(reply, status=status)
    return render(request, "problem.html", {"status": status, "title": title, "advice": advice}, status=status)
