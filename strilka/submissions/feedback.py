"""What a student is told of the instructor's verdict, within the help that their courses allow."""

from typing import NamedTuple
from urllib.parse import urlencode

from coursework.help_policy import OF_STATION
from coursework.result import work_out_draft
from coursework.screening import step_of_rule
from grading.model import Deduction, Fault, PartMark, Proposal
from grading.rubric import lateness_apart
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


class Lost(NamedTuple):
    points: float
    reason: str
    where: Text | str | None
    link: str


class MarkedPart(NamedTuple):
    name: Text
    mark: PartMark
    lost: list[Lost]


def step_of(part: str) -> str:
    return _STEPS.get(part, part)


def _found_in(fault: Fault) -> str:
    """The rubric counts numbering under the plan, but the workspace and the help policy put it under signalling."""
    rule, _colon, key = fault.kind.partition(":")
    return step_of_rule(rule, key) if fault.place.part in OF_STATION else fault.place.part


def link_to(fault: Fault) -> str:
    """The fragment of the workspace's address that shows it."""
    place = fault.place
    part = "tables" if place.part == "proof" and place.table else _found_in(fault)
    if part not in (*OF_STATION, "tables"):
        return step_of(part)
    at = place.at if isinstance(place.at, tuple) else ()
    named = {"at": at, "object": place.objects, "table": place.table, "row": place.row, "column": place.column}
    query = urlencode({name: value for name, value in named.items() if value}, doseq=True)
    return f"{part}/?{query}" if query else part


def released_mark(submission: Submission, policy: HelpPolicy, language: Language) -> dict[str, object] | None:
    if submission.state != Submission.State.RELEASED or submission.mark is None:
        return None
    proposal, late = lateness_apart(proposal_of(submission))
    return {
        "mark": submission.mark,
        "national": national(submission.mark),
        "ects": ects(submission.mark),
        "proposed": submission.proposed,
        "override": submission.override,
        "reason": submission.override_reason,
        "defence": submission.defence,
        "defence_percent": round(defence_share(submission) * 100),
        "parts": _parts(submission, proposal, policy, language) if proposal else [],
        "late": late and (late.reason[language], late.points),
    }


def _parts(submission: Submission, proposal: Proposal, policy: HelpPolicy, language: Language) -> list[MarkedPart]:
    if not (assessment := assessment_of(submission)):
        return []
    faults = {fault.key: fault for fault in assessment.faults}
    work = _work(submission, policy) if any(each.fault for each in proposal.deductions) else Work.blank()

    def lost(deduction: Deduction, fault: Fault | None) -> Lost:
        if not fault:
            return Lost(deduction.points, deduction.reason[language], None, step_of(deduction.part))
        shown = min(map(policy.shown, (deduction.part, fault.place.part, _found_in(fault))))
        shown = Hint.ANSWER if deduction.part == "lab" else shown  # its results have been open since it was handed in
        reason = (deduction.reason if shown == Hint.ANSWER else fault.title)[language]
        if shown < Hint.ANSWER and deduction.part == "proof" != fault.place.part:
            reason = _("{kind}: a mistake that allows an accident", kind=reason).render(language)
        if shown < Hint.WHERE:
            return Lost(deduction.points, reason, None, step_of(_found_in(fault)))
        return Lost(deduction.points, reason, work.where(fault.place), link_to(fault))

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
