"""A submission's two jobs, each in a process of its own. They load no Django."""

import os
import sys
from base64 import b64encode
from collections.abc import Callable

from coursework.project import project_from
from railbase.files import Document

_NICENESS = 5  # as an export's, so that the processor goes to people's pages first


def assess_work(payload: Document, _report: Callable[[float], None]) -> Document:
    from grading.assessing import assessed

    _give_way()
    assessment, project = assessed(project_from(payload["project"]), payload["language"])
    proof = project.proof and project.proof.model_dump(mode="json")
    return {"assessment": assessment.model_dump(mode="json"), "proof": proof}


def write_note(payload: Document, _report: Callable[[float], None]) -> Document:
    from coursework.help_policy import HelpPolicy
    from coursework.result import work_out_draft
    from exercises.documents import documents_of
    from railbase.errors import InputError

    _give_way()
    project, policy = project_from(payload["project"]), HelpPolicy.from_json(payload["answers"])
    if project.assignment.lab:
        from labs.attempt import assigned_attempt
        from labs.report import report_pdf

        return {"pdf": b64encode(report_pdf(assigned_attempt(project), project.title, payload["language"])).decode()}
    try:
        result = work_out_draft(project)
    except InputError:  # a station past an engine's limit is set aside, as it is in grading
        result = work_out_draft(project.model_copy(update={"station": None}))
    return {"pdf": b64encode(documents_of(result, payload["language"], answers=policy).note_pdf()).decode()}


def _give_way() -> None:
    if sys.platform != "win32":
        os.nice(max(_NICENESS - os.nice(0), 0))
