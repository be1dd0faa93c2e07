"""The administrator's pages: accounts, roles, and who teaches which course. No student's work is reached from them."""

from django.core.exceptions import BadRequest, ValidationError
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Count, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from railbase.errors import InputError
from railbase.text import Wording, alphabetical
from strilka.accounts import access_codes, credentials
from strilka.accounts.models import User
from strilka.accounts.transliteration import latin_words
from strilka.courses import actions
from strilka.courses.access import administered_accounts, administered_courses
from strilka.courses.pages.forms import answer, form_page, tell, typed
from strilka.web.typed import on_one_line

_ = Wording("strilka.courses")

A_PAGE = 50


@form_page
def accounts(request: HttpRequest) -> HttpResponse:
    everyone = administered_accounts(request)

    @transaction.atomic
    def submit() -> HttpResponse:
        name, username = typed(request, "name"), typed(request, "username")
        if not name:
            raise InputError(_("The name is missing."))
        user = credentials.new_account(username, None, name) if username else credentials.account_named_after(name)
        credentials.set_instructor(user, True)
        access_codes.issue(user)
        return redirect("administered-account", user.pk)

    def context() -> dict[str, object]:
        # Not in SQL, as SQLite folds the case of Latin letters only.
        sought = on_one_line(request.GET.get("q", ""))
        words = latin_words(sought)
        found = [user for user in everyone if all(word in _searched(user) for word in words)]
        found.sort(key=lambda user: (not user.may_teach, alphabetical(user.get_full_name()), user.pk))
        return {"sought": sought, "found": Paginator(found, A_PAGE).get_page(request.GET.get("page"))}

    return answer(request, "accounts", submit, context)


@form_page
def one_account(request: HttpRequest, user_id: int) -> HttpResponse:
    user = get_object_or_404(administered_accounts(request), pk=user_id)

    def submit() -> HttpResponse:
        match request.POST.get("action"):
            case "give-role":
                credentials.set_instructor(user, True)
            case "take-role":
                actions.take_instructor_role(user)
            case "code" if user.is_active:
                access_codes.issue(user)
            case "deactivate" if user == request.user:
                raise InputError(_("You cannot deactivate your own account."))
            case "deactivate" | "activate" as action:
                credentials.set_active(user, action == "activate")
            case _:
                raise BadRequest
        tell(request, _("The changes are saved."))
        return redirect("administered-account", user.pk)

    def context() -> dict[str, object]:
        return {
            "person": user,
            "taught": user.taught.order_by("name"),
            "enrolments": user.enrolments.filter(active=True).select_related("course"),
            "issued": access_codes.live_code(user),
            "code_page": request.build_absolute_uri(reverse("enter-code")),
        }

    return answer(request, "account", submit, context)


@form_page
def courses(request: HttpRequest) -> HttpResponse:
    every = administered_courses(request)

    def submit() -> HttpResponse:
        try:
            course = get_object_or_404(every, pk=typed(request, "course"))
        except ValidationError:
            raise Http404 from None
        heir = actions.hand_over(course, typed(request, "username"))
        tell(request, _("“{course}” is handed to {name}.", course=course.name, name=heir.get_full_name()))
        return redirect("administered-courses")

    def context() -> dict[str, object]:
        counted = every.annotate(students=Count("enrolments", filter=Q(enrolments__active=True)))
        teachers = administered_accounts(request).filter(Q(is_instructor=True) | Q(is_superuser=True), is_active=True)
        return {
            "courses": sorted(
                counted.prefetch_related("instructors"), key=lambda c: (c.archived, alphabetical(c.name))
            ),
            "teachers": sorted(teachers, key=lambda user: alphabetical(user.get_full_name())),
        }

    return answer(request, "all_courses", submit, context)


def _searched(user: User) -> str:
    return " ".join(latin_words(f"{user.username} {user.full_name}"))
