"""The first page: a person's tasks, courses and projects, and the ways to start one."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.csrf import ensure_csrf_cookie
from django.views.decorators.http import require_safe

from coursework.variants import variants
from railbase.files import MAX_FILE_BYTES, MEGABYTE
from strilka.accounts.models import User
from strilka.courses import overview
from strilka.projects.access import own_projects
from strilka.projects.catalogue import catalogue
from strilka.projects.starts import LONGEST_NAME
from strilka.web.terms import DETECTION, LINE_TRACKS


@require_safe
@ensure_csrf_cookie
def home(request: HttpRequest) -> HttpResponse:
    context = {
        "projects": list(own_projects(request)),
        "variants": [(given, DETECTION[given.detection], LINE_TRACKS[given.line_tracks]) for given in variants()],
        "layouts": catalogue()["practice_layouts"],
        "examples": catalogue()["examples"],
        "longest_name": LONGEST_NAME,
        "limit": MAX_FILE_BYTES,
        "limit_mb": MAX_FILE_BYTES // MEGABYTE,
    }
    if isinstance(request.user, User) and not request.user.is_guest:
        running = [course for course in overview.courses_taught(request.user) if not course.archived]
        context |= {"has_account": True, "standings": overview.standings(request.user), "taught": running}
    return render(request, "home.html", context)
