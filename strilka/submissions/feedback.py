"""What a student is told of the instructor's verdict, within the help that their courses allow."""

from typing import NamedTuple
from urllib.parse import urlencode

from coursework.result import work_out_draft
from grading.model import Deduction, Fault, Part, PartMark, Place
from grading.scales import ects, national
from grading.terms import PART_NAMES
from railbase.errors import InputError
from railbase.text import Language, Text, Wording
from strilka.help_policy import HelpPolicy, Hint
from strilka.reviewing.work import Work
from strilka.submissions.figures import defence_share
from strilka.submissions.models import Submission
from strilka.submissions.reading import assessment_of, frozen_project, proposal_of

_ = Wording("strilka.submissions")

# The workspace's other steps are named as the parts are, and a lab's project opens on the lab.
_STEPS = {"proof": "simulator", "line": "line/spacing", "lab": ""}
_ON_THE_PLAN = ("plan", "signalling", "ordinates", "tables")


class Lost(NamedTuple):
    points: float
    reason: str
    where: Text | str | None
    link: str


class MarkedPart(NamedTuple):
    name: Text
    mark: PartMark
    lost: list[Lost]


def step_of(part: Part) -> str:
    return _STEPS.get(part, part)


def link_to(place: Place) -> str:
    """The fragment of the workspace's address that shows it."""
    part = "tables" if place.part == "proof" and place.table else place.part
    if part not in _ON_THE_PLAN:
        return step_of(part)
    at = place.at if isinstance(place.at, tuple) else ()
    named = {"at": at, "object": place.objects, "table": place.table, "row": place.row, "column": place.column}
    query = urlencode({name: value for name, value in named.items() if value}, doseq=True)
    return f"{part}/?{query}" if query else part


def released_mark(submission: Submission, policy: HelpPolicy, language: Language) -> dict[str, object] | None:
    if submission.state != Submission.State.RELEASED or submission.mark is None:
        return None
    return {
        "mark": submission.mark,
        "national": national(submission.mark),
        "ects": ects(submission.mark),
        "proposed": submission.proposed,
        "override": submission.override,
        "reason": submission.override_reason,
        "defence": submission.defence,
        "defence_percent": round(defence_share(submission) * 100),
        "parts": _parts(submission, policy, language),
    }


def _parts(submission: Submission, policy: HelpPolicy, language: Language) -> list[MarkedPart]:
    assessment, proposal = assessment_of(submission), proposal_of(submission)
    if not (assessment and proposal):
        return []
    faults = {fault.key: fault for fault in assessment.faults}
    work = _work(submission, policy) if any(each.fault for each in proposal.deductions) else Work.blank()

    def lost(deduction: Deduction, fault: Fault | None) -> Lost:
        if not fault:
            return Lost(deduction.points, deduction.reason[language], None, step_of(deduction.part))
        shown = min(policy.shown(deduction.part), policy.shown(fault.place.part))
        shown = Hint.ANSWER if deduction.part == "lab" else shown  # its results have been open since it was handed in
        reason = (deduction.reason if shown == Hint.ANSWER else fault.title)[language]
        if shown < Hint.ANSWER and deduction.part == "proof" != fault.place.part:
            reason = _("{kind}: a mistake that allows an accident", kind=reason).render(language)
        if shown < Hint.WHERE:
            return Lost(deduction.points, reason, None, step_of(fault.place.part))
        return Lost(deduction.points, reason, work.where(fault.place), link_to(fault.place))

    return [
        MarkedPart(
            PART_NAMES[part.part],
            part,
            [lost(each, faults.get(each.fault or "")) for each in proposal.deductions if each.part == part.part],
        )
        for part in proposal.parts
    ]


def _work(submission: Submission, policy: HelpPolicy) -> Work:
    try:
        return Work(work_out_draft(policy.permitted(frozen_project(submission))))
    except InputError:  # past an engine's limit
        return Work.blank()
