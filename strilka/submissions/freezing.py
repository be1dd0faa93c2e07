"""The project as a submission keeps it."""

import json

from coursework.project import Norms, Project, project_from
from labs.attempt import assigned_attempt, work_in
from railbase.files import Document
from railbase.text import Text, Wording
from strilka.assignments.models import Task
from strilka.assignments.terms import as_assigned
from strilka.help_policy import HelpPolicy
from strilka.projects.documents import whole_project
from strilka.submissions.models import Submission
from strilka.submissions.reading import frozen_document

_ = Wording("strilka.submissions")


def frozen(task: Task, project: Project, policy: HelpPolicy) -> Project:
    """Every norm is written out, as a later release may have other defaults. The student's verdict is dropped."""
    if task.assignment.lab:  # whatever else the student has made in the project is no part of this work
        project = Project(name=project.name, revision=project.revision, labs=(work_in(project, task.assignment.lab),))
    project = policy.permitted(as_assigned(task, project)).proved(None)
    return project.model_copy(update={"norms": Norms.model_validate(_every_norm(project))})


def lost_predictions(task: Task) -> list[Text]:
    """Warnings about an assigned lab's cells that cannot be right, whatever the rig does."""
    if not task.assignment.lab or not task.project:
        return []
    cells = assigned_attempt(as_assigned(task, whole_project(task.project))).marks.cells
    unread = [
        _("{place}: “{typed}” is not a number, and counts as wrong.", place=cell.place, typed=cell.prediction)
        for cell in cells
        if cell.unreadable
    ]
    blank = sum(not cell.typed for cell in cells)
    left = _("Cells left blank: {blank} of {count}. Each counts as a wrong prediction.", blank=blank, count=len(cells))
    return [left, *unread] if blank else unread


def present_terms(submission: Submission) -> Document:
    """The assignment's norms and its confirmation of a traced layout; nothing if they are as they were."""
    handed_in = project_from(frozen_document(submission, {}))
    now = as_assigned(submission.task, handed_in)
    if now.assignment.variant != handed_in.assignment.variant:  # its layout is not the one that this work was set
        now = now.model_copy(update={"assignment": handed_in.assignment})
    present = _terms(now)
    return {} if present == _terms(handed_in) else present


def _terms(project: Project) -> Document:
    layout = project.assignment.layout
    confirmation = {"confirmed_by": project.assignment.confirmed_by, "layout": layout and layout.as_json()}
    return {"norms": _every_norm(project), "confirmation": confirmation}


def _every_norm(project: Project) -> Document:
    norms: Document = json.loads(project.norms.model_dump_json())
    return norms
