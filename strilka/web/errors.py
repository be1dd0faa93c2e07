"""The pages for requests that went wrong."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from railbase.text import Text, Wording
from strilka.web.language import current_language
from strilka.web.uploads import LIFETIME_HOURS

_ = Wording("strilka")


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = _("If you opened Strilka by a network name, the server must list that name in STRILKA_HOSTS.")
    return problem(request, 400, _("The server cannot accept this request"), advice)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = _("Open the page again and resend the form. Cookies must be allowed for this site.")
    return problem(request, 403, _("The form is out of date"), advice)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = _(
        "Check the address. An uploaded file opens only in the browser that sent it, and is kept for {hours} h.",
        hours=LIFETIME_HOURS,
    )
    return problem(request, 404, _("There is no such page"), advice)


def server_error(request: HttpRequest) -> HttpResponse:
    advice = _("The fault is Strilka's, not yours. The details are in the server's console.")
    return problem(request, 500, _("Something went wrong"), advice)


def problem(request: HttpRequest, status: int, title: Text, advice: Text | str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": title.render(current_language())}, status=status)
    return render(request, "problem.html", {"status": status, "title": title, "advice": advice}, status=status)
