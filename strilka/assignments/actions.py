"""Setting an assignment, and what is done with one student's task."""

import json
from datetime import datetime

from django.db import transaction
from django.db.models import ProtectedError
from django.utils import timezone

from coursework.project import Norms, Project
from coursework.writing import TitlePage
from designer.station import Station
from grading.model import PARTS
from labs.catalogue import MODULES, lab_kind
from railbase.errors import InputError
from railbase.files import Document
from railbase.text import Language, Wording
from railbase.validation import validate
from strilka.accounts.models import User
from strilka.assignments.deadlines import day_in
from strilka.assignments.dealing import begun_tasks, deal, give, locked, require_open
from strilka.assignments.layouts import bare
from strilka.assignments.models import Assignment, Stage, Task
from strilka.assignments.terms import as_assigned, given_project
from strilka.assignments.typed import LONGEST_NAME, one_line
from strilka.assignments.variants import variants_of
from strilka.courses.models import Course
from strilka.projects import saving
from strilka.projects.documents import document_of, read_draft
from strilka.projects.models import StoredProject
from strilka.web.language import current_language

__all__ = [
    "adopt_file",
    "adopt_project",
    "change_variant",
    "confirm_layout",
    "deal",
    "delete_assignment",
    "drawn_station",
    "extend",
    "set_assignment",
    "set_lab",
    "start_task",
    "withdraw_confirmation",
]

_ = Wording("strilka.assignments")

LONGEST_REASON = 500

_USUAL_STAGES = (
    (_("The station's plan"), ("plan", "signalling", "ordinates")),
    (_("Interlocking tables"), ("tables", "proof")),
    (_("The whole project"), PARTS),
)


def set_assignment(
    course: Course,
    name: str,
    *,
    due: datetime | None = None,
    traced: bool = False,
    title: Document | None = None,
    norms: Document | None = None,
    style: Document | None = None,
    language: Language | None = None,
) -> Assignment:
    """With the course's variants dealt out, and the usual stages, of which the last is ``due``.

    The title page and the page settings, unless given, are those of the course's last assignment.
    """
    require_open(course)
    name, language = one_line(name, _("Name"), required=True), language or current_language()
    before = course.assignments.filter(lab="").order_by("created").last() or Assignment()
    if title is None:
        title = before.title | {"topic": "", "issued": day_in(timezone.now(), course.time_zone)}
    with transaction.atomic():
        assignment = course.assignments.create(
            name=name,
            traced=traced,
            title=validate(TitlePage, title, "title").model_dump(mode="json", exclude_defaults=True),
            norms=validate(Norms, norms or {}, "norms").model_dump(mode="json", exclude_unset=True),
            style=before.style if style is None else style,
        )
        for order, (called, parts) in enumerate(_USUAL_STAGES, 1):
            stage_due = due if order == len(_USUAL_STAGES) else None
            assignment.stages.create(order=order, name=called.render(language), parts=list(parts), due=stage_due)
        deal(assignment)
    return assignment


def set_lab(
    course: Course, kind: str, name: str = "", *, due: datetime | None = None, language: Language | None = None
) -> Assignment:
    """With the lab's variants dealt out, and its one stage. With no name, it takes the lab's."""
    require_open(course)
    if kind not in MODULES:
        raise InputError(_("Choose a lab from the list."))
    language = language or current_language()
    name = one_line(name, _("Name")) or lab_kind(kind).title.render(language)
    with transaction.atomic():
        assignment = course.assignments.create(name=name, lab=kind)
        assignment.stages.create(order=1, name=_("Predictions").render(language), parts=["lab"], due=due)
        deal(assignment)
    return assignment


def delete_assignment(assignment: Assignment) -> None:
    """The students keep their projects."""
    require_open(assignment.course)
    try:
        with transaction.atomic():
            locked(assignment).delete()
    except ProtectedError:
        raise InputError(_("Work has been handed in for this assignment, so it cannot be deleted.")) from None


@transaction.atomic
def start_task(task: Task, *, afresh: bool = False) -> StoredProject:
    """The student's project, made if there is none. One that is left ``afresh`` stays among their own."""
    _lock(task)
    if task.project and not afresh:
        return task.project
    return adopt_file(task, given_project(task.given))


@transaction.atomic
def adopt_file(task: Task, project: Project) -> StoredProject:
    require_open(task.assignment.course)
    _lock(task)
    return _attach(task, saving.create(task.enrolment.student, _fitted(task, project)))


@transaction.atomic
def adopt_project(task: Task, stored: StoredProject) -> StoredProject:
    """What the course's terms replace in it stays in its history."""
    require_open(task.assignment.course)
    _lock(task)
    if Task.objects.filter(project=stored).exclude(pk=task.pk).exists():
        raise InputError(_("This project is already your work for another assignment. Make a copy of it first."))
    saving.set_aside(stored, document_of(stored))
    return _attach(task, saving.rewrite(stored, lambda project: _fitted(task, project)))


@transaction.atomic
def change_variant(task: Task, number: int, *, despite_work: bool = False) -> None:
    require_open(task.assignment.course)
    _lock(task)
    variants = variants_of(task.assignment)
    if number not in variants.rows:
        raise InputError(_("The assignment has no such variant."))
    if number == task.variant:
        return
    if not despite_work and begun_tasks(task.assignment).filter(pk=task.pk).exists():
        raise InputError(_("The student has begun work. Tick the box to change the variant all the same."))
    give(task, number, variants)


def extend(task: Task, stage: Stage, due: datetime | None, reason: str = "") -> None:
    """With no ``due``, the extension is taken back."""
    require_open(task.assignment.course)
    if due is None:
        task.extensions.filter(stage=stage).delete()
        return
    if stage.due is None:
        raise InputError(_("The stage has no deadline to extend."))
    if due <= stage.due:
        raise InputError(_("An extension must end after the stage's own deadline."))
    reason = one_line(reason, _("Reason"), LONGEST_REASON, required=True)
    task.extensions.update_or_create(stage=stage, defaults={"due": due, "reason": reason})


@transaction.atomic
def confirm_layout(task: Task, actor: User, station: Station | None = None) -> None:
    """The drawing that the instructor saw, by default the project's present one, becomes the assigned layout."""
    require_open(task.assignment.course)
    _lock(task)
    if not task.assignment.course.instructors.filter(pk=actor.pk).exists():
        raise InputError(_("Only an instructor of the course can confirm a layout."))
    if not given_project(task.given).assignment.scan_only:
        raise InputError(_("This variant has a layout of its own, so there is nothing to confirm."))
    station = station or drawn_station(task)
    if not station or not station.lines:
        raise InputError(_("The student has drawn nothing yet."))
    task.confirmed_by = one_line((actor.full_name or actor.username)[:LONGEST_NAME], _("Name"))
    task.confirmed_layout = json.dumps(bare(station).as_json(), ensure_ascii=False)
    task.save(update_fields=("confirmed_by", "confirmed_layout"))


def withdraw_confirmation(task: Task) -> None:
    require_open(task.assignment.course)
    task.confirmed_by = task.confirmed_layout = ""
    task.save(update_fields=("confirmed_by", "confirmed_layout"))


def drawn_station(task: Task) -> Station | None:
    return read_draft(document_of(task.project)).station if task.project else None


def _lock(task: Task) -> None:
    locked(task.assignment)
    task.refresh_from_db()


def _fitted(task: Task, project: Project) -> Project:
    given = given_project(task.given)
    station = project.station or given.station
    station = station and station.model_copy(update=given.assignment.for_station())
    return as_assigned(
        task, project.model_copy(update={"name": project.name or task.assignment.name, "station": station})
    )


def _attach(task: Task, stored: StoredProject) -> StoredProject:
    task.project = stored
    task.save(update_fields=("project",))
    return stored
