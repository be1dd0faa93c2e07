"""The workspace's page, and the worker that lets it open with no connection."""

from functools import cache
from uuid import UUID

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_cache_control
from django.views.decorators.csrf import ensure_csrf_cookie
from django.views.decorators.http import require_safe

from coursework.project import Project
from coursework.result import blank_station
from designer.station import EndEntry, Entry, JointEntry, SignalEntry, SwitchEntry, TrackEntry
from designer.steps import STATION_STEPS, filling
from railbase.files import Document
from railbase.text import Language
from reports.station_sheet.draft import UNIT
from strilka.assignments.in_workspace import task_setup
from strilka.help_policy import policy_for
from strilka.projects.access import own_project
from strilka.web.language import current_language
from strilka.web.templatetags.wording import script_messages
from strilka.workspace.scene import stock
from strilka.writing.outline import outline

SCRIPTS = (
    *("workspace", "answers", "simulator", "survey", "traction", "spacing", "packet", "capacity", "writing"),
    "labs",
    "crossings",
    "circuits",
    "cab",
)
_GENERATED_IN: dict[str, type[Entry]] = {
    "tracks": TrackEntry,
    "ends": EndEntry,
    "switches": SwitchEntry,
    "signals": SignalEntry,
    "joints": JointEntry,
}


@require_safe
@ensure_csrf_cookie
def workspace(request: HttpRequest, project_id: UUID) -> HttpResponse:
    """The page holds none of the project's work, so a copy of it kept for working offline never goes stale."""
    stored = own_project(request, project_id)
    own: Document = {"project": str(stored.pk), "help": policy_for(request.user).described()}
    own["task"] = task_setup(stored, current_language())
    response = render(request, "workspace.html", {"setup": own | _setup(current_language())})
    patch_cache_control(response, private=True, no_cache=True)
    return response


@require_safe
def offline_worker(request: HttpRequest) -> HttpResponse:
    """A worker serves only the addresses below its own, so it cannot be left among the static files."""
    script = (settings.ASSETS / "static" / "js" / "workspace" / "offline-worker.js").read_bytes()
    return HttpResponse(script, "text/javascript; charset=utf-8", headers={"Cache-Control": "no-cache"})


@cache
def _setup(language: Language) -> Document:
    return {
        "language": language,
        "messages": script_messages(SCRIPTS, language),
        "unit": UNIT,
        "stock": stock(),
        "stationSteps": STATION_STEPS,
        "blankStation": blank_station(Project()).as_json(),
        "filledBy": {group: _filled_by(kind) for group, kind in _GENERATED_IN.items()},
        "writing": outline(language),
    }


def _filled_by(kind: type[Entry]) -> dict[str, str]:
    optional = (name for name, field in kind.model_fields.items() if field.default is None)
    return {name: filling(kind.model_construct(at=(0, 0)), name) for name in optional if name not in ("id", "half")}
