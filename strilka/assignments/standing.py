"""Where a student stands with a task, for the pages that list it."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Prefetch, QuerySet
from django.utils import timezone

from grading.model import EVERY_PART
from grading.terms import PART_NAMES
from railbase.text import Text, Wording
from strilka.assignments.deadlines import deadline
from strilka.assignments.models import Extension, Stage, Task
from strilka.submissions.models import Submission

_ = Wording("strilka.assignments")

_STATES: dict[str, tuple[Text, str]] = {
    Submission.State.HANDED_IN: (_("handed in"), "good"),
    Submission.State.RETURNED: (_("returned for correction"), "heed"),
    Submission.State.RELEASED: (_("marked"), "good"),
}


@dataclass(frozen=True)
class Standing:
    stage: Stage
    due: datetime | None
    extension: Extension | None  # only one that gives more time
    submission: Submission | None  # the latest
    state: Text
    tone: str

    @property
    def parts(self) -> list[Text]:
        return [PART_NAMES[part] for part in EVERY_PART if part in self.stage.parts]

    @property
    def mark(self) -> int | None:
        released = self.submission and self.submission.state == Submission.State.RELEASED
        return self.submission.mark if self.submission and released else None


def with_standings(tasks: QuerySet[Task]) -> QuerySet[Task]:
    submissions = Prefetch("submissions", Submission.objects.defer("assessment", "proposal"))
    return tasks.defer("given", "confirmed_layout").prefetch_related("extensions", submissions)


def standings(task: Task, stages: list[Stage]) -> list[Standing]:
    latest = {each.stage_id: each for each in task.submissions.all()}
    extensions = {each.stage_id: each for each in task.extensions.all()}
    found = []
    for stage in stages:
        due, submission = deadline(task, stage), latest.get(stage.pk)
        if submission:
            state = _STATES[submission.state]
        elif due and due < timezone.now():
            state = _("overdue"), "bad"
        else:
            state = _("in progress") if task.project_id else _("not begun"), ""
        found.append(Standing(stage, due, extensions.get(stage.pk) if due != stage.due else None, submission, *state))
    return found
