"""A person's courses and tasks, for the first page and the list of courses."""

from datetime import datetime
from typing import NamedTuple

from django.db.models import Count, Prefetch, Q
from django.utils import timezone

from railbase.text import alphabetical
from strilka.accounts.models import User
from strilka.assignments.deadlines import deadline
from strilka.assignments.dealing import deal
from strilka.assignments.models import Assignment, Stage, Task
from strilka.courses.models import Course
from strilka.submissions.models import Submission


class Standing(NamedTuple):
    """The stage that a task has come to, and the state of what was last handed in for it, if anything was."""

    task: Task
    stage: Stage
    due: datetime | None
    state: str

    @property
    def overdue(self) -> bool:
        return not self.state and self.due is not None and self.due < timezone.now()


def courses_taught(user: User) -> list[Course]:
    counted = user.taught.annotate(students=Count("enrolments", filter=Q(enrolments__active=True)))
    return sorted(counted, key=lambda course: (course.archived, alphabetical(course.name)))


def standings(user: User) -> list[Standing]:
    """In the courses that are still running; what is due soonest comes first."""
    enrolments = user.enrolments.filter(active=True, course__archived=False)
    for assignment in Assignment.objects.filter(course__enrolments__in=enrolments):
        deal(assignment)
    handed_in = Prefetch("submissions", Submission.objects.only("task", "stage", "state"))
    tasks = Task.objects.filter(enrolment__in=enrolments).select_related("assignment__course").defer("given")
    found = map(_standing, tasks.prefetch_related("assignment__stages", "extensions", handed_in))
    done = (Submission.State.HANDED_IN, Submission.State.RELEASED)
    return sorted(found, key=lambda each: (each.state in done, not each.due, each.due or each.task.assignment.created))


def _standing(task: Task) -> Standing:
    stages = list(task.assignment.stages.all())
    states = {each.stage_id: each.state for each in task.submissions.all()}
    reached = max((at for at, stage in enumerate(stages) if stage.pk in states), default=None)
    if reached is None:
        stage = stages[0]
    elif states[stages[reached].pk] == Submission.State.RETURNED:
        stage = stages[reached]
    else:
        stage = stages[min(reached + 1, len(stages) - 1)]
    if stage.pk not in states:  # a stage with no deadline must not hide a later one's
        stage = next((each for each in stages[stages.index(stage) :] if each.due), stage)
    return Standing(task, stage, deadline(task, stage), states.get(stage.pk, ""))
