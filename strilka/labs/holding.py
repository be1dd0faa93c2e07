"""How a person's courses bear on their labs. An assigned lab gives no results until its predictions are handed in.

It goes by the person and not the project, as a result seen in one project would serve in another.
"""

from dataclasses import dataclass

from django.urls import reverse
from rest_framework import exceptions

from coursework.project import Project
from coursework.writing import Lab
from labs.attempt import work_in
from railbase.files import Document
from railbase.text import Language, Text, Wording
from strilka.assignments.models import Assignment
from strilka.assignments.terms import task_of
from strilka.projects.models import StoredProject
from strilka.submissions.models import Submission
from strilka.submissions.reading import frozen_project

_ = Wording("strilka.labs")


@dataclass(frozen=True)
class Standing:
    owed: Assignment | None = None  # one whose predictions have not been handed in
    own: Assignment | None = None  # the one that this project is the work for
    handed_in: Submission | None = None  # of that one, unless it was returned

    @property
    def held(self) -> bool:
        return self.owed is not None

    def work(self, project: Project, kind: str) -> Lab:
        """What was handed in stands, whatever the project says now."""
        if self.handed_in:
            return work_in(frozen_project(self.handed_in), kind).model_copy(update={"ran": True})
        return work_in(project, kind)

    def require_open(self, language: Language) -> None:
        if self.held:
            raise exceptions.PermissionDenied(self._notice().render(language))

    def as_json(self, language: Language) -> Document | None:
        if not (assignment := self.owed or self.own):
            return None
        return {
            "held": self.held,
            "own": self.own is not None,
            "handedIn": self.handed_in is not None,
            "notice": self._notice().render(language),
            "page": reverse("course", args=[assignment.course_id]),
        }

    def _notice(self) -> Text:
        if self.owed:
            return _(
                "Your course has set this lab: “{name}”. Its rig, marks and report open when you have handed in "
                "your predictions.",
                name=self.owed.name,
            )
        if self.handed_in:
            return _("Your predictions are handed in, and cannot be changed. The final mark is the instructor's.")
        return _("Your course has set this variant and its settings.")


def standings(stored: StoredProject) -> dict[str, Standing]:
    """By the kind of lab, for the project's owner. It asks the assignments, as a task may not have been dealt yet."""
    student, task = stored.owner_id, task_of(stored)
    submissions = Submission.objects.filter(task__enrolment__student=student).exclude(task__assignment__lab="")
    latest = {
        each.task.assignment_id: each
        for each in submissions.select_related("task").defer("assessment", "proposal", "task__given").order_by("number")
    }
    handed_in = {key: each for key, each in latest.items() if each.state != Submission.State.RETURNED}
    assignments = Assignment.objects.exclude(lab="").filter(
        course__archived=False, course__enrolments__student=student, course__enrolments__active=True
    )
    owed = {each.lab: each for each in assignments.order_by("-created") if each.pk not in handed_in}
    found = {kind: Standing(assignment) for kind, assignment in owed.items()}
    if task and (own := task.assignment).lab:
        found[own.lab] = Standing(owed.get(own.lab), own, handed_in.get(own.pk))
    return found
