"""Works a project out for a request. Every derived reply starts here, and so passes the owner check and the policy."""

from collections import OrderedDict
from dataclasses import dataclass, replace
from threading import Lock
from uuid import UUID

from rest_framework import exceptions, serializers
from rest_framework.request import Request
from rest_framework.views import APIView

from coursework.help_policy import Part
from coursework.project import Project
from coursework.result import Result, work_out_draft
from railbase.text import Language, Wording
from strilka.assignments.terms import on_course_terms
from strilka.help_policy import HelpPolicy, Hint, policy_for
from strilka.projects.access import own_project
from strilka.projects.documents import document_of, read_draft
from strilka.projects.models import StoredProject
from strilka.web.api_requests import sent
from strilka.web.language import current_language

_ = Wording("strilka.workspace")

_KEPT = 16  # the largest station's result takes tens of megabytes
_INPUTS = {
    *("assignment", "norms", "automatic", "station", "line", "traction", "blocks", "capacity"),
    *("circuits", "block_system", "crossings"),
}
_results: OrderedDict[str, Result] = OrderedDict()
_results_lock = Lock()


@dataclass(frozen=True)
class Work:
    result: Result  # of the project as the policy permits it, but with every finding in full
    policy: HelpPolicy
    language: Language
    stored: StoredProject

    def require_automatic(self, part: Part) -> None:
        refuse_unless(self.policy.automatic(part), self.language)

    def require_hints(self, part: Part, hint: Hint) -> None:
        refuse_unless(self.policy.shown(part) >= hint, self.language)


def refuse_unless(allowed: bool, language: Language) -> None:
    if not allowed:
        raise exceptions.PermissionDenied(_("Your course does not show this answer.").render(language))


class DraftSerializer(serializers.Serializer[object]):
    document = serializers.JSONField(
        required=False, help_text="A `project/1` document to work on, which is not saved. Left out: the stored one."
    )


class DraftView(APIView):
    """POST, since the draft comes in the body; none of these routes changes anything."""

    def work(self, request: Request, project_id: UUID) -> Work:
        stored = own_project(request, project_id)
        return work_on(
            request, stored, read_draft(sent(request, DraftSerializer).get("document") or document_of(stored))
        )


def work_on(request: Request, stored: StoredProject, project: Project) -> Work:
    policy = policy_for(request.user)
    return Work(_worked_out(policy.permitted(on_course_terms(stored, project))), policy, current_language(), stored)


def _worked_out(project: Project) -> Result:
    """Typing in a table or pointing at its cells asks about one station many times over."""
    key = project.model_dump_json(include=_INPUTS)
    with _results_lock:
        result = _results.pop(key, None)
    result = result or work_out_draft(project)
    with _results_lock:
        _results[key] = result
        while len(_results) > _KEPT:
            _results.popitem(last=False)
    return replace(result, project=project.model_copy(update={name: getattr(result.project, name) for name in _INPUTS}))
