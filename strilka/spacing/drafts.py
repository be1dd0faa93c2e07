"""Works out a draft's line alone. A dragged signal cannot wait for the station to be designed."""

from dataclasses import dataclass
from itertools import count
from uuid import UUID

from rest_framework import exceptions
from rest_framework.request import Request
from rest_framework.views import APIView

from blocksignals.line import WAYS
from blocksignals.model import PlacedSignal, Spacing
from coursework.line_work import LineWork, line_work
from coursework.project import Blocks, Project
from coursework.result import blank_station
from railbase.text import Language, Wording
from strilka.assignments.terms import on_course_terms
from strilka.help_policy import HelpPolicy, policy_for
from strilka.projects.access import own_project
from strilka.projects.documents import document_of, read_draft
from strilka.web.api_requests import sent
from strilka.web.language import current_language
from strilka.workspace.working import DraftSerializer, refuse_unless

_ = Wording("strilka.spacing")


@dataclass(frozen=True)
class LineDraft:
    project: Project  # as the policy allows it, and with an id for every placed signal
    policy: HelpPolicy
    language: Language

    @property
    def useful_length(self) -> int:
        return (self.project.station or blank_station(self.project)).useful_length

    def worked_out(self) -> LineWork:
        return line_work(self.project, self.useful_length, complete=True)

    def spacing(self) -> Spacing:
        return spacing_of(self.worked_out(), self.language)

    def require_automatic(self) -> None:
        refuse_unless(self.policy.automatic("line"), self.language)


class LineDraftView(APIView):
    """POST, since the draft comes in the body; none of these routes changes anything."""

    def draft(self, request: Request, project_id: UUID) -> LineDraft:
        stored = own_project(request, project_id)
        policy = policy_for(request.user)
        draft = read_draft(sent(request, DraftSerializer).get("document") or document_of(stored))
        project = policy.permitted(on_course_terms(stored, draft))
        automatic = ("blocks",) if "blocks" in project.automatic else ()
        alone = {"blocks": _identified(project.blocks), "automatic": automatic, "capacity": None}
        return LineDraft(project.model_copy(update=alone), policy, current_language())


def spacing_of(work: LineWork, language: Language) -> Spacing:
    if not work.spacing:
        missing = _("The project has no line to space. Choose a variant in the assignment.")
        raise exceptions.NotFound((work.findings[0].text if work.findings else missing).render(language))
    return work.spacing


def _identified(blocks: Blocks) -> Blocks:
    """A file may leave ids out or repeat them, but the editor knows a signal by nothing else."""
    given = {signal.id for way in WAYS for signal in blocks.way(way).signals}
    fresh = (name for n in count(1) if (name := f"signal-{n}") not in given)
    taken = {f"{way}-{end}" for way in WAYS for end in ("exit", "entry")}

    def identified(signal: PlacedSignal) -> PlacedSignal:
        name = signal.id if signal.id and signal.id not in taken else next(fresh)
        taken.add(name)
        return signal if name == signal.id else signal.model_copy(update={"id": name})

    ways: dict[str, object] = {
        way: blocks.way(way).model_copy(update={"signals": tuple(map(identified, blocks.way(way).signals))})
        for way in WAYS
    }
    return blocks.model_copy(update=ways)
