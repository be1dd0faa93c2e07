"""How far each student has come. It reads neither a project nor its findings."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import datetime

from django.db.models import F
from django.utils import timezone

from railbase.text import Text, Wording, alphabetical
from strilka.assignments.dealing import deal, in_list_order
from strilka.assignments.models import Assignment, Task
from strilka.assignments.standing import Standing, standings, with_standings
from strilka.group.choice import Choice
from strilka.submissions.lateness import lateness, lateness_words
from strilka.submissions.models import Submission

_ = Wording("strilka.group")

State = Submission.State

STATES: dict[str, Text] = {
    "not-begun": _("Not begun"),
    "in-progress": _("In progress"),
    State.HANDED_IN.value: _("Awaiting review"),
    State.RETURNED.value: _("Returned"),
    State.RELEASED.value: _("Released"),
    "late": _("Handed in late"),
    "overdue": _("Overdue"),
}


@dataclass(frozen=True)
class Step:
    """A student at one stage."""

    standing: Standing
    states: frozenset[str]
    late: Text | None = None
    attempt: int = 0

    @property
    def words(self) -> Text:
        """For work that is handed in, as short as a column needs."""
        if self.standing.mark is not None:
            return _("mark {mark}", mark=self.standing.mark)
        return _("to review") if self.awaits_review else _("returned")

    @property
    def awaits_review(self) -> bool:
        return State.HANDED_IN in self.states


@dataclass(frozen=True)
class Row:
    task: Task
    saved: datetime | None
    steps: list[Step]
    counted: list[Step]  # those that the filters leave

    @property
    def submission(self) -> Submission | None:
        """Whose figures the row shows: that of the furthest stage."""
        return next(filter(None, (step.standing.submission for step in reversed(self.counted))), None)

    @property
    def mark(self) -> int | None:
        """Released or not. Work that is returned has none."""
        return self.submission.mark if self.submission and self.submission.state != State.RETURNED else None


ORDERS: dict[str, Callable[[Row], float | str | datetime | None]] = {
    "name": lambda row: alphabetical(row.task.enrolment.name),
    "group": lambda row: alphabetical(row.task.enrolment.group),
    "variant": lambda row: row.task.variant,
    "saved": lambda row: row.saved,
    "handed-in": lambda row: row.submission.handed_in if row.submission else None,
    "proposed": lambda row: row.submission.proposed if row.submission else None,
    "mark": lambda row: row.mark,
}


def rows_of(assignment: Assignment, choice: Choice) -> list[Row]:
    if not assignment.course.archived:
        deal(assignment)
    tasks = assignment.tasks.filter(enrolment__active=True).select_related("enrolment")
    saved = dict(tasks.values_list("pk", F("project__updated")))
    chosen = (task for task in with_standings(tasks) if choice.takes(task.enrolment))
    rows = []
    for task in sorted(chosen, key=lambda task: in_list_order(task.enrolment)):
        stood = standings(task, choice.stages)
        steps = [_step(task, each, stood[place + 1 :]) for place, each in enumerate(stood)]
        steps = [step for step in steps if step.standing.stage == choice.stage] if choice.stage else _as_a_whole(steps)
        rows.append(Row(task, saved.get(task.pk), steps, steps))
    return rows


def in_state(rows: Iterable[Row], state: str) -> list[Row]:
    """At any of the stages shown."""
    narrowed = (replace(row, counted=[step for step in row.steps if not state or state in step.states]) for row in rows)
    return [row for row in narrowed if row.counted or not state]


def in_order(rows: list[Row], order: str) -> list[Row]:
    """A minus turns the order round. Students with nothing to sort by come last either way."""
    key = ORDERS[order.removeprefix("-")]
    known = [row for row in rows if key(row) is not None]
    known.sort(key=lambda row: (key(row),), reverse=order.startswith("-"))
    return known + [row for row in rows if key(row) is None]


def awaiting_review(rows: Iterable[Row]) -> list[Submission]:
    found = (step.standing.submission for row in rows for step in row.counted if step.awaits_review)
    return [each for each in found if each]


def _as_a_whole(steps: list[Step]) -> list[Step]:
    """An early stage's mark is not the assignment's, and returned work is history once a later stage has come."""
    whole = []
    for place, step in enumerate(steps[:-1]):
        passed = any(later.standing.submission for later in steps[place + 1 :])
        over = {State.RELEASED, State.RETURNED} if passed else {State.RELEASED}
        whole.append(replace(step, states=step.states - over))
    return whole + steps[-1:]


def _step(task: Task, standing: Standing, later: list[Standing]) -> Step:
    if submission := standing.submission:
        submission.stage = standing.stage  # or each would fetch its own
        attempt = sum(each.stage_id == submission.stage_id for each in task.submissions.all())
        if lateness(submission):
            return Step(standing, frozenset((submission.state, "late")), lateness_words(submission), attempt)
        return Step(standing, frozenset((submission.state,)), None, attempt)
    if any(each.submission for each in later):  # the student has gone past it
        return Step(standing, frozenset())
    begun = "in-progress" if task.project_id else "not-begun"
    return Step(standing, frozenset((begun, "overdue") if standing.due and standing.due < timezone.now() else (begun,)))
