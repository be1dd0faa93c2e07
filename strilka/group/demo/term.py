"""Plays the demo's term through, by the same actions that students and instructors use."""

from collections.abc import Callable
from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone

from railbase.text import Language, Wording
from strilka.accounts.models import User
from strilka.assignments import actions as assignments
from strilka.assignments.deadlines import day_in, read_deadline
from strilka.assignments.dealing import locked
from strilka.assignments.models import Assignment, Stage, Task
from strilka.assignments.terms import as_assigned, given_project
from strilka.courses.models import Course
from strilka.group.demo import cast
from strilka.group.demo.working import Attempt, attempts_of_all
from strilka.jobs.actions import postpone
from strilka.projects import saving
from strilka.projects.models import StoredProject
from strilka.submissions import marking
from strilka.submissions.actions import hand_in_assessed
from strilka.submissions.models import Submission
from strilka.submissions.processing import ensure_note

_ = Wording("strilka.group")

_DAY, _WEEK = timedelta(days=1), timedelta(weeks=1)


def play(course: Course, language: Language, report: Callable[[int, int], None]) -> int:
    """For each invented student who has handed nothing in, whole or not at all. Gives how many they were."""
    numbers = dict(course.invented_people.values_list("account", "number"))
    instructor = course.invented_people.get(number=0).account
    assignment = course.assignments.order_by("created").first() or _assignment(course, instructor, language)
    assignments.deal(assignment)
    invented = assignment.tasks.filter(enrolment__student__in=numbers, enrolment__active=True)
    everyone = {numbers[task.enrolment.student_id]: task for task in invented.select_related("enrolment")}
    done = set(invented.filter(submissions__isnull=False).values_list("pk", flat=True))
    tasks = {number: task for number, task in sorted(everyone.items()) if task.pk not in done}
    if cast.COPIER in tasks and cast.COPIED in everyone:
        assignments.change_variant(tasks[cast.COPIER], everyone[cast.COPIED].variant, despite_work=True)
    students = [(as_assigned(task, given_project(task.given)), cast.role(number)) for number, task in tasks.items()]
    for count, (attempts, number) in enumerate(zip(attempts_of_all(students, language), tasks, strict=True), 1):
        with transaction.atomic():
            locked(assignment)
            if not tasks[number].submissions.exists():  # another run may have come first
                _live_through(tasks[number], cast.role(number), attempts, instructor, language)
        report(count, len(tasks))
    return len(tasks)


def _assignment(course: Course, instructor: User, language: Language) -> Assignment:
    now, zone = timezone.now(), course.time_zone
    return assignments.set_assignment(
        course,
        _("Course project (demo)").render(language),
        due=read_deadline(day_in(now - 4 * _DAY, zone), "", zone),
        title={"supervisor": instructor.full_name, "issued": day_in(now - 12 * _WEEK, zone)},
        language=language,
    )


def _live_through(task: Task, role: cast.Role, attempts: list[Attempt], instructor: User, language: Language) -> None:
    *early, last = task.assignment.stages.all()
    end = min((last.due or timezone.now()) + role.handed_in, timezone.now() - _DAY)
    first, final = attempts[0], attempts[-1]
    stored = assignments.adopt_file(task, first.project)
    for place, stage in enumerate(early[: role.early_stages]):
        submission = _hand_in(task, stage, first, end - (5 - 2 * place) * _WEEK, language)
        marking.release(submission, instructor)
        _backdate(submission)
    submission = _hand_in(task, last, first, end - _WEEK * role.corrected, language)
    if role.returned:
        _send_back(submission, first, instructor, language)
    if role.corrected:
        saving.rewrite(stored, lambda _project: final.project.model_copy(update={"name": stored.name}))
        submission = _hand_in(task, last, final, end, language)
    if role.released:
        marking.set_defence(submission, instructor, min(max(round(submission.proposed or 0) + role.defence, 0), 100))
        marking.release(submission, instructor)
        _backdate(submission)
    StoredProject.objects.filter(pk=stored.pk).update(created=end - 8 * _WEEK, updated=end)


def _hand_in(task: Task, stage: Stage, attempt: Attempt, when: datetime, language: Language) -> Submission:
    submission = hand_in_assessed(task, stage, language, attempt.assessment, attempt.proof, when)
    if job := ensure_note(submission):
        postpone(job)  # or a visitor's own first note would wait behind the whole group's
    return submission


def _send_back(submission: Submission, attempt: Attempt, instructor: User, language: Language) -> None:
    errors = [fault for fault in attempt.assessment.faults if fault.is_mistake and fault.severity == "error"]
    for fault in errors[:2]:
        comment = _("Check this: {what}.", what=fault.title[language])
        marking.add_comment(submission, instructor, fault.place, comment.render(language))
    remark = _("Correct the places that I have marked, check the rest likewise, and hand in again.")
    marking.set_remark(submission, instructor, remark.render(language))
    marking.send_back(submission, instructor)
    _backdate(submission)


def _backdate(submission: Submission) -> None:
    """The instructor answered the next day, and so before any later submission."""
    answered = submission.handed_in + _DAY
    submission.audit.filter(done__gt=answered).update(done=answered)
    submission.comments.update(written=answered)
