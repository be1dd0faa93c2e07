"""What the course decides in a student's project, whatever the student's document says."""

import json
from datetime import datetime
from functools import lru_cache

from coursework.project import Norms, Project, project_from
from coursework.writing import TitlePage
from designer.station import station_from
from labs.attempt import work_in
from railbase.files import Document
from reports.note.sections import TITLES
from strilka.assignments.deadlines import day_in, deadline
from strilka.assignments.models import Task
from strilka.assignments.site_terms import held_to
from strilka.projects.models import StoredProject

# The parts whose work each section of the note reports. The other sections are due with the last stage.
_REPORTED_IN = {
    "plan": ("plan", "signalling"),
    "ordinates": ("ordinates",),
    "routes": ("tables",),
    "proof": ("proof",),
    "line": ("line",),
    "blocks": ("line",),
    "capacity": ("capacity",),
}
_TRAFFIC = ("train_length", "blocks_apart")  # a student's own would ease the headway


@lru_cache(maxsize=128)
def given_project(given: str) -> Project:
    """Kept, as every request of the workspace asks."""
    return project_from(json.loads(given))


def as_assigned(task: Task, project: Project) -> Project:
    given, assignment = given_project(task.given), task.assignment
    terms = given.assignment
    if task.confirmed_by:
        layout = station_from(json.loads(task.confirmed_layout))
        terms = terms.model_copy(update={"confirmed_by": task.confirmed_by, "layout": layout})
    forced: dict[str, object] = {
        "assignment": terms,
        "norms": Norms.model_validate(assignment.norms),
        "title": TitlePage.model_validate(project.title.model_dump(exclude_unset=True) | set_title(task)),
    }
    if assignment.lab:
        own = work_in(project, assignment.lab)
        typed = {"answers": own.answers, "ran": own.ran}
        others = (each for each in project.labs if each.kind != assignment.lab)
        forced["labs"] = (*(each.model_copy(update=typed) for each in given.labs), *others)
    if terms.layout and project.station:
        forced["station"] = held_to(project.station, terms.layout)
    if assignment.style:
        forced["note"] = project.note.model_copy(update={"style": project.note.style | assignment.style})
    if any(getattr(project.blocks, name) is not None for name in _TRAFFIC):
        forced["blocks"] = project.blocks.model_copy(update=dict.fromkeys(_TRAFFIC))
    if given.line is not None:
        forced["line"] = given.line
        if not assignment.own_speeds and project.traction and "use" in project.traction:
            forced["traction"] = project.traction | {"use": False}
    return project.model_copy(update=forced)


def task_of(stored: StoredProject) -> Task | None:
    """A student who is taken off the course keeps the project as their own."""
    tasks = Task.objects.filter(project=stored, enrolment__active=True)
    return tasks.select_related("assignment__course", "enrolment").prefetch_related("extensions").first()


def on_course_terms(stored: StoredProject, project: Project) -> Project:
    task = task_of(stored)
    return as_assigned(task, project) if task else project


def set_title(task: Task) -> Document:
    """The title page's fields that the course fills. The rest are the student's."""
    person = {"author": task.enrolment.name, "group": task.enrolment.group}
    printable = {name: "".join(filter(str.isprintable, " ".join(text.split()))) for name, text in person.items()}
    calendar = _calendar(task)
    fields = task.assignment.title | printable | {"due": calendar.get("conclusions")}
    return {name: value for name, value in fields.items() if value} | {"calendar": calendar}


def fixed_values(task: Task) -> list[tuple[tuple[str, ...], object]]:
    """What `as_assigned` does, as places in the document and their values, for the workspace to keep to."""
    assigned = as_assigned(task, Project()).as_json()
    fixed: list[tuple[tuple[str, ...], object]] = [
        ((part,), assigned[part]) for part in ("assignment", "norms", "line") if part in assigned
    ]
    fixed += [(("title", name), value) for name, value in assigned["title"].items()]
    fixed += [(("note", "style", name), value) for name, value in task.assignment.style.items()]
    fixed += [(("blocks", name), None) for name in _TRAFFIC]
    if "line" in assigned and not task.assignment.own_speeds:
        fixed.append((("traction", "use"), False))
    return fixed


def _calendar(task: Task) -> dict[str, str]:
    """A part is due at the first stage that marks it and has a deadline."""
    stages = [(stage.parts, deadline(task, stage)) for stage in task.assignment.stages.all()]
    first: dict[str, datetime] = {part: due for parts, due in reversed(stages) if due for part in parts}
    last = stages[-1][1] if stages else None
    dues = {
        key: max((first[part] for part in _REPORTED_IN[key] if part in first), default=None)
        if key in _REPORTED_IN
        else last
        for key in TITLES
    }
    return {key: day_in(due, task.assignment.course.time_zone) for key, due in dues.items() if due}
