"""Who gets which variant."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from django.db import transaction
from django.db.models import Q, QuerySet
from django.http import Http404

from railbase.errors import InputError
from railbase.text import Wording, alphabetical
from strilka.assignments.models import Assignment, Task
from strilka.assignments.terms import given_project
from strilka.assignments.variants import AnyVariants, variants_of
from strilka.courses.models import Course, Enrolment

_ = Wording("strilka.assignments")


def require_open(course: Course) -> None:
    if course.archived:
        raise InputError(_("The course is archived, so nothing in it can be changed."))


def in_list_order(enrolment: Enrolment) -> tuple[str, str, int]:
    return alphabetical(enrolment.group), alphabetical(enrolment.name), enrolment.pk


def begun_tasks(assignment: Assignment) -> QuerySet[Task]:
    return assignment.tasks.filter(Q(project__isnull=False) | Q(submissions__isnull=False)).distinct()


def locked(assignment: Assignment) -> Assignment:
    """Read afresh. Whatever deals, changes or starts its tasks takes this lock first."""
    try:
        return Assignment.objects.select_for_update().get(pk=assignment.pk)
    except Assignment.DoesNotExist:
        raise Http404 from None


def deal(assignment: Assignment) -> None:
    """Gives a task to each student who has none, and changes nobody else's. With none to give, it is one query."""
    waiting = Enrolment.objects.filter(course=assignment.course_id, active=True).exclude(tasks__assignment=assignment)
    if not waiting.exists():
        return
    with transaction.atomic():
        assignment = locked(assignment)
        new = [Task(assignment=assignment, enrolment=enrolment) for enrolment in waiting.all()]
        variants = variants_of(assignment)
        _share_out(variants, new, assignment.tasks.select_related("enrolment").defer("given", "confirmed_layout"))
        for task in new:
            task.given = variants.given(task.variant)
        Task.objects.bulk_create(new, batch_size=50)


@contextmanager
def changing_variants(assignment: Assignment, *, despite_work: bool) -> Iterator[Assignment]:
    """After the change made inside, every task is given anew. All is undone if that would upset work unawares."""
    require_open(assignment.course)
    with transaction.atomic():
        current = locked(assignment)
        numbers = set(variants_of(current).rows)
        yield current
        current.save()
        variants, begun = variants_of(current), set(begun_tasks(current).values_list("pk", flat=True))
        tasks = list(current.tasks.select_related("enrolment"))
        if numbers != set(variants.rows):
            staying = {task for task in tasks if task.pk in begun and task.variant in variants.rows}
            _share_out(variants, [task for task in tasks if task not in staying], staying)
        changed = [task for task in tasks if task.given != variants.given(task.variant)]
        if (upset := sum(task.pk in begun and task.enrolment.active for task in changed)) and not despite_work:
            raise InputError(
                _.plural(
                    "This changes the task of {n} student who has begun work. Tick the box to do it all the same.",
                    "This changes the tasks of {n} students who have begun work. Tick the box to do it all the same.",
                    n=upset,
                )
            )
        for task in changed:
            give(task, task.variant, variants)
    assignment.refresh_from_db()


def give(task: Task, number: int, variants: AnyVariants) -> None:
    """A confirmed drawing stays confirmed for as long as it is the same variant's, and still to be traced."""
    if given_project(task.given).assignment.variant != number or not variants.is_traced(number):
        task.confirmed_by = task.confirmed_layout = ""
    task.variant, task.given = number, variants.given(number)
    task.save(update_fields=("variant", "given", "confirmed_by", "confirmed_layout"))


def _share_out(variants: AnyVariants, tasks: list[Task], others: Iterable[Task]) -> None:
    """Each takes the variant that is least used: on the course, and then in the student's own group."""
    held = [(task.enrolment.group, task.variant) for task in others if task.enrolment.active]
    on_course, in_group = Counter(number for _group, number in held), Counter(held)
    for task in sorted(tasks, key=lambda task: (not task.enrolment.active, in_list_order(task.enrolment))):
        group = task.enrolment.group
        task.variant = min((on_course[number], in_group[group, number], number) for number in variants.rows)[-1]
        on_course[task.variant] += 1
        in_group[group, task.variant] += 1
