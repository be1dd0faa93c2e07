"""Every student's mark for every assignment of a course. An assignment's mark is that of its last stage."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Max, Q

from grading.scales import ects, national
from railbase.text import Text, Wording
from strilka.assignments.dealing import in_list_order
from strilka.assignments.models import Assignment
from strilka.courses.models import Course, Enrolment
from strilka.submissions.models import Submission

_ = Wording("strilka.group")

State = Submission.State


@dataclass(frozen=True)
class Entry:
    submission: Submission | None = None
    released: datetime | None = None

    @property
    def mark(self) -> int | None:
        """Only a released one."""
        return self.submission.mark if self.submission and self.submission.state == State.RELEASED else None

    @property
    def draft(self) -> int | None:
        """What the mark would be if it were released now."""
        return self.submission.mark if self.submission and self.submission.state == State.HANDED_IN else None

    @property
    def draft_grades(self) -> tuple[Text | str, ...]:
        return () if self.draft is None else (national(self.draft), ects(self.draft))

    @property
    def national(self) -> Text | None:
        return None if self.mark is None else national(self.mark)

    @property
    def ects(self) -> str:
        return "" if self.mark is None else ects(self.mark)

    @property
    def lack(self) -> Text | None:
        """Why there is no mark."""
        if not self.submission:
            return _("not handed in")
        if self.submission.state == State.RETURNED:
            return _("returned for correction")
        if self.draft is not None:
            return _("not released: {mark}", mark=self.draft)
        return _("not checked yet") if self.mark is None else None


@dataclass(frozen=True)
class Line:
    enrolment: Enrolment
    entries: list[Entry]  # in the assignments' order


@dataclass(frozen=True)
class Gradebook:
    course: Course
    assignments: list[Assignment]
    lines: list[Line]

    def of_group(self, group: str) -> "Gradebook":
        return Gradebook(self.course, self.assignments, [each for each in self.lines if each.enrolment.group == group])


def gradebook_of(course: Course, only: Assignment | None = None) -> Gradebook:
    listed = course.assignments.filter(pk=only.pk) if only else course.assignments.all()
    assignments = list(listed.order_by("created").only("name", "course_id").prefetch_related("stages"))
    last = [max(each.stages.all(), key=lambda stage: stage.order).pk for each in assignments]
    submissions = (
        Submission.objects.filter(stage__in=last)
        .select_related("task")
        .only("stage_id", "state", "mark", "task__enrolment_id")
        .annotate(released=Max("audit__done", filter=Q(audit__action="released")))
        .order_by("number")
    )
    latest = {(each.task.enrolment_id, each.stage_id): Entry(each, each.released) for each in submissions}
    enrolments = sorted(course.enrolments.filter(active=True), key=in_list_order)
    lines = [Line(each, [latest.get((each.pk, stage), Entry()) for stage in last]) for each in enrolments]
    return Gradebook(course, assignments, lines)
